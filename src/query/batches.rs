//! A batch is the entries, in two or more files, that share their day, contributors, status and
//! text: one run of a script, or one afternoon's work. The rows of one commit are a batch too.

use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::quality::FixedState;

use super::facets::{Facet, Facets};
use super::filter::{BatchKey, Selection};
use super::row::{Row, RowId};
use crate::history::{BULK_FILES, Dating, Entry, Severity};
use crate::text::name_key;

/// The batch number of a row that is in no batch.
const NONE: u32 = u32::MAX;

/// A hash of an entry's day and text. Among a million entries, the odds that two different ones
/// share their 64 bits are one in thirty million.
pub(super) fn gist(row: &Row, entry: &Entry) -> u64 {
    if let Some(commit) = entry.commit().filter(|_| row.is_commit) {
        return FixedState::default().hash_one(&commit.id);
    }
    let written = if let Dating::Unplaced(written) = &entry.date { written.as_str() } else { "" };
    FixedState::default().hash_one((row.first_day, row.last_day, written, &*entry.text))
}

/// The batches of the whole corpus.
#[derive(Default)]
pub(super) struct Batches {
    /// For each row, its number among `keys`.
    of_row: Vec<u32>,
    keys: Vec<BatchKey>,
}

impl Batches {
    pub fn new(rows: &[Row], gists: &[u64], facets: &Facets) -> Self {
        let who = facets.of(Facet::Who);
        let status = facets.of(Facet::Status);
        let names: Vec<_> = who.values.iter().map(|name| name_key(name)).collect();
        let hash_of_traits = |traits: u32| {
            let mut people: Vec<_> =
                who.members(traits).iter().map(|&value| names.get(value as usize)).collect();
            people.sort_unstable();
            let statuses: Vec<_> =
                status.members(traits).iter().map(|&value| status.value(value)).collect();
            FixedState::default().hash_one((people, statuses))
        };
        let of_traits: Vec<u64> = (0..who.members.len() as u32).map(hash_of_traits).collect();
        let keys = || {
            rows.iter().zip(gists).map(|(row, gist)| {
                (BatchKey(gist ^ of_traits.get(row.traits as usize).unwrap_or(&0)), row.file)
            })
        };

        struct FirstSeen {
            first_file: u32,
            number: u32,
        }
        let mut batches = Self::default();
        let mut seen = HashMap::<BatchKey, FirstSeen>::default();
        for (key, file) in keys() {
            let seen = seen.entry(key).or_insert(FirstSeen { first_file: file, number: NONE });
            if seen.first_file != file && seen.number == NONE {
                seen.number = batches.keys.len() as u32;
                batches.keys.push(key);
            }
        }
        seen.retain(|_, seen| seen.number != NONE);
        seen.shrink_to_fit();
        batches.of_row =
            keys().map(|(key, _)| seen.get(&key).map_or(NONE, |seen| seen.number)).collect();
        batches
    }

    /// Whether each row is in the batch with this key.
    pub fn members(&self, key: BatchKey) -> impl Iterator<Item = bool> {
        let wanted = self.keys.iter().position(|&own| own == key);
        self.of_row.iter().map(move |&number| Some(number as usize) == wanted)
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    /// Whether each row is in a batch of as many files as a bulk commit has.
    pub fn are_in_bulk(&self, rows: &[Row]) -> impl Iterator<Item = bool> {
        let all =
            self.fold(rows, &Selection { entries: vec![true; rows.len()], ..Selection::default() });
        self.of_row.iter().map(move |&number| {
            all.get(number as usize).is_some_and(|batch| batch.files > BULK_FILES)
        })
    }

    pub fn number_of(&self, row: RowId) -> usize {
        self.of_row.get(row as usize).map_or(NONE, |&number| number) as usize
    }

    pub fn fold(&self, rows: &[Row], selection: &Selection) -> Folded {
        let blank = |&key| Batch {
            key,
            shown: 0,
            entries: 0,
            files: 0,
            problem: None,
            problem_of_file: None,
            has_unlogged: false,
            last_file: NONE,
        };
        let mut batches: Vec<_> = self.keys.iter().map(blank).collect();
        for (id, (&number, &passes)) in self.of_row.iter().zip(&selection.entries).enumerate() {
            if let Some(batch) = batches.get_mut(number as usize)
                && passes
                && let Some(row) = rows.get(id)
            {
                batch.add(id as RowId, row);
            }
        }
        let mut folded = Folded { batches, standing: Vec::new() };
        let stands = |((&number, &passes), id): ((&u32, &bool), RowId)| {
            passes & folded.get(number as usize).is_none_or(|batch| batch.shown == id)
        };
        folded.standing = self.of_row.iter().zip(&selection.entries).zip(0..).map(stands).collect();
        folded
    }
}

/// As much of a batch as passes a filter.
#[derive(Clone, Copy)]
pub struct Batch {
    pub key: BatchKey,
    /// The entry that stands for it: the first with a problem, or else the first.
    pub shown: RowId,
    pub entries: usize,
    pub files: usize,
    pub problem: Option<Severity>,
    pub problem_of_file: Option<Severity>,
    /// It is a commit that added no entry to some file that it edited.
    pub has_unlogged: bool,
    last_file: u32,
}

impl Batch {
    fn add(&mut self, id: RowId, row: &Row) {
        if self.entries == 0 || (row.is_stop() && !self.is_stop()) {
            self.shown = id;
        }
        self.entries += 1;
        self.files += usize::from(std::mem::replace(&mut self.last_file, row.file) != row.file);
        self.has_unlogged |= row.is_unlogged();
        self.problem = self.problem.max(row.problem);
        self.problem_of_file = self.problem_of_file.max(row.problem_of_file);
    }

    /// Whether stepping through problems stops here.
    pub fn is_stop(&self) -> bool {
        self.problem.or(self.problem_of_file).is_some() || self.has_unlogged
    }
}

/// The batches under one filter, by their numbers.
#[derive(Default)]
pub struct Folded {
    batches: Vec<Batch>,
    /// By row: whether it passes the filter, and stands for its batch or is in none.
    pub standing: Vec<bool>,
}

impl Folded {
    /// `None` if the filter leaves the batch in one file only, since it is then shown as entries.
    pub(super) fn get(&self, number: usize) -> Option<&Batch> {
        self.batches.get(number).filter(|batch| batch.files > 1)
    }
}
