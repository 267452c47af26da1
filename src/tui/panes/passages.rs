//! Marked passages in the browser's colours, and the start of a revision below the table.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::wrapped::WrappedText;
use crate::history::LostEdit;
use crate::report::marked::{Mark, Passage, Run, passages_of_loss};
use crate::text::{count, fit, pad, width};
use crate::tui::keymap::{Action, key_for};
use crate::tui::state::{RevisionPreview, State};
use crate::tui::theme;

fn style_of(run: &Run) -> Style {
    match run.mark {
        Mark::Added => theme::ADDED,
        Mark::Removed => theme::REMOVED,
        Mark::Linked => theme::KEY,
        Mark::Kept | Mark::By(_) if !run.is_markup => theme::PLAIN,
        Mark::Kept | Mark::By(_) | Mark::Remark => theme::MUTED,
    }
}

pub fn styled(runs: Vec<Run>) -> Line<'static> {
    runs.into_iter().map(|run| Span::styled(run.text.clone(), style_of(&run))).collect()
}

/// Adds what the selected row changed, as far as that is known.
pub fn preview(wrapped: &mut WrappedText, state: &State) {
    let Some(RevisionPreview { summary, notes, passages, more, linked, .. }) = &state.past.preview
    else {
        return;
    };
    if !summary.is_empty() {
        wrapped.hanging(Span::styled("± ", theme::KEY), &[(summary, theme::STRONG)]);
    }
    if !linked.is_empty() {
        wrapped.text("The passages that it is tied to:", theme::MUTED);
        beside_their_places(wrapped, linked);
    }
    for note in notes {
        wrapped.text(note, theme::MUTED);
    }
    if !linked.is_empty() && !passages.is_empty() {
        wrapped.text("Its changes:", theme::MUTED);
    }
    beside_their_places(wrapped, passages);
    if *more > 0 {
        wrapped.text(
            &format!(
                "Press {} to see {}.",
                key_for(Action::ShowChanges),
                count(*more, "more passage")
            ),
            theme::MUTED,
        );
    }
}

pub fn lost_work(wrapped: &mut WrappedText, edits: &[LostEdit]) {
    wrapped.title = "The edit that was lost".to_owned();
    beside_their_places(wrapped, &Vec::from_iter(edits.iter().flat_map(passages_of_loss)));
}

/// There are few lines here, so each place stands in a margin and not on a line of its own. A
/// narrow pane does without the places.
fn beside_their_places(wrapped: &mut WrappedText, passages: &[Passage]) {
    const NARROW: usize = 56;
    let room = if wrapped.width < NARROW { 0 } else { wrapped.width / 4 };
    let margin = passages.iter().map(|passage| width(&passage.place)).max().unwrap_or(0).min(room);
    let indent = if margin > 0 { margin + 2 } else { 0 };
    for passage in passages {
        let mut with_remark = Passage::default();
        if !passage.remark.is_empty() {
            with_remark.push(&format!("{}: ", passage.remark), Mark::Remark, false);
        }
        with_remark.runs.extend(passage.runs.iter().cloned());
        let mut place = last_parts(&passage.place, margin);
        for runs in with_remark.lines(wrapped.width.saturating_sub(indent)) {
            let mut line = styled(runs);
            line.spans
                .insert(0, Span::styled(pad(&std::mem::take(&mut place), indent), theme::ACCENT));
            wrapped.lines.push(line);
        }
    }
}

/// As many parts of a place as fit. Its end is what tells it from its neighbours.
fn last_parts(mut place: &str, columns: usize) -> String {
    while let Some((_, rest)) = place.split_once(" › ").filter(|_| width(place) > columns) {
        place = rest;
    }
    fit(place, columns)
}
