//! Which changes cannot be made without which others.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::splices::{Splice, Splices};
use crate::diff::version::{Node, Version};
use crate::diff::{Diff, Operation, StepKind, TokenKind};

/// Pairs of the positions of changes, of which the first needs the second.
pub struct Needs(BTreeSet<(usize, usize)>);

/// An element of the older version or of the newer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Element {
    Old(u32),
    New(u32),
}

impl Default for Element {
    fn default() -> Self {
        Self::Old(0)
    }
}

/// Where a tag stands when all tokens of both versions are in one row: the position of the old
/// token, and for a new one before it, its own position.
type RowPlace = (usize, usize);

const AT_OLD_TOKEN: usize = usize::MAX;

impl Needs {
    pub fn of(diff: &Diff, splices: &Splices) -> Self {
        let mut needs = Self(BTreeSet::new());
        needs.add_for_nesting(diff, splices);
        needs.add_for_ids(diff, splices);
        needs.add_for_prefixes(diff);
        let numbered = || diff.changes.iter().enumerate();
        for ((one, change), (next, following)) in numbered().zip(numbered().skip(1)) {
            if change.commenting.is_some() && change.commenting == following.commenting {
                needs.tie([one, next]);
            }
        }
        needs
    }

    /// Makes each of these changes need all the others.
    pub fn tie(&mut self, changes: impl IntoIterator<Item = usize>) {
        let mut changes = changes.into_iter();
        let Some(first) = changes.next() else { return };
        self.0.extend(changes.flat_map(|other| [(first, other), (other, first)]));
    }

    pub fn with_all_needed(&self, changes: impl IntoIterator<Item = usize>) -> BTreeSet<usize> {
        reach(&self.0, changes)
    }

    pub fn with_all_needing(&self, changes: BTreeSet<usize>) -> BTreeSet<usize> {
        reach(&self.0.iter().map(|&(one, other)| (other, one)).collect(), changes)
    }

    /// The changes to the tags of elements that share a tag stand or fall together, as those of a
    /// paragraph that is split do. And a new element needs the old ones gone that it would overlap.
    fn add_for_nesting(&mut self, diff: &Diff, splices: &Splices) {
        let (mut places, mut changed) = (HashMap::<usize, RowPlace>::default(), Vec::new());
        for (change, splice) in splices {
            let Splice::Replace { old, new } = splice else { continue };
            if diff.changes.get(*change).is_some_and(|change| change.is_about_tags()) {
                places.extend(new.clone().map(|position| (position, (old.start, position))));
                changed.extend(
                    diff.old.range(old.clone()).map(|tag| (Element::Old(tag.element), *change)),
                );
                changed.extend(
                    diff.new.range(new.clone()).map(|tag| (Element::New(tag.element), *change)),
                );
            }
        }
        if changed.is_empty() {
            return;
        }
        let mut sharing = BTreeSet::new();
        for step in diff.steps.iter().filter(|step| step.kind == StepKind::Kept) {
            let (was, is) = (diff.old.token(step.old as usize), diff.new.token(step.new as usize));
            if is.is_tag() {
                places.insert(step.new as usize, (step.old as usize, AT_OLD_TOKEN));
                let (old, new) = (Element::Old(was.element), Element::New(is.element));
                sharing.extend([(old, new), (new, old)]);
            }
        }
        // For each element of a group that shares tags, one change that stands for the group.
        let mut groups = BTreeMap::<Element, usize>::new();
        for (element, change) in changed {
            match groups.get(&element) {
                Some(&first) => self.tie([first, change]),
                None => {
                    groups.extend(reach(&sharing, [element]).into_iter().map(|each| (each, change)))
                }
            }
        }
        let mut tags = Vec::new();
        for (&element, &change) in &groups {
            let ends =
                match element {
                    Element::Old(number) => ends_of(diff.old.node(number))
                        .map(|position| Some((position, AT_OLD_TOKEN))),
                    Element::New(number) => ends_of(diff.new.node(number))
                        .map(|position| places.get(&position).copied()),
                };
            tags.extend(ends.into_iter().flatten().map(|place| (place, element, change)));
        }
        tags.sort_unstable();
        self.add_for_overlaps(tags.into_iter().map(|(_, element, change)| (element, change)));
    }

