//! Text in terminal columns.

use std::borrow::Cow;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

/// Whether a terminal could take `c` as an order: a control character, a line separator, or a
/// direction override that would reorder the rest of the line.
pub fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` on one line, with `�` in place of anything a terminal could take as an order.
pub fn printable(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) || !text.contains(is_unprintable) {
        return Cow::Borrowed(text);
    }
    let stand_in = |c| match c {
        '\t' | '\n' | '\r' => ' ',
        c if is_unprintable(c) => char::REPLACEMENT_CHARACTER,
        c => c,
    };
    Cow::Owned(text.chars().map(stand_in).collect())
}

/// The columns that `text` takes, counted by grapheme as the screen buffer does.
pub fn width(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.graphemes(true).map(str::width).sum() }
}

/// `text` made printable and cut to `columns`, with `…` where it was cut.
pub fn fit(text: &str, columns: usize) -> String {
    let text = printable(text);
    match within(text.graphemes(true), columns) {
        Some(kept) => kept.concat() + ellipsis(columns),
        None => text.into_owned(),
    }
}

/// Like [`fit`], but keeps the end, which is the telling part of a path.
pub fn fit_tail(text: &str, columns: usize) -> String {
    let text = printable(text);
    match within(text.graphemes(true).rev(), columns) {
        Some(kept) => [ellipsis(columns)].into_iter().chain(kept.into_iter().rev()).collect(),
        None => text.into_owned(),
    }
}

fn ellipsis(columns: usize) -> &'static str {
    if columns == 0 { "" } else { "…" }
}

/// The graphemes that fit beside an ellipsis, or `None` if all of them fit without one.
fn within<'a>(graphemes: impl Iterator<Item = &'a str>, columns: usize) -> Option<Vec<&'a str>> {
    let mut kept = Vec::new();
    let mut used = 0;
    for grapheme in graphemes {
        used += grapheme.width();
        if used > columns {
            return Some(kept);
        }
        if used < columns {
            kept.push(grapheme);
        }
    }
    None
}

/// `text` with spaces after it, up to `columns`.
pub fn pad(text: &str, columns: usize) -> String {
    format!("{text}{}", " ".repeat(columns.saturating_sub(width(text))))
}

/// `text` made printable and broken into lines of at most `columns`.
pub fn wrap(text: &str, columns: usize) -> Vec<String> {
    // Breaking at hyphens would split dates and rule names.
    let options =
        textwrap::Options::new(columns.max(2)).word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::wrap(&printable(text), options).into_iter().map(Cow::into_owned).collect()
}

/// Narrows the widest of `widths` until they add up to no more than `room`.
pub fn share_width(widths: &mut [usize], room: usize) {
    for width in widths.iter_mut() {
        *width = room.min(*width);
    }
    for _ in room..widths.iter().sum() {
        if let Some(widest) = widths.iter_mut().max() {
            *widest = widest.saturating_sub(1);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn orders_to_the_terminal_become_visible() {
        assert_eq!(printable("a\x1b[2J\u{9b}\u{202e}b\nc"), "a�[2J��b c");
    }

    #[test]
    fn cuts_fall_between_graphemes() {
        assert_eq!(fit("第三章を校正", 6), "第三…");
        assert_eq!(fit("e\u{301}e\u{301}e\u{301}", 2), "e\u{301}…");
        assert_eq!(fit("exact", 5), "exact");
        assert_eq!(fit("none", 0), "");
        assert_eq!(fit_tail("letters/l-01.xml", 9), "…l-01.xml");
    }

    #[test]
    fn the_widest_column_gives_way_first() {
        let mut widths = [10, 30, 200];
        share_width(&mut widths, 50);
        assert_eq!(widths, [10, 20, 20]);
    }
}
