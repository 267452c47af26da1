//! The outline of every file read so far.

use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;

use super::memo::Memo;
use super::outline::Outline;
use super::{Context, read};

pub type KnownOutlines = HashMap<Arc<Path>, Arc<Outline>>;

/// The outlines at hand, and those of files that only a pointer leads to, read when first asked for.
pub struct Outlines<'a> {
    pub context: &'a Context,
    pub known: &'a KnownOutlines,
    late: Memo<Arc<Path>, Arc<Outline>>,
}

impl<'a> Outlines<'a> {
    pub fn new(known: &'a KnownOutlines, context: &'a Context) -> Self {
        Self { context, known, late: Memo::default() }
    }

    pub fn get(&self, path: &Path) -> Arc<Outline> {
        self.known.get(path).cloned().unwrap_or_else(|| {
            let path = Arc::from(path);
            self.late.get(Arc::clone(&path), || Arc::new(read::read(&path, self.context).0))
        })
    }

    /// The outlines that had to be read.
    pub fn into_late(self) -> Vec<Arc<Outline>> {
        self.late.into_values().collect()
    }
}
