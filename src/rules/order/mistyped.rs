//! Telling an entry that stands in the wrong place from one that has the wrong date. Sorting would
//! hide a wrong date among the others.

use super::list::List;
use crate::config::Order;
use crate::dates::{Day, Precision, Shape, Span};

/// An entry, by its position in the list, and the day on which it would fit there.
pub struct Mistyped {
    pub position: usize,
    pub meant: Day,
}

/// Whether the entries at `moves` are plainly in the wrong place. Among entries that are dated to
/// the day, that is so only if the list runs wholly the other way, or if they were added at its
/// older end. Anywhere else, a wrong date is as likely.
pub fn are_misplaced(list: &List<'_>, order: Order, moves: &[usize]) -> bool {
    let is_oldest_first = order == Order::OldestFirst;
    let opposite = if is_oldest_first { Order::NewestFirst } else { Order::OldestFirst };
    let older_end = if is_oldest_first {
        0..moves.len()
    } else {
        list.members.len() - moves.len()..list.members.len()
    };
    let is_at_older_end = moves.iter().all(|position| older_end.contains(position));
    let is_newer_than_two = |moved: &Span| {
        let staying = list.members.iter().enumerate().filter(|(at, _)| !older_end.contains(at));
        staying.filter(|(_, other)| other.span.anchor() < moved.anchor()).nth(1).is_some()
    };
    let moved = moves.iter().filter_map(|&position| list.members.get(position));
    let mut dated_to_the_day =
        moved.map(|member| member.span).filter(|span| one_day(span).is_some());
    list.is_in_order(opposite)
        || dated_to_the_day.all(|span| is_at_older_end && is_newer_than_two(span))
}

/// Longer lists are not searched, since each entry is compared with all the others.
const LONGEST_LIST: usize = 1000;

/// The entries that are out of order with some other, and would fit their place a year later.
/// `moves` are the positions that would otherwise move.
pub fn a_year_early(list: &List<'_>, order: Order, moves: &[usize], today: Day) -> Vec<Mistyped> {
    if list.members.len() > LONGEST_LIST || list.is_of_stages() {
        return Vec::new();
    }
    let mut oldest_first: Vec<(usize, Span)> =
        list.members.iter().map(|member| *member.span).enumerate().collect();
    if order != Order::OldestFirst {
        oldest_first.reverse();
    }
    let mut found = Vec::new();
    for (at, &(position, span)) in oldest_first.iter().enumerate() {
        let (older, newer) = oldest_first.split_at(at);
        let Some(meant) = one_day(&span).map(Day::a_year_later).filter(|&meant| meant <= today)
        else {
            continue;
        };
        let starts_after =
            |day: Day, other: &Span| other.earliest().is_some_and(|start| start > day);
        let is_too_early = older.iter().any(|(_, other)| starts_after(span.anchor(), other));
        // Entries that move anyway are not compared with, unless only one moves.
        let fits_older = !older.iter().any(|(other_position, other)| {
            starts_after(meant, other) && (moves.len() == 1 || !moves.contains(other_position))
        });
        let fits_newer = newer.iter().skip(1).all(|(_, other)| {
            other.latest().is_none_or(|end| end >= meant) || has_same_typo(&span, other)
        });
        if is_too_early && fits_older && fits_newer {
            found.push(Mistyped { position, meant });
        }
    }
    found
}

/// `None` unless the span is one day.
fn one_day(span: &Span) -> Option<Day> {
    let moment = span.start.filter(|_| span.shape == Shape::Point)?;
    (moment.precision == Precision::Day).then_some(moment.first)
}

/// People go on typing last year's number for some weeks.
fn has_same_typo(span: &Span, newer: &Span) -> bool {
    let (day, newer_day) = (span.anchor(), newer.anchor());
    one_day(newer).is_some()
        && day.year() == newer_day.year()
        && day <= newer_day
        && newer_day.month() <= 3
}
