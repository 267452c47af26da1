//! A search of the past, and a passage that is followed through its revisions.

use std::sync::Arc;

use super::review::Shared;
use crate::report::found::Find;
use crate::revisions::TrailStop;

#[derive(Clone, PartialEq)]
pub struct PastSearch {
    pub text: String,
    /// `None` until the first results have come.
    pub finds: Option<Shared<Finds>>,
    pub is_running: bool,
}

pub struct Finds {
    /// Newest first.
    pub shown: Vec<Find>,
    /// Sentences on what is not among them.
    pub notes: Vec<String>,
    /// Until the search is done: how many files have been searched, and how many there are.
    pub files_searched: Option<(usize, usize)>,
}

/// The revisions that changed one passage, newest first, and which of them is shown.
#[derive(Clone)]
pub struct Trail {
    pub stops: Arc<[TrailStop]>,
    pub position: usize,
}

/// Where the cursor goes when the next page has come.
#[derive(Clone, Copy)]
pub enum Goal {
    /// To the passage with the change at this position.
    Change(usize),
    /// To the first change, or else the first passage, on this line of the file or after it.
    Line(u32),
}
