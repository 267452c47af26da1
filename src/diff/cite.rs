//! How an editor would cite a place. Two places get two names.

use std::borrow::Cow;

use foldhash::HashMap;

use super::tei::{LINE_BREAK, NUMBER, PAGE_BREAK, is_division, is_frame, is_heading, is_passage};
use super::version::{ElementRole, Landmarks, Node, TokenKind, Version};
use crate::tei::TeiName;
use crate::tei::attribute::TYPE;
use crate::text;

/// No element is looked at that lies further out than this.
const MOST_LEVELS: usize = 40;

/// A citation has more parts than this only if it would else fit two places.
const USUAL_PARTS: usize = 3;

/// One part of a citation.
struct Label {
    text: String,
    /// It tells its element from a sibling, so it cannot be left out.
    is_needed: bool,
}

impl Version {
    /// The place of the token at `position`, such as `letter 3 › p 2`.
    pub fn cite(&self, position: usize) -> String {
        let lineage: Vec<u32> =
            self.lineage(self.token_near(position).element).take(MOST_LEVELS).collect();
        let (mut parts, mut innermost) = (Vec::new(), None);
        let mut is_found_by_id = false;
        for &element in &lineage {
            let Some(Label { text, is_needed }) = self.label(element, parts.is_empty()) else {
                continue;
            };
            innermost = innermost.or(Some(self.node(element)));
            if parts.len() < USUAL_PARTS || (is_needed && !is_found_by_id) {
                is_found_by_id |= text.contains(" #");
                parts.push(text);
            }
        }
        if let Some(only) = innermost.filter(|_| parts.len() == 1) {
            parts.extend(self.explaining_parent(only, &lineage).map(str::to_owned));
        }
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
        let id = self.id_of(node)?;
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

    /// What an element is cited as; `None` if it is of no help in finding a place.
    fn label(&self, element: u32, is_innermost: bool) -> Option<Label> {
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
        let label = if let Some(number) = self.number_of(element) {
            format!("{noun} {number}")
        } else if let Some(heading) = self.heading(node) {
            format!("“{}”", text::fit(&heading, 32))
        } else if let Some(label) = self.id_label(node).filter(|_| is_worth_an_id) {
            label
        } else if ordinal > 0 {
            format!("{noun} {ordinal}")
        } else if is_innermost || is_known_by_name {
            noun.into_owned()
        } else {
            return None;
        };
        Some(Label { text: text::fit(&label, 48), is_needed: ordinal > 0 || has_type })
    }

    /// Its `@n`, or for a line without one, the number that it has by counting.
    fn number_of(&self, element: u32) -> Option<String> {
        let Landmarks { counted_lines, repeats, .. } = self.landmarks();
        Some(match (self.attribute(self.node(element), NUMBER), repeats.get(&element)) {
            (Some(number), Some(repeat)) => format!("{number} ({repeat})"),
            (Some(number), None) => number.into_owned(),
            (None, _) => counted_lines.get(&element)?.to_string(),
        })
    }

    /// The text of the `head` that a division opens with.
    fn heading(&self, division: Node) -> Option<String> {
        let opening = self.range(division.tokens()).skip(1).take(8);
        let mut children = opening
            .filter(|token| token.kind == TokenKind::Start)
            .map(|token| self.node(token.element));
        let head = children.find(|&child| {
            is_heading(self.local_name(child)) && self.node(child.parent).start == division.start
        })?;
        Some(self.plain_text(self.range(head.tokens()).take(40)))
            .filter(|heading| !heading.is_empty())
    }

    /// The last page break, and the last line break if it lies in the same division.
    fn breaks_before(&self, position: usize, lineage: &[u32]) -> Vec<String> {
        let last = |breaks: &[u32]| {
            let passed = breaks.partition_point(|&each| self.node(each).start as usize <= position);
            breaks.get(passed.checked_sub(1)?).copied()
        };
        let mut around = lineage.iter().map(|&outer| self.node(outer));
        let division = around.find(|&outer| is_division(self.local_name(outer)));
        let is_near =
            |&each: &u32| division.is_none_or(|division| division.start < self.node(each).start);
        let is_own = |&each: &u32| !self.is_quoted(self.node(each), position);
        let Landmarks { pages, lines, .. } = self.landmarks();
        let line = last(lines).filter(is_near).filter(is_own);
        // In a division that counts its lines, a page break elsewhere says nothing.
        let has_lines_elsewhere = line.is_none() && last(lines).is_some();
        let page = last(pages).filter(|page| is_near(page) || !has_lines_elsewhere).filter(is_own);
        // A line of verse may have been cited already.
        let line_noun = if self.has_name(lineage, "l") { "lb" } else { "line" };
        let label = |(noun, element): (&str, Option<u32>)| {
            let own = self.attribute(self.node(element?), NUMBER).map(Cow::into_owned);
            Some(format!("{noun} {}", text::fit(&own.or_else(|| self.number_of(element?))?, 24)))
        };
        [("page", page), (line_noun, line)].into_iter().filter_map(label).collect()
    }

    /// Whether a break stands in a note, or in an entry of an apparatus, that ends before `position`.
    fn is_quoted(&self, milestone: Node, position: usize) -> bool {
        const NEAR_LEVELS: usize = 6;
        let around = self.lineage(milestone.parent).take(NEAR_LEVELS).map(|each| self.node(each));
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
            self.count_siblings(&mut landmarks);
            self.count_lines(&mut landmarks);
            landmarks
        })
    }

    /// Divisions of two types are not counted together, since their types tell them apart.
    fn count_siblings(&self, landmarks: &mut Landmarks) {
        let (mut siblings, mut numbered) =
            (HashMap::<_, u32>::default(), HashMap::<_, u32>::default());
        let kinds: Vec<_> = self.nodes.iter().map(|&node| (node.parent, self.noun(node))).collect();
        for ((&node, kind), element) in self.nodes.iter().zip(&kinds).zip(0..) {
            landmarks
                .ordinals
                .push(*siblings.entry(kind).and_modify(|count| *count += 1).or_insert(1));
            if let Some(number) = self.attribute(node, NUMBER) {
                let count =
                    *numbered.entry((kind, number)).and_modify(|count| *count += 1).or_insert(1);
                landmarks.repeats.extend((count > 1).then_some((element, count)));
            }
        }
        for (kind, ordinal) in kinds.iter().zip(&mut landmarks.ordinals) {
            if siblings.get(kind) == Some(&1) {
                *ordinal = 0;
            }
        }
    }

    /// A line is counted on from the last one with a number. For a line of verse that is a sibling,
    /// and for a line break it lies in the same division.
    fn count_lines(&self, landmarks: &mut Landmarks) {
        let mut last_numbers = HashMap::<(&str, u32), u32>::default();
        for (&node, element) in self.nodes.iter().zip(0..).skip(1) {
            let name = self.local_name(node);
            if !matches!(name, "l" | LINE_BREAK | PAGE_BREAK) {
                continue;
            }
            let own = self.attribute(node, NUMBER);
            let scope = match name {
                "l" => node.parent,
                _ => self
                    .lineage(node.parent)
                    .take(MOST_LEVELS)
                    .find(|&outer| is_division(self.local_name(self.node(outer))))
                    .unwrap_or(0),
            };
            let before = last_numbers.remove(&(name, scope)).filter(|_| name != PAGE_BREAK);
            let counted = before.and_then(|before| before.checked_add(1)).filter(|_| own.is_none());
            last_numbers.extend(
                own.as_ref()
                    .map_or(counted, |own| own.parse().ok())
                    .map(|number| ((name, scope), number)),
            );
            landmarks.counted_lines.extend(counted.map(|number| (element, number)));
            match name {
                PAGE_BREAK if own.is_some() => landmarks.pages.push(element),
                LINE_BREAK if own.is_some() || counted.is_some() => landmarks.lines.push(element),
                _ => {}
            }
        }
    }
}
