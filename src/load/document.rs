//! A document with its includes: everywhere that one of its ids may stand.

use std::collections::VecDeque;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use foldhash::HashSet;

use super::outline::{Anchor, Content, Outline, PrefixDef};
use super::outlines::Outlines;
use crate::history::Place;
use crate::text::Text;

pub const MAX_INCLUDE_DEPTH: usize = 32;

/// An element, and the file that holds it.
pub type Held<'a> = (&'a Arc<Outline>, &'a Anchor);

#[derive(Default)]
pub struct Document {
    /// The document itself, then what it takes of each included file, nearest first.
    parts: Vec<(Arc<Outline>, Range<usize>)>,
    /// An include that was not followed because it is remote.
    pub remote: Option<Text>,
    /// An include whose file does not exist.
    pub lost: Option<Text>,
    /// The document's own include that leads past the limit.
    pub too_deep: Option<Place>,
}

impl Document {
    pub fn of(root: &Arc<Outline>, outlines: &Outlines<'_>) -> Self {
        Self::gather(root, outlines, |_| true)
    }

    /// What `host` lends to a file that it includes: all but the whole documents that it also
    /// includes, each of which has people of its own.
    pub fn lent_by(host: &Arc<Outline>, outlines: &Outlines<'_>) -> Self {
        Self::gather(host, outlines, |included| !included.has_header)
    }

    fn gather(root: &Arc<Outline>, outlines: &Outlines<'_>, wanted: fn(&Outline) -> bool) -> Self {
        let mut document = Self::default();
        let mut seen = HashSet::default();
        let mut queue = VecDeque::from([(Arc::clone(root), 0..usize::MAX, 0, None)]);
        while let Some((outline, extent, depth, entrance)) = queue.pop_front() {
            for include in
                outline.includes.iter().filter(|include| extent.contains(&include.offset))
            {
                let Some(path) = &include.path else {
                    document.remote.get_or_insert_with(|| include.href.clone());
                    continue;
                };
                let included = outlines.get(path);
                let taken = included.taken_by(include);
                let entrance = entrance.or(Some(include.place));
                if included.content == Content::Missing {
                    document.lost.get_or_insert_with(|| include.href.clone());
                }
                let is_new = !Arc::ptr_eq(&included, root)
                    && seen.insert((Arc::as_ptr(&included), taken.start));
                if is_new && depth == MAX_INCLUDE_DEPTH {
                    document.too_deep = document.too_deep.or(entrance);
                } else if is_new && wanted(&included) {
                    queue.push_back((included, taken, depth + 1, entrance));
                }
            }
            document.parts.push((outline, extent));
        }
        document
    }

    /// Whether every file of it that exists was read to the end.
    pub fn is_whole(&self) -> bool {
        let was_read = |outline: &Outline| outline.is_whole || outline.content == Content::Missing;
        self.too_deep.is_none() && self.parts.iter().all(|(outline, _)| was_read(outline))
    }

    pub fn paths(&self) -> impl Iterator<Item = &Arc<Path>> {
        self.parts.iter().map(|(outline, _)| &outline.path)
    }

    /// Whether an included part has entries.
    pub fn includes_entries(&self) -> bool {
        self.parts.iter().skip(1).any(|(outline, extent)| outline.has_entries_in(extent))
    }

    fn among<'a>(
        &'a self,
        anchors: impl Fn(&'a Outline) -> &'a [Anchor],
    ) -> impl Iterator<Item = Held<'a>> {
        self.parts.iter().flat_map(move |(outline, extent)| {
            let taken =
                anchors(outline).iter().filter(|anchor| extent.contains(&anchor.extent.start));
            taken.map(move |anchor| (outline, anchor))
        })
    }

    pub fn anchors(&self) -> impl Iterator<Item = Held<'_>> {
        self.among(|outline| &outline.anchors)
    }

    pub fn with_id(&self, id: &str) -> Option<Held<'_>> {
        self.among(|outline| outline.anchors_named(id)).next()
    }

    /// The first named element of the header whose `@ref` holds `url`.
    pub fn with_ref(&self, url: &str) -> Option<Held<'_>> {
        self.among(|outline| &outline.aliases)
            .find(|(_, alias)| alias.key == url && !alias.agent.name.is_empty())
    }

    pub fn prefixes(&self) -> impl Iterator<Item = &PrefixDef> {
        let taken = self.parts.iter();
        taken.flat_map(|(outline, extent)| {
            outline.prefixes.iter().filter(|prefix| extent.contains(&prefix.offset))
        })
    }
}

/// Where a pointer led.
pub struct Target {
    pub outline: Arc<Outline>,
    /// `None` for a whole file.
    pub anchor: Option<Anchor>,
}

impl From<Held<'_>> for Target {
    fn from((outline, anchor): Held<'_>) -> Self {
        Self { outline: Arc::clone(outline), anchor: Some(anchor.clone()) }
    }
}
