//! What the user has asked to have written, and what that would change.

use std::path::PathBuf;

use crate::edit::{ConfigEdit, DiffLine, Edit, LeftAlone, Mending, NewEntry};

#[derive(Clone)]
pub enum Intent {
    /// Each entry with the files that it is for.
    Add(Vec<(NewEntry, Vec<PathBuf>)>),
    Mend(Mending),
    Set(ConfigEdit),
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
    /// The files are the demo's.
    pub is_in_memory: bool,
    pub is_undoing: bool,
}

impl Proposal {
    pub fn paths(&self) -> impl Iterator<Item = PathBuf> {
        self.edits.iter().flat_map(|edit| &edit.changes).map(|change| change.path.clone())
    }
}
