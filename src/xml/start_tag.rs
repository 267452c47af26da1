//! The attributes of a start tag, as they are written.

use std::ops::Range;

use super::markup;
use crate::text::is_space;

/// Its ranges are within the tag.
#[derive(Clone, Debug)]
pub struct WrittenAttribute<'a> {
    /// With its prefix.
    pub name: &'a str,
    pub start: usize,
    /// Without its quotes.
    pub value: Range<usize>,
}

impl WrittenAttribute<'_> {
    /// From its name to its closing quote.
    pub fn range(&self) -> Range<usize> {
        self.start..self.value.end + 1
    }
}

/// Each `name="value"` of `tag`, passing over whatever is not one.
pub fn attributes(tag: &str) -> Vec<WrittenAttribute<'_>> {
    let mut found = Vec::new();
    let mut at = 1 + tag.get(1..).and_then(markup::name).map_or(0, str::len);
    while let Some(rest) = tag.get(at..).filter(|rest| !rest.is_empty()) {
        let Some(name) = markup::name(rest) else {
            let in_word = |c: char| c.is_ascii_digit() || "-.".contains(c);
            at = tag
                .ceil_char_boundary(at + rest.find(|c| !in_word(c)).unwrap_or(rest.len()).max(1));
            continue;
        };
        let start = at;
        let value = value_after(tag, at + name.len());
        at = value.as_ref().map_or(at + name.len(), |value| value.end + 1);
        found.extend(value.map(|value| WrittenAttribute { name, start, value }));
    }
    found
}

fn value_after(tag: &str, at: usize) -> Option<Range<usize>> {
    let rest =
        tag.get(at..)?.trim_start_matches(is_space).strip_prefix('=')?.trim_start_matches(is_space);
    let quote = rest.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    let start = tag.len() - rest.len() + 1;
    let value = tag.get(start..)?.split_once(quote)?.0;
    // In `who="#ae when="2021"` the quote that seems to close one value opens the next.
    let after = tag.get(start + value.len() + 1..)?;
    let is_followed = after.starts_with(|c| is_space(c) || c == '>' || c == '/');
    (is_followed || !value.ends_with('=') || !value.contains(is_space))
        .then(|| start..start + value.len())
}
