//! Entries summed up by file.

use super::order::{ranked, ranks, sort_summary};
use super::row::FileFacts;
use super::{Catalogue, Facet, Row, RowId, Selection, Sort};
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

#[derive(Clone, Copy)]
pub struct FileRow {
    pub file: usize,
    /// Those that pass the filter.
    pub entries: usize,
    /// The newest of them, leaving out dates that are surely wrong.
    pub last: Option<RowId>,
}

impl Catalogue {
    pub(super) fn file_facts(&self) -> &[FileFacts] {
        self.file_facts.get_or_init(|| {
            let titles = ranks(
                self.index.files.iter().map(|file| file.title.as_deref().unwrap_or_default()),
            );
            let facts = self.index.files.iter().zip(titles).map(|(file, title_rank)| FileFacts {
                tally: Tally::of(&file.findings),
                title_rank,
                has_own_problem: file.has_own_problem(),
            });
            facts.collect()
        })
    }

    pub fn tally_of(&self, file: usize) -> Tally {
        self.file_facts().get(file).map(|facts| facts.tally).unwrap_or_default()
    }

    pub fn files(&self, selection: &Selection, sort: Sort<FileKey>) -> Vec<FileRow> {
        let mut rows: Vec<_> =
            (0..self.starts.len()).map(|file| FileRow { file, entries: 0, last: None }).collect();
        for (id, row) in self.passing(selection) {
            let Some(sum) = rows.get_mut(row.file as usize) else { continue };
            sum.entries += 1;
            if row.month.is_some()
                && self.last_row(sum).is_none_or(|last| last.anchor() < row.anchor())
            {
                sum.last = Some(id);
            }
        }
        rows.retain(|row| selection.has_file(row.file));
        let rank = |facet, set| ranked(self.facets().of(facet).rank(set));
        sort_summary(&mut rows, sort.reverse, |row| match sort.key {
            FileKey::Path => Some(row.file as i64),
            FileKey::Title => ranked(self.file_facts().get(row.file)?.title_rank),
            FileKey::Status => {
                rank(Facet::FileStatus, *self.facets().file_statuses.get(row.file)? as usize)
            }
            FileKey::Last => Some(-self.last_row(row)?.anchor().number()),
            FileKey::By => rank(Facet::Who, self.facets().of(Facet::Who).set(row.last?)),
            FileKey::Entries => Some(-(row.entries as i64)),
            FileKey::Problems => {
                let Tally { errors, warnings, .. } = self.tally_of(row.file);
                Some(-((errors as i64) << 32 | warnings as i64))
            }
        });
        rows
    }

    fn last_row(&self, file: &FileRow) -> Option<&Row> {
        self.row(file.last?)
    }
}
