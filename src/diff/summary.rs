//! All the changes of a file in one line.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use super::change::{Commenting, Operation};
use super::version::{Token, TokenKind, Version};
use super::{Diff, Difference, StepKind, tei};
use crate::text::{Text, count, thousands};

/// Where more kinds of element than this had the same done to them, they are counted together.
const NAMES_GIVEN: usize = 3;

#[derive(Clone, Debug, Default)]
pub struct Summary {
    words: usize,
    punctuation_marks: usize,
    spaces: usize,
    attributes: usize,
    commented: BTreeMap<Commenting, usize>,
    /// Nothing differs but white space, where `xml:space` says to preserve it.
    has_only_preserved_space: bool,
    /// By what was done to them: added, removed, or else reworded.
    comments: BTreeMap<Operation, usize>,
    elements: BTreeMap<Operation, BTreeMap<Text, usize>>,
    /// By what was done to them: added, removed, moved, or else reworded.
    entries: BTreeMap<Operation, usize>,
    has_new_status: bool,
    /// The history changed in some other way outside its entries.
    has_other_history_change: bool,
}

impl Summary {
    pub fn of(diff: &Diff, is_wanted: impl Fn(&Difference) -> bool) -> Self {
        let mut summary = Self::default();
        let mut altered_entries = BTreeSet::new();
        let changes = diff.changes.iter().zip(TextCounts::of_each_change(diff));
        for (change, counts) in changes.filter(|(change, _)| is_wanted(change)) {
            match change.operation {
                _ if change.is_in_history => {
                    summary.add_to_history(diff, change, &mut altered_entries)
                }
                _ if change.commenting.is_some() => summary.add_commenting(change),
                Operation::Reworded => summary.add_text(counts),
                Operation::Respaced => {
                    let [old, new] =
                        [&change.old, &change.new].map(|text| text.matches(' ').count());
                    summary.spaces += old.abs_diff(new).max(1);
                }
                Operation::AttributesChanged => {
                    summary.attributes += change.attribute_names().len()
                }
                Operation::Commented => summary.add_comment(change),
                operation => {
                    let by_name = summary.elements.entry(operation).or_default();
                    *by_name.entry(change.element.clone()).or_default() += 1;
                }
            }
        }
        summary.has_only_preserved_space =
            diff.changes.is_empty() && diff.changes_preserved_space();
        summary
    }

    /// The comment is counted, and not what it holds.
    fn add_commenting(&mut self, change: &Difference) {
        if let Some(commenting) =
            change.commenting.filter(|_| change.operation == Operation::Commented)
        {
            *self.commented.entry(commenting).or_default() += 1;
        }
    }

    fn add_comment(&mut self, change: &Difference) {
        *self.comments.entry(change.net_operation()).or_default() += 1;
    }

    /// Punctuation counts only where no word has changed with it.
    fn add_text(&mut self, [removed, added]: [TextCounts; 2]) {
        match removed.words.max(added.words) {
            0 => self.punctuation_marks += removed.marks.max(added.marks),
            words => self.words += words,
        }
    }

    /// `altered` holds the entries that have been counted as changed.
    fn add_to_history(&mut self, diff: &Diff, change: &Difference, altered: &mut BTreeSet<u32>) {
        const MOST_LEVELS: usize = 16;
        let whole_entries = match change.operation {
            Operation::Commented => return self.add_comment(change),
            Operation::Added | Operation::Removed | Operation::Moved => entries_in(diff, change),
            _ => 0,
        };
        let mut around =
            diff.new.lineage(diff.new.token_near(change.position).element).take(MOST_LEVELS);
        if whole_entries > 0 {
            *self.entries.entry(change.operation).or_default() += whole_entries;
        } else if let Some(entry) = around.find(|&it| tei::is_entry(&diff.new, diff.new.node(it))) {
            *self.entries.entry(Operation::Reworded).or_default() +=
                usize::from(altered.insert(entry));
        } else if change.operation == Operation::AttributesChanged
            && change.attribute_names().into_iter().all(tei::is_status)
        {
            self.has_new_status = true;
        } else {
            self.has_other_history_change = true;
        }
    }

    /// What was done to the text and its markup, leaving out the history.
    pub fn without_history(&self) -> Self {
        Self {
            entries: BTreeMap::new(),
            has_new_status: false,
            has_other_history_change: false,
            ..self.clone()
        }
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
        for (&operation, by_name) in &self.elements {
            let mut by_name = Vec::from_iter(by_name);
            by_name.sort_by_key(|&(_, number)| Reverse(number));
            let verb = operation.verb();
            if by_name.len() > NAMES_GIVEN {
                let commonest: Vec<_> =
                    by_name.iter().take(NAMES_GIVEN - 1).map(|(name, _)| name.as_str()).collect();
                let all = count(by_name.iter().map(|&(_, number)| number).sum(), "element");
                parts.push(format!("{all} {verb} ({}, …)", commonest.join(", ")));
            } else {
                parts.extend(
                    by_name
                        .iter()
                        .map(|&(name, &number)| format!("{} {name} {verb}", thousands(number))),
                );
            }
        }
        parts.extend(changed(self.attributes, "attribute"));
        parts.extend(self.commented.iter().map(|(commenting, &number)| match commenting {
            Commenting::Out => format!("{} commented out", count(number, "passage")),
            Commenting::BackIn => format!("{} uncommented", count(number, "passage")),
        }));
        for (noun, by_operation) in [("comment", &self.comments), ("entry", &self.entries)] {
            for (&operation, &number) in by_operation.iter().rev() {
                parts.push(format!("{} {}", count(number, noun), operation.verb()));
            }
        }
        parts.extend(self.has_new_status.then(|| "status changed".to_owned()));
        parts.extend(
            self.has_other_history_change.then(|| "the history's markup changed".to_owned()),
        );
        parts
    }
}

/// How many words and punctuation marks a change has in one version.
#[derive(Clone, Copy, Default)]
struct TextCounts {
    words: usize,
    marks: usize,
}

impl TextCounts {
    /// For each change, what it removed and what it added.
    fn of_each_change(diff: &Diff) -> Vec<[Self; 2]> {
        let mut all = vec![[Self::default(); 2]; diff.changes.len()];
        for step in &diff.steps {
            if let Some([removed, added]) = step.change.and_then(|it| all.get_mut(it as usize)) {
                let counts = if step.kind == StepKind::Removed { removed } else { added };
                let kind = diff.token(step).1.kind;
                counts.words += usize::from(kind == TokenKind::Word);
                counts.marks += usize::from(kind == TokenKind::Punctuation);
            }
        }
        all
    }
}

pub(super) fn entries_in(diff: &Diff, change: &Difference) -> usize {
    let steps = diff.steps.get(change.steps.clone()).unwrap_or_default();
    let tokens =
        steps.iter().filter(|step| step.kind != StepKind::MovedHere).map(|step| diff.token(step));
    let starts_entry = |&(version, token): &(&Version, Token)| {
        token.kind == TokenKind::Start && tei::is_entry(version, version.node(token.element))
    };
    tokens.filter(starts_entry).count()
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.parts().as_slice() {
            [] if self.has_only_preserved_space => {
                f.write_str("only white space changed, where xml:space preserves it")
            }
            [] => f.write_str("layout only"),
            parts => f.write_str(&parts.join(", ")),
        }
    }
}
