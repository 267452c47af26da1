//! One pass over a tree takes all that is needed from it: an [`Outline`] for other files to point
//! into, and an [`UnresolvedFile`] of the file's own history with its pointers not yet followed.
//!
//! `needs` tells the parser which parts to build. The pass visits each element that `vocabulary`
//! takes for TEI's, and hands it on by its purpose: to `entries`, which reads an entry with the
//! help of `dating`, `credit` and `content`, or to `agents` and `aliases`, which read people.

mod agents;
mod aliases;
mod content;
mod credit;
mod dating;
mod entries;
mod needs;
mod roster;
mod strays;
mod unresolved;
mod uses;
mod vocabulary;
mod xpointer;

use std::path::Path;
use std::sync::{Arc, OnceLock};

use self::agents::Agents;
use self::entries::Histories;
use self::uses::Uses;
use self::vocabulary::{EXAMPLES, TEI, Vocabulary};
use self::xpointer::Taken;
use super::anchors::{Anchor, Anchors};
use super::included_files::{IncludedFile, IncludedFiles};
use super::outline::{FileContent, Include, Outline, PrefixDef};
use crate::files::{Context, Detail};

use crate::history::Place;
use crate::tei::attribute::{CHANGE, IDENT, MATCH_PATTERN, REPLACEMENT_PATTERN};
use crate::tei::{HasTeiName, Purpose, TeiName};
use crate::text::{self, Text};
use crate::xml::{self, Element, Noted, Tree, address};

#[cfg(test)]
pub use needs::WHOLE_TREE;
pub use needs::parts;
pub use unresolved::{ChangeUse, NameInEntry, Pending, UnresolvedFile};
pub use vocabulary::appearance;

pub fn extract(
    tree: &Tree<'_>,
    path: &Arc<Path>,
    context: &Context,
    included_files: &IncludedFiles,
) -> (Outline, UnresolvedFile) {
    let root = tree.root();
    let vocabulary = Vocabulary::of(root, tree.fault.is_some());
    let mut pass = Pass {
        vocabulary: &vocabulary,
        context,
        histories: Histories::new(&vocabulary, context),
        outline: Outline::new(Arc::clone(path), FileContent::OtherXml(root.name().into())),
        included_files,
        agents: Agents::default(),
        anchors: Vec::with_capacity(tree.noted.len()),
        alias_holders: Vec::new(),
        lists_of_people: Vec::new(),
        uses: Uses::default(),
        header_end: 0,
        example_end: 0,
        unneeded_end: 0,
    };
    let mut noted = tree.noted.iter().peekable();
    for element in root.descendants() {
        while let Some(note) = noted.next_if(|note| note.extent.start < element.offset()) {
            pass.take_note(note, tree);
        }
        pass.visit(element);
    }
    for note in noted {
        pass.take_note(note, tree);
    }
    let Pass { mut outline, mut agents, anchors, histories, .. } = pass;
    if !anchors.is_empty() {
        outline.roster_extents = roster::extents(path, root, &pass.lists_of_people);
    }
    outline.anchors = Anchors::by_id(anchors);
    outline.includes.shrink_to_fit();
    outline.checked_includes.shrink_to_fit();
    outline.unread_entity = tree.unread_entity.as_deref().map(Text::from);
    let mut unresolved = histories.finish(&mut outline);
    let may_wait =
        context.detail == Detail::Least && aliases::are_unused(&unresolved.file, &outline.anchors);
    outline.aliases = if may_wait {
        OnceLock::new()
    } else {
        aliases::of(&pass.alias_holders, &mut agents).into()
    };
    unresolved.uses = pass.uses.all;
    unresolved.file.is_p4 = root.tei_name().is_p4_root();
    unresolved.file.lacks_namespace = vocabulary.is_without_namespace();
    let own_namespace =
        root.namespace().filter(|&own| own != TEI && vocabulary.has(root) && tree.fault.is_none());
    unresolved.file.own_namespace = own_namespace.map(|own| (own.into(), root.place()));

    unresolved.file.faults.extend(tree.fault.clone());
    outline.is_whole = tree.fault.is_none();
    outline.has_header = unresolved.file.header.is_some();
    outline.is_header = root.is(TeiName::TeiHeader);
    (outline, unresolved)
}

struct Pass<'a> {
    vocabulary: &'a Vocabulary<'a>,
    context: &'a Context,
    included_files: &'a IncludedFiles,
    agents: Agents,
    histories: Histories<'a>,
    outline: Outline,
    anchors: Vec<Anchor>,
    /// The names and `idno`s of the header, which may give a person an alias.
    alias_holders: Vec<Element<'a>>,
    lists_of_people: Vec<Element<'a>>,
    uses: Uses<'a>,
    /// Where the header that the pass last entered ends.
    header_end: usize,
    /// Where the `egXML` that the pass last entered ends.
    example_end: usize,
    /// Where the last include ends whose fallback is not needed.
    unneeded_end: usize,
}

