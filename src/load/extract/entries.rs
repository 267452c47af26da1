//! Entries, and the elements that hold them.

use std::sync::Arc;

use foldhash::HashMap;
use thin_vec::ThinVec;

use super::agents::Agents;
use super::credit::Sentence;
use super::strays::Between;
use super::vocabulary::Vocabulary;
use super::{Pending, UnresolvedFile, content, credit, dating};
use crate::files::Context;
use crate::history::{
    Attribute, Constraint, Container, Credit, Entry, Extras, Kind, Place, RevisionDesc, Stray,
};
use crate::load::outline::{IncludeContext, Outline};
use crate::tei::attribute::{KEY, RESP, WHO};
use crate::tei::{HasTeiName, TeiName};
use crate::text::Text;
use crate::xml::{self, Element, ElementId, WrittenElement};

/// How much of an entry's XML is kept to be shown.
const MAX_SOURCE: usize = 8 << 10;

pub(super) struct Histories<'a> {
    vocabulary: &'a Vocabulary<'a>,
    context: &'a Context,
    unresolved: UnresolvedFile,
    offsets: Vec<usize>,
    /// Every element that holds entries, to be searched for what else it holds.
    lists: Vec<Element<'a>>,
    containers: HashMap<ElementId, u32>,
    revision_descs: HashMap<ElementId, u32>,
    /// The first `revisionDesc` of each `teiHeader` and document root that has been asked for.
    governing: HashMap<ElementId, Option<u32>>,
}

impl<'a> Histories<'a> {
    pub(super) fn new(vocabulary: &'a Vocabulary<'a>, context: &'a Context) -> Self {
        Self {
            vocabulary,
            context,
            unresolved: UnresolvedFile::default(),
            offsets: Vec::new(),
            lists: Vec::new(),
            containers: HashMap::default(),
            revision_descs: HashMap::default(),
            governing: HashMap::default(),
        }
    }

    /// Takes note of a TEI element.
    pub(super) fn visit(&mut self, element: Element<'a>, name: TeiName, agents: &mut Agents) {
        match name {
            TeiName::Change => self.entry(element, agents),
            TeiName::Item if self.is_in_list_of_history(element) => self.entry(element, agents),
            TeiName::ListChange => {
                self.container(Some(element));
                self.lists.push(element);
            }
            TeiName::RecordHist => self.lists.push(element),
            TeiName::List if self.is_in(element, TeiName::RevisionDesc) => self.lists.push(element),
            TeiName::RevisionDesc if self.is_in(element, TeiName::Annotation) => {
                self.lists.push(element)
            }
            TeiName::RevisionDesc => {
                let own = self.revision_desc(element);
                self.make_room(element.elements().count());
                if self.is_in(element, TeiName::TeiHeader)
                    && element.parent().and_then(|header| self.governed(header)) != Some(own)
                {
                    self.unresolved.file.strays.push(Stray::RevisionDesc(element.place()));
                }
                self.lists.push(element);
            }
            TeiName::TeiHeader if self.unresolved.file.header.is_none() => {
                self.unresolved.file.header = Some(element.place())
            }
            TeiName::Title
                if self.unresolved.file.title.is_none()
                    && self.is_in(element, TeiName::TitleStmt) =>
            {
                self.unresolved.file.title = Some(content::shortened(&content::of(element), 400))
                    .filter(|title| !title.is_empty());
            }
            _ => {}
        }
    }

    pub(super) fn finish(mut self, outline: &mut Outline) -> UnresolvedFile {
        self.unresolved.file.has_unread_entity = outline.unread_entity.is_some();
        let mut between = Between::new(self.vocabulary, &self.offsets, &mut self.unresolved.file);
        for &list in &self.lists {
            between.look_through(list);
        }
        outline.entry_offsets = self.offsets.into();
        self.unresolved.file.entries.shrink_to_fit();
        self.unresolved.pending.shrink_to_fit();
        self.unresolved.file.containers.shrink_to_fit();
        self.unresolved.file.revision_descs.shrink_to_fit();
        self.unresolved
    }

    /// What an entry would be if it stood where `include` does.
    pub(super) fn setting(&mut self, include: Element<'a>) -> IncludeContext {
        let kind = self.kind(include);
        let desc = kind.and_then(|_| self.revision_desc_for(include));
        let desc = desc.and_then(|index| self.unresolved.file.revision_descs.get(index as usize));
        let is_in_history =
            self.is_in(include, TeiName::RevisionDesc) || self.is_in(include, TeiName::ListChange);
        let without_people =
            [TeiName::EncodingDesc, TeiName::Body, TeiName::Facsimile, TeiName::SourceDoc];
        let may_hold_people = !is_in_history
            && !include.ancestors().any(|outer| without_people.contains(&outer.tei_name()));
        let revision_desc =
            desc.map(|desc| Box::new(RevisionDesc { is_borrowed: true, ..desc.clone() }));
        IncludeContext { kind, is_in_history, may_hold_people, revision_desc }
    }

