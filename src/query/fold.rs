//! Entries folded into their batches.

use super::batches::{Batch, Batches, Folded};
use super::catalogue::Catalogue;
use super::filter::Selection;
use super::row::RowId;

impl Catalogue {
    pub(super) fn batches(&self) -> &Batches {
        self.batches.get_or_init(|| Batches::new(&self.rows, &self.gists, self.facets()))
    }

    pub fn fold(&self, selection: &Selection) -> Folded {
        self.batches().fold(&self.rows, selection)
    }

    /// The batch that a row which passes the filter is folded into.
    pub fn batch_of<'a>(&self, row: RowId, folded: &'a Folded) -> Option<&'a Batch> {
        folded.get(self.batches().number_of(row))
    }

    /// `rows` with only the one that stands for each batch.
    pub fn folded(
        &self,
        rows: impl Iterator<Item = RowId>,
        folded: &Folded,
    ) -> impl Iterator<Item = RowId> {
        rows.filter(|&row| folded.standing.get(row as usize) == Some(&true))
    }

    /// The entries of `batch` that pass the filter, by file.
    pub fn members(&self, batch: &Batch, selection: &Selection) -> impl Iterator<Item = RowId> {
        let all = self.batches().members(batch.key).zip(&selection.entries).zip(0..);
        all.filter(|&((is_member, &passes), _)| is_member && passes).map(|(_, row)| row)
    }
}
