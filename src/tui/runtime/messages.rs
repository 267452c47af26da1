//! What the threads of the browser send one another.

use std::io;
use std::path::PathBuf;
use std::sync::mpsc::Sender;

use crate::corpus::NoTei;
use crate::dates::Day;
use crate::git::GitError;
use crate::revisions::PastError;
use crate::tui::event::{Event, Export};
use crate::tui::state::{Notice, Proposal};

/// What the reader is asked to do. Unlike a job, an errand is never withdrawn.
pub enum Errand {
    Changed(PathBuf),
    /// The current commit has become another.
    Committed,
    Everything,
    NewDay(Day),
    Say(Notice),
    Save(Proposal),
    /// It is checked here that the file is none of those that were read.
    Export(Export),
    /// Answered once all earlier errands are done.
    Finish(Sender<()>),
}

/// What other threads send to the loop.
pub type News = Result<Event, BrowserError>;

#[derive(Debug, thiserror::Error)]
pub enum BrowserError {
    #[error(transparent)]
    NoTei(#[from] NoTei),
    #[error(transparent)]
    Git(#[from] GitError),
    #[error(transparent)]
    Past(#[from] PastError),
    #[error("The terminal cannot be used: {0}. `teilog list` works without one.")]
    Terminal(#[from] io::Error),
}
