//! What the pointers of all files may lead to, worked out once for a run.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use super::super::document::Document;
use super::super::memo::Memo;
use super::super::outline::Outline;
use super::super::outlines::Outlines;
use super::prefixes::Patterns;
use super::roster::Rosters;
use super::suggest::DeclaredPeople;
use crate::load::includes::MAX_INCLUDE_DEPTH;
use crate::load::path_map::PathMap;

/// For each included file, the first file that includes it.
pub type Includers = PathMap<Includer>;

#[derive(Clone, PartialEq)]
pub struct Includer {
    pub path: Arc<Path>,
    /// The index of the include among those of the file.
    pub include: usize,
}

/// What the files of one run have in common, worked out once.
pub struct PointerIndex<'a> {
    pub outlines: &'a Outlines<'a>,
    pub includers: &'a Includers,
    pub rosters: Rosters,
    pub patterns: Patterns,
    /// The documents of files that pointers lead into.
    pub documents: Memo<Arc<Path>, Arc<Document>>,
    /// For each file that includes others: the parts of it that those may point into.
    pub shared: Memo<Arc<Path>, Arc<Document>>,
    people: OnceLock<DeclaredPeople>,
}

impl<'a> PointerIndex<'a> {
    pub fn new(outlines: &'a Outlines<'a>, includers: &'a Includers) -> Self {
        Self {
            outlines,
            includers,
            rosters: Rosters::new(outlines),
            patterns: Patterns::default(),
            documents: Memo::default(),
            shared: Memo::default(),
            people: OnceLock::new(),
        }
    }

    pub fn people(&self) -> &DeclaredPeople {
        self.people.get_or_init(|| DeclaredPeople::new(self.outlines.known))
    }

    /// The file that includes `outline`, the one that includes that, and so on.
    pub fn includers_of(&self, outline: &Outline) -> Vec<(Arc<Outline>, usize)> {
        let first = self.includers.get(&outline.path);
        let chain = std::iter::successors(first, |inner| self.includers.get(&inner.path));
        let chain = chain.take(MAX_INCLUDE_DEPTH).take_while(|each| each.path != outline.path);
        chain.map(|each| (self.outlines.get(&each.path), each.include)).collect()
    }

    pub fn document_of(&self, outline: &Arc<Outline>) -> Arc<Document> {
        self.documents
            .get(Arc::clone(&outline.path), || Arc::new(Document::of(outline, self.outlines)))
    }
}
