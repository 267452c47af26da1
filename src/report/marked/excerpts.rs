//! A diff as passages: each change with a few words around it, or else the whole text.

use std::ops::Range;
use std::sync::Arc;

use super::folding::fold;
use super::passage::Passage;
use super::pen::Pen;
use super::remarks::{SHORT_ELEMENT, is_long_without_words, remark};
use super::tracked::Tracker;
use crate::diff::{Diff, Difference, DifferenceKind, Operation, Version};

const WORDS_AROUND: usize = 6;

/// How much is shown of a long element without words.
const FIRST_TAGS: usize = 4;

/// Changes that lie close together share a passage, until that has this many steps.
const LONG_PASSAGE: usize = 90;

#[derive(Clone, Copy, Default)]
pub struct Display<'a> {
    /// Only changes of these kinds are shown, and each by itself. Without any, all are shown, and
    /// like changes are folded.
    pub kinds: &'a [DifferenceKind],
    /// The tags that did not change are shown too.
    pub shows_tags: bool,
}

impl Display<'_> {
    pub fn shows(&self, change: &Difference) -> bool {
        self.kinds.is_empty() || self.kinds.contains(&change.kind())
    }
}

/// Changes to the text come first, and those to the history last.
pub fn excerpts(diff: &Diff, display: Display<'_>) -> Vec<Passage> {
    let mut is_marked: Vec<bool> =
        diff.changes.iter().map(|change| display.shows(change)).collect();
    let folded = if display.kinds.is_empty() { fold(diff, &mut is_marked) } else { Vec::new() };
    let tracker = Tracker { diff, is_marked: &is_marked, shows_tags: display.shows_tags };
    let (of_history, of_text): (Vec<_>, Vec<_>) = windows(&tracker, display.kinds.is_empty())
        .into_iter()
        .partition(|window| window.first.is_in_history);
    let write = |window: Window<'_>| window.write(&tracker);
    of_text.into_iter().map(write).chain(folded).chain(of_history.into_iter().map(write)).collect()
}

/// The steps that one passage shows.
struct Window<'a> {
    first: &'a Difference,
    steps: Range<usize>,
    remarks: Vec<String>,
}

/// If `abridges`, a long element without words is cut short.
fn windows<'a>(tracker: &Tracker<'a>, abridges: bool) -> Vec<Window<'a>> {
    let diff = tracker.diff;
    let mut windows: Vec<Window<'a>> = Vec::new();
    for (change, _) in
        diff.changes.iter().zip(tracker.is_marked).filter(|&(_, &is_marked)| is_marked)
    {
        let is_abridged = abridges && is_long_without_words(diff, change);
        let length = if is_abridged { FIRST_TAGS } else { shown_steps(change) };
        let own = change.steps.start..change.steps.start + length;
        let start = diff.reach(own.start, WORDS_AROUND, false);
        let end = if is_abridged { own.end } else { diff.reach(own.end, WORDS_AROUND, true) };
        let remarks = Vec::from_iter(remark(diff, change));
        let mut window = Window { first: change, steps: start..end, remarks };
        if let Some(last) = windows.last_mut() {
            if last.take_in(&window, &own) {
                continue;
            }
            // No step is shown twice.
            last.steps.end = last.steps.end.min(own.start);
            window.steps.start = start.max(last.steps.end);
        }
        windows.push(window);
    }
    windows
}

/// How many steps of a change are shown. Of a long element that was tagged, altered or moved, that
/// is only the start.
fn shown_steps(change: &Difference) -> usize {
    let all = change.steps.len();
    match change.operation {
        Operation::Reworded
        | Operation::Respaced
        | Operation::Added
        | Operation::Removed
        | Operation::Commented => all,
        _ if all <= SHORT_ELEMENT => all,
        Operation::Moved => SHORT_ELEMENT / 2,
        _ => 1,
    }
}

impl Window<'_> {
    /// Takes in the `next` window if they overlap and there is room, or if the `own` steps of its
    /// change are shown here anyway. Says whether it did.
    fn take_in(&mut self, next: &Self, own: &Range<usize>) -> bool {
        let has_room = self.steps.len() < LONG_PASSAGE;
        if has_room && next.steps.start < self.steps.end {
            self.steps.end = self.steps.end.max(next.steps.end);
        } else if own.end > self.steps.end {
            return false;
        }
        for remark in &next.remarks {
            if !self.remarks.contains(remark) {
                self.remarks.push(remark.clone());
            }
        }
        true
    }

    fn write(self, tracker: &Tracker<'_>) -> Passage {
        let diff = tracker.diff;
        let mut pen = Pen::default();
        let is_text_at = |index: Option<usize>| {
            index
                .and_then(|index| diff.steps.get(index))
                .is_some_and(|step| diff.token(step).1.is_text())
        };
        if is_text_at(self.steps.start.checked_sub(1)) {
            let first = diff.steps.get(self.steps.start).map(|step| diff.token(step).1);
            pen.remark(if first.is_some_and(|first| first.is_spaced) { "… " } else { "…" });
        }
        tracker.write(self.steps.clone(), &mut pen);
        let next_change =
            diff.steps.get(self.steps.end).and_then(|step| tracker.marked_change(step));
        let is_cut_short = next_change.is_some_and(|change| {
            matches!(change.operation, Operation::Added | Operation::Removed)
                && change.steps.start < self.steps.end
        });
        if is_cut_short || is_text_at(Some(self.steps.end)) {
            pen.remark(" …");
        }
        let (place, line) = (diff.place(self.first), diff.line(self.first));
        Passage {
            place,
            line,
            zone: diff.zone(self.first),
            remark: self.remarks.join("; "),
            ..pen.passage
        }
    }
}

/// The newer version from start to end, a passage for each paragraph or field.
pub fn whole_text(diff: &Diff, shows_tags: bool) -> Vec<Passage> {
    all_passages(&diff.unfolded(), shows_tags)
}

fn all_passages(diff: &Diff, shows_tags: bool) -> Vec<Passage> {
    let is_marked = vec![true; diff.changes.len()];
    let tracker = Tracker { diff, is_marked: &is_marked, shows_tags };
    let mut passages = Vec::new();
    let mut start = 0;
    let tokens = diff.steps.iter().map(|step| diff.token(step));
    for end in crate::diff::paragraph_ends(tokens) {
        let mut pen = Pen::default();
        tracker.write(start..end, &mut pen);
        let steps = diff.steps.get(start..end).unwrap_or_default();
        let first_text = steps.iter().find(|step| diff.token(step).1.is_text()).or(steps.first());
        if let Some(first) = first_text.filter(|_| !pen.passage.runs.is_empty()) {
            let starting = steps.iter().zip(start..).filter_map(|(step, index)| {
                tracker.marked_change(step).filter(|change| change.steps.start == index)
            });
            let mut remarks: Vec<_> = starting.filter_map(|change| remark(diff, change)).collect();
            remarks.dedup();
            let (place, line) =
                (diff.new.cite(first.new as usize), diff.new.token_near(first.new as usize).line);
            passages.push(Passage {
                place,
                line,
                zone: diff.new.zone(first.new as usize),
                remark: remarks.join("; "),
                ..pen.passage
            });
        }
        start = end;
    }
    passages
}

/// The same for a version that has nothing to be compared with.
pub fn unmarked_text(version: &Arc<Version>, shows_tags: bool) -> Vec<Passage> {
    all_passages(&Diff::between(Arc::clone(version), Arc::clone(version)), shows_tags)
}
