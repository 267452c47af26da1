//! What a command would do.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use super::change::Edit;
use super::refusal::Refusal;
use crate::history::File;

#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub edits: Vec<Edit>,
    pub left_alone: Vec<LeftAlone>,
    /// How many files already are as they were to become.
    pub done_before: usize,
}

impl Plan {
    /// Whether it neither edits a file nor leaves one alone.
    pub fn is_empty(&self) -> bool {
        self.edits.is_empty() && self.left_alone.is_empty()
    }

    pub fn append(&mut self, other: Self) {
        self.edits.extend(other.edits);
        self.left_alone.extend(other.left_alone);
        self.done_before += other.done_before;
    }

    /// The warnings of all its edits, each once.
    pub fn warnings(&self) -> BTreeSet<&str> {
        self.edits.iter().flat_map(|edit| &edit.warnings).map(String::as_str).collect()
    }
}

#[derive(Clone, Debug)]
pub struct LeftAlone {
    pub label: String,
    /// `None` if the whole file was left.
    pub part: Option<Part>,
    pub cause: Refusal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The fix on this line.
    Line(u32),
    /// The change with this number.
    Change(usize),
}

impl LeftAlone {
    pub fn new(label: &str, cause: impl Into<Refusal>) -> Self {
        Self { label: label.to_owned(), part: None, cause: cause.into() }
    }
}

impl fmt::Display for LeftAlone {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.part {
            Some(Part::Change(number)) => {
                write!(f, "{} #{number} was left alone: {}", self.label, self.cause)
            }
            Some(Part::Line(line)) => {
                write!(f, "{}:{line} was left alone: {}", self.label, self.cause)
            }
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
        let is_full = size > BYTES;
        if is_full {
            size = 0;
        }
        is_full
    })
}
