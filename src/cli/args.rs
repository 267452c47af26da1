//! Commands and flags. Scripts rely on them, so one is never renamed or removed.

use std::ffi::OsStr;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{
    Args, ColorChoice, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum, ValueHint,
};
use clap_complete::Shell;

use super::{help, wrong_flag};
use crate::config::Profile;
use crate::diff::{DifferenceKind, Side};
use crate::history::{Kind, Rule, Severity};
use crate::query::EntryKey;
use crate::report::EntryFormat;
use crate::report::findings::FindingFormat;
use crate::report::marked::DiffFormat;
use crate::text::{closest, quoted};

/// Browse, check and mend the revision history of TEI XML files
///
/// With no command, teilog opens its browser, or acts as `list` if its output is not a terminal.
/// It never uses the network, and changes a TEI file only when you ask it to add, fix or revert
/// something.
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
  teilog list letters -o history.xlsx
  teilog list letters --by file --untouched-since 2019

Exit status: 0 done, 1 a file was skipped or only partly read, 2 could not run.")]
    List(ListArgs),

    /// Print what is wrong
    #[command(after_help = "Examples:
  teilog check letters
  teilog check letters --summary --min-severity note
  teilog check --changed-since main --format github

Exit status: 0 passed, 1 findings at the --fail-on level, 2 could not run.")]
    Check(CheckArgs),

    /// Show what changed, in words and tags
    #[command(after_help = "Examples:
  teilog diff                          What is not committed yet
  teilog diff --commit HEAD            What the last commit changed
  teilog diff --since 2024 --digest    A year on one screen
  teilog diff --branch ada             What a colleague did on her branch
  teilog diff --commit HEAD --not-pattern region --exit-code
  teilog diff letter.xml --against old/letter.xml -o changes.html

Exit status: 0 done, with or without changes, 1 a file could not be compared or --exit-code found a
change, 2 could not run.")]
    Diff(DiffArgs),
    /// Show who wrote each word, and who put in each tag
    #[command(after_help = "Examples:
  teilog blame letter.xml
  teilog blame letter.xml --at v1.0 -o who-wrote-it.html
  teilog blame letters --summary

Exit status: 0 done, 1 some file could not be read, 2 could not run.")]
    Blame(BlameArgs),
    /// Find when some words came into a file or went from it
    #[command(
        after_help = "Case, accents, line breaks and tags do not count. Attribute values and comments are searched too.

Examples:
  teilog find illusion letters
  teilog find \"an illusion of plenty\" --gone

Exit status: 0 done, whatever was found, 1 some version could not be read, 2 could not run."
    )]
    Find(FindArgs),
    /// Write a page that sums up who did what
    #[command(after_help = "Examples:
  teilog report letters -o report.html
  teilog report letters --since 2024 --until 2024 --title \"The letters in 2024\" -o 2024.md")]
    Report(ReportArgs),
    /// Add an entry to each document
    #[command(after_help = "Examples:
  teilog add letter.xml -m \"Proofread\" --who \"Ada Example\"
  teilog add --changed-since HEAD -m \"Tagged place names\"
  teilog add --changed-since HEAD --describe
  teilog add --from-commits --since 2024 --diff

Exit status: 0 done, 1 some file was left alone, 2 could not run.")]
    Add(AddArgs),
    /// Mend the problems that check finds
    #[command(after_help = "Examples:
  teilog fix letters
  teilog fix letters --likely --diff
  teilog fix letters --value \"#bx\" --to \"#bex\"
  teilog fix letters --value \"#robot\" --who \"Our script\" --role \"automatic markup\"

Exit status: 0 done, 1 some file was left alone, 2 could not run.")]
    Fix(FixArgs),
    /// Take changes back, and keep all later work
    #[command(
        after_help = "What teilog diff shows, teilog revert takes back. Entries stay, and nothing is committed.

Examples:
  teilog revert a.xml --commit 3f2a --change 2       One bad correction
  teilog revert --commit 7b1e --not-pattern region   All that a script did besides its job
  teilog revert a.xml --from v1.0                    Back to the text as it was then

