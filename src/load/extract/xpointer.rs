//! Which part of a file an include's `xpointer` takes.

#[derive(Debug, PartialEq, Eq)]
pub enum Taken<'a> {
    Whole,
    Id(&'a str),
    /// A part that is named in a way that is not evaluated.
    Unknown,
}

pub fn taken(xpointer: &str) -> Taken<'_> {
    let xpointer = xpointer.trim();
    let within =
        |text, start| str::strip_prefix(text, start).and_then(|rest| rest.strip_suffix(')'));
    let by_function = within(xpointer, "xpointer(").and_then(|inner| within(inner, "id("));
    let id = by_function.map(|id| id.trim_matches(['\'', '"']));
    match id.or_else(|| within(xpointer, "element(")).unwrap_or(xpointer) {
        "" | "/1" => Taken::Whole,
        id if !id.contains(['(', '/']) => Taken::Id(id),
        _ if xpointer.starts_with("element(") => Taken::Unknown,
        // An XPath nearly always picks a file's content out of its wrapper.
        _ => Taken::Whole,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_child_sequence_is_not_the_whole_file() {
        for id in ["a", "element(a)", "xpointer(id('a'))"] {
            assert_eq!(taken(id), Taken::Id("a"));
        }
        assert_eq!(taken("element(/1)"), Taken::Whole);
        assert_eq!(
            [taken("element(/1/2)"), taken("element(a/1)")],
            [Taken::Unknown, Taken::Unknown]
        );
    }
}
