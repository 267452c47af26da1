//! One version of a document, as a flat list of tokens with no layout left in it.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use crate::xml;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TokenKind {
    /// A word, a part of one between tags, or one character of a script without spaces.
    #[default]
    Word,
    Punctuation,
    Start,
    /// An empty element has one too.
    End,
    /// Also a processing instruction or a DOCTYPE.
    Comment,
}

#[derive(Clone, Copy, Default)]
pub struct Token {
    pub kind: TokenKind,
    /// White space stands before it. For text, that may also be on the other side of some tags.
    pub is_spaced: bool,
    /// White space stands directly before it.
    pub(super) follows_space: bool,
    /// A space before it would join or part two words, and so is more than layout.
    pub(super) has_fixed_spacing: bool,
    /// The element that a tag belongs to, or that any other token stands in.
    pub(super) element: u32,
    pub line: u32,
    /// A hash of what it says.
    pub(super) key: u64,
    /// Its bytes in the text of its version.
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Token {
    pub fn is_text(self) -> bool {
        matches!(self.kind, TokenKind::Word | TokenKind::Punctuation)
    }

    pub fn is_tag(self) -> bool {
        matches!(self.kind, TokenKind::Start | TokenKind::End)
    }

    pub(super) fn length(self) -> usize {
        (self.end - self.start) as usize
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Node {
    pub parent: u32,
    /// The positions of its two tags among the tokens.
    pub start: u32,
    pub end: u32,
    pub name_key: u64,
    /// A hash of its tags and all between them.
    pub subtree_key: u64,
    /// How many words it holds, at any depth.
    pub words: u32,
    /// How many bytes of text stand directly in it.
    pub own_text: u32,
    pub role: ElementRole,
    pub is_in_history: bool,
    /// It stands within running text, and not by itself as a paragraph or a field of the header does.
    pub is_within_text: bool,
}

/// What an element does to the words around it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum ElementRole {
    /// It may stand within a word.
    #[default]
    Inline,
    /// A line or page break, beside which white space means nothing.
    Break { parts_words: bool },
    /// A paragraph, a line, a note or the like.
    Block,
}

impl Node {
    pub fn tokens(self) -> Range<usize> {
        self.start as usize..self.end as usize + 1
    }
}

/// Element 0 is the document itself, and has no tags.
#[derive(Clone, Default)]
pub struct Version {
    pub(super) text: Arc<String>,
    pub(super) tokens: Vec<Token>,
    pub(super) nodes: Vec<Node>,
    pub(super) landmarks: OnceLock<Landmarks>,
}

/// What it takes to cite a place. It is worked out when the first one is cited.
#[derive(Clone, Default)]
pub(super) struct Landmarks {
    /// For each element, its number among the siblings with its name; 0 if it has no such sibling.
    pub ordinals: Vec<u32>,
    /// The page breaks and the line breaks that have a number.
    pub pages: Vec<Node>,
    pub lines: Vec<Node>,
}

impl Version {
    pub fn tokens(&self) -> &[Token] {
        &self.tokens
    }

    /// A position past the end gives the last token.
    pub fn token(&self, position: usize) -> Token {
        self.tokens.get(position).or(self.tokens.last()).copied().unwrap_or_default()
    }

    pub(super) fn node(&self, element: u32) -> Node {
        self.nodes.get(element as usize).copied().unwrap_or_default()
    }

    /// The element of the token at `position`.
    pub(super) fn node_at(&self, position: usize) -> Node {
        self.node(self.token(position).element)
    }

    /// The elements from `element` outwards.
    pub(super) fn lineage(&self, element: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(element), |&inner| Some(self.node(inner).parent))
            .take_while(|&each| each > 0)
    }

    /// Text with its references expanded; a tag or comment as it is written.
    pub fn spelling(&self, token: Token) -> &str {
        self.text.get(token.start as usize..token.end as usize).unwrap_or_default()
    }

    /// With its prefix.
    pub(super) fn name(&self, node: Node) -> &str {
        let tag = self.spelling(self.token(node.start as usize)).trim_start_matches('<');
        tag.split(|c: char| c.is_ascii_whitespace() || c == '/' || c == '>')
            .next()
            .unwrap_or_default()
    }

    pub(super) fn local_name(&self, node: Node) -> &str {
        xml::local_name(self.name(node))
    }

    /// Whether it stands by itself, and not within running text.
    pub(super) fn is_free_standing(&self, node: Node) -> bool {
        node.role == ElementRole::Block || self.node(node.parent).own_text == 0
    }

    /// Whether `token` is a tag at which one paragraph, or the like, ends and another starts.
    pub fn is_boundary(&self, token: Token) -> bool {
        let node = self.node(token.element);
        token.is_tag() && !node.is_within_text && !matches!(node.role, ElementRole::Break { .. })
    }

    /// How many words the element of a tag holds.
    pub fn words_within(&self, tag: Token) -> usize {
        self.node(tag.element).words as usize
    }

    pub fn is_in_history(&self, token: Token) -> bool {
        self.node(token.element).is_in_history
    }

    /// The text among `tokens`, with one space wherever the document has any.
    pub fn plain_text(&self, tokens: impl Iterator<Item = Token>) -> String {
        let mut text = String::new();
        for token in tokens.filter(|token| token.is_text()) {
            if token.is_spaced && !text.is_empty() {
                text.push(' ');
            }
            text += self.spelling(token);
        }
        text
    }

    pub(super) fn range(&self, positions: Range<usize>) -> impl Iterator<Item = Token> + Clone {
        self.tokens.get(positions).unwrap_or_default().iter().copied()
    }
}

/// For tokens in document order, the index after each paragraph, line or field, the last included.
pub fn paragraph_ends<'a>(tokens: impl Iterator<Item = (&'a Version, Token)>) -> Vec<usize> {
    let (mut ends, mut passed) = (Vec::new(), 0);
    let mut has_content = false;
    for (version, token) in tokens {
        // End tags stay with what they close, and start tags with what they open.
        if has_content && token.kind == TokenKind::Start && version.is_boundary(token) {
            ends.push(passed);
            has_content = false;
        }
        has_content |= token.kind != TokenKind::Start;
        passed += 1;
    }
    ends.push(passed);
    ends
}
