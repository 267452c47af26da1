//! Entries summed up by file.

use super::order::{ranked, ranks, sort_summary};
use super::row::FileFacts;
use super::{Catalogue, Facet, RowId, Selection, Sort};
use crate::dates::Moment;
use crate::history::Tally;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FileKey {
    #[default]
    Path,
    Title,
    Status,
    Last,
    By,
    Entries,
    Problems,
}

/// A file with its whole history, whatever the filter.
#[derive(Clone, Copy)]
pub struct FileRow {
    pub file: usize,
    pub entries: usize,
    pub commits: usize,
    /// Its oldest and its newest entry, leaving out dates that are surely wrong.
    pub first: Option<RowId>,
    pub last: Option<RowId>,
}

impl Catalogue {
    pub(super) fn title_ranks(&self) -> &[u32] {
        self.title_ranks.get_or_init(|| {
            ranks(self.index.files.iter().map(|file| file.title.as_deref().unwrap_or_default()))
        })
    }

    pub fn tally_of(&self, file: usize) -> Tally {
        self.file_facts.get(file).map(|facts| facts.tally).unwrap_or_default()
    }

    /// Whether a file has dates, and all of them are earlier than `since`.
    pub fn is_untouched(&self, file: usize, since: Moment, skips_bulk: bool) -> bool {
        let until = self.facts_of_files(skips_bulk).get(file).and_then(|facts| facts.touched_until);
        until.is_some_and(|until| until < since.first)
    }

    pub fn files(&self, selection: &Selection, sort: Sort<FileKey>) -> Vec<FileRow> {
        let passing = self
            .facts_of_files(selection.skips_bulk)
            .iter()
            .enumerate()
            .filter(|&(file, _)| selection.has_file(file));
        let has_commits = self.has_commits();
        let row = |(file, facts): (usize, &FileFacts)| {
            let own = self.rows_of(file);
            let row_of = |entry| own.start as RowId + entry;
            let (first, last) =
                facts.ends.map(|[first, last]| (row_of(first), row_of(last))).unzip();
            let entries = match self.rows.get(own.clone()) {
                Some(rows) if has_commits => rows.partition_point(|row| !row.is_commit),
                _ => own.len(),
            };
            FileRow { file, entries, commits: own.len() - entries, first, last }
        };
        let mut rows: Vec<_> = passing.map(row).collect();
        let rank = |facet, traits| ranked(self.facets().of(facet).rank(traits));
        // Smaller keys come first, so dates and counts are negated.
        sort_summary(&mut rows, sort.reverse, |row| match sort.key {
            FileKey::Path => Some(row.file as i64),
            FileKey::Title => ranked(*self.title_ranks().get(row.file)?),
            FileKey::Status => rank(Facet::FileStatus, self.file_facts.get(row.file)?.traits),
            FileKey::Last => Some(-self.row(row.last?)?.anchor().number()),
            FileKey::By => rank(Facet::Who, self.row(row.last?)?.traits),
            FileKey::Entries => Some(-(row.entries as i64)),
            FileKey::Problems => {
                let Tally { errors, warnings, .. } = self.tally_of(row.file);
                Some(-((errors as i64) << 32 | warnings as i64))
            }
        });
        rows
    }
}
