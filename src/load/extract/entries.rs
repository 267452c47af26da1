//! Entries, and the elements that hold them.

use foldhash::HashMap;

use super::vocabulary::Vocabulary;
use super::{Draft, Pending, agents, content, dating};
use crate::history::{Attribute, Container, DateElement, Entry, Kind, RevisionDesc, Stray};
use crate::load::Context;
use crate::load::outline::{Outline, Setting};
use crate::text::{self, Text};
use crate::xml::{self, Child, Element, ElementId};

/// How much of an entry's XML is kept to be shown.
const MAX_SOURCE: usize = 8 << 10;

pub(super) struct Histories<'a> {
    vocabulary: Vocabulary,
    context: &'a Context,
    draft: Draft,
    offsets: Vec<usize>,
    /// Every `revisionDesc` and `listChange`, to be searched for stray text.
    lists: Vec<Element<'a>>,
    containers: HashMap<ElementId, u32>,
    revision_descs: HashMap<ElementId, u32>,
    /// The first `revisionDesc` of each `teiHeader` and document root that has been asked for.
    governing: HashMap<ElementId, Option<u32>>,
}

impl<'a> Histories<'a> {
    pub(super) fn new(vocabulary: Vocabulary, context: &'a Context) -> Self {
        Self {
            vocabulary,
            context,
            draft: Draft::default(),
            offsets: Vec::new(),
            lists: Vec::new(),
            containers: HashMap::default(),
            revision_descs: HashMap::default(),
            governing: HashMap::default(),
        }
    }

    /// Takes note of a TEI element.
    pub(super) fn visit(&mut self, element: Element<'a>) {
        match element.name() {
            "change" => self.entry(element),
            "item"
                if self.is_in(element, "list")
                    && element.parent().is_some_and(|list| self.is_in(list, "revisionDesc")) =>
            {
                self.entry(element);
            }
            "listChange" => {
                self.container(Some(element));
                self.lists.push(element);
            }
            "revisionDesc" => {
                let own = self.revision_desc(element);
                if self.is_in(element, "teiHeader")
                    && element.parent().and_then(|header| self.governed(header)) != Some(own)
                {
                    self.draft.file.strays.push(Stray::RevisionDesc(element.place()));
                }
                self.lists.push(element);
            }
            "teiHeader" if self.draft.file.header.is_none() => {
                self.draft.file.header = Some(element.place())
            }
            "title" if self.draft.file.title.is_none() && self.is_in(element, "titleStmt") => {
                self.draft.file.title = Some(content::shortened(&content::of(element), 400))
                    .filter(|title| !title.is_empty());
            }
            _ => {}
        }
    }

    pub(super) fn finish(mut self, outline: &mut Outline) -> Draft {
        std::mem::take(&mut self.lists).into_iter().for_each(|list| self.stray_text(list));
        outline.entry_offsets = self.offsets;
        self.draft.file.entries.shrink_to_fit();
        self.draft.file.containers.shrink_to_fit();
        self.draft.file.revision_descs.shrink_to_fit();
        self.draft
    }

    /// What an entry would be if it stood where `include` does.
    pub(super) fn setting(&mut self, include: Element<'a>) -> Setting {
        let kind = self.kind(include);
        let desc = kind.and_then(|_| self.revision_desc_for(include));
        let desc = desc.and_then(|index| self.draft.file.revision_descs.get(index as usize));
        Setting {
            kind,
            revision_desc: desc
                .map(|desc| Box::new(RevisionDesc { is_borrowed: true, ..desc.clone() })),
        }
    }

    fn is_in(&self, element: Element<'_>, parent: &str) -> bool {
        element
            .parent()
            .is_some_and(|actual| actual.name() == parent && self.vocabulary.has(actual))
    }

    fn kind(&self, element: Element<'_>) -> Option<Kind> {
        [element].into_iter().chain(element.ancestors()).find_map(|outer| match outer.name() {
            "revisionDesc" => Some(Kind::Revision),
            "creation" | "standOff" => Some(Kind::Creation),
            "recordHist" => Some(Kind::Record),
            _ => None,
        })
    }

    fn entry(&mut self, element: Element<'a>) {
        let (place, is_item) = (element.place(), element.name() == "item");
        let (opening_date, opener) = opening(element);
        let date = if is_item {
            element.descendants().find(|inner| inner.name() == "date")
        } else {
            opening_date
        };
        let date_element = date.map(|date| {
            Box::new(DateElement {
                place: date.place(),
                attributes: date.attributes(),
                text: content::opening(date),
            })
        });
        let (attributes, kind) = (element.attributes(), self.kind(element));
        let depth = element.ancestors().filter(|outer| outer.name() == "change").count();
        let (date, doubtful_dates) =
            dating::dating(&attributes, date_element.as_deref(), self.context.today);
        let entry = Entry {
            place,
            kind: kind.unwrap_or(Kind::Revision),
            is_item,
            is_damaged: element.is_damaged(),
            depth: u16::try_from(depth).unwrap_or(u16::MAX),
            container: self.container(holder(element)),
            revision_desc: self.revision_desc_for(element),
            statuses: self.statuses(&attributes),
            date,
            doubtful_dates,
            date_element,
            attributes,
            who: Box::default(),
            targets: Box::default(),
            text: content::of(element).into(),
            source: content::shortened(element.source(), MAX_SOURCE).into(),
        };
        self.draft.file.entries.push(entry);
        self.offsets.push(element.extent().start);
        let opener = opener.map(|name| Box::new(agents::agent(name)));
        self.draft.pending.push(Pending { base: element.base(), opener, has_kind: kind.is_some() });
    }

