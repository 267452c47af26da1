//! From a place in the text of one version to its tokens, and to the changes that touch it.

use std::ops::Range;
use std::sync::Arc;

use super::change::{DifferenceKind, Operation};
use super::phrase::Occurrence;
use super::version::{Node, Version};
use super::{Diff, ScriptStep, StepKind};
use crate::text::shared_start_and_end;

/// One of the two versions of a diff.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Age {
    Older,
    Newer,
}

impl Age {
    fn other(self) -> Self {
        if self == Self::Older { Self::Newer } else { Self::Older }
    }
}

impl ScriptStep {
    /// Its position in one version, and whether it is a token there or only the gap before that.
    pub(super) fn place_in(&self, age: Age) -> (usize, bool) {
        match age {
            Age::Older => {
                (self.old as usize, matches!(self.kind, StepKind::Kept | StepKind::Removed))
            }
            Age::Newer => {
                (self.new as usize, matches!(self.kind, StepKind::Kept | StepKind::Added))
            }
        }
    }
}

impl Version {
    /// The positions of the tokens that have a part of `occurrence`.
    pub fn tokens_of(&self, occurrence: &Occurrence) -> Range<usize> {
        let Range { start, end } = occurrence.range;
        let first = self.tokens.partition_point(|&token| self.written(token).end <= start);
        let after = self.tokens.partition_point(|&token| self.written(token).start < end);
        first..if occurrence.is_in_markup { after.min(first + 1) } else { after.max(first) }
    }

    /// The paragraph, line or field whose text in the file starts at `offset`, or that lies around it.
    fn unit_at(&self, offset: usize) -> Option<Node> {
        let is_before =
            |&token: &_| self.source.in_file(self.written(token)).is_none_or(|it| it.end <= offset);
        self.unit_of(self.tokens.partition_point(is_before))
    }
}

impl Diff {
    pub fn version(&self, age: Age) -> &Version {
        if age == Age::Older { &self.old } else { &self.new }
    }

    /// The positions of the changes by which only the version of this `age` has `occurrence`.
    pub fn changes_at(&self, age: Age, occurrence: &Occurrence) -> Vec<usize> {
        let tokens = self.version(age).tokens_of(occurrence);
        let touches = |step: &&ScriptStep| match step.place_in(age) {
            (position, true) => tokens.contains(&position),
            (gap, false) => tokens.start < gap && gap < tokens.end,
        };
        let changes = self.steps.iter().filter(touches).filter_map(|step| step.change);
        let mut changes = Vec::from_iter(changes.map(|index| index as usize));
        changes.dedup();
        changes.retain(|&index| {
            self.changes.get(index).is_some_and(|change| {
                let is_of_tag =
                    change.is_about_tags() || change.operation == Operation::AttributesChanged;
                change.kind() != DifferenceKind::Moved && (occurrence.is_in_markup || !is_of_tag)
            })
        });
        changes
    }

    /// The element of the other version that a `unit` of the version of this `age` corresponds to.
    /// That is the one with its start tag, unless most of its words stand elsewhere.
    fn counterpart_of(&self, unit: Node, age: Age) -> Option<Node> {
        let (own, other) = (self.version(age), self.version(age.other()));
        let kept = self.steps.iter().filter(|step| step.kind == StepKind::Kept);
        let kept = kept.map(|step| (step.place_in(age).0, step.place_in(age.other()).0));
        let kept = Vec::from_iter(kept.filter(|(here, _)| unit.tokens().contains(here)));
        let is_own_word = |&&(here, _): &&(usize, usize)| {
            own.token(here).is_word() && own.unit_of(here).is_some_and(|it| it.start == unit.start)
        };
        let words = Vec::from_iter(kept.iter().filter(is_own_word).map(|&(_, there)| there));
        let start_tag = kept.iter().find(|&&(here, _)| here == unit.start as usize);
        let with_start_tag = start_tag.map(|&(_, there)| other.node_at(there));
        match words.get(words.len() / 2) {
            Some(middle) if with_start_tag.is_none_or(|it| !it.tokens().contains(middle)) => {
                other.unit_of(*middle)
            }
            _ => with_start_tag,
        }
    }
}

