//! The name and roles of the element that a pointer leads to.

use std::sync::Arc;

use foldhash::HashMap;

use super::content::{self, Collapsed};
use super::unresolved::NameInEntry;
use crate::history::NameMarkup;
use crate::load::Detail;
use crate::load::anchors::Agent;
use crate::pool::Pool;
use crate::tei::HasTeiName;
use crate::tei::attribute::{KEY, REF, TYPE};
use crate::text::{self, Text};
use crate::xml::{Element, ElementId, Step};

/// No name is longer; the text of some large element may be.
const MAX_NAME: usize = 400;

pub fn is_name(element: impl AsRef<[u8]>) -> bool {
    matches!(element.as_ref(), b"name" | b"persName" | b"orgName")
}

fn holds_names(element: impl AsRef<[u8]>) -> bool {
    matches!(
        element.as_ref(),
        b"respStmt"
            | b"person"
            | b"personGrp"
            | b"persona"
            | b"org"
            | b"editor"
            | b"author"
            | b"principal"
            | b"funder"
            | b"sponsor"
            | b"authority"
            | b"publisher"
            | b"distributor"
    )
}

/// Whether an element of this name is meant for a person or an organisation.
pub fn is_personal(element: impl AsRef<[u8]> + Copy) -> bool {
    is_name(element) || holds_names(element)
}

/// The agents of one tree. Each element is read once, however many pointers or names it holds.
#[derive(Default)]
pub struct Agents {
    people: HashMap<ElementId, Arc<Agent>>,
    /// By `respStmt`.
    duties: HashMap<ElementId, Arc<[Text]>>,
}

impl Agents {
    /// The people that a name in an entry stands for: a `respStmt` may hold several.
    pub fn each_in(&mut self, element: Element<'_>, detail: Detail) -> Vec<NameInEntry> {
        let inner = element
            .elements()
            .filter(|child| element.name() == "respStmt" && is_name(child.name()));
        let inner: Vec<_> = inner.collect();
        let mut name_in_entry = |holder: Element<'_>, name: Element<'_>| {
            let agent = self.of(holder);
            let markup = (detail >= Detail::People).then(|| markup(name, &agent));
            NameInEntry { agent, markup }
        };
        match inner.as_slice() {
            [] => vec![name_in_entry(element, element)],
            &[only] => vec![name_in_entry(element, only)],
            several => several.iter().map(|&name| name_in_entry(name, name)).collect(),
        }
    }

    pub fn of(&mut self, element: Element<'_>) -> Arc<Agent> {
        thread_local!(static PEOPLE: Pool<Agent> = Pool::default());
        if let Some(known) = self.people.get(&element.key()) {
            return Arc::clone(known);
        }
        let is_personal = is_personal(element.name());
        let name = if is_personal { name(element) } else { content::opening(element) };
        let see = name.is_empty().then(|| see(element)).flatten();
        let key = if is_personal { key(element) } else { Text::default() };
        let agent = Agent { name, key, roles: self.roles(element), see, is_personal };
        if !is_personal {
            return Arc::new(agent);
        }
        let agent = PEOPLE.with(|people| people.share(agent));
        self.people.insert(element.key(), Arc::clone(&agent));
        agent
    }

    fn roles(&mut self, element: Element<'_>) -> Arc<[Text]> {
        // A `respStmt` holds a name directly, or its parts.
        let mut holders = [element].into_iter().chain(element.ancestors()).take(3);
        let statement = holders.find(|holder| holder.name() == "respStmt");
        let duties = statement.map(|statement| {
            Arc::clone(self.duties.entry(statement.key()).or_insert_with(|| duties(statement)))
        });
        let own = || Some(text::words(element.attribute("role")?).map(Text::from).collect());
        duties.filter(|duties| !duties.is_empty()).or_else(own).unwrap_or_default()
    }
}

fn markup(name: Element<'_>, agent: &Agent) -> Arc<NameMarkup> {
    thread_local!(static MARKUPS: Pool<NameMarkup> = Pool::default());
    let value = |attribute: &str| name.attribute(attribute).map(|value| Text::from(value.trim()));
    let markup = NameMarkup {
        element: name.tei_name(),
        text: agent.name.clone(),
        kind: value(TYPE),
        key: value(KEY),
        pointer: value(REF),
    };
    MARKUPS.with(|markups| markups.share(markup))
}

fn duties(statement: Element<'_>) -> Arc<[Text]> {
    let all = statement.elements().filter(|child| child.name() == "resp");
    all.map(|resp| Text::from(content::of(resp))).filter(|role| !role.is_empty()).collect()
}

fn key(element: Element<'_>) -> Text {
    let inner = element.elements().take(8).filter(|child| is_name(child.name()));
    [element]
        .into_iter()
        .chain(inner)
        .find_map(|named| named.attribute("key"))
        .unwrap_or_default()
        .trim()
        .into()
}

fn name(element: Element<'_>) -> Text {
    let inner =
        element.elements().filter(|child| holds_names(element.name()) && is_name(child.name()));
    let mut names = inner.map(own_text).filter(|name| !name.is_empty());
    match names.next() {
        // The other names of a `person` are the same person's; those of a `respStmt` are not.
        Some(first) if element.name() == "respStmt" => {
            names.fold(first, |all, next| all + ", " + &next)
        }
        Some(first) => first,
        None => own_text(element),
    }
}

fn own_text(element: Element<'_>) -> Text {
    let is_part = |name| {
        matches!(name, "forename" | "surname" | "nameLink" | "roleName" | "addName" | "genName")
    };
    let is_aside = |name| {
        matches!(
            name,
            "note"
                | "affiliation"
                | "resp"
                | "idno"
                | "email"
                | "address"
                | "birth"
                | "death"
                | "occupation"
                | "residence"
                | "desc"
                | "bibl"
        )
    };
    let (mut text, mut after_part) = (Collapsed::default(), false);
    element.walk(|step| match step {
        Step::Open(inner) => {
            if (after_part && is_part(inner.name())) || inner.name() == "lb" {
                text.gap();
            }
            !is_aside(inner.name())
        }
        Step::Close(inner) => {
            after_part |= is_part(inner.name());
            true
        }
        Step::Text(piece) => {
            text.push(piece);
            after_part = false;
            text.len() <= MAX_NAME
        }
    });
    let written = text.finish();
    content::shortened(&text::without_mail_address(text::without_keyword(&written)), MAX_NAME)
}

/// The pointer that stands in for a missing name.
fn see(element: Element<'_>) -> Option<Box<str>> {
    let pointer = |element: Element<'_>| {
        let value =
            ["ref", "sameAs", "corresp"].into_iter().find_map(|name| element.attribute(name))?;
        text::words(value).next().map(Box::from)
    };
    let inner = || element.elements().filter(|child| is_name(child.name())).find_map(pointer);
    pointer(element).or_else(|| holds_names(element.name()).then(inner)?)
}

/// The person whose identifier an `idno` is. That of a book or a shelf is nobody's.
pub fn identified_by(idno: Element<'_>) -> Option<Element<'_>> {
    let is_person = |outer: &Element<'_>| {
        matches!(outer.name(), "respStmt" | "person" | "org" | "editor" | "author" | "principal")
    };
    let holder = idno.parent()?;
    (is_person(&holder) || (is_name(holder.name()) && is_person(&holder.parent()?)))
        .then_some(holder)
}
