//! What a version says, without all that may change with no need of an entry.

use std::ops::Range;

use super::read::plain_value;
use super::tei;
use super::version::{TokenKind, Version, key_of};
use crate::text;
use crate::xml;

/// The start of a keyword into which git writes a hash of the whole file.
pub(super) const IDENT: &str = "$Id";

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

    /// What the tokens at these `positions` say, without layout or prefixes, however their words are cut.
    pub(super) fn signature(&self, positions: Range<usize>) -> String {
        let (mut signature, mut has_text) = (String::new(), false);
        for token in self.range(positions) {
            match token.kind {
                TokenKind::Word | TokenKind::Punctuation => {
                    let is_spaced = std::mem::replace(&mut has_text, true)
                        && token.is_spaced
                        && token.has_fixed_spacing;
                    signature.extend([if is_spaced { " " } else { "" }, self.spelling(token)]);
                }
                TokenKind::Start => {
                    signature += &format!("\0{:x}\0", tag_key(self.spelling(token)))
                }
                TokenKind::End => signature += "\0/",
                TokenKind::Comment => signature += &format!("\0!{:x}\0", token.key),
            }
        }
        signature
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
