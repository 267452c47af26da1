//! What the other branch brings, while a merge is not yet committed. That is nobody's work of today.

use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;

use super::error::PastError;
use super::files::Differences;
use super::past::Past;
use crate::files::{Overlay, Progress};
use crate::git::{Present, Stored};

/// The files that the other branch changed, by their paths.
#[derive(Default)]
pub struct Incoming(HashMap<Arc<Path>, IncomingFile>);

pub struct IncomingFile {
    /// Its version where the branches parted.
    pub base: Option<Stored>,
    pub theirs: Stored,
}

impl Incoming {
    /// It is empty if no merge is under way.
    pub fn of(past: &Past, progress: &Progress) -> Result<Self, PastError> {
        let mut files = HashMap::default();
        let Some(repository) = past.store.repository() else { return Ok(Self(files)) };
        for theirs in repository.merge_heads() {
            let base = repository.merge_base(theirs.as_str(), &repository.require_head()?).ok();
            let present = Present::Commit(theirs);
            let Differences { files: differing, moves } = Differences::between(
                &past.store,
                base.as_ref(),
                &present,
                &Overlay::default(),
                progress,
            )?;
            for file in differing {
                let base = moves.before(&file.path, file.old).map(|(_, base)| base);
                files.extend(file.new.map(|theirs| (file.path, IncomingFile { base, theirs })));
            }
        }
        Ok(Self(files))
    }

    pub fn of_file(&self, path: &Path) -> Option<&IncomingFile> {
        self.0.get(path)
    }

    /// The version of the file at `path` that today's work started from: the `committed` one, or
    /// the other branch's if only that has changed the file.
    pub fn start_of_work(&self, path: &Path, committed: Option<Stored>) -> Option<Stored> {
        match self.0.get(path) {
            Some(file) if file.base == committed => Some(file.theirs.clone()),
            _ => committed,
        }
    }

    /// What the other branch did to the file at `path`, if the version `start` does not have that.
    pub fn beside(&self, path: &Path, start: Option<&Stored>) -> Option<&IncomingFile> {
        self.0.get(path).filter(|file| start.is_some_and(|start| *start != file.theirs))
    }
}
