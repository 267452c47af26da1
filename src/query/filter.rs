//! Which entries and files are wanted.

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};

use super::facets::Facet;
use super::{RowId, Term};
use crate::dates::{self, Day, Moment, TagDays};
use crate::history::{Finding, Rule};
use crate::text::Text;

/// An entry passes if it passes each part.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Filter {
    /// An entry must match one term of each facet.
    pub terms: BTreeMap<Facet, Vec<Term>>,
    /// An entry must match none of these terms.
    pub excluded: BTreeMap<Facet, Vec<Term>>,
    pub dates: Dates,
    /// Its file's newest date must be earlier.
    pub untouched_since: Option<Moment>,
    pub paths: Paths,
    pub search: String,
    pub problems_only: bool,
    /// It must be a commit that edited its file and added no entry.
    pub unlogged_only: bool,
    /// Bulk commits and batches as large as those do not pass, and are no file's last change.
    pub skips_bulk: bool,
    pub focus: Option<Focus>,
}

/// A stretch of time that an entry's span must overlap.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Dates {
    pub since: Option<Moment>,
    pub until: Option<Moment>,
}

/// Files and folders, as absolute paths.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Paths {
    /// If there are any, a file must lie in one.
    pub within: Vec<PathBuf>,
    pub outside: Vec<PathBuf>,
}

/// What tells a batch from all others, also after files have changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BatchKey(pub(super) u64);

/// One thing that the browser has been opened into.
#[derive(Clone, Debug, PartialEq)]
pub enum Focus {
    File(PathBuf),
    /// The findings of a rule; with a value, only those that have it.
    Cause(Rule, Option<Text>),
    Batch(BatchKey),
}

/// What passes a filter.
#[derive(Clone, Default)]
pub struct Selection {
    /// By row.
    pub entries: Vec<bool>,
    /// By file: it has an entry that passes, or the filter asks only about files and it passes.
    pub files: Vec<bool>,
    /// As in the filter.
    pub skips_bulk: bool,
}

impl Filter {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub fn set(&mut self, facet: Facet, terms: Vec<Term>) {
        if terms.is_empty() {
            self.terms.remove(&facet);
        } else {
            self.terms.insert(facet, terms);
        }
    }

    pub fn exclude(&mut self, facet: Facet, terms: Vec<Term>) {
        self.excluded.insert(facet, terms);
        self.excluded.retain(|_, terms| !terms.is_empty());
    }

    /// Whether it asks for something that only an entry can have.
    pub(super) fn concerns_entries(&self) -> bool {
        let mut facets = self.terms.keys().chain(self.excluded.keys());
        self.dates != Dates::default()
            || self.unlogged_only
            || matches!(self.focus, Some(Focus::Batch(_)))
            || facets.any(|&facet| facet != Facet::FileStatus)
    }
}

impl Dates {
    /// `2021`, `last month`, `2021-03..2021-06`, `2021..` or `..2021`; `to` will do for the dots.
    /// The last two can also be said as `since 2021` and `until 2021`.
    pub fn parse(typed: &str, today: Day, tags: &TagDays) -> Option<Self> {
        let mut readings = vec![(typed, typed)];
        readings.extend(typed.strip_prefix("since ").map(|since| (since, "")));
        readings.extend(typed.strip_prefix("until ").map(|until| ("", until)));
        // `today` holds `to`, so each place is tried.
        for mark in ["..", "to", "–"] {
            let splits = typed.match_indices(mark).filter_map(|(at, _)| typed.split_at_checked(at));
            readings
                .extend(splits.filter_map(|(since, rest)| Some((since, rest.strip_prefix(mark)?))));
        }
        let end = |typed: &str| match typed.trim() {
            "" => Some(None),
            typed => dates::typed(typed, today, tags).map(Some),
        };
        let read = |(since, until)| Some(Self { since: end(since)?, until: end(until)? });
        readings.into_iter().find_map(read).filter(|dates| !dates.is_reversed())
    }

    /// The shortest stretch that holds both.
    pub fn covering(self, other: Self) -> Self {
        let since = if self.days().0 <= other.days().0 { self.since } else { other.since };
        let until = if self.days().1 >= other.days().1 { self.until } else { other.until };
        Self { since, until }
    }

    pub fn is_reversed(self) -> bool {
        let (first, last) = self.days();
        last < first
    }

    pub(super) fn days(self) -> (Day, Day) {
        (
            self.since.map_or(Day::MIN, |since| since.first),
            self.until.map_or(Day::MAX, Moment::last),
        )
    }
}

impl fmt::Display for Dates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.since, self.until) {
            (Some(since), Some(until)) if since == until => since.fmt(f),
            (Some(since), Some(until)) => write!(f, "{since} to {until}"),
            (Some(since), None) => write!(f, "since {since}"),
            (None, Some(until)) => write!(f, "until {until}"),
            (None, None) => Ok(()),
        }
    }
}

impl Focus {
    pub fn takes(&self, finding: &Finding) -> bool {
        match self {
            Self::File(_) | Self::Batch(_) => true,
            Self::Cause(rule, value) => {
                finding.rule == *rule && (value.is_none() || finding.value == *value)
            }
        }
    }
}

impl Selection {
    /// How many entries pass.
    pub fn count(&self) -> usize {
        self.entries.iter().map(|&passes| u32::from(passes)).sum::<u32>() as usize
    }

    pub fn has(&self, row: RowId) -> bool {
        self.entries.get(row as usize) == Some(&true)
    }

    pub fn has_file(&self, file: usize) -> bool {
        self.files.get(file) == Some(&true)
    }
}

impl Paths {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub fn take(&self, file: &Path) -> bool {
        // Paths in the index are normal, so their bytes can be compared, which is much quicker.
        let holds = |outer: &PathBuf| {
            let file = file.as_os_str().as_encoded_bytes();
            let rest = file.strip_prefix(outer.as_os_str().as_encoded_bytes());
            rest.is_some_and(|rest| {
                rest.first().is_none_or(|&next| std::path::is_separator(next.into()))
            })
        };
        (self.within.is_empty() || self.within.iter().any(holds)) && !self.outside.iter().any(holds)
    }
}
