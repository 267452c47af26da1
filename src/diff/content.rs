//! Telling an edit from the changes that need no entry, without working out the changes.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::tei;
use super::version::{Node, TokenKind, Version};
use crate::text;

impl Version {
    /// Two versions have the same fingerprint if they differ only in their histories, comments,
    /// spaces and namespace prefixes, or by what `teilog fix` surely mends.
    pub fn fingerprint(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        let mut letters = String::new();
        for &token in self.tokens.iter().filter(|&&token| !self.is_in_history(token)) {
            match token.kind {
                TokenKind::Word | TokenKind::Punctuation => letters += self.spelling(token),
                TokenKind::Comment => {}
                TokenKind::Start | TokenKind::End => {
                    without_ident(&letters).hash(&mut hasher);
                    letters.clear();
                    (token.kind == TokenKind::Start)
                        .then(|| self.tag_key(self.node(token.element)))
                        .hash(&mut hasher);
                }
            }
        }
        letters.hash(&mut hasher);
        hasher.finish()
    }

    fn tag_key(&self, node: Node) -> u64 {
        let attributes =
            self.attributes(node).filter(|(name, _)| name.split(':').next() != Some("xmlns"));
        let keys = attributes.map(|(name, value)| {
            if !tei::points_to_entry(name) {
                return super::read::key_of((name, &*value));
            }
            // A # that is put before a pointer into the history mends it, and edits nothing.
            let ids: Vec<_> =
                text::words(&value).map(|word| word.trim_start_matches('#')).collect();
            super::read::key_of((name, ids))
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
