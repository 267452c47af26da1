//! The one walk over XIncludes: nearest first, each part of a file once, and never in a circle.

use std::collections::VecDeque;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use foldhash::HashSet;

use super::anchors::Anchor;
use super::outline::{Include, Outline, WHOLE};
use crate::history::Place;

pub const MAX_INCLUDE_DEPTH: usize = 32;

/// As much of a file as an include takes.
#[derive(Clone)]
pub struct IncludedPart {
    pub outline: Arc<Outline>,
    pub extent: Range<usize>,
}

impl IncludedPart {
    pub fn whole(outline: &Arc<Outline>) -> Self {
        Self { outline: Arc::clone(outline), extent: WHOLE }
    }

    /// The first of `anchors` that lies in it.
    pub fn holding<'a>(
        &'a self,
        mut anchors: impl Iterator<Item = &'a Anchor>,
    ) -> Option<(&'a Arc<Outline>, &'a Anchor)> {
        let anchor = anchors.find(|anchor| self.extent.contains(&anchor.extent.start))?;
        Some((&self.outline, anchor))
    }
}

/// One include that the walk has come to.
pub struct Inclusion<'a> {
    pub includer: &'a Arc<Outline>,
    /// The index of `include` among those of `includer`.
    pub number: usize,
    pub include: &'a Include,
    /// The index of the document that the walk started from to come here.
    pub document: usize,
    /// The place of that document's own include which leads here.
    pub entrance: Place,
    pub included: Included<'a>,
}

pub enum Included<'a> {
    New(&'a IncludedPart),
    /// The included file is remote, or was not read.
    Unfollowed,
    /// The part is nested deeper than [`MAX_INCLUDE_DEPTH`].
    TooDeep(&'a IncludedPart),
}

/// Visits the includes of `documents`, and those of each new part for which `visit` says so.
pub fn walk<'a>(
    documents: impl Iterator<Item = &'a Arc<Outline>>,
    outline_of: impl Fn(&Path) -> Option<Arc<Outline>>,
    mut visit: impl FnMut(Inclusion<'_>) -> bool,
) {
    struct Waiting {
        part: IncludedPart,
        depth: usize,
        document: usize,
        entrance: Option<Place>,
    }
    let mut queue = VecDeque::new();
    for (document, outline) in documents.enumerate().filter(|(_, each)| !each.includes.is_empty()) {
        let part = IncludedPart::whole(outline);
        queue.push_back(Waiting { part, depth: 0, document, entrance: None });
    }
    let mut seen = HashSet::default();
    while let Some(Waiting { part, depth, document, entrance }) = queue.pop_front() {
        let includer = &part.outline;
        for (number, include) in includer.includes_in(&part.extent) {
            let entrance = entrance.unwrap_or(include.place);
            let mut visit = |included: Included<'_>| {
                visit(Inclusion { includer, number, include, document, entrance, included })
            };
            let Some(outline) = include.path.as_deref().and_then(&outline_of) else {
                visit(Included::Unfollowed);
                continue;
            };
            let part = IncludedPart { extent: outline.taken_by(include), outline };
            let identity = (Arc::as_ptr(&part.outline), part.extent.start, part.extent.end);
            if Arc::ptr_eq(&part.outline, includer) || !seen.insert(identity) {
                continue;
            }
            if depth == MAX_INCLUDE_DEPTH {
                visit(Included::TooDeep(&part));
            } else if visit(Included::New(&part)) {
                let entrance = Some(entrance);
                queue.push_back(Waiting { part, depth: depth + 1, document, entrance });
            }
        }
    }
}
