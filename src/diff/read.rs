//! A text into its tokens. Anything is accepted, so a malformed version can still be compared.

use std::ops::Range;
use std::sync::Arc;

use super::fold;
use super::source::{Source, TextPart};
use super::version::{ElementRole, Node, Token, TokenKind, Version, key_of};
use super::{tei, words};
use crate::text;
use crate::xml::{self, Markup, Scanner};

/// Below this size, starting a second thread costs more than it saves.
const WORTH_A_THREAD: usize = 48 << 10;

/// Reads an older and a newer version of about `size` bytes, side by side if that saves time.
pub fn read_both<T: Send, R: Send>(
    [old, new]: [T; 2],
    size: usize,
    read: impl Fn(T) -> R + Sync,
) -> [R; 2] {
    if size > WORTH_A_THREAD {
        rayon::join(|| read(old), || read(new)).into()
    } else {
        [read(old), read(new)]
    }
}

impl Version {
    /// `text` has `\n` line ends.
    pub fn read(text: &str) -> Self {
        Self::of(Arc::new(text.to_owned()))
    }

    /// The same, without a copy of the text.
    pub fn of(text: Arc<String>) -> Self {
        Self::folded(text, &[])
    }

    /// Two versions that are to be compared, in which what is the same in both is [folded](super::fold).
    pub(super) fn pair_of([old, new]: [&Arc<String>; 2]) -> [Arc<Self>; 2] {
        let [old_folds, new_folds] = fold::shared_elements(old, new);
        let unfolded = old.len() - old_folds.iter().map(Range::len).sum::<usize>();
        read_both([(old, old_folds), (new, new_folds)], unfolded, |(text, folds)| {
            Arc::new(Self::folded(Arc::clone(text), &folds))
        })
    }

    /// The same version with all its tokens.
    pub fn unfolded(self: &Arc<Self>) -> Arc<Self> {
        let has_folds = self.nodes.iter().any(|node| node.is_folded);
        if has_folds { Arc::new(Self::of(Arc::clone(&self.source.file))) } else { Arc::clone(self) }
    }

    fn folded(text: Arc<String>, folds: &[Range<usize>]) -> Self {
        let (source, doctype) = Source::of(text);
        let text = Arc::clone(&source.text);
        let unfolded = text.len() - folds.iter().map(Range::len).sum::<usize>();
        let mut reader = TokenReader::new(source, unfolded);
        let mut doctype = Some(doctype)
            .filter(|doctype| !doctype.is_empty())
            .map(|doctype| reader.source.respell_doctype(&doctype));
        let (mut scanner, mut folds, mut counted) =
            (Scanner::new(&text), folds.iter().zip(1..).peekable(), 0);
        while let Some((markup, range)) = scanner.next() {
            if let Some(doctype) =
                doctype.take_if(|doctype| reader.source.written(doctype.clone()).start < range.end)
            {
                reader.push_comment(doctype);
            }
            reader.line += reader.source.line_ends_in(counted..range.start) as u32;
            counted = range.start;
            let end = range.end;
            reader.take(markup, text.get(range.clone()).unwrap_or_default(), range);
            if let Some((content, number)) = folds.next_if(|(content, _)| content.start == end) {
                reader.fold_open_element(number);
                scanner.resume_at(content.end);
            }
        }
        reader.finish()
    }

    /// Works out all that follows from the tokens: each element's extent and hash, and the spacing.
    pub(super) fn from_tokens(source: Arc<Source>, tokens: Vec<Token>, nodes: Vec<Node>) -> Self {
        let mut version = Self { source, tokens, nodes, ..Self::default() };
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
                *node = Node {
                    start: position,
                    subtree_key: 0,
                    content_key: 0,
                    words: 0,
                    own_text: 0,
                    ..*node
                };
            }
            node.subtree_key = mix(node.subtree_key, token.key);
            if token.is_word() {
                node.words += 1;
                node.content_key = mix(node.content_key, token.key);
            }
            node.own_text += if token.is_text() { token.end - token.start } else { 0 };
            node.end = position;
            if token.kind != TokenKind::End {
                continue;
            }
            let inner = *node;
            if let Some(parent) = self.nodes.get_mut(inner.parent as usize) {
                parent.subtree_key = mix(parent.subtree_key, inner.subtree_key);
                parent.words += inner.words;
                parent.content_key = parent.content_key.wrapping_add(inner.content_key);
            }
        }
    }

    fn find_running_text(&mut self) {
        for element in 1..self.nodes.len() as u32 {
            let parent = self.node(self.node(element).parent);
            let Some(node) = self.nodes.get_mut(element as usize) else { continue };
            let is_in_phrase = parent.is_within_text && !parent.is_unit();
            node.is_within_text = parent.own_text > 0
                || match node.role {
                    ElementRole::Block => false,
                    ElementRole::Field => is_in_phrase,
                    ElementRole::Note => {
                        is_in_phrase || (parent.is_paragraph && parent.words > node.words)
                    }
                    ElementRole::Inline | ElementRole::Break { .. } => {
                        parent.is_within_text || parent.is_paragraph
                    }
                };
        }
    }
}

