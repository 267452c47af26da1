//! Which new file was made as a copy of another, and still has its entries.

use std::cmp::Reverse;
use std::path::Path;

use foldhash::HashMap;

use super::renames;
use crate::corpus::{Corpus, Overlay};
use crate::dates::Day;
use crate::history::{Entry, File, Kind};

pub struct Copy<'a> {
    pub source: &'a File,
    /// The numbers of the entries that the new file has from it.
    pub entries: Vec<usize>,
}

/// An entry that a script wrote is in thousands of files; so many of them are enough to choose from.
const MOST_SOURCES: usize = 20;

/// Only entries from before `day` count: those of that day may be one batch of new files.
pub fn find<'a>(
    added: &[&'a File],
    before: &'a Corpus,
    now: &Overlay,
    day: Day,
) -> HashMap<&'a Path, Copy<'a>> {
    let key = |entry: &'a Entry| {
        let last = entry
            .likely_span()?
            .latest()
            .filter(|&last| last < day && entry.kind == Kind::Revision && !entry.is_blank())?;
        Some((last, &*entry.text, entry.who_attribute().map(|who| who.token())))
    };
    let mut holders: HashMap<_, Vec<&File>> = added
        .iter()
        .flat_map(|file| &file.entries)
        .filter_map(key)
        .map(|key| (key, Vec::new()))
        .collect();
    if holders.is_empty() {
        return HashMap::default();
    }
    for file in before.index.files.iter().filter(|file| !file.label.is_empty()) {
        for key in file.entries.iter().filter_map(key) {
            holders
                .get_mut(&key)
                .into_iter()
                .filter(|files| files.len() < MOST_SOURCES)
                .for_each(|files| files.push(file));
        }
    }
    let copy = |new: &&'a File| {
        let mut sources: Vec<&File> = new
            .entries
            .iter()
            .filter_map(key)
            .filter_map(|key| holders.get(&key))
            .flatten()
            .copied()
            .collect();
        sources.sort_by_key(|source| &source.path);
        sources.dedup_by_key(|source| &source.path);
        let copies = sources.into_iter().map(|source| {
            let own: foldhash::HashSet<_> = source.entries.iter().filter_map(key).collect();
            let shared = new
                .entries
                .iter()
                .enumerate()
                .filter(|(_, entry)| key(entry).is_some_and(|key| own.contains(&key)));
            Copy { source, entries: shared.map(|(number, _)| number).collect() }
        });
        let mut copies: Vec<_> = copies.filter(|copy| starts_with(new, &copy.entries)).collect();
        copies.sort_by_key(|copy| Reverse(copy.entries.len()));
        let most = copies.first()?.entries.len();
        let best =
            copies.into_iter().take_while(|copy| copy.entries.len() == most).take(MOST_SOURCES);
        Some((
            &*new.path,
            best.min_by_key(|copy| {
                Reverse(renames::likeness(new, now, copy.source, &before.context.overlay))
            })?,
        ))
    };
    added.iter().filter_map(copy).collect()
}

/// A file that has an older entry of its own was there when the `shared` ones were written, as by
/// a script that ran over both.
fn starts_with(new: &File, shared: &[usize]) -> bool {
    let day = |entry: &Entry| {
        entry.likely_span().filter(|_| entry.kind == Kind::Revision && !entry.is_blank())?.latest()
    };
    let newest_shared = shared.iter().filter_map(|&number| day(new.entries.get(number)?)).max();
    let own =
        new.entries.iter().enumerate().filter(|(number, _)| shared.binary_search(number).is_err());
    own.filter_map(|(_, entry)| day(entry)).all(|day| Some(day) >= newest_shared)
}
