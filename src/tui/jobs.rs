//! Work that is done behind the screen.
//!
//! Each [`Job`] has a [`JobKey`], and only the newest job with a key is awaited. Starting another
//! withdraws the [`Ticket`] of the one before: its worker may then stop, and its [`Answer`] is
//! dropped. So a slow answer never undoes what the user has done since.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::state::{Intent, Proposal};
use crate::git::Log;
use crate::history::File;
use crate::query::{Catalogue, Hits};

pub enum Job {
    /// A search that takes longer than one frame.
    Search {
        catalogue: Arc<Catalogue>,
        words: String,
    },
    /// Work out the lines that would be written, and write nothing.
    Propose(Intent),
    Log(Arc<File>),
}

pub enum Answer {
    Searched { words: String, hits: Hits },
    Proposed(Proposal),
    Logged(Arc<Log>),
    Failed(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum JobKey {
    Search,
    Proposal,
    Log,
}

impl Job {
    pub fn key(&self) -> JobKey {
        match self {
            Self::Search { .. } => JobKey::Search,
            Self::Propose(_) => JobKey::Proposal,
            Self::Log(_) => JobKey::Log,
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

    pub fn withdraw(&mut self, key: JobKey) {
        if let Some(Ticket(is_withdrawn)) = self.0.remove(&key) {
            is_withdrawn.store(true, Ordering::Relaxed);
        }
    }
}
