//! The outline of every file read so far.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use super::anchors::{Agent, Anchor, Anchors};
use super::included_files::IncludedFiles;
use super::memo::Memo;
use super::outline::Outline;
use super::path_map::PathMap;
use super::read;
use crate::files::{Context, Detail};

pub type KnownOutlines = PathMap<Arc<Outline>>;

/// The outlines at hand, and those of files that only a pointer leads to, read when first asked for.
pub struct Outlines<'a> {
    pub context: &'a Context,
    pub known: &'a KnownOutlines,
    pub included_files: &'a IncludedFiles,
    late: Memo<Arc<Path>, Arc<Outline>>,
    /// The files that had to be read again with their links described, and the context for that.
    described: Memo<Arc<Path>, Arc<Outline>>,
    describing: OnceLock<Context>,
}

impl<'a> Outlines<'a> {
    pub fn new(
        known: &'a KnownOutlines,
        context: &'a Context,
        included_files: &'a IncludedFiles,
    ) -> Self {
        let (late, described, describing) = Default::default();
        Self { context, known, included_files, late, described, describing }
    }

    pub fn get(&self, path: &Path) -> Arc<Outline> {
        self.known.get(path).cloned().unwrap_or_else(|| {
            let path = Arc::from(path);
            self.late.get(Arc::clone(&path), || {
                Arc::new(read::read(&path, self.context, self.included_files).0)
            })
        })
    }

    /// Whom `anchor` stands for. A `who` seldom leads to an element that is not meant for people,
    /// and for one that does, its file is read again.
    pub fn agent(&self, outline: &Outline, anchor: &Anchor) -> Option<Arc<Agent>> {
        anchor.agent.clone().or_else(|| {
            let described =
                self.described.get(Arc::clone(&outline.path), || Arc::new(self.describe(outline)));
            described.anchors.within(&anchor.extent).first()?.agent.clone()
        })
    }

    pub fn aliases<'o>(&self, outline: &'o Outline) -> &'o Anchors {
        let read_again = || self.describe(outline).aliases.into_inner().unwrap_or_default();
        outline.aliases.get_or_init(read_again)
    }

    /// Reads a file again, leaving nothing for later.
    fn describe(&self, outline: &Outline) -> Outline {
        let with_links = || Context { detail: Detail::Links, ..self.context.clone() };
        let context = self.describing.get_or_init(with_links);
        read::read(&outline.path, context, self.included_files).0
    }

    /// The outlines that had to be read.
    pub fn into_late(self) -> Vec<Arc<Outline>> {
        self.late.into_values().collect()
    }
}
