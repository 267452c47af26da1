//! Which commit added an entry.

use super::error::PastError;
use super::examine::examine;
use super::file_log::Touch;
use super::store::VersionStore;
use crate::files::{Context, Progress};
use crate::history::File;
use crate::rules::{Likeness, pair_entries};

/// For each entry of `file`, the touch that added it, as far as those have been examined. Of two
/// that added the same entry, it is the older: the other only put back what had been lost.
pub fn adders<'a>(file: &File, touches: &'a [Touch]) -> Vec<Option<(&'a Touch, Likeness)>> {
    let (mut all_added, mut added_by) = (File::default(), Vec::new());
    for touch in touches.iter().rev() {
        for entry in touch.examined().iter().flat_map(|examination| &examination.added) {
            all_added.entries.push(entry.clone());
            added_by.push(touch);
        }
    }
    if added_by.is_empty() {
        return vec![None; file.entries.len()];
    }
    let adder = |(number, likeness): (usize, Likeness)| Some((*added_by.get(number)?, likeness));
    pair_entries(&all_added, file).into_iter().map(|pair| adder(pair?)).collect()
}

/// `touches` in the order of how likely they are to have added the entry with this `number`: those
/// nearest to its date first.
pub fn likely_adders<'a>(file: &File, number: usize, touches: &'a [Touch]) -> Vec<&'a Touch> {
    let day = file.entries.get(number).and_then(|entry| entry.date.span()?.anchor().to_date());
    let distance = |touch: &&Touch| {
        let dates = touch.commit.date.first.to_date().zip(day);
        let days = dates.map(|(committed, dated)| (committed - dated).num_days());
        // An entry is seldom committed before its date.
        (touch.commit.is_merge, days.map(|days| if days < 0 { -8 * days } else { days }))
    };
    let mut candidates: Vec<_> = touches.iter().rev().collect();
    candidates.sort_by_key(distance);
    candidates
}

/// The touch that added the entry with this `number`. No more are examined than it takes to find it.
pub fn adder_of<'a>(
    file: &File,
    number: usize,
    touches: &'a [Touch],
    store: &VersionStore,
    context: &Context,
    progress: &Progress,
) -> Result<Option<&'a Touch>, PastError> {
    const ENOUGH_TO_SETTLE: usize = 16;
    let (candidates, mut opened) = (likely_adders(file, number, touches), 0);
    loop {
        let adder = adders(file, touches).get(number).copied().flatten();
        let is_settled = adder
            .is_some_and(|(_, likeness)| likeness == Likeness::Same || opened >= ENOUGH_TO_SETTLE);
        if is_settled || opened >= candidates.len() {
            let cut_off = touches.iter().find(|touch| touch.commit.is_cut_off);
            return Ok(adder.map(|(touch, _)| touch).or(cut_off));
        }
        let more = (2 * opened).max(4);
        let next = candidates.iter().skip(opened).take(more).map(|&touch| (&*file.path, touch));
        examine(next, store, context, progress)?;
        opened += more;
    }
}
