//! Marked passages in the browser's colours, and the start of a revision below the table.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::page::Page;
use crate::report::marked::{Mark, Passage, Run};
use crate::text::{count, fit, pad, width};
use crate::tui::keymap::{Action, key_for};
use crate::tui::state::{Glance, State};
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
pub fn glance(page: &mut Page, state: &State) {
    let Some(Glance { summary, notes, passages, more, linked, .. }) = &state.past.glance else {
        return;
    };
    if !summary.is_empty() {
        page.hanging(Span::styled("± ", theme::KEY), &[(summary, theme::STRONG)]);
    }
    if !linked.is_empty() {
        page.text("The passages that it is tied to:", theme::MUTED);
        beside_their_places(page, linked);
    }
    for note in notes {
        page.text(note, theme::MUTED);
    }
    if !linked.is_empty() && !passages.is_empty() {
        page.text("Its changes:", theme::MUTED);
    }
    beside_their_places(page, passages);
    if *more > 0 {
        page.text(
            &format!(
                "Press {} to see {}.",
                key_for(Action::ShowChanges),
                count(*more, "more passage")
            ),
            theme::MUTED,
        );
    }
}

/// There are few lines here, so each place stands in a margin and not on a line of its own. A
/// narrow pane does without the places.
fn beside_their_places(page: &mut Page, passages: &[Passage]) {
    const NARROW: usize = 56;
    let room = if page.width < NARROW { 0 } else { page.width / 4 };
    let margin = passages.iter().map(|passage| width(&passage.place)).max().unwrap_or(0).min(room);
    let indent = if margin > 0 { margin + 2 } else { 0 };
    for passage in passages {
        let mut with_remark = Passage::default();
        if !passage.remark.is_empty() {
            with_remark.push(&format!("{}: ", passage.remark), Mark::Remark, false);
        }
        with_remark.runs.extend(passage.runs.iter().cloned());
        let mut place = last_parts(&passage.place, margin);
        for runs in with_remark.lines(page.width.saturating_sub(indent)) {
            let mut line = styled(runs);
            line.spans
                .insert(0, Span::styled(pad(&std::mem::take(&mut place), indent), theme::ACCENT));
            page.lines.push(line);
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
