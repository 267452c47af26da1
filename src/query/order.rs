//! Orders, and ranks to sort by.

use super::RowId;
use crate::text::fold;
use std::sync::OnceLock;

/// A column, and whether it runs against its usual direction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sort<K> {
    pub key: K,
    pub reverse: bool,
}

/// Dates run newest first and the rest from A to Z; equal ones are in order of date.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum EntryKey {
    #[default]
    Date,
    Who,
    Status,
    File,
    Text,
    /// By file, then as written.
    Document,
}

impl EntryKey {
    pub const ALL: [Self; 6] =
        [Self::Date, Self::Who, Self::Status, Self::File, Self::Text, Self::Document];

    pub fn name(self) -> &'static str {
        match self {
            Self::Date => "date",
            Self::Who => "who",
            Self::Status => "status",
            Self::File => "file",
            Self::Text => "text",
            Self::Document => "document",
        }
    }
}

pub(super) struct SortedRows {
    pub rows: Vec<RowId>,
    /// Those from here on have no value to sort by, and come last in both directions.
    pub tail: usize,
}

#[derive(Default)]
pub(super) struct Orders(pub [OnceLock<SortedRows>; EntryKey::ALL.len()]);

/// The place of each text in alphabetical order, ignoring case and accents. Equal texts share a
/// place, and the empty one gets `u32::MAX`.
pub(super) fn ranks<'a>(texts: impl Iterator<Item = &'a str>) -> Vec<u32> {
    let folded: Vec<_> = texts.map(fold).collect();
    ranks_of_folded(folded.len(), |at| folded.get(at as usize).map_or("", String::as_str))
}

pub(super) fn ranks_of_folded<'a>(count: usize, text: impl Fn(u32) -> &'a str) -> Vec<u32> {
    let mut sorted: Vec<_> = (0..count as u32).filter(|&at| !text(at).is_empty()).collect();
    sorted.sort_unstable_by_key(|&at| text(at));
    let mut ranks = vec![u32::MAX; count];
    for (equal, rank) in sorted.chunk_by(|&a, &b| text(a) == text(b)).zip(0..) {
        for &at in equal {
            if let Some(slot) = ranks.get_mut(at as usize) {
                *slot = rank;
            }
        }
    }
    ranks
}

/// Sorts the rows of a summary by a number, smallest first, with those that have none last.
pub(super) fn sort_summary<T>(rows: &mut [T], reverse: bool, key: impl Fn(&T) -> Option<i64>) {
    rows.sort_by_cached_key(|row| {
        key(row).map_or(i64::MAX, |key| if reverse { key.saturating_neg() } else { key })
    });
}

/// A rank as the key of a summary.
pub(super) fn ranked(rank: u32) -> Option<i64> {
    (rank < u32::MAX).then_some(rank.into())
}
