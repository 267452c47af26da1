//! A document with its includes: everywhere that one of its ids may stand.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;

use super::anchors::{Anchor, Anchors};
use super::includes::{self, Included, IncludedPart};
use super::memo::Memo;
use super::outline::{FileContent, Outline, PrefixDef};
use super::outlines::Outlines;
use crate::history::Place;
use crate::text::{Text, TypoIndex, TypoLength};
use crate::xml::address::plain_pointer;

/// An element, and the file that holds it.
pub type AnchorInFile<'a> = (&'a Arc<Outline>, &'a Anchor);

#[derive(Default)]
pub struct Document {
    /// The document itself, then what it takes of each included file, nearest first.
    parts: Vec<IncludedPart>,
    /// An include or an entity that was not followed.
    pub remote: Option<Text>,
    /// An include whose file does not exist.
    pub lost: Option<Text>,
    /// Such an include that stands where people are declared.
    pub lost_people: Option<Text>,
    /// The document's own include that leads past the limit.
    pub too_deep: Option<Place>,
    /// Whether every file of it that exists was read to the end.
    pub is_whole: bool,
    pub paths: Arc<[Arc<Path>]>,
    prefixes: HashMap<Text, Vec<PrefixDef>>,
    id_count: usize,
    /// How many parts have been searched one by one, over all look-ups.
    parts_searched: AtomicUsize,
    /// The first part that has each id, and each alias. These directories are built once searching
    /// part by part has cost as much as building them does.
    by_id: OnceLock<Directory>,
    by_alias: OnceLock<Directory>,
    /// Indexes of its ids for finding mistyped ones. Each is built when a look-up first fails.
    typos: Memo<Missed, Arc<Typos>>,
}

/// A document with at most this many parts is searched part by part, and never gets a directory.
const FEW_PARTS: usize = 8;

type Directory = HashMap<Text, usize>;

/// The properties of an id that was not found which decide what ids it is compared with.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Missed {
    only_people: bool,
    length: TypoLength,
}

struct Typos {
    index: TypoIndex,
    /// For each id: the number of its part, and its own there.
    owners: Vec<(u32, u32)>,
}

impl Document {
    pub fn of(root: &Arc<Outline>, outlines: &Outlines<'_>) -> Self {
        Self::gather(root, outlines, |_| true)
    }

    /// The parts of `includer` that a file which it includes may point into. Other whole documents
    /// that it includes are left out, since each has people of its own.
    pub fn shared_by(includer: &Arc<Outline>, outlines: &Outlines<'_>) -> Self {
        Self::gather(includer, outlines, |included| !included.has_header)
    }

    fn gather(root: &Arc<Outline>, outlines: &Outlines<'_>, wanted: fn(&Outline) -> bool) -> Self {
        let mut document = Self { parts: vec![IncludedPart::whole(root)], ..Self::default() };
        includes::walk(
            [root].into_iter(),
            |path| Some(outlines.get(path)),
            |inclusion| {
                let href = || inclusion.include.href.clone();
                match inclusion.included {
                    Included::Unfollowed => _ = document.remote.get_or_insert_with(href),
                    Included::New(part) | Included::TooDeep(part)
                        if Arc::ptr_eq(&part.outline, root) => {}
                    Included::TooDeep(_) => _ = document.too_deep.get_or_insert(inclusion.entrance),
                    Included::New(part) if wanted(&part.outline) => {
                        if part.outline.content == FileContent::Missing {
                            document.lost.get_or_insert_with(href);
                            if inclusion.include.setting.may_hold_people {
                                document.lost_people.get_or_insert_with(href);
                            }
                        }
                        document.parts.push(part.clone());
                        return true;
                    }
                    Included::New(_) => {}
                }
                false
            },
        );
        let entity = || document.parts.iter().find_map(|part| part.outline.unread_entity.clone());
        document.remote = document.remote.clone().or_else(entity);
        document.summed_up()
    }

    /// Several documents as one.
    pub fn joined(documents: impl Iterator<Item = Self>) -> Self {
        let mut all = Self::default();
        for document in documents {
            all.parts.extend(document.parts);
            all.too_deep = all.too_deep.or(document.too_deep);
        }
        all.summed_up()
    }

    fn summed_up(mut self) -> Self {
        let outlines = self.parts.iter().map(|part| &part.outline);
        let was_read =
            |outline: &Arc<Outline>| outline.is_whole || outline.content == FileContent::Missing;
        self.is_whole = self.too_deep.is_none() && outlines.clone().all(was_read);
        self.paths = outlines.map(|outline| Arc::clone(&outline.path)).collect();
        for IncludedPart { outline, extent } in &self.parts {
            self.id_count += outline.anchors.within(extent).len();
            for prefix in outline.prefixes.iter().filter(|prefix| extent.contains(&prefix.offset)) {
                self.prefixes.entry(prefix.ident.clone()).or_default().push(prefix.clone());
            }
        }
        self
    }

