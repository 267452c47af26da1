//! The orders of entries. Each is worked out once, so sorting a selection is only picking from it.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::order::{EntryKey, Sort, SortedRows};
use super::{Catalogue, Facet, Row, RowId, Selection};

impl Catalogue {
    /// The rows of `selection`, in order.
    pub fn sorted(
        &self,
        selection: &Selection,
        sort: Sort<EntryKey>,
    ) -> impl Iterator<Item = RowId> {
        self.all_sorted(sort).filter(|&row| selection.has(row))
    }

    /// Fills `items` with one for each row that is `wanted`, in order.
    pub fn fill_sorted<T: Copy>(
        &self,
        items: &mut Vec<T>,
        wanted: &[bool],
        sort: Sort<EntryKey>,
        item: impl Fn(RowId) -> T,
    ) {
        // Each row is written, and overwritten if it is not wanted: a branch would be guessed wrongly half the time.
        items.resize(self.len(), item(0));
        let slots = items.as_mut_slice();
        let filled = self.all_sorted(sort).fold(0, |filled, row| {
            if let Some(slot) = slots.get_mut(filled) {
                *slot = item(row);
            }
            filled + wanted.get(row as usize).map_or(0, |&is_wanted| usize::from(is_wanted))
        });
        items.truncate(filled);
    }

    fn all_sorted(&self, sort: Sort<EntryKey>) -> impl Iterator<Item = RowId> {
        let (head, tail) = self
            .order(sort.key)
            .map_or((&[][..], &[][..]), |order| order.rows.split_at(order.tail));
        let (forwards, backwards) = if sort.reverse { (&[][..], head) } else { (head, &[][..]) };
        forwards.iter().chain(backwards.iter().rev()).chain(tail).copied()
    }

    pub(super) fn order(&self, key: EntryKey) -> Option<&SortedRows> {
        let rank = |row: &Row, facet| self.facets().of(facet).rank(row.traits);
        Some(self.orders.0.get(key as usize)?.get_or_init(|| match key {
            EntryKey::Date => self.by_date(),
            EntryKey::Who => self.by_rank(|_, row| (rank(row, Facet::Who), 0)),
            EntryKey::Status if !self.has(Facet::Status) => {
                self.by_rank(|_, row| (rank(row, Facet::FileStatus), 0))
            }
            EntryKey::Status => {
                self.by_rank(|_, row| (rank(row, Facet::Status), rank(row, Facet::FileStatus)))
            }
            EntryKey::File => self.by_rank(|_, row| (row.file, 0)),
            EntryKey::Text => {
                let rank = self.haystack().text_ranks();
                self.by_rank(|id, _| (rank(id), 0))
            }
            EntryKey::Document => {
                SortedRows { rows: (0..self.len() as RowId).collect(), tail: self.len() }
            }
        }))
    }

    fn by_date(&self) -> SortedRows {
        // Newest first. Equal ones are in the order of their files, and there as their list says.
        let placed = self.rows.iter().zip(0..).filter(|(row, _)| row.is_placed);
        let key =
            |row: &Row| (Reverse((row.anchor(), row.time)), row.file, Reverse(row.place_in_list()));
        let mut keyed: Vec<(_, RowId)> = placed.map(|(row, id)| (key(row), id)).collect();
        keyed.par_sort_unstable();
        let unplaced =
            self.rows.iter().zip(0..).filter(|(row, _)| !row.is_placed).map(|(_, id)| id);
        SortedRows {
            tail: keyed.len(),
            rows: keyed.into_iter().map(|(_, id)| id).chain(unplaced).collect(),
        }
    }

    /// By two ranks, where a first one of `u32::MAX` is no value, and then by date.
    fn by_rank(&self, rank: impl Fn(RowId, &Row) -> (u32, u32)) -> SortedRows {
        let by_date = self.order(EntryKey::Date).map_or(&[][..], |order| &order.rows);
        let ranked = |(&id, at): (&RowId, u32)| Some((rank(id, self.row(id)?), at));
        let mut keyed = Vec::with_capacity(by_date.len());
        keyed.extend(by_date.iter().zip(0..).filter_map(ranked));
        keyed.sort_unstable();
        SortedRows {
            tail: keyed.partition_point(|((rank, _), _)| *rank < u32::MAX),
            rows: keyed.iter().filter_map(|&(_, at)| by_date.get(at as usize).copied()).collect(),
        }
    }
}
