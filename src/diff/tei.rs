//! All that a diff knows of TEI: which elements part words, what a history is, and how a place is
//! cited.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::LazyLock;

use foldhash::HashMap;
use memchr::memmem::Finder;

use super::version::{ElementRole, Landmarks, Node, Token, TokenKind, Version};
use crate::tei::TeiName;
use crate::tei::attribute::{CHANGE, P4_ID, STATUSES, TYPE, XML_ID};
use crate::text;
use crate::xml;

/// What stands in these is running text, even if each word of it is tagged.
pub(super) const PARAGRAPHS: [&str; 5] = ["p", "ab", "l", "line", "head"];

pub(super) fn role(name: &str, tag: &str) -> ElementRole {
    match name {
        "lb" | "pb" | "cb" | "gb" | "milestone" => {
            let is_within_word =
                xml::attributes_in(tag).any(|attribute| attribute == ("break", "no"));
            ElementRole::Break { parts_words: !is_within_word }
        }
        _ if is_division(name) || is_passage(name) => ElementRole::Block,
        "teiHeader" | "text" | "body" | "title" | "author" | "editor" | "respStmt" | "resp"
        | "list" | "table" | "speaker" | "label" | "desc" | "fw" | "idno" | "summary"
        | "rubric" | "incipit" | "explicit" | "colophon" | "origin" | "provenance" | "support"
        | "layout" | "publisher" | "authority" | "licence" | "language" | "repository"
        | "addrLine" | "listBibl" => ElementRole::Block,
        _ => ElementRole::Inline,
    }
}

/// What holds a whole document, or a whole half of one.
fn is_frame(name: &str) -> bool {
    matches!(name, "TEI" | "TEI.2" | "teiCorpus" | "teiHeader" | "text" | "body")
}

fn is_division(name: &str) -> bool {
    matches!(
        name.trim_end_matches(|c: char| c.is_ascii_digit()),
        "div" | "front" | "back" | "surface" | "msPart"
    )
}

