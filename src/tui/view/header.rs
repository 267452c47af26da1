//! The top line: the tabs, what is open, and how much is wrong with it.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::paint::put;
use crate::text::{count, fit_tail, thousands};
use crate::tui::state::State;
use crate::tui::{layout, theme};

pub fn draw(state: &State, area: Rect, buffer: &mut Buffer) {
    put(buffer, area, Line::styled(" teilog", theme::KEY));
    let mut used = 0;
    let tabs = layout::tabs(area).map(|(tab, label, place)| (tab == state.view.tab, label, place));
    let changes =
        layout::changes_tab(state, area).map(|(label, place)| (false, label.into(), place));
    for (is_shown, label, place) in tabs.chain(changes) {
        let (number, name) = label.split_at(2);
        let line = match is_shown {
            true => Line::styled(label.as_str(), theme::SELECTED.patch(theme::STRONG)),
            false => {
                Line::from(vec![Span::styled(number, theme::KEY), Span::styled(name, theme::PLAIN)])
            }
        };
        buffer.set_style(place, ratatui::style::Style::reset());
        put(buffer, place, line);
        used = place.right();
    }
    if state.loading.is_some() {
        return;
    }
    let problems = state.catalogue.tally.parts().filter(|(severity, _)| severity.is_problem());
    let tally = |(severity, number)| {
        Span::styled(
            format!("{} {} ", crate::history::Severity::mark(severity), thousands(number)),
            theme::of_severity(severity),
        )
    };
    let mut line: Line<'_> = problems.map(tally).collect();
    if line.spans.is_empty() {
        line.push_span(Span::styled("✓ no problems ", theme::GOOD));
    }
    let free = Rect { x: used, width: area.width - used, ..area };
    let room = usize::from(free.width).saturating_sub(line.width());
    let files = format!("{} · ", count(state.catalogue.index.files.len(), "file"));
    if let Some(left) = room.checked_sub(files.chars().count()) {
        line.spans.insert(0, Span::styled(files, theme::MUTED));
        if left > 10 {
            line.spans.insert(
                0,
                Span::styled(
                    format!("{}  ", fit_tail(state.title.in_sentence(), left - 3)),
                    theme::STRONG,
                ),
            );
        }
    }
    if line.width() <= free.width.into() {
        put(buffer, free, line.right_aligned());
    }
}
