//! What the user has asked to have written, and what that would change.

use std::path::PathBuf;

use tui_input::Input;

use crate::edit::{ConfigEdit, DiffLine, Edit, LeftAlone, Mending, NewEntry};

#[derive(Clone)]
pub enum Intent {
    Add(Vec<PathBuf>, NewEntry),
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

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FormField {
    Text,
    Who,
    When,
    Status,
    Type,
    Role,
}

impl FormField {
    pub const ALL: [Self; 6] =
        [Self::Text, Self::Who, Self::When, Self::Status, Self::Type, Self::Role];

    /// Its label, and what it says while it is empty.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Text => ("Change", "what was done"),
            Self::Who => ("Who", "a name or an id"),
            Self::When => ("Date", "today, yesterday or 2021-03-04"),
            Self::Status => ("Status", "optional"),
            Self::Type => ("Type", "optional"),
            Self::Role => ("Role", "only for someone who is new to the file"),
        }
    }
}

/// A new entry while it is typed.
#[derive(Clone, Default)]
pub struct Form {
    pub files: Vec<PathBuf>,
    /// What to call them.
    pub target: String,
    inputs: [Input; FormField::ALL.len()],
    pub focus: usize,
}

impl Form {
    pub fn fields(&self) -> impl Iterator<Item = (FormField, &Input)> {
        FormField::ALL.into_iter().zip(&self.inputs)
    }

    pub fn value(&self, field: FormField) -> &str {
        self.inputs.get(field as usize).map_or("", Input::value)
    }

    pub fn set(&mut self, field: FormField, value: &str) {
        if let Some(input) = self.inputs.get_mut(field as usize) {
            *input = value.into();
        }
    }

    pub fn focused(&mut self) -> Option<&mut Input> {
        self.inputs.get_mut(self.focus)
    }
}
