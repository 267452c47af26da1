//! Cutting off the start and the end that two texts share, so that they need not be read.

use std::borrow::Cow;

use crate::xml::{Markup, Scanner};

/// Two shorter texts that differ just as `old` and `new` do. Each keeps the start tags of the
/// elements around the difference, and is cut off after it.
pub fn narrowed<'a>(old: &'a str, new: &'a str) -> [Cow<'a, str>; 2] {
    let same_start = same_length(old.as_bytes().chunks(STRIDE), new.as_bytes().chunks(STRIDE));
    let Some((open_tags, start)) = open_tags_before(old, same_start) else {
        return [old.into(), new.into()];
    };
    let (old, new) = (old.split_at(start).1, new.split_at(start).1);
    let same_end = same_length(old.as_bytes().rchunks(STRIDE), new.as_bytes().rchunks(STRIDE));
    // A comment that only one of them opens would swallow the shared end there.
    let (old_end, new_end) = (from_first_tag(old, same_end), from_first_tag(new, same_end));
    let cut = if old_end == new_end { old_end } else { 0 };
    [old, new].map(|text| [&open_tags, text.split_at(text.len() - cut).0].concat().into())
}

/// Texts are compared this many bytes at a time.
const STRIDE: usize = 64;

fn same_length<'a>(
    old: impl Iterator<Item = &'a [u8]>,
    new: impl Iterator<Item = &'a [u8]>,
) -> usize {
    old.zip(new).take_while(|(old, new)| old == new).map(|(chunk, _)| chunk.len()).sum()
}

/// The end of the last tag before `limit`, with the start tags that are open there. `None` if the
/// text has a DOCTYPE, whose entities may be used anywhere.
fn open_tags_before(text: &str, limit: usize) -> Option<(String, usize)> {
    let (mut open, mut end) = (Vec::new(), 0);
    for (markup, range) in Scanner::new(text).take_while(|(_, range)| range.end < limit) {
        match markup {
            Markup::Doctype => return None,
            Markup::Start { is_empty: false, .. } => open.push(text.get(range.clone())?),
            Markup::End { .. } => _ = open.pop(),
            _ => continue,
        }
        end = range.end;
    }
    Some((open.concat(), end))
}

/// How many bytes there are from the first start tag within the `last` bytes of `text`.
fn from_first_tag(text: &str, last: usize) -> usize {
    let mut tags = Scanner::new(text).filter(|(markup, _)| matches!(markup, Markup::Start { .. }));
    tags.find(|(_, range)| range.start >= text.len() - last)
        .map_or(0, |(_, range)| text.len() - range.start)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::narrowed;
    use crate::diff::Version;

    const PIECES: [&str; 9] = [
        "<p>Dear Bo, the seed cards have come</p>",
        "<p>Dear  Bo, the seed cards\nhave come</p>",
        "<p>Dear <name>Bo</name>, the seed cards have come</p>",
        "<!-- <p>not yet</p> -->",
        "<!-- <p>not now</p> -->",
        "<listChange><change>Transcribed the first page of it</change></listChange>",
        "<listChange><change>Transcribed the last page of it</change></listChange>",
        "<div><head>From Suez</head><p>Sand <lb/>everywhere</p></div>",
        "",
    ];

    proptest! {
        #![proptest_config(crate::testing::seeded(300))]

        #[test]
        fn what_is_left_is_an_edit_only_if_the_whole_is(
            pieces in prop::collection::vec(0..PIECES.len(), 1..16),
            changed in any::<prop::sample::Index>(),
            into in 0..PIECES.len(),
        ) {
            let text = |pieces: &[usize]| format!("<TEI>{}</TEI>", String::from_iter(pieces.iter().map(|&at| PIECES[at])));
            let mut edited = pieces.clone();
            *changed.get_mut(&mut edited) = into;
            let (old, new) = (text(&pieces), text(&edited));
            let is_edit = |old: &str, new: &str| Version::read(old).fingerprint() != Version::read(new).fingerprint();
            let [short_old, short_new] = narrowed(&old, &new);
            prop_assert_eq!(is_edit(&short_old, &short_new), is_edit(&old, &new));
        }
    }

    #[test]
    fn a_long_shared_start_and_end_are_left_out() {
        let text =
            |word| format!("<TEI>{0}<div><p>{word}</p></div>{0}</TEI>", PIECES[0].repeat(50));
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