Exit status: 0 done, 1 some file or change was left alone, 2 could not run."
    )]
    Revert(RevertArgs),
    /// Copy the invented edition into a new folder, to practise on
    #[command(name = "copy-demo", after_help = "Examples:\n  teilog copy-demo practice")]
    CopyDemo {
        /// The folder to make
        #[arg(value_hint = ValueHint::DirPath)]
        folder: PathBuf,
        /// Make it a git repository with the demo's invented commits
        #[arg(long)]
        git: bool,
    },
    /// List the rules, or explain one
    #[command(after_help = "Examples:\n  teilog rules\n  teilog rules date-future")]
    Rules {
        /// The rule to explain
        #[arg(value_parser = RuleName, hide_possible_values = true)]
        rule: Option<Rule>,
    },

    /// Print a teilog.toml fitted to a corpus
    #[command(
        after_help = "Examples:\n  teilog init > teilog.toml\n  teilog init letters --profile strict"
    )]
    Init(InitArgs),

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

#[derive(Args, Default)]
pub struct InputArgs {
    /// Files or folders; - is standard input [default: the current folder]
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,
    /// Read the small invented edition that is built in, or the files of it that are named
    #[arg(long, conflicts_with = "people")]
    pub demo: bool,
    /// Use this file instead of the nearest teilog.toml
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub config: Option<PathBuf>,
    /// Start from this profile
    #[arg(long, value_name = "NAME", value_parser = one_of(&Profile::ALL, |profile| profile.name))]
    pub profile: Option<Profile>,
    /// Take contributors' names from this XML file too (repeatable)
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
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
    /// Not by this contributor (repeatable)
    #[arg(long, value_name = "NAME")]
    pub not_who: Vec<String>,
    /// With this status on the entry itself (repeatable)
    #[arg(long)]
    pub status: Vec<String>,
    /// In a file with this status (repeatable)
    #[arg(long, value_name = "STATUS")]
    pub file_status: Vec<String>,
    /// With this type, or in a list that has it (repeatable)
    #[arg(long)]
    pub r#type: Vec<String>,
    /// Not with this type (repeatable)
    #[arg(long, value_name = "TYPE")]
    pub not_type: Vec<String>,
    /// Of this kind (repeatable)
    #[arg(long, value_parser = one_of(&Kind::ALL, Kind::name))]
    pub kind: Vec<Kind>,
    /// In or after this year, month or day: 2021, 2021-03-04, "last week", "3 days ago", a git tag
    #[arg(long, value_name = "DATE", allow_negative_numbers = true)]
    pub since: Option<String>,
    /// In or before this year, month or day
    #[arg(long, value_name = "DATE", allow_negative_numbers = true)]
    pub until: Option<String>,
    /// In a file that has had no entry since this date
    #[arg(long, value_name = "DATE", allow_negative_numbers = true)]
    pub untouched_since: Option<String>,
    /// With all these words in its text, contributor or file
    #[arg(long, value_name = "WORDS")]
    pub search: Option<String>,
    /// With a warning or an error
    #[arg(long)]
    pub problems: bool,
    /// Show git's commits beside the entries
    #[arg(long)]
    pub commits: bool,
    /// Only the commits that edited a file and added no entry; implies --commits
    #[arg(long)]
    pub unlogged: bool,
    /// Not the batches and commits of over 100 files, also not as a file's last change
    #[arg(long)]
    pub not_bulk: bool,
    /// What to sort by; dates run newest first [default: date]
    #[arg(long, value_name = "KEY", value_parser = one_of(&EntryKey::ALL, EntryKey::name))]
    pub sort: Option<EntryKey>,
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
    /// Also show edits since this git branch, tag or commit that added no entry
    #[arg(long, value_name = "REV", conflicts_with = "demo")]
    pub changed_since: Option<String>,
    #[command(flatten)]
    pub filter: FilterArgs,
    #[command(flatten, next_help_heading = "Open on the changes between two versions")]
    pub versions: VersionArgs,
}

