//! Work that is done behind the screen.
//!
//! Each [`Job`] has a [`JobKey`], and only the newest job with a key is awaited. Starting another
//! withdraws the ticket of the one before: its worker may then stop, and its [`Answer`] is
//! dropped. So a slow answer never undoes what the user has done since.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use super::state::{
    ClashDialogue, CommitScope, Content, Finds, Intent, JobKey, Page, Proposal, ReadingRequest,
    RevisionOf, RevisionPreview,
};
use crate::dates::Day;
use crate::files::Count;
use crate::git::Stored;
use crate::history::File;
use crate::query::{Catalogue, Filter, Hits};
use crate::report::digest::Digested;
use crate::revisions::{Interval, TrailStop, UncommittedEdit, Work};

pub enum Job {
    /// A search that takes longer than one frame.
    Search {
        catalogue: Arc<Catalogue>,
        words: String,
    },
    /// Work out the lines that would be written, and write nothing.
    Propose(Intent),
    /// Put commits among the entries. For no scope, only read the log, so that it is at hand.
    Commits {
        entries: Arc<Catalogue>,
        scope: CommitScope,
        on_screen: Option<OnScreen>,
    },
    /// Find today's work.
    Uncommitted {
        entries: Arc<Catalogue>,
        known: Arc<[UncommittedEdit]>,
    },
    /// Find what the selected row changed.
    Preview {
        of: RevisionOf,
        asks_git: bool,
    },
    /// Lay out a whole screen. What is `known` already need not be worked out again.
    Read {
        request: ReadingRequest,
        known: Option<Content>,
        asks_git: bool,
    },
    Digest(DigestSource),
    /// Search the past for these words.
    Find(String),
    /// Find the revisions of the passage that has this `range` in one `version` of a file.
    Follow {
        path: PathBuf,
        version: Stored,
        range: Range<usize>,
    },
}

/// What a digest is made from.
pub enum DigestSource {
    /// The rows that pass `filter`, and the edits of today to the `uncommitted` files.
    Rows {
        entries: Arc<Catalogue>,
        filter: Box<Filter>,
        uncommitted: Vec<Arc<File>>,
    },
    /// With its title.
    Work(String, Work),
    Comparison(Interval),
}

/// The part of the corpus that the screen shows, whose commits are worked out before the rest.
pub enum OnScreen {
    /// The rows of this day and later.
    Since(Day),
    Files(Vec<PathBuf>),
}

pub enum Answer {
    Searched {
        words: String,
        hits: Hits,
    },
    Proposed(Proposal),
    /// What a key asked for cannot be done, for this reason.
    Refused(String),
    /// A conflict can be settled only once these are decided.
    Clashes(Box<ClashDialogue>),
    StillReadingCommits(Count),
    /// The catalogue with the commits for what is on the screen.
    FirstCommits {
        scope: CommitScope,
        catalogue: Arc<Catalogue>,
    },
    /// With sentences on what cannot be known.
    AllCommits {
        scope: CommitScope,
        catalogue: Arc<Catalogue>,
        gaps: Vec<String>,
    },
    NoCommits(String),
    Outlined(super::state::PastOutline),
    Uncommitted(Arc<[UncommittedEdit]>),
    /// git cannot be asked about these files, for this reason.
    NoPast(String),
    Previewed(RevisionPreview),
    StillReading(Count),
    Read(Arc<Page>),
    NothingToRead(String),
    Digested {
        title: String,
        digested: Arc<Digested>,
    },
    /// A digest or a search of the past has failed, for this reason.
    Failed(String),
    Found(Arc<Finds>),
    Followed(Vec<TrailStop>),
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
            Self::Digest(_) => JobKey::Digest,
            Self::Find(_) => JobKey::Find,
            Self::Follow { .. } => JobKey::Trail,
        }
    }
}
