//! What a command would do.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use super::change::Change;
use crate::history::{File, Rule};

#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub edits: Vec<Edit>,
    pub left_alone: Vec<LeftAlone>,
    /// How many files already are as they were to become.
    pub done_before: usize,
}

/// Changes that belong together, in an order in which stopping half-way breaks nothing.
#[derive(Clone, Debug, Default)]
pub struct Edit {
    pub changes: Vec<Change>,
    /// How many findings of each rule it mends.
    pub mended: BTreeMap<Rule, usize>,
    /// The mended file, as it then reads.
    pub result: Option<Arc<File>>,
}

impl Edit {
    pub fn reversed(&self) -> Self {
        Self {
            changes: self.changes.iter().rev().map(Change::reversed).collect(),
            ..Self::default()
        }
    }
}

#[derive(Clone, Debug)]
pub struct LeftAlone {
    pub label: String,
    /// The line of the one fix that was not made, if it is not the whole file that was left.
    pub line: Option<u32>,
    /// A sentence that starts in lower case.
    pub cause: String,
}

impl LeftAlone {
    pub fn new(label: &str, cause: impl ToString) -> Self {
        Self { label: label.to_owned(), line: None, cause: cause.to_string() }
    }
}

impl fmt::Display for LeftAlone {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}:{line} was left alone: {}", self.label, self.cause),
            None => write!(f, "{} was left alone: {}", self.label, self.cause),
        }
    }
}

/// `files` in runs that are small enough to hold in memory before and after.
pub fn in_portions(files: &[Arc<File>]) -> impl Iterator<Item = &[Arc<File>]> {
    const BYTES: u64 = 12 << 20;
    let mut size = 0;
    files.split_inclusive(move |file| {
        size += file.path.metadata().map_or(0, |metadata| metadata.len());
        size > BYTES && std::mem::take(&mut size) > 0
    })
}
