//! Contributors across files. Names that differ only in case, accents, spacing or punctuation are
//! one person, under the commonest spelling.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;

use crate::history::{Contributor, Resolution, Source};
use crate::text::{Text, name_key};

/// What is known of a contributor over the whole corpus.
#[derive(Default)]
pub struct Person {
    /// Empty for the entries that name nobody.
    pub name: Text,
    pub entries: usize,
    /// Each with its number of entries.
    spellings: BTreeMap<Text, usize>,
    roles: BTreeMap<Text, usize>,
    /// The id part of the pointers to them.
    pub(super) ids: BTreeSet<Text>,
    /// Who has their id in other files, if it leads nowhere in some.
    pub(super) namesake: Option<Text>,
    /// At least one pointer to them leads nowhere.
    pub is_lost: bool,
    /// Some entry names them, and not only git.
    pub(super) is_in_entries: bool,
}

impl Person {
    /// The commonest first.
    pub fn spellings(&self) -> Vec<&str> {
        commonest_first(&self.spellings)
    }

    /// The commonest first.
    pub fn roles(&self) -> Vec<&str> {
        commonest_first(&self.roles)
    }

    fn add(&mut self, who: &Contributor, entries: usize) {
        self.entries += entries;
        *self.spellings.entry(who.name.clone()).or_default() += entries;
        for role in who.roles.iter() {
            *self.roles.entry(role.clone()).or_default() += entries;
        }
        self.ids.extend(who.pointer.as_deref().map(|pointer| Contributor::id_part(pointer).into()));
        self.is_in_entries |=
            !matches!(who.resolution, Resolution::Resolved { source: Source::Git, .. });
        self.is_lost |= who.is_lost();
        if let Some(namesake) = who.namesake() {
            self.namesake = Some(namesake.name.clone());
        }
    }
}

fn commonest_first(counts: &BTreeMap<Text, usize>) -> Vec<&str> {
    let mut all = Vec::from_iter(counts);
    // Of two that are as common, the longer has the accents and spaces that the other lacks.
    all.sort_by_key(|&(text, count)| Reverse((count, text.len())));
    all.into_iter().map(|(text, _)| text.as_str()).collect()
}

#[derive(Default)]
pub(super) struct People {
    pub all: Vec<Person>,
    by_spelling: HashMap<Text, usize>,
}

impl People {
    /// Each contributor comes with a number of entries.
    pub fn new<'a>(credits: impl Iterator<Item = (&'a Contributor, usize)>) -> Self {
        let mut people = Self::default();
        let mut by_key = HashMap::default();
        for (who, entries) in credits {
            let number = *people.by_spelling.entry(who.name.clone()).or_insert_with(|| {
                *by_key.entry(name_key(&who.name)).or_insert_with(|| {
                    people.all.push(Person::default());
                    people.all.len() - 1
                })
            });
            if let Some(person) = people.all.get_mut(number) {
                person.add(who, entries);
            }
        }
        for person in &mut people.all {
            person.name = person.spellings().first().copied().unwrap_or_default().into();
        }
        people
    }

    pub fn number(&self, spelling: &str) -> Option<usize> {
        self.by_spelling.get(spelling).copied()
    }

    pub fn get(&self, spelling: &str) -> Option<&Person> {
        self.all.get(self.number(spelling)?)
    }

    pub fn name<'a>(&'a self, spelling: &'a str) -> &'a str {
        self.get(spelling).map_or(spelling, |person| &person.name)
    }
}