    /// `tags` gives each element twice, for its start and for its end, with its change.
    fn add_for_overlaps(&mut self, tags: impl Iterator<Item = (Element, usize)>) {
        let (mut open, mut seen) = (Vec::<(Element, usize)>::new(), HashSet::default());
        for (element, change) in tags {
            if seen.insert(element) {
                open.push((element, change));
            } else if let Some(position) = open.iter().rposition(|&(each, _)| each == element) {
                open.remove(position);
                for &(inner, other) in open.iter().skip(position) {
                    match (element, inner) {
                        (Element::New(_), Element::Old(_)) => _ = self.0.insert((change, other)),
                        (Element::Old(_), Element::New(_)) => _ = self.0.insert((other, change)),
                        _ => {}
                    }
                }
            }
        }
    }

    /// An id can come to one element only if it leaves the other.
    fn add_for_ids(&mut self, diff: &Diff, splices: &Splices) {
        let (mut gone, mut come) = (HashMap::default(), Vec::new());
        for (change, splice) in splices {
            let (old, new) = match splice {
                Splice::Replace { old, new } => (old.clone(), new.clone()),
                &Splice::Retag { old, new } => (old..old + 1, new..new + 1),
                Splice::Respace { .. } | Splice::Move { .. } => continue,
            };
            gone.extend(ids_in(&diff.old, old).map(|id| (id, *change)));
            come.extend(ids_in(&diff.new, new).map(|id| (id, *change)));
        }
        self.0.extend(come.iter().filter_map(|(id, change)| Some((*change, *gone.get(id)?))));
    }

    /// A prefix can be used only while it is declared.
    fn add_for_prefixes(&mut self, diff: &Diff) {
        let uses = |xml: &str, prefix: &str| {
            ["<", " "].iter().any(|before| xml.contains(&format!("{before}{prefix}:")))
        };
        let numbered = || diff.changes.iter().enumerate();
        let on_tags = numbered().filter(|(_, change)| {
            !matches!(change.operation, Operation::Added | Operation::Removed)
        });
        for (declaring, change) in on_tags {
            for prefix in declared_in(&change.new) {
                self.0.extend(
                    numbered()
                        .filter(|(_, other)| uses(&other.new, prefix))
                        .map(|(user, _)| (user, declaring)),
                );
            }
            for prefix in declared_in(&change.old) {
                self.0.extend(
                    numbered()
                        .filter(|(_, other)| uses(&other.old, prefix))
                        .map(|(user, _)| (declaring, user)),
                );
            }
        }
    }
}

fn declared_in(tag: &str) -> impl Iterator<Item = &str> {
    crate::xml::attributes_in(tag).filter_map(|(name, _)| name.strip_prefix("xmlns:"))
}

fn ends_of(node: Node) -> [usize; 2] {
    [node.start as usize, node.end as usize]
}

fn ids_in(version: &Version, positions: Range<usize>) -> impl Iterator<Item = String> {
    let starts = version.range(positions).filter(|token| token.kind == TokenKind::Start);
    starts.filter_map(|tag| Some(version.id_of(version.node(tag.element))?.into_owned()))
}

/// `starts`, and all that `links` lead to from there. The default of `T` is its least value.
fn reach<T: Ord + Copy + Default>(
    links: &BTreeSet<(T, T)>,
    starts: impl IntoIterator<Item = T>,
) -> BTreeSet<T> {
    let (mut reached, mut waiting) = (BTreeSet::new(), Vec::from_iter(starts));
    while let Some(next) = waiting.pop() {
        if reached.insert(next) {
            let own = links.range((next, T::default())..).take_while(|&&(from, _)| from == next);
            waiting.extend(own.map(|&(_, to)| to));
        }
    }
    reached
}
