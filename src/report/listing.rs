//! Entries to be written.

use crate::history::{Entry, File, Finding};
use crate::query::{Catalogue, EntryKey, RowId};

/// Entries to be written, in order.
pub struct Listing<'a> {
    pub catalogue: &'a Catalogue,
    pub rows: &'a [RowId],
    pub sorted_by: EntryKey,
}

impl<'a> Listing<'a> {
    pub(super) fn entries(&self) -> impl Iterator<Item = (&'a File, &'a Entry, &'a [Finding])> {
        let catalogue = self.catalogue;
        self.rows.iter().filter_map(move |&row| {
            catalogue.entry(row).map(|(file, entry)| (file, entry, catalogue.findings(row)))
        })
    }
}
