//! Steps of a diff as text with tracked changes.

use std::ops::Range;

use super::passage::{Mark, Passage};
use super::pen::Pen;
use crate::diff::{Diff, Difference, Operation, ScriptStep, StepKind, TokenKind};

pub struct Tracker<'a> {
    pub diff: &'a Diff,
    /// For each change, whether it is marked. Any other is shown as the new version has it.
    pub is_marked: &'a [bool],
    pub shows_tags: bool,
}

impl Tracker<'_> {
    pub fn marked_change(&self, step: &ScriptStep) -> Option<&Difference> {
        let number = step.change? as usize;
        self.diff.changes.get(number).filter(|_| self.is_marked.get(number) == Some(&true))
    }

    pub fn write(&self, indexes: Range<usize>, pen: &mut Pen) {
        // The steps of the end tags whose start tags were shown for their attributes.
        let mut awaited_ends = Vec::new();
        for (step, index) in
            self.diff.steps.get(indexes.clone()).unwrap_or_default().iter().zip(indexes)
        {
            // The space that the newer version has here is shown already, before what went.
            let takes_old_spacing = step.kind == StepKind::Kept
                && step.change.is_none()
                && pen.follows_spaced_removal();
            let (version, token) = if takes_old_spacing {
                (&*self.diff.old, self.diff.old.token(step.old as usize))
            } else {
                self.diff.token(step)
            };
            let change = self.marked_change(step);
            pen.passage.has_change |= change.is_some();
            match (step.kind, change) {
                (StepKind::MovedAway, _) => pen.pass_moved_away(),
                (StepKind::MovedHere, _) | (StepKind::Removed, None) => {}
                (StepKind::Kept, None) if token.is_text() && !takes_old_spacing => {
                    self.write_kept(index, step, pen)
                }
                (_, None) if token.is_text() || self.shows_tags => {
                    pen.write(version, token, Mark::Kept)
                }
                (_, None) if awaited_ends.pop_if(|end| *end == index).is_some() => {
                    pen.write(version, token, Mark::Kept)
                }
                (_, None) => pen.pass_hidden(version, token, Mark::Remark),
                (_, Some(change))
                    if change.operation == Operation::Commented && is_replacement(change) =>
                {
                    if index == change.steps.start {
                        pen.space(pen.is_spaced(version, token), Mark::Kept);
                        write_replaced(&change.old, &change.new, pen);
                    }
                }
                (StepKind::Removed, Some(_)) => self.write_removed(index, pen),
                (StepKind::Added, Some(_)) => self.write_added(index, pen),
                (StepKind::Kept, Some(change)) => {
                    if change.operation == Operation::AttributesChanged {
                        awaited_ends.push(change.steps.end - 1);
                    }
                    self.write_altered(step, change, pen);
                }
            }
        }
    }

    /// The first marked step of this `kind` in the run of differing steps that has the one at `index`.
    fn in_run(&self, index: usize, kind: StepKind) -> Option<&ScriptStep> {
        const LONGEST_RUN: usize = 400;
        let differs = |step: &&ScriptStep| matches!(step.kind, StepKind::Removed | StepKind::Added);
        let (before, after) = self.diff.steps.split_at(index);
        let start = index - before.iter().rev().take(LONGEST_RUN).take_while(differs).count();
        let end = index + after.iter().take(LONGEST_RUN).take_while(differs).count();
        self.diff
            .steps
            .get(start..end)?
            .iter()
            .find(|step| step.kind == kind && self.marked_change(step).is_some())
    }

    fn is_spaced(&self, step: &ScriptStep, pen: &Pen) -> bool {
        let (version, token) = self.diff.token(step);
        pen.is_spaced(version, token)
    }

    /// Before a replacement, a space that only the older version has is marked with what went.
    fn write_removed(&self, index: usize, pen: &mut Pen) {
        let Some(step) = self.diff.steps.get(index) else { return };
        let (version, token) = self.diff.token(step);
        if pen.passage.last_mark() != Some(Mark::Removed) {
            let is_spaced = self.is_spaced(step, pen);
            let is_new_spaced =
                self.in_run(index, StepKind::Added).map(|added| self.is_spaced(added, pen));
            pen.space(
                is_spaced,
                if is_new_spaced == Some(false) { Mark::Removed } else { Mark::Kept },
            );
            pen.owes_space = !is_spaced && is_new_spaced == Some(true);
        }
        pen.write(version, token, Mark::Removed);
    }

    /// What replaces something follows it directly, unless only the newer version has a space there.
    fn write_added(&self, index: usize, pen: &mut Pen) {
        let Some((version, token)) = self.diff.steps.get(index).map(|step| self.diff.token(step))
        else {
            return;
        };
        let owes_space = std::mem::take(&mut pen.owes_space);
        if pen.passage.last_mark() == Some(Mark::Removed) {
            pen.space(owes_space, Mark::Added);
            pen.write_unspaced(version, token, Mark::Added);
        } else {
            pen.write(version, token, Mark::Added);
        }
    }

    /// After a change, a space that only one version has is marked too.
    fn write_kept(&self, index: usize, step: &ScriptStep, pen: &mut Pen) {
        let Diff { old, new, .. } = self.diff;
        let (was, is) = (old.token(step.old as usize), new.token(step.new as usize));
        let follows_change = matches!(pen.passage.last_mark(), Some(Mark::Added | Mark::Removed));
        let has_removal = || index > 0 && self.in_run(index - 1, StepKind::Removed).is_some();
        match (pen.is_spaced(old, was), pen.is_spaced(new, is)) {
            (true, false) if follows_change && !is.is_spaced && has_removal() => {
                pen.space(true, Mark::Removed)
            }
            (false, true) if pen.passage.last_mark() == Some(Mark::Added) && has_removal() => {
                pen.space(true, Mark::Added)
            }
            _ => {}
        }
        pen.write(new, is, Mark::Kept);
    }

    /// A token that both versions have, but not in the same way.
    fn write_altered(&self, step: &ScriptStep, change: &Difference, pen: &mut Pen) {
        let (version, token) = self.diff.token(step);
        match change.operation {
            Operation::Respaced => {
                pen.write_sign("␣", if token.is_spaced { Mark::Added } else { Mark::Removed });
                pen.write(version, token, Mark::Kept);
            }
            Operation::AttributesChanged if token.kind == TokenKind::Start => {
                let [old, new] = change.attribute_texts();
                pen.space(pen.is_spaced(version, token), Mark::Kept);
                pen.passage.push(&format!("<{} ", change.element), Mark::Kept, true);
                pen.passage.push(&old, Mark::Removed, true);
                pen.passage.push(&new, Mark::Added, true);
                pen.write_markup(
                    if version.markup(token).ends_with("/>") { "/>" } else { ">" },
                    Mark::Kept,
                );
            }
            _ => {
                pen.space(pen.is_spaced(version, token), Mark::Kept);
                pen.write_unspaced(
                    &self.diff.old,
                    self.diff.old.token(step.old as usize),
                    Mark::Removed,
                );
                pen.write_markup(&version.markup(token), Mark::Added);
            }
        }
    }
}

