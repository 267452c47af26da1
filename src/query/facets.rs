//! The properties that entries are filtered by, each with the values that occur.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::people::{People, Person};
use super::traits::Traits;
use crate::history::{Contributor, Kind, Spellings};
use crate::text::{Text, fold, folded_words, name_key};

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
    ranks: Vec<u32>,
    /// For each number of traits: indexes into `values`, the leading one first, without repeats.
    pub members: Vec<Box<[u32]>>,
}

pub(super) struct Facets {
    columns: [Values; Facet::ALL.len()],
    pub people: People,
}

impl Facets {
    /// `uses` says how many entries, or files, have each of `traits`.
    pub fn new(traits: &[Arc<Traits>], uses: &[usize], spellings: Option<&Spellings>) -> Self {
        let used = || traits.iter().zip(uses).map(|(traits, &uses)| (&**traits, uses));
        let credits = used()
            .filter(|&(_, uses)| uses > 0)
            .flat_map(|(traits, uses)| traits.who.iter().map(move |who| (&**who, uses)));
        let people = People::new(credits, spellings);
        let column = |facet| {
            let applies = |traits: &Traits| traits.kind.is_some() || facet == Facet::FileStatus;
            Values::new(used().map(|(traits, uses)| {
                (uses > 0 && applies(traits)).then(|| values_of(traits, facet, &people))
            }))
        };
        Self { columns: Facet::ALL.map(column), people }
    }

    pub fn of(&self, facet: Facet) -> &Values {
        let [who, ..] = &self.columns;
        self.columns.get(facet as usize).unwrap_or(who)
    }

    /// For each of `traits`, whether any of `terms` takes it.
    pub fn accepted(&self, traits: &[Arc<Traits>], facet: Facet, terms: &[Term]) -> Vec<bool> {
        let column = self.of(facet);
        let mut accepted = vec![false; traits.len()];
        for term in terms {
            let typed = fold(term.text());
            let takes = |value: &Text| match term {
                Term::Exactly(wanted) if facet == Facet::Who => value == self.people.name(wanted),
                Term::Exactly(wanted) => value == wanted,
                Term::Person(_) => {
                    self.people.get(value).is_some_and(|person| is_called(person, &typed))
                }
            };
            let is_pointer = |pointer: &str| {
                fold(pointer) == typed || fold(Contributor::id_part(pointer)) == typed
            };
            let taken: Vec<bool> = column.values.iter().map(takes).collect();
            for ((accepted, members), traits) in
                accepted.iter_mut().zip(&column.members).zip(traits)
            {
                let mut pointers = traits.who.iter().filter_map(|who| who.pointer.as_deref());
                *accepted |= members.iter().any(|&value| taken.get(value as usize) == Some(&true))
                    || (matches!(term, Term::Person(_)) && pointers.any(is_pointer));
            }
        }
        accepted
    }
}

fn values_of<'a>(traits: &'a Traits, facet: Facet, people: &'a People) -> Vec<&'a str> {
    let all = |values: &'a [Text]| values.iter().map(Text::as_str).collect();
    match facet {
        Facet::Who => traits.who.iter().map(|who| people.name(&who.name)).collect(),
        Facet::Status => all(&traits.statuses),
        Facet::FileStatus => all(&traits.file_statuses),
        Facet::Type => all(&traits.types),
        Facet::Kind => traits.kind.map(Kind::name).into_iter().collect(),
    }
}

impl Values {
    /// `by_traits` gives the values of each set of traits, or `None` if the facet does not apply.
    fn new<'a>(by_traits: impl Iterator<Item = Option<Vec<&'a str>>>) -> Self {
        let mut built = Self::default();
        let mut numbers = HashMap::default();
        for values in by_traits {
            let none = values.as_ref().is_some_and(Vec::is_empty).then_some("");
            let mut seen = HashSet::default();
            let distinct =
                values.into_iter().flatten().chain(none).filter(|value| seen.insert(*value));
            let members = distinct.map(|value| {
                *numbers.entry(value).or_insert_with(|| {
                    built.values.push(value.into());
                    built.values.len() as u32 - 1
                })
            });
            built.members.push(members.collect());
        }
        built.ranks = super::order::ranks(built.values.iter().map(Text::as_str));
        built
    }

    pub fn members(&self, traits: u32) -> &[u32] {
        self.members.get(traits as usize).map_or(&[], |members| members)
    }

    pub fn value(&self, value: u32) -> &str {
        self.values.get(value as usize).map_or("", |value| value)
    }

    pub fn rank_of_value(&self, value: u32) -> u32 {
        self.ranks.get(value as usize).copied().unwrap_or(u32::MAX)
    }

    /// The alphabetical place of the leading value of these traits; `u32::MAX` if there is none.
    pub fn rank(&self, traits: u32) -> u32 {
        self.members(traits).first().map_or(u32::MAX, |&value| self.rank_of_value(value))
    }
}

/// Whether the folded `typed` is a spelling of their name, or whole words of one. `#ae` is a
/// pointer, not a word.
fn is_called(person: &Person, typed: &str) -> bool {
    let words = folded_words(typed);
    let has_words = |name: Vec<String>| words.iter().all(|word| name.contains(word));
    !typed.starts_with('#')
        && !words.is_empty()
        && (name_key(&person.name) == name_key(typed)
            || (!typed.contains(['#', ':'])
                && person
                    .spellings()
                    .into_iter()
                    .chain([&*person.name])
                    .map(folded_words)
                    .any(has_words)))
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
