//! What a diff knows of TEI: which elements part words, and what a history is.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::LazyLock;

use memchr::memmem::Finder;

use super::version::{ElementRole, Node, Token, TokenKind, Version, key_of};
use crate::tei::TeiName;
use crate::tei::attribute::{CHANGE, P4_ID, STATUSES, XML_ID};
use crate::text;
use crate::xml;

pub(super) const PAGE_BREAK: &str = "pb";
pub(super) const LINE_BREAK: &str = "lb";
pub(super) const NUMBER: &str = "n";
pub(super) const EXAMPLE: &str = "egXML";

/// What its local `name` and its start `tag` say of an element that stands in `outer`.
pub(super) fn describe(name: &str, tag: &str, outer: Node) -> Node {
    let is_in_example = outer.is_in_example || name == EXAMPLE;
    let space = tag
        .contains("xml:space")
        .then(|| xml::attributes_in(tag).find(|&(name, _)| name == "xml:space"));
    Node {
        name_key: key_of(name),
        role: role(name, tag),
        is_in_history: outer.is_in_history || (is_history(name) && !is_in_example),
        is_paragraph: matches!(
            name,
            "p" | "ab" | "l" | "line" | "head" | "s" | "w" | "u" | "expan"
        ),
        is_choice: matches!(name, "choice" | "subst" | "app" | "rdgGrp"),
        is_in_example,
        preserves_space: space
            .flatten()
            .map_or(outer.preserves_space, |(_, value)| value == "preserve"),
        ..Node::default()
    }
}

fn role(name: &str, tag: &str) -> ElementRole {
    match name {
        LINE_BREAK | PAGE_BREAK | "cb" | "gb" | "milestone" => {
            let is_within_word =
                xml::attributes_in(tag).any(|attribute| attribute == ("break", "no"));
            ElementRole::Break { parts_words: !is_within_word }
        }
        "note" | "fw" => ElementRole::Note,
        "title" | "author" | "editor" | "bibl" | "idno" | "publisher" | "authority"
        | "language" | "repository" | "label" | "stage" => ElementRole::Field,
        _ if is_division(name) || is_passage(name) => ElementRole::Block,
        "teiHeader" | "text" | "body" | "respStmt" | "resp" | "list" | "table" | "speaker"
        | "desc" | "summary" | "rubric" | "incipit" | "explicit" | "colophon" | "origin"
        | "provenance" | "support" | "layout" | "licence" | "addrLine" | "listBibl" => {
            ElementRole::Block
        }
        _ => ElementRole::Inline,
    }
}

pub(super) fn is_heading(name: &str) -> bool {
    name == "head"
}

/// What holds a whole document, or a whole half of one.
pub(super) fn is_frame(name: &str) -> bool {
    matches!(name, "TEI" | "TEI.2" | "teiCorpus" | "teiHeader" | "text" | "body")
}

pub(super) fn is_division(name: &str) -> bool {
    matches!(
        name.trim_end_matches(|c: char| c.is_ascii_digit()),
        "div" | "front" | "back" | "surface" | "msPart"
    )
}

/// The units of a text that an editor would count.
pub(super) fn is_passage(name: &str) -> bool {
    matches!(
        name,
        "p" | "ab"
            | "l"
            | "lg"
            | "line"
            | "sp"
            | "u"
            | "stage"
            | "head"
            | "item"
            | "row"
            | "cell"
            | "note"
            | "opener"
            | "closer"
            | "salute"
            | "signed"
            | "dateline"
            | "byline"
            | "postscript"
            | "trailer"
            | "entry"
            | "msItem"
            | "handNote"
            | "decoNote"
            | "person"
            | "place"
            | "bibl"
            | "biblStruct"
            | "change"
    )
}

pub(super) fn is_history(name: &str) -> bool {
    matches!(TeiName::of(name), TeiName::RevisionDesc | TeiName::ListChange | TeiName::Change)
}

pub(super) fn is_entry(version: &Version, node: Node) -> bool {
    let is_item_of_history = || {
        let list = version.node(node.parent);
        TeiName::of(version.local_name(version.node(list.parent))) == TeiName::RevisionDesc
    };
    match TeiName::of(version.local_name(node)) {
        _ if !node.is_in_history => false,
        TeiName::Change => true,
        TeiName::Item => is_item_of_history(),
        _ => false,
    }
}

/// The names of a history's elements are searched for by these. `change` and `listChange` end alike.
static CHANGE_ENDING: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("hange"));
static REVISION_DESC: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("revisionDesc"));

/// Places in `text` that may lie in the name of a history's tag. Every such name has one.
fn signs_of_history(text: &[u8]) -> impl Iterator<Item = usize> {
    let is_in_name = |&at: &usize| {
        let before = text.split_at(at).0;
        [&b"<c"[..], b"/c", b":c", b"listC"].iter().any(|start| before.ends_with(start))
    };
    CHANGE_ENDING.find_iter(text).filter(is_in_name).chain(REVISION_DESC.find_iter(text))
}

