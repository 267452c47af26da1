//! What the user has asked to have written, and what that would change.

use std::path::PathBuf;

use crate::diff::{Choice, Side};
use crate::edit::{ConfigEdit, DiffLine, Edit, LeftAlone, Mending, NewEntry, OpenClash};
use crate::git::CommitId;
use crate::report::marked::Passage;
use crate::revisions::VersionPair;

#[derive(Clone)]
pub enum Intent {
    /// Each entry with the files that it is for.
    Add(Vec<(NewEntry, Vec<PathBuf>)>),
    Mend(Mending),
    Set(ConfigEdit),
    Revert(Box<RevertRequest>),
}

#[derive(Clone)]
pub struct RevertRequest {
    pub pairs: Vec<VersionPair>,
    pub choice: Choice,
    /// The pairs have the paths of this commit. Without one, they have those of today.
    pub commit_of_paths: Option<CommitId>,
}

/// The clashes of one file in conflict, which the user decides one by one.
pub struct ClashDialogue {
    /// It takes just that file.
    pub mending: Mending,
    pub label: String,
    pub clashes: Vec<OpenClash>,
    pub decided: Vec<Side>,
}

impl ClashDialogue {
    pub fn current(&self) -> Option<&OpenClash> {
        self.clashes.get(self.decided.len())
    }
}

/// Edits that wait for Enter, or that would undo others.
#[derive(Clone, Default)]
pub struct Proposal {
    /// What it does, as an order: `Add an entry to 2 files`.
    pub title: String,
    /// What to say once it is saved, and once it is undone.
    pub done: String,
    pub undone: String,
    pub edits: Vec<Edit>,
    pub left_alone: Vec<LeftAlone>,
    pub warnings: Vec<String>,
    /// The lines that change in each of the first files.
    pub shown: Vec<(String, Vec<DiffLine>)>,
    /// An edit to the text has these in place of lines: a heading for each file, and its passages.
    pub in_words: Vec<(String, Vec<Passage>)>,
    /// The files are the demo's.
    pub is_in_memory: bool,
    pub is_undoing: bool,
}

impl Proposal {
    pub fn paths(&self) -> impl Iterator<Item = PathBuf> {
        self.edits.iter().flat_map(|edit| &edit.changes).map(|change| change.path.clone())
    }
}
