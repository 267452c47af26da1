//! The name and roles of the element that a pointer leads to.

use super::content::{self, Collapsed};
use crate::load::outline::Agent;
use crate::text::{self, Text};
use crate::xml::{Element, Step};

/// No name is longer; the text of some large element may be.
const MAX_NAME: usize = 400;

pub fn is_name(element: &str) -> bool {
    matches!(element, "name" | "persName" | "orgName")
}

fn holds_names(element: &str) -> bool {
    matches!(
        element,
        "respStmt"
            | "person"
            | "personGrp"
            | "persona"
            | "org"
            | "editor"
            | "author"
            | "principal"
            | "funder"
            | "sponsor"
            | "authority"
            | "publisher"
            | "distributor"
    )
}

/// Whether an element of this name is meant for a person or an organisation.
pub fn is_personal(element: &str) -> bool {
    is_name(element) || holds_names(element)
}

/// The people that a name in an entry stands for: a `respStmt` may hold several.
pub fn each_agent(element: Element<'_>) -> Vec<Agent> {
    let inner =
        element.elements().filter(|child| element.name() == "respStmt" && is_name(child.name()));
    let inner: Vec<_> = inner.map(agent).collect();
    if inner.len() > 1 { inner } else { vec![agent(element)] }
}

pub fn agent(element: Element<'_>) -> Agent {
    let is_personal = is_personal(element.name());
    let name = if is_personal { name(element) } else { content::opening(element) };
    let see = name.is_empty().then(|| see(element)).flatten();
    let mut own_and_inner = [element]
        .into_iter()
        .chain(element.elements().take(8).filter(|child| is_name(child.name())));
    let key = own_and_inner
        .find_map(|named| named.attribute("key"))
        .filter(|_| is_personal)
        .unwrap_or_default()
        .trim()
        .into();
    Agent { name, key, roles: roles(element), see, is_personal }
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
    content::shortened(&text.finish(), MAX_NAME)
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

fn roles(element: Element<'_>) -> Box<[Text]> {
    // A `respStmt` holds a name directly, or its parts.
    let mut holders = [element].into_iter().chain(element.ancestors()).take(3);
    let statement = holders.find(|holder| holder.name() == "respStmt");
    let duties =
        statement.into_iter().flat_map(Element::elements).filter(|child| child.name() == "resp");
    let duties: Box<[Text]> = duties
        .map(|resp| content::of(resp).into())
        .filter(|role: &Text| !role.is_empty())
        .collect();
    match element.attribute("role") {
        Some(roles) if duties.is_empty() => text::words(roles).map(Text::from).collect(),
        _ => duties,
    }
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
