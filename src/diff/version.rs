//! One version of a document, as a flat list of tokens with no layout left in it.

use std::hash::{BuildHasher, Hash};
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;
use foldhash::quality::FixedState;

use super::source::Source;
use crate::xml;

/// Tokens and elements are compared by such numbers.
pub(super) fn key_of(value: impl Hash) -> u64 {
    FixedState::default().hash_one(value)
}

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
    /// It is the first word after a note that interrupts the text.
    pub is_beside_note: bool,
    /// The element that a tag belongs to, or that any other token stands in.
    pub(super) element: u32,
    pub line: u32,
    /// A hash of what it says.
    pub(super) key: u64,
    /// Its spelling in the source of its version. The end tag of `<a/>` has none, and nor has one
    /// that a malformed text lacks.
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Token {
    pub fn is_text(self) -> bool {
        matches!(self.kind, TokenKind::Word | TokenKind::Punctuation)
    }

    pub fn is_word(self) -> bool {
        self.kind == TokenKind::Word
    }

    pub fn is_tag(self) -> bool {
        matches!(self.kind, TokenKind::Start | TokenKind::End)
    }

    pub(super) fn spelt(self) -> Range<usize> {
        self.start as usize..self.end as usize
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
    /// A hash of its words alone.
    pub content_key: u64,
    /// How many words it holds, at any depth.
    pub words: u32,
    /// How many bytes of text stand directly in it.
    pub own_text: u32,
    pub role: ElementRole,
    pub is_in_history: bool,
    /// It stands within running text, and not by itself as a paragraph or a field of the header does.
    pub is_within_text: bool,
    /// What stands in it is running text, even if each word of that is tagged.
    pub is_paragraph: bool,
    /// Its children are readings, of which each stands in place of the others.
    pub is_choice: bool,
    /// It lies in an example of markup, or is one.
    pub is_in_example: bool,
    /// `xml:space="preserve"` holds for it.
    pub preserves_space: bool,
    /// Its content is the same in the version that this is compared with, and has no tokens.
    pub is_folded: bool,
}

/// What an element does to the words around it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum ElementRole {
    /// It may stand within a word.
    #[default]
    Inline,
    /// A line or page break, beside which white space means nothing.
    Break { parts_words: bool },
    /// A paragraph, a line or the like.
    Block,
    /// A title or the like: a block by itself, but a part of any running text that it stands in.
    Field,
    /// A note or the like: a block, around which any running text goes on.
    Note,
}

impl Node {
    pub fn tokens(self) -> Range<usize> {
        self.start as usize..self.end as usize + 1
    }

    /// Whether it is a paragraph, a line, a field or a note.
    pub fn is_unit(self) -> bool {
        self.role == ElementRole::Note || self.parts_words()
    }

    /// Whether the words on either side of its tags have nothing to do with each other.
    pub fn parts_words(self) -> bool {
        match self.role {
            ElementRole::Block => true,
            ElementRole::Field | ElementRole::Note if !self.is_within_text => true,
            _ => self.is_folded,
        }
    }

    pub fn interrupts_text(self) -> bool {
        self.role == ElementRole::Note && self.is_within_text
    }

    pub fn holds_only_readings(self) -> bool {
        self.is_choice && self.own_text == 0
    }

    pub fn holds_running_text(self) -> bool {
        let is_part_of_text = self.is_within_text && !self.is_unit() && !self.is_choice;
        self.own_text > 0 || self.is_paragraph || is_part_of_text
    }
}

/// Element 0 is the document itself, and has no tags.
#[derive(Clone, Default)]
pub struct Version {
    pub(super) source: Arc<Source>,
    pub(super) tokens: Vec<Token>,
    pub(super) nodes: Vec<Node>,
    pub(super) landmarks: OnceLock<Landmarks>,
}

