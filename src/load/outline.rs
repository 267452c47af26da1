//! What other files may need to know about a file. It is kept when the tree is dropped, so a
//! file is parsed once however many point into it.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use crate::history::{Kind, Place, RevisionDesc};
use crate::text::Text;

/// The extent of a whole file.
pub const WHOLE: Range<usize> = 0..usize::MAX;

pub struct Outline {
    pub path: Arc<Path>,
    pub content: Content,
    /// Whether all of it was read, so that an id that is not here is nowhere in the file.
    pub is_whole: bool,
    pub has_header: bool,
    /// It is a list of people, and not a document that happens to declare some.
    pub is_roster: bool,
    /// Elements with an id: sorted by it, and equal ones in document order.
    pub anchors: Box<[Anchor]>,
    /// Elements of the header by each pointer in their `@ref` or `idno`, sorted by [`alias_key`].
    pub aliases: Box<[Anchor]>,
    /// Whom a pointer to the whole file means: the first person in it.
    pub subject: Option<Box<Anchor>>,
    pub prefixes: Vec<PrefixDef>,
    pub includes: Vec<Include>,
    /// The included files whose presence decided what was read of this one.
    pub hinges_on: Vec<Arc<Path>>,
    /// An entity whose content is kept in another file, and may hold any id.
    pub unread_entity: Option<Text>,
    /// Where each entry starts, in the measure of [`Anchor::extent`].
    pub entry_offsets: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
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
    pub fn new(path: Arc<Path>, content: Content) -> Self {
        Self {
            path,
            content,
            is_whole: false,
            has_header: false,
            is_roster: false,
            anchors: Box::default(),
            aliases: Box::default(),
            subject: None,
            prefixes: Vec::new(),
            includes: Vec::new(),
            hinges_on: Vec::new(),
            unread_entity: None,
            entry_offsets: Vec::new(),
        }
    }

    /// Every element with this id; more than one is a fault.
    pub fn anchors_named(&self, id: &str) -> &[Anchor] {
        with_key(&self.anchors, id)
    }

    pub fn aliases_of(&self, pointer: &str) -> &[Anchor] {
        with_key(&self.aliases, alias_key(pointer))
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
            Some(id) => self.anchors_named(id).first().map_or(0..0, |anchor| anchor.extent.clone()),
            None => WHOLE,
        }
    }
}

/// An element that a pointer can lead to.
#[derive(Clone, Debug)]
pub struct Anchor {
    /// Its id, or for an alias its pointer.
    pub key: Text,
    pub element: Text,
    pub place: Place,
    pub extent: Range<usize>,
    pub agent: Agent,
}

/// An element taken as a contributor.
#[derive(Clone, Debug, Default)]
pub struct Agent {
    /// Empty if it has none.
    pub name: Text,
    /// Its `@key`, or empty.
    pub key: Text,
    pub roles: Box<[Text]>,
    /// Where to look instead, if it has no name.
    pub see: Option<Box<str>>,
    /// Whether it is an element that is meant for people.
    pub is_personal: bool,
}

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
    pub setting: Setting,
}

/// What the elements around an include say about the entries that it brings in.
#[derive(Clone, Debug, Default)]
pub struct Setting {
    pub kind: Option<Kind>,
    /// It stands directly in a list of entries, or for a whole one.
    pub is_in_history: bool,
    /// It stands where people are declared, rather than in the text or among characters and categories.
    pub may_hold_people: bool,
    pub revision_desc: Option<Box<RevisionDesc>>,
}

/// A pointer without what does not tell two people apart.
pub fn alias_key(pointer: &str) -> &str {
    let plain = pointer.strip_prefix("https://").or_else(|| pointer.strip_prefix("http://"));
    plain.unwrap_or(pointer).trim_end_matches('/')
}

fn with_key<'a>(sorted: &'a [Anchor], key: &str) -> &'a [Anchor] {
    let rest = sorted.split_at(sorted.partition_point(|anchor| anchor.key.as_str() < key)).1;
    rest.split_at(rest.partition_point(|anchor| anchor.key == key)).0
}
