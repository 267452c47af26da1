//! The properties that entries are filtered by. An entry may have several values in each, and
//! there are few distinct sets of them, so a filter judges each set once instead of each entry.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::RowId;
use crate::history::{Attribute, Contributor, Entry, File, Index};
use crate::text::{Text, fold};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Facet {
    Who,
    Status,
    FileStatus,
    Type,
    Kind,
}

impl Facet {
    pub const ALL: [Self; 5] = [Self::Who, Self::Status, Self::FileStatus, Self::Type, Self::Kind];

    pub fn name(self) -> &'static str {
        match self {
            Self::Who => "contributor",
            Self::Status => "entry status",
            Self::FileStatus => "file status",
            Self::Type => "type",
            Self::Kind => "kind",
        }
    }
}

/// The values of one facet. The empty string stands for having none.
#[derive(Default)]
pub(super) struct Values {
    pub values: Vec<Text>,
    /// The place of each value in alphabetical order, with none last.
    pub ranks: Vec<u32>,
    pub sets: Vec<Set>,
    /// For each row, its number among `sets`.
    pub set_of: Vec<u32>,
}

pub(super) struct Set {
    /// Indexes into the facet's values, the leading one first, without repeats.
    pub values: Vec<u32>,
    /// For contributors: the pointers that they were written as.
    pub pointers: Vec<Text>,
}

/// What is known of a contributor over the whole corpus.
#[derive(Default)]
pub(super) struct Person {
    /// Each with the number of entries made in it.
    pub roles: BTreeMap<Text, usize>,
    /// The id part of a pointer to them.
    pub id: Text,
    /// At least one pointer to them leads nowhere.
    pub is_lost: bool,
}

pub(super) struct Facets {
    columns: [Values; Facet::ALL.len()],
    /// One for each value of [`Facet::Who`].
    pub people: Vec<Person>,
    /// The set of each file in [`Facet::FileStatus`].
    pub file_statuses: Vec<u32>,
}

impl Facets {
    pub fn new(index: &Index) -> Self {
        let mut builder = Builder::default();
        for file in &index.files {
            builder.add_file(file);
            file.entries.iter().for_each(|entry| builder.add_entry(file, entry));
        }
        let Builder { columns, people, file_statuses } = builder;
        Self { columns: columns.map(Column::finish), people, file_statuses }
    }

    pub fn of(&self, facet: Facet) -> &Values {
        let [who, status, file_status, r#type, kind] = &self.columns;
        match facet {
            Facet::Who => who,
            Facet::Status => status,
            Facet::FileStatus => file_status,
            Facet::Type => r#type,
            Facet::Kind => kind,
        }
    }
}

impl Values {
    pub fn set(&self, row: RowId) -> usize {
        self.set_of.get(row as usize).map_or(0, |&set| set as usize)
    }

    pub fn members(&self, set: usize) -> &[u32] {
        self.sets.get(set).map_or(&[], |set| &set.values)
    }

    pub fn value(&self, value: u32) -> &str {
        self.values.get(value as usize).map_or("", |value| value)
    }

    pub fn rank_of_value(&self, value: u32) -> u32 {
        self.ranks.get(value as usize).copied().unwrap_or(u32::MAX)
    }

    /// The alphabetical place of a set's leading value; `u32::MAX` if it has none.
    pub fn rank(&self, set: usize) -> u32 {
        self.members(set).first().map_or(u32::MAX, |&value| self.rank_of_value(value))
    }