fn is_replacement(change: &Difference) -> bool {
    !change.old.is_empty() && !change.new.is_empty()
}

/// Two comments, of which only the words that differ are marked.
fn write_replaced(old: &str, new: &str, pen: &mut Pen) {
    const AROUND: usize = 6;
    let [old, new] = [old, new].map(|comment| comment.split_inclusive(' ').collect::<Vec<_>>());
    let start = old.iter().zip(&new).take_while(|(old, new)| old == new).count();
    let ((before, old), new) = (old.split_at(start), new.split_at(start).1);
    let end = old.iter().rev().zip(new.iter().rev()).take_while(|(old, new)| old == new).count();
    let ((old, after), new) = (old.split_at(old.len() - end), new.split_at(new.len() - end).0);
    let passage: &mut Passage = &mut pen.passage;
    let (hidden_before, before) = before.split_at(start.saturating_sub(AROUND));
    let (after, hidden_after) = after.split_at(end.min(AROUND));
    passage.push(if hidden_before.is_empty() { "" } else { "<!-- … " }, Mark::Kept, true);
    for (words, mark) in
        [(before, Mark::Kept), (old, Mark::Removed), (new, Mark::Added), (after, Mark::Kept)]
    {
        passage.push(&words.concat(), mark, true);
    }
    passage.push(if hidden_after.is_empty() { "" } else { "… -->" }, Mark::Kept, true);
    pen.note_markup();
}
