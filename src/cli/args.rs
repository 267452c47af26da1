//! Commands and flags. Scripts rely on them, so one is never renamed or removed.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice, Parser, Subcommand};
use clap_complete::Shell;

use crate::config::Profile;
use crate::dates;
use crate::dates::Moment;
use crate::history::{Kind, Severity};
use crate::query::EntryKey;
use crate::report::EntryFormat;
use crate::report::findings::FindingFormat;

/// Browse and check the revision history in TEI XML files
///
/// With no command, teilog opens its browser, or acts as `list` if its output is not a terminal.
/// It never changes a TEI file and never uses the network.
#[derive(Parser)]
#[command(name = "teilog", version, args_conflicts_with_subcommands = true, max_term_width = 100)]
#[command(after_help = "Examples:
  teilog --demo                 Try it on a small invented edition
  teilog letters                Browse every TEI file in a folder
  teilog --who ada letter.xml   Browse one person's changes to one file")]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub browse: BrowseArgs,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print entries
    #[command(after_help = "Examples:
  teilog list letters --who ada --since 2023
  teilog list letters --format csv > history.csv

Exit status: 0 done, 1 a file was skipped or only partly read, 2 could not run.")]
    List(ListArgs),

    /// Print what is wrong
    #[command(after_help = "Examples:
  teilog check letters
  teilog check letters --summary --min-severity note
  teilog check --changed-since main --format github

Exit status: 0 passed, 1 findings at the --fail-on level, 2 could not run.")]
    Check(CheckArgs),

    /// List the rules, or explain one
    #[command(after_help = "Examples:\n  teilog rules\n  teilog rules date-future")]
    Rules {
        /// The rule to explain
        rule: Option<String>,
    },

    /// Print a teilog.toml fitted to a corpus
    #[command(
        after_help = "Examples:\n  teilog init > teilog.toml\n  teilog init letters --profile strict"
    )]
    Init(InputArgs),

    /// Print a script that completes teilog's arguments in a shell
    #[command(after_help = "Examples:
  teilog completions bash > ~/.local/share/bash-completion/completions/teilog
  teilog completions powershell >> $PROFILE")]
    Completions {
        /// The shell to write it for
        shell: Shell,
    },

    /// Print the manual page
    #[command(after_help = "Examples:\n  teilog man > teilog.1\n  teilog man | man -l -")]
    Man,
}

#[derive(Args)]
pub struct InputArgs {
    /// Files or folders; - is standard input [default: the current folder]
    #[arg(value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Read the small invented edition that is built in
    #[arg(long, conflicts_with_all = ["paths", "people"])]
    pub demo: bool,
    /// Use this file in place of the nearest teilog.toml
    #[arg(long, value_name = "FILE")]
    pub config: Option<PathBuf>,
    /// Start from this profile
    #[arg(long, value_name = "NAME", value_parser = one_of(&Profile::ALL, |profile| profile.name))]
    pub profile: Option<Profile>,
    /// Take contributors' names from this XML file too (repeatable)
    #[arg(long, value_name = "FILE")]
    pub people: Vec<PathBuf>,
    /// When to use colour
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
}

#[derive(Args)]
#[command(next_help_heading = "Filters")]
pub struct FilterArgs {
    /// By a contributor: a pointer, its id, or whole words of a name (repeatable)
    #[arg(long, value_name = "NAME")]
    pub who: Vec<String>,
    /// With this status of its own (repeatable)
    #[arg(long)]
    pub status: Vec<String>,
    /// In a file with this status (repeatable)
    #[arg(long, value_name = "STATUS")]
    pub file_status: Vec<String>,
    /// With this type (repeatable)
    #[arg(long)]
    pub r#type: Vec<String>,
    /// Of this kind (repeatable)
    #[arg(long, value_parser = one_of(&Kind::ALL, Kind::name))]
    pub kind: Vec<Kind>,
    /// In or after this year, month or day
    #[arg(long, value_name = "DATE", value_parser = date, allow_negative_numbers = true)]
    pub since: Option<Moment>,
    /// In or before this year, month or day
    #[arg(long, value_name = "DATE", value_parser = date, allow_negative_numbers = true)]
    pub until: Option<Moment>,
    /// With all these words in its text, contributor or file
    #[arg(long, value_name = "WORDS")]
    pub search: Option<String>,
    /// With a warning or an error
    #[arg(long)]
    pub problems: bool,
    /// What to sort by; dates run newest first
    #[arg(long, value_name = "KEY", default_value = "date", value_parser = one_of(&EntryKey::ALL, EntryKey::name))]
    pub sort: EntryKey,
    /// Sort the other way
    #[arg(long)]
    pub reverse: bool,
}

#[derive(Args)]
pub struct BrowseArgs {
    #[command(flatten)]
    pub input: InputArgs,
    /// Scroll and click with the mouse
    #[arg(long)]
    pub mouse: bool,
    #[command(flatten)]
    pub filter: FilterArgs,
}

#[derive(Args)]
pub struct ListArgs {
    /// How to print them
    #[arg(long, value_enum, default_value_t)]
    pub format: EntryFormat,
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub filter: FilterArgs,
}

#[derive(Args)]
pub struct CheckArgs {
    /// How to print them
    #[arg(long, value_enum, default_value_t)]
    pub format: FindingFormat,
    /// Print findings of this level and above
    #[arg(long, value_name = "LEVEL", default_value = "warning", value_parser = one_of(&Severity::ALL, Severity::name))]
    pub min_severity: Severity,
    /// Exit with 1 on a finding of this level or above
    #[arg(long, value_name = "LEVEL", default_value = "error", value_parser = one_of(&Severity::ALL, Severity::name))]
    pub fail_on: Severity,
    /// Count findings by rule and value
    #[arg(long)]
    pub summary: bool,
    /// Report only what is new since this git branch, tag or commit, and edits without an entry
    #[arg(long, value_name = "REV", allow_hyphen_values = true, conflicts_with = "demo")]
    pub changed_since: Option<String>,
    #[command(flatten)]
    pub input: InputArgs,
}

/// A parser for values that know their own names.
fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let named = move |typed: String| {
        all.iter().copied().find(|&value| name(value) == typed).ok_or("no such value")
    };
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(named)
}

fn date(typed: &str) -> Result<Moment, &'static str> {
    dates::calendar(typed).ok_or("write a year, month or day, such as 2021, 2021-03 or 2021-03-04")
}
