//! Looking for a person among those whom one document declares.

use std::path::Path;

use super::habit::CreditStyle;
use super::people::Sought;
use crate::corpus::Corpus;
use crate::edit::refusal::Refusal;
use crate::history::{Contributor, Declared, File, Identifier};
use crate::text::{Text, name_key};
use crate::xml::address::{self, plain_pointer};

pub struct HeaderSearch<'a> {
    pub sought: &'a Sought<'a>,
    pub file: &'a File,
    pub corpus: &'a Corpus,
}

impl<'a> HeaderSearch<'a> {
    /// Their declarations in the document. Unless one of those has an id, also those in what it
    /// includes and in what includes it.
    fn declarations(&self) -> Vec<&'a Declared<'a>> {
        let mut all: Vec<_> = self.sought.declared_in(&self.file.path).iter().collect();
        if !all.iter().any(has_id) {
            let read = self.corpus.cache();
            let is_part = |path: &&Path| {
                read.includer_of(path).is_some() || read.includer_of(&self.file.path) == Some(path)
            };
            let parts = self.sought.declaring(self.file).into_iter().filter(is_part);
            all.extend(parts.flat_map(|path| self.sought.declared_in(path)));
        }
        all
    }

    /// What to write for them in an attribute, as near to `style` as the header allows.
    pub fn pointer_in_style(&self, style: CreditStyle<'_>) -> Result<Option<Text>, Refusal> {
        let name = self.name()?;
        let in_style = match style {
            CreditStyle::Address(start) => self.pointer_with_start(start)?,
            CreditStyle::Handle => self.key(),
            CreditStyle::FullName => name,
            _ => None,
        };
        if in_style.is_some() {
            return Ok(in_style);
        }
        let leads_somewhere = |pointer: &&str| match pointer.strip_prefix('#') {
            Some(id) => self.corpus.has_id_within(self.file, id),
            None => pointer.contains([':', '#']),
        };
        let in_roster = || self.in_roster("#").filter(|_| matches!(style, CreditStyle::Id(_)));
        Ok(self
            .pointer_to_id()?
            .or_else(|| self.pointers().find(leads_somewhere).map(Text::from))
            .or_else(|| self.key())
            .or_else(in_roster))
    }

    /// Their name as the header spells it.
    pub fn name(&self) -> Result<Option<Text>, Refusal> {
        let names = self.declarations().into_iter().map(|person| person.name);
        let Some(name) = names.into_iter().find(|name| !name.is_empty()) else { return Ok(None) };
        // If they have several ids, the message about those says more.
        self.sought.check_meant(name).or_else(|refusal| self.pointer_to_id().and(Err(refusal)))?;
        Ok(Some(name.into()))
    }

    pub fn key(&self) -> Option<Text> {
        self.declarations().into_iter().find_map(|person| match person.identifier {
            Identifier::Key(key) if !key.is_empty() => Some(key.into()),
            _ => None,
        })
    }

    /// The pointers in the person's `@ref` or `idno`.
    pub fn pointers(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.declarations().into_iter().filter_map(|person| match person.identifier {
            Identifier::Pointer(pointer) => Some(pointer),
            _ => None,
        })
    }

    pub fn pointer_to_id(&self) -> Result<Option<Text>, Refusal> {
        self.choose_id(self.declarations(), "#")
    }

    /// A pointer that starts as the file's own do.
    fn pointer_with_start(&self, start: &str) -> Result<Option<Text>, Refusal> {
        let plain_start = start.rsplit("://").next().unwrap_or(start);
        if let Some(id) =
            self.pointers().find_map(|own| plain_pointer(own).strip_prefix(plain_start))
        {
            return Ok(Some(format!("{start}{id}").into()));
        }
        let mut in_target = Vec::new();
        if self.is_followed(start) {
            let files = self.file.dependencies.iter().chain([&*self.file.path]);
            let mut declared = files.map(|path| self.sought.declared_in(path));
            let with_id = declared.find(|people| people.iter().any(|person| has_id(&person)));
            in_target.extend(with_id.unwrap_or_default());
        }
        Ok(self.choose_id(in_target, start)?.or_else(|| self.in_roster(start)))
    }

    /// Whether the file's pointers with this start lead to ids, in this file or in another.
    fn is_followed(&self, start: &str) -> bool {
        let people = self.file.entries.iter().flat_map(|entry| entry.who.iter());
        let mut pointers = people.filter(|who| who.is_resolved()).flat_map(|who| &who.pointer);
        pointers.any(|pointer| {
            pointer.starts_with(start)
                && self.corpus.has_id_within(self.file, Contributor::id_part(pointer))
        })
    }

    fn in_roster(&self, start: &str) -> Option<Text> {
        let rosters = self.corpus.context.config.naming.people.iter();
        let declared = rosters.flat_map(|path| self.sought.declared_in(&address::normalise(path)));
        self.choose_id(declared.collect(), start).ok()?
    }

    /// `start` and the id of the one person among `people`. Of two ids for one name, the one that
    /// other files point to counts.
    fn choose_id(
        &self,
        mut people: Vec<&Declared<'_>>,
        start: &str,
    ) -> Result<Option<Text>, Refusal> {
        let pointer_to = |person: &Declared<'_>| format!("{start}{}", person.identifier.text());
        let is_used = |person: &Declared<'_>| {
            let pointer = pointer_to(person);
            self.sought.ways.iter().any(|way| way.who.pointer.as_deref() == Some(&pointer))
        };
        people.retain(has_id);
        people.sort_by_cached_key(|person| (!is_used(person), person.extent.len()));
        let Some(&best) = people.first() else { return Ok(None) };
        let yields_to_best = |other: &&Declared<'_>| {
            let is_nested = other.extent.contains(&best.extent.start)
                || best.extent.contains(&other.extent.start);
            let is_same_name = name_key(other.name) == name_key(best.name);
            other.identifier == best.identifier
                || (is_same_name && (is_nested || (is_used(best) && !is_used(other))))
        };
        if !people.iter().all(yields_to_best) {
            let in_words =
                |person: &&Declared<'_>| format!("{} ({})", person.name, pointer_to(person));
            let ids = people.iter().take(6).map(in_words).collect();
            return Err(Refusal::SeveralIds { typed: self.sought.typed.into(), ids });
        }
        if !best.name.is_empty() {
            self.sought.check_meant(best.name)?;
        }
        Ok(Some(pointer_to(best).into()))
    }
}

fn has_id(person: &&Declared<'_>) -> bool {
    matches!(person.identifier, Identifier::Id(_))
}
