//! Where older versions are kept.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::demo::DemoPast;
use crate::dates::Day;
use crate::files::{Context, Overlay, Root};
use crate::git::{
    Blob, CloneLimits, DifferingFile, GitError, LogReader, Present, Repository, Stored,
};

#[derive(Clone)]
pub enum VersionStore {
    /// There are only the files of today.
    None,
    Git(Repository),
    Demo(Arc<DemoPast>),
}

/// Two states of a store.
pub enum Interval<'a> {
    Uncommitted,
    Staged,
    Commit(&'a str),
    /// Without an end, it reaches to the work tree.
    Range {
        from: &'a str,
        to: Option<&'a str>,
    },
    Since(Day),
}

/// The bytes of a version, or a sentence that says why there are none.
pub type Fetched = Result<Vec<u8>, String>;

/// Whether [`VersionStore::open`] is likely to find one. It does not run git, and so takes no time.
pub fn has_past(roots: &[Root], context: &Context) -> bool {
    let is_in_repository = |root: &Root| {
        root.path.exists() && root.path.ancestors().any(|folder| folder.join(".git").exists())
    };
    context.overlay.is_in_memory() || roots.first().is_some_and(is_in_repository)
}

impl VersionStore {
    /// The store of the files below `roots`.
    pub fn open(roots: &[Root], context: &Context) -> Result<Self, GitError> {
        if context.overlay.is_in_memory() {
            return Ok(Self::Demo(Arc::new(DemoPast::new())));
        }
        Repository::of_roots(roots).map(Self::Git)
    }

    /// A copy for fetching a few versions at a time, over and over.
    pub fn for_one_sitting(&self) -> Self {
        self.repository().map_or_else(|| self.clone(), |git| Self::Git(git.for_one_sitting()))
    }

    pub fn repository(&self) -> Option<&Repository> {
        if let Self::Git(repository) = self { Some(repository) } else { None }
    }

    /// The id of the commit that the user means by `revision`.
    pub fn commit(&self, revision: &str) -> Result<String, GitError> {
        match self {
            Self::None => Err(GitError::NoCommits),
            Self::Git(repository) => repository.require_revision(revision),
            Self::Demo(past) => past.commit(revision),
        }
    }

    /// The current commit, unless there is none yet.
    pub fn head(&self) -> Result<Option<String>, GitError> {
        match self {
            Self::Git(repository) => repository.commit("HEAD"),
            _ => Ok(self.commit("HEAD").ok()),
        }
    }

    fn first_parent(&self, commit: &str) -> Result<Option<String>, GitError> {
        match self {
            Self::Git(repository) => repository.first_parent(commit),
            _ => Ok(self.commit(&format!("{commit}^")).ok()),
        }
    }

    fn last_commit_before(&self, day: Day) -> Result<Option<String>, GitError> {
        match self {
            Self::None => Ok(None),
            Self::Git(repository) => repository.last_commit_before(day),
            Self::Demo(past) => Ok(past.last_commit_before(day)),
        }
    }

    /// The files that may differ between the two ends of `interval`.
    pub fn differing_files(&self, interval: &Interval<'_>) -> Result<Vec<DifferingFile>, GitError> {
        let (old, new) = match *interval {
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
                let to = to.map(|to| self.commit(to)).transpose()?;
                (Some(from), to.map_or(Present::WorkTree, Present::Commit))
            }
            Interval::Since(day) => (self.last_commit_before(day)?, Present::WorkTree),
        };
        match self {
            Self::None => Ok(Vec::new()),
            Self::Git(repository) => repository.differing_files(old.as_deref(), &new),
            Self::Demo(past) => Ok(past.differing_files(old.as_deref(), &new)),
        }
    }

    /// Reads all the commits that lead to `tip`, newest first.
    pub fn log(
        &self,
        tip: &str,
        limits: CloneLimits,
        read: &mut LogReader<'_>,
    ) -> Result<(), GitError> {
        match self {
            Self::None => {}
            Self::Git(repository) => repository.log(tip, limits, read)?,
            Self::Demo(past) => past.log(tip, read),
        }
        Ok(())
    }

    /// The id of the version that `commit` has at `path`.
    pub fn blob_at(&self, commit: &str, path: &Path) -> Result<Option<String>, GitError> {
        match self {
            Self::None => Ok(None),
            Self::Git(repository) => repository.blob_at(commit, path),
            Self::Demo(past) => Ok(past.blob_at(commit, path)),
        }
    }

    /// The absolute path of a file that the log names.
    pub fn path(&self, name: &[u8]) -> PathBuf {
        match self {
            Self::Git(repository) => repository.path(name),
            _ => crate::files::demo_path(Path::new(&*String::from_utf8_lossy(name))),
        }
    }

    /// What to call a file that the user did not ask for.
    pub fn name_of(&self, path: &Path) -> String {
        match self {
            Self::Git(repository) => repository.name_of(path),
            _ => crate::xml::address::with_slashes(path),
        }
    }

    /// Hands each blob's content to `take` as it comes, with its position in `blobs`. The content is
    /// `None` if the store lacks it.
    pub fn check_out(
        &self,
        blobs: &[Blob<'_>],
        mut take: impl FnMut(usize, Option<Vec<u8>>),
    ) -> Result<(), GitError> {
        match self {
            Self::None => {}
            Self::Git(repository) => repository.check_out(blobs, take)?,
            Self::Demo(past) => {
                for (position, blob) in blobs.iter().enumerate() {
                    take(position, past.bytes(blob.id));
                }
            }
        }
        Ok(())
    }

    /// Each of the `wanted` versions, which come with the paths of their files.
    pub fn fetch(
        &self,
        wanted: &[(&Path, &Stored)],
        today: &Overlay,
    ) -> Result<Vec<Fetched>, GitError> {
        let lacking =
            || Err("This clone lacks it. Clone the repository again without --filter.".to_owned());
        let (mut fetched, mut blobs, mut positions) = (Vec::new(), Vec::new(), Vec::new());
        for (position, &(path, stored)) in wanted.iter().enumerate() {
            fetched.push(match stored {
                Stored::File(path) => today.read(path).map_err(|error| error.to_string()),
                Stored::Blob(id) => {
                    blobs.push(Blob { id, path });
                    positions.push(position);
                    lacking()
                }
            });
        }
        self.check_out(&blobs, |number, bytes| {
            if let Some(slot) =
                positions.get(number).and_then(|&position| fetched.get_mut(position))
            {
                *slot = bytes.map_or_else(lacking, Ok);
            }
        })?;
        Ok(fetched)
    }
}
