//! The two records that a report may count, which are never added up: entries and commits.

use foldhash::HashSet;

use crate::query::{Catalogue, RowId, Selection};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Record {
    Entries,
    Commits,
}

/// The rows of a selection, by the record that they belong to.
pub struct Records {
    pub entries: Selection,
    /// One row for each commit and file.
    pub commit_rows: Selection,
    /// One row for each commit.
    pub commits: Selection,
}

impl Records {
    pub fn of(catalogue: &Catalogue, selection: &Selection) -> Self {
        let (mut entries, mut commit_rows, mut commits) =
            (selection.clone(), selection.clone(), selection.clone());
        let mut seen = HashSet::default();
        for row in (0..catalogue.len() as RowId).filter(|&row| selection.has(row)) {
            let entry = catalogue.entry(row).map(|(_, entry)| entry);
            let commit = entry.filter(|entry| entry.is_commit()).and_then(|entry| entry.commit());
            let is_first = commit.is_some_and(|commit| seen.insert(&commit.id));
            for (own, passes) in [
                (&mut entries, commit.is_none()),
                (&mut commit_rows, commit.is_some()),
                (&mut commits, is_first),
            ] {
                if let Some(slot) = own.entries.get_mut(row as usize) {
                    *slot = passes;
                }
            }
        }
        Self { entries, commit_rows, commits }
    }

    pub fn rows(&self, record: Record) -> &Selection {
        match record {
            Record::Entries => &self.entries,
            Record::Commits => &self.commit_rows,
        }
    }

    /// Whether `row` is an entry, or the one row by which its commit is counted.
    pub fn counts(&self, row: RowId) -> bool {
        self.entries.has(row) || self.commits.has(row)
    }
}
