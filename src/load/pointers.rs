//! Attributes that hold several pointers.

/// The pointers in an attribute's value. White space within brackets, as in `#xpath(//a[@n = 1])`,
/// does not part them.
pub fn pointers(value: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0_usize;
    let mut in_fragment = false;
    let parts = move |c: char| {
        match c {
            '#' => in_fragment = true,
            '(' if in_fragment => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        let parts = depth == 0 && crate::text::is_space(c);
        in_fragment &= !parts;
        parts
    };
    value.split(parts).filter(|pointer| !pointer.is_empty())
}
