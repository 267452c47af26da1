//! One pass over a tree takes all that is needed from it: an [`Outline`] for other files to point
//! into, and a [`Draft`] of the file's own history with its pointers not yet followed.

mod agents;
mod content;
mod credit;
mod dating;
mod draft;
mod entries;
mod fingerprint;
mod needs;
mod roster;
mod strays;
mod vocabulary;
mod xpointer;

use std::path::Path;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use self::entries::Histories;
use self::vocabulary::{EXAMPLES, TEI, Vocabulary};
use self::xpointer::Taken;
use super::Context;
use super::outline::{Anchor, Content, Include, Outline, PrefixDef, alias_key};
use super::pointers::pointers;
use crate::history::{Landmark, Place};
use crate::text::{self, Text};
use crate::xml::{self, Element, Tree, address};

pub use draft::{ChangeUse, Draft, Pending};
pub use fingerprint::fingerprint;
pub use needs::{PARTS, WHOLE_TREE};
pub use vocabulary::appearance;

/// How many users of one `@change` pointer are kept to be shown.
const USERS_KEPT: usize = 20;

pub fn extract(tree: &Tree<'_>, path: &Arc<Path>, context: &Context) -> (Outline, Draft) {
    let root = tree.root();
    let vocabulary = Vocabulary::of(root, tree.fault.is_some());
    let mut pass = Pass {
        vocabulary: &vocabulary,
        context,
        histories: Histories::new(&vocabulary, context),
        outline: Outline::new(Arc::clone(path), Content::OtherXml(root.name().into())),
        anchors: Vec::new(),
        aliases: Vec::new(),
        lists_of_people: Vec::new(),
        uses: Vec::new(),
        use_of: HashMap::default(),
        header_end: 0,
        example_end: 0,
        unneeded_end: 0,
        ids_of_guests: HashMap::default(),
    };
    root.descendants().for_each(|element| pass.visit(element));

    let Pass { mut outline, mut anchors, mut aliases, lists_of_people, histories, uses, .. } = pass;
    anchors.sort_by(|a, b| a.key.cmp(&b.key));
    aliases.sort_by(|a, b| a.key.cmp(&b.key));
    outline.is_roster = !anchors.is_empty() && roster::is_roster(path, root, &lists_of_people);
    (outline.anchors, outline.aliases) = (anchors.into(), aliases.into());
    outline.unread_entity = tree.unread_entity.as_deref().map(Text::from);
    let mut draft = histories.finish(&mut outline);
    draft.uses = uses;
    draft.file.is_p4 = vocabulary.is_without_namespace();
    let own_namespace =
        root.namespace().filter(|&own| own != TEI && vocabulary.has(root) && tree.fault.is_none());
    draft.file.own_namespace = own_namespace.map(|own| (own.into(), root.place()));

    draft.file.faults.extend(tree.fault.clone());
    outline.is_whole = tree.fault.is_none();
    outline.has_header = draft.file.header.is_some();
    (outline, draft)
}

struct Pass<'a> {
    vocabulary: &'a Vocabulary<'a>,
    context: &'a Context,
    histories: Histories<'a>,
    outline: Outline,
    anchors: Vec<Anchor>,
    aliases: Vec<Anchor>,
    lists_of_people: Vec<Element<'a>>,
    uses: Vec<ChangeUse>,
    use_of: HashMap<&'a str, usize>,
    /// Where the header that the pass last entered ends.
    header_end: usize,
    /// Where the `egXML` that it last entered ends.
    example_end: usize,
    /// Where the last include ends whose fallback is not needed.
    unneeded_end: usize,
    ids_of_guests: HashMap<Arc<Path>, HashSet<Text>>,
}

