//! What to write for a person in one file.
//!
//! The person is written as the file's own entries write them; else as its header does; else as
//! most entries of the corpus do; else as typed. A file that points to its people gets a new
//! declaration in that last case.

use std::cmp::Reverse;

use super::fit::initials;
use super::habit::{CreditStyle, newest_first};
use super::header::HeaderSearch;
use super::people::{Sought, spelling};
use crate::corpus::Corpus;
use crate::edit::refusal::Refusal;
use crate::edit::remedies::check_pointers;
use crate::history::{
    Contributor, Credit, Declaration, Entry, File, NameMarkup, Resolution, Source,
};
use crate::tei::TeiName;
use crate::text::{Text, name_key};
use crate::xml::{self, address};

/// The people of a new entry. Either all have a pointer, or all have a name, or all have both.
#[derive(Default)]
pub struct Credits {
    pub people: Vec<Credited>,
}

#[derive(Default)]
pub struct Credited {
    /// What stands for them in the attribute: a pointer, initials or a name.
    pub pointer: Option<Text>,
    /// What stands for them in the content.
    pub name: Option<NameMarkup>,
    /// The role that the file's entries give them.
    pub role: Option<Text>,
    pub declaration: Option<Declaration>,
    /// The file's entries have this pointer already, and it leads nowhere.
    pub repeats_lost_pointer: bool,
    /// Why they may be taken for someone else.
    pub doubt: Option<Refusal>,
}

impl Credits {
    pub fn attribute_value(&self) -> Option<String> {
        let pointers: Vec<&str> = self.pointers().collect();
        let separator = if pointers.iter().any(|each| each.contains(' ')) { "; " } else { " " };
        (!pointers.is_empty()).then(|| pointers.join(separator))
    }

    fn pointers(&self) -> impl Iterator<Item = &str> {
        self.people.iter().filter_map(|person| person.pointer.as_deref())
    }

    pub fn names(&self) -> Vec<&NameMarkup> {
        self.people.iter().filter_map(|person| person.name.as_ref()).collect()
    }

    pub fn declarations(&self) -> impl Iterator<Item = &Declaration> {
        self.people.iter().filter_map(|person| person.declaration.as_ref())
    }

    pub fn lost_pointers(&self) -> Vec<&Text> {
        let lost = self.people.iter().filter(|person| person.repeats_lost_pointer);
        lost.filter_map(|person| person.pointer.as_ref()).collect()
    }

    /// Whether these are the people that `entry` credits.
    pub fn are_those_of(&self, entry: &Entry) -> bool {
        let is_read_as = |(meant, read): (&Credited, &std::sync::Arc<Contributor>)| {
            if meant.pointer.is_some() {
                return meant.pointer == read.pointer;
            }
            meant.name.as_ref().zip(read.markup.as_ref()).is_some_and(|(name, markup)| {
                name_key(&name.text) == name_key(&markup.text) && name.key == markup.key
            })
        };
        self.people.len() == entry.who.len() && self.people.iter().zip(&*entry.who).all(is_read_as)
    }
}

/// An entry of the file at hand that credits the person sought.
#[derive(Clone, Copy)]
pub struct Precedent<'a> {
    pub entry: &'a Entry,
    who: &'a Contributor,
}

impl<'a> Precedent<'a> {
    /// The newest entry that writes them as most of their entries in `file` do. A pointer that
    /// leads nowhere counts only if there is nothing else.
    pub fn find(sought: &Sought<'_>, file: &'a File) -> Result<Option<Self>, Refusal> {
        let mut fitting = Vec::new();
        for entry in newest_first(file) {
            for who in entry.who.iter() {
                fitting.extend(sought.fit_of(who).map(|fit| (fit, Self { entry, who })));
            }
        }
        let mut uses = foldhash::HashMap::<_, usize>::default();
        for (_, each) in &fitting {
            *uses.entry(spelling(each.who)).or_default() += 1;
        }
        let best = fitting.iter().min_by_key(|(fit, each)| {
            (*fit, each.who.is_lost(), Reverse(uses.get(&spelling(each.who))))
        });
        let Some(&(_, precedent)) = best else { return Ok(None) };
        if precedent.who.is_resolved() {
            sought.check_meant(&precedent.who.name)?;
        }
        Ok(Some(precedent))
    }

    fn is_in_content(self) -> bool {
        !matches!(self.entry.credit, Credit::Attribute | Credit::List)
    }