    pub(super) fn note_unread(&mut self, what: &str, place: Place) {
        self.unresolved.file.unread.push((what.into(), place));
    }

    fn make_room(&mut self, entries: usize) {
        self.unresolved.file.entries.reserve(entries);
        self.unresolved.pending.reserve(entries);
        self.offsets.reserve(entries);
    }

    fn is_in(&self, element: Element<'_>, parent: TeiName) -> bool {
        element.parent().is_some_and(|actual| actual.is(parent) && self.vocabulary.has(actual))
    }

    fn is_in_list_of_history(&self, item: Element<'_>) -> bool {
        self.is_in(item, TeiName::List)
            && item.parent().is_some_and(|list| self.is_in(list, TeiName::RevisionDesc))
    }

    fn kind(&self, element: Element<'_>) -> Option<Kind> {
        [element].into_iter().chain(element.ancestors()).find_map(|outer| match outer.tei_name() {
            TeiName::RevisionDesc if self.is_in(outer, TeiName::Annotation) => {
                Some(Kind::Annotation)
            }
            TeiName::RevisionDesc => Some(Kind::Revision),
            TeiName::Creation | TeiName::StandOff => Some(Kind::Creation),
            TeiName::RecordHist => Some(Kind::Record),
            _ => None,
        })
    }

