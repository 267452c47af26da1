//! Which jobs the screen still waits for.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::files::Progress;

/// Of the jobs with one key, only the newest is awaited.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum JobKey {
    Search,
    Proposal,
    Commits,
    Uncommitted,
    Preview,
    Reading,
    Digest,
    Find,
    Trail,
}

/// Goes out with a job, and comes back with its answer.
#[derive(Clone, Default)]
pub struct Ticket(Arc<Progress>);

impl Ticket {
    pub fn is_withdrawn(&self) -> bool {
        self.0.is_stopped()
    }

    /// Where the job counts its work, and learns that it may stop.
    pub fn progress(&self) -> &Progress {
        &self.0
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
        for Ticket(progress) in std::mem::take(&mut self.0).into_values() {
            progress.stop();
        }
    }

    pub fn withdraw(&mut self, key: JobKey) {
        if let Some(Ticket(progress)) = self.0.remove(&key) {
            progress.stop();
        }
    }
}
