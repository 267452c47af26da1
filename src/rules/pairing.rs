//! Which entry of one version of a file is which of another.

use std::collections::VecDeque;
use std::hash::{BuildHasher, Hash};

use foldhash::HashMap;
use foldhash::quality::FixedState;

use super::dates::dating_attributes;
use crate::history::{Attribute, Entry, File};
use crate::text;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Likeness {
    Same,
    Altered,
}

/// For each entry of `new`, the entry of `old` that it is, if any.
pub fn pair_entries(old: &File, new: &File) -> Vec<Option<(usize, Likeness)>> {
    // From surest to least sure. An entry without a key is not paired by that pass.
    type PairingKey = fn(&Entry) -> Option<u64>;
    let passes: [(PairingKey, Likeness); 6] = [
        (in_full, Likeness::Same),
        (|entry| text_key(entry.id()?), Likeness::Altered),
        (
            |entry| text_key(&(entry.date.label().unwrap_or_default() + &remarked(entry))),
            Likeness::Altered,
        ),
        (
            |entry| attributes_key(dating_attributes(entry).chain(entry.who_attribute())),
            Likeness::Altered,
        ),
        (|entry| text_key(&said(entry)), Likeness::Altered),
        (|entry| attributes_key(dating_attributes(entry)), Likeness::Altered),
    ];
    let mut pairs = vec![None; new.entries.len()];
    let mut unpaired: Vec<_> = old.entries.iter().enumerate().collect();
    for (key, likeness) in passes {
        if unpaired.is_empty() {
            break;
        }
        let mut waiting = HashMap::<Option<u64>, VecDeque<_>>::default();
        for old in unpaired.drain(..) {
            waiting.entry(key(old.1)).or_default().push_back(old);
        }
        for (entry, pair) in new.entries.iter().zip(&mut pairs).filter(|(_, pair)| pair.is_none()) {
            let key = key(entry);
            let candidates = waiting.get_mut(&key).filter(|_| key.is_some());
            *pair = candidates.and_then(VecDeque::pop_front).map(|(index, _)| (index, likeness));
        }
        unpaired.extend(waiting.into_values().flatten());
        unpaired.sort_unstable_by_key(|&(index, _)| index);
    }
    pairs
}

fn hash(value: impl Hash) -> u64 {
    FixedState::default().hash_one(value)
}

fn text_key(text: &str) -> Option<u64> {
    (!text.is_empty()).then(|| hash(text))
}

/// The order of the attributes does not count, nor the spaces in their values.
fn attributes_key<'a>(attributes: impl Iterator<Item = &'a Attribute>) -> Option<u64> {
    let key = |attribute: &Attribute| {
        let name = hash(&*attribute.name);
        text::words(&attribute.value).fold(name, |so_far, word| hash((so_far, word)))
    };
    attributes.map(key).reduce(u64::wrapping_add)
}

fn in_full(entry: &Entry) -> Option<u64> {
    let own = attributes_key(entry.attributes.iter());
    Some(hash((said(entry), own, attributes_key(dating_attributes(entry)))))
}

/// An entry's text without white space, which a change of layout may add or take away.
pub(super) fn said(entry: &Entry) -> String {
    text::words(&entry.text).collect()
}

/// The same without the date and names around it, which may as well be attributes.
pub(super) fn remarked(entry: &Entry) -> String {
    text::words(&entry.headline()).collect()
}