impl<'a> Pass<'a> {
    /// Records the id or the `change` attribute of an element that was left out of the tree. Such
    /// an element has the namespace and the base of the root.
    fn take_note(&mut self, note: &Noted<'a>, tree: &Tree<'_>) {
        let root = tree.root();
        let place = || tree.place_of(note);
        match (note.name, text::trimmed(note.value)) {
            _ if note.extent.start < self.unneeded_end => {}
            (_, "") => {}
            (CHANGE, value) if self.vocabulary.has(root) => {
                self.uses.count(value, || (root.base(), place()), None)
            }
            (CHANGE, _) => {}
            (_, id) => self.anchors.push(Anchor {
                key: id.into(),
                element: note.element.into(),
                place: place(),
                extent: note.extent.clone(),
                agent: None,
            }),
        }
    }

    fn visit(&mut self, element: Element<'a>) {
        let is_before = |end: usize| end > 0 && element.offset() < end;
        if is_before(self.unneeded_end) {
            return;
        }
        let name = element.tei_name();
        let purpose = name.purpose();
        if let Some(id) = element.id().filter(|id| !id.is_empty()) {
            let anchor = self.anchor(element, id, element.id_place());
            self.anchors.push(anchor);
        }
        // An example that was never closed would hide all that follows it.
        if purpose == Purpose::Example && !element.is_damaged() {
            self.example_end = self.example_end.max(element.extent().end);
        }
        if is_before(self.example_end) {
            return;
        }
        if name == TeiName::Include && element.namespace() == Some(xml::XINCLUDE) {
            self.include(element);
        }
        if !self.vocabulary.has(element) {
            return;
        }
        self.outline.content = FileContent::Tei;
        match purpose {
            Purpose::Header => {
                self.header_end = element.extent().end;
                self.histories.visit(element, name, &mut self.agents);
            }
            Purpose::History | Purpose::EntryHolder | Purpose::Item | Purpose::Title => {
                self.histories.visit(element, name, &mut self.agents);
            }
            Purpose::PrefixDefinition => self.prefix(element),
            Purpose::ListOfPeople => self.lists_of_people.push(element),
            Purpose::Person if self.outline.subject.is_none() => {
                self.outline.subject = Some(Box::new(self.anchor(element, "", element.place())));
            }
            _ => {}
        }
        if let Some(value) = element.attribute(CHANGE) {
            let user = (self.context.detail == Detail::Links).then_some(element);
            self.uses.count(value, || (element.base(), element.attribute_place(CHANGE)), user);
        }
        // A fragment has no header of its own, but may be included into one.
        if (purpose == Purpose::Identifier || name.is_personal())
            && (self.header_end == 0 || is_before(self.header_end))
        {
            self.alias_holders.push(element);
        }
    }

    fn anchor(&mut self, element: Element<'_>, key: &str, place: Place) -> Anchor {
        let name = element.tei_name();
        // Some projects list their people as items.
        let is_described = self.context.detail == Detail::Links
            || name.is_personal()
            || name.purpose() == Purpose::Item;
        Anchor::new(element, key, place, is_described.then(|| self.agents.of(element)))
    }

    fn prefix(&mut self, element: Element<'_>) {
        let value = |name| element.attribute(name).unwrap_or_default().trim().into();
        self.outline.prefixes.push(PrefixDef {
            ident: value(IDENT),
            pattern: value(MATCH_PATTERN),
            replacement: value(REPLACEMENT_PATTERN),
            offset: element.offset(),
        });
    }

    fn include(&mut self, element: Element<'a>) {
        let href = element.attribute("href").unwrap_or_default().trim();
        if href.is_empty()
            || element.parent().is_some_and(|parent| parent.namespace() == Some(EXAMPLES))
        {
            return;
        }
        let reference = address::join(&element.base().unwrap_or_default(), href);
        let overlay = &self.context.overlay;
        let included = self.included_files.find(&self.outline.path, &reference, overlay);
        let (included, id) =
            match element.attribute("xpointer").map_or(Taken::Whole, xpointer::taken) {
                Taken::Whole => (included, None),
                Taken::Id(id) => (included, Some(Text::from(id))),
                Taken::Unknown => (None, None),
            };
        let path = included.as_ref().map(|included| Arc::clone(&included.path));
        let setting = self.histories.setting(element);
        let has_fallback = element.elements().any(|child| child.is(TeiName::Fallback));
        if has_fallback || setting.is_in_history {
            self.outline.checked_includes.extend(path.clone());
            let has_part = |included: &IncludedFile| {
                id.as_ref().is_none_or(|id| self.included_files.has_id(&included.path, id, overlay))
            };
            match included.is_some_and(|included| included.exists && has_part(&included)) {
                true => self.unneeded_end = element.extent().end,
                false if setting.is_in_history => self.histories.note_unread(href, element.place()),
                false => {}
            }
        }
        if element.attribute("parse") != Some("text") {
            let place = element.place();
            let offset = element.offset();
            let include = Include { href: href.into(), path, id, place, offset, setting };
            self.outline.includes.push(include);
        }
    }
}
