//! Which commit a name stands for.

use super::error::GitError;
use super::ids::CommitId;
use super::repository::Repository;
use crate::dates::{self, TagDays};

impl Repository {
    /// The commit that the user means by `revision`.
    pub fn require_revision(&self, revision: &str) -> Result<CommitId, GitError> {
        if revision.starts_with('-') {
            return Err(GitError::LooksLikeOption(revision.into()));
        }
        if let Some(commit) = self.commit(revision)? {
            return Ok(commit);
        }
        self.require_head()?;
        if self.limits.is_shallow {
            return Err(GitError::Shallow(revision.into()));
        }
        let branches = self.branches_like(revision)?;
        Err(GitError::UnknownRevision { revision: revision.into(), branches })
    }

    /// Each tag, with the day of its commit.
    pub fn tag_days(&self) -> Result<TagDays, GitError> {
        // An annotated tag has only the second of these dates, and a plain one only the first.
        let format = "--format=%(refname:strip=2) %(committerdate:short)%(*committerdate:short)";
        let printed = self.answer(&["for-each-ref", format, "refs/tags"])?.unwrap_or_default();
        let tags = printed.lines().filter_map(|line| line.split_once(' '));
        Ok(tags.filter_map(|(name, day)| Some((name.to_owned(), dates::calendar(day)?))).collect())
    }

    /// The current commit, unless there is none yet.
    pub fn head(&self) -> Result<Option<CommitId>, GitError> {
        self.commit("HEAD")
    }

    pub fn require_head(&self) -> Result<CommitId, GitError> {
        self.head()?.ok_or(GitError::NoCommits)
    }

    /// The commit at which `revision` and the commit `tip` parted.
    pub fn merge_base(&self, revision: &str, tip: &CommitId) -> Result<CommitId, GitError> {
        let commit = self.require_revision(revision)?;
        match self.commits(&["merge-base", tip.as_str(), commit.as_str()])?.pop() {
            Some(base) => Ok(base),
            None if self.limits.is_shallow => Err(GitError::Shallow(revision.into())),
            None => Err(GitError::Unrelated(revision.into())),
        }
    }

    pub fn parents(&self, commit: &CommitId) -> Result<Vec<CommitId>, GitError> {
        self.commits(&["rev-parse", &format!("{}^@", commit.as_str())])
    }

    /// The commits that are being merged into the current one.
    pub fn merge_heads(&self) -> Vec<CommitId> {
        if let Ok(heads) = std::fs::read_to_string(self.git_folder.join("MERGE_HEAD")) {
            return heads.lines().filter_map(CommitId::parse).collect();
        }
        // git runs the hook `pre-merge-commit` before it writes that file, and names them thus.
        let names = std::env::vars_os().filter_map(|(name, _)| name.into_string().ok());
        let ids = names.filter_map(|name| Some(name.strip_prefix("GITHEAD_")?.to_owned()));
        ids.filter_map(|id| self.commit(&id).ok()?).collect()
    }

    pub(super) fn commit(&self, revision: &str) -> Result<Option<CommitId>, GitError> {
        let name = format!("{revision}^{{commit}}");
        Ok(self.commits(&["rev-parse", "--quiet", "--verify", &name])?.pop())
    }

    /// The ids that git prints, one on each line.
    fn commits(&self, arguments: &[&str]) -> Result<Vec<CommitId>, GitError> {
        let printed = self.answer(arguments)?.unwrap_or_default();
        printed.lines().map(|line| CommitId::parse(line).ok_or_else(GitError::garbled)).collect()
    }

    /// The names of a few branches, the nearest to `typed` first.
    fn branches_like(&self, typed: &str) -> Result<String, GitError> {
        let arguments = ["for-each-ref", "--format=%(refname:short)", "refs/heads", "refs/remotes"];
        let all = self.answer(&arguments)?.unwrap_or_default();
        let mut names: Vec<_> = all.lines().collect();
        names.sort_by_cached_key(|name| strsim::osa_distance(name, typed));
        Ok(names.into_iter().take(6).collect::<Vec<_>>().join(", "))
    }
}
