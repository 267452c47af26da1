//! Which of some old changes a file still lacks, and could take just as they were made.

use std::collections::BTreeSet;

use super::wiped::{is_edit, without_passages_of};
use crate::diff::{Diff, Difference, Operation, Phrase};
use crate::xml;

/// Those of the `changes` of `diff` whose passages have not been rewritten in `today`.
pub fn still_lacking(diff: &Diff, changes: &BTreeSet<usize>, today: &[u8]) -> BTreeSet<usize> {
    let carried = diff.carry_over(changes.iter().copied(), today);
    if carried.made.is_empty() {
        return carried.made;
    }
    let trial = Diff::of_bytes(today, &carried.bytes);
    without_passages_of(diff, &carried.made, |change| {
        is_edit(change)
            && (is_made_anew(diff, change, today) || !fits_as_it_did(diff, change, &trial))
    })
}

/// Whether the words that a change put in have been written again since, at another place.
fn is_made_anew(diff: &Diff, change: &Difference, today: &[u8]) -> bool {
    if !change.old.is_empty() || change.is_about_tags() {
        return false;
    }
    let words = diff.new.plain_text(diff.added_by(change));
    Phrase::new(&words).filter(|_| words.contains(' ')).is_some_and(|phrase| {
        phrase.count_in(&xml::decode(today).text) >= phrase.count_in(diff.new.file_text())
    })
}

/// `trial` is what the changes do to the file of today. A change that removes something finds its
/// place by that. But new words must have their old neighbours, and an attribute its old element.
fn fits_as_it_did(diff: &Diff, change: &Difference, trial: &Diff) -> bool {
    let mut made = trial.changes.iter().filter(|it| it.operation == change.operation);
    match change.operation {
        Operation::AttributesChanged => made.any(|it| it.element == change.element),
        Operation::Reworded if change.old.is_empty() => {
            made.any(|it| neighbours(trial, it) == neighbours(diff, change))
        }
        _ => true,
    }
}

/// The word or tag before what a change put in, and the one after that.
fn neighbours<'a>(diff: &'a Diff, change: &Difference) -> [&'a str; 2] {
    let after = change.position + diff.added_by(change).count();
    [change.position.saturating_sub(1), after].map(|at| diff.new.spelling(diff.new.token_near(at)))
}
