//! What the browser has learnt from git: commits, today's work, and what the selected row changed.

use std::path::PathBuf;
use std::sync::Arc;

use foldhash::HashMap;

use super::page::RevisionOf;
use super::reading::ReadingRequest;
use super::review::{DigestScope, Shared};
use crate::dates::TagDays;
use crate::history::Commit;
use crate::query::Catalogue;
use crate::report::marked::Passage;
use crate::revisions::{Interval, UncommittedEdit};

/// Whose commits stand among the entries.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum CommitScope {
    #[default]
    None,
    File(PathBuf),
    All,
}

#[derive(Default)]
pub struct PastState {
    /// The files seem to be in a repository. That is known before the first frame, so that the
    /// layout need not change when git answers.
    pub has_past: bool,
    /// Why git cannot be asked after all.
    pub trouble: Option<String>,
    /// The catalogue without commits.
    pub entries: Arc<Catalogue>,
    /// The last catalogue that came with commits.
    pub with_commits: Option<(CommitScope, Arc<Catalogue>)>,
    /// What has been asked for since the files last changed.
    pub asked_scope: Option<CommitScope>,
    /// Set while commits are still arriving.
    pub progress: Option<String>,
    pub outline: PastOutline,
    /// The comparison that was named on the command line.
    pub comparison: Option<Interval>,
    pub has_told_gaps: bool,
    pub uncommitted: Arc<[UncommittedEdit]>,
    /// The row that a preview was last asked for, and the answer once it has come.
    pub preview_at: Option<RevisionOf>,
    pub preview: Option<RevisionPreview>,
    pub asked_reading: Option<ReadingRequest>,
    pub asked_digest: Option<Shared<DigestScope>>,
}

/// What git has, as far as that is told before anyone asks for commits.
#[derive(Default)]
pub struct PastOutline {
    /// How many commits touched any of the files.
    pub commits: usize,
    /// The files that have more commits than entries, and how many commits that is.
    pub commits_of_file: HashMap<PathBuf, usize>,
    pub tags: TagDays,
}

impl PastState {
    pub fn asks_git(&self) -> bool {
        self.has_past && self.trouble.is_none()
    }

    pub fn why_no_git(&self) -> &str {
        self.trouble.as_deref().unwrap_or(
            "These files are not in a git repository, so their older versions are not known.",
        )
    }
}

/// The start of what a revision changed, for the pane below the table.
#[derive(Default)]
pub struct RevisionPreview {
    pub commit: Option<Arc<Commit>>,
    /// Empty if its changes are not known.
    pub summary: String,
    pub notes: Vec<String>,
    pub passages: Vec<Passage>,
    /// How many passages there are after those.
    pub more: usize,
    /// The first of the passages that the entry is tied to.
    pub linked: Vec<Passage>,
}
