//! A diff as passages: each change with a few words around it, or else the whole text.

use std::ops::Range;
use std::sync::Arc;

use super::folding::fold;
use super::passage::{ElementSource, Mark, Passage};
use super::pen::Pen;
use super::remarks::{SHORT_ELEMENT, is_long_without_words, remark};
use super::tracked::Tracker;
use crate::diff::{Choice, Diff, Difference, Operation, Version, Zone};
use crate::edit::Change;
use crate::history::LostEdit;
use crate::revisions::FileReview;

const WORDS_AROUND: usize = 6;

/// How much is shown of a long element without words.
const FIRST_TAGS: usize = 4;

/// Changes that lie close together share a passage, until that has this many steps.
const LONG_PASSAGE: usize = 90;

#[derive(Clone, Copy, Default)]
pub struct Display<'a> {
    /// Only the changes that are chosen there are shown. Without it, all are.
    pub review: Option<&'a FileReview>,
    /// Each change is shown by itself and in full, and like ones are not folded.
    pub is_in_full: bool,
    /// The tags that did not change are shown too.
    pub shows_tags: bool,
    /// Each passage ends with the numbers of its changes.
    pub shows_numbers: bool,
}

impl<'a> Display<'a> {
    pub fn of(review: &'a FileReview, choice: &Choice) -> Self {
        Self { review: Some(review), is_in_full: choice.singles_out(), ..Self::default() }
    }
}

/// Changes to the text come first, and those to the history last.
pub fn excerpts(diff: &Diff, display: Display<'_>) -> Vec<Passage> {
    let is_chosen = |change| display.review.is_none_or(|review| review.is_chosen(change));
    let mut is_marked: Vec<bool> = diff.changes.iter().map(is_chosen).collect();
    let folded = if display.is_in_full { Vec::new() } else { fold(diff, &mut is_marked) };
    let tracker = Tracker { diff, is_marked: &is_marked, shows_tags: display.shows_tags };
    let (of_history, of_text): (Vec<_>, Vec<_>) =
        windows(&tracker, !display.is_in_full, WORDS_AROUND)
            .into_iter()
            .partition(|window| window.first.is_in_history);
    let write = |window: Window<'_>| window.write(&tracker);
    let mut passages: Vec<_> = of_text
        .into_iter()
        .map(write)
        .chain(folded)
        .chain(of_history.into_iter().map(write))
        .collect();
    for passage in passages.iter_mut().filter(|_| display.shows_numbers) {
        passage.push(&format!("  #{}", numbers(&passage.changes)), Mark::Remark, false);
    }
    passages
}

/// What an edit does to a file.
pub fn passages_of(change: &Change) -> Vec<Passage> {
    let [old, new] = [&change.old, &change.new].map(|bytes| bytes.as_deref().unwrap_or_default());
    excerpts(&Diff::of_bytes(old, new), Display::default())
}

/// The change at this position, in a few words.
pub fn example(diff: &Diff, index: usize) -> Option<Passage> {
    const WORDS: usize = 2;
    const BYTES: usize = 240;
    Some(passages_with(diff, &[index], WORDS).pop()?.shortened(BYTES))
}

/// The changes at these positions, which lie close together.
pub fn changes_in_brief(diff: &Diff, indexes: &[usize]) -> Option<Passage> {
    passages_with(diff, indexes, WORDS_AROUND).into_iter().next()
}

/// What is lost, as the edit that it was.
pub fn passages_of_loss(LostEdit { versions, changes, .. }: &LostEdit) -> Vec<Passage> {
    let mut passages = passages_with(&Diff::of_texts(versions.each_ref()), changes, WORDS_AROUND);
    passages.sort_by_key(|passage| passage.zone == Zone::History);
    passages
}

