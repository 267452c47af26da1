//! A diff as passages: each change with a few words around it, or else the whole text.

use std::ops::Range;

use super::folding::fold;
use super::passage::Passage;
use super::remarks::{SHORT_ELEMENT, remark};
use super::tracked::{Pen, Tracker};
use crate::diff::{Deed, Diff, Difference, DifferenceKind};

const WORDS_AROUND: usize = 6;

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

/// Changes to the text come first, and those to the history last.
pub fn excerpts(diff: &Diff, display: Display<'_>) -> Vec<Passage> {
    let is_wanted =
        |change: &Difference| display.kinds.is_empty() || display.kinds.contains(&change.kind());
    let mut is_marked: Vec<bool> = diff.changes.iter().map(is_wanted).collect();
    let folded = if display.kinds.is_empty() { fold(diff, &mut is_marked) } else { Vec::new() };
    let tracker = Tracker { diff, is_marked: &is_marked, shows_tags: display.shows_tags };
    let (of_history, of_text): (Vec<_>, Vec<_>) =
        windows(&tracker).into_iter().partition(|window| window.first.is_in_history);
    let write = |window: Window<'_>| window.write(&tracker);
    of_text.into_iter().map(write).chain(folded).chain(of_history.into_iter().map(write)).collect()
}

/// The steps that one passage shows.
struct Window<'a> {
    first: &'a Difference,
    steps: Range<usize>,
    remarks: Vec<String>,
}

fn windows<'a>(tracker: &Tracker<'a>) -> Vec<Window<'a>> {
    let diff = tracker.diff;
    let mut windows: Vec<Window<'a>> = Vec::new();
    for (change, _) in
        diff.changes.iter().zip(tracker.is_marked).filter(|&(_, &is_marked)| is_marked)
    {
        let own = shown_steps(change);
        let start = diff.reach(own.start, WORDS_AROUND, false);
        let end = diff.reach(own.end, WORDS_AROUND, true);
        let remark = remark(diff, change);
        match windows.last_mut() {
            Some(last)
                if own.start < last.steps.end
                    && (last.steps.len() < LONG_PASSAGE || own.end <= last.steps.end)
                    || start < last.steps.end && last.steps.len() < LONG_PASSAGE =>
            {
                let is_full = last.steps.len() >= LONG_PASSAGE;
                last.steps.end = last.steps.end.max(if is_full { own.end } else { end });
                last.remarks.extend(remark.filter(|remark| !last.remarks.contains(remark)));
            }
            last => {
                let shown_until = last.map_or(0, |last| {
                    last.steps.end = last.steps.end.min(own.start);
                    last.steps.end
                });
                windows.push(Window {
                    first: change,
                    steps: start.max(shown_until)..end,
                    remarks: Vec::from_iter(remark),
                });
            }
        }
    }
    windows
}

/// Of a long element that was tagged, altered or moved, only the start is shown.
fn shown_steps(change: &Difference) -> Range<usize> {
    let is_all_changed = matches!(
        change.deed,
        Deed::Reworded | Deed::Respaced | Deed::Added | Deed::Removed | Deed::Commented
    );
    let length = match change.deed {
        _ if is_all_changed || change.steps.len() <= SHORT_ELEMENT => change.steps.len(),
        Deed::Moved => SHORT_ELEMENT / 2,
        _ => 1,
    };
    change.steps.start..change.steps.start + length
}

impl Window<'_> {
    fn write(self, tracker: &Tracker<'_>) -> Passage {
        let diff = tracker.diff;
        let mut pen = Pen::default();
        let is_text_at = |index: Option<usize>| {
            index
                .and_then(|index| diff.steps.get(index))
                .is_some_and(|step| diff.token(step).1.is_text())
        };
        if is_text_at(self.steps.start.checked_sub(1)) {
            pen.remark("…");
        }
        tracker.write(self.steps.clone(), &mut pen);
        if is_text_at(Some(self.steps.end)) {
            pen.remark(" …");
        }
        let (place, line) = (diff.place(self.first), diff.line(self.first));
        Passage { place, line, remark: self.remarks.join("; "), ..pen.passage }
    }
}

/// The newer version from start to end, a passage for each paragraph or field.
pub fn whole_text(diff: &Diff, shows_tags: bool) -> Vec<Passage> {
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
                (diff.new.cite(first.new as usize), diff.new.token(first.new as usize).line);
            passages.push(Passage { place, line, remark: remarks.join("; "), ..pen.passage });
        }
        start = end;
    }
    passages
}