    /// For each set, whether any of `terms` takes it.
    pub fn accepted(&self, terms: &[Term]) -> Vec<bool> {
        let takes = |term: &Term, set: &Set| {
            let mut values = set.values.iter().map(|&value| self.value(value));
            match term {
                Term::Exactly(wanted) => values.any(|value| value == wanted),
                Term::Person(typed) => {
                    let typed = fold(typed);
                    let is_it = |pointer: &Text| {
                        fold(pointer) == typed || fold(Contributor::id_part(pointer)) == typed
                    };
                    set.pointers.iter().any(is_it)
                        || values.any(|name| has_words(&fold(name), &typed))
                }
            }
        };
        self.sets.iter().map(|set| terms.iter().any(|term| takes(term, set))).collect()
    }
}

/// Whether every word of `typed` is a whole word of `name`. `#ae` is a pointer, not a word.
fn has_words(name: &str, typed: &str) -> bool {
    fn words(text: &str) -> impl Iterator<Item = &str> {
        text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
    }
    !typed.contains(['#', ':'])
        && words(typed).next().is_some()
        && words(typed).all(|wanted| words(name).any(|word| word == wanted))
}

#[derive(Default)]
struct Builder {
    columns: [Column; Facet::ALL.len()],
    people: Vec<Person>,
    file_statuses: Vec<u32>,
}

#[derive(Default)]
struct Column {
    built: Values,
    value_ids: HashMap<Text, u32>,
    set_ids: HashMap<String, u32>,
    key: String,
}

impl Column {
    /// The set of these values, each with the pointer that it was written as.
    fn set<'a>(&mut self, members: impl Iterator<Item = (&'a str, &'a str)> + Clone) -> u32 {
        self.key.clear();
        members.clone().for_each(|(value, pointer)| self.key.extend([value, "\0", pointer, "\0"]));
        if let Some(&known) = self.set_ids.get(&self.key) {
            return known;
        }
        let mut set = Set { values: Vec::new(), pointers: Vec::new() };
        for (value, pointer) in members.chain(self.key.is_empty().then_some(("", ""))) {
            let value = *self.value_ids.entry(value.into()).or_insert_with(|| {
                self.built.values.push(value.into());
                self.built.values.len() as u32 - 1
            });
            set.values.extend(Some(value).filter(|value| !set.values.contains(value)));
            set.pointers.extend(Some(pointer.into()).filter(|pointer: &Text| !pointer.is_empty()));
        }
        self.set_ids.insert(self.key.clone(), self.built.sets.len() as u32);
        self.built.sets.push(set);
        self.built.sets.len() as u32 - 1
    }

    fn statuses(&mut self, statuses: &[Attribute]) -> u32 {
        self.set(statuses.iter().map(|status| (status.token(), "")))
    }

    fn finish(mut self) -> Values {
        let values = &self.built.values;
        self.built.ranks = super::order::ranks(values.iter().map(Text::as_str));
        self.built
    }
}

impl Builder {
    fn add_file(&mut self, file: &File) {
        let [_, _, file_status, _, _] = &mut self.columns;
        self.file_statuses.push(file_status.statuses(file.statuses()));
    }

    fn add_entry(&mut self, file: &File, entry: &Entry) {
        let [who, status, file_status, r#type, kind] = &mut self.columns;
        let people = who.set(
            entry
                .who
                .iter()
                .map(|who| (who.name.as_str(), who.pointer.as_deref().unwrap_or_default())),
        );
        self.people.resize_with(who.built.values.len(), Person::default);
        for contributor in &entry.who {
            let Some(person) = who
                .value_ids
                .get(&contributor.name)
                .and_then(|&id| self.people.get_mut(id as usize))
            else {
                continue;
            };
            if person.id.is_empty() {
                person.id =
                    Contributor::id_part(contributor.pointer.as_deref().unwrap_or_default()).into();
            }
            person.is_lost |= contributor.is_lost();
            for role in &contributor.roles {
                match person.roles.get_mut(role) {
                    Some(entries) => *entries += 1,
                    None => _ = person.roles.insert(role.clone(), 1),
                }
            }
        }
        let sets = [
            people,
            status.statuses(&entry.statuses),
            file_status.statuses(file.statuses_for(entry)),
            r#type.set(entry.value("type").map(|value| (value, "")).into_iter()),
            kind.set([(entry.kind.name(), "")].into_iter()),
        ];
        self.columns.iter_mut().zip(sets).for_each(|(column, set)| column.built.set_of.push(set));
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    /// This value; the empty string is having none.
    Exactly(Text),
    /// A whole pointer, its id, or whole words of a name, whatever their case and accents.
    Person(Text),
}

impl Term {
    pub fn text(&self) -> &str {
        match self {
            Self::Exactly(text) | Self::Person(text) => text,
        }
    }
}
