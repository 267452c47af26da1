//! A store as it stands at one commit, with what has been read of it so far.

use std::cmp::Reverse;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use rayon::prelude::*;

use super::examine::examine;
use super::journal::{Depth, Journal, JournalWriter, Touch, read_one_file};
use super::last_year::YearCheck;
use super::rows::with_commits;
use super::store::VersionStore;
use crate::files::Context;
use crate::git::{CloneLimits, GitError};
use crate::history::{File, Index};
use crate::text::count;

/// Touches are examined in rounds of this size. After each, the work can be shown or stopped.
const TOUCHES_FOR_EACH_CORE: usize = 1024;

pub(super) const KEPT_ELSEWHERE: &str = "This file is in a submodule or another repository. To see its past, run teilog in that folder.";

pub struct Past {
    pub store: VersionStore,
    /// The newest commit that counts; `None` if there is no commit yet.
    pub(super) tip: Option<String>,
    pub(super) limits: CloneLimits,
    journal: OnceLock<Journal>,
}

/// Which versions are opened to tell what each commit did.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum VersionsToOpen {
    Nothing,
    AllButBulk,
}

/// How far putting commits into an index has come.
#[derive(Clone, Copy)]
pub enum Stage {
    Listing { commits: usize },
    Comparing { done: usize, total: usize },
}

/// Is told of each step, can have the index made as it is so far, and says whether to go on.
pub type Observer<'a> = dyn FnMut(Stage, &dyn Fn() -> Index) -> ControlFlow<()> + 'a;

impl Past {
    /// At `revision`, or else at the current commit.
    pub fn new(store: VersionStore, revision: Option<&str>) -> Result<Self, GitError> {
        let tip = match revision {
            Some(revision) => Some(store.commit(revision)?),
            None => store.head()?,
        };
        let limits = store.repository().map(|repository| repository.limits()).transpose()?;
        Ok(Self { store, tip, limits: limits.unwrap_or_default(), journal: OnceLock::new() })
    }

    /// Reads the commits of all files, unless that has been done. `None` if it was stopped.
    pub fn read_journal(
        &self,
        is_stopped: &dyn Fn() -> bool,
    ) -> Result<Option<&Journal>, GitError> {
        self.read_journal_with(&mut |_| {
            if is_stopped() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })
    }

    fn read_journal_with(
        &self,
        after_commit: &mut dyn FnMut(&JournalWriter) -> ControlFlow<()>,
    ) -> Result<Option<&Journal>, GitError> {
        if let Some(journal) = self.journal.get() {
            return Ok(Some(journal));
        }
        let (mut writer, mut flow) = (JournalWriter::default(), ControlFlow::Continue(()));
        if let Some(tip) = &self.tip {
            self.store.log(tip, self.limits, &mut |commit, changes| {
                writer.add(commit, changes);
                flow = after_commit(&writer);
                flow
            })?;
        }
        Ok(flow.is_continue().then(|| self.journal.get_or_init(|| writer.finish(&self.store))))
    }

    /// The commits of one file, newest first.
    pub fn touches(&self, path: &Path, depth: Depth) -> Result<Arc<[Touch]>, GitError> {
        if self.journal.get().is_none()
            && let Some((repository, tip)) = self.store.repository().zip(self.tip.as_deref())
        {
            let mut writer = JournalWriter::default();
            if read_one_file(repository, tip, path, self.limits, depth, &mut writer)? {
                return Ok(writer.finish(&self.store).touches(path));
            }
        }
        Ok(self.read_journal(&|| false)?.map(|journal| journal.touches(path)).unwrap_or_default())
    }

    /// The id of the version that the newest commit has at `path`.
    pub fn committed_blob(&self, path: &Path) -> Result<Option<String>, GitError> {
        self.tip.as_deref().map_or(Ok(None), |tip| self.store.blob_at(tip, path))
    }