    fn entry(&mut self, element: Element<'a>, agents: &mut Agents) {
        let place = element.place();
        let attributes = element.attributes();
        let kind = self.kind(element);
        let today = self.context.today;
        let sentence = Sentence::of(element);
        let opening = sentence.opening();
        let dated = dating::dating(element, &attributes, &opening, today);
        let has_who =
            attributes.iter().any(|attribute| matches!(attribute.name.as_str(), WHO | RESP));
        let (credit, names) = match has_who || !opening.names.is_empty() {
            true => (Credit::Opening, opening.names),
            false => sentence.later_names().unwrap_or_default(),
        };
        let (dating_element, date_element) = dated.element.unzip();
        let apart: Vec<_> = names.iter().copied().chain(dating_element).collect();
        let text = content::with_apart(element, &apart);
        let is_framing = |inner: &Element<'_>| {
            !has_who || inner.is(TeiName::Date) || inner.attribute(KEY).is_some()
        };
        let framing: Vec<_> = match credit {
            Credit::By => dating_element.into_iter().collect(),
            _ => apart.into_iter().filter(is_framing).collect(),
        };
        let depth = element.ancestors().filter(|outer| outer.is(TeiName::Change)).count();
        let markup = markup(element, &attributes, &text);
        let doubtful_dates = dated.doubtful;
        let extras = Extras { date_element, doubtful_dates, markup, ..Extras::default() };
        let entry = Entry {
            place,
            kind: kind.unwrap_or(Kind::Revision),
            is_item: element.is(TeiName::Item),
            is_damaged: element.is_damaged(),
            is_about_part: false,
            depth: u16::try_from(depth).unwrap_or(u16::MAX),
            container: self.container(holder(element)),
            revision_desc: self.revision_desc_for(element),
            section: 0,
            statuses: self.statuses(&attributes),
            is_date_likely: dated.date.span().is_some_and(|span| span.is_likely(today)),
            date: dated.date,

            attributes,
            who: Arc::default(),
            credit: if has_who { Credit::Attribute } else { credit },

            margins: content::margins(&text, &framing),
            text: text.into(),
            extras: extras.if_any(),
        };
        self.unresolved.file.entries.push(entry);
        self.offsets.push(element.offset());
        let detail = self.context.detail;
        let mut pending =
            Pending { base: element.base(), lacks_kind: kind.is_none(), ..Pending::default() };
        for name in names.into_iter().filter(|&name| !has_who || may_stand_for_pointer(name)) {
            pending.names.extend(agents.each_in(name, detail));
        }
        if has_who {
            let keyed = keyed_names(element).flat_map(|name| agents.each_in(name, detail));
            pending.keyed_names.extend(keyed);
        }
        self.unresolved.pending.push(pending.unless_usual());
    }

    fn statuses(&self, attributes: &[Attribute]) -> ThinVec<Attribute> {
        let names = self.context.config.status_attributes();
        let present = names.filter_map(|name| Attribute::find(attributes, name));
        let filled: Vec<_> = present.filter(|status| !status.token().is_empty()).cloned().collect();
        filled.into()
    }

    /// Records `element` as a container, with the lists and entries around it.
    fn container(&mut self, element: Option<Element<'a>>) -> Option<u32> {
        let nests = |inner: &Element<'_>| {
            matches!(inner.tei_name(), TeiName::ListChange | TeiName::Change | TeiName::List)
        };
        let chain = std::iter::successors(element, |inner| holder(*inner).filter(|_| nests(inner)));
        let mut new = Vec::new();
        let mut known = None;
        for outer in chain {
            known = self.containers.get(&outer.key()).copied();
            if known.is_some() {
                break;
            }
            new.push(outer);
        }
        new.into_iter().rev().fold(known, |parent, outer| {
            let index = self.unresolved.file.containers.len() as u32;
            let attributes = outer.attributes();
            let container = Container {
                element: outer.name().into(),
                place: outer.place(),
                attributes,
                parent,
                constraint: constraint(outer),
            };
            self.unresolved.file.containers.push(container);
            self.containers.insert(outer.key(), index);
            Some(index)
        })
    }

    fn revision_desc(&mut self, element: Element<'_>) -> u32 {
        if let Some(&index) = self.revision_descs.get(&element.key()) {
            return index;
        }
        let index = self.unresolved.file.revision_descs.len() as u32;
        let statuses = self.statuses(&element.attributes());
        let desc = RevisionDesc { place: element.place(), statuses, is_borrowed: false };
        self.unresolved.file.revision_descs.push(desc);
        self.revision_descs.insert(element.key(), index);
        index
    }

    /// The `revisionDesc` that `element` stands in, else that of its own header.
    fn revision_desc_for(&mut self, element: Element<'_>) -> Option<u32> {
        let governs = |outer: &Element<'_>| match self.vocabulary.name(*outer) {
            TeiName::RevisionDesc => !self.is_in(*outer, TeiName::Annotation),
            name => name == TeiName::TeiHeader || name.is_document(),
        };
        let outer = element.ancestors().find(governs)?;
        match outer.tei_name() {
            TeiName::RevisionDesc => Some(self.revision_desc(outer)),
            _ => self.governed(outer),
        }
    }

    /// The first `revisionDesc` of a header, or of the header of a document.
    fn governed(&mut self, outer: Element<'_>) -> Option<u32> {
        if let Some(&known) = self.governing.get(&outer.key()) {
            return known;
        }
        let header =
            [outer].into_iter().chain(outer.elements()).find(|inner| inner.is(TeiName::TeiHeader));
        let desc = header.and_then(|header| {
            header.elements().find(|inner| self.vocabulary.name(*inner) == TeiName::RevisionDesc)
        });
        let index = desc.map(|desc| self.revision_desc(desc));
        self.governing.insert(outer.key(), index);
        index
    }
}

/// The element that `element` stands in, looking through an include's fallback.
fn holder(element: Element<'_>) -> Option<Element<'_>> {
    element.ancestors().find(|outer| outer.namespace() != Some(xml::XINCLUDE))
}

/// What keeps the entries of `list` from being added to, moved or removed.
fn constraint(list: Element<'_>) -> Option<Constraint> {
    if list.is(TeiName::List) && list.elements().any(|child| child.is(TeiName::Label)) {
        Some(Constraint::Labels)
    } else if (list.tei_name().holds_changes() || list.is(TeiName::List))
        && xml::uses_entity(list.source())
        && WrittenElement::starting(list.source()).is_none_or(|written| written.holds_entity())
    {
        Some(Constraint::Entity)
    } else {
        None
    }
}

fn may_stand_for_pointer(name: Element<'_>) -> bool {
    credit::is_personal(name) || name.is(TeiName::RespStmt)
}

/// The names within an entry that a bare `who` may be the key of.
fn keyed_names(entry: Element<'_>) -> impl Iterator<Item = Element<'_>> {
    entry.descendants().filter(|inner| inner.tei_name().is_name() && inner.attribute(KEY).is_some())
}

/// The XML of an entry, unless it is written plainly.
fn markup(entry: Element<'_>, attributes: &[Attribute], text: &str) -> Option<Text> {
    let source = entry.source();
    let rest = Entry::plain_markup(attributes, text).try_fold(source, str::strip_prefix);
    (rest != Some("") || source.len() > MAX_SOURCE).then(|| content::shortened(source, MAX_SOURCE))
}
