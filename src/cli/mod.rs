//! The command line: its arguments, and one file for each command.

mod args;
mod browse;
mod check;
mod init;
mod input;
mod list;
mod manual;
mod output;
mod rules;

use std::io;
use std::process::ExitCode;

use clap::Parser;

use self::args::{Cli, Command};
use crate::config::ConfigError;
use crate::corpus::NoTei;
use crate::git::GitError;
use crate::tui::BrowserError;

/// How a command that could run came out.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Clean,
    /// `check` has findings, or `list` could not read everything.
    Faults,
}

/// Why a command could not run.
#[derive(Debug, thiserror::Error)]
enum Failure {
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

/// Runs the program on its arguments.
pub fn run() -> ExitCode {
    let cli = Cli::parse();
    let outcome = match cli.command {
        None => browse::run(cli.browse),
        Some(Command::List(args)) => list::run(args),
        Some(Command::Check(args)) => check::run(args),
        Some(Command::Rules { rule }) => rules::run(rule.as_deref()),
        Some(Command::Init(input)) => init::run(&input),
        Some(Command::Completions { shell }) => manual::completions(shell),
        Some(Command::Man) => manual::man(),
    };
    match outcome {
        Ok(Outcome::Clean) => ExitCode::SUCCESS,
        Ok(Outcome::Faults) => ExitCode::from(1),
        Err(failure) => {
            output::complain(&failure.to_string());
            ExitCode::from(2)
        }
    }
}