struct TokenReader<'a> {
    source: Source,
    tokens: Vec<Token>,
    nodes: Vec<Node>,
    /// Each open element with its name and the key of its start tag.
    open: Vec<(u32, &'a str, u64)>,
    /// Text that has been met since the last tag. A word may go on through a CDATA section.
    waiting: Vec<TextPart>,
    waiting_line: u32,
    follows_space: bool,
    line: u32,
}

impl<'a> TokenReader<'a> {
    /// About this many `bytes` will be read.
    fn new(source: Source, bytes: usize) -> Self {
        Self {
            source,
            tokens: Vec::with_capacity(bytes / 8),
            nodes: vec![Node::default()],
            open: Vec::new(),
            waiting: Vec::new(),
            waiting_line: 1,
            follows_space: false,
            line: 1,
        }
    }

    fn take(&mut self, markup: Markup<'a>, written: &str, range: Range<usize>) {
        match markup {
            // Indentation, which most tags have before them.
            Markup::Text if self.waiting.is_empty() && written.trim_ascii_start().is_empty() => {
                self.follows_space = true;
            }
            Markup::Text | Markup::Stray => self.add_text(range, false),
            Markup::CData => {
                let content = range.start + "<![CDATA[".len()..range.end - "]]>".len();
                self.source.cdata.push(content.clone());
                self.add_text(content, true);
            }
            Markup::Aside if is_declaration(written) && self.tokens.is_empty() => {
                self.source.after_declaration = range.end
            }
            Markup::Aside | Markup::Doctype => self.push_comment(range),
            Markup::Start { name, is_empty } => {
                self.open_element(name, written, range.clone());
                if is_empty {
                    self.close_down_to(self.open.len() - 1, range.end..range.end);
                }
            }
            Markup::End { name } => {
                match xml::depth_after_end_tag(self.open.iter().map(|&(_, open, _)| open), name) {
                    Some(depth) => self.close_down_to(depth, range),
                    None => self.add_text(range, false),
                }
            }
        }
    }

    fn add_text(&mut self, range: Range<usize>, is_cdata: bool) {
        if self.waiting.is_empty() {
            self.waiting_line = self.line;
        }
        self.waiting.push(TextPart { range, is_cdata });
    }

    fn push_waiting_text(&mut self) {
        if self.waiting.is_empty() {
            return;
        }
        let (range, mut line) = (self.source.spell(&self.waiting), self.waiting_line);
        self.waiting.clear();
        let blank = self.token(TokenKind::Word, 0, 0..0);
        let (mut rest, mut follows_space) =
            (self.source.spelling(range.clone()), self.follows_space);
        loop {
            let (spaces, after) = rest.split_at(rest.len() - rest.trim_ascii_start().len());
            follows_space |= !spaces.is_empty();
            if after.is_empty() {
                break;
            }
            line += spaces.bytes().filter(|&byte| byte == b'\n').count() as u32;
            let start = range.end - after.len();
            let entity =
                after.starts_with('&').then(|| self.source.unknown_entity_at(start)).flatten();
            let (kind, length) = entity
                .map_or_else(|| words::first_token(after), |length| (TokenKind::Word, length));
            let (word, unread) = after.split_at(length);
            let (key, start, end) = (key_of(word), start as u32, (start + length) as u32);
            self.tokens.push(Token { kind, key, start, end, follows_space, line, ..blank });
            (rest, follows_space) = (unread, false);
        }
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
        let letters: String = text::words(self.source.spelling(range.clone())).collect();
        self.push(TokenKind::Comment, key_of(letters), range);
    }

    fn open_element(&mut self, name: &'a str, tag: &str, range: Range<usize>) {
        self.push_waiting_text();
        let parent = self.open.last().map_or(0, |&(element, ..)| element);
        let outer = self.nodes.get(parent as usize).copied().unwrap_or_default();
        let node = Node { parent, ..tei::describe(xml::local_name(name), tag, outer) };
        // A sum, since the order of attributes is layout.
        let attributes =
            xml::attributes_in(tag).map(|(name, value)| key_of((name, &*plain_value(value))));
        let key = key_of((name, attributes.fold(0, u64::wrapping_add)));
        self.open.push((self.nodes.len() as u32, name, key));
        self.nodes.push(node);
        self.push(TokenKind::Start, key, range);
    }

    /// The `number` is the same in both versions, and tells it from any other element.
    fn fold_open_element(&mut self, number: u64) {
        if let Some(((node, start), (.., key))) =
            self.nodes.last_mut().zip(self.tokens.last_mut()).zip(self.open.last_mut())
        {
            node.is_folded = true;
            start.key = key_of((start.key, number));
            *key = start.key;
        }
    }

    /// The end tag at `range` closes the element at this `depth`. Any that are open within it lack theirs.
    fn close_down_to(&mut self, depth: usize, range: Range<usize>) {
        self.push_waiting_text();
        while let Some(&(.., key)) = self.open.last().filter(|_| self.open.len() > depth) {
            let is_named = self.open.len() == depth + 1;
            self.push(
                TokenKind::End,
                !key,
                if is_named { range.clone() } else { range.start..range.start },
            );
            self.open.pop();
        }
    }

    fn finish(mut self) -> Version {
        let end = self.source.text.len();
        self.close_down_to(0, end..end);
        Version::from_tokens(Arc::new(self.source), self.tokens, self.nodes)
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