#[derive(Args)]
pub struct ListArgs {
    /// How to print them [default: table]
    #[arg(long, value_enum)]
    pub format: Option<EntryFormat>,
    /// Print one row for each file, contributor or batch
    #[arg(long, value_enum, value_name = "WHAT")]
    pub by: Option<Grouping>,
    /// Write to this file; its ending chooses the format
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub filter: FilterArgs,
}

#[derive(Args)]
pub struct CheckArgs {
    /// How to print them [default: text]
    #[arg(long, value_enum)]
    pub format: Option<FindingFormat>,
    /// Write to this file; its ending chooses the format
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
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
    /// Report only the problems that the next git commit would bring in
    #[arg(long, conflicts_with = "demo")]
    pub staged: bool,
    /// Also hold each entry's date against the git commit that added it
    #[arg(long)]
    pub commits: bool,
    #[command(flatten)]
    pub input: InputArgs,
}

#[derive(Args)]
pub struct InitArgs {
    /// Also suggest who the authors of git's commits are
    #[arg(long)]
    pub commits: bool,
    #[command(flatten)]
    pub input: InputArgs,
}

/// Two versions of the files, named by git's revisions or by an older copy.
#[derive(Args, Default)]
#[command(group(clap::ArgGroup::new("older").args(["commit", "from", "branch", "against"])))]
pub struct VersionArgs {
    /// Compare this git commit with the one before it
    #[arg(long, value_name = "REV")]
    pub commit: Option<String>,
    /// Compare this git branch with the commit at which it parted from yours
    #[arg(long, value_name = "REV")]
    pub branch: Option<String>,
    /// Compare with this git branch, tag or commit [default: HEAD]
    #[arg(long, value_name = "REV")]
    pub from: Option<String>,
    /// Take the newer versions from this branch, tag or commit [default: the files on disk]
    #[arg(long, value_name = "REV", conflicts_with_all = ["commit", "branch", "against"])]
    pub to: Option<String>,
    /// Compare with this older file or folder, without git
    #[arg(long, value_name = "OLD", value_hint = ValueHint::AnyPath, conflicts_with = "demo")]
    pub against: Option<PathBuf>,
}

/// What is compared, and which of its changes are meant.
#[derive(Args, Default)]
#[command(next_help_heading = "Which changes")]
#[command(group(clap::ArgGroup::new("state").args(["staged", "since", "changed_since"]).conflicts_with_all(["older", "to"])))]
pub struct ChangeArgs {
    #[command(flatten)]
    pub versions: VersionArgs,
    /// Compare what the next git commit would hold with the last one
    #[arg(long)]
    pub staged: bool,
    /// Compare the files on disk with the commit at which they parted from this branch
    #[arg(long, value_name = "REV")]
    pub changed_since: Option<String>,
    /// Compare with the last commit before this day
    #[arg(long, value_name = "DATE")]
    pub since: Option<String>,
    /// End at the last commit of this day; goes with --since
    #[arg(long, value_name = "DATE", requires = "since")]
    pub until: Option<String>,
    /// Only changes of this kind, each by itself (repeatable)
    #[arg(long, value_delimiter = ',', value_parser = one_of(&DifferenceKind::ALL, DifferenceKind::name))]
    pub kind: Vec<DifferenceKind>,
    /// Only changes whose pattern holds this text; --digest lists the patterns (repeatable)
    #[arg(long, value_name = "TEXT")]
    pub pattern: Vec<String>,
    /// Not the changes whose pattern holds this text (repeatable)
    #[arg(long, value_name = "TEXT")]
    pub not_pattern: Vec<String>,
    /// Only the change with this number, in the one file that is named (repeatable)
    #[arg(long, value_name = "N", value_delimiter = ',')]
    pub change: Vec<NonZeroUsize>,
}