/// The units of a text that an editor would count.
fn is_passage(name: &str) -> bool {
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
            && parent.own_text == 0
            && matches!(self.local_name(parent), "choice" | "subst" | "app")
    }

    /// What the words in the element of a tag are, if they should not be read as a part of the text
    /// around them.
    pub fn aside(&self, tag: Token) -> Option<Aside> {
        let node = Some(self.node(tag.element)).filter(|node| tag.is_tag() && node.words > 0)?;
        match self.local_name(node) {
            "note" if node.is_within_text => Some(Aside::Note),
            // In a `subst`, it is one of two readings.
            "del" if self.local_name(self.node(node.parent)) != "subst" => Some(Aside::Deletion),
            _ => None,
        }
    }

    pub fn zone(&self, position: usize) -> Zone {
        const MOST_LEVELS: usize = 40;
        let token = self.token(position);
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

    /// The place of the token at `position`, such as `letter 3 › p 2`.
    pub fn cite(&self, position: usize) -> String {
        const MOST_LEVELS: usize = 40;
        const MOST_PARTS: usize = 3;
        let lineage: Vec<u32> =
            self.lineage(self.token(position).element).take(MOST_LEVELS).collect();
        let mut parts = Vec::new();
        let mut innermost = None;
        for &element in &lineage {
            if let Some(label) = self.label(element, parts.is_empty()) {
                innermost = innermost.or(Some(self.node(element)));
                parts.push(label);
            }
        }
        if let Some(only) = innermost.filter(|_| parts.len() == 1) {
            parts.extend(self.explaining_parent(only, &lineage).map(str::to_owned));
        }
        parts.truncate(MOST_PARTS);
        parts.reverse();
        if self.has_name(&lineage, TeiName::TeiHeader.spelling()) {
            parts.insert(0, "header".to_owned());
        } else {
            parts.extend(self.breaks_before(position, &lineage));
        }
        match lineage.first() {
            _ if !parts.is_empty() => parts.join(" › "),
            Some(&own) => self
                .id_label(self.node(own))
                .unwrap_or_else(|| self.local_name(self.node(own)).to_owned()),
            None => "outside the root".to_owned(),
        }
    }

    fn has_name(&self, elements: &[u32], name: &str) -> bool {
        elements.iter().any(|&element| self.local_name(self.node(element)) == name)
    }

    /// A `date`, or a `p` in the header, says little without the name of what it stands in.
    fn explaining_parent(&self, node: Node, lineage: &[u32]) -> Option<&str> {
        let (name, parent) = (self.local_name(node), self.local_name(self.node(node.parent)));
        let is_vague = match name {
            "p" | "ab" | "note" => self.has_name(lineage, TeiName::TeiHeader.spelling()),
            _ => !is_division(name) && !is_passage(name),
        };
        (is_vague && node.parent > 0 && !is_frame(parent)).then_some(parent)
    }

    /// The name and the id of an element, if that is short enough to read.
    fn id_label(&self, node: Node) -> Option<String> {
        let id = [XML_ID, P4_ID].into_iter().find_map(|id| self.attribute(node, id))?;
        (id.len() <= 24).then(|| format!("{} #{id}", self.noun(node)))
    }

    /// What an editor calls an element: `letter` for a `div` of that type.
    fn noun(&self, node: Node) -> Cow<'_, str> {
        let name = self.local_name(node);
        let kind = || ["subtype", TYPE].into_iter().find_map(|kind| self.attribute(node, kind));
        match name {
            "l" => "line".into(),
            _ if is_division(name) => kind().unwrap_or(name.into()),
            _ => name.into(),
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

    /// What an element is cited as; `None` if it is of no help in finding a place.
    fn label(&self, element: u32, is_innermost: bool) -> Option<String> {
        let node = self.node(element);
        let name = self.local_name(node);
        let ordinal = self.landmarks().ordinals.get(element as usize).copied().unwrap_or(0);
        let is_unit = is_division(name) || is_passage(name);
        let is_field = !node.is_within_text && !matches!(node.role, ElementRole::Break { .. });
        let is_citable = if is_frame(name) { ordinal > 0 } else { is_unit || is_field };
        if !is_citable {
            return None;
        }
        let noun = self.noun(node);
        let has_type = is_division(name) && noun != name;
        let is_known_by_name =
            has_type || is_passage(name) || matches!(name, "front" | "back" | "revisionDesc");
        // Some editions give every element an id, and a row of those is no help.
        let is_worth_an_id = is_innermost || is_unit || ordinal > 0;
        let label = if let Some(number) = self.attribute(node, "n") {
            format!("{noun} {number}")
        } else if let Some(heading) = self.heading(node) {
            format!("“{}”", text::fit(&heading, 32))
        } else if let Some(label) = self.id_label(node).filter(|_| is_worth_an_id) {
            label
        } else if ordinal > 0 && !has_type {
            format!("{noun} {ordinal}")
        } else if is_innermost || is_known_by_name {
            noun.into_owned()
        } else {
            return None;
        };
        Some(text::fit(&label, 48))
    }

    /// The text of the `head` that a division opens with.
    fn heading(&self, division: Node) -> Option<String> {
        let opening = self.range(division.tokens()).skip(1).take(8);
        let mut children = opening
            .filter(|token| token.kind == TokenKind::Start)
            .map(|token| self.node(token.element));
        let head = children.find(|&child| {
            self.local_name(child) == "head" && self.node(child.parent).start == division.start
        })?;
        Some(self.plain_text(self.range(head.tokens()).take(40)))
            .filter(|heading| !heading.is_empty())
    }

    /// The last page break, and the last line break if it lies in the same division.
    fn breaks_before(&self, position: usize, lineage: &[u32]) -> Vec<String> {
        let last = |breaks: &[Node]| {
            let passed = breaks.partition_point(|each| each.start as usize <= position);
            breaks.get(passed.checked_sub(1)?).copied()
        };
        let division = lineage
            .iter()
            .map(|&outer| self.node(outer))
            .find(|&outer| is_division(self.local_name(outer)));
        let is_near = |each: &Node| division.is_none_or(|division| division.start < each.start);
        let Landmarks { pages, lines, .. } = self.landmarks();
        let line = last(lines).filter(|line| is_near(line) && !self.is_quoted(*line, position));
        // In a division that counts its lines, a page break elsewhere says nothing.
        let has_lines_elsewhere = line.is_none() && last(lines).is_some();
        let page = last(pages).filter(|page| is_near(page) || !has_lines_elsewhere);
        let page = page.filter(|page| !self.is_quoted(*page, position));
        // A line of verse may have been cited already.
        let line_noun = if self.has_name(lineage, "l") { "lb" } else { "line" };
        let label = |(noun, node): (&str, Option<Node>)| {
            Some(format!("{noun} {}", text::fit(&self.attribute(node?, "n")?, 24)))
        };
        [("page", page), (line_noun, line)].into_iter().filter_map(label).collect()
    }

    /// Whether a break stands in a note, or in an entry of an apparatus, that ends before `position`.
    fn is_quoted(&self, milestone: Node, position: usize) -> bool {
        const MOST_LEVELS: usize = 6;
        let around = self.lineage(milestone.parent).take(MOST_LEVELS).map(|each| self.node(each));
        around.filter(|outer| (outer.end as usize) < position).any(|outer| {
            match self.local_name(outer) {
                "app" => !outer.is_within_text,
                name => name == "note",
            }
        })
    }

    fn landmarks(&self) -> &Landmarks {
        self.landmarks.get_or_init(|| {
            let mut landmarks = Landmarks::default();
            let mut siblings = HashMap::<(u32, u64), u32>::default();
            for &node in &self.nodes {
                let count = siblings.entry((node.parent, node.name_key)).or_default();
                *count += 1;
                landmarks.ordinals.push(*count);
                if matches!(node.role, ElementRole::Break { .. })
                    && self.attribute(node, "n").is_some()
                {
                    match self.local_name(node) {
                        "pb" => landmarks.pages.push(node),
                        "lb" => landmarks.lines.push(node),
                        _ => {}
                    }
                }
            }
            for (node, ordinal) in self.nodes.iter().zip(&mut landmarks.ordinals) {
                if siblings.get(&(node.parent, node.name_key)) == Some(&1) {
                    *ordinal = 0;
                }
            }
            landmarks
        })
    }
}
