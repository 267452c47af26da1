//! A document with its includes: everywhere that one of its ids may stand.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use super::includes::{self, Guest, Part};
use super::outline::{Anchor, Content, Outline, PrefixDef};
use super::outlines::Outlines;
use crate::history::Place;
use crate::text::{SlipIndex, Text};

/// An element, and the file that holds it.
pub type Held<'a> = (&'a Arc<Outline>, &'a Anchor);

#[derive(Default)]
pub struct Document {
    /// The document itself, then what it takes of each included file, nearest first.
    parts: Vec<Part>,
    /// An include or an entity that was not followed.
    pub remote: Option<Text>,
    /// An include whose file does not exist.
    pub lost: Option<Text>,
    /// Such an include that stands where people are declared.
    pub lost_people: Option<Text>,
    /// The document's own include that leads past the limit.
    pub too_deep: Option<Place>,
    /// Its ids, filed once one of them has been missed.
    slips: OnceLock<(Vec<Text>, SlipIndex)>,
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
        let mut document = Self { parts: vec![Part::whole(root)], ..Self::default() };
        includes::walk(
            [root].into_iter(),
            |path| Some(outlines.get(path)),
            |inclusion| {
                let href = || inclusion.include.href.clone();
                match inclusion.guest {
                    Guest::Unfollowed => _ = document.remote.get_or_insert_with(href),
                    Guest::New(part) | Guest::TooDeep(part) if Arc::ptr_eq(&part.outline, root) => {
                    }
                    Guest::TooDeep(_) => _ = document.too_deep.get_or_insert(inclusion.entrance),
                    Guest::New(part) if wanted(&part.outline) => {
                        if part.outline.content == Content::Missing {
                            document.lost.get_or_insert_with(href);
                            if inclusion.include.setting.may_hold_people {
                                document.lost_people.get_or_insert_with(href);
                            }
                        }
                        document.parts.push(part.clone());
                        return true;
                    }
                    Guest::New(_) => {}
                }
                false
            },
        );
        let entity = || document.parts.iter().find_map(|part| part.outline.unread_entity.clone());
        document.remote = document.remote.clone().or_else(entity);
        document
    }

    /// Whether every file of it that exists was read to the end.
    pub fn is_whole(&self) -> bool {
        let was_read = |outline: &Outline| outline.is_whole || outline.content == Content::Missing;
        self.too_deep.is_none() && self.parts.iter().all(|Part { outline, .. }| was_read(outline))
    }

    pub fn paths(&self) -> impl Iterator<Item = &Arc<Path>> {
        self.parts.iter().map(|Part { outline, .. }| &outline.path)
    }

    /// Whether an included part has entries.
    pub fn includes_entries(&self) -> bool {
        self.parts.iter().skip(1).any(|Part { outline, extent }| outline.has_entries_in(extent))
    }

    fn among<'a>(
        &'a self,
        anchors: impl Fn(&'a Outline) -> &'a [Anchor],
    ) -> impl Iterator<Item = Held<'a>> {
        self.parts.iter().flat_map(move |Part { outline, extent }| {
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

    /// The elements whose ids may be a slip of the keys from `id`.
    pub fn neighbours(&self, id: &str) -> impl Iterator<Item = Held<'_>> {
        /// A text with an id on every word has millions.
        const MOST_IDS: usize = 200_000;
        let (ids, slips) = self.slips.get_or_init(|| {
            let ids: Vec<_> =
                self.anchors().take(MOST_IDS).map(|(_, anchor)| anchor.key.clone()).collect();
            let slips = SlipIndex::new(ids.iter().map(Text::as_str));
            (ids, slips)
        });
        slips.neighbours(id).into_iter().filter_map(|at| self.with_id(ids.get(at)?))
    }

    /// The first named element of the header that holds `pointer` in its `@ref` or an `idno`.
    pub fn with_ref(&self, pointer: &str) -> Option<Held<'_>> {
        self.among(|outline| outline.aliases_of(pointer))
            .find(|(_, alias)| !alias.agent.name.is_empty())
    }

    pub fn prefixes(&self) -> impl Iterator<Item = &PrefixDef> {
        let taken = self.parts.iter();
        taken.flat_map(|Part { outline, extent }| {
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
