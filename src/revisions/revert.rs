//! Taking back the chosen changes of many files, in the files of today.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::authors::Authors;
use super::compare::{DiffStatus, VersionPair};
use super::error::PastError;
use super::file_log::Touch;
use super::origin::commits_since_which;
use super::past::Past;
use super::review::{FileReview, Reviewer};
use crate::dates::Day;
use crate::diff::Diff;
use crate::edit::{self, Edit, LeftAlone, Part, Plan, Refusal, Revert};
use crate::files::{Context, Progress};
use crate::git::Stored;

pub struct Reverter<'a> {
    /// `None` without git.
    pub past: Option<&'a Past>,
    /// Gives the names of git's authors. It is called only if some change has been overtaken.
    pub authors: &'a (dyn Fn(&Past) -> Result<&'a Authors, PastError> + Sync),
    pub context: &'a Context,
    pub progress: &'a Progress,
    /// Changes to the history are taken back too.
    pub takes_entries: bool,
    /// The newer versions are those of git's index, and so in no commit.
    pub is_staged: bool,
    /// The day of the commit that has the newer versions, if it is known. Later work is looked for
    /// from that day on before the whole log is read.
    pub made_on: Option<Day>,
    pub folder_for_copies: PathBuf,
}

/// Why a change cannot be taken back.
enum Obstacle {
    /// The person and the commit that have changed its passage since.
    LaterWork(String),
    /// It could not be taken back even in the version that it made.
    Doubt,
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
            all.append(plan);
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

    /// Where a copy of the file is kept. `None` unless the changes may be work that git lacks.
    fn place_of_copy(&self, pair: &VersionPair) -> Result<Option<PathBuf>, PastError> {
        let is_committed = !self.is_staged && matches!(pair.new, Some(Stored::Blob(_)));
        let needs_copy = !is_committed
            && !self.context.overlay.is_in_memory()
            && self.has_uncommitted_edit(&pair.path)?;
        Ok(needs_copy.then(|| edit::place_of_copy(&self.folder_for_copies, &pair.label)))
    }

    /// Whether the file may differ from its last commit. Without git, that is true of every file.
    fn has_uncommitted_edit(&self, path: &Path) -> Result<bool, PastError> {
        let Some(past) = self.past else { return Ok(true) };
        let differing = &past.uncommitted(self.progress)?.files;
        Ok(differing.binary_search_by(|file| (*file.path).cmp(path)).is_ok())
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
        let mut obstacles = self.obstacles(pair, revert, self.made_on)?;
        if obstacles.len() < revert.overtaken.len() && self.made_on.is_some() {
            obstacles = self.obstacles(pair, revert, None)?;
        }
        let unnamed_work = match self.has_uncommitted_edit(&pair.path)? {
            true => "an edit that is not committed yet",
            false => "later work",
        };
        let changes = revert.overtaken.iter().filter_map(|&index| diff.changes.get(index));
        let left_alone = changes.map(|change| {
            let what = format!("{} at {}", change.in_brief(40), diff.place(change));
            let cause = match obstacles.remove(&change.index) {
                Some(Obstacle::Doubt) => Refusal::InDoubt(what),
                Some(Obstacle::LaterWork(by)) => Refusal::Overtaken { what, by },
                None => Refusal::Overtaken { what, by: unnamed_work.to_owned() },
            };
            let part = Some(Part::Change(change.index + 1));
            LeftAlone { part, ..LeftAlone::new(&pair.label, cause) }
        });
        Ok(left_alone.collect())
    }

    /// By the position of each change that is left, its obstacle, as far as the commits from the day
    /// `since` on show one.
    fn obstacles(
        &self,
        pair: &VersionPair,
        revert: &Revert,
        since: Option<Day>,
    ) -> Result<BTreeMap<usize, Obstacle>, PastError> {
        let is_of_today = matches!(pair.new, Some(Stored::File(_)));
        let Some(past) = self.past.filter(|_| !is_of_today) else {
            return Ok(revert.overtaken.iter().map(|&index| (index, Obstacle::Doubt)).collect());
        };
        let logs = past.logs_of(&[&pair.path], since, self.progress)?;
        let Some(log) = logs.of(&pair.path) else { return Ok(BTreeMap::new()) };
        let clashing = |bytes: &[u8]| revert.reversal.take_back(&revert.overtaken, bytes).clashes;
        let touches = commits_since_which(log, log.committed.as_ref(), &past.store, clashing)?;
        let authors = (self.authors)(past)?;
        let obstacle = |touch: &Touch| match touch.new.map(Stored::Blob) == pair.new {
            true => Obstacle::Doubt,
            false => Obstacle::LaterWork(authors.who_and_when(&touch.commit)),
        };
        Ok(touches.into_iter().map(|(index, touch)| (index, obstacle(touch))).collect())
    }
}

/// Plans to take back the chosen changes of one file. `None` if there is nothing to do or to say.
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
            Some(edit::revert(diff, &chosen, path, label, &context.overlay))
        }
        DiffStatus::Unchanged => None,
    }
}
