//! The frame around the table and the panes, and the panes' text.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::symbols::merge::MergeStrategy;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Widget};

use super::paint::{put, put_all, row};
use super::{empty, table};
use crate::text::fit;
use crate::tui::layout::{self, Areas};
use crate::tui::panes::{self, WrappedText};
use crate::tui::state::{Pane, State};
use crate::tui::theme;

pub fn draw(state: &State, areas: &Areas, buffer: &mut Buffer) {
    let (active, scroll) = match state.pane {
        Pane::Table => (Rect::ZERO, 0),
        Pane::Detail { scroll } => (areas.detail, scroll),
        Pane::Validation { .. } => (areas.validation, 0),
    };
    for (area, style) in [
        (areas.table, theme::MUTED),
        (areas.detail, theme::MUTED),
        (areas.validation, theme::MUTED),
        (active, theme::ACCENT),
    ] {
        Block::bordered()
            .border_style(style)
            .merge_borders(MergeStrategy::Exact)
            .render(area, buffer);
    }
    if state.shown.rows.is_empty() {
        return empty::draw(state, layout::inside(areas.table), buffer);
    }
    table::draw(state, areas, buffer);
    if !areas.detail.is_empty() {
        let page = panes::detail(state, layout::inside(areas.detail).width.into());
        let more = if active == areas.detail {
            "↓ more"
        } else if state.past.preview.as_ref().is_some_and(|preview| !preview.passages.is_empty()) {
            "D: all changes"
        } else if state.view.tab == crate::tui::state::Tab::Timeline {
            "Enter: more"
        } else {
            ""
        };
        pane(page, scroll, more, areas.detail, buffer);
    }
    if !areas.validation.is_empty() {
        let room = layout::inside(areas.validation);
        let page = panes::validation(state, room.width.into(), room.height.into());
        pane(
            page,
            0,
            if active == areas.validation { "↓ more" } else { "v: more" },
            areas.validation,
            buffer,
        );
    }
}

/// Draws a page in a bordered `area`, saying how to see `more` if it does not all fit.
pub fn pane(page: WrappedText, scroll: usize, more: &str, area: Rect, buffer: &mut Buffer) {
    let (room, edge) = (layout::inside(area), area.inner(Margin::new(1, 0)));
    let label = |text: &str, style| {
        Span::styled(format!(" {} ", fit(text, room.width.into())), Style::reset().patch(style))
    };
    put(buffer, edge, label(&page.title, theme::STRONG).into());
    if page.lines.len() > scroll + usize::from(room.height) && !more.is_empty() {
        put(
            buffer,
            row(edge, usize::from(area.height).saturating_sub(1)),
            Line::from(label(more, theme::MUTED)).right_aligned(),
        );
    }
    put_all(buffer, room, page.lines.into_iter().skip(scroll));
}
