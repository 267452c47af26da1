//! A text into its tokens. Anything is accepted, so a malformed version can still be compared.

use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::Arc;

use foldhash::quality::FixedState;

use super::version::{ElementRole, Node, Token, TokenKind, Version};
use super::{tei, words};
use crate::text;
use crate::xml::{self, Expansion, Markup, Scanner};

pub(super) fn key_of(value: impl std::hash::Hash) -> u64 {
    FixedState::default().hash_one(value)
}

impl Version {
    /// `text` has `\n` line ends.
    pub fn read(text: &str) -> Self {
        let expansion = Expansion::of(text);
        let mut reader = TokenReader::new(expansion.text());
        if !expansion.doctype.is_empty() {
            let range = reader.store(expansion.doctype);
            reader.push_comment(range);
        }
        let mut counted = 0;
        for (markup, range) in Scanner::new(expansion.text()) {
            reader.line += expansion.line_ends_in(counted..range.start) as u32;
            counted = range.start;
            reader.take(markup, range);
        }
        reader.finish()
    }

    /// Works out all that follows from the tokens: each element's extent and hash, and the spacing.
    pub(super) fn from_tokens(text: Arc<String>, tokens: Vec<Token>, nodes: Vec<Node>) -> Self {
        let mut version = Self { text, tokens, nodes, ..Self::default() };
        version.sum_up_elements();
        version.find_running_text();
        version.settle_spacing();
        version
    }

    fn sum_up_elements(&mut self) {
        let mix =
            |sum: u64, key: u64| (sum.rotate_left(5) ^ key).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        for (token, position) in self.tokens.iter().zip(0..) {
            let Some(node) = self.nodes.get_mut(token.element as usize) else { continue };
            if token.kind == TokenKind::Start {
                *node = Node { start: position, subtree_key: 0, words: 0, own_text: 0, ..*node };
            }
            node.subtree_key = mix(node.subtree_key, token.key);
            node.words += u32::from(token.kind == TokenKind::Word);
            node.own_text += if token.is_text() { token.end - token.start } else { 0 };
            node.end = position;
            if token.kind != TokenKind::End {
                continue;
            }
            let inner = *node;
            if let Some(parent) = self.nodes.get_mut(inner.parent as usize) {
                parent.subtree_key = mix(parent.subtree_key, inner.subtree_key);
                parent.words += inner.words;
            }
        }
    }

    fn find_running_text(&mut self) {
        let paragraphs = tei::PARAGRAPHS.map(key_of);
        for element in 1..self.nodes.len() as u32 {
            let parent = self.node(self.node(element).parent);
            let holds_text = parent.is_within_text || paragraphs.contains(&parent.name_key);
            if let Some(node) = self.nodes.get_mut(element as usize) {
                node.is_within_text =
                    parent.own_text > 0 || (holds_text && node.role != ElementRole::Block);
            }
        }
    }
}

struct TokenReader<'a> {
    source: &'a str,
    /// Text that is not in the source as it is meant. Its offsets go on from the source's end.
    extra: String,
    tokens: Vec<Token>,
    nodes: Vec<Node>,
    /// Each open element with its name and the key of its start tag.
    open: Vec<(u32, &'a str, u64)>,
    /// Text that has been met since the last tag, and its first line.
    waiting: Option<(Range<usize>, u32)>,
    follows_space: bool,
    line: u32,
}

impl<'a> TokenReader<'a> {
    fn new(source: &'a str) -> Self {
        Self {
            source,
            extra: String::new(),
            tokens: Vec::with_capacity(source.len() / 8),
            nodes: vec![Node::default()],
            open: Vec::new(),
            waiting: None,
            follows_space: false,
            line: 1,
        }
    }

    fn take(&mut self, markup: Markup<'a>, range: Range<usize>) {
        let written = self.source.get(range.clone()).unwrap_or_default();
        match markup {
            // Indentation, which most tags have before them.
            Markup::Text if self.waiting.is_none() && written.trim_ascii_start().is_empty() => {
                self.follows_space = true;
            }
            Markup::Text | Markup::Stray if !written.contains('&') => self.add_text(range),
            Markup::Text | Markup::Stray => {
                let range = self.store(&xml::unescape(written));
                self.add_text(range);
            }
            Markup::CData => {
                self.add_text(range.start + "<![CDATA[".len()..range.end - "]]>".len())
            }
            Markup::Aside if is_declaration(written) => {}
            Markup::Aside | Markup::Doctype => self.push_comment(range),
            Markup::Start { name, is_empty } => {
                self.open_element(name, written, range);
                if is_empty {
                    self.close_down_to(self.open.len() - 1);
                }
            }
            Markup::End { name } => {
                match xml::depth_after_end_tag(self.open.iter().map(|&(_, open, _)| open), name) {
                    Some(depth) => self.close_down_to(depth),
                    None => self.add_text(range),
                }
            }
        }
    }

