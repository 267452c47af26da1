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
        anchors
            .find(|anchor| self.extent.contains(&anchor.extent.start))
            .map(|anchor| (&self.outline, anchor))
    }
}

/// One include that the walk has come to.
pub struct Inclusion<'a> {
    pub host: &'a Arc<Outline>,
    /// Its number among the host's includes.
    pub number: usize,
    pub include: &'a Include,
    /// Which of the documents that the walk began with leads here, and by the include at which place.
    pub document: usize,
    pub entrance: Place,
    pub included: Included<'a>,
}

pub enum Included<'a> {
    New(&'a IncludedPart),
    /// It is remote, or was not read.
    Unfollowed,
    /// It lies past the limit.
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
    let hosts = documents.enumerate().filter(|(_, outline)| !outline.includes.is_empty());
    let mut queue: VecDeque<_> = hosts
        .map(|(document, outline)| Waiting {
            part: IncludedPart::whole(outline),
            depth: 0,
            document,
            entrance: None,
        })
        .collect();
    let mut seen = HashSet::default();
    while let Some(Waiting { part, depth, document, entrance }) = queue.pop_front() {
        let host = &part.outline;
        for (number, include) in host.includes_in(&part.extent) {
            let entrance = entrance.unwrap_or(include.place);
            let mut visit = |included: Included<'_>| {
                visit(Inclusion { host, number, include, document, entrance, included })
            };
            let Some(outline) = include.path.as_deref().and_then(&outline_of) else {
                visit(Included::Unfollowed);
                continue;
            };
            let part = IncludedPart { extent: outline.taken_by(include), outline };
            let identity = (Arc::as_ptr(&part.outline), part.extent.start, part.extent.end);
            if Arc::ptr_eq(&part.outline, host) || !seen.insert(identity) {
                continue;
            }
            if depth == MAX_INCLUDE_DEPTH {
                visit(Included::TooDeep(&part));
            } else if visit(Included::New(&part)) {
                queue.push_back(Waiting {
                    part,
                    depth: depth + 1,
                    document,
                    entrance: Some(entrance),
                });
            }
        }
    }
}
