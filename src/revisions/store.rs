//! Where older versions are kept: in git, or in the demo's invented past.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::demo::DemoPast;
use super::error::{PastError, VersionError};
use crate::files::{Context, MAX_FILE_SIZE, Overlay, Progress, Root, Unit};
use crate::git::{
    Blob, BlobBytes, BlobId, BlobReader, CloneLimits, CommitGraph, CommitId, DifferingFile,
    GitError, GraphCommit, Lack, Present, Repository, Stored, TouchedFile, may_be_in_repository,
};

#[derive(Clone)]
pub enum VersionStore {
    /// There are only the files of today.
    None,
    Git(Repository),
    Demo(Arc<DemoPast>),
}

/// The bytes of a version, or why there are none.
pub type Fetched = Result<Vec<u8>, VersionError>;

/// Gives the bytes of the next blob each time that it is called.
pub type NextBlob<'a> = Box<dyn FnMut() -> Result<BlobBytes, GitError> + 'a>;

/// Whether [`VersionStore::open`] is likely to find one. It does not run git, and so takes no time.
pub fn has_past(roots: &[Root], context: &Context) -> bool {
    let is_in_repository = |root: &Root| root.path.exists() && may_be_in_repository(&home_of(root));
    context.overlay.is_in_memory() || roots.first().is_some_and(is_in_repository)
}

/// The one repository that holds all of `roots`.
pub fn repository_of(roots: &[Root]) -> Result<Repository, GitError> {
    let start = roots.first().map_or_else(|| PathBuf::from("."), home_of);
    // The folder of a deleted file may be gone too.
    let repository = Repository::open(start.ancestors().find(|it| it.is_dir()).unwrap_or(&start))?;
    match roots.iter().find(|root| !repository.holds(&home_of(root))) {
        Some(outside) => Err(GitError::OtherRepository(outside.path.clone())),
        None => Ok(repository),
    }
}

/// The folder whose repository knows `root`. For a link that lies outside any, that of its target.
fn home_of(root: &Root) -> PathBuf {
    let is_stray_link = root.path.is_symlink() && !may_be_in_repository(root.folder());
    let target = is_stray_link.then(|| dunce::canonicalize(&root.path).ok()).flatten();
    target.as_deref().and_then(Path::parent).unwrap_or(root.folder()).to_owned()
}

impl VersionStore {
    /// The store of the files below `roots`.
    pub fn open(roots: &[Root], context: &Context) -> Result<Self, GitError> {
        if context.overlay.is_in_memory() {
            return Ok(Self::Demo(Arc::new(DemoPast::new())));
        }
        repository_of(roots).map(Self::Git)
    }

    pub fn repository(&self) -> Option<&Repository> {
        if let Self::Git(repository) = self { Some(repository) } else { None }
    }

    pub fn limits(&self) -> CloneLimits {
        self.repository().map(|repository| repository.limits).unwrap_or_default()
    }

    /// The commit that the user means by `revision`.
    pub fn commit(&self, revision: &str) -> Result<CommitId, PastError> {
        match self {
            Self::None => Err(GitError::NoCommits.into()),
            Self::Git(repository) => Ok(repository.require_revision(revision)?),
            Self::Demo(past) => past.commit(revision).ok_or(PastError::NotInDemo(revision.into())),
        }
    }

    /// The current commit, unless there is none yet.
    pub fn head(&self) -> Result<Option<CommitId>, GitError> {
        match self {
            Self::Git(repository) => repository.head(),
            _ => Ok(self.commit("HEAD").ok()),
        }
    }

    /// The files that may differ between the commit `old`, or else nothing at all, and `new`.
    pub fn differing_files(
        &self,
        old: Option<&CommitId>,
        new: &Present,
    ) -> Result<Vec<DifferingFile>, GitError> {
        match self {
            Self::None => Ok(Vec::new()),
            Self::Git(repository) => repository.differing_files(old, new),
            Self::Demo(past) => Ok(past.differing_files(old, new)),
        }
    }

