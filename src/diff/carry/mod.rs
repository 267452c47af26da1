//! Carrying changes that were made between the versions A and B over to a third version, C.
//!
//! `splices` says what each change does to the tokens of A, and `needs` which changes it cannot do
//! without. `fates` finds those tokens in C, and `placing` decides for each splice where it goes
//! there, or that it clashes. `rewritings` says which other changes such a clash holds back.
//! `layout` puts the tokens of the result in a row with the white space between them, and `render`
//! writes that into C's bytes.
//!
//! Nothing is taken on trust: `verify` reads the result again and holds it against that row. Changes
//! whose result fails count as clashes, so what comes out is right or is not made.

mod fates;
mod layout;
mod needs;
mod placing;
mod render;
mod rewritings;
mod splices;
mod tags;
#[cfg(test)]
mod tests;
mod verify;

use std::collections::BTreeSet;
use std::sync::Arc;

use self::fates::Fates;
use self::layout::Layout;
use self::needs::Needs;
use self::placing::{Edit, Placer};
use super::Diff;
use super::version::Version;
use crate::xml::Original;

pub struct Carried {
    /// C with the changes made. Every other byte is as it was.
    pub bytes: Vec<u8>,
    /// The positions in the diff of the changes that were not made, since they clash with C's own,
    /// or need one that does, or are in doubt.
    pub clashes: BTreeSet<usize>,
    /// Those that were made, chosen or needed. One that C had already is in neither.
    pub made: BTreeSet<usize>,
}

impl Diff {
    /// Makes the `chosen` changes, given by their positions, and those that they need in the version
    /// that has these `bytes`. A change that it has already is not made again.
    pub fn carry_over(&self, chosen: impl IntoIterator<Item = usize>, bytes: &[u8]) -> Carried {
        let splices = splices::of(self);
        let mut needs = Needs::of(self, &splices);
        let wanted =
            needs.with_all_needed(chosen.into_iter().filter(|&change| change < self.changes.len()));
        for rewriting in rewritings::of(self) {
            needs.tie(rewriting.intersection(&wanted).copied());
        }
        let refused = |clashes| Carried { bytes: bytes.to_vec(), clashes, made: BTreeSet::new() };
        let Some(original) = Original::new(bytes).filter(|_| !wanted.is_empty()) else {
            return refused(wanted);
        };
        let third = Arc::new(Version::read(&original.text));
        if ![&self.old, &self.new, &third].iter().all(|version| version.is_sound()) {
            return refused(wanted);
        }
        let fates = Fates::of(&self.old, third);
        let mut placer = Placer::new(self, &fates);
        let (mut edits, mut clashes) = (Vec::new(), BTreeSet::new());
        for (change, splice) in splices.iter().filter(|(change, _)| wanted.contains(change)) {
            match placer.place(*change, splice) {
                Ok(edit) => edits.extend(edit.map(|edit| (*change, edit))),
                Err(placing::Clash) => _ = clashes.insert(*change),
            }
        }
        let clashes = needs.with_all_needing(clashes);
        let candidates = Vec::from_iter(wanted.difference(&clashes).copied());
        let mut trial = Trial {
            diff: self,
            fates: &fates,
            original: &original,
            edits,
            needs: &needs,
            made: BTreeSet::new(),
            bytes: bytes.to_vec(),
        };
        trial.make_what_holds(&candidates);
        let with_edits = trial.edits.iter().map(|&(change, _)| change);
        let made = with_edits
            .filter(|change| trial.made.contains(change) && trial.bytes != bytes)
            .collect();
        Carried { clashes: &wanted - &trial.made, made, bytes: trial.bytes }
    }

    /// For each change, its own position and those of the changes that it needs or shares a
    /// rewriting with.
    pub(super) fn needs_of_each(&self) -> impl Iterator<Item = BTreeSet<usize>> {
        let mut needs = Needs::of(self, &splices::of(self));
        for rewriting in rewritings::of(self) {
            needs.tie(rewriting);
        }
        (0..self.changes.len()).map(move |change| needs.with_all_needed([change]))
    }
}

/// Makes as many changes as give a sound result.
struct Trial<'a> {
    diff: &'a Diff,
    fates: &'a Fates,
    original: &'a Original<'a>,
    /// Each with its change.
    edits: Vec<(usize, Edit)>,
    needs: &'a Needs,
    made: BTreeSet<usize>,
    /// C with the changes that are `made`.
    bytes: Vec<u8>,
}

impl Trial<'_> {
    /// Mostly all hold together. If not, each half is tried, and so on.
    fn make_what_holds(&mut self, changes: &[usize]) {
        let with_these = self.needs.with_all_needed(self.made.iter().chain(changes).copied());
        if with_these.len() == self.made.len() {
            return;
        }
        match self.result_of(&with_these) {
            Some(bytes) => (self.made, self.bytes) = (with_these, bytes),
            None if changes.len() == 1 => {}
            None => {
                let (first, second) = changes.split_at(changes.len() / 2);
                self.make_what_holds(first);
                self.make_what_holds(second);
            }
        }
    }

    fn result_of(&self, changes: &BTreeSet<usize>) -> Option<Vec<u8>> {
        let edits =
            self.edits.iter().filter(|(change, _)| changes.contains(change)).map(|(_, edit)| edit);
        let mut layout = Layout::of(self.diff, self.fates, edits)?;
        // Whether a space counts depends on the text around it, so it shows only in the result.
        for _ in 0..2 {
            let bytes = render::write(&layout, self.original)?;
            let wrongly_spaced = verify::check(&layout, &bytes)?;
            if wrongly_spaced.is_empty() {
                return Some(bytes);
            }
            for position in wrongly_spaced {
                layout.correct_spacing(position);
            }
        }
        None
    }
}
