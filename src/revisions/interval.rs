//! The ways of naming two states to compare, and which commits those are.

use super::error::PastError;
use super::store::VersionStore;
use crate::dates::Day;
use crate::files::{Progress, Root};
use crate::git::{CommitId, GitError, Present, Repository};

/// Two states of the files, as the user names them.
#[derive(Clone, Debug, PartialEq)]
pub enum Interval {
    Uncommitted,
    Staged,
    Commit(String),
    /// Without an end, it reaches to the work tree.
    Range {
        from: String,
        to: Option<String>,
    },
    /// From the start of one day to the end of another, or else to the work tree.
    Period {
        since: Day,
        until: Option<Day>,
    },
    /// What this branch has done since it parted from the current one.
    Branch(String),
    /// What has been done here, up to the work tree, since parting from this branch.
    ChangedSince(String),
    /// From an older copy of the files. It needs no store.
    Against(Root),
}

impl Interval {
    /// Whether its newer state is that of the files on disk.
    pub fn reaches_today(&self) -> bool {
        match self {
            Self::Uncommitted | Self::ChangedSince(_) | Self::Against(_) => true,
            Self::Range { to, .. } => to.is_none(),
            Self::Period { until, .. } => until.is_none(),
            Self::Staged | Self::Commit(_) | Self::Branch(_) => false,
        }
    }

    /// What is compared, in a few words.
    pub fn name(&self) -> String {
        match self {
            Self::Against(old) => format!("against {}", old.typed.display()),
            Self::Uncommitted => "not committed yet".to_owned(),
            Self::Staged => "staged".to_owned(),
            Self::Commit(commit) => format!("commit {commit}"),
            Self::Period { since, until: None } => format!("since {since}"),
            Self::Period { since, until: Some(until) } => format!("{since} to {until}"),
            Self::Range { from, to: None } | Self::ChangedSince(from) => format!("since {from}"),
            Self::Range { from, to: Some(to) } => format!("{from} to {to}"),
            Self::Branch(branch) => format!("branch {branch}"),
        }
    }

    /// What is compared, as a sentence.
    pub fn in_words(&self) -> String {
        match self {
            Self::Against(old) => format!("Compared with {}.", old.typed.display()),
            Self::Uncommitted => "Compared with the last commit.".to_owned(),
            Self::Staged => "Compared what is staged with the last commit.".to_owned(),
            Self::Commit(commit) => format!("Compared the commit {commit} with the one before it."),
            Self::Period { since, until: None } => {
                format!("Compared with the last commit before {since}.")
            }
            Self::Period { since, until: Some(until) } => {
                format!("Compared the last commit up to {until} with the last before {since}.")
            }
            Self::Range { from, to: None } => format!("Compared with {from}."),
            Self::Range { from, to: Some(to) } => format!("Compared {to} with {from}."),
            Self::Branch(branch) => {
                format!("Compared {branch} with the commit at which it parted from this branch.")
            }
            Self::ChangedSince(branch) => {
                format!("Compared with the commit at which this branch parted from {branch}.")
            }
        }
    }
}

impl VersionStore {
    /// The older commit of `interval`, unless it starts from none, and its newer state.
    pub fn ends_of(
        &self,
        interval: &Interval,
        progress: &Progress,
    ) -> Result<(Option<CommitId>, Present), PastError> {
        let head = || self.head()?.ok_or(GitError::NoCommits);
        Ok(match interval {
            Interval::Against(_) => (None, Present::WorkTree),
            Interval::Uncommitted => (self.head()?, Present::WorkTree),
            Interval::Staged => {
                self.repository().map(Repository::require_no_conflicts).transpose()?;
                (self.head()?, Present::Index)
            }
            Interval::Commit(revision) => {
                let commit = self.commit(revision)?;
                (self.first_parent(&commit)?, Present::Commit(commit))
            }
            Interval::Range { from, to } => {
                let from = self.commit(from)?;
                let to = to.as_ref().map(|to| self.commit(to)).transpose()?;
                (Some(from), to.map_or(Present::WorkTree, Present::Commit))
            }
            &Interval::Period { since, until } => {
                self.ends_of_period(&head()?, since, until, progress)?
            }
            Interval::Branch(branch) => {
                (Some(self.merge_base(branch, &head()?)?), Present::Commit(self.commit(branch)?))
            }
            Interval::ChangedSince(branch) => {
                (Some(self.merge_base(branch, &head()?)?), Present::WorkTree)
            }
        })
    }

    /// The commit at which `revision` and `tip` parted.
    pub fn merge_base(&self, revision: &str, tip: &CommitId) -> Result<CommitId, PastError> {
        if let Self::Git(repository) = self {
            return Ok(repository.merge_base(revision, tip)?);
        }
        // The demo's commits stand in one line.
        let commit = self.commit(revision)?;
        let is_older = self.commits_between(Some(tip), &commit, &[])?.is_empty();
        Ok(if is_older { commit } else { tip.clone() })
    }

    /// `None` for the first commit of all.
    fn first_parent(&self, commit: &CommitId) -> Result<Option<CommitId>, GitError> {
        let parent = format!("{}^", commit.as_str());
        let Self::Git(repository) = self else { return Ok(self.commit(&parent).ok()) };
        match repository.parents(commit)?.into_iter().next() {
            None if repository.limits.is_shallow => Err(GitError::Shallow(parent)),
            found => Ok(found),
        }
    }

    fn ends_of_period(
        &self,
        head: &CommitId,
        since: Day,
        until: Option<Day>,
        progress: &Progress,
    ) -> Result<(Option<CommitId>, Present), PastError> {
        let graph = self.graph(head, progress)?;
        let older = graph.last_before(since).map(|commit| commit.id.clone());
        if older.is_none() && self.limits().is_shallow {
            return Err(GitError::Shallow(since.to_string()).into());
        }
        let Some(until) = until else { return Ok((older, Present::WorkTree)) };
        Ok(match graph.commits.iter().find(|commit| commit.committed_on <= until) {
            Some(newer) => (older, Present::Commit(newer.id.clone())),
            // There was no commit yet, so nothing differs.
            None => (Some(head.clone()), Present::Commit(head.clone())),
        })
    }
}