    /// The commits that lead to `tip`.
    pub fn graph(&self, tip: &CommitId, progress: &Progress) -> Result<CommitGraph, PastError> {
        progress.start(Unit::Commits, 0);
        let goes_on = || {
            progress.advance(1);
            if progress.is_stopped() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let graph = match self {
            Self::None => CommitGraph::default(),
            Self::Git(repository) => repository.graph(tip, &goes_on)?,
            Self::Demo(past) => past.graph(tip),
        };
        progress.go_on()?;
        Ok(graph)
    }

    /// The commits that lead to `newer` and not to `older`, newest first. With `places`, they are
    /// only those that touched one of these files or folders, and are no merges.
    pub fn commits_between(
        &self,
        older: Option<&CommitId>,
        newer: &CommitId,
        places: &[&Path],
    ) -> Result<Vec<GraphCommit>, GitError> {
        match self {
            Self::None => Ok(Vec::new()),
            Self::Git(repository) => repository.commits_between(older, newer, places),
            Self::Demo(past) => {
                let mut commits = past.graph(newer).commits;
                let shared = older.map_or(0, |older| past.graph(older).commits.len());
                commits.truncate(commits.len().saturating_sub(shared));
                let is_in_places =
                    |file: &TouchedFile| places.iter().any(|it| file.path.starts_with(it));
                commits.retain(|commit| {
                    places.is_empty()
                        || past.touched_files(&commit.id).iter().flatten().any(is_in_places)
                });
                Ok(commits)
            }
        }
    }

    /// For each of `commits`, the files that it touched, or `None` if that cannot be read.
    pub fn touched_files(
        &self,
        commits: &[&CommitId],
    ) -> Result<Vec<Option<Vec<TouchedFile>>>, GitError> {
        match self {
            Self::None => Ok(Vec::new()),
            Self::Git(repository) => repository.touched_files(commits),
            Self::Demo(past) => Ok(commits.iter().map(|id| past.touched_files(id)).collect()),
        }
    }

    /// The files that `commit` has in `folder`, or with `None` anywhere.
    pub fn files_in(
        &self,
        commit: &CommitId,
        folder: Option<&Path>,
    ) -> Result<Vec<(PathBuf, BlobId)>, GitError> {
        match self {
            Self::None => Ok(Vec::new()),
            Self::Git(repository) => repository.files_in(commit, folder.unwrap_or(&repository.top)),
            Self::Demo(past) => Ok(past.files_in(commit)),
        }
    }

    /// The version that each commit has at the path beside it, if it has one.
    pub fn versions_at(
        &self,
        places: &[(&CommitId, &Path)],
    ) -> Result<Vec<Option<BlobId>>, GitError> {
        match self {
            Self::Git(repository) if !places.is_empty() => repository.versions_at(places),
            // The demo has no merges, which are all that this is asked of.
            _ => Ok(vec![None; places.len()]),
        }
    }

    /// What to call a file that the user did not ask for.
    pub fn name_of(&self, path: &Path) -> String {
        match self {
            Self::Git(repository) => repository.name_of(path),
            _ => crate::xml::address::with_slashes(path),
        }
    }

    /// Starts reading `blobs`, which then come in their order.
    pub fn read<'a>(&'a self, blobs: Vec<Blob<'a>>) -> Result<NextBlob<'a>, GitError> {
        if let Self::Git(repository) = self {
            let mut reader = BlobReader::new(repository, blobs, MAX_FILE_SIZE)?;
            return Ok(Box::new(move || reader.read_next()));
        }
        let mut blobs = blobs.into_iter();
        Ok(Box::new(move || {
            let bytes = match (self, blobs.next()) {
                (Self::Demo(past), Some(blob)) => past.bytes(blob.id),
                _ => None,
            };
            Ok(bytes.map(<[u8]>::to_vec).ok_or(Lack::Damaged))
        }))
    }

    /// Each of the `wanted` versions in turn. They come with the paths of their files.
    pub fn fetch<'a>(
        &'a self,
        wanted: Vec<(&'a Path, &'a Stored)>,
        today: &'a Overlay,
    ) -> Result<impl Iterator<Item = Result<Fetched, GitError>>, GitError> {
        let blobs =
            wanted.iter().filter_map(|&(path, stored)| Some(Blob { id: stored.blob()?, path }));
        let mut next_blob = self.read(blobs.collect())?;
        Ok(wanted.into_iter().map(move |(_, stored)| match stored {
            Stored::File(path) => Ok(today.read(path).map_err(VersionError::from)),
            Stored::Blob(_) => Ok(next_blob()?.map_err(VersionError::from)),
        }))
    }
}
