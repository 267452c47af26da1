//! The changes that together rewrite one stretch of text.
//!
//! A word that is corrected and tagged at once is two changes: the old word goes, and an element
//! with the new word comes. Either may be chosen by itself. But if both are chosen and one clashes,
//! making only the other would leave a reading that nobody wrote.

use std::collections::BTreeSet;

use crate::diff::{Diff, Operation, ScriptStep, StepKind};

/// Each set holds the positions of the changes of one rewriting.
pub fn of(diff: &Diff) -> Vec<BTreeSet<usize>> {
    let is_boundary = |step: &ScriptStep| {
        let (version, token) = diff.token(step);
        version.is_boundary(token)
    };
    let ends_stretch = |step: &ScriptStep| match step.kind {
        StepKind::Kept => diff.token(step).1.is_text() || is_boundary(step),
        StepKind::MovedAway | StepKind::MovedHere => true,
        StepKind::Removed | StepKind::Added => false,
    };
    let mut rewritings = Vec::new();
    for stretch in diff.steps.split(ends_stretch).filter(|stretch| stretch.len() > 1) {
        let has_content = |kind| {
            stretch.iter().any(|step| step.kind == kind && change_of_content(diff, step).is_some())
        };
        let is_replaced = has_content(StepKind::Removed) && has_content(StepKind::Added);
        // Where content only came or only went, each paragraph stands by itself.
        for part in stretch.split(|step| !is_replaced && is_boundary(step)) {
            let changes = part.iter().filter_map(|step| change_of_content(diff, step));
            rewritings.push(BTreeSet::from_iter(changes));
        }
    }
    rewritings.retain(|changes| changes.len() > 1);
    rewritings
}

/// The position of the change of `step`, if that adds or removes words or whole elements outside
/// the history.
fn change_of_content(diff: &Diff, step: &ScriptStep) -> Option<usize> {
    let change = diff.changes.get(step.change? as usize)?;
    let is_of_content =
        matches!(change.operation, Operation::Reworded | Operation::Added | Operation::Removed);
    (is_of_content && !change.is_in_history).then_some(change.index)
}
