//! A corpus that follows changes on disk.

use std::path::{Path, PathBuf};

use super::{Corpus, Request};
use crate::config::{self, ConfigError};
use crate::dates::Day;
use crate::files::{PathSet, Progress, has_tei_extension};
use crate::history::Checksum;

pub struct LiveCorpus {
    pub corpus: Corpus,
    request: Request,
    /// The bytes of `teilog.toml` when it was last read.
    settings: Option<Vec<u8>>,
}

/// How much had to be read again.
pub enum Reread {
    Nothing,
    SomeFiles,
    /// If the new settings are wrong, the earlier ones stay in force.
    Everything(Result<(), ConfigError>),
}

impl LiveCorpus {
    /// It has no files until it is opened.
    pub fn new(request: Request) -> Self {
        let (roots, context) = (request.roots.clone(), request.context.clone());
        let corpus = Corpus::of(Vec::new(), roots, context, &Progress::default());
        Self { corpus, request, settings: None }
    }

    pub fn open(&mut self, progress: &Progress) {
        // What has been written to files in memory is kept.
        self.request.context.overlay = self.corpus.context.overlay.clone();
        self.corpus = self.request.open(progress);
        self.settings = self.current_settings();
    }

    pub fn start_day(&mut self, today: Day, progress: &Progress) {
        self.request.context.today = today;
        self.open(progress);
    }

    pub fn read_everything(&mut self, progress: &Progress) -> Reread {
        self.request.context.overlay = self.corpus.context.overlay.clone();
        let configured = self.request.reconfigure();
        self.open(progress);
        Reread::Everything(configured)
    }

    /// Reads again whatever the `changed` files and folders have a bearing on.
    pub fn take_in(&mut self, mut changed: PathSet, progress: &Progress) -> Reread {
        if changed.iter().any(|path| self.are_new_settings(path)) {
            return self.read_everything(progress);
        }
        changed.retain(|path| self.may_matter(path) && !self.is_as_read(path));
        if changed.is_empty() {
            return Reread::Nothing;
        }
        self.corpus.refresh(changed, progress);
        Reread::SomeFiles
    }

    fn current_settings(&self) -> Option<Vec<u8>> {
        self.corpus.context.overlay.read(&self.corpus.config_path()).ok()
    }

    fn are_new_settings(&self, path: &PathBuf) -> bool {
        if *path == self.corpus.config_path() {
            self.current_settings() != self.settings
        } else {
            path.ends_with(config::FILE_NAME)
        }
    }

    fn may_matter(&self, path: &Path) -> bool {
        let is_temporary = path.extension().is_some_and(|ending| ending == "tmp");
        let was_read = || self.corpus.cache.paths().any(|known| known.starts_with(path));
        has_tei_extension(path)
            || path.ends_with(".gitignore")
            || path.is_dir()
            || (!is_temporary && path != self.corpus.config_path() && was_read())
    }

    /// A watcher also tells of a file that teilog itself has just written and read.
    fn is_as_read(&self, path: &Path) -> bool {
        self.corpus.cache.file(path).is_some_and(|file| {
            let bytes = self.corpus.context.overlay.read(&file.path);
            bytes.is_ok_and(|bytes| Checksum::of(&bytes) == file.checksum)
        })
    }
}
