//! Lists that are out of order.

mod fewest;

use std::cmp::Ordering;

use super::checker::{Checker, Problem, lists};
use super::{Explanation, Given};
use crate::config::Order;
use crate::dates::Span;
use crate::history::{Container, Entry, File, Rule, Severity};

pub const ORDER: Explanation = Explanation {
    default: Some(Severity::Warning),
    finds: "The fewest entries that must move for their list to be in order",
    detail: "Each list is judged by itself, unless it has ordered=\"false\". Dates that overlap \
             are never out of order, and faulty dates are left out. A list may run either way \
             unless teilog.toml sets order; a list of stages always may.",
    wrong: "<change when=\"2021\">Proofread</change>\n<change when=\"2020\">Encoded</change>\n\
            <change when=\"2019\">Transcribed</change>\n<change when=\"2022\">Released</change>",
    right: "<change when=\"2022\">Released</change>\n<change when=\"2021\">Proofread</change>\n\
            <change when=\"2020\">Encoded</change>\n<change when=\"2019\">Transcribed</change>",
    given: Given::Nothing,
};

pub const OLDEST_FIRST: Explanation = Explanation {
    default: Some(Severity::Note),
    finds: "A list that runs oldest first",
    detail: "TEI recommends newest first. A project that prefers the other way says so with \
             order = \"oldest-first\". Stages are not checked.",
    wrong: "<change when=\"2019\">Transcribed</change>\n<change when=\"2021\">Proofread</change>",
    right: "<change when=\"2021\">Proofread</change>\n<change when=\"2019\">Transcribed</change>",
    given: Given::Nothing,
};

/// The entries of one list that have a say in its order.
struct List<'a> {
    container: &'a Container,
    entries: Vec<(usize, &'a Entry, &'a Span)>,
    /// The first and last instant of each.
    bounds: Vec<(i64, i64)>,
}

impl<'a> List<'a> {
    fn all(file: &'a File) -> impl Iterator<Item = Self> {
        let ordered = file
            .containers
            .iter()
            .zip(lists(file))
            .filter(|(container, list)| container.is_ordered() && list.len() > 1);
        ordered.map(move |(container, list)| {
            let sound =
                |(index, entry): (usize, &'a Entry)| Some((index, entry, entry.sound_span()?));
            let entries: Vec<_> = list.into_iter().filter_map(sound).collect();
            let mixed_zones = Span::mix_zones(entries.iter().map(|&(_, _, span)| span));
            let bounds = entries.iter().map(|(_, _, span)| span.bounds(mixed_zones)).collect();
            Self { container, entries, bounds }
        })
    }

    fn is_of_stages(&self) -> bool {
        self.entries.first().is_some_and(|(_, entry, _)| entry.is_stage())
    }

    /// The bounds on a scale along which a list in this order falls.
    fn falling(&self, order: Order) -> Vec<(i64, i64)> {
        let turn = |&(start, end): &(i64, i64)| (end.saturating_neg(), start.saturating_neg());
        if order == Order::OldestFirst {
            self.bounds.iter().map(turn).collect()
        } else {
            self.bounds.clone()
        }
    }

    /// The direction to judge by, and the positions that must move for it.
    fn judge(&self, wanted: Order) -> (Order, Vec<usize>) {
        let either = [Order::NewestFirst, Order::OldestFirst];
        let allowed =
            either.into_iter().filter(|&order| wanted == order || wanted == Order::Consistent);
        if let Some(kept) = allowed.clone().find(|&order| fewest::is_in_order(&self.falling(order)))
        {
            return (kept, Vec::new());
        }
        let judged = allowed.map(|order| (order, fewest::to_move(&self.falling(order))));
        judged.min_by_key(|(_, moves)| moves.len()).unwrap_or_default()
    }
}

/// The way that each list of a file runs, leaving out stages and lists that fit both ways equally.
pub fn direction_of_lists(file: &File) -> impl Iterator<Item = Order> {
    List::all(file).filter(|list| !list.is_of_stages()).filter_map(|list| {
        let moves = |order| list.judge(order).1.len();
        match moves(Order::NewestFirst).cmp(&moves(Order::OldestFirst)) {
            Ordering::Less => Some(Order::NewestFirst),
            Ordering::Greater => Some(Order::OldestFirst),
            Ordering::Equal => None,
        }
    })
}

pub(super) fn check(checker: &mut Checker<'_>) {
    for list in List::all(checker.file) {
        let wanted = if list.is_of_stages() { Order::Consistent } else { checker.config.order };
        let (order, moves) = list.judge(wanted);
        if order == Order::OldestFirst && wanted == Order::Consistent && !list.is_of_stages() {
            let message = "This list runs oldest first; TEI recommends newest first.".into();
            let help = "Reverse it, or set order = \"oldest-first\" in teilog.toml.".into();
            checker.report(
                None,
                Problem {
                    rule: Rule::OldestFirst,
                    place: list.container.place,
                    value: None,
                    message,
                    help,
                },
            );
        }
        if !moves.is_empty() {
            report_moves(checker, &list, order, &moves, wanted);
        }
    }
}

fn report_moves(
    checker: &mut Checker<'_>,
    list: &List<'_>,
    order: Order,
    moves: &[usize],
    wanted: Order,
) {
    let bounds = list.falling(order);
    let staying = list
        .entries
        .iter()
        .zip(&bounds)
        .enumerate()
        .filter(|(at, _)| moves.binary_search(at).is_err());
    // Each entry that stays, with the lowest end so far: a moved entry belongs above the first
    // of these that lies wholly below it.
    let floors: Vec<_> = staying
        .scan(i64::MAX, |floor, (_, ((_, entry, span), (_, end)))| {
            *floor = (*floor).min(*end);
            Some((*floor, entry.place.line, span))
        })
        .collect();
    let runs = if wanted == Order::Consistent { "otherwise runs" } else { "must run" };
    let direction = order.name().replace('-', " ");
    for (&(index, entry, span), (start, _)) in
        moves.iter().filter_map(|&at| list.entries.get(at).zip(bounds.get(at)))
    {
        let help = match floors.get(floors.partition_point(|(floor, ..)| floor >= start)) {
            Some((_, line, below)) => {
                format!("Move it above the entry of {below} on line {line}, or correct its date.")
            }
            None => "Move it to the end of the list, or correct its date.".to_owned(),
        };
        let message =
            format!("The entry of {span} is out of order in a list that {runs} {direction}.");
        checker.report(
            index,
            Problem { rule: Rule::Order, place: entry.place, value: None, message, help },
        );
    }
}