    /// `index` with the commits of all its files, or of `only` one. `None` if it was stopped.
    pub fn put_commits_into(
        &self,
        index: &Index,
        only: Option<&Path>,
        to_open: VersionsToOpen,
        context: &Context,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Index>, GitError> {
        let is_wanted = |file: &File| only.is_none_or(|path| file.path == path);
        let make = |journal: &Journal| with_commits(index, &is_wanted, journal, context);
        let mut commits = 0;
        let journal = self.read_journal_with(&mut |writer| {
            commits += 1;
            observer(Stage::Listing { commits }, &|| make(&writer.clone().finish(&self.store)))
        })?;
        let Some(journal) = journal else { return Ok(None) };

        let opened = index
            .files
            .iter()
            .filter(|file| to_open == VersionsToOpen::AllButBulk && is_wanted(file));
        let mut files: Vec<_> = opened.map(|file| (&**file, journal.touches(&file.path))).collect();
        let is_due = |touch: &&Touch| !touch.commit.is_bulk() && touch.examination.get().is_none();
        files.sort_by_cached_key(|(_, touches)| {
            Reverse(touches.iter().find(is_due).map(|touch| touch.commit.date.first))
        });
        let due: Vec<_> = files
            .iter()
            .flat_map(|(file, touches)| touches.iter().filter(is_due).map(|touch| (*file, touch)))
            .collect();
        let mut done = 0;
        let cores = rayon::current_num_threads();
        for round in due.chunks(cores * TOUCHES_FOR_EACH_CORE) {
            if observer(Stage::Comparing { done, total: due.len() }, &|| make(journal)).is_break() {
                return Ok(None);
            }
            let portions = even_portions(round, cores).into_par_iter();
            portions.try_for_each(|portion| examine(&portion, &self.store, context))?;
            done += round.len();
        }
        if to_open == VersionsToOpen::Nothing {
            return Ok(Some(make(journal)));
        }
        let checked = self.year_check(context).put_into(index, &is_wanted, journal)?;
        Ok(Some(with_commits(&checked, &is_wanted, journal, context)))
    }

    pub fn year_check<'a>(&'a self, context: &'a Context) -> YearCheck<'a> {
        YearCheck { store: &self.store, tip: self.tip.as_deref(), context }
    }

    /// Whether the file is in a submodule or another repository, which has its commits.
    pub fn is_kept_elsewhere(&self, path: &Path) -> bool {
        let in_git = self.store.repository().zip(path.parent());
        in_git.is_some_and(|(repository, folder)| !repository.holds(folder))
    }

    /// Why no revision was found for an entry of this file, as a sentence.
    pub fn why_not_found(&self, path: &Path) -> &'static str {
        if self.is_kept_elsewhere(path) {
            KEPT_ELSEWHERE
        } else if self.limits.is_partial {
            "This clone lacks older versions, so it cannot tell which commit added this entry. Clone it again without --filter."
        } else {
            "No commit was found that added this entry."
        }
    }

    /// Sentences on what cannot be known of the commits of the files in `index`.
    pub fn gaps(&self, index: &Index) -> Vec<String> {
        let mut gaps = Vec::new();
        if self.tip.is_none() {
            gaps.push("The git repository has no commits yet.".to_owned());
        }
        if self.limits.is_shallow {
            gaps.push("This clone is shallow, so its older commits are missing. To get them, run git fetch --unshallow.".to_owned());
        }
        if self.limits.is_partial {
            gaps.push("This clone lacks older versions of files, so it cannot tell what most commits did, and loses a file that was edited as it was renamed. Clone it again without --filter.".to_owned());
        }
        let has_commits =
            |file: &File| self.journal.get().is_some_and(|all| !all.touches(&file.path).is_empty());
        let unknown = index.files.iter().filter(|file| !has_commits(file));
        let elsewhere: Vec<_> = unknown.filter(|file| self.is_kept_elsewhere(&file.path)).collect();
        if let Some(first) = elsewhere.first() {
            gaps.push(format!(
                "No commits are shown for {} in a submodule or another repository, such as {}. Run teilog in that folder to see them.",
                count(elsewhere.len(), "file"),
                first.label
            ));
        }
        gaps
    }
}

/// `touches`, in their order, as `count` portions that take about equally long to examine.
fn even_portions<'a, T: Copy>(touches: &[(&'a File, T)], count: usize) -> Vec<Vec<(&'a Path, T)>> {
    /// What any touch costs apart from its file's size, counted in bytes.
    const OVERHEAD: u64 = 50_000;
    let work = |file: &File| OVERHEAD + file.size as u64;
    let total: u64 = touches.iter().map(|(file, _)| work(file)).sum();
    let (mut portions, mut dealt) = (vec![Vec::new(); count], 0);
    for &(file, touch) in touches {
        if let Some(portion) = portions.get_mut((dealt * count as u64 / total) as usize) {
            portion.push((&*file.path, touch));
        }
        dealt += work(file);
    }
    portions
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_portion_has_fewer_touches_of_large_files() {
        let [small, large] = [1000, 200_000].map(|size| File { size, ..File::default() });
        let touches = [&large, &small, &small, &small, &small].into_iter().zip(0..);
        let portions = even_portions(&Vec::from_iter(touches), 2);
        let numbers = portions.iter().map(|portion| portion.iter().map(|&(_, number)| number));
        assert_eq!(Vec::from_iter(numbers.map(Vec::from_iter)), [vec![0], vec![1, 2, 3, 4]]);
    }
}
