//! Cutting off the parts of a text that need not be read.

use std::borrow::Cow;

use crate::xml::{self, Markup, Scanner};

/// Two shorter texts that differ just as `old` and `new` do. Each keeps the start tags of the
/// elements around the difference, and is cut off after it.
pub fn narrowed<'a>(old: &'a str, new: &'a str) -> [Cow<'a, str>; 2] {
    let same_start = same_length(old.as_bytes().chunks(STRIDE), new.as_bytes().chunks(STRIDE));
    let Some((open_tags, start)) = open_tags_within(old, same_start) else {
        return [old.into(), new.into()];
    };
    let (old, new) = (old.split_at(start).1, new.split_at(start).1);
    let same_end = same_length(old.as_bytes().rchunks(STRIDE), new.as_bytes().rchunks(STRIDE));
    // A comment that only one of them opens would swallow the shared end there.
    let (old_end, new_end) = (from_first_tag(old, same_end), from_first_tag(new, same_end));
    let cut = if old_end == new_end { old_end } else { 0 };
    [old, new].map(|text| [&open_tags.concat(), text.split_at(text.len() - cut).0].concat().into())
}

/// The first `length` bytes of `text`, with end tags for the elements that are open there.
pub fn closed_after(text: &str, length: usize) -> Cow<'_, str> {
    let Some((open_tags, end)) = open_tags_within(text, length) else { return text.into() };
    let names = open_tags.iter().rev().filter_map(|tag| xml::name(tag.trim_start_matches('<')));
    [text.split_at(end).0].into_iter().chain(names.flat_map(|name| ["</", name, ">"])).collect()
}

/// At most `length` bytes of `text`, with no tag or comment cut in two.
pub(super) fn start_of(text: &str, length: usize) -> &str {
    let ends = Scanner::new(text).map(|(_, range)| range.end);
    text.split_at(ends.take_while(|&end| end <= length).last().unwrap_or(0)).0
}

/// Texts are compared this many bytes at a time.
const STRIDE: usize = 64;

fn same_length<'a>(
    old: impl Iterator<Item = &'a [u8]>,
    new: impl Iterator<Item = &'a [u8]>,
) -> usize {
    old.zip(new).take_while(|(old, new)| old == new).map(|(chunk, _)| chunk.len()).sum()
}

/// The start tags that are open after the last tag within `limit`, and where that tag ends. `None`
/// if the text has a DOCTYPE, whose entities may be used anywhere.
fn open_tags_within(text: &str, limit: usize) -> Option<(Vec<&str>, usize)> {
    let (mut open, mut end) = (Vec::new(), 0);
    for (markup, range) in Scanner::new(text).take_while(|(_, range)| range.end <= limit) {
        match markup {
            Markup::Doctype => return None,
            Markup::Start { is_empty: false, .. } => open.push(text.get(range.clone())?),
            Markup::Start { is_empty: true, .. } => {}
            Markup::End { .. } => _ = open.pop(),
            _ => continue,
        }
        end = range.end;
    }
    Some((open, end))
}

/// How many bytes there are from the first start tag within the `last` bytes of `text`.
fn from_first_tag(text: &str, last: usize) -> usize {
    let mut tags = Scanner::new(text).filter(|(markup, _)| matches!(markup, Markup::Start { .. }));
    tags.find(|(_, range)| range.start >= text.len() - last)
        .map_or(0, |(_, range)| text.len() - range.start)
}

#[cfg(test)]
mod tests {
    use super::{closed_after, narrowed};

    #[test]
    fn what_is_cut_off_is_closed() {
        assert_eq!(
            closed_after("<a n='1'><t:b><c/>text</t:b></a>", 20),
            "<a n='1'><t:b><c/></t:b></a>"
        );
    }

    #[test]
    fn a_long_shared_start_and_end_are_left_out() {
        let text = |word| {
            format!(
                "<TEI>{0}<div><p>{word}</p></div>{0}</TEI>",
                "<p>The seed cards have come</p>".repeat(50)
            )
        };
        let (old, new) = (text("Nene"), text("Nane"));
        let [old, new] = narrowed(&old, &new);
        assert!(
            old.contains("Nene")
                && new.contains("Nane")
                && new.starts_with("<TEI>")
                && new.len() < 250,
            "{new}"
        );
    }
}
