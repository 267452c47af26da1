//! Finding a row again.

use crate::git::CommitId;
use crate::history::{File, Rule};
use crate::text::Text;
use std::path::PathBuf;
use std::sync::Arc;

/// A row described so that it can be found in another order, or after its file has been edited.
#[derive(Clone)]
pub enum Bookmark {
    Entry(Arc<File>, usize),
    /// A file, and the id of a commit.
    Commit(PathBuf, CommitId),
    Uncommitted(PathBuf),
    Contributor(Text),
    File(PathBuf),
    Cause(Rule, Option<Text>),
}

/// What tells a marked row from the others: its file, and its number there if it has one.
pub type MarkKey = (PathBuf, Option<usize>);
