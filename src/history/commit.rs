//! What git recorded of a change, beside what the file says of it.

use std::sync::Arc;

use crate::dates::Moment;
use crate::git::{CommitId, GraphCommit};
use crate::text::Text;

/// A commit or a batch that touches more files than this is bulk: most likely a script's work.
pub const BULK_FILES: usize = 100;

#[derive(Clone, Debug)]
pub struct Commit {
    pub id: CommitId,
    /// After `.mailmap`.
    pub author: Text,
    pub mail: Text,
    /// By the author's clock.
    pub date: Moment,
    pub subject: Text,
    /// How many files it touched, TEI or not.
    pub files: usize,
    pub is_merge: bool,
    /// A shallow clone ends here, so what it seems to add may be older.
    pub is_cut_off: bool,
}

impl Commit {
    /// With nothing known yet of its files.
    pub fn of_graph(commit: &GraphCommit) -> Self {
        Self {
            id: commit.id.clone(),
            author: commit.author.clone(),
            mail: commit.mail.clone(),
            date: commit.date,
            subject: commit.subject.clone(),
            files: 0,
            is_merge: commit.is_merge,
            is_cut_off: false,
        }
    }

    pub fn short_id(&self) -> &str {
        self.id.short()
    }

    pub fn is_bulk(&self) -> bool {
        self.files > BULK_FILES
    }
}

/// What a commit did to one file. Scripts rely on these names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CommitEffect {
    /// It added an entry, or edited the file on a day for which that has one.
    Logged,
    Unlogged,
    /// It changed only the layout, the name, comments or old entries.
    Trivial,
    Bulk,
}

impl CommitEffect {
    pub fn name(self) -> &'static str {
        match self {
            Self::Logged => "logged",
            Self::Unlogged => "unlogged",
            Self::Trivial => "trivial",
            Self::Bulk => "bulk",
        }
    }
}

/// The commit that a row stands for, or that added an entry.
#[derive(Clone, Debug)]
pub struct CommitLink {
    pub commit: Arc<Commit>,
    /// `None` on an entry, and on a commit whose versions have not been compared.
    pub effect: Option<CommitEffect>,
    /// The file was not there before this commit.
    pub made_file: bool,
}
