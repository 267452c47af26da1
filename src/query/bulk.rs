//! Leaving out what a script did to very many files at once.

use super::Catalogue;
use super::row::{FileFacts, WithoutBulk};
use crate::history::CommitEffect;

impl Catalogue {
    pub(super) fn without_bulk(&self) -> &WithoutBulk {
        self.without_bulk.get_or_init(|| {
            let in_bulk_batch = self.batches().are_in_bulk(&self.rows);
            let is_bulk: Vec<bool> = self
                .rows
                .iter()
                .zip(in_bulk_batch)
                .map(|(row, is_in_batch)| is_in_batch || row.effect == Some(CommitEffect::Bulk))
                .collect();
            let files = self.index.files.iter().zip(&self.file_facts).enumerate();
            let file_facts = files.map(|(number, (file, facts))| {
                let own = self.rows_of(number);
                facts.without(
                    file,
                    self.rows.get(own.clone()).unwrap_or_default(),
                    is_bulk.get(own).unwrap_or_default(),
                )
            });
            WithoutBulk { file_facts: file_facts.collect(), is_bulk }
        })
    }

    pub(super) fn facts_of_files(&self, skips_bulk: bool) -> &[FileFacts] {
        if skips_bulk { &self.without_bulk().file_facts } else { &self.file_facts }
    }
}
