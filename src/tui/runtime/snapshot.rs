//! What jobs work on.
//!
//! A job takes the newest [`Snapshot`] and keeps it to its end. When files change, the reader
//! publishes another and alters none. So no job holds a lock, and the reader never waits for a job.

use std::sync::{Arc, OnceLock};

use arc_swap::ArcSwap;

use crate::corpus::Corpus;
use crate::files::Progress;
use crate::revisions::{Authors, Past, PastError, made_once};

pub struct Snapshot {
    pub corpus: Corpus,
    /// It is opened when it is first needed.
    past: OnceLock<Past>,
    authors: OnceLock<Authors>,
}

impl Snapshot {
    fn new(corpus: &Corpus, past: Option<Past>) -> Arc<Self> {
        let past = past.map(OnceLock::from).unwrap_or_default();
        Arc::new(Self { corpus: corpus.clone(), past, authors: OnceLock::new() })
    }

    pub fn authors(&self, progress: &Progress) -> Result<&Authors, PastError> {
        made_once(&self.authors, || Authors::of(&self.corpus, self.past()?, progress))
    }

    pub fn past(&self) -> Result<&Past, PastError> {
        made_once(&self.past, || Past::open(&self.corpus.roots, &self.corpus.context, None))
    }
}

pub struct Snapshots(ArcSwap<Snapshot>);

impl Snapshots {
    pub fn new(corpus: &Corpus) -> Self {
        Self(ArcSwap::new(Snapshot::new(corpus, None)))
    }

    pub fn newest(&self) -> Arc<Snapshot> {
        self.0.load_full()
    }

    /// The files have changed. What has been read of the commits still holds.
    pub fn publish(&self, corpus: &Corpus) {
        let past = self.newest().past.get().map(|past| past.with_today(&corpus.context.overlay));
        self.0.store(Snapshot::new(corpus, past));
    }

    /// The current commit has become another.
    pub fn forget_past(&self) {
        self.0.store(Snapshot::new(&self.newest().corpus, None));
    }
}
