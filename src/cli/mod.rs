//! The command line: its arguments, and one file for each command.
//!
//! `args` declares the commands and flags, and [`run`] hands them to the file of the command. That
//! has `input` read the files, and writes through `destination` and `output`. It ends with an
//! `Outcome` or a `Failure`, which becomes the exit status.

mod add;
mod add_from_commits;
mod args;
mod blame;
mod browse;
mod check;
mod commits;
mod comparison;
mod date;
mod demo;
mod destination;
mod diff;
mod find;
mod fix;
mod help;
mod init;
mod input;
mod list;
mod manual;
mod no_match;
mod outcome;
mod output;
mod pager;
mod progress;
mod report;
mod revert;
mod rules;
mod shell;
mod write;
mod wrong_flag;
mod wrong_path;

use std::process::ExitCode;

use self::args::{Cli, Command};
use self::outcome::Outcome;

/// Runs the program on its arguments.
pub fn run() -> ExitCode {
    let cli = Cli::read();
    let outcome = match cli.command {
        None => browse::run(cli.browse),
        Some(Command::List(args)) => list::run(args),
        Some(Command::Check(args)) => check::run(args),
        Some(Command::Diff(args)) => diff::run(&args),
        Some(Command::Blame(args)) => blame::run(&args),
        Some(Command::Find(args)) => find::run(&args),
        Some(Command::Rules { rule }) => rules::run(rule),
        Some(Command::Report(args)) => report::run(args),
        Some(Command::Add(args)) if args.from_commits => add_from_commits::run(&args),
        Some(Command::Add(args)) => add::run(&args),
        Some(Command::Fix(args)) => fix::run(&args),
        Some(Command::Revert(args)) => revert::run(&args),
        Some(Command::CopyDemo { folder, git }) => demo::copy(&folder, git),
        Some(Command::Init(args)) => init::run(&args),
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
