//! Which new file was made as a copy of another, and still has its entries.

use std::cmp::Reverse;
use std::path::Path;

use foldhash::{HashMap, HashSet};

use crate::corpus::Corpus;
use crate::dates::Day;
use crate::diff::{Traits, Version};
use crate::files::{Overlay, text_of};
use crate::history::{Entry, File, Kind};

pub struct CopiedEntries {
    /// The label of the file that they come from.
    pub source: String,
    /// Their numbers in the new file.
    pub entries: Vec<usize>,
}

/// An entry that a script wrote is in thousands of files. Only this many are tried as the source.
const MOST_SOURCES: usize = 20;

/// What makes an entry the same one in two files.
#[derive(PartialEq, Eq, Hash)]
struct EntryIdentity<'a> {
    day: Day,
    text: &'a str,
    who: Option<&'a str>,
}

/// Only entries from before `day` count: those of that day may be one batch of new files.
pub fn find<'a>(
    added: &[&'a File],
    before: &Corpus,
    now: &Overlay,
    day: Day,
) -> HashMap<&'a Path, CopiedEntries> {
    let holders = holders(added, before, day);
    let mut copies = HashMap::default();
    for &new in added {
        let sources = sources_with_most_entries(new, &holders, day).into_iter();
        let likeness =
            |source: &File| traits(new, now).likeness(&traits(source, &before.context.overlay));
        if let Some((source, entries)) = sources.min_by_key(|(source, _)| Reverse(likeness(source)))
        {
            copies.insert(&*new.path, CopiedEntries { source: source.label.clone(), entries });
        }
    }
    copies
}

fn traits(file: &File, overlay: &Overlay) -> Traits {
    Traits::of(&Version::read(&text_of(&file.path, overlay).unwrap_or_default()))
}

fn day_of(entry: &Entry) -> Option<Day> {
    entry.likely_span().filter(|_| entry.kind == Kind::Revision && !entry.is_blank())?.latest()
}

/// The entries of `file` from before `limit`, each with its number.
fn older_entries(file: &File, limit: Day) -> impl Iterator<Item = (usize, EntryIdentity<'_>)> {
    file.entries.iter().enumerate().filter_map(move |(number, entry)| {
        let day = day_of(entry).filter(|&day| day < limit)?;
        let who = entry.who_attribute().map(|who| who.token());
        Some((number, EntryIdentity { day, text: &entry.text, who }))
    })
}

type Holders<'a> = HashMap<EntryIdentity<'a>, Vec<&'a File>>;

/// For each entry of the `added` files, the older files that have it too.
fn holders<'a>(added: &[&'a File], before: &'a Corpus, day: Day) -> Holders<'a> {
    let wanted = added.iter().flat_map(|file| older_entries(file, day));
    let mut holders: Holders<'a> = wanted.map(|(_, entry)| (entry, Vec::new())).collect();
    let is_candidate = |file: &File| !added.is_empty() && !file.label.is_empty();
    for file in before.index.files.iter().filter(|file| is_candidate(file)) {
        for (_, entry) in older_entries(file, day) {
            if let Some(files) = holders.get_mut(&entry).filter(|files| files.len() < MOST_SOURCES)
            {
                files.push(file);
            }
        }
    }
    holders
}

/// Each with the numbers of the entries that `new` shares with it.
fn sources_with_most_entries<'a>(
    new: &'a File,
    holders: &Holders<'a>,
    day: Day,
) -> Vec<(&'a File, Vec<usize>)> {
    let holding = older_entries(new, day).filter_map(|(_, entry)| holders.get(&entry));
    let mut files: Vec<&File> = holding.flatten().copied().collect();
    files.sort_by_key(|file| &file.path);
    files.dedup_by_key(|file| &file.path);
    let mut sources = Vec::new();
    for file in files {
        let own: HashSet<_> = older_entries(file, day).map(|(_, entry)| entry).collect();
        let shared = older_entries(new, day).filter(|(_, entry)| own.contains(entry));
        let shared: Vec<usize> = shared.map(|(number, _)| number).collect();
        if starts_with(new, &shared) {
            sources.push((file, shared));
        }
    }
    let most = sources.iter().map(|(_, shared)| shared.len()).max();
    sources.retain(|(_, shared)| Some(shared.len()) == most);
    sources.truncate(MOST_SOURCES);
    sources
}

/// A file that has an older entry of its own was there when the `shared` ones were written, as by
/// a script that ran over both.
fn starts_with(new: &File, shared: &[usize]) -> bool {
    let newest_shared = shared.iter().filter_map(|&number| day_of(new.entries.get(number)?)).max();
    let own =
        new.entries.iter().enumerate().filter(|(number, _)| shared.binary_search(number).is_err());
    own.filter_map(|(_, entry)| day_of(entry)).all(|day| Some(day) >= newest_shared)
}
