//! All the changes of a file in one line.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use super::change::Deed;
use super::version::TokenKind;
use super::{Diff, Difference, DifferenceKind, Fate, tei};
use crate::text::{Text, count, thousands};

/// For each deed, the elements with this many names are named, and the rest are counted together.
const NAMES_GIVEN: usize = 2;

#[derive(Clone, Debug, Default)]
pub struct Summary {
    words: usize,
    punctuation_marks: usize,
    spaces: usize,
    attributes: usize,
    comments: usize,
    elements: BTreeMap<Deed, BTreeMap<Text, usize>>,
    /// By what was done to them: added, removed, moved, or else reworded.
    entries: BTreeMap<Deed, usize>,
    /// The history changed outside its entries, as in its status.
    has_other_history_change: bool,
}

impl Summary {
    pub fn of(diff: &Diff, is_wanted: impl Fn(DifferenceKind) -> bool) -> Self {
        let mut summary = Self::default();
        let mut altered_entries = BTreeSet::new();
        for (change, number) in
            diff.changes.iter().zip(0..).filter(|(change, _)| is_wanted(change.kind()))
        {
            match change.deed {
                _ if change.is_in_history => {
                    summary.add_to_history(diff, change, &mut altered_entries)
                }
                Deed::Reworded => summary.add_text(diff, change, number),
                Deed::Respaced => {
                    let [old, new] =
                        [&change.old, &change.new].map(|text| text.matches(' ').count());
                    summary.spaces += old.abs_diff(new).max(1);
                }
                Deed::AttributesChanged => {
                    let both = [&change.old, &change.new].map(|tag| crate::xml::attributes_in(tag));
                    summary.attributes += both
                        .into_iter()
                        .flatten()
                        .map(|(name, _)| name)
                        .collect::<BTreeSet<_>>()
                        .len();
                }
                Deed::Commented => summary.comments += 1,
                deed => {
                    *summary
                        .elements
                        .entry(deed)
                        .or_default()
                        .entry(change.element.clone())
                        .or_default() += 1
                }
            }
        }
        summary
    }

    fn add_text(&mut self, diff: &Diff, change: &Difference, number: u32) {
        let own = diff
            .steps
            .get(change.steps.clone())
            .unwrap_or_default()
            .iter()
            .filter(|step| step.change == Some(number));
        let most = |kind: TokenKind| {
            let of_kind = own.clone().filter(|step| diff.token(step).1.kind == kind);
            let removed = of_kind.clone().filter(|step| step.fate == Fate::Removed).count();
            removed.max(of_kind.count() - removed)
        };
        match most(TokenKind::Word) {
            0 => self.punctuation_marks += most(TokenKind::Punctuation),
            words => self.words += words,
        }
    }

    fn add_to_history(&mut self, diff: &Diff, change: &Difference, altered: &mut BTreeSet<u32>) {
        let steps = diff.steps.get(change.steps.clone()).unwrap_or_default();
        let starts =
            steps.iter().filter(|step| step.fate != Fate::MovedHere).map(|step| diff.token(step));
        let entries = starts.filter(|&(version, token)| {
            token.kind == TokenKind::Start && tei::is_entry(version, version.node(token.element))
        });
        let around = diff.new.lineage(diff.new.token(change.position).element);
        let entry = around.take(16).find(|&outer| tei::is_entry(&diff.new, diff.new.node(outer)));
        let mut add = |deed, entries| *self.entries.entry(deed).or_default() += entries;
        match (change.deed, entries.count(), entry) {
            (deed @ (Deed::Added | Deed::Removed | Deed::Moved), entries @ 1.., _) => {
                add(deed, entries)
            }
            (Deed::Commented, ..) => self.comments += 1,
            (_, _, Some(entry)) => add(Deed::Reworded, altered.insert(entry).into()),
            (_, _, None) => self.has_other_history_change = true,
        }
    }

    /// What was done to the text and its markup, leaving out the history.
    pub fn without_history(&self) -> Self {
        Self { entries: BTreeMap::new(), has_other_history_change: false, ..self.clone() }
    }

    pub fn has_new_entry(&self) -> bool {
        self.entries.contains_key(&Deed::Added)
    }

    pub fn is_empty(&self) -> bool {
        self.parts().is_empty()
    }

    fn parts(&self) -> Vec<String> {
        let changed = |number: usize, noun: &str| {
            (number > 0).then(|| format!("{} changed", count(number, noun)))
        };
        let mut parts = Vec::new();
        parts.extend(changed(self.words, "word"));
        parts.extend(changed(self.punctuation_marks, "punctuation mark"));
        parts.extend(changed(self.spaces, "space"));
        for (&deed, by_name) in &self.elements {
            let mut by_name = Vec::from_iter(by_name);
            by_name.sort_by_key(|&(_, number)| Reverse(number));
            let named = if by_name.len() > NAMES_GIVEN + 1 { NAMES_GIVEN } else { by_name.len() };
            let (named, others) = by_name.split_at(named);
            parts.extend(
                named
                    .iter()
                    .map(|&(name, &number)| format!("{} {name} {}", thousands(number), verb(deed))),
            );
            if let others @ 1.. = others.iter().map(|&(_, number)| number).sum() {
                parts.push(format!("{} {}", count(others, "other element"), verb(deed)));
            }
        }
        parts.extend(changed(self.attributes, "attribute"));
        parts.extend(changed(self.comments, "comment"));
        parts.extend(
            self.entries
                .iter()
                .rev()
                .map(|(&deed, &number)| format!("{} {}", count(number, "entry"), verb(deed))),
        );
        parts.extend(
            self.has_other_history_change.then(|| "the history's markup changed".to_owned()),
        );
        parts
    }
}

fn verb(deed: Deed) -> &'static str {
    match deed {
        Deed::Tagged => "tagged",
        Deed::Untagged => "untagged",
        Deed::Renamed => "retagged",
        Deed::Resized => "given other bounds",
        Deed::Split => "split",
        Deed::Joined => "joined",
        Deed::Added => "added",
        Deed::Removed => "removed",
        Deed::Moved => "moved",
        Deed::Reworded | Deed::Respaced | Deed::AttributesChanged | Deed::Commented => "changed",
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.parts().as_slice() {
            [] => f.write_str("layout only"),
            parts => f.write_str(&parts.join(", ")),
        }
    }
}
