//! The files as the next commit would hold them, or as a commit that is to be pushed does.

use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use super::snapshot::{BlobIds, Snapshot};
use crate::config::{self, Config, ConfigError, Storage};
use crate::corpus::{Corpus, Request};
use crate::files::{self, Found, Progress, Tracked};
use crate::git::{GitError, IndexedFile, Present, Repository};
use crate::revisions::{PastError, VersionStore, repository_of};

#[derive(Debug, thiserror::Error)]
pub enum StagedError {
    #[error(transparent)]
    Git(#[from] GitError),
    #[error(transparent)]
    Past(#[from] PastError),
    #[error(transparent)]
    Config(#[from] ConfigError),
}

pub struct Staged {
    request: Request,
    /// The files that git holds and the disk may not.
    replaced: Vec<PathBuf>,
}

impl Staged {
    /// `None` if nothing is staged. The configuration of `request` is read here, from the index.
    pub fn of_index(request: Request) -> Result<Option<Self>, StagedError> {
        let repository = repository_of(&request.roots)?;
        repository.require_no_conflicts()?;
        let staged_paths = repository.staged_paths()?;
        if staged_paths.is_empty() && repository.merge_heads().is_empty() {
            return Ok(None);
        }
        let index = index_snapshot(&repository, &request)?;
        check_settings(&staged_paths, &index)?;
        Self::new(request, index).map(Some)
    }

    pub fn of_commit(request: Request, revision: &str) -> Result<Self, StagedError> {
        let repository = repository_of(&request.roots)?;
        let commit = repository.require_revision(revision)?;
        let index = index_snapshot(&repository, &request)?;
        let nothing_read = &Default::default();
        let mut snapshot = Snapshot::of_commit(
            &VersionStore::Git(repository),
            &commit,
            &Present::Index,
            &index.overlay,
            nothing_read,
        )?;
        snapshot.changed.extend(index.changed);
        Self::new(request, Snapshot { lacking: index.lacking, ..snapshot })
    }

    fn new(mut request: Request, snapshot: Snapshot) -> Result<Self, StagedError> {
        let Snapshot { overlay, changed, lacking, .. } = snapshot;
        let is_readable = |path: &PathBuf| overlay.exists(path) && !lacking.contains_key(path);
        let mut replaced: Vec<_> = changed.into_iter().filter(is_readable).collect();
        replaced.sort();
        request.context.overlay = overlay;
        request.reconfigure()?;
        Ok(Self { request, replaced })
    }

    pub fn open(self, progress: &Progress) -> Corpus {
        let Request { roots, context, .. } = self.request;
        let (overlay, config) = (&context.overlay, &context.config);
        let mut found = files::walk(&roots, config);
        found.retain(|found| overlay.is_on_disk(&found.path) || overlay.exists(&found.path));
        let off_disk = self.replaced.iter().filter(|path| !path.exists());
        found.extend(off_disk.filter_map(|path| Found::off_disk(path, &roots, config)));
        Corpus::of(found, roots, context, progress)
    }
}

/// A `teilog.toml` that is invalid would stop everyone who works in its folder.
fn check_settings(staged_paths: &[PathBuf], index: &Snapshot) -> Result<(), ConfigError> {
    for path in staged_paths.iter().filter(|path| path.ends_with(config::FILE_NAME)) {
        if let Ok(bytes) = index.overlay.read(path) {
            Config::parse(&bytes, path, None, &|roster| index.overlay.has_file(roster))?;
        }
    }
    Ok(())
}

/// The disk without what is untracked, and with the index's version of whatever differs.
fn index_snapshot(repository: &Repository, request: &Request) -> Result<Snapshot, PastError> {
    let mut tracked =
        Tracked { top: repository.top.clone(), paths: Default::default(), opaque: Vec::new() };
    let mut ids = BlobIds::new();
    for IndexedFile { path, blob, is_watched } in repository.indexed_files()? {
        track(&mut tracked, &path);
        match blob {
            None => tracked.opaque.push(path),
            Some(id) if !is_watched => _ = ids.insert(path, Some(id)),
            Some(_) => {}
        }
    }
    ids.extend(repository.unstaged_files()?);
    let mut disk = request.context.overlay.clone();
    disk.keep_to(tracked);
    Snapshot::of_blobs(&VersionStore::Git(repository.clone()), &ids, &disk)
}

/// Adds a file and the folders that it is in.
fn track(tracked: &mut Tracked, path: &Path) {
    // macOS may keep on disk, taken apart, the accents that git has put together.
    let accented = path.to_str().filter(|name| cfg!(target_os = "macos") && !name.is_ascii());
    let taken_apart = accented.map(|name| PathBuf::from(name.nfd().collect::<String>()));
    for spelling in [path].into_iter().chain(taken_apart.as_deref()) {
        for outer in spelling.ancestors() {
            if !tracked.paths.insert(outer.to_owned()) {
                break;
            }
        }
    }
}