    fn pointer(self) -> Option<Text> {
        let pointer = self.who.pointer.as_ref()?;
        let lacks_hash =
            matches!(self.who.resolution, Resolution::Resolved { lacks_hash: true, .. });
        Some(if lacks_hash { format!("#{pointer}").into() } else { pointer.clone() })
    }
}

/// One file, as far as it bears on how people are written there.
pub struct Crediting<'a> {
    pub corpus: &'a Corpus,
    /// The file with the header.
    pub document: &'a File,
    /// The entry that the new one follows.
    pub model: Option<&'a Entry>,
    pub role: Option<&'a str>,
    /// The form of the new entry has no attribute for people.
    pub needs_names: bool,
}

/// A person, and the entry of the file at hand that credits them.
pub type Wanted<'a> = (&'a Sought<'a>, Option<Precedent<'a>>);

impl Crediting<'_> {
    pub fn credit(&self, people: &[Wanted<'_>]) -> Result<Credits, Refusal> {
        let mut precedents = people.iter().filter_map(|&(_, precedent)| precedent);
        let prefers_names = self.style() == CreditStyle::Content;
        if !self.needs_names && !prefers_names && !precedents.any(Precedent::is_in_content) {
            let mut credits = self.each(people, Self::in_attribute)?;
            if credits.names().len() < credits.people.len() {
                for person in &mut credits.people {
                    person.name = None;
                }
            }
            // A name with spaces cannot be told from the pointers beside it.
            let is_mixed = credits.pointers().any(|each| each.contains(' '))
                && credits.pointers().any(|each| each.contains(['#', ':']) && !each.contains(' '));
            if !is_mixed {
                return Ok(credits);
            }
        }
        self.each(people, |crediting, wanted, _| crediting.in_content(wanted))
    }

    /// Credits each person once, however often they were named.
    fn each(
        &self,
        people: &[Wanted<'_>],
        credit: impl Fn(&Self, Wanted<'_>, &Credits) -> Result<Credited, Refusal>,
    ) -> Result<Credits, Refusal> {
        let mut credits = Credits::default();
        for &wanted in people {
            let new = credit(self, wanted, &credits)?;
            let is_repeat =
                |other: &Credited| other.pointer == new.pointer && other.name == new.name;
            if !credits.people.iter().any(is_repeat) {
                credits.people.push(new);
            }
        }
        Ok(credits)
    }

    fn style(&self) -> CreditStyle<'_> {
        self.model.map_or(CreditStyle::Unknown, CreditStyle::of)
    }

    fn header<'s>(&'s self, sought: &'s Sought<'s>) -> HeaderSearch<'s> {
        HeaderSearch { sought, file: self.document, corpus: self.corpus }
    }

    fn in_attribute(
        &self,
        (sought, precedent): Wanted<'_>,
        earlier: &Credits,
    ) -> Result<Credited, Refusal> {
        if let Some(precedent) = precedent
            && let Some(pointer) = precedent.pointer()
        {
            return self.as_before(sought, precedent, pointer, earlier);
        }
        let credited = match self.known_pointer(sought)? {
            Some(pointer) => Credited::by_pointer(pointer),
            None => self.as_newcomer(sought, earlier)?,
        };
        check_pointers(credited.pointer.as_deref().unwrap_or_default())?;
        Ok(credited)
    }

    /// With the pointer that the file's entries use. If that leads nowhere, a sound id of theirs is
    /// better, and so is declaring them under it.
    fn as_before(
        &self,
        sought: &Sought<'_>,
        precedent: Precedent<'_>,
        pointer: Text,
        earlier: &Credits,
    ) -> Result<Credited, Refusal> {
        let who = precedent.who;
        let name = who.markup.as_deref().cloned();
        if !who.is_lost() {
            return Ok(Credited { name, ..Credited::by_pointer(pointer) });
        }
        if let Some(sound) = self.header(sought).pointer_to_id()? {
            return Ok(Credited::by_pointer(sound));
        }
        let id = pointer.strip_prefix('#').filter(|id| self.is_free(id, earlier));
        let full_name = match who.namesake().filter(|namesake| namesake.is_agreed) {
            Some(namesake) => Some(&namesake.name),
            None => Some(&who.name).filter(|name| Some(name.as_str()) != id),
        };
        Ok(match (id, full_name, self.role) {
            (Some(id), Some(full_name), Some(role)) => Credited::declared(id, full_name, role),
            _ => Credited { name, repeats_lost_pointer: true, ..Credited::by_pointer(pointer) },
        })
    }

    /// What the header or the corpus has for them that would do in this file's attribute.
    fn known_pointer(&self, sought: &Sought<'_>) -> Result<Option<Text>, Refusal> {
        if sought.is_pointer() && !sought.typed.starts_with('#') {
            return Ok(Some(sought.typed.into()));
        }
        match self.header(sought).pointer_in_style(self.style())? {
            Some(pointer) => Ok(Some(pointer)),
            None => self.pointer_of_corpus(sought),
        }
    }

    fn pointer_of_corpus(&self, sought: &Sought<'_>) -> Result<Option<Text>, Refusal> {
        let Some(usual) = sought.usual_way()? else { return Ok(None) };
        let pointers = || sought.ways.iter().filter_map(|way| way.who.pointer.as_ref());
        let is_url = |pointer: &&Text| {
            address::scheme(pointer).is_some_and(|(scheme, rest)| address::is_public(scheme, rest))
        };
        let is_plain = |pointer: &&Text| !pointer.contains(['#', ':']);
        let pointer = match self.style() {
            CreditStyle::Id(_) => None,
            CreditStyle::Address(start) => {
                pointers().find(|pointer| pointer.starts_with(start)).or(pointers().find(is_url))
            }
            CreditStyle::Unknown => {
                usual.pointer.as_ref().filter(|own| is_url(own) || is_plain(own))
            }
            _ => usual.pointer.as_ref().filter(is_plain),
        };
        Ok(pointer.cloned())
    }

    /// For someone whom the file does not know in any way.
    fn as_newcomer(&self, sought: &Sought<'_>, earlier: &Credits) -> Result<Credited, Refusal> {
        match self.style() {
            CreditStyle::Id(model_id) => self.declare(sought, model_id, earlier),
            CreditStyle::Address(_) => self.declare(sought, "", earlier),
            CreditStyle::Unknown if self.role.is_some() || sought.is_pointer() => {
                self.declare(sought, "", earlier)
            }
            CreditStyle::Handle => self.by_handle(sought),
            _ => sought.name().map(Credited::by_pointer),
        }
    }

    /// In a file of initials or logins: the one that was typed or is under `[names]`, else the name.
    fn by_handle(&self, sought: &Sought<'_>) -> Result<Credited, Refusal> {
        let is_handle = |written: &str| !written.contains([' ', '#', ':']);
        let names = &self.corpus.context.config.naming.names;
        let mut configured = names.iter().filter(|&(_, name)| name == sought.typed);
        if is_handle(sought.typed) {
            return Ok(Credited::by_pointer(sought.typed.into()));
        }
        if sought.ways.is_empty()
            && let Some((handle, _)) = configured.find(|(key, _)| is_handle(key))
        {
            return Ok(Credited::by_pointer(handle.clone()));
        }
        let name = sought.name()?;
        let initials = initials(&name).to_uppercase();
        let mut credited = self.document.entries.iter().flat_map(|entry| entry.who.iter());
        let may_be_theirs = credited.any(|who| who.name == initials && !who.is_resolved());
        let doubt = may_be_theirs.then(|| Refusal::InitialsTaken { initials, name: name.clone() });
        Ok(Credited { doubt, ..Credited::by_pointer(name) })
    }

    /// `model_id` is an id that the file has, or empty.
    fn declare(
        &self,
        sought: &Sought<'_>,
        model_id: &str,
        earlier: &Credits,
    ) -> Result<Credited, Refusal> {
        let name = sought.name()?;
        let Some(role) = self.role else {
            return Err(Refusal::NeedsRole { name, near: sought.near.clone() });
        };
        let header = self.header(sought);
        let elsewhere = sought.ways.iter().filter_map(|way| way.who.pointer.as_deref());
        let known = header.pointers().chain(elsewhere).filter_map(|each| each.strip_prefix('#'));
        // An id that other entries use is someone else's, even where it leads nowhere.
        let made = ids_like(model_id, &name).filter(|id| !sought.is_in_use(&format!("#{id}")));
        let id = known.map(str::to_owned).chain(made).find(|id| self.is_free(id, earlier));
        let id = id.ok_or_else(|| Refusal::Nobody(sought.typed.into()))?;
        Ok(Credited::declared(&id, &name, role))
    }

    fn is_free(&self, id: &str, earlier: &Credits) -> bool {
        xml::is_new_id(id)
            && !self.corpus.has_id_within(self.document, id)
            && earlier.declarations().all(|other| other.id != id)
    }

    fn in_content(&self, (sought, precedent): Wanted<'_>) -> Result<Credited, Refusal> {
        let model_who = self.model.and_then(|model| model.who.first());
        let model_name = model_who.and_then(|who| who.markup.as_deref());
        let name = match precedent.map(|precedent| precedent.who) {
            Some(Contributor { markup: Some(own), .. }) => NameMarkup::clone(own),
            Some(who) => name_like(model_name, who.name.clone()),
            None => self.name_of_newcomer(sought, model_who.map(|who| &**who), model_name)?,
        };
        let role = precedent.and_then(|precedent| precedent.who.roles.first().cloned());
        Ok(Credited { name: Some(name), role, ..Credited::default() })
    }

    /// The name of someone whom no entry of the file credits. It gets a key or a pointer if the
    /// model has one, and the header or the corpus knows theirs.
    fn name_of_newcomer(
        &self,
        sought: &Sought<'_>,
        model_who: Option<&Contributor>,
        model: Option<&NameMarkup>,
    ) -> Result<NameMarkup, Refusal> {
        let header = self.header(sought);
        let is_followed = model_who.is_some_and(|who| {
            matches!(who.resolution, Resolution::Resolved { source: Source::Element { .. }, .. })
        });
        // Some projects type `"#id"` as the name.
        if let Some(typed_id) = model.filter(|name| is_followed && name.text.contains('#'))
            && let Some(pointer) = header.pointer_to_id()?
        {
            let marks = if typed_id.text.starts_with('"') { "\"" } else { "" };
            return Ok(name_like(model, format!("{marks}{pointer}{marks}").into()));
        }
        let mut name = name_like(model, header.name()?.map_or_else(|| sought.name(), Ok)?);
        let elsewhere = sought.ways.iter().filter_map(|way| way.who.markup.as_deref());
        if model.is_some_and(|model| model.key.is_some()) {
            name.key = header.key().or_else(|| elsewhere.clone().find_map(|each| each.key.clone()));
        }
        if model.is_some_and(|model| model.pointer.is_some()) {
            let mut pointers = elsewhere.filter_map(|each| each.pointer.clone());
            let in_header = header.pointer_in_style(CreditStyle::Unknown)?;
            let in_header = in_header.filter(|pointer| Some(pointer) != name.key.as_ref());
            name.pointer = in_header.or_else(|| pointers.find(|pointer| pointer.contains(':')));
        }
        Ok(name)
    }
}

