//! The commits of one file, through all its names.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;
use smallvec::SmallVec;

use crate::git::{BlobId, Lack};
use crate::history::{Commit, Entry};

#[derive(Default)]
pub struct FileLog {
    /// Newest first, and each before those that it started from.
    pub touches: Vec<Touch>,
    /// The version in the newest commit. `None` if git does not know the file.
    pub committed: Option<Origin>,
}

/// What one commit did to one file.
pub struct Touch {
    pub commit: Arc<Commit>,
    /// The number of that commit in the graph.
    pub number: usize,
    /// The path of the file after the commit.
    pub path: Arc<Path>,
    /// The version that the commit made. `None` if it deleted the file.
    pub new: Option<BlobId>,
    /// The versions that it started from: none if it made the file, and several in a merge.
    pub origins: SmallVec<[Origin; 1]>,
    /// It put back a deleted file, whose last version is its origin.
    pub is_restore: bool,
    /// Set once the versions have been opened.
    pub examination: OnceLock<Result<Box<Examination>, Lack>>,
}

/// A version that some work started from.
#[derive(Clone)]
pub struct Origin {
    pub path: Arc<Path>,
    pub blob: BlobId,
    /// The position in the log of the touch that made it, unless that lies beyond what was read.
    pub made_by: Option<usize>,
}

/// What the versions before and after some work show.
#[derive(Default)]
pub struct Examination {
    pub added: Vec<Entry>,
    /// The work added an entry, or changed more than the layout, the comments and the history. A
    /// merge does so only by what none of its branches had.
    pub is_edit: bool,
}

impl FileLog {
    /// The version that the touch at this position made, unless it deleted the file.
    pub fn version_made_by(&self, position: usize) -> Option<Origin> {
        let touch = self.touches.get(position)?;
        Some(Origin { path: Arc::clone(&touch.path), blob: touch.new?, made_by: Some(position) })
    }
}

impl Touch {
    /// The version before it. In a merge, that on the branch which was merged into.
    pub fn old(&self) -> Option<BlobId> {
        self.origins.first().map(|origin| origin.blob)
    }

    /// The version that it made, and then those that it started from.
    pub fn versions(&self) -> impl Iterator<Item = BlobId> {
        self.new.into_iter().chain(self.origins.iter().map(|origin| origin.blob))
    }

    pub fn made_file(&self) -> bool {
        self.origins.is_empty()
    }

    /// Why it is not known what it did, if a version could not be read.
    pub fn lack(&self) -> Option<Lack> {
        self.examination.get()?.as_ref().err().copied()
    }

    pub fn examined(&self) -> Option<&Examination> {
        self.examination.get()?.as_deref().ok()
    }
}

/// The logs of some files, by their paths of today.
#[derive(Default)]
pub struct FileLogs(pub(super) HashMap<PathBuf, Arc<FileLog>>);

impl FileLogs {
    pub fn of(&self, path: &Path) -> Option<&FileLog> {
        self.0.get(path).map(|log| &**log)
    }

    pub fn touches(&self, path: &Path) -> &[Touch] {
        self.of(path).map_or(&[], |log| &log.touches)
    }

    /// Each touch, with the path of its file.
    pub fn all_touches(&self) -> impl Iterator<Item = (&Path, &Touch)> {
        self.0.iter().flat_map(|(path, log)| log.touches.iter().map(|touch| (&**path, touch)))
    }

    /// Takes the logs of `others` in place of those that it has for the same files.
    pub fn replace(&mut self, others: Self) {
        self.0.extend(others.0);
    }
}
