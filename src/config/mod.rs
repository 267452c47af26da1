//! `teilog.toml`, and the profiles that are such files.
//!
//! [`Options`] from the command line say which file applies (`locate`). `parse` reads a built-in
//! [`Profile`] and then that file into one [`Config`], so that the project's own settings win.

mod locate;
mod names;
mod parse;
mod profile;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use ignore::gitignore::Gitignore;
use regex::Regex;

use crate::dates::Precision;
use crate::history::{Rule, Severity};
use crate::tei::attribute::{ED_STATUS, STATUSES};
use crate::text::Text;

pub use locate::{FILE_NAME, Options, Storage};
pub use names::Names;
pub use parse::ConfigError;
pub use profile::Profile;

/// A profile with the project's own settings laid over it.
#[derive(Clone, Debug, Default)]
pub struct Config {
    /// The file that it came from.
    pub path: Option<PathBuf>,
    pub exclude: Option<Gitignore>,
    pub naming: NameSettings,
    pub require: Vec<Text>,
    pub who_pattern: Option<Regex>,
    pub order: Order,
    pub precision: Option<Precision>,
    pub describe_stages: bool,
    /// Attributes and their allowed values, in the order written.
    pub statuses: Vec<(Text, Vec<Text>)>,
    /// The level of each rule that is set under `[rules]`; `None` is off.
    pub levels: BTreeMap<Rule, Option<Severity>>,
    /// The level to use in place of a warning, for rules that have no level of their own set.
    pub warnings: Option<Severity>,
    /// The values that each rule is not to report.
    pub ignored: BTreeMap<Rule, BTreeSet<Text>>,
}

/// The settings that turn pointers into names.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct NameSettings {
    /// The folder that `prefixes` and `urls` are relative to.
    pub folder: PathBuf,
    /// Absolute paths.
    pub people: Vec<PathBuf>,
    pub names: Names,
    /// What `roster` says, if it is set.
    pub roster: Option<Roster>,
    pub prefixes: BTreeMap<Text, Text>,
    pub urls: BTreeMap<Text, Text>,
}

impl NameSettings {
    /// Whether the project has said who all its contributors are.
    pub fn is_complete(&self) -> bool {
        self.roster != Some(Roster::Partial) && (!self.people.is_empty() || !self.names.is_empty())
    }

    /// Whether adding a name needs `roster = "partial"` too. Without it, the first line under
    /// `[names]` would have everyone else reported as unknown.
    pub fn needs_partial(&self) -> bool {
        self.roster.is_none() && self.people.is_empty() && self.names.is_empty()
    }
}

/// Whether `people` and `[names]` list everybody.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Roster {
    Complete,
    Partial,
}

/// The direction in which lists of entries must run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    NewestFirst,
    OldestFirst,
    /// Either, as long as each list keeps to one.
    #[default]
    Consistent,
}

impl Order {
    pub const ALL: [Self; 3] = [Self::NewestFirst, Self::OldestFirst, Self::Consistent];

    pub fn name(self) -> &'static str {
        match self {
            Self::NewestFirst => "newest-first",
            Self::OldestFirst => "oldest-first",
            Self::Consistent => "consistent",
        }
    }
}

impl Config {
    /// The attributes that hold a status, in the order of their precedence.
    pub fn status_attributes(&self) -> impl Iterator<Item = &str> {
        let own = self.statuses.iter().map(|(name, _)| name.as_str());
        let newest = self.allowed_statuses(ED_STATUS).is_none().then_some(ED_STATUS);
        STATUSES.into_iter().chain(own.filter(|name| !STATUSES.contains(name))).chain(newest)
    }

    pub fn allowed_statuses(&self, attribute: &str) -> Option<&[Text]> {
        let (_, values) = self.statuses.iter().find(|(name, _)| name == attribute)?;
        Some(values)
    }

    /// Whether `exclude` names the absolute `path`, or a folder above it.
    pub fn excludes(&self, path: &Path, is_folder: bool) -> bool {
        self.exclude.as_ref().is_some_and(|patterns| {
            path.strip_prefix(patterns.path()).is_ok_and(|below| {
                patterns.matched_path_or_any_parents(below, is_folder).is_ignore()
            })
        })
    }
}
