//! Which white space is a part of the text, and which is layout.
//!
//! A space between two words counts only within an element that has text of its own, and not where
//! a tag parts the words anyway.

use super::version::{ElementRole, Node, Token, TokenKind, Version};
use super::words;

impl Version {
    /// Sets `is_spaced` and `has_fixed_spacing` of each token.
    pub(super) fn settle_spacing(&mut self) {
        let Self { text, tokens, nodes, .. } = self;
        let node = |element: u32| nodes.get(element as usize).copied().unwrap_or_default();
        let mut between = BetweenWords { is_free: true, ..BetweenWords::default() };
        let (mut last_word, mut follows_word) = (Token::default(), false);
        for token in tokens {
            if token.is_text() && follows_word && token.line == last_word.line {
                // The usual case: neither a tag nor a line end lies between the two.
                (token.is_spaced, token.has_fixed_spacing) = (token.follows_space, true);
                last_word = *token;
                continue;
            }
            let own = node(token.element);
            if token.follows_space {
                let around = if token.kind == TokenKind::Start { node(own.parent) } else { own };
                between.has_space = true;
                between.has_space_in_text |= around.own_text > 0;
            }
            if token.is_text() {
                let common = between.common_element.map_or(own, node);
                between.settle(token, common.own_text > 0, is_wrapped(text, last_word, *token));
                between =
                    BetweenWords { common_element: Some(token.element), ..BetweenWords::default() };
                last_word = *token;
            } else {
                token.is_spaced = token.follows_space;
            }
            if token.is_tag() {
                between.pass_tag(*token, own);
            }
            follows_word = token.is_text();
        }
    }
}

/// Whether a line ends between two characters of a script without spaces, which is wrapped anywhere.
fn is_wrapped(text: &str, before: Token, after: Token) -> bool {
    let is_unspaced = |token: Token| {
        let spelling = text.get(token.start as usize..token.end as usize).unwrap_or_default();
        spelling.starts_with(words::is_of_unspaced_script)
    };
    before.line != after.line && is_unspaced(before) && is_unspaced(after)
}

/// What has been passed since the last word.
#[derive(Default)]
struct BetweenWords {
    has_space: bool,
    has_space_in_text: bool,
    /// A tag makes white space here meaningless.
    is_free: bool,
    are_parted: bool,
    are_joined: bool,
    /// The innermost element that holds the last word and is still open.
    common_element: Option<u32>,
}

impl BetweenWords {
    /// `is_in_text` says that the element around both words has text of its own.
    fn settle(&self, word: &mut Token, is_in_text: bool, is_wrapped: bool) {
        let has_space = if is_in_text { self.has_space_in_text } else { self.has_space };
        word.has_fixed_spacing = is_in_text && !self.is_free && !is_wrapped;
        word.is_spaced = self.are_parted || (has_space && !is_wrapped && !self.are_joined);
    }

    fn pass_tag(&mut self, tag: Token, node: Node) {
        self.is_free |= node.role != ElementRole::Inline;
        self.are_parted |=
            matches!(node.role, ElementRole::Block | ElementRole::Break { parts_words: true });
        self.are_joined |= node.role == ElementRole::Break { parts_words: false };
        if tag.kind == TokenKind::End && self.common_element == Some(tag.element) {
            self.common_element = Some(node.parent);
        }
    }
}
