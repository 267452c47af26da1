//! Which of a file's findings an earlier version of it had already.

use std::collections::VecDeque;
use std::hash::Hash;

use foldhash::{HashMap, HashSet};

use crate::history::{File, Finding, Miss, Resolution, Rule};
use crate::rules::{Likeness, pair_entries};
use crate::xml::address;

/// What a finding is about, in terms that two versions of a file share.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum FindingSubject {
    File,
    /// By its number in the old version.
    OldEntry(usize),
    NewEntry,
}

/// The findings of `new` that `old` did not have. Each old finding accounts for one new one,
/// whatever its line.
pub fn not_known_in(old: &File, new: &File) -> Vec<Finding> {
    let pairs = pair_entries(old, new);
    let pair = |finding: &Finding| *pairs.get(finding.entry?)?;
    let subject = |finding: &Finding| match (finding.entry, pair(finding)) {
        (None, _) => FindingSubject::File,
        (_, Some((entry, _))) => FindingSubject::OldEntry(entry),
        (_, None) => FindingSubject::NewEntry,
    };
    let cause = |finding: &Finding| (finding.rule, finding.value.clone());
    let (mut known, mut fresh) = (Vec::from_iter(&old.findings), Vec::from_iter(&new.findings));
    remove_pairs(
        &mut known,
        &mut fresh,
        |old| (cause(old), old.entry.map_or(FindingSubject::File, FindingSubject::OldEntry)),
        |new| Some((cause(new), subject(new))),
    );
    remove_pairs(&mut known, &mut fresh, cause, |new| {
        (blame_shifts(new.rule) && subject(new) != FindingSubject::NewEntry).then(|| cause(new))
    });

    // Mending a break, here or in a file that this one points into, brings out what it had hidden.
    let unchecked = unchecked_pointers(old);
    let was_hidden = |finding: &Finding| {
        let is_as_it_was =
            pair(finding).map_or(finding.rule == Rule::Structure, |(entry, likeness)| {
                likeness == Likeness::Same
                    || old.entries.get(entry).is_some_and(|old| old.is_damaged)
            });
        let was_unchecked = finding.value.as_deref().is_some_and(|value| unchecked.contains(value));
        subject(finding) != FindingSubject::NewEntry
            && (was_unchecked || (is_as_it_was && !old.is_whole()))
    };
    fresh.into_iter().filter(|finding| !was_hidden(finding)).cloned().collect()
}

/// Whether the entry that `rule` blames can change when others come and go.
fn blame_shifts(rule: Rule) -> bool {
    use Rule::{EntryDuplicate, IdDuplicate, Order, StatusMismatch, Structure};
    matches!(rule, Order | EntryDuplicate | StatusMismatch | IdDuplicate | Structure)
}

/// The pointers of `file` that may lead into a broken file.
fn unchecked_pointers(file: &File) -> HashSet<&str> {
    let is_unchecked = |miss: &Miss| match miss {
        Miss::Unreadable(name) => address::scheme(name).is_none(),
        other => matches!(other, Miss::Unread),
    };
    let people = file.entries.iter().flat_map(|entry| entry.who.iter()).filter_map(|who| {
        let Resolution::Unresolved(miss) = &who.resolution else { return None };
        Some((who.pointer.as_deref()?, miss))
    });
    let targets = file.entries.iter().flat_map(|entry| entry.targets());
    let links = targets.chain(file.references.iter().map(|reference| &reference.link));
    let links =
        links.filter_map(|link| Some((link.pointer.as_str(), link.leads_to.as_ref().err()?)));
    people.chain(links).filter(|(_, miss)| is_unchecked(miss)).map(|(pointer, _)| pointer).collect()
}

/// Takes out the pairs of an old and a new finding that have the same key.
fn remove_pairs<K: Eq + Hash>(
    old: &mut Vec<&Finding>,
    new: &mut Vec<&Finding>,
    old_key: impl Fn(&Finding) -> K,
    new_key: impl Fn(&Finding) -> Option<K>,
) {
    let mut waiting = HashMap::<K, VecDeque<_>>::default();
    for finding in old.drain(..) {
        waiting.entry(old_key(finding)).or_default().push_back(finding);
    }
    new.retain(|finding| {
        new_key(finding).and_then(|key| waiting.get_mut(&key)?.pop_front()).is_none()
    });
    old.extend(waiting.into_values().flatten());
}