/// What it takes to cite a place. It is worked out when the first one is cited.
#[derive(Clone, Default)]
pub(super) struct Landmarks {
    /// For each element, its number among the siblings with its name; 0 if it has no such sibling.
    pub ordinals: Vec<u32>,
    /// The page breaks and the line breaks that have a number, as their elements.
    pub pages: Vec<u32>,
    pub lines: Vec<u32>,
    /// The number of each line that has none of its own, counted on from the last that has.
    pub counted_lines: HashMap<u32, u32>,
    /// For an element that has the `@n` of an earlier sibling, which one with that `@n` it is.
    pub repeats: HashMap<u32, u32>,
}

impl Version {
    pub fn file_text(&self) -> &str {
        &self.source.file
    }

    pub fn tokens(&self) -> &[Token] {
        &self.tokens
    }

    pub fn token(&self, position: usize) -> Token {
        debug_assert!(position < self.tokens.len());
        self.tokens.get(position).copied().unwrap_or_default()
    }

    /// The token at `position`, or the last one if that is the gap after all of them.
    pub fn token_near(&self, position: usize) -> Token {
        self.tokens.get(position).or(self.tokens.last()).copied().unwrap_or_default()
    }

    /// The range of a token in the text of its version.
    pub(super) fn written(&self, token: Token) -> Range<usize> {
        self.source.written(token.spelt())
    }

    /// The range of the text between the token at `position` and the one before it. Either may be
    /// lacking, at the start or the end of the text.
    pub(super) fn gap(&self, position: usize) -> Range<usize> {
        let before = position.checked_sub(1).and_then(|before| self.tokens.get(before));
        let start =
            before.map_or(self.source.after_declaration, |&before| self.written(before).end);
        let end = self
            .tokens
            .get(position)
            .map_or(self.source.text.len(), |&token| self.written(token).start);
        start..end.max(start)
    }

    /// What stands in that gap: white space, and perhaps the marks of a CDATA section.
    pub(super) fn gap_before(&self, position: usize) -> &str {
        self.source.text.get(self.gap(position)).unwrap_or_default()
    }

    /// Whether the file is well-formed.
    pub(super) fn is_sound(&self) -> bool {
        xml::first_fault(&self.source.file).is_none()
    }

    pub(super) fn node(&self, element: u32) -> Node {
        self.nodes.get(element as usize).copied().unwrap_or_default()
    }

    /// The elements that start at one of `positions`, each with its number.
    pub(super) fn nodes_in(
        &self,
        positions: Range<usize>,
    ) -> impl Iterator<Item = (Node, u32)> + Clone {
        let first =
            self.nodes.partition_point(|node| (node.start as usize) < positions.start).max(1);
        let numbered = self.nodes.iter().copied().zip(0..).skip(first);
        numbered.take_while(move |(node, _)| (node.start as usize) < positions.end)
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
        self.source.spelling(token.spelt())
    }

    /// The start tag of an element, as it is written. The document itself has none.
    pub(super) fn tag_of(&self, node: Node) -> &str {
        if node.name_key == 0 { "" } else { self.spelling(self.token(node.start as usize)) }
    }

    /// With its prefix.
    pub(super) fn name(&self, node: Node) -> &str {
        let tag = self.tag_of(node).trim_start_matches('<');
        tag.split(|c: char| c.is_ascii_whitespace() || c == '/' || c == '>')
            .next()
            .unwrap_or_default()
    }

    pub(super) fn local_name(&self, node: Node) -> &str {
        xml::local_name(self.name(node))
    }

    /// Whether it stands by itself, and not within running text.
    pub(super) fn is_free_standing(&self, node: Node) -> bool {
        node.is_unit() || self.node(node.parent).own_text == 0
    }

    /// Whether `token` is a tag at which one paragraph, or the like, ends and another starts.
    pub fn is_boundary(&self, token: Token) -> bool {
        let node = self.node(token.element);
        let stands_alone = !node.is_within_text && !matches!(node.role, ElementRole::Break { .. });
        token.is_tag() && (stands_alone || node.is_folded)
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
            if (token.is_spaced || token.is_beside_note) && !text.is_empty() {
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
