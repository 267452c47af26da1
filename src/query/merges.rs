//! The lines of `[names]` that would join the contributors who are probably one person.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::people::Person;
use super::{Activity, Catalogue, Filter, Sort};

pub struct SuggestedMerge<'a> {
    /// The name to keep.
    pub into: &'a str,
    /// How many entries and commits the contributor has whose name would go.
    pub entries: usize,
    pub commits: usize,
}

impl Catalogue {
    /// By each spelling that would go.
    pub fn suggested_merges(&self) -> BTreeMap<&str, SuggestedMerge<'_>> {
        let all = self.search_and_select(&Filter::default());
        let rows = self.contributors(&all, &Activity::default(), Sort::default());
        let rows: HashMap<_, _> = rows.iter().map(|row| (&row.name, row)).collect();
        let uses = |person: &Person| match rows.get(&person.name).filter(|row| row.commits > 0) {
            Some(row) => (row.entries, row.commits),
            None => (person.entries, 0),
        };
        // A name with spaces is the better one to keep, then one such as `AdaExample`, and then the
        // commoner in entries.
        let merit = |person: &Person| {
            let name = &person.name;
            let has_two_words = name.matches(char::is_uppercase).count() > 1
                && name.matches(char::is_lowercase).count() > 3;
            (name.contains(' '), has_two_words && !name.contains(' '), uses(person), name.clone())
        };
        let mut merges = BTreeMap::new();
        for person in self.people() {
            let best = self.alike(&person.name).into_iter().max_by_key(|other| merit(other));
            let Some(better) = best.filter(|other| merit(other) > merit(person)) else { continue };
            let (entries, commits) = uses(person);
            for spelling in person.spellings() {
                merges.insert(spelling, SuggestedMerge { into: &better.name, entries, commits });
            }
        }
        merges
    }
}
