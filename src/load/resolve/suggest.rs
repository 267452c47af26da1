//! Clues to what an id that leads nowhere was meant to be.

use std::cmp::Reverse;
use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;

use crate::history::Namesake;
use crate::load::document::{Document, Held};
use crate::load::outline::Outline;
use crate::load::outlines::KnownOutlines;
use crate::text::{Text, is_mistyped_id, name_key};

/// What a pointer is expected to lead to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sought {
    Person,
    Anything,
}

/// The one element whose id is a slip of the hand away.
pub fn near_id<'a>(id: &str, documents: &'a [Arc<Document>], sought: Sought) -> Option<Held<'a>> {
    let id = id.trim_matches(|c: char| !c.is_alphanumeric());
    let mut near: Vec<_> = documents
        .iter()
        .flat_map(|document| document.neighbours(id, sought == Sought::Person))
        .collect();
    near.retain(|(_, anchor)| is_mistyped_id(id, &anchor.key));
    let same = near.iter().find(|(_, anchor)| anchor.key.eq_ignore_ascii_case(id));
    let only =
        near.first().filter(|(_, first)| near.iter().all(|(_, other)| other.key == first.key));
    same.or(only).copied()
}

/// What all the files read say of each id of a person.
#[derive(Default)]
pub struct DeclaredPeople {
    namesakes: HashMap<Text, Namesake>,
    rosters: Vec<Arc<Outline>>,
}

impl DeclaredPeople {
    pub fn new(outlines: &KnownOutlines) -> Self {
        let mut declared = HashMap::<&Text, HashMap<(&Text, Option<&Text>), usize>>::default();
        let anchors = outlines.values().flat_map(|outline| &outline.anchors.all);
        for anchor in anchors {
            let Some(person) = anchor.person().filter(|person| !person.name.is_empty()) else {
                continue;
            };
            let way = (&person.name, person.roles.first());
            *declared.entry(&anchor.key).or_default().entry(way).or_default() += 1;
        }
        let namesakes = declared.into_iter().filter_map(|(id, ways)| {
            let (&(name, role), _) =
                ways.iter().max_by_key(|&(way, files)| (files, Reverse(way)))?;
            let is_agreed =
                ways.keys().all(|(other, _)| *other == name || name_key(other) == name_key(name));
            Some((id.clone(), Namesake { name: name.clone(), role: role.cloned(), is_agreed }))
        });
        let mut rosters: Vec<_> =
            outlines.values().filter(|outline| outline.is_roster).cloned().collect();
        // A corpus of biographies has thousands of lists of one; the team is in a longer one.
        rosters.sort_by(|a, b| {
            b.anchors.all.len().cmp(&a.anchors.all.len()).then_with(|| a.path.cmp(&b.path))
        });
        rosters.truncate(50);
        Self { namesakes: namesakes.collect(), rosters }
    }

    pub fn namesake(&self, id: &str) -> Option<Namesake> {
        self.namesakes.get(id).cloned()
    }

    /// A list of people that has this id.
    pub fn roster_with(&self, id: &str) -> Option<&Path> {
        self.rosters
            .iter()
            .find(|roster| roster.anchors.named(id).next().is_some())
            .map(|roster| &*roster.path)
    }
}