#[derive(Args, Default)]
pub struct DiffArgs {
    /// Give one screen for all the files: totals, alerts and patterns
    #[arg(long, conflicts_with = "summary")]
    pub digest: bool,
    /// Give one line for each file
    #[arg(long)]
    pub summary: bool,
    /// Exit with 1 if any change is left to show
    #[arg(long)]
    pub exit_code: bool,
    /// How to print the changes [default: text]
    #[arg(long, value_enum)]
    pub format: Option<DiffFormat>,
    /// Write to this file; its ending chooses the format
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub changes: ChangeArgs,
}

#[derive(Args)]
pub struct FindArgs {
    /// A word, a phrase or an id
    pub text: String,
    /// Only the files that lack it today, with the command that brings it back
    #[arg(long)]
    pub gone: bool,
    /// Only the commits of this author: whole words of a name (repeatable)
    #[arg(long, value_name = "NAME")]
    pub who: Vec<String>,
    /// Only the commits in or after this year, month or day
    #[arg(long, value_name = "DATE")]
    pub since: Option<String>,
    /// Only the commits in or before this year, month or day
    #[arg(long, value_name = "DATE")]
    pub until: Option<String>,
    /// How to print what is found
    #[arg(long, value_enum, default_value = "text")]
    pub format: FindFormat,
    #[command(flatten)]
    pub input: InputArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum FindFormat {
    /// Marked text, fitted to the terminal
    Text,
    /// One JSON object a line
    Jsonl,
    /// One JSON array
    Json,
}

#[derive(Args)]
pub struct RevertArgs {
    #[command(flatten)]
    pub write: WriteArgs,
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub changes: ChangeArgs,
}

#[derive(Args)]
pub struct BlameArgs {
    /// Take the file as this git branch, tag or commit has it [default: the file on disk]
    #[arg(long, value_name = "REV")]
    pub at: Option<String>,
    /// Give only each person's share, of a file or of a folder
    #[arg(long)]
    pub summary: bool,
    /// Show the tags too
    #[arg(long)]
    pub tags: bool,
    /// How to print it [default: text]
    #[arg(long, value_enum)]
    pub format: Option<DiffFormat>,
    /// Write to this file, in the format that its name ends in
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub input: InputArgs,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Grouping {
    /// Each file, even one that has no history
    File,
    /// Each person, however their name is spelt
    Contributor,
    /// Each entry once, however many files have it
    Batch,
}

#[derive(Args)]
pub struct ReportArgs {
    /// The file to write, ending in .html or .md
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: PathBuf,
    /// Its heading [default: the name of the folder]
    #[arg(long)]
    pub title: Option<String>,
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub filter: FilterArgs,
}

#[derive(Args)]
pub struct WriteArgs {
    /// Write nothing, and print what would change
    #[arg(long)]
    pub diff: bool,
    /// Do not ask first
    #[arg(long, short)]
    pub yes: bool,
}

#[derive(Args)]
#[command(group(clap::ArgGroup::new("text").required(true).args(["message", "describe", "from_commits"])))]
pub struct AddArgs {
    /// What was changed
    #[arg(short, long, value_name = "TEXT", allow_hyphen_values = true)]
    pub message: Option<String>,
    /// In place of -m, use each file's summary of its uncommitted edit
    #[arg(long)]
    pub describe: bool,
    /// Write the entries that git's commits lack: one for each person, day and file
    #[arg(long, conflicts_with_all = ["who", "when", "status", "changed_since"])]
    pub from_commits: bool,
    /// With --from-commits, only for commits in or after this year, month or day
    #[arg(long, value_name = "DATE", conflicts_with_all = ["message", "describe"])]
    pub since: Option<String>,
    /// Who did it: a name, an id or a pointer (repeatable) [default: TEILOG_WHO, else git's user.name]
    #[arg(long, value_name = "NAME")]
    pub who: Vec<String>,
    /// When it was done: 2021-03-04, yesterday, "3 weeks ago" [default: today]
    #[arg(long, value_name = "DATE")]
    pub when: Option<String>,
    /// The status of the file after this change
    #[arg(long)]
    pub status: Option<String>,
    /// Its type
    #[arg(long)]
    pub r#type: Option<String>,
    /// Add the person to the header with this role, if a file does not have them yet
    #[arg(long)]
    pub role: Option<String>,
    /// Add only to files edited since this git branch, tag or commit that have no entry for it
    #[arg(long, value_name = "REV", conflicts_with = "demo")]
    pub changed_since: Option<String>,
    #[command(flatten)]
    pub write: WriteArgs,
    #[command(flatten)]
    pub input: InputArgs,
}

#[derive(Args)]
pub struct FixArgs {
    /// Also make the fixes that are likely but not certain
    #[arg(long, conflicts_with_all = ["to", "who"])]
    pub likely: bool,
    /// Where the two sides of a merge clash, take this one; implies --likely
    #[arg(long, value_name = "SIDE", conflicts_with_all = ["to", "who"], value_parser = one_of(&[Side::Ours, Side::Theirs], Side::name))]
    pub prefer: Option<Side>,
    /// Also hold each entry's date against the git commit that added it
    #[arg(long)]
    pub commits: bool,
    /// Mend only findings of this rule (repeatable)
    #[arg(long, value_parser = RuleName, hide_possible_values = true)]
    pub rule: Vec<Rule>,
    /// Mend only findings with this value
    #[arg(long, allow_hyphen_values = true)]
    pub value: Option<String>,
    /// Replace the value with this; "" removes it
    #[arg(
        long,
        value_name = "NEW",
        requires = "value",
        conflicts_with = "who",
        allow_hyphen_values = true
    )]
    pub to: Option<String>,
    /// Declare this person wherever the value is an id that leads to nobody
    #[arg(long, value_name = "NAME", requires = "value")]
    pub who: Option<String>,
    /// The role of anyone who is declared, in place of "contributor"
    #[arg(long)]
    pub role: Option<String>,
    #[command(flatten)]
    pub write: WriteArgs,
    #[command(flatten)]
    pub input: InputArgs,
}

