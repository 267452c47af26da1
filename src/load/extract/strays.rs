//! What stands between the entries of a list: comments that divide it, and things that may not.

use foldhash::HashSet;

use super::content;
use super::vocabulary::Vocabulary;
use crate::history::{File, Place, Stray};
use crate::tei::{HasTeiName, TeiName};
use crate::text;
use crate::xml::{self, Child, Element, ElementId};

pub struct Between<'a> {
    vocabulary: &'a Vocabulary<'a>,
    /// Where each entry of `file` starts.
    offsets: &'a [usize],
    file: &'a mut File,
    /// The elements already reported for having lost their namespace.
    reported: HashSet<ElementId>,
}

impl<'a> Between<'a> {
    pub fn new(vocabulary: &'a Vocabulary<'a>, offsets: &'a [usize], file: &'a mut File) -> Self {
        Self { vocabulary, offsets, file, reported: HashSet::default() }
    }

    pub fn look_through(&mut self, list: Element<'_>) {
        let allowed: Option<&[TeiName]> = match list.tei_name() {
            TeiName::RevisionDesc => Some(&[TeiName::Change, TeiName::ListChange, TeiName::List]),
            TeiName::ListChange => Some(&[TeiName::Change, TeiName::ListChange, TeiName::Desc]),
            _ => None,
        };
        self.check_namespace(list);
        let mut previous = None;
        let mut section = 0;
        for child in list.children() {
            match child {
                Child::Comment => section += 1,
                Child::Element(element) if self.vocabulary.has(element) => {
                    previous = self.entry_at(element);
                    if let Some(entry) = previous.and_then(|entry| self.file.entries.get_mut(entry))
                    {
                        entry.section = section;
                        self.check_namespace(element);
                    } else if allowed.is_some_and(|allowed| !allowed.contains(&element.tei_name()))
                    {
                        self.element(element, list);
                    }
                }
                Child::Text { text, place }
                    if allowed.is_some() && !text.chars().all(text::is_space) =>
                {
                    self.text(text, place.get(), list, previous);
                }
                Child::Element(_) | Child::Text { .. } => {}
            }
        }
    }

    fn entry_at(&self, element: Element<'_>) -> Option<usize> {
        self.offsets.binary_search(&element.offset()).ok()
    }

    fn check_namespace(&mut self, element: Element<'_>) {
        if let Some(lost) =
            self.vocabulary.lost_namespace(element).filter(|lost| self.reported.insert(lost.key()))
        {
            self.file.strays.push(Stray::NoNamespace {
                place: lost.place(),
                name: lost.name().into(),
                undeclaration: lost.undeclaration(),
                entry: self.entry_at(lost),
            });
        }
    }

    fn element(&mut self, stray: Element<'_>, list: Element<'_>) {
        let name = stray.name().into();
        let container = list.name().into();
        self.file.strays.push(Stray::Element { place: stray.place(), name, container });
    }

    fn text(&mut self, text: &str, place: Place, list: Element<'_>, after: Option<usize>) {
        let text =
            content::shortened(&text::words(text).take(40).collect::<Vec<_>>().join(" "), 160);
        if self.file.has_unread_entity && xml::has_unread_entity(&text) {
            self.file.unread.push((text, place));
        } else {
            let container = list.name().into();
            self.file.strays.push(Stray::Text { place, text, container, after });
        }
    }
}
