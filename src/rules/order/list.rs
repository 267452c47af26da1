//! The dated entries of one list, and how to put them in order.

use std::cmp::{Ordering, Reverse};

use super::fewest;
use crate::config::Order;
use crate::dates::Span;
use crate::history::{Container, Entry, File, Move, Remedy};
use crate::rules::checker::{lists, sections};
use crate::rules::dates::span_once_mended;
use crate::rules::placeholders::is_placeholder;

/// The dated entries of one list.
pub struct List<'a> {
    pub members: Vec<Member<'a>>,
    /// The first and last instant of each member.
    bounds: Vec<(i64, i64)>,
}

pub struct Member<'a> {
    /// The entry's index in its file.
    pub index: usize,
    pub entry: &'a Entry,
    pub span: &'a Span,
}

/// A member is to go just past another one. Both are positions in the list as it stands.
pub struct Relocation {
    pub moved: usize,
    pub beside: usize,
}

impl<'a> List<'a> {
    /// The entries that can be out of order: those with a sound date, but for placeholders.
    pub fn of(entries: &[(usize, &'a Entry)]) -> Self {
        Self::dated_by(entries, Entry::sound_span)
    }

    /// The entries that say which way the list runs. A date that has a sure fix counts too.
    pub fn for_direction(entries: &[(usize, &'a Entry)]) -> Self {
        Self::dated_by(entries, span_once_mended)
    }

    fn dated_by(entries: &[(usize, &'a Entry)], span_of: fn(&Entry) -> Option<&Span>) -> Self {
        let mut members = Vec::with_capacity(entries.len());
        for &(index, entry) in entries.iter().filter(|(_, entry)| !is_placeholder(entry)) {
            members.extend(span_of(entry).map(|span| Member { index, entry, span }));
        }
        let mixed_zones = Span::mix_zones(members.iter().map(|member| member.span));
        let bounds = members.iter().map(|member| member.span.bounds(mixed_zones)).collect();
        Self { members, bounds }
    }

    pub fn is_of_stages(&self) -> bool {
        self.members.first().is_some_and(|member| member.entry.is_stage())
    }

    /// The bounds, negated for oldest first, so that they fall if the list is in `order`.
    fn falling(&self, order: Order) -> Vec<(i64, i64)> {
        let turn = |&(start, end): &(i64, i64)| (end.saturating_neg(), start.saturating_neg());
        if order == Order::OldestFirst {
            self.bounds.iter().map(turn).collect()
        } else {
            self.bounds.clone()
        }
    }

    pub fn is_in_order(&self, order: Order) -> bool {
        fewest::is_in_order(&self.falling(order))
    }

    /// The fewest positions that must move for it to run in `order`.
    pub fn to_move(&self, order: Order) -> Vec<usize> {
        let spans = self.falling(order);
        if fewest::is_in_order(&spans) { Vec::new() } else { fewest::to_move(&spans) }
    }

    /// The way that it runs with fewer moves; `None` if it could run either way.
    pub fn direction(&self) -> Option<Order> {
        let comparison = match [Order::NewestFirst, Order::OldestFirst].map(|o| self.is_in_order(o))
        {
            [false, false] => {
                self.to_move(Order::NewestFirst).len().cmp(&self.to_move(Order::OldestFirst).len())
            }
            [fits_newest_first, fits_oldest_first] => fits_oldest_first.cmp(&fits_newest_first),
        };
        match comparison {
            Ordering::Less => Some(Order::NewestFirst),
            Ordering::Greater => Some(Order::OldestFirst),
            Ordering::Equal => None,
        }
    }

    /// Moves each of the members at `moves` in turn to the nearest place where it is in order.
    /// Returns those steps, and the old positions of all members in their new order.
    pub fn steps(&self, order: Order, moves: &[usize]) -> (Vec<Relocation>, Vec<usize>) {
        let bounds = self.falling(order);
        let of = |at: usize| bounds.get(at).copied().unwrap_or_default();
        let mut settled: Vec<_> = (0..bounds.len()).filter(|at| !moves.contains(at)).collect();
        let mut steps = Vec::new();
        for &moved in moves {
            let (start, end) = of(moved);
            let highest =
                settled.iter().rposition(|&other| of(other).0 > end).map_or(0, |at| at + 1);
            let must_follow = |&other: &usize| of(other).1 < start || other > moved;
            let further = settled.iter().skip(highest).position(must_follow);
            let to = further.map_or(settled.len(), |further| highest + further);
            let passed_going_up = settled.get(to).filter(|&&below| below < moved);
            let beside = passed_going_up.or_else(|| settled.get(to.checked_sub(1)?));
            steps.extend(beside.map(|&beside| Relocation { moved, beside }));
            settled.insert(to, moved);
        }
        (steps, settled)
    }

    /// The positions in order, with ties as they stand.
    pub fn sorted(&self, order: Order) -> Vec<usize> {
        let mut keyed: Vec<_> =
            self.falling(order).into_iter().map(|(start, _)| Reverse(start)).zip(0..).collect();
        keyed.sort_unstable();
        keyed.into_iter().map(|(_, at)| at).collect()
    }

    pub fn remedy(&self, arrangement: &[usize]) -> Remedy {
        let pairs = arrangement.iter().filter_map(|&at| self.members.get(at)).zip(&self.members);
        let moves = pairs.map(|(new, old)| Move { from: new.entry.place, to: old.entry.place });
        Remedy::Arrange(moves.filter(|each| each.from != each.to).collect())
    }
}

/// The way that each list of a file runs, leaving out stages and lists that fit both ways equally.
pub fn direction_of_lists(file: &File) -> impl Iterator<Item = Order> {
    let parts = ordered_lists(file)
        .flat_map(|(_, list)| sections(&list).map(List::for_direction).collect::<Vec<_>>());
    parts.filter(|part| !part.is_of_stages()).filter_map(|part| part.direction())
}

/// The way that these entries run, unless they fit both ways equally.
pub fn direction_of(entries: &[(usize, &Entry)]) -> Option<Order> {
    List::for_direction(entries).direction()
}

pub fn ordered_lists(file: &File) -> impl Iterator<Item = (&Container, Vec<(usize, &Entry)>)> {
    let all = file.containers.iter().zip(lists(file));
    all.filter(|(container, list)| container.is_ordered() && list.len() > 1)
}