fn passages_with(diff: &Diff, indexes: &[usize], words_around: usize) -> Vec<Passage> {
    let is_marked =
        Vec::from_iter(diff.changes.iter().map(|change| indexes.contains(&change.index)));
    let tracker = Tracker { diff, is_marked: &is_marked, shows_tags: false };
    windows(&tracker, true, words_around).into_iter().map(|it| it.write(&tracker)).collect()
}

/// The tokens at these `positions` of one version with this `mark`, and the words around them.
pub fn words_around(version: &Version, positions: Range<usize>, mark: Mark) -> Passage {
    const MOST_MARKED: usize = 120;
    let is_in_paragraph = |&position: &usize| !version.is_boundary(version.token(position));
    let before = (0..positions.start).rev().take(2 * WORDS_AROUND).take_while(is_in_paragraph);
    let after =
        (positions.end..version.tokens().len()).take(2 * WORDS_AROUND).take_while(is_in_paragraph);
    let mut pen = Pen::default();
    let end = if positions.len() > MOST_MARKED {
        positions.start + MOST_MARKED
    } else {
        positions.end + after.count()
    };
    for position in positions.start - before.count()..end {
        let (token, is_own) = (version.token(position), positions.contains(&position));
        match token.is_text() || (is_own && positions.len() == 1) {
            true => pen.write(version, token, if is_own { mark } else { Mark::Kept }),
            false => pen.pass_hidden(version, token, Mark::Remark),
        }
    }
    let line = version.token_near(positions.start).line;
    Passage { place: version.cite(positions.start), line, ..pen.passage }
}

/// The numbers of the changes at these positions, as in `2–4, 7`.
fn numbers(changes: &[usize]) -> String {
    const MOST_RUNS: usize = 4;
    let runs = changes.chunk_by(|one, next| one + 1 == *next).map(|run| match run {
        [first, .., last] => format!("{}–{}", first + 1, last + 1),
        one => String::from_iter(one.iter().map(|index| (index + 1).to_string())),
    });
    let mut runs = Vec::from_iter(runs.take(MOST_RUNS + 1));
    if let Some(last) = runs.get_mut(MOST_RUNS) {
        *last = "…".to_owned();
    }
    runs.join(", ")
}

/// The steps that one passage shows.
struct Window<'a> {
    first: &'a Difference,
    steps: Range<usize>,
    remarks: Vec<String>,
    changes: Vec<usize>,
}

/// If `abridges`, a long element without words is cut short.
fn windows<'a>(tracker: &Tracker<'a>, abridges: bool, words_around: usize) -> Vec<Window<'a>> {
    let diff = tracker.diff;
    let mut windows: Vec<Window<'a>> = Vec::new();
    for (change, _) in
        diff.changes.iter().zip(tracker.is_marked).filter(|&(_, &is_marked)| is_marked)
    {
        let is_abridged = abridges && is_long_without_words(diff, change);
        let length = if is_abridged { FIRST_TAGS } else { shown_steps(change) };
        let own = change.steps.start..change.steps.start + length;
        let start = diff.reach(own.start, words_around, false);
        let end = if is_abridged { own.end } else { diff.reach(own.end, words_around, true) };
        let remarks = Vec::from_iter(remark(diff, change));
        let mut window =
            Window { first: change, steps: start..end, remarks, changes: vec![change.index] };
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
        self.changes.extend(&next.changes);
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
            changes: self.changes,
            element: ElementSource::of(diff, self.first),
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
            let starting = Vec::from_iter(starting);
            let mut remarks: Vec<_> = starting.iter().filter_map(|it| remark(diff, it)).collect();
            remarks.dedup();
            let (place, line) =
                (diff.new.cite(first.new as usize), diff.new.token_near(first.new as usize).line);
            passages.push(Passage {
                place,
                line,
                zone: diff.new.zone(first.new as usize),
                remark: remarks.join("; "),
                element: (diff.new.unit_around(first.new as usize))
                    .map(|range| ElementSource { is_in_older: false, range }),
                changes: starting.iter().map(|change| change.index).collect(),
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
