//! Clues to what an id that leads nowhere was meant to be.

use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;

use crate::history::Namesake;
use crate::load::anchors::Agent;
use crate::load::document::{AnchorInFile, Document};
use crate::load::outline::Outline;
use crate::load::outlines::KnownOutlines;
use crate::text::{Text, commonest, is_mistyped_id, name_key};

/// What a pointer is expected to lead to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PointerKind {
    Person,
    Anything,
}

/// The one element whose id is a typo away.
pub fn near_id<'a>(
    id: &str,
    documents: &'a [Arc<Document>],
    sought: PointerKind,
) -> Option<AnchorInFile<'a>> {
    let id = id.trim_matches(|c: char| !c.is_alphanumeric());
    let only_people = sought == PointerKind::Person;
    let mut near =
        Vec::from_iter(documents.iter().flat_map(|each| each.neighbours(id, only_people)));
    near.retain(|(_, anchor)| is_mistyped_id(id, &anchor.key));
    let same = near.iter().find(|(_, anchor)| anchor.key.eq_ignore_ascii_case(id));
    let only =
        near.first().filter(|(_, first)| near.iter().all(|(_, other)| other.key == first.key));
    same.or(only).copied()
}

/// The people whom `documents` declare with the name or the role that `namesake` has elsewhere.
pub fn rivals<'a>(
    namesake: &'a Namesake,
    documents: &'a [Arc<Document>],
) -> impl Iterator<Item = AnchorInFile<'a>> {
    /// The header comes first, and a text may have an id on every word.
    const MOST_IDS: usize = 200;
    let name = name_key(&namesake.name);
    let is_rival = move |person: &Agent| {
        namesake.role.as_ref().is_some_and(|role| person.roles.first() == Some(role))
            || name_key(&person.name) == name
    };
    let anchors = documents.iter().flat_map(|document| document.anchors().take(MOST_IDS));
    anchors.filter(move |(_, anchor)| anchor.person().is_some_and(&is_rival))
}

/// What all the files read say of each id of a person.
#[derive(Default)]
pub struct DeclaredPeople {
    namesakes: HashMap<Text, Namesake>,
    rosters: Vec<Arc<Outline>>,
}

impl DeclaredPeople {
    pub fn new(outlines: &KnownOutlines) -> Self {
        let mut by_id = HashMap::<&Text, Vec<&Agent>>::default();
        for outline in outlines.values() {
            for anchor in &outline.anchors.all {
                let is_first_use = || {
                    let first = outline.anchors.named(&anchor.key).next();
                    first.is_some_and(|first| std::ptr::eq(first, anchor))
                };
                if let Some(person) = anchor.person().filter(|person| !person.name.is_empty())
                    && is_first_use()
                {
                    by_id.entry(&anchor.key).or_default().push(person);
                }
            }
        }
        let namesakes =
            by_id.into_iter().filter_map(|(id, people)| Some((id.clone(), namesake(&people)?)));
        let mut rosters: Vec<_> =
            outlines.values().filter(|outline| outline.is_roster()).cloned().collect();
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
        self.rosters.iter().find(|roster| roster.lists_person(id)).map(|roster| &*roster.path)
    }
}

/// `people` are those whom the files give one id to, one for each file.
fn namesake(people: &[&Agent]) -> Option<Namesake> {
    let (name, _) = commonest(people.iter().map(|person| &person.name))?;
    let is_same =
        |person: &&&Agent| person.name == *name || name_key(&person.name) == name_key(name);
    let roles = people.iter().filter(is_same).filter_map(|person| person.roles.first());
    // A role that only one file gives may be an office held in that file alone.
    let role = commonest(roles).filter(|&(_, files)| files >= 2).map(|(role, _)| role.clone());
    Some(Namesake { name: name.clone(), role, is_agreed: people.iter().all(|each| is_same(&each)) })
}