    /// The included file that is a whole header.
    pub fn included_header(&self) -> Option<&Arc<Path>> {
        let mut included = self.parts.iter().skip(1).map(|part| &part.outline);
        included.find(|outline| outline.is_header).map(|header| &header.path)
    }

    /// Whether an included part has entries.
    pub fn includes_entries(&self) -> bool {
        let mut included = self.parts.iter().skip(1);
        included.any(|IncludedPart { outline, extent }| outline.has_entries_in(extent))
    }

    pub fn anchors(&self) -> impl Iterator<Item = AnchorInFile<'_>> {
        self.parts.iter().flat_map(|IncludedPart { outline, extent }| {
            outline.anchors.within(extent).iter().map(move |anchor| (outline, anchor))
        })
    }

    pub fn with_id(&self, id: &str) -> Option<AnchorInFile<'_>> {
        self.find(id, &self.by_id, |outline| &outline.anchors, |_| true)
    }

    /// The first named element of the header that holds `pointer` in its `@ref` or an `idno`.
    pub fn with_ref(&self, pointer: &str, outlines: &Outlines<'_>) -> Option<AnchorInFile<'_>> {
        let is_named = |alias: &&Anchor| !alias.name().is_empty();
        self.find(plain_pointer(pointer), &self.by_alias, |each| outlines.aliases(each), is_named)
    }

    fn find<'a>(
        &'a self,
        key: &str,
        directory: &OnceLock<Directory>,
        table: impl Fn(&'a Outline) -> &'a Anchors,
        counts: fn(&&Anchor) -> bool,
    ) -> Option<AnchorInFile<'a>> {
        let in_part =
            |part: &'a IncludedPart| part.holding(table(&part.outline).named(key).filter(counts));
        let parts = self.parts.len();
        if parts <= FEW_PARTS
            || self.parts_searched.fetch_add(parts, Ordering::Relaxed) < self.id_count
        {
            return self.parts.iter().find_map(in_part);
        }
        let directory = directory.get_or_init(|| {
            let mut directory = Directory::default();
            for (number, IncludedPart { outline, extent }) in self.parts.iter().enumerate().rev() {
                let table = table(outline);
                let own = table.within(extent).iter().filter(counts);
                directory.extend(own.map(|anchor| (table.key_of(anchor).into(), number)));
            }
            directory
        });
        in_part(self.parts.get(*directory.get(key)?)?)
    }

    /// The elements whose ids may be a typo from `id`.
    pub fn neighbours(
        &self,
        id: &str,
        only_people: bool,
    ) -> impl Iterator<Item = AnchorInFile<'_>> {
        let missed = Missed { only_people, length: TypoLength::of(id) };
        let typos = self.typos.get(missed, || self.file_typos(missed).into());
        let numbers = typos.index.neighbours(id).into_iter();
        numbers.filter_map(move |number| self.owner(*typos.owners.get(number)?))
    }

    fn file_typos(&self, Missed { only_people, length }: Missed) -> Typos {
        /// A text with an id on every word has millions.
        const MOST_IDS: usize = 200_000;
        let mut ids = Vec::new();
        let mut owners = Vec::new();
        for (IncludedPart { outline, extent }, part) in self.parts.iter().zip(0..) {
            let numbered = outline.anchors.within(extent).iter().zip(0..);
            for (anchor, own) in numbered
                .filter(|(anchor, _)| !only_people || anchor.person().is_some())
                .filter(|(anchor, _)| length.is_near(TypoLength::of(&anchor.key)))
                .take(MOST_IDS - ids.len())
            {
                ids.push(anchor.key.as_str());
                owners.push((part, own));
            }
        }
        Typos { index: TypoIndex::of_ids(ids.into_iter()), owners }
    }

    fn owner(&self, (part, own): (u32, u32)) -> Option<AnchorInFile<'_>> {
        let IncludedPart { outline, extent } = self.parts.get(part as usize)?;
        Some((outline, outline.anchors.within(extent).get(own as usize)?))
    }

    /// The definitions of a prefix, in order.
    pub fn prefix(&self, ident: &str) -> &[PrefixDef] {
        self.prefixes.get(ident).map_or(&[], Vec::as_slice)
    }
}

/// Where a pointer led.
pub struct Target {
    pub outline: Arc<Outline>,
    /// `None` for a whole file.
    pub anchor: Option<Anchor>,
}

impl From<AnchorInFile<'_>> for Target {
    fn from((outline, anchor): AnchorInFile<'_>) -> Self {
        Self { outline: Arc::clone(outline), anchor: Some(anchor.clone()) }
    }
}
