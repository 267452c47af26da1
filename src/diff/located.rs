//! From a place in the text of one version to its tokens, and to the changes that touch it.

use std::ops::Range;
use std::sync::Arc;

use super::change::{DifferenceKind, Operation};
use super::phrase::Occurrence;
use super::version::{Node, Version};
use super::{Diff, ScriptStep, StepKind};
use crate::text::{shared_end, shared_start};

/// One of the two versions of a diff.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Age {
    Older,
    Newer,
}

impl ScriptStep {
    /// Its position in one version, and whether it is a token there or only the gap before that.
    fn place_in(&self, age: Age) -> (usize, bool) {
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
}

/// What became of a paragraph, line or field in a version before or after its own.
pub struct Counterpart {
    /// Its range in the text of that version. `None` if it is not there.
    pub range: Option<Range<usize>>,
    pub differs: bool,
}

/// Finds the unit at `range` of the version of this `age` in the other of the two `texts`.
pub fn counterpart(texts: [&Arc<String>; 2], age: Age, range: &Range<usize>) -> Counterpart {
    let [own, other] =
        if age == Age::Older { texts } else { [texts[1], texts[0]] }.map(|it| it.as_bytes());
    let start = shared_start(own, other);
    if range.end <= start {
        return Counterpart { range: Some(range.clone()), differs: false };
    }
    if range.start + shared_end(own.split_at(start).1, other.split_at(start).1) >= own.len() {
        let start = range.start + other.len() - own.len();
        return Counterpart { range: Some(start..start + range.len()), differs: false };
    }
    counterpart_by_tokens(texts, age, range.start)
}

fn counterpart_by_tokens(texts: [&Arc<String>; 2], age: Age, offset: usize) -> Counterpart {
    let [old, new] = texts.map(|text| Arc::new(Version::of(Arc::clone(text))));
    let (diff, other_age) =
        (Diff::between(old, new), if age == Age::Older { Age::Newer } else { Age::Older });
    let (own, other) = (diff.version(age), diff.version(other_age));
    let Some(unit) = own.unit_at(offset) else { return Counterpart { range: None, differs: true } };
    let kept = diff.steps.iter().filter(|step| step.kind == StepKind::Kept);
    let kept = Vec::from_iter(kept.filter(|step| unit.tokens().contains(&step.place_in(age).0)));
    // It is where most of its words are. One with no words is known by its start tag.
    let words = Vec::from_iter(kept.iter().filter(|step| {
        let position = step.place_in(age).0;
        own.token(position).is_word()
            && own.unit_of(position).is_some_and(|it| it.start == unit.start)
    }));
    let known_by = words
        .get(words.len() / 2)
        .copied()
        .or(kept.first().filter(|first| first.place_in(age).0 == unit.start as usize));
    let Some(found) = known_by.and_then(|step| other.unit_of(step.place_in(other_age).0)) else {
        return Counterpart { range: None, differs: true };
    };
    let is_same = kept.len() == unit.tokens().len()
        && kept.len() == found.tokens().len()
        && kept.iter().all(|step| step.change.is_none());
    Counterpart {
        range: other.range_in_file(found),
        differs: !is_same && own.xml(unit.tokens()) != other.xml(found.tokens()),
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use proptest::prelude::*;

    use super::{Age, counterpart, counterpart_by_tokens};
    use crate::testing::seeded;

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
