//! What the reader keeps up to date, and the workers look at.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

use crate::corpus::LiveCorpus;
use crate::files::{Context, Root};
use crate::git::GitError;
use crate::revisions::{Past, VersionStore};

pub struct Shared {
    corpus: RwLock<LiveCorpus>,
    /// It is opened when it is first needed, and again after each new commit.
    past: Mutex<Option<Arc<Past>>>,
}

impl Shared {
    pub fn new(corpus: LiveCorpus) -> Self {
        Self { corpus: RwLock::new(corpus), past: Mutex::default() }
    }

    pub fn read(&self) -> RwLockReadGuard<'_, LiveCorpus> {
        self.corpus.read().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn write(&self) -> RwLockWriteGuard<'_, LiveCorpus> {
        self.corpus.write().unwrap_or_else(PoisonError::into_inner)
    }

    /// A copy, so that a long job does not keep the reader waiting.
    pub fn context(&self) -> Context {
        self.read().corpus.context.clone()
    }

    pub fn roots(&self) -> Vec<Root> {
        self.read().corpus.roots.clone()
    }

    fn slot(&self) -> MutexGuard<'_, Option<Arc<Past>>> {
        self.past.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn past(&self) -> Result<Arc<Past>, GitError> {
        if let Some(past) = &*self.slot() {
            return Ok(Arc::clone(past));
        }
        let (roots, context) = (self.roots(), self.context());
        let mut slot = self.slot();
        let past = match slot.take() {
            Some(opened_meanwhile) => opened_meanwhile,
            None => Arc::new(Past::new(VersionStore::open(&roots, &context)?, None)?),
        };
        Ok(Arc::clone(slot.insert(past)))
    }

    pub fn forget_past(&self) {
        self.slot().take();
    }

    /// Stops the git processes that may run for long.
    pub fn stop_git(&self) {
        if let Some(repository) = self.slot().as_ref().and_then(|past| past.store.repository()) {
            repository.stop_reading();
        }
    }
}
