//! Contributors across files, each under the one spelling that `Spellings` gives them.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;

use crate::history::{Contributor, NameUse, Resolution, Source, Spellings, SpeltIn};
use crate::text::Text;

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
    /// Without `spellings`, those of the credits are all that there are.
    pub fn new<'a>(
        credits: impl Iterator<Item = (&'a Contributor, usize)> + Clone,
        spellings: Option<&Spellings>,
    ) -> Self {
        let uses = credits.clone().map(|(who, count)| NameUse {
            name: &who.name,
            place: SpeltIn::Entries,
            count,
        });
        let of_credits = OnceCell::new();
        let spellings =
            spellings.unwrap_or_else(|| of_credits.get_or_init(|| Spellings::new(uses)));
        let mut people = Self::default();
        for (who, entries) in credits {
            let name = spellings.shown(&who.name);
            let number = *people.by_spelling.entry(name.into()).or_insert_with(|| {
                people.all.push(Person { name: name.into(), ..Person::default() });
                people.all.len() - 1
            });
            people.by_spelling.insert(who.name.clone(), number);
            if let Some(person) = people.all.get_mut(number) {
                person.add(who, entries);
            }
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
