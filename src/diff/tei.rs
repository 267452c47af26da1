//! All that a diff knows of TEI: which elements part words, what a history is, and how a place is
//! cited.

use foldhash::HashMap;

use super::version::{ElementRole, Landmarks, Node, TokenKind, Version};
use crate::tei::TeiName;
use crate::tei::attribute::{CHANGE, P4_ID, TYPE, XML_ID};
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

/// Whether this attribute points from the text into the history.
pub(super) fn points_to_entry(attribute: &str) -> bool {
    attribute == CHANGE
}

pub(super) fn is_name(name: &str) -> bool {
    name == "name" || name.ends_with("Name")
}

impl Version {
    /// The place of the token at `position`, such as `letter 3 › p 2`.
    pub fn cite(&self, position: usize) -> String {
        const MOST_LEVELS: usize = 40;
        const MOST_PARTS: usize = 3;
        let lineage: Vec<u32> =
            self.lineage(self.token(position).element).take(MOST_LEVELS).collect();
        let is_in =
            |name: &str| lineage.iter().any(|&outer| self.local_name(self.node(outer)) == name);
        let is_in_header = is_in(TeiName::TeiHeader.spelling());
        let mut parts = Vec::new();
        for &element in &lineage {
            let is_innermost = parts.is_empty();
            parts.extend(self.label(element, is_innermost));
        }
        parts.truncate(MOST_PARTS);
        parts.extend(is_in_header.then(|| "header".to_owned()));
        parts.reverse();
        if !is_in_header {
            self.add_breaks(&mut parts, position, &lineage);
        }
        match (parts.is_empty(), lineage.is_empty()) {
            (false, _) => parts.join(" › "),
            (true, true) => "outside the root".to_owned(),
            (true, false) => self.local_name(self.node_at(position)).to_owned(),
        }
    }

    /// The positions of each element that has one of the `target_ids`, or whose `change` points to
    /// the entry with `entry_id`. An element within another of them is left out.
    pub fn linked_elements(
        &self,
        entry_id: Option<&str>,
        target_ids: &[&str],
    ) -> Vec<std::ops::Range<usize>> {
        let is_linked = |node: Node| {
            let is_entry = |pointer: &str| pointer.rsplit('#').next() == entry_id;
            self.attributes(node).any(|(name, value)| match name {
                XML_ID | P4_ID => target_ids.contains(&&*value),
                CHANGE => text::words(&value).any(is_entry),
                _ => false,
            })
        };
        let mut found: Vec<std::ops::Range<usize>> = Vec::new();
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
        let is_frame =
            matches!(name, "TEI" | "TEI.2" | "teiCorpus" | "teiHeader" | "text" | "body");
        let ordinal = self.landmarks().ordinals.get(element as usize).copied().unwrap_or(0);
        let is_unit = is_division(name) || is_passage(name);
        let is_field = !node.is_within_text && !matches!(node.role, ElementRole::Break { .. });
        if (is_frame && ordinal == 0) || !(is_unit || is_field || is_frame) {
            return None;
        }
        let kind = || ["subtype", TYPE].into_iter().find_map(|kind| self.attribute(node, kind));
        let kind = kind().filter(|_| is_division(name));
        let noun = kind.as_deref().unwrap_or(if name == "l" { "line" } else { name });
        let id = || [XML_ID, P4_ID].into_iter().find_map(|id| self.attribute(node, id));
        let label = if let Some(number) = self.attribute(node, "n") {
            format!("{noun} {number}")
        } else if let Some(heading) = self.heading(node) {
            format!("“{}”", text::fit(&heading, 32))
        } else if let Some(id) = id().filter(|id| id.len() <= 24) {
            format!("{noun} #{id}")
        } else if ordinal > 0 && kind.is_none() {
            format!("{noun} {ordinal}")
        } else if is_innermost
            || kind.is_some()
            || is_passage(name)
            || matches!(name, "front" | "back" | "revisionDesc")
        {
            noun.to_owned()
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

    /// Adds the last page break, and the last line break if it lies in the same division.
    fn add_breaks(&self, parts: &mut Vec<String>, position: usize, lineage: &[u32]) {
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
        let line = last(lines).filter(is_near);
        // In a division that counts its lines, a page break elsewhere says nothing.
        let has_lines_elsewhere = line.is_none() && last(lines).is_some();
        let page = last(pages).filter(|page| is_near(page) || !has_lines_elsewhere);
        for (noun, node) in [("page", page), ("line", line)] {
            parts.extend(node.and_then(|node| {
                Some(format!("{noun} {}", text::fit(&self.attribute(node, "n")?, 24)))
            }));
        }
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
