//! Which entries and files are wanted.

use std::collections::BTreeMap;
use std::fmt;
use std::path::PathBuf;

use super::catalogue::{Catalogue, Row, RowId};
use super::facets::Facet;
use super::search::Hits;
use crate::dates;
use crate::dates::{Day, Moment};
use crate::history::{File, Finding, Rule};
use crate::text::Text;

/// An entry passes if it passes each part.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Filter {
    /// One term of each facet must take it.
    pub terms: BTreeMap<Facet, Vec<Term>>,
    pub dates: Dates,
    pub search: String,
    pub problems_only: bool,
    pub focus: Option<Focus>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    /// This value; the empty string is having none.
    Exactly(Text),
    /// A whole pointer, its id, or whole words of a name, whatever their case and accents.
    Person(Text),
}

/// A stretch of time that an entry's span must overlap.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Dates {
    pub since: Option<Moment>,
    pub until: Option<Moment>,
}

/// One thing that the browser has been opened into.
#[derive(Clone, Debug, PartialEq)]
pub enum Focus {
    File(PathBuf),
    /// The findings of a rule; with a value, only those that have it.
    Cause(Rule, Option<Text>),
}

/// What passes a filter.
#[derive(Default)]
pub struct Selection {
    /// By row.
    pub entries: Vec<bool>,
    /// Those with an entry that passes, and others as far as the filter speaks of files.
    pub files: Vec<bool>,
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

    /// Whether it asks for something that only an entry can have.
    fn concerns_entries(&self) -> bool {
        self.dates != Dates::default() || self.terms.keys().any(|&facet| facet != Facet::FileStatus)
    }
}

impl Term {
    pub fn text(&self) -> &str {
        match self {
            Self::Exactly(text) | Self::Person(text) => text,
        }
    }
}

impl Dates {
    /// `2021`, `2021-03..2021-06`, `2021..` or `..2021`; `to` will do for the dots.
    pub fn parse(typed: &str) -> Option<Self> {
        let parts = ["..", "to", "–"].into_iter().find_map(|mark| typed.split_once(mark));
        let (since, until) = parts.unwrap_or((typed, typed));
        let end = |typed: &str| {
            if typed.is_empty() { Some(None) } else { dates::calendar(typed).map(Some) }
        };
        Some(Self { since: end(since.trim())?, until: end(until.trim())? })
            .filter(|dates| !dates.is_reversed())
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

    fn days(self) -> (Day, Day) {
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
            Self::File(_) => true,
            Self::Cause(rule, value) => {
                finding.rule == *rule && (value.is_none() || finding.value == *value)
            }
        }
    }
}

impl Selection {
    /// How many entries pass.
    pub fn count(&self) -> usize {
        self.entries.iter().filter(|passes| **passes).count()
    }

    pub fn has(&self, row: RowId) -> bool {
        self.entries.get(row as usize) == Some(&true)
    }

    pub fn has_file(&self, file: usize) -> bool {
        self.files.get(file) == Some(&true)
    }
}

impl Catalogue {
    /// What passes `filter`, whose search gave `hits`.
    pub fn select(&self, filter: &Filter, hits: Option<&Hits>) -> Selection {
        let mut entries = hits.map_or_else(|| vec![true; self.len()], |hits| hits.entries.clone());

        let mut files = match hits {
            _ if filter.concerns_entries() => vec![false; self.starts.len()],
            Some(hits) => hits.files.clone(),
            None => vec![true; self.starts.len()],
        };
        for (&facet, terms) in &filter.terms {
            let values = self.facets().of(facet);
            let accepted = values.accepted(terms);
            let is_accepted = |&set: &u32| accepted.get(set as usize) == Some(&true);
            keep(&mut entries, &values.set_of, is_accepted);
            if facet == Facet::FileStatus {
                keep(&mut files, &self.facets().file_statuses, is_accepted);
            }
        }
        if filter.dates != Dates::default() {
            let (since, until) = filter.dates.days();
            keep(&mut entries, &self.rows, |row| {
                row.is_placed && row.days.0 <= until && row.days.1 >= since
            });
        }
        if filter.problems_only {
            keep(&mut entries, &self.rows, |row| row.has_problem);
            keep(&mut files, self.file_facts(), |facts| facts.has_own_problem);
        }
        if let Some(focus) = &filter.focus {
            self.narrow(focus, &mut entries, &mut files);
        }
        let mut selection = Selection { entries, files: Vec::new() };
        self.passing(&selection).for_each(|(_, row)| {
            files.get_mut(row.file as usize).into_iter().for_each(|file| *file = true)
        });
        selection.files = files;
        selection
    }

    fn narrow(&self, focus: &Focus, entries: &mut [bool], files: &mut [bool]) {
        let mut rest = entries;
        for (file, passes) in self.index.files.iter().zip(files) {
            let Some(own) = rest.split_off_mut(..file.entries.len()) else { break };
            // A finding that belongs to no entry is shown with all the entries of its file.
            let is_whole = match focus {
                Focus::File(path) => is_at(file, path),
                Focus::Cause(..) => {
                    file.findings_of(None).iter().any(|finding| focus.takes(finding))
                }
            };
            *passes &= is_whole;
            match focus {
                _ if is_whole => {}
                Focus::Cause(..) if !file.findings.is_empty() => {
                    let has_it =
                        |at| file.findings_of(Some(at)).iter().any(|finding| focus.takes(finding));
                    own.iter_mut()
                        .enumerate()
                        .for_each(|(at, passes)| *passes = *passes && has_it(at));
                }
                _ => own.fill(false),
            }
        }
    }

    /// The rows that pass, in the order of their ids.
    pub(super) fn passing<'a>(
        &'a self,
        selection: &'a Selection,
    ) -> impl Iterator<Item = (RowId, &'a Row)> {
        (0..)
            .zip(&self.rows)
            .zip(&selection.entries)
            .filter(|(_, passes)| **passes)
            .map(|(row, _)| row)
    }

    pub fn find_file(&self, path: &std::path::Path) -> Option<usize> {
        self.index.files.iter().position(|file| is_at(file, path))
    }
}

/// Leaves passing only those whose item passes `test`.
fn keep<T>(passing: &mut [bool], items: &[T], test: impl Fn(&T) -> bool) {
    passing.iter_mut().zip(items).for_each(|(passes, item)| *passes &= test(item));
}

/// Paths in the index are normal, so their bytes can be compared, which is much quicker.
fn is_at(file: &File, path: &std::path::Path) -> bool {
    file.path.as_os_str() == path.as_os_str()
}
