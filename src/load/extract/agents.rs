//! The name and roles of the element that a pointer leads to.

use std::sync::Arc;

use foldhash::HashMap;

use super::content::{self, Collapsed};
use super::unresolved::NameInEntry;
use crate::files::Detail;
use crate::history::NameMarkup;
use crate::load::anchors::Agent;
use crate::pool::Pool;
use crate::tei::attribute::{CORRESP, KEY, REF, ROLE, SAME_AS, TYPE};
use crate::tei::{HasTeiName, Purpose, TeiName};
use crate::text::{self, Text};
use crate::xml::{Element, ElementId, Step};

/// No name is longer; the text of some large element may be.
const MAX_NAME: usize = 400;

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
        let inner: Vec<_> = names_in(element).filter(|_| element.is(TeiName::RespStmt)).collect();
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
        let is_personal = element.tei_name().is_personal();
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
        let statement = holders.find(|holder| holder.is(TeiName::RespStmt));
        let duties = statement.map(|statement| {
            Arc::clone(self.duties.entry(statement.key()).or_insert_with(|| duties(statement)))
        });
        let own = || Some(text::words(element.attribute(ROLE)?).map(Text::from).collect());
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
    let all = statement.elements().filter(|child| child.is(TeiName::Resp));
    all.map(|resp| Text::from(content::of(resp))).filter(|role| !role.is_empty()).collect()
}

/// The children of `element` that are names.
fn names_in(element: Element<'_>) -> impl Iterator<Item = Element<'_>> {
    element.elements().filter(|child| child.tei_name().is_name())
}

fn key(element: Element<'_>) -> Text {
    let inner = element.elements().take(8).filter(|child| child.tei_name().is_name());
    let key = [element].into_iter().chain(inner).find_map(|named| named.attribute(KEY));
    key.unwrap_or_default().trim().into()
}

fn name(element: Element<'_>) -> Text {
    let inner = names_in(element).filter(|_| element.tei_name().holds_names());
    let mut names = inner.map(own_text).filter(|name| !name.is_empty());
    match names.next() {
        // The other names of a `person` are the same person's; those of a `respStmt` are not.
        Some(first) if element.is(TeiName::RespStmt) => {
            names.fold(first, |all, next| all + ", " + &next)
        }
        Some(first) => first,
        None => own_text(element),
    }
}

fn own_text(element: Element<'_>) -> Text {
    let mut text = Collapsed::default();
    let mut after_part = false;
    element.walk(|step| match step {
        Step::Open(inner) => {
            if (after_part && inner.tei_name().is_name_part()) || inner.is(TeiName::Lb) {
                text.gap();
            }
            !inner.tei_name().is_personal_detail()
        }
        Step::Close(inner) => {
            after_part |= inner.tei_name().is_name_part();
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
        let value = [REF, SAME_AS, CORRESP].into_iter().find_map(|name| element.attribute(name))?;
        text::words(value).next().map(Box::from)
    };
    let inner = || names_in(element).find_map(pointer);
    pointer(element).or_else(|| element.tei_name().holds_names().then(inner)?)
}

/// The person whose identifier an `idno` is. That of a book or a shelf is nobody's.
pub fn identified_by(idno: Element<'_>) -> Option<Element<'_>> {
    let is_person = |outer: &Element<'_>| {
        matches!(outer.tei_name().purpose(), Purpose::Person | Purpose::Credit)
    };
    let holder = idno.parent()?;
    (is_person(&holder) || (holder.tei_name().is_name() && is_person(&holder.parent()?)))
        .then_some(holder)
}
