//! Settling a file that git left in conflict, from the three versions in its index, and bringing
//! back work that an earlier merge or an old copy wiped out.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::HashMap;

use super::refusal::Refusal;
use super::remedies::Splicer;
use super::source;
use crate::config::Order;
use crate::corpus::history_in;
use crate::diff::{Diff, Merge, Side};
use crate::files::Context;
use crate::history::{Entry, File, LostEdit, Move, Remedy};
use crate::rules::{direction_of_lists, must_precede, pair_entries};
use crate::xml;

/// By the path of each file in conflict: its bytes once it is settled, or why it is not.
pub type Settlements = HashMap<PathBuf, Result<Arc<[u8]>, Refusal>>;

/// Which side wins where the two truly clash.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Preference {
    #[default]
    Neither,
    Always(Side),
    /// One for each clash of the one file, in their order.
    Each(Vec<Side>),
}

/// The versions of a file in conflict.
pub struct ThreeVersions {
    pub base: Vec<u8>,
    pub ours: Vec<u8>,
    pub theirs: Vec<u8>,
}

impl Preference {
    fn side_for(&self, clash: usize, of_all: usize) -> Option<Side> {
        match self {
            Self::Neither => None,
            &Self::Always(side) => Some(side),
            Self::Each(sides) => sides.get(clash).copied().filter(|_| sides.len() == of_all),
        }
    }

    pub fn decides(&self, merge: &Merge) -> bool {
        merge.clashes.is_empty() || self.side_for(0, merge.clashes.len()).is_some()
    }
}

impl ThreeVersions {
    pub fn merge(&self) -> Result<Merge, Refusal> {
        let named =
            [(&self.ours, "our"), (&self.theirs, "their"), (&self.base, "the common older")];
        for (bytes, whose) in named {
            if let Some(fault) = xml::first_fault(&xml::decode(bytes).text) {
                return Err(Refusal::MalformedSide { whose, message: fault.message });
            }
        }
        Merge::of(&self.base, &self.ours, &self.theirs).ok_or(Refusal::NotAsMeant)
    }

    /// The settled file. `preference` must decide all the clashes of `merge`.
    pub fn settle(
        &self,
        merge: &Merge,
        preference: &Preference,
        path: &Path,
        context: &Context,
    ) -> Result<Arc<[u8]>, Refusal> {
        let side_for =
            |clash| preference.side_for(clash, merge.clashes.len()).unwrap_or(Side::Ours);
        let merged = merge.decided(side_for).ok_or(Refusal::NotAsMeant)?;
        with_entries_in_order([&self.base, &self.ours, &self.theirs], merged, path, context)
    }
}

/// `bytes` with the lost `edits` made again.
pub fn bring_back<'a>(
    edits: impl Iterator<Item = &'a LostEdit>,
    mut bytes: Arc<[u8]>,
    path: &Path,
    context: &Context,
) -> Result<Arc<[u8]>, Refusal> {
    for LostEdit { versions: [old, new], changes, .. } in edits {
        let carried = Diff::of_texts([old, new]).carry_over(changes.iter().copied(), &bytes);
        if !carried.clashes.is_empty() {
            return Err(Refusal::BuildsOnLostWork);
        }
        let versions = [old.as_bytes(), &bytes, new.as_bytes()];
        bytes = with_entries_in_order(versions, carried.bytes, path, context)?;
    }
    Ok(bytes)
}

/// `merged` is made of a base, our version and theirs.
fn with_entries_in_order(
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