pub(super) fn first_sign_of_history(text: &[u8]) -> Option<usize> {
    signs_of_history(text).min()
}

/// Bytes of `text` outside which there is no history. It is found without reading the XML, and
/// so may be longer than need be.
pub fn history_span(text: &str) -> Range<usize> {
    let found: Vec<usize> = signs_of_history(text.as_bytes()).collect();
    let Some((&first, &last)) = found.iter().min().zip(found.iter().max()) else { return 0..0 };
    first..text.get(last..).and_then(|rest| rest.find('>')).map_or(text.len(), |end| last + end + 1)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aside {
    Note,
    /// A running head, a catchword or the like.
    PageHead,
    /// Words that are struck out in the source.
    Deletion,
}

/// The part of a document that something stands in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Zone {
    #[default]
    Text,
    Header,
    History,
}

pub(super) fn is_status(attribute: &str) -> bool {
    STATUSES.contains(&attribute)
}

/// Whether this attribute points from the text into the history.
pub(super) fn points_to_entry(attribute: &str) -> bool {
    attribute == CHANGE
}

pub(super) fn is_name(name: &str) -> bool {
    name == "name" || name.ends_with("Name")
}

impl Version {
    /// Whether `token` starts a reading that stands in place of the one before it, as a correction
    /// does after the error.
    pub fn starts_alternative(&self, token: Token) -> bool {
        let node = self.node(token.element);
        let parent = self.node(node.parent);
        token.kind == TokenKind::Start
            && node.words > 0
            && node.start > parent.start + 1
            && parent.holds_only_readings()
    }

    /// Whether the words on either side of this tag are apart, even with no space between them.
    pub fn parts_words(&self, token: Token) -> bool {
        let node = self.node(token.element);
        token.is_tag()
            && (node.parts_words() || node.role == ElementRole::Break { parts_words: true })
    }

    /// The name of the element of a tag, if that stands where the source has a blank or a sign.
    pub fn name_if_in_place_of_text(&self, tag: Token) -> Option<&str> {
        let node = self.node(tag.element);
        let is_break = matches!(node.role, ElementRole::Break { .. });
        (node.end == node.start + 1 && !is_break)
            .then(|| self.local_name(node))
            .filter(|&name| name != "anchor")
    }

    /// What the words in the element of a tag are, if they should not be read as a part of the text
    /// around them.
    pub fn aside(&self, tag: Token) -> Option<Aside> {
        let has_text = |node: &Node| node.words > 0 || node.own_text > 0;
        let node = Some(self.node(tag.element)).filter(|node| tag.is_tag() && has_text(node))?;
        match self.local_name(node) {
            "note" if node.is_within_text => Some(Aside::Note),
            "fw" if node.is_within_text => Some(Aside::PageHead),
            // In a `subst`, it is one of two readings.
            "del" if self.local_name(self.node(node.parent)) != "subst" => Some(Aside::Deletion),
            _ => None,
        }
    }

    /// Its `xml:id`, or in P4 its `id`.
    pub(super) fn id_of(&self, node: Node) -> Option<Cow<'_, str>> {
        let has_one = self.tag_of(node).contains("id");
        [XML_ID, P4_ID].into_iter().filter(|_| has_one).find_map(|id| self.attribute(node, id))
    }

    pub fn zone(&self, position: usize) -> Zone {
        const MOST_LEVELS: usize = 40;
        let token = self.token_near(position);
        let is_header =
            |element| TeiName::of(self.local_name(self.node(element))) == TeiName::TeiHeader;
        if self.is_in_history(token) {
            Zone::History
        } else if self.lineage(token.element).take(MOST_LEVELS).any(is_header) {
            Zone::Header
        } else {
            Zone::Text
        }
    }

    /// The positions of each element that has one of the `target_ids`, or whose `change` points to
    /// the entry with `entry_id`. An element within another of them is left out.
    pub fn linked_elements(
        &self,
        entry_id: Option<&str>,
        target_ids: &[&str],
    ) -> Vec<Range<usize>> {
        let is_linked = |node: Node| {
            let is_entry = |pointer: &str| pointer.rsplit('#').next() == entry_id;
            self.attributes(node).any(|(name, value)| match name {
                XML_ID | P4_ID => target_ids.contains(&&*value),
                CHANGE => text::words(&value).any(is_entry),
                _ => false,
            })
        };
        let mut found: Vec<Range<usize>> = Vec::new();
        for &node in self.nodes.iter().skip(1) {
            if found.last().is_none_or(|outer| outer.end <= node.start as usize) && is_linked(node)
            {
                found.push(node.tokens());
            }
        }
        found
    }
}
