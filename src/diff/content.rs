//! Telling an edit from the changes that need no entry, without working out the changes.

use super::narrow::{narrowed, start_of};
use super::read::key_of;
use super::tei;
use super::version::{Node, TokenKind, Version};
use crate::text;

/// Whether two texts have different [fingerprints](Version::fingerprint). Most edits show right
/// at the first difference, so no more is read than is needed to tell.
pub fn is_edit(old: &str, new: &str) -> bool {
    let [old, new] = narrowed(old, new);
    let lengths = std::iter::successors(Some(1024_usize), |length| length.checked_mul(8));
    for length in lengths.take_while(|&length| 2 * length < old.len().min(new.len())) {
        let [old, new] = [&old, &new].map(|text| {
            let mut content = Version::read(start_of(text, length)).content();
            // The reader has closed the elements that the cut left open.
            while content.pop_if(|piece| piece.start_tag.is_none()).is_some() {}
            content
        });
        if old.iter().zip(&new).any(|(old, new)| old != new) {
            return true;
        }
    }
    Version::read(&old).fingerprint() != Version::read(&new).fingerprint()
}

/// Hashes of the letters up to a tag, and of that tag if it is a start tag.
#[derive(PartialEq, Hash)]
struct ContentPiece {
    letters: u64,
    start_tag: Option<u64>,
}

impl Version {
    /// Two versions have the same fingerprint if they differ only in their histories, comments,
    /// spaces and namespace prefixes, or by what `teilog fix` surely mends.
    pub fn fingerprint(&self) -> u64 {
        key_of(self.content())
    }

    fn content(&self) -> Vec<ContentPiece> {
        let (mut content, mut letters) = (Vec::new(), String::new());
        for &token in self.tokens.iter().filter(|&&token| !self.is_in_history(token)) {
            if token.is_text() {
                letters += self.spelling(token);
            } else if token.is_tag() {
                let start_tag = (token.kind == TokenKind::Start)
                    .then(|| self.tag_key(self.node(token.element)));
                content.push(ContentPiece { letters: key_of(without_ident(&letters)), start_tag });
                letters.clear();
            }
        }
        content.push(ContentPiece { letters: key_of(letters), start_tag: None });
        content
    }

    fn tag_key(&self, node: Node) -> u64 {
        let attributes =
            self.attributes(node).filter(|(name, _)| name.split(':').next() != Some("xmlns"));
        let keys = attributes.map(|(name, value)| {
            if !tei::points_to_entry(name) {
                return key_of((name, &*value));
            }
            // A # that is put before a pointer into the history mends it, and edits nothing.
            let ids: Vec<_> =
                text::words(&value).map(|word| word.trim_start_matches('#')).collect();
            key_of((name, ids))
        });
        keys.fold(node.name_key, u64::wrapping_add)
    }
}

/// git writes a hash of the whole file into `$Id$`, which any change of layout alters.
fn without_ident(text: &str) -> [&str; 2] {
    let parts =
        text.split_once("$Id").and_then(|(before, rest)| Some([before, rest.split_once('$')?.1]));
    parts.unwrap_or([text, ""])
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::{Version, is_edit};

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
        #![proptest_config(crate::testing::seeded(150))]

        #[test]
        fn the_short_cuts_give_what_reading_both_texts_gives(
            pieces in prop::collection::vec(0..PIECES.len(), 1..150),
            edits in prop::collection::vec((any::<prop::sample::Index>(), any::<bool>()), 1..4),
        ) {
            let text = |pieces: &[usize]| format!("<TEI>{}</TEI>", String::from_iter(pieces.iter().map(|&at| PIECES[at])));
            let mut edited = pieces.clone();
            for (position, is_harmless) in edits {
                let piece = position.get_mut(&mut edited);
                *piece = if is_harmless { [1, 0, 2, 4, 3, 6, 5, 7, 3][*piece] } else { 2 };
            }
            let (old, new) = (text(&pieces), text(&edited));
            prop_assert_eq!(is_edit(&old, &new), Version::read(&old).fingerprint() != Version::read(&new).fingerprint());
        }
    }
}
