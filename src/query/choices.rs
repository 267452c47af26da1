//! The values that a facet offers to filter by.

use std::cmp::Reverse;

use super::{Catalogue, Facet, Filter, Hits};
use crate::history::{Entry, File};
use crate::text::Text;

pub struct Choice<'a> {
    /// Empty for having none.
    pub value: &'a str,
    /// For a contributor, the id part of a pointer to them.
    pub id: &'a str,
    pub count: usize,
}

impl Catalogue {
    /// Whether any entry, or for a file status any file, has a value in `facet`.
    pub fn has(&self, facet: Facet) -> bool {
        self.facets().of(facet).values.iter().any(|value| !value.is_empty())
    }

    /// An entry's own status, or in a corpus where no entry has one, its file's.
    pub fn shown_status<'a>(&self, file: &'a File, entry: &'a Entry) -> Option<&'a str> {
        if self.has(Facet::Status) { entry.status() } else { file.status_for(entry) }
    }

    /// Whether entries differ in `facet`.
    pub fn varies(&self, facet: Facet) -> bool {
        self.facets().of(facet).values.len() > 1
    }

    /// Each value of `facet`, the commonest first, with the number of entries that have it and pass
    /// the rest of `filter`. For a file status, files are counted instead.
    pub fn choices(&self, facet: Facet, filter: &Filter, hits: Option<&Hits>) -> Vec<Choice<'_>> {
        let mut others = filter.clone();
        others.terms.remove(&facet);
        others.excluded.remove(&facet);
        let selection = self.select(&others, hits);
        let column = self.facets().of(facet);
        let mut per_traits = vec![0; column.members.len()];
        let mut add = |traits: u32| {
            if let Some(count) = per_traits.get_mut(traits as usize) {
                *count += 1;
            }
        };
        if facet == Facet::FileStatus {
            let files = self.file_facts.iter().zip(&selection.files);
            for (facts, _) in files.filter(|(_, passes)| **passes) {
                add(facts.traits);
            }
        } else {
            for (_, row) in self.passing(&selection) {
                add(row.traits);
            }
        }
        let id = |value| {
            let person = self.person(value).filter(|_| facet == Facet::Who);
            person.and_then(|person| person.ids.first()).map_or("", Text::as_str)
        };
        let mut choices: Vec<_> =
            column.values.iter().map(|value| Choice { value, id: id(value), count: 0 }).collect();
        for (members, number) in column.members.iter().zip(per_traits) {
            for &value in members {
                if let Some(choice) = choices.get_mut(value as usize) {
                    choice.count += number;
                }
            }
        }
        choices.retain(|choice| choice.count > 0);
        choices
            .sort_by_key(|choice| (choice.value.is_empty(), Reverse(choice.count), choice.value));
        choices
    }
}
