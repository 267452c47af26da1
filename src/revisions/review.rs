//! A compared file as a reviewer is shown it: which of its changes are chosen, their patterns,
//! and its alerts.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::alerts::{Alert, alerts_of};
use super::compare::{DiffStatus, FileDiff, Repair, VersionPair};
use super::store::VersionStore;
use crate::diff::{Choice, Difference, DifferenceKind, Pattern, Recurrences, WordCounts};
use crate::files::{Context, Progress, Unit};
use crate::git::GitError;

pub struct FileReview {
    pub file: Arc<FileDiff>,
    /// One for each change of its diff. A new or a deleted file has one for the whole of it.
    pub changes: Vec<ReviewedChange>,
    /// The summary and the counts of words tell only of the chosen changes.
    pub summary: String,
    pub words: WordCounts,
    pub alerts: Vec<Alert>,
    /// The file has something to show, and so is listed.
    pub is_listed: bool,
}

pub struct ReviewedChange {
    pub kind: DifferenceKind,
    pub pattern: Pattern,
    pub is_chosen: bool,
}

/// Reviews the files of one comparison.
#[derive(Clone, Copy)]
pub struct Reviewer<'a> {
    pub store: &'a VersionStore,
    pub choice: &'a Choice,
    pub context: &'a Context,
}

impl<'a> Reviewer<'a> {
    /// Gives one review for each of `pairs`, a few at a time, as they are asked for.
    pub fn review(
        self,
        pairs: &'a [VersionPair],
    ) -> Result<impl Iterator<Item = Result<Vec<FileReview>, GitError>>, GitError> {
        let review = move |file: FileDiff| {
            let alerts = alerts_of(&file, self.context);
            FileReview::new(Arc::new(file), self.choice, alerts)
        };
        FileDiff::map_each(pairs, self.store, &self.context.overlay, review)
    }

    /// Compares all of `pairs`, only to learn which replacements recur among them.
    pub fn recurrences(
        self,
        pairs: &[VersionPair],
        progress: &Progress,
    ) -> Result<Recurrences, GitError> {
        let mut recurrences = Recurrences::default();
        progress.start(Unit::Files, pairs.len());
        let patterns = |file: FileDiff| kinds_and_patterns(&file);
        for portion in FileDiff::map_each(pairs, self.store, &self.context.overlay, patterns)? {
            for of_file in portion? {
                for (_, pattern) in &of_file {
                    recurrences.note(pattern);
                }
                progress.advance(1);
            }
        }
        Ok(recurrences)
    }
}

impl FileReview {
    /// A review in which every change is chosen. No alerts are worked out for it.
    pub fn of_all_changes(file: &Arc<FileDiff>) -> Self {
        Self::new(Arc::clone(file), &Choice::default(), Vec::new())
    }

    fn new(file: Arc<FileDiff>, choice: &Choice, alerts: Vec<Alert>) -> Self {
        let numbered = kinds_and_patterns(&file).into_iter().zip(1..);
        let changes = numbered.map(|((kind, pattern), number)| ReviewedChange {
            is_chosen: choice.takes(number, kind, &pattern),
            kind,
            pattern,
        });
        let mut review = Self {
            changes: changes.collect(),
            summary: String::new(),
            words: WordCounts::default(),
            alerts,
            is_listed: false,
            file,
        };
        review.summary = review.file.summary(&|change| review.is_chosen(change));
        review.words = review.chosen_words();
        review.is_listed = match review.file.status {
            DiffStatus::NotCompared(_) => true,
            _ if choice.is_all() => !review.file.is_unchanged(),
            // No pattern that is left out makes a broken file fine.
            _ => review.has_chosen() || (review.is_broken() && !choice.singles_out()),
        };
        review
    }

    pub fn is_chosen(&self, change: &Difference) -> bool {
        self.changes.get(change.index).is_some_and(|change| change.is_chosen)
    }

    /// The positions of the chosen changes that are to entries, and of the other chosen ones.
    pub fn chosen_entries_and_others(&self) -> (BTreeSet<usize>, BTreeSet<usize>) {
        let chosen = self.changes.iter().zip(0..).filter(|(it, _)| it.is_chosen).map(|(_, at)| at);
        let change = |index: usize| self.file.diff()?.changes.get(index);
        chosen.partition(|&index| change(index).is_some_and(Difference::is_to_entries))
    }

    pub fn has_chosen(&self) -> bool {
        self.changes.iter().any(|change| change.is_chosen)
    }

    pub fn is_broken(&self) -> bool {
        matches!(self.file.repair, Some(Repair::Broken(_)))
    }

    fn chosen_words(&self) -> WordCounts {
        match &self.file.status {
            _ if !self.has_chosen() => WordCounts::default(),
            DiffStatus::Edited(diff) => diff.word_counts(|change| self.is_chosen(change)),
            DiffStatus::Added(version) => WordCounts { added: version.word_count(), removed: 0 },
            DiffStatus::Deleted(version) => WordCounts { added: 0, removed: version.word_count() },
            DiffStatus::Unchanged | DiffStatus::NotCompared(_) => WordCounts::default(),
        }
    }
}

fn kinds_and_patterns(file: &FileDiff) -> Vec<(DifferenceKind, Pattern)> {
    let whole = |name: &str| vec![(DifferenceKind::Element, Pattern::Named(name.into()))];
    match &file.status {
        DiffStatus::Edited(diff) => {
            diff.changes.iter().map(|change| (change.kind(), diff.pattern(change))).collect()
        }
        DiffStatus::Added(_) => whole("new file"),
        DiffStatus::Deleted(_) => whole("file deleted"),
        DiffStatus::Unchanged | DiffStatus::NotCompared(_) => Vec::new(),
    }
}