    fn statuses(&self, attributes: &[Attribute]) -> Box<[Attribute]> {
        let present = self
            .context
            .config
            .status_attributes()
            .filter_map(|name| Attribute::find(attributes, name));
        present.filter(|status| !status.token().is_empty()).cloned().collect()
    }

    /// Records `element` as a container, with the lists and entries around it.
    fn container(&mut self, element: Option<Element<'a>>) -> Option<u32> {
        let nests = |inner: &Element<'_>| matches!(inner.name(), "listChange" | "change" | "list");
        let chain = std::iter::successors(element, |inner| holder(*inner).filter(|_| nests(inner)));
        let (mut new, mut known) = (Vec::new(), None);
        for outer in chain {
            known = self.containers.get(&outer.key()).copied();
            if known.is_some() {
                break;
            }
            new.push(outer);
        }
        new.into_iter().rev().fold(known, |parent, outer| {
            let index = self.draft.file.containers.len() as u32;
            let attributes = outer.attributes();
            let container = Container {
                element: outer.name().into(),
                place: outer.place(),
                attributes,
                parent,
            };
            self.draft.file.containers.push(container);
            self.containers.insert(outer.key(), index);
            Some(index)
        })
    }

    fn revision_desc(&mut self, element: Element<'_>) -> u32 {
        if let Some(&index) = self.revision_descs.get(&element.key()) {
            return index;
        }
        let index = self.draft.file.revision_descs.len() as u32;
        let statuses = self.statuses(&element.attributes());
        self.draft.file.revision_descs.push(RevisionDesc {
            place: element.place(),
            statuses,
            is_borrowed: false,
        });
        self.revision_descs.insert(element.key(), index);
        index
    }

    /// The `revisionDesc` that `element` stands in, else that of its own header.
    fn revision_desc_for(&mut self, element: Element<'_>) -> Option<u32> {
        let governs = |name| {
            matches!(
                name,
                "revisionDesc" | "teiHeader" | "TEI" | "TEI.2" | "teiCorpus" | "teiCorpus.2"
            )
        };
        let outer = element.ancestors().find(|outer| governs(self.vocabulary.name(*outer)))?;
        if outer.name() == "revisionDesc" {
            Some(self.revision_desc(outer))
        } else {
            self.governed(outer)
        }
    }

    fn governed(&mut self, outer: Element<'_>) -> Option<u32> {
        if let Some(&known) = self.governing.get(&outer.key()) {
            return known;
        }
        let header =
            [outer].into_iter().chain(outer.elements()).find(|inner| inner.name() == "teiHeader");
        let desc = header.and_then(|header| {
            header.elements().find(|inner| self.vocabulary.name(*inner) == "revisionDesc")
        });
        let index = desc.map(|desc| self.revision_desc(desc));
        self.governing.insert(outer.key(), index);
        index
    }

    fn stray_text(&mut self, list: Element<'_>) {
        let mut previous = None;
        for child in list.children() {
            match child {
                Child::Element(element) => previous = Some(element.extent().start),
                Child::Text { text, .. } if text.chars().all(text::is_space) => {}
                Child::Text { text, place } => self.draft.file.strays.push(Stray::Text {
                    place: place.get(),
                    text: content::shortened(
                        &text::words(text).take(40).collect::<Vec<_>>().join(" "),
                        160,
                    ),
                    container: Text::from(list.name()),
                    after: previous.and_then(|offset| self.offsets.binary_search(&offset).ok()),
                }),
            }
        }
    }
}

/// The element that `element` stands in, looking through an include's fallback.
fn holder(element: Element<'_>) -> Option<Element<'_>> {
    element.ancestors().find(|outer| outer.namespace() != Some(xml::XINCLUDE))
}

/// The `date` and the name that open an entry, in either order, with at most punctuation between.
fn opening(entry: Element<'_>) -> (Option<Element<'_>>, Option<Element<'_>>) {
    let (mut date, mut name) = (None, None);
    for child in entry.children() {
        match child {
            Child::Text { text, .. } if !text.contains(char::is_alphanumeric) => {}
            Child::Element(element) => match element.name() {
                "date" if date.is_none() => date = Some(element),
                "name" | "persName" | "respStmt" if name.is_none() => name = Some(element),
                _ => break,
            },
            Child::Text { .. } => break,
        }
    }
    (date, name)
}
