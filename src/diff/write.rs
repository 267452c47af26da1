//! Tokens as XML again, always spelt in the same way.

use std::borrow::Cow;
use std::ops::Range;

use super::read::plain_value;
use super::version::{ElementRole, Node, Token, TokenKind, Version};
use crate::text;
use crate::xml::{self, escape, escape_value};

/// A name, and a value without layout.
pub(super) type PlainAttribute<'a> = (&'a str, Cow<'a, str>);

pub(super) fn start_tag<'a>(
    name: &str,
    attributes: impl IntoIterator<Item = PlainAttribute<'a>>,
) -> String {
    let mut tag = format!("<{name}");
    for (name, value) in attributes {
        tag.extend([" ", name, "=\"", &escape_value(&value, '"'), "\""]);
    }
    tag + ">"
}

impl Version {
    pub(super) fn attributes(&self, node: Node) -> impl Iterator<Item = PlainAttribute<'_>> {
        xml::attributes_in(self.tag_of(node)).map(|(name, value)| (name, plain_value(value)))
    }

    /// Only the first ones are searched, since a tag is searched again for each place cited in it.
    pub(super) fn attribute(&self, node: Node, name: &str) -> Option<Cow<'_, str>> {
        const MOST_ATTRIBUTES: usize = 32;
        self.attributes(node)
            .take(MOST_ATTRIBUTES)
            .find(|(own, value)| *own == name && !value.is_empty())
            .map(|(_, value)| value)
    }

    /// The start tag of the element of `token`.
    pub fn start_tag(&self, token: Token) -> String {
        let node = self.node(token.element);
        start_tag(self.name(node), self.attributes(node))
    }

    /// A tag or a comment as XML. An empty element is one tag, so its end gives nothing. Nor does an
    /// end tag that a malformed text lacks.
    pub fn markup(&self, token: Token) -> String {
        let node = self.node(token.element);
        let lacks_end =
            || self.token(node.end as usize).length() == 0 && !self.tag_of(node).ends_with("/>");
        let is_empty =
            token.is_tag() && node.end == node.start + 1 && !node.is_folded && !lacks_end();
        match token.kind {
            TokenKind::Start if is_empty => {
                format!("{}/>", self.start_tag(token).trim_end_matches('>'))
            }
            TokenKind::Start => self.start_tag(token),
            TokenKind::End if is_empty || token.length() == 0 => String::new(),
            TokenKind::End => format!("</{}>", self.name(node)),
            TokenKind::Comment => text::words(self.spelling(token)).collect::<Vec<_>>().join(" "),
            // An entity that cannot be expanded stays as it is written.
            TokenKind::Word if self.spelling(token).starts_with('&') => {
                self.spelling(token).to_owned()
            }
            TokenKind::Word | TokenKind::Punctuation => escape(self.spelling(token)),
        }
    }

    /// Whether white space stands directly before `token`, within running text.
    pub fn shows_space_before(&self, token: Token) -> bool {
        let own = self.node(token.element);
        let around = if token.kind == TokenKind::Start { self.node(own.parent) } else { own };
        token.follows_space && (around.holds_running_text() || around.preserves_space)
    }

    /// The range in the file's text of the element that has the token at `position`.
    pub fn element_from(&self, position: usize) -> Option<Range<usize>> {
        self.range_in_file(self.node(self.token_near(position).element))
    }

    /// The same for the paragraph, line or field that the token stands in.
    pub fn unit_around(&self, position: usize) -> Option<Range<usize>> {
        self.range_in_file(self.unit_of(position)?)
    }

    pub(super) fn unit_of(&self, position: usize) -> Option<Node> {
        let mut around = self.lineage(self.token_near(position).element).map(|it| self.node(it));
        around.find(|node| node.is_unit() || self.is_field(*node))
    }

    /// Whether it stands by itself, and is no mere break between lines.
    fn is_field(&self, node: Node) -> bool {
        !node.is_within_text && !matches!(node.role, ElementRole::Break { .. })
    }

    pub(super) fn range_in_file(&self, node: Node) -> Option<Range<usize>> {
        let [start, end] =
            [node.start, node.end].map(|tag| self.written(self.token_near(tag as usize)));
        self.source.in_file(start.start..end.end.max(start.end))
    }

    pub fn whole_xml(&self) -> String {
        self.xml(0..self.tokens.len())
    }

    pub(super) fn xml(&self, positions: impl Iterator<Item = usize>) -> String {
        let mut xml = String::new();
        for token in positions.map(|position| self.token(position)) {
            if self.shows_space_before(token) && !xml.is_empty() {
                xml.push(' ');
            }
            xml += &self.markup(token);
        }
        xml
    }
}
