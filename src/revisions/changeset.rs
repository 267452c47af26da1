//! All that is compared at once: the pairs of versions, and the commits that lie between them.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::authors::{Authors, sample_of};
use super::compare::VersionPair;
use super::error::PastError;
use super::files::{Differences, pairs_in_folders};
use super::interval::Interval;
use super::store::VersionStore;
use super::today::pair_under_old_name;
use crate::dates::Moment;
use crate::files::{Context, Progress, Root, has_tei_extension};
use crate::git::{CommitId, GraphCommit, Present};
use crate::history::Commit;
use crate::text::Text;

/// git is asked for the commits of up to this many files by name. Of more, it is asked for their folders.
const MOST_FILES_NAMED: usize = 100;

/// The headers of this many files of an author's last commit are read for the spelling of their name.
const FILES_FOR_NAME: usize = 5;

pub struct Changeset {
    pub store: VersionStore,
    pub pairs: Vec<VersionPair>,
    pub older: Option<CommitId>,
    pub newer: Present,
}

/// The commits that made some changes.
#[derive(Clone, Default)]
pub struct Authorship {
    /// The authors are already in the spelling that is shown.
    commits: BTreeMap<CommitId, CommitBrief>,
}

#[derive(Clone)]
pub struct CommitBrief {
    pub author: Text,
    pub date: Moment,
    pub subject: Text,
}

impl Changeset {
    /// The files below `roots` that differ over `interval`.
    pub fn find(
        interval: &Interval,
        roots: &[Root],
        context: &Context,
        progress: &Progress,
    ) -> Result<Self, PastError> {
        if let Interval::Against(old) = interval {
            let [new] = roots else { return Err(PastError::SeveralAgainstOne) };
            let pairs = pairs_in_folders(old, new, context, progress)?;
            return Ok(Self {
                store: VersionStore::None,
                pairs,
                older: None,
                newer: Present::WorkTree,
            });
        }
        let store = VersionStore::open(roots, context)?;
        let (older, newer) = store.ends_of(interval, progress)?;
        let differences =
            Differences::between(&store, older.as_ref(), &newer, &context.overlay, progress)?;
        let mut pairs = differences.pairs(&store, roots, &context.config);
        if let (Interval::Commit(_), Present::Commit(commit), [root], []) =
            (interval, &newer, roots, &*pairs)
        {
            pairs.extend(pair_under_old_name(root, commit, &store, context, progress)?);
        }
        Ok(Self { pairs, store, older, newer })
    }

    /// A sentence on why nothing differs, if `interval` is a branch that has nothing of its own.
    pub fn remark_on_branch(&self, interval: &Interval) -> Option<String> {
        let Interval::Branch(branch) = interval else { return None };
        (self.older.clone().map(Present::Commit).as_ref() == Some(&self.newer)).then(|| {
            format!(
                "The branch that you are on already has all that {branch} has. To see what {branch} \
                 added to another, such as main, use --from main --to {branch}."
            )
        })
    }

    /// The newest commit that the newer versions rest on.
    fn tip(&self) -> Result<Option<CommitId>, PastError> {
        Ok(match &self.newer {
            Present::Commit(commit) => Some(commit.clone()),
            Present::WorkTree | Present::Index => self.store.head()?,
        })
    }

    /// Whether each of its two ends has commits that the other lacks.
    pub fn have_ends_parted(&self) -> Result<bool, PastError> {
        let Some((older, tip)) = self.older.as_ref().zip(self.tip()?) else { return Ok(false) };
        Ok(!self.store.commits_between(Some(&tip), older, &[])?.is_empty()
            && !self.store.commits_between(Some(older), &tip, &[])?.is_empty())
    }

    /// The commits between its two ends that touched its files.
    pub fn authorship(&self, context: &Context) -> Result<Authorship, PastError> {
        let Some(tip) = self.tip()?.filter(|_| !self.pairs.is_empty()) else {
            return Ok(Authorship::default());
        };
        let names_files = self.pairs.len() <= MOST_FILES_NAMED;
        let places = self.pairs.iter().map(|pair| &*pair.path);
        let places: BTreeSet<&Path> =
            places.map(|path| path.parent().filter(|_| !names_files).unwrap_or(path)).collect();
        let commits =
            self.store.commits_between(self.older.as_ref(), &tip, &Vec::from_iter(places))?;
        let authors = self.authors_of(&commits, context)?;
        let brief = |commit: &GraphCommit| CommitBrief {
            author: authors.shown(&commit.author),
            date: commit.date,
            subject: commit.subject.clone(),
        };
        Ok(Authorship { commits: commits.iter().map(|it| (it.id.clone(), brief(it))).collect() })
    }

    fn authors_of(&self, commits: &[GraphCommit], context: &Context) -> Result<Authors, PastError> {
        let last_of_each: BTreeMap<_, _> =
            commits.iter().rev().map(|it| (&it.author, &it.id)).collect();
        let touched = self.store.touched_files(&Vec::from_iter(last_of_each.into_values()))?;
        let is_there = |path: &&Path| has_tei_extension(path) && context.overlay.exists(path);
        let paths = touched.iter().flatten().flat_map(|files| {
            files.iter().map(|file| &*file.path).filter(is_there).take(FILES_FOR_NAME)
        });
        Ok(Authors::among(&sample_of(paths, context), commits))
    }
}

impl Authorship {
    pub fn add(&mut self, commit: &Commit, authors: &Authors) {
        self.commits.entry(commit.id.clone()).or_insert_with(|| CommitBrief {
            author: authors.shown_name(commit),
            date: commit.date,
            subject: commit.subject.clone(),
        });
    }

    /// The commits, oldest first.
    pub fn commits(&self) -> Vec<(&CommitId, &CommitBrief)> {
        let mut commits = Vec::from_iter(&self.commits);
        commits.sort_by_key(|(_, CommitBrief { date, .. })| {
            (date.first, date.time.map(|it| it.universal()))
        });
        commits
    }

    /// Each author with the number of their commits, the busiest first.
    pub fn authors(&self) -> Vec<(&Text, usize)> {
        let mut counts = BTreeMap::<&Text, usize>::new();
        for commit in self.commits.values() {
            *counts.entry(&commit.author).or_default() += 1;
        }
        let mut authors = Vec::from_iter(counts);
        authors.sort_by_key(|&(_, commits)| Reverse(commits));
        authors
    }
}
