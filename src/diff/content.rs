//! Telling an edit from the changes that need no entry, without working out the changes.

use super::read::{key_of, plain_value};
use super::version::{TokenKind, Version};
use super::{side_by_side, tei};
use crate::text;
use crate::xml::{self, Expansion};

/// The start of a keyword into which git writes a hash of the whole file.
pub(super) const IDENT: &str = "$Id";

/// Whether two texts have different [fingerprints](Version::fingerprint).
pub fn is_edit(old: &str, new: &str) -> bool {
    side_by_side::differ(Expansion::of(old).text(), Expansion::of(new).text())
        .unwrap_or_else(|| Version::read(old).fingerprint() != Version::read(new).fingerprint())
}

/// Hashes of the letters up to a tag, and of that tag if it is a start tag.
#[derive(Hash)]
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
                let start_tag =
                    (token.kind == TokenKind::Start).then(|| tag_key(self.spelling(token)));
                content.push(ContentPiece { letters: key_of(without_ident(&letters)), start_tag });
                letters.clear();
            }
        }
        content.push(ContentPiece { letters: key_of(letters), start_tag: None });
        content
    }
}

/// A hash of what a start tag says, without its namespace prefix and declarations.
pub(super) fn tag_key(tag: &str) -> u64 {
    let element = xml::name(tag.trim_start_matches('<')).unwrap_or_default();
    let attributes =
        xml::attributes_in(tag).filter(|(name, _)| name.split(':').next() != Some("xmlns"));
    let keys = attributes.map(|(name, value)| {
        let value = plain_value(value);
        if !tei::points_to_entry(name) {
            return key_of((name, &*value));
        }
        // A # that is put before a pointer into the history mends it, and edits nothing.
        let ids: Vec<_> = text::words(&value).map(|word| word.trim_start_matches('#')).collect();
        key_of((name, ids))
    });
    keys.fold(key_of(xml::local_name(element)), u64::wrapping_add)
}

/// Any change of layout alters the hash in `$Id: … $`.
fn without_ident(text: &str) -> [&str; 2] {
    let parts =
        text.split_once(IDENT).and_then(|(before, rest)| Some([before, rest.split_once('$')?.1]));
    parts.unwrap_or([text, ""])
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::Index;

    use super::{Version, is_edit};

    /// The pieces of one row differ in no way that needs an entry.
    const PIECES: [&[&str]; 12] = [
        &["<p>Dear Bo, the seed cards have come</p>", "<p>Dear  Bo, the seed cards\nhave come</p>"],
        &["<p>Dear <name>Bo</name></p>", "<p>Dear <t:name xmlns:t='u'>B&#111;</t:name></p>"],
        &["<p>Dear Cy, what a change!</p>", "<p><![CDATA[Dear]]> Cy, what a change!</p>"],
        &["<![CDATA[<p>a</p> <change> and much more that only looks like markup <p>]]>"],
        &[
            "",
            "<!-- <p>not yet</p> <p>and this is long enough to be passed over</p> <p>a</p> -->",
            "<!-- <p>not yet</p> <p>and this is long enough to be passed over</p> <p>b</p> -->",
            "<?note <p>?>",
            "<change/>",
            "<listChange><change><p>Transcribed all the pages of it</p><p>first</p></change></listChange>",
            "<listChange><change><p>Transcribed all the pages of it</p><p>last</p></change></listChange>",
            "<revisionDesc><list><item>Transcribed all the pages</item><item>1</item></list></revisionDesc>",
            "<revisionDesc><list><item>Transcribed all the pages</item><item>2</item></list></revisionDesc>",
        ],
        &["<lb n='1' ed='a'/>", "<lb ed=\"a\"\n n='1'></lb>"],
        &["<lb n='2' ed='a'/>"],
        &["<p>$Id$</p>", "<p>$Id: 1f2e $</p>"],
        &["<p><hi>left open</p>", "<p><hi>left open</hi></p>"],
        &["<p>a<change>left open</p>", "<p>a</p>"],
        &["<p>1 < 2</p>", "<p>1 &lt; 2</p>"],
        &["loose words", "loose<!-- c --> words"],
    ];

    proptest! {
        #![proptest_config(crate::testing::seeded(600))]

        #[test]
        fn the_short_cut_gives_what_reading_both_texts_gives(
            pieces in prop::collection::vec((0..PIECES.len(), any::<Index>()), 1..40),
            edits in prop::collection::vec(any::<(Index, Index, u8)>(), 1..4),
        ) {
            let text = |pieces: &[(usize, Index)]| {
                let written = pieces.iter().map(|(row, way)| *way.get(PIECES[*row]));
                format!("<TEI>{}</TEI>", String::from_iter(written))
            };
            let mut edited = pieces.clone();
            for (position, way, chance) in edits {
                let piece = position.get_mut(&mut edited);
                let is_harmless = chance % 4 > 0;
                *piece = (if is_harmless { piece.0 } else { way.index(PIECES.len()) }, way);
            }
            let (old, new) = (text(&pieces), text(&edited));
            let [old_print, new_print] = [&old, &new].map(|text| Version::read(text).fingerprint());
            prop_assert_eq!(is_edit(&old, &new), old_print != new_print, "{}\n{}", old, new);
        }
    }
}
