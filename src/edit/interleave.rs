//! Putting the entries that two sides of a merge added into one order.

use std::collections::VecDeque;
use std::path::Path;
use std::sync::Arc;

use super::refusal::Refusal;
use super::remedies::Splicer;
use super::source;
use crate::config::Order;
use crate::corpus::history_in;
use crate::diff::Side;
use crate::files::Context;
use crate::history::{Entry, File, Move, Remedy};
use crate::rules::{direction_of_lists, must_precede, pair_entries};
use crate::xml;

/// `merged` with the new entries of both sides in the order of their list. It was made of a base,
/// our version and theirs.
pub fn with_entries_in_order(
    [base, ours, theirs]: [&[u8]; 3],
    merged: Vec<u8>,
    path: &Path,
    context: &Context,
) -> Result<Arc<[u8]>, Refusal> {
    let [base, ours, theirs, result] = [base, ours, theirs, &merged]
        .map(|bytes| history_in(&xml::decode(bytes).text, path, context));
    let own_order = [&ours, &theirs].into_iter().flat_map(direction_of_lists).next();
    let moves = interleaved(&base, &ours, &result, own_order.unwrap_or(context.config.order));
    if moves.is_empty() {
        return Ok(merged.into());
    }
    source::edited(&merged, |text| Splicer::new(&result, text).splices(&Remedy::Arrange(moves)))
}

/// Where both sides added entries at one place, theirs stand after ours in `result`. These moves
/// put them among ours by their dates. The entries of one side keep their order.
fn interleaved(base: &File, ours: &File, result: &File, order: Order) -> Vec<Move> {
    let pairs = pair_entries(base, result).into_iter().zip(pair_entries(ours, result));
    let side = |(in_base, in_ours): (Option<_>, Option<_>)| {
        in_base.is_none().then_some(if in_ours.is_some() { Side::Ours } else { Side::Theirs })
    };
    let entries: Vec<(&Entry, Option<Side>)> =
        result.entries.iter().zip(pairs.map(side)).filter(|(entry, _)| entry.depth == 0).collect();
    let mut moves = Vec::new();
    for run in entries.chunk_by(|(one, first), (next, second)| {
        first.is_some() && second.is_some() && one.container == next.container
    }) {
        let of = |wanted| run.iter().filter(move |(_, side)| *side == Some(wanted)).map(|it| it.0);
        let [mut our_own, mut their_own] =
            [Side::Ours, Side::Theirs].map(of).map(VecDeque::from_iter);
        for (slot, _) in run.iter().filter(|(_, side)| side.is_some()) {
            let is_next = |their: &mut &Entry| {
                our_own.front().is_none_or(|our| must_precede(their, our, order))
            };
            let next = their_own.pop_front_if(is_next).or_else(|| our_own.pop_front());
            let moved = next.filter(|entry| entry.place != slot.place);
            moves.extend(moved.map(|entry| Move { from: entry.place, to: slot.place }));
        }
    }
    moves
}
