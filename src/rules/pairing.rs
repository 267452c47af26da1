//! Which entry of one version of a file is which of another.

use std::collections::VecDeque;

use foldhash::HashMap;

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
    fn written<'a>(attributes: impl Iterator<Item = &'a Attribute>) -> String {
        let one = |each: &Attribute| {
            format!("{}={}\n", each.name, text::words(&each.value).collect::<Vec<_>>().join(" "))
        };
        let mut all: Vec<_> = attributes.map(one).collect();
        all.sort_unstable();
        all.concat()
    }
    fn dated(entry: &Entry) -> String {
        written(dating_attributes(entry))
    }
    fn in_full(entry: &Entry) -> String {
        format!("{}\n{}{}", said(entry), written(entry.attributes.iter()), dated(entry))
    }
    // From surest to least sure. An empty key pairs nothing.
    type PairingKey = fn(&Entry) -> String;
    let passes: [(PairingKey, Likeness); 6] = [
        (in_full, Likeness::Same),
        (|entry| entry.id().unwrap_or_default().to_owned(), Likeness::Altered),
        (|entry| entry.date.label().unwrap_or_default() + &remarked(entry), Likeness::Altered),
        (|entry| dated(entry) + &written(entry.who_attribute().into_iter()), Likeness::Altered),
        (said, Likeness::Altered),
        (dated, Likeness::Altered),
    ];
    let mut pairs = vec![None; new.entries.len()];
    let mut unpaired: Vec<_> = old.entries.iter().enumerate().collect();
    for (key, likeness) in passes {
        if unpaired.is_empty() {
            break;
        }
        let mut waiting = HashMap::<String, VecDeque<_>>::default();
        for old in unpaired.drain(..) {
            waiting.entry(key(old.1)).or_default().push_back(old);
        }
        for (entry, pair) in new.entries.iter().zip(&mut pairs).filter(|(_, pair)| pair.is_none()) {
            let key = key(entry);
            let candidates = waiting.get_mut(&key).filter(|_| !key.is_empty());
            *pair = candidates.and_then(VecDeque::pop_front).map(|(index, _)| (index, likeness));
        }
        unpaired.extend(waiting.into_values().flatten());
        unpaired.sort_unstable_by_key(|&(index, _)| index);
    }
    pairs
}

/// An entry's text without white space, which a change of layout may add or take away.
pub(super) fn said(entry: &Entry) -> String {
    text::words(&entry.text).collect()
}

/// The same without the date and names around it, which may as well be attributes.
pub(super) fn remarked(entry: &Entry) -> String {
    text::words(&entry.headline()).collect()
}