impl<'a> Pass<'a> {
    fn visit(&mut self, element: Element<'a>) {
        let extent = element.extent();
        if extent.start < self.unneeded_end {
            return;
        }
        if let Some(id) = element.id().filter(|id| !id.is_empty()) {
            self.anchors.push(anchor(element, id, element.id_place()));
        }
        // An example that was never closed would hide all that follows it.
        if element.name() == "egXML" && !element.is_damaged() {
            self.example_end = self.example_end.max(extent.end);
        }
        if extent.start < self.example_end {
            return;
        }
        if element.name() == "include" && element.namespace() == Some(xml::XINCLUDE) {
            self.include(element);
        }
        if !self.vocabulary.has(element) {
            return;
        }
        self.outline.content = Content::Tei;
        match element.name() {
            "teiHeader" => self.header_end = element.extent().end,
            "prefixDef" => self.prefix(element),
            "listPerson" | "listOrg" => self.lists_of_people.push(element),
            "person" | "org" if self.outline.subject.is_none() => {
                self.outline.subject = Some(Box::new(anchor(element, "", element.place())));
            }
            _ => {}
        }
        self.histories.visit(element);
        if let Some(value) = element.attribute("change") {
            pointers(value).for_each(|pointer| self.change_use(element, pointer));
        }
        // A fragment has no header of its own, but may be included into one.
        let in_header = element.extent().start < self.header_end || self.header_end == 0;
        if in_header {
            self.alias(element);
        }
    }

    fn alias(&mut self, element: Element<'a>) {
        if element.name() == "idno" {
            if let Some(holder) = agents::identified_by(element) {
                self.aliases.push(anchor(holder, alias_key(&content::of(element)), holder.place()));
            }
        } else if agents::is_personal(element.name())
            && let Some(held) = element.attribute("ref")
        {
            let keys = text::words(held).map(alias_key);
            self.aliases.extend(keys.map(|key| anchor(element, key, element.place())));
        }
    }

    fn prefix(&mut self, element: Element<'_>) {
        let value = |name| element.attribute(name).unwrap_or_default().trim().into();
        self.outline.prefixes.push(PrefixDef {
            ident: value("ident"),
            pattern: value("matchPattern"),
            replacement: value("replacementPattern"),
            offset: element.extent().start,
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
        let path =
            address::local_path(&reference).map(|path| address::beside(&self.outline.path, &path));
        let (path, id) = match element.attribute("xpointer").map_or(Taken::Whole, xpointer::taken) {
            Taken::Whole => (path.map(Arc::from), None),
            Taken::Id(id) => (path.map(Arc::from), Some(Text::from(id))),
            Taken::Unknown => (None, None),
        };
        let setting = self.histories.setting(element);
        let has_fallback = element.elements().any(|child| child.name() == "fallback");
        if has_fallback || setting.is_in_history {
            self.outline.hinges_on.extend(path.clone());
            match path.as_ref().is_some_and(|path| self.succeeds(path, id.as_ref())) {
                true => self.unneeded_end = element.extent().end,
                false if setting.is_in_history => self.histories.note_unread(href, element.place()),
                false => {}
            }
        }
        if element.attribute("parse") != Some("text") {
            let (place, offset) = (element.place(), element.extent().start);
            self.outline.includes.push(Include {
                href: href.into(),
                path,
                id,
                place,
                offset,
                setting,
            });
        }
    }

    /// Whether an include of this file, or of this id in it, finds what it names.
    fn succeeds(&mut self, path: &Arc<Path>, id: Option<&Text>) -> bool {
        let overlay = &self.context.overlay;
        let Some(id) = id else { return overlay.exists(path) };
        let ids = self.ids_of_guests.entry(Arc::clone(path)).or_insert_with(|| {
            let text = overlay.read(path).map(|bytes| xml::decode(bytes).text).unwrap_or_default();
            let ids = |tree: &Tree<'_>| {
                tree.root().descendants().filter_map(Element::id).map(Text::from).collect()
            };
            xml::parse(&text, PARTS, ids).unwrap_or_default()
        });
        ids.contains(id)
    }

    fn change_use(&mut self, element: Element<'_>, pointer: &'a str) {
        let index = *self.use_of.entry(pointer).or_insert_with(|| {
            let (base, place) = (element.base(), element.attribute_place("change"));
            self.uses.push(ChangeUse {
                pointer: pointer.into(),
                base,
                place,
                count: 0,
                users: Vec::new(),
            });
            self.uses.len() - 1
        });
        let Some(uses) = self.uses.get_mut(index) else { return };
        uses.count += 1;
        if uses.users.len() < USERS_KEPT {
            uses.users.push(Landmark {
                file: None,
                element: element.name().into(),
                id: element.id().unwrap_or_default().into(),
                line: element.place().line,
                text: content::opening(element),
            });
        }
    }
}

fn anchor(element: Element<'_>, key: &str, place: Place) -> Anchor {
    let (extent, agent) = (element.extent(), agents::agent(element));
    Anchor { key: key.into(), element: element.name().into(), place, extent, agent }
}
