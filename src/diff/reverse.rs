//! Taking changes back: carrying their opposites over to a later version.

use std::collections::BTreeSet;
use std::ops::Range;

use foldhash::HashMap;

use super::carry::Carried;
use super::matching::Matched;
use super::{Diff, ScriptStep, StepKind};
use crate::xml;

/// The opposite of a diff: it leads from the newer version to the older, and has the same matches.
pub struct Reversal {
    diff: Diff,
    /// Pairs of positions: a change of the original diff, and one of `diff` that shares a token with it.
    links: BTreeSet<(usize, usize)>,
}

/// What a step of either diff is about.
#[derive(PartialEq, Eq, Hash)]
enum Subject {
    InOlder(u32),
    InNewer(u32),
    /// The element that starts here in the newer version has moved.
    Move(u32),
}

impl Diff {
    pub fn reversal(&self) -> Reversal {
        let swapped = |kind| {
            self.steps.iter().filter(move |step| step.kind == kind).map(|step| (step.new, step.old))
        };
        let (kept, moved) = (swapped(StepKind::Kept), swapped(StepKind::MovedHere));
        let mut matched = Matched::from_pairs([&self.new, &self.old], kept, moved);
        matched.coarse = self.coarse.iter().map(|stretch| self.in_newer(stretch)).collect();
        let diff = Self::of_matched(matched);
        let forwards = |step: &ScriptStep| match step.kind {
            StepKind::Removed | StepKind::MovedAway => Subject::InOlder(step.old),
            StepKind::Added | StepKind::Kept => Subject::InNewer(step.new),
            StepKind::MovedHere => Subject::Move(step.new),
        };
        let backwards = |step: &ScriptStep| match step.kind {
            StepKind::Added | StepKind::MovedAway => Subject::InOlder(step.new),
            StepKind::Removed | StepKind::Kept => Subject::InNewer(step.old),
            StepKind::MovedHere => Subject::Move(step.old),
        };
        let changes: HashMap<Subject, u32> =
            self.steps.iter().filter_map(|step| Some((forwards(step), step.change?))).collect();
        let link = |step: &ScriptStep| {
            let opposite = step.change? as usize;
            Some((*changes.get(&backwards(step))? as usize, opposite))
        };
        Reversal { links: diff.steps.iter().filter_map(link).collect(), diff }
    }

    /// The tokens of the newer version that stand where these of the older do.
    fn in_newer(&self, older: &Range<usize>) -> Range<usize> {
        let steps = self.steps.iter().filter(|step| older.contains(&(step.old as usize)));
        let positions = steps.map(|step| step.new as usize);
        positions.clone().min().unwrap_or(0)..positions.max().map_or(0, |last| last + 1)
    }
}

impl Reversal {
    /// Takes the `chosen` changes of the first diff back in the version that has these `bytes`. The
    /// result names the changes by their positions in that diff too.
    pub fn take_back(&self, chosen: &BTreeSet<usize>, bytes: &[u8]) -> Carried {
        let opposites = self.links.iter().filter(|(change, _)| chosen.contains(change));
        let carried = self.diff.carry_over(opposites.map(|&(_, opposite)| opposite), bytes);
        let originals = |opposites: &BTreeSet<usize>| -> BTreeSet<usize> {
            let own = self.links.iter().filter(|(_, opposite)| opposites.contains(opposite));
            own.map(|&(change, _)| change).collect()
        };
        // A change that has no opposite cannot be taken back, and must not pass as done.
        let has_opposite =
            |&change: &usize| self.links.range((change, 0)..(change + 1, 0)).next().is_some();
        let mut clashes = originals(&carried.clashes);
        clashes.extend(chosen.iter().filter(|change| !has_opposite(change)));
        let made = &originals(&carried.made) - &clashes;
        // Nor can a change be gone already from the very version that has it.
        if made.is_empty() && xml::decode(bytes).text == self.diff.old.file_text() {
            clashes.extend(chosen);
        }
        Carried { made, clashes, bytes: carried.bytes }
    }
}