/// What became of a paragraph, line or field in a version before or after its own.
pub struct Counterpart {
    /// The range of the passage in the other version. `None` if that version lacks it.
    pub range: Option<Range<usize>>,
    pub differs: bool,
}

/// Finds the unit at `range` of the version of this `age` in the other of the two `texts`.
pub fn counterpart(texts: [&Arc<String>; 2], age: Age, range: &Range<usize>) -> Counterpart {
    let [old, new] = texts.map(|text| text.as_bytes());
    let (own, other) = if age == Age::Older { (old, new) } else { (new, old) };
    let (same_start, same_end) = shared_start_and_end(own, other);
    if range.end <= same_start {
        return Counterpart { range: Some(range.clone()), differs: false };
    }
    if range.start + same_end >= own.len() {
        let start = range.start + other.len() - own.len();
        return Counterpart { range: Some(start..start + range.len()), differs: false };
    }
    counterpart_by_tokens(texts, age, range.start)
}

fn counterpart_by_tokens(texts: [&Arc<String>; 2], age: Age, offset: usize) -> Counterpart {
    let [old, new] = texts.map(|text| Arc::new(Version::of(Arc::clone(text))));
    let diff = Diff::between(old, new);
    let (own, other) = (diff.version(age), diff.version(age.other()));
    match own.unit_at(offset).and_then(|unit| Some((unit, diff.counterpart_of(unit, age)?))) {
        Some((unit, found)) => Counterpart {
            range: other.range_in_file(found),
            differs: own.signature(unit.tokens()) != other.signature(found.tokens()),
        },
        None => Counterpart { range: None, differs: true },
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use proptest::prelude::*;

    use super::{Age, counterpart, counterpart_by_tokens};
    use crate::testing::seeded;

    /// The text of the counterpart in `old` of the element that `new` has at `start_tag`, if it differs.
    fn earlier_wording(old: &str, new: &str, start_tag: &str) -> Option<String> {
        let texts = [old, new].map(|body| Arc::new(format!("<origin>{body}</origin>")));
        let found = counterpart_by_tokens(texts.each_ref(), Age::Newer, texts[1].find(start_tag)?);
        found.differs.then(|| texts[0].get(found.range.unwrap()).unwrap().to_owned())
    }

    #[test]
    fn a_field_stays_itself_when_an_element_goes_from_round_its_words() {
        let old = "<desc n='1'>\n<label>Not otherwise known</label>\n</desc>";
        let new = "<desc n='1'>Not otherwise known</desc>";
        assert_eq!(earlier_wording(old, new, "<desc").unwrap(), old);
    }

    #[test]
    fn another_prefix_or_layout_is_no_other_wording() {
        let old = "<t:p>Rain  <t:hi>fell</t:hi>\n</t:p>";
        assert_eq!(earlier_wording(old, "<p>Rain <hi>fell</hi></p>", "<p>"), None);
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn a_paragraph_far_from_the_edit_is_found_as_it_is_by_tokens(edited in 0..12_usize, followed in 0..12_usize) {
            let paragraph = |n: usize| format!("<p>Here stands paragraph number{n} with word{n} in it.</p>\n");
            let old = format!("<body>\n{}</body>", String::from_iter((0..12).map(paragraph)));
            let new = old.replace(&format!("word{edited} "), "several other words ");
            let start = old.find(&paragraph(followed)).unwrap();
            let range = start..start + paragraph(followed).trim_end().len();
            let texts = [&Arc::new(old), &Arc::new(new)];
            let (short, long) = (counterpart(texts, Age::Older, &range), counterpart_by_tokens(texts, Age::Older, start));
            prop_assert_eq!((short.range, short.differs), (long.range, long.differs));
            prop_assert_eq!(long.differs, edited == followed);
        }
    }
}
