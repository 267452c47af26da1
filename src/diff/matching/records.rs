//! Elements that are known by an `xml:id`, or among their siblings by an `@n`.

use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::sequence::unique_pairs;
use super::state::{Matched, Scope};
use crate::diff::tei;
use crate::diff::version::{Node, Version, key_of};

/// The elements that have the same id or number in both versions, in the order of the new one.
pub(super) fn namesakes(old: &Version, new: &Version, scope: &Scope) -> Vec<(Node, Node)> {
    let (in_old, in_new) = (names(old, &scope.old), names(new, &scope.new));
    let pairs = unique_pairs(in_old.iter().copied(), in_new.iter().copied());
    let mut pairs: Vec<_> =
        pairs.into_iter().map(|(then, now)| (old.node_at(then), new.node_at(now))).collect();
    pairs.retain(|(was, is)| {
        was.subtree_key != is.subtree_key && was.is_in_history == is.is_in_history
    });
    if pairs.is_empty() {
        return pairs;
    }
    // Where the same content now has another id or number, the row was counted anew, and its
    // numbers say nothing of which element is which.
    let contents = |version: &Version, named: &[(u64, usize)]| -> Vec<(u64, usize)> {
        let nodes =
            named.iter().map(|&(_, start)| version.node_at(start)).filter(|node| node.words > 0);
        nodes.map(|node| (node.content_key, node.start as usize)).collect()
    };
    let [old_names, new_names] = [&in_old, &in_new]
        .map(|named| HashMap::from_iter(named.iter().map(|&(name, start)| (start, name))));
    let same_contents =
        unique_pairs(contents(old, &in_old).into_iter(), contents(new, &in_new).into_iter());
    let names_in_old: HashSet<_> = old_names.values().collect();
    let shifted = same_contents.into_iter().filter(|(then, now)| {
        new_names
            .get(now)
            .is_some_and(|name| old_names.get(then) != Some(name) && names_in_old.contains(name))
    });
    let renumbered: HashSet<u32> = shifted.map(|(then, _)| old.node_at(then).parent).collect();
    pairs.retain(|(was, _)| !renumbered.contains(&was.parent));
    pairs
}

/// A key for what each element with content is known by, and its start.
fn names(version: &Version, positions: &Range<usize>) -> Vec<(u64, usize)> {
    let (mut named, mut keys) = (Vec::new(), HashMap::<u32, u64>::default());
    for (node, element) in version.nodes_in(positions.clone()) {
        if node.end == node.start + 1 {
            continue;
        }
        let around = keys.get(&node.parent).copied().unwrap_or(0);
        let by_id = version.id_of(node).map(|id| key_of((node.name_key, id)));
        let by_number = || {
            let number =
                version.attribute(node, tei::NUMBER).filter(|_| version.is_free_standing(node))?;
            Some(key_of((around, node.name_key, number)))
        };
        let own = by_id.or_else(by_number);
        keys.insert(element, own.unwrap_or_else(|| key_of((around, node.name_key))));
        named.extend(own.map(|key| (key, node.start as usize)));
    }
    named
}

/// Whether an element is made of fields, as a `person` is. Unlike a paragraph or a division, it
/// is never split or joined to its neighbour.
pub(super) fn is_record(version: &Version, node: Node) -> bool {
    let name = version.local_name(node);
    !node.holds_running_text()
        && !tei::is_division(name)
        && !tei::is_frame(name)
        && !matches!(name, "lg" | "sp")
}

impl Matched {
    /// Whether `field` is a small part of a record with an id, which is gone. Another record may
    /// well have such a field by chance.
    pub(super) fn is_of_lost_record(&self, field: Node) -> bool {
        const MANY_WORDS: u32 = 12;
        let record = self.old.version.node(field.parent);
        field.words < MANY_WORDS
            && self.old.is_free(record.start as usize)
            && self.old.version.id_of(record).is_some()
            && is_record(&self.old.version, record)
    }

    /// An element has got another name or another id only if it has kept its content. Otherwise one
    /// has gone and another has come.
    pub(super) fn release_strangers(&mut self, scope: &Scope) {
        let [old, new] = self.versions();
        for (was, _) in old.nodes_in(scope.old.clone()) {
            let Some(mate) = self
                .old
                .mate(was.start as usize)
                .filter(|_| !self.old.is_moved(was.start as usize))
            else {
                continue;
            };
            let is = new.node_at(mate);
            if old.token(was.start as usize).key == new.token(mate).key
                || self.old.mate(was.end as usize) != Some(is.end as usize)
            {
                continue;
            }
            let has_other_id =
                old.id_of(was).zip(new.id_of(is)).is_some_and(|(then, now)| then != now);
            if was.name_key == is.name_key && !(has_other_id && is_record(&old, was)) {
                continue;
            }
            let inside = was.start as usize + 1..was.end as usize;
            let kept = inside
                .clone()
                .filter(|&at| old.token(at).is_word() && self.old.mate(at).is_some())
                .count() as u32;
            let has_moved_part = inside.clone().any(|at| self.old.is_moved(at))
                || is.tokens().any(|at| self.new.is_moved(at));
            if 2 * kept < was.words.min(is.words) && !has_moved_part {
                self.old.release(was);
                self.new.release(is);
            }
        }
    }
}
