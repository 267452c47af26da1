//! How a command ends.

use std::io;

use crate::config::ConfigError;
use crate::corpus::NoTei;
use crate::git::GitError;
use crate::tui::BrowserError;

/// How a command that could run came out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Clean,
    /// `check` has findings, `list` could not read everything, or a file was left alone.
    Faults,
}

/// Why a command could not run.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("{0}")]
    Usage(String),
    #[error(transparent)]
    Config(#[from] ConfigError),
    #[error(transparent)]
    NoTei(#[from] NoTei),
    #[error(transparent)]
    Git(#[from] GitError),
    #[error(transparent)]
    Browser(#[from] BrowserError),
    #[error("The output cannot be written: {0}.")]
    Output(#[from] io::Error),
}