/// Says which rule is nearest to a wrong name, and gives all names to the shells.
#[derive(Clone)]
struct RuleName;

impl TypedValueParser for RuleName {
    type Value = Rule;

    fn parse_ref(
        &self,
        _: &clap::Command,
        _: Option<&clap::Arg>,
        typed: &OsStr,
    ) -> Result<Rule, clap::Error> {
        let name = typed.to_string_lossy();
        Rule::named(&name).ok_or_else(|| {
            let nearest = closest(&name, Rule::names()).unwrap_or_default();
            clap::Error::raw(
                clap::error::ErrorKind::InvalidValue,
                format!("There is no rule {}. Did you mean {nearest}?\n", quoted(&name)),
            )
        })
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(Rule::names().map(PossibleValue::new)))
    }
}

impl VersionArgs {
    pub(super) fn is_given(&self) -> bool {
        let revisions = [&self.commit, &self.from, &self.to, &self.branch];
        self.against.is_some() || revisions.iter().any(|revision| revision.is_some())
    }
}

impl Cli {
    /// A file or folder may be named as one of the younger commands is. A call that the browser
    /// accepts then opens it, as it did before there was such a command.
    pub fn read() -> Self {
        #[derive(Parser)]
        struct Browse {
            #[command(flatten)]
            args: BrowseArgs,
        }
        let first = std::env::args_os().nth(1).unwrap_or_default();
        if ["add", "fix", "report", "copy-demo", "diff", "blame", "revert", "find"]
            .iter()
            .any(|name| first == *name)
            && let Ok(Browse { args }) = Browse::try_parse()
            && !args.versions.is_given()
            && args.input.paths.iter().all(|path| path.exists() || path.as_os_str() == "-")
        {
            return Self { command: None, browse: args };
        }
        let matches = help::with_short_help(Self::command()).try_get_matches();
        matches
            .and_then(|matches| Self::from_arg_matches(&matches))
            .unwrap_or_else(|error| wrong_flag::with_advice(error, &Self::command(), &first).exit())
    }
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
