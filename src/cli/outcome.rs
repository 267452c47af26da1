//! How a command ends.

use std::io;

use crate::config::ConfigError;
use crate::corpus::NoTei;
use crate::gate::StagedError;
use crate::git::GitError;
use crate::revisions::PastError;
use crate::tui::BrowserError;

/// How a command that could run came out. The worse outcome is the greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Clean,
    /// `check` has findings, `list` could not read everything, or a file was left alone.
    Faults,
}

impl Outcome {
    pub fn faults_if(has_faults: bool) -> Self {
        if has_faults { Self::Faults } else { Self::Clean }
    }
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
    Past(#[from] PastError),
    #[error(transparent)]
    Staged(#[from] StagedError),
    #[error(transparent)]
    Browser(#[from] BrowserError),
    #[error("The output cannot be written: {0}.")]
    Output(#[from] io::Error),
}
