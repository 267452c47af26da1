//! Work that is done behind the screen.
//!
//! Each [`Job`] has a [`JobKey`], and only the newest job with a key is awaited. Starting another
//! withdraws the [`Ticket`] of the one before: its worker may then stop, and its [`Answer`] is
//! dropped. So a slow answer never undoes what the user has done since.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::state::{
    CommitScope, Content, Intent, Page, Proposal, ReadingRequest, RevisionOf, RevisionPreview,
};
use crate::query::{Catalogue, Hits};
use crate::revisions::UncommittedEdit;

pub enum Job {
    /// A search that takes longer than one frame.
    Search { catalogue: Arc<Catalogue>, words: String },
    /// Work out the lines that would be written, and write nothing.
    Propose(Intent),
    /// Put commits among the entries. For no scope, only read the log, so that it is at hand.
    Commits { entries: Arc<Catalogue>, scope: CommitScope },
    /// Find today's work.
    Uncommitted { entries: Arc<Catalogue>, known: Arc<[UncommittedEdit]> },
    /// Find what the selected row changed.
    Preview { of: RevisionOf, asks_git: bool },
    /// Lay out a whole screen. What is `known` already need not be worked out again.
    Read { request: ReadingRequest, known: Option<Content>, asks_git: bool },
}

pub enum Answer {
    Searched {
        words: String,
        hits: Hits,
    },
    Proposed(Proposal),
    /// The catalogue with the commits that have been read so far, and how far that is.
    SomeCommits {
        scope: CommitScope,
        catalogue: Arc<Catalogue>,
        progress: String,
    },
    /// With sentences on what cannot be known.
    AllCommits {
        scope: CommitScope,
        catalogue: Arc<Catalogue>,
        gaps: Vec<String>,
    },
    NoCommits(String),
    Uncommitted(Arc<[UncommittedEdit]>),
    /// git cannot be asked about these files, for this reason.
    NoPast(String),
    Previewed(RevisionPreview),
    StillReading(String),
    Read(Arc<Page>),
    NothingToRead(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum JobKey {
    Search,
    Proposal,
    Commits,
    Uncommitted,
    Preview,
    Reading,
}

impl Job {
    pub fn key(&self) -> JobKey {
        match self {
            Self::Search { .. } => JobKey::Search,
            Self::Propose(_) => JobKey::Proposal,
            Self::Commits { .. } => JobKey::Commits,
            Self::Uncommitted { .. } => JobKey::Uncommitted,
            Self::Preview { .. } => JobKey::Preview,
            Self::Read { .. } => JobKey::Reading,
        }
    }
}

/// Goes out with a job, and comes back with its answer.
#[derive(Clone, Default)]
pub struct Ticket(Arc<AtomicBool>);

impl Ticket {
    pub fn is_withdrawn(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The ticket of the newest job with each key.
#[derive(Default)]
pub struct Tickets(BTreeMap<JobKey, Ticket>);

impl Tickets {
    pub fn issue(&mut self, key: JobKey) -> Ticket {
        self.withdraw(key);
        self.0.entry(key).or_default().clone()
    }

    pub fn withdraw_all(&mut self) {
        for key in Vec::from_iter(self.0.keys().copied()) {
            self.withdraw(key);
        }
    }

    pub fn withdraw(&mut self, key: JobKey) {
        if let Some(Ticket(is_withdrawn)) = self.0.remove(&key) {
            is_withdrawn.store(true, Ordering::Relaxed);
        }
    }
}
