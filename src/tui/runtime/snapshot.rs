//! What jobs work on.
//!
//! A job takes the newest [`Snapshot`] and keeps it to its end. When files change, the reader
//! publishes another and alters none. So no job holds a lock, and the reader never waits for a job.

use std::sync::{Arc, OnceLock};

use arc_swap::ArcSwap;

use crate::corpus::Corpus;
use crate::revisions::{Past, PastError, made_once};

pub struct Snapshot {
    pub corpus: Corpus,
    /// It is opened when it is first needed.
    past: OnceLock<Past>,
}

impl Snapshot {
    pub fn past(&self) -> Result<&Past, PastError> {
        made_once(&self.past, || Past::open(&self.corpus.roots, &self.corpus.context, None))
    }
}

pub struct Snapshots(ArcSwap<Snapshot>);

impl Snapshots {
    pub fn new(corpus: &Corpus) -> Self {
        Self(ArcSwap::from_pointee(Snapshot { corpus: corpus.clone(), past: OnceLock::new() }))
    }

    pub fn newest(&self) -> Arc<Snapshot> {
        self.0.load_full()
    }

    /// The files have changed. What has been read of the commits still holds.
    pub fn publish(&self, corpus: &Corpus) {
        let past = self.newest().past.get().map(|past| past.with_today(&corpus.context.overlay));
        let past = past.map(OnceLock::from).unwrap_or_default();
        self.0.store(Arc::new(Snapshot { corpus: corpus.clone(), past }));
    }

    /// The current commit has become another.
    pub fn forget_past(&self) {
        let corpus = self.newest().corpus.clone();
        self.0.store(Arc::new(Snapshot { corpus, past: OnceLock::new() }));
    }
}
