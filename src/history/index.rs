//! Many files as one history.

use std::sync::Arc;

use super::{File, Finding};

/// Every file of a run, in an order that depends on their paths alone. Files are shared, so that
/// reading one again leaves the others as they are.
#[derive(Clone, Debug, Default)]
pub struct Index {
    pub files: Vec<Arc<File>>,
}

impl Index {
    pub fn entry_count(&self) -> usize {
        self.files.iter().map(|file| file.entries.len()).sum()
    }

    pub fn findings(&self) -> impl Iterator<Item = &Finding> {
        self.files.iter().flat_map(|file| &file.findings)
    }
}