impl Credited {
    fn by_pointer(pointer: Text) -> Self {
        Self { pointer: Some(pointer), ..Self::default() }
    }

    fn declared(id: &str, name: &str, role: &str) -> Self {
        let declaration = Declaration { id: id.into(), name: name.into(), role: role.into() };
        Self { declaration: Some(declaration), ..Self::by_pointer(format!("#{id}").into()) }
    }
}

/// A name with the element and the type of `model`, unless that is an organisation's.
fn name_like(model: Option<&NameMarkup>, text: Text) -> NameMarkup {
    let is_personal = |model: &&NameMarkup| {
        model.element != TeiName::OrgName
            && model.kind.as_ref().is_none_or(|kind| !kind.starts_with("org") && kind != "software")
    };
    let model = model.filter(is_personal);
    NameMarkup {
        element: model.map_or(TeiName::Name, |model| model.element),
        text,
        kind: model.and_then(|model| model.kind.clone()),
        key: None,
        pointer: None,
    }
}

/// Ids for `name` in the style of `model_id`: `pers_AE`, `pers_AE2` and so on for `pers_BX`.
fn ids_like(model_id: &str, name: &str) -> impl Iterator<Item = String> {
    let (start, own) = model_id.split_at(model_id.rfind('_').map_or(0, |at| at + 1));
    let start = if start.is_ascii() { start } else { "" };
    let letters = Some(initials(name)).filter(|letters| xml::is_new_id(letters));
    let letters = letters.unwrap_or_else(|| "p".into());
    let letters =
        if own.starts_with(char::is_uppercase) { letters.to_uppercase() } else { letters };
    let first = format!("{start}{letters}");
    [first.clone()].into_iter().chain((2..10_000).map(move |number| format!("{first}{number}")))
}
