//! Which white space is a part of the text, and which is layout.
//!
//! A space between two words counts in running text, at any depth, and wherever `xml:space` says
//! to preserve it. It does not count where a tag parts or joins the words anyway, or between two
//! readings. The words before and after a note are neighbours, whatever the note holds.

use super::source::Source;
use super::version::{ElementRole, Node, Token, TokenKind, Version};
use super::words;

impl Version {
    /// Sets `is_spaced`, `has_fixed_spacing` and `is_beside_note` of each token.
    pub(super) fn settle_spacing(&mut self) {
        let Self { source, tokens, nodes, .. } = self;
        let node = |element: u32| nodes.get(element as usize).copied().unwrap_or_default();
        let (mut between, mut around_notes) = (BetweenWords::apart(), Vec::new());
        let mut follows_word = false;
        for token in tokens {
            if token.is_text() && follows_word && token.line == between.last_word.line {
                // The usual case: neither a tag nor a line end lies between the two.
                (token.is_spaced, token.has_fixed_spacing) = (token.follows_space, true);
                between.last_word = *token;
                continue;
            }
            let own = node(token.element);
            let around = if token.kind == TokenKind::Start { node(own.parent) } else { own };
            between.has_space |= token.follows_space && !around.holds_only_readings();
            token.is_spaced = token.follows_space;
            match token.kind {
                TokenKind::Word | TokenKind::Punctuation => {
                    let common = between.common_element.map_or(own, node);
                    between.settle(token, common, is_wrapped(source, between.last_word, *token));
                    between = BetweenWords {
                        common_element: Some(token.element),
                        last_word: *token,
                        ..BetweenWords::default()
                    };
                }
                TokenKind::Start if own.interrupts_text() => {
                    around_notes.push(std::mem::replace(&mut between, BetweenWords::apart()));
                }
                TokenKind::End if own.interrupts_text() => {
                    between = around_notes.pop().unwrap_or_else(BetweenWords::apart);
                    between.is_beside_note |= own.words > 0;
                }
                TokenKind::Start | TokenKind::End => between.pass_tag(*token, own),
                TokenKind::Comment => {}
            }
            follows_word = token.is_text();
        }
    }
}

/// Whether a line ends between two characters of a script without spaces, which is wrapped anywhere.
fn is_wrapped(source: &Source, before: Token, after: Token) -> bool {
    let is_unspaced =
        |token: Token| source.spelling(token.spelt()).starts_with(words::is_of_unspaced_script);
    before.line != after.line && is_unspaced(before) && is_unspaced(after)
}

/// What has been passed since the last word.
#[derive(Default)]
struct BetweenWords {
    last_word: Token,
    has_space: bool,
    /// A paragraph or the like has started or ended.
    are_apart: bool,
    has_parting_break: bool,
    has_joining_break: bool,
    is_beside_note: bool,
    /// The innermost element that holds the last word and is still open.
    common_element: Option<u32>,
}

impl BetweenWords {
    fn apart() -> Self {
        Self { are_apart: true, ..Self::default() }
    }

    /// `common` is the innermost element around both words.
    fn settle(&self, word: &mut Token, common: Node, is_wrapped: bool) {
        let has_break = self.has_parting_break || self.has_joining_break;
        let is_parted = self.are_apart || (self.has_parting_break && !self.has_joining_break);
        if common.preserves_space && self.common_element.is_some() && !self.are_apart && !has_break
        {
            (word.is_spaced, word.has_fixed_spacing) = (self.has_space, true);
        } else {
            word.has_fixed_spacing =
                common.holds_running_text() && !self.are_apart && !has_break && !is_wrapped;
            word.is_spaced =
                is_parted || (self.has_space && !is_wrapped && !self.has_joining_break);
        }
        word.is_beside_note = self.is_beside_note;
    }

    fn pass_tag(&mut self, tag: Token, node: Node) {
        self.are_apart |= node.parts_words();
        self.has_parting_break |= node.role == ElementRole::Break { parts_words: true };
        self.has_joining_break |= node.role == ElementRole::Break { parts_words: false };
        if tag.kind == TokenKind::End && self.common_element == Some(tag.element) {
            self.common_element = Some(node.parent);
        }
    }
}
