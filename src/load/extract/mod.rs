//! One pass over a tree takes all that is needed from it: an [`Outline`] for other files to point
//! into, and a [`Draft`] of the file's own history with its pointers not yet followed.

mod agents;
mod content;
mod dating;
mod draft;
mod entries;
mod fingerprint;
mod needs;
mod vocabulary;

use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;

pub use draft::{ChangeUse, Draft, Pending};
pub use fingerprint::fingerprint;
pub use needs::need;
pub use vocabulary::appearance;

use self::entries::Histories;
use self::vocabulary::{EXAMPLES, ROOTS_WITHOUT_NAMESPACE, Vocabulary};
use super::Context;
use super::outline::{Anchor, Content, Include, Outline, PrefixDef};
use super::pointers::pointers;
use crate::history::{Landmark, Place};
use crate::text::{self, Text};
use crate::xml::{self, Element, Tree, address};

/// How many users of one `@change` pointer are kept to be shown.
const USERS_KEPT: usize = 20;

pub fn extract(tree: &Tree<'_>, path: &Arc<Path>, context: &Context) -> (Outline, Draft) {
    let root = tree.root();
    let mut vocabulary = Vocabulary::of(root);
    // The break may be in the very tag that declares the namespace.
    vocabulary.without_namespace |=
        tree.fault.is_some() && root.is_damaged() && ROOTS_WITHOUT_NAMESPACE.contains(&root.name());
    let mut pass = Pass {
        vocabulary,
        histories: Histories::new(vocabulary, context),
        outline: Outline::new(Arc::clone(path), Content::OtherXml(root.name().into())),
        anchors: Vec::new(),
        aliases: Vec::new(),
        uses: Vec::new(),
        use_of: HashMap::default(),
        header_end: 0,
    };
    root.descendants().for_each(|element| pass.visit(element));

    let Pass { mut outline, mut anchors, aliases, histories, uses, .. } = pass;
    anchors.sort_by(|a, b| a.key.cmp(&b.key));
    (outline.anchors, outline.aliases) = (anchors.into(), aliases.into());
    let mut draft = histories.finish(&mut outline);
    draft.uses = uses;
    draft.file.is_p4 = vocabulary.without_namespace;
    draft.file.faults.extend(tree.fault.clone());
    outline.is_whole = tree.fault.is_none();
    outline.has_header = draft.file.header.is_some();
    (outline, draft)
}

struct Pass<'a> {
    vocabulary: Vocabulary,
    histories: Histories<'a>,
    outline: Outline,
    anchors: Vec<Anchor>,
    aliases: Vec<Anchor>,
    uses: Vec<ChangeUse>,
    use_of: HashMap<&'a str, usize>,
    /// Where the header that the pass last entered ends.
    header_end: usize,
}

impl<'a> Pass<'a> {
    fn visit(&mut self, element: Element<'a>) {
        if let Some(id) = element.id() {
            self.anchors.push(anchor(element, id, element.id_place()));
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
        if in_header
            && agents::is_personal(element.name())
            && let Some(urls) = element.attribute("ref")
        {
            let urls = text::words(urls).filter(|url| address::scheme(url).is_some());
            let own = self.anchors.last().filter(|own| own.extent == element.extent());
            self.aliases.extend(urls.map(|url| match own {
                Some(own) => Anchor { key: url.into(), place: element.place(), ..own.clone() },
                None => anchor(element, url, element.place()),
            }));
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
        let is_example =
            element.parent().is_some_and(|parent| parent.namespace() == Some(EXAMPLES));
        if href.is_empty() || element.attribute("parse") == Some("text") || is_example {
            return;
        }
        let reference = address::join(&element.base().unwrap_or_default(), href);
        let path =
            address::local_path(&reference).map(|path| address::beside(&self.outline.path, &path));
        let pointer = element.attribute("xpointer").map(str::trim);
        let id = pointer.map(|id| {
            id.strip_prefix("element(").and_then(|id| id.strip_suffix(')')).unwrap_or(id)
        });
        self.outline.includes.push(Include {
            href: href.into(),
            path: path.map(Arc::from),
            // Any other kind of pointer is taken to mean the whole file.
            id: id.filter(|id| !id.contains(['(', '/'])).map(Text::from),
            place: element.place(),
            offset: element.extent().start,
            setting: self.histories.setting(element),
        });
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
