//! The orders of entries. Each is worked out once, so sorting a selection is only picking from it.

use std::cmp::Reverse;
use std::sync::OnceLock;

use super::{Catalogue, Facet, Row, RowId, Selection};
use crate::dates::Time;
use crate::text::fold;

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

pub(super) struct Order {
    rows: Vec<RowId>,
    /// Those from here on have no value to sort by, and come last in both directions.
    tail: usize,
}

#[derive(Default)]
pub(super) struct Orders([OnceLock<Order>; EntryKey::ALL.len()]);

impl Catalogue {
    /// The rows of `selection`, in order.
    pub fn sorted(
        &self,
        selection: &Selection,
        sort: Sort<EntryKey>,
    ) -> impl Iterator<Item = RowId> {
        let (head, tail) = self
            .order(sort.key)
            .map_or((&[][..], &[][..]), |order| order.rows.split_at(order.tail));
        let (forwards, backwards) = if sort.reverse { (&[][..], head) } else { (head, &[][..]) };
        forwards
            .iter()
            .chain(backwards.iter().rev())
            .chain(tail)
            .copied()
            .filter(|&row| selection.has(row))
    }

    pub(super) fn order(&self, key: EntryKey) -> Option<&Order> {
        let rank = |id, facet| {
            let values = self.facets().of(facet);
            values.rank(values.set(id))
        };
        Some(self.orders.0.get(key as usize)?.get_or_init(|| match key {
            EntryKey::Date => self.by_date(),
            EntryKey::Who => self.by_rank(|id, _| (rank(id, Facet::Who), 0)),
            EntryKey::Status if !self.has(Facet::Status) => {
                self.by_rank(|id, _| (rank(id, Facet::FileStatus), 0))
            }
            EntryKey::Status => {
                self.by_rank(|id, _| (rank(id, Facet::Status), rank(id, Facet::FileStatus)))
            }
            EntryKey::File => self.by_rank(|_, row| (row.file, 0)),
            EntryKey::Text => {
                let rank = self.haystack().text_ranks();
                self.by_rank(|id, _| (rank(id), 0))
            }
            EntryKey::Document => {
                Order { rows: (0..self.len() as RowId).collect(), tail: self.len() }
            }
        }))
    }

    fn by_date(&self) -> Order {
        let entries = self.index.files.iter().flat_map(|file| &file.entries);
        let dates = entries.map(|entry| {
            entry.date.span().map(|span| (span.anchor(), span.time().map(Time::universal)))
        });
        let mut keyed: Vec<(_, RowId)> = dates.map(Reverse).zip(0..).collect();
        keyed.sort_unstable();
        Order {
            tail: keyed.partition_point(|(date, _)| date.0.is_some()),
            rows: keyed.into_iter().map(|(_, id)| id).collect(),
        }
    }

    /// By two ranks, where a first one of `u32::MAX` is no value, and then by date.
    fn by_rank(&self, rank: impl Fn(RowId, &Row) -> (u32, u32)) -> Order {
        let by_date = self.order(EntryKey::Date).into_iter().flat_map(|order| &order.rows);
        let mut keyed: Vec<_> =
            by_date.filter_map(|&id| Some((rank(id, self.row(id)?), id))).collect();
        keyed.sort_by_key(|&(rank, _)| rank);
        Order {
            tail: keyed.partition_point(|((rank, _), _)| *rank < u32::MAX),
            rows: keyed.into_iter().map(|(_, id)| id).collect(),
        }
    }
}

/// The place of each text in alphabetical order, ignoring case and accents. Equal texts share a
/// place, and the empty one gets `u32::MAX`.
pub(super) fn ranks<'a>(texts: impl Iterator<Item = &'a str>) -> Vec<u32> {
    let folded: Vec<_> = texts.map(fold).collect();
    ranks_of_folded(folded.iter().map(String::as_str))
}

pub(super) fn ranks_of_folded<'a>(texts: impl Iterator<Item = &'a str>) -> Vec<u32> {
    let mut sorted: Vec<_> = texts.zip(0_usize..).collect();
    let mut ranks = vec![u32::MAX; sorted.len()];
    sorted.retain(|(text, _)| !text.is_empty());
    sorted.sort_unstable_by_key(|&(text, _)| text);
    for (equal, rank) in sorted.chunk_by(|a, b| a.0 == b.0).zip(0..) {
        equal
            .iter()
            .for_each(|&(_, at)| ranks.get_mut(at).into_iter().for_each(|slot| *slot = rank));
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