    fn store(&mut self, text: &str) -> Range<usize> {
        let start = self.source.len() + self.extra.len();
        self.extra += text;
        start..start + text.len()
    }

    fn stored(&self, range: Range<usize>) -> &str {
        let text = match range.start.checked_sub(self.source.len()) {
            Some(start) => self.extra.get(start..start + range.len()),
            None => self.source.get(range),
        };
        text.unwrap_or_default()
    }

    /// A word may go on through a CDATA section, so text waits until the next tag.
    fn add_text(&mut self, range: Range<usize>) {
        let Some((earlier, line)) = self.waiting.take() else {
            self.waiting = Some((range, self.line));
            return;
        };
        let is_last_in_extra = earlier.start >= self.source.len()
            && earlier.end == self.source.len() + self.extra.len();
        let joined = if earlier.end == range.start && range.start != self.source.len() {
            earlier.start..range.end
        } else if is_last_in_extra {
            earlier.start..self.store(self.source.get(range).unwrap_or_default()).end
        } else {
            self.store(&[self.stored(earlier), self.stored(range)].concat())
        };
        self.waiting = Some((joined, line));
    }

    fn push_waiting_text(&mut self) {
        let Some((range, mut line)) = self.waiting.take() else { return };
        let blank = self.token(TokenKind::Word, 0, 0..0);
        let mut tokens = std::mem::take(&mut self.tokens);
        let (mut rest, mut follows_space) = (self.stored(range.clone()), self.follows_space);
        loop {
            let (spaces, after) = rest.split_at(rest.len() - rest.trim_ascii_start().len());
            follows_space |= !spaces.is_empty();
            if after.is_empty() {
                break;
            }
            line += spaces.bytes().filter(|&byte| byte == b'\n').count() as u32;
            let (kind, length) = words::first_token(after);
            let start = range.end - after.len();
            let (word, unread) = after.split_at(length);
            let (key, start, end) = (key_of(word), start as u32, (start + length) as u32);
            tokens.push(Token { kind, key, start, end, follows_space, line, ..blank });
            (rest, follows_space) = (unread, false);
        }
        self.tokens = tokens;
        self.follows_space = follows_space;
    }

    fn token(&self, kind: TokenKind, key: u64, range: Range<usize>) -> Token {
        Token {
            kind,
            key,
            element: self.open.last().map_or(0, |&(element, ..)| element),
            line: self.line,
            start: range.start as u32,
            end: range.end as u32,
            ..Token::default()
        }
    }

    fn push(&mut self, kind: TokenKind, key: u64, range: Range<usize>) {
        let follows_space = std::mem::take(&mut self.follows_space);
        self.tokens.push(Token { follows_space, ..self.token(kind, key, range) });
    }

    fn push_comment(&mut self, range: Range<usize>) {
        self.push_waiting_text();
        let letters: String = text::words(self.stored(range.clone())).collect();
        self.push(TokenKind::Comment, key_of(letters), range);
    }

    fn open_element(&mut self, name: &'a str, tag: &str, range: Range<usize>) {
        self.push_waiting_text();
        let parent = self.open.last().map_or(0, |&(element, ..)| element);
        let local_name = xml::local_name(name);
        let is_within_history =
            self.nodes.get(parent as usize).is_some_and(|outer| outer.is_in_history);
        let node = Node {
            parent,
            name_key: key_of(local_name),
            role: tei::role(local_name, tag),
            is_in_history: is_within_history || tei::is_history(local_name),
            ..Node::default()
        };
        // A sum, since the order of attributes is layout.
        let attributes =
            xml::attributes_in(tag).map(|(name, value)| key_of((name, &*plain_value(value))));
        let key = key_of((name, attributes.fold(0, u64::wrapping_add)));
        self.open.push((self.nodes.len() as u32, name, key));
        self.nodes.push(node);
        self.push(TokenKind::Start, key, range);
    }

    fn close_down_to(&mut self, depth: usize) {
        self.push_waiting_text();
        while let Some(&(.., key)) = self.open.last().filter(|_| self.open.len() > depth) {
            self.push(TokenKind::End, !key, 0..0);
            self.open.pop();
        }
    }

    fn finish(mut self) -> Version {
        self.close_down_to(0);
        Version::from_tokens(Arc::new([self.source, &self.extra].concat()), self.tokens, self.nodes)
    }
}

fn is_declaration(written: &str) -> bool {
    written.strip_prefix("<?xml").is_some_and(|rest| rest.starts_with(text::is_space))
}

/// The value of an attribute with its references expanded, and each run of spaces as one.
pub(super) fn plain_value(written: &str) -> std::borrow::Cow<'_, str> {
    if !written.bytes().any(|byte| byte <= b' ' || byte == b'&') {
        return written.into();
    }
    text::words(&xml::unescape(written)).collect::<Vec<_>>().join(" ").into()
}
