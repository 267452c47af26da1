//! What other files may need to know about a file. It is kept when the tree is dropped, so a
//! file is parsed once however many point into it.

use std::ops::Range;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use super::anchors::{Anchor, Anchors};
use crate::history::{Kind, Place, RevisionDesc};
use crate::text::Text;

/// The extent of a whole file.
pub const WHOLE: Range<usize> = 0..usize::MAX;

pub struct Outline {
    pub path: Arc<Path>,
    pub content: FileContent,
    /// Whether all of it was read, so that an id that is not here is nowhere in the file.
    pub is_whole: bool,
    pub has_header: bool,
    /// It is a `teiHeader` and nothing else, for a document to include.
    pub is_header: bool,
    /// Where it lists people, if it is a list of people and not a document that declares some.
    pub roster_extents: Box<[Range<usize>]>,
    /// Elements with an id.
    pub anchors: Anchors,
    /// Elements of the header by each pointer in their `@ref` or `idno`, and by their `@key`.
    /// They are left until asked for in a file whose own entries all point to ids.
    pub aliases: OnceLock<Anchors>,
    /// Whom a pointer to the whole file means: the first person in it.
    pub subject: Option<Box<Anchor>>,
    pub prefixes: Vec<PrefixDef>,
    pub includes: Vec<Include>,
    /// The included files whose presence decided what was read of this one.
    pub checked_includes: Vec<Arc<Path>>,
    /// An entity whose content is kept in another file, and may hold any id.
    pub unread_entity: Option<Text>,
    /// The offset at which each entry starts, counted as [`Anchor::extent`] is.
    pub entry_offsets: Box<[usize]>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FileContent {
    Tei,
    /// With the name of its root element.
    OtherXml(Text),
    NotXml,
    /// A link that git has checked out as a path in a plain file.
    Link,
    /// It could not be opened, or is past a limit.
    Refused,
    Missing,
}

impl Outline {
    pub fn new(path: Arc<Path>, content: FileContent) -> Self {
        Self {
            path,
            content,
            is_whole: false,
            has_header: false,
            is_header: false,
            roster_extents: Box::default(),
            anchors: Anchors::default(),
            aliases: Anchors::default().into(),
            subject: None,
            prefixes: Vec::new(),
            includes: Vec::new(),
            checked_includes: Vec::new(),
            unread_entity: None,
            entry_offsets: Box::default(),
        }
    }

    pub fn is_roster(&self) -> bool {
        !self.roster_extents.is_empty()
    }

    /// Whether it is a list of people that has this id in the list, and not just in its header.
    pub fn lists_person(&self, id: &str) -> bool {
        let is_listed = |anchor: &Anchor| {
            self.roster_extents.iter().any(|list| list.contains(&anchor.extent.start))
        };
        self.anchors.named(id).any(is_listed)
    }

    pub fn has_entries_in(&self, extent: &Range<usize>) -> bool {
        let first = self.entry_offsets.partition_point(|&offset| offset < extent.start);
        self.entry_offsets.get(first).is_some_and(|&offset| offset < extent.end)
    }

    /// Its includes within `extent`, with their numbers.
    pub fn includes_in(&self, extent: &Range<usize>) -> impl Iterator<Item = (usize, &Include)> {
        let first = self.includes.partition_point(|include| include.offset < extent.start);
        let end = extent.end;
        self.includes.iter().enumerate().skip(first).take_while(move |(_, each)| each.offset < end)
    }

    /// The part of this file that `include` takes.
    pub fn taken_by(&self, include: &Include) -> Range<usize> {
        match &include.id {
            Some(id) => self.anchors.named(id).next().map_or(0..0, |anchor| anchor.extent.clone()),
            None => WHOLE,
        }
    }
}

#[derive(Clone)]
pub struct PrefixDef {
    pub ident: Text,
    pub pattern: Text,
    pub replacement: Text,
    pub offset: usize,
}

pub struct Include {
    pub href: Text,
    /// `None` if it is remote, or takes a part that cannot be told.
    pub path: Option<Arc<Path>>,
    /// The one element to take, from `@xpointer`.
    pub id: Option<Text>,
    pub place: Place,
    pub offset: usize,
    pub setting: IncludeContext,
}

/// What the elements around an include say about the entries that it brings in.
#[derive(Clone, Debug, Default)]
pub struct IncludeContext {
    pub kind: Option<Kind>,
    /// It stands directly in a list of entries, or for a whole one.
    pub is_in_history: bool,
    /// It stands where people are declared, rather than in the text or among characters and categories.
    pub may_hold_people: bool,
    pub revision_desc: Option<Box<RevisionDesc>>,
}
