//! Taking back the chosen changes of many files, in the files of today.

use std::collections::BTreeMap;
use std::path::PathBuf;

use rayon::prelude::*;

use super::authors::Authors;
use super::compare::{DiffStatus, VersionPair};
use super::error::PastError;
use super::file_log::Touch;
use super::origin::commits_since_which;
use super::past::Past;
use super::review::{FileReview, Reviewer};
use crate::diff::Diff;
use crate::edit::{self, Edit, LeftAlone, Part, Plan, Refusal, Revert};
use crate::files::{Context, Progress};
use crate::git::Stored;

pub struct Reverter<'a> {
    /// `None` without git.
    pub past: Option<&'a Past>,
    /// It is called only if some change has been overtaken.
    pub authors: &'a (dyn Fn(&Past) -> Result<&'a Authors, PastError> + Sync),
    pub context: &'a Context,
    pub progress: &'a Progress,
    /// Changes to the history are taken back too.
    pub takes_entries: bool,
    /// The newer versions are those of git's index, and so in no commit.
    pub is_staged: bool,
    pub folder_for_copies: PathBuf,
}

impl Reverter<'_> {
    /// One plan for all of `pairs`. A file that is among them twice is planned for once, and left
    /// alone the second time, since it will have changed by then.
    pub fn plan_all(
        &self,
        reviewer: Reviewer<'_>,
        pairs: &[VersionPair],
    ) -> Result<Plan, PastError> {
        let mut all = Plan::default();
        for reviews in reviewer.review(pairs)? {
            self.progress.go_on()?;
            let plan = self.plan(&reviews?)?;
            all.left_alone.extend(plan.left_alone);
            for edit in plan.edits {
                match all.edits.last().is_some_and(|last| last.label == edit.label) {
                    true => {
                        all.left_alone.push(LeftAlone::new(&edit.label, Refusal::HasSecondRevision))
                    }
                    false => all.edits.push(edit),
                }
            }
        }
        Ok(all)
    }

    /// The pairs of the `reviews` must have the paths of today.
    pub fn plan(&self, reviews: &[FileReview]) -> Result<Plan, PastError> {
        let plans = reviews.par_iter().map(|review| self.plan_file(review));
        let mut all = Plan::default();
        for plan in plans.collect::<Result<Vec<_>, _>>()? {
            all.edits.extend(plan.edits);
            all.left_alone.extend(plan.left_alone);
            all.done_before += plan.done_before;
        }
        Ok(all)
    }

    fn plan_file(&self, review: &FileReview) -> Result<Plan, PastError> {
        let (pair, mut plan) = (&review.file.pair, Plan::default());
        match (revert(review, self.takes_entries, self.context), review.file.diff()) {
            (Some(Err(cause)), _) => plan.left_alone.push(LeftAlone::new(&pair.label, cause)),
            (Some(Ok(revert)), Some(diff)) => {
                plan.left_alone = self.overtaken(pair, diff, &revert)?;
                match revert.edit {
                    Some(edit) => plan.edits.push(Edit { copy: self.place_of_copy(pair)?, ..edit }),
                    None => plan.done_before = usize::from(plan.left_alone.is_empty()),
                }
            }
            _ => {}
        }
        Ok(plan)
    }

    /// `None` unless the changes may be work that git does not have.
    fn place_of_copy(&self, pair: &VersionPair) -> Result<Option<PathBuf>, PastError> {
        let is_uncommitted = match self.past {
            _ if self.context.overlay.is_in_memory() => false,
            _ if !self.is_staged && matches!(pair.new, Some(Stored::Blob(_))) => false,
            Some(past) => {
                let differing = &past.uncommitted(self.progress)?.files;
                differing.binary_search_by(|file| (*file.path).cmp(&pair.path)).is_ok()
            }
            None => true,
        };
        Ok(is_uncommitted.then(|| edit::place_of_copy(&self.folder_for_copies, &pair.label)))
    }

    /// Names each change that is left, with whoever has worked on its passage since.
    fn overtaken(
        &self,
        pair: &VersionPair,
        diff: &Diff,
        revert: &Revert,
    ) -> Result<Vec<LeftAlone>, PastError> {
        if revert.overtaken.is_empty() {
            return Ok(Vec::new());
        }
        let writers = self.later_writers(pair, revert)?;
        let left =
            revert.overtaken.iter().filter_map(|&index| diff.changes.get(index)).map(|change| {
                let what = format!("{} at {}", change.in_brief(40), diff.place(change));
                let cause = match writers.get(&change.index) {
                    Some(None) => Refusal::InDoubt(what),
                    Some(Some(by)) => Refusal::Overtaken { what, by: by.clone() },
                    None => {
                        Refusal::Overtaken { what, by: "an edit that is not committed yet".into() }
                    }
                };
                LeftAlone {
                    part: Some(Part::Change(change.index + 1)),
                    ..LeftAlone::new(&pair.label, cause)
                }
            });
        Ok(left.collect())
    }

    /// By the position of each change, who has overtaken it. That is `None` if nobody has, and it
    /// cannot be taken back even in the version that it made. Uncommitted work is not among them.
    fn later_writers(
        &self,
        pair: &VersionPair,
        revert: &Revert,
    ) -> Result<BTreeMap<usize, Option<String>>, PastError> {
        let on_disk = matches!(pair.new, Some(Stored::File(_)));
        let Some(past) = self.past.filter(|_| !on_disk) else {
            return Ok(revert.overtaken.iter().map(|&index| (index, None)).collect());
        };
        let (log, authors) = (past.log_of(&pair.path, self.progress)?, (self.authors)(past)?);
        let clashing = |bytes: &[u8]| revert.reversal.take_back(&revert.overtaken, bytes).clashes;
        let touches = commits_since_which(&log, log.committed.as_ref(), &past.store, clashing)?;
        let writer = |touch: &Touch| {
            let is_later = touch.new.map(Stored::Blob) != pair.new;
            is_later.then(|| authors.who_and_when(&touch.commit))
        };
        Ok(touches.into_iter().map(|(index, touch)| (index, writer(touch))).collect())
    }
}

/// `None` if no change of the file is chosen, or if the file is gone.
fn revert(
    review: &FileReview,
    takes_entries: bool,
    context: &Context,
) -> Option<Result<Revert, Refusal>> {
    let (entries, mut chosen) = review.chosen_entries_and_others();
    chosen.extend(entries.into_iter().filter(|_| takes_entries));
    let VersionPair { path, label, .. } = &review.file.pair;
    let exists = context.overlay.exists(path);
    match &review.file.status {
        DiffStatus::NotCompared(cause) => Some(Err(Refusal::NotCompared(cause.clone()))),
        DiffStatus::Edited(_) if chosen.is_empty() && review.is_listed && review.is_broken() => {
            Some(Err(Refusal::MalformedVersion))
        }
        _ if chosen.is_empty() => None,
        DiffStatus::Deleted(_) => (!exists).then_some(Err(Refusal::WasDeleted)),
        DiffStatus::Added(_) => exists.then_some(Err(Refusal::WasMade)),
        DiffStatus::Edited(_) if !exists || review.file.pair.is_gone => Some(Err(Refusal::IsGone)),
        DiffStatus::Edited(diff) => {
            Some(edit::revert(diff, &chosen, (path, label), &context.overlay))
        }
        DiffStatus::Unchanged => None,
    }
}
