//! Which files differ between two states of a repository.

use std::path::PathBuf;

use super::raw::{self, RawStatus};
use super::repository::{GitError, Repository};
use crate::dates::Day;

/// Which state of a repository is compared with an older commit.
#[derive(Clone, PartialEq, Eq)]
pub enum Present {
    WorkTree,
    Index,
    Commit(String),
}

/// Where the bytes of one version of a file are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Stored {
    Blob(String),
    /// At this path among the files of today.
    File(PathBuf),
}

pub struct DifferingFile {
    pub path: PathBuf,
    /// `None` where there is no such file.
    pub old: Option<Stored>,
    pub new: Option<Stored>,
}

impl Repository {
    /// The files that may differ between the commit `old`, or else nothing at all, and `new`.
    pub fn differing_files(
        &self,
        old: Option<&str>,
        new: &Present,
    ) -> Result<Vec<DifferingFile>, GitError> {
        let old = match old {
            Some(commit) => commit.to_owned(),
            None => String::from_utf8_lossy(&self.run(["hash-object", "-t", "tree", "--stdin"])?)
                .trim()
                .to_owned(),
        };
        // Unlike `git diff`, these never refresh the index. They may list files that were only touched.
        let (command, states) = match new {
            Present::WorkTree => ("diff-index", vec![&*old]),
            Present::Index => ("diff-index", vec!["--cached", &old]),
            Present::Commit(commit) => ("diff-tree", vec!["-r", &old, commit]),
        };
        let listed =
            self.run([&[command, "--no-renames"], &raw::OPTIONS[..], &states, &["--"]].concat())?;
        let blob = |id: &str| Stored::Blob(id.to_owned());
        let mut files = std::collections::BTreeMap::new();
        for change in raw::changes(&listed)
            .filter(|change| change.old.is_some() || change.status == RawStatus::Added)
        {
            let path = self.path(change.path);
            let is_on_disk = *new == Present::WorkTree && change.status != RawStatus::Deleted;
            let new =
                if is_on_disk { Some(Stored::File(path.clone())) } else { change.new.map(blob) };
            files.insert(path, (change.old.map(blob), new));
        }
        if *new == Present::WorkTree {
            for path in self.untracked()? {
                let (_, new) = files.entry(path.clone()).or_default();
                *new = Some(Stored::File(path));
            }
        }
        Ok(files.into_iter().map(|(path, (old, new))| DifferingFile { path, old, new }).collect())
    }

    /// A walk honours only `.gitignore`, so whatever else git would ignore is among these.
    fn untracked(&self) -> Result<Vec<PathBuf>, GitError> {
        self.paths(&["ls-files", "-z", "--others", "--exclude-per-directory=.gitignore"])
    }

    /// The last commit on the current branch's own line that was made before `day`.
    pub fn last_commit_before(&self, day: Day) -> Result<Option<String>, GitError> {
        self.require_commit()?;
        let listed = self.run([
            "rev-list",
            "--first-parent",
            "--no-commit-header",
            "--format=%cs %H",
            "HEAD",
            "--",
        ])?;
        let listed = String::from_utf8_lossy(&listed);
        let mut commits = listed.lines().filter_map(|line| line.split_once(' '));
        match commits
            .find(|(date, _)| crate::dates::calendar(date).is_some_and(|date| date.first < day))
        {
            None if self.is_shallow()? => Err(GitError::Shallow(day.to_string())),
            found => Ok(found.map(|(_, id)| id.to_owned())),
        }
    }

    /// `None` for the first commit of all.
    pub fn first_parent(&self, commit: &str) -> Result<Option<String>, GitError> {
        match self.parents(commit)?.into_iter().next() {
            None if self.is_shallow()? => Err(GitError::Shallow(format!("{commit}^"))),
            parent => Ok(parent),
        }
    }
}
