//! Where things are on the screen. Drawing, paging and the mouse all go by it.

use ratatui::layout::{Constraint, Layout, Margin, Position, Rect, Spacing};

use super::state::{Pane, State, Tab};
use crate::text::width;

pub struct Areas {
    pub header: Rect,
    pub chart: Rect,
    pub filters: Rect,
    /// These three include their borders, which overlap. A pane that is not shown is empty.
    pub table: Rect,
    pub detail: Rect,
    pub validation: Rect,
    pub hints: Rect,
}

impl Areas {
    pub fn of(state: &State) -> Self {
        let Rect { width, height, .. } = state.screen;
        let chart = match height {
            0..20 => 0,
            20..34 => 1,
            _ => 4,
        };
        let rows = [
            Constraint::Length(1),
            Constraint::Length(chart),
            Constraint::Length(1),
            Constraint::Fill(1),
            Constraint::Length(1),
        ];
        let [header, chart, filters, body, hints] = Layout::vertical(rows).areas(state.screen);
        let shows_changes = state.past.has_past && state.view.tab == Tab::Timeline;
        let panes = match state.pane {
            Pane::Table if body.height < 12 || state.shown.rows.is_empty() => 0,
            Pane::Table if shows_changes => (body.height * 2 / 5 + 2).min(20),
            Pane::Table => (body.height / 3 + 2).min(15),
            Pane::Detail { .. } | Pane::Validation { .. } => body.height - body.height / 5,
        };
        let table = Rect { height: body.height - panes.saturating_sub(1), ..body };
        let below = Rect { y: body.bottom() - panes, height: panes, ..body };
        let (detail, validation) = match state.pane {
            Pane::Validation { .. } if width < 120 => (Rect::ZERO, below),
            Pane::Detail { .. } => (below, Rect::ZERO),
            Pane::Table if shows_changes && !state.has_problem_in_row() => (below, Rect::ZERO),
            _ if state.view.tab == Tab::Contributors || width < 60 => (below, Rect::ZERO),
            _ => Layout::horizontal([Constraint::Fill(1); 2])
                .spacing(Spacing::Overlap(1))
                .areas(below)
                .into(),
        };
        Self { header, chart, filters, table, detail, validation, hints }
    }

    pub fn rows(&self) -> Rect {
        self.table.inner(Margin::new(1, 1))
    }
}

/// The frame of what fills the screen, and the room for its lines. The hints stand below it.
pub fn reading(state: &State) -> (Rect, Rect) {
    let frame = Rect { height: Areas::of(state).hints.y, ..state.screen };
    (frame, frame.inner(Margin::new(1, 1)))
}

/// The width of those lines, after the cursor's mark. Longer ones would be hard to read.
pub fn reading_width(state: &State) -> usize {
    usize::from(reading(state).1.width.saturating_sub(3)).min(140)
}

/// The room for text within a bordered pane.
pub fn inside(pane: Rect) -> Rect {
    pane.inner(Margin::new(2, 1))
}

/// A popup of at most this size, over the middle of the screen but clear of the hints.
pub fn popup(state: &State, width: u16, height: u16) -> Rect {
    let room = Rect { height: Areas::of(state).hints.y, ..state.screen };
    room.centered(Constraint::Length(width), Constraint::Length(height))
}

/// A picker, and the room for its choices. It keeps its size while they narrow.
pub fn picker(state: &State, choices: usize) -> (Rect, Rect) {
    const ABOVE_CHOICES: u16 = 2;
    let frame = popup(state, 66, choices.clamp(2, 14) as u16 + ABOVE_CHOICES + 2);
    let inner = frame.inner(Margin::new(1, 1));
    (
        frame,
        Rect {
            y: inner.y + ABOVE_CHOICES,
            height: inner.height.saturating_sub(ABOVE_CHOICES),
            ..inner
        },
    )
}

/// The popup for a preview that is `lines` long.
pub fn preview(state: &State, lines: usize) -> Rect {
    popup(state, 130, lines.min(100) as u16 + 2)
}

pub fn preview_width(state: &State) -> usize {
    inside(preview(state, 1)).width.into()
}

pub fn help(state: &State) -> Rect {
    popup(state, 100, 36)
}

/// Each tab's label and its place in the header.
pub fn tabs(header: Rect) -> impl Iterator<Item = (Tab, String, Rect)> {
    let start = if header.width < 96 { 0 } else { 8 };
    Tab::ALL.into_iter().zip(1..).scan(header.x + start, move |x, (tab, number)| {
        let name =
            if header.width < 50 { tab.name().get(..4).unwrap_or_default() } else { tab.name() };
        let label = format!(" {number} {name} ");
        let area = Rect { x: *x, width: width(&label) as u16, ..header };
        *x += area.width;
        Some((tab, label, area.intersection(header)))
    })
}

/// The label of the Changes view, and its place after the tabs. Without git there is no such view.
pub fn changes_tab(state: &State, header: Rect) -> Option<(&'static str, Rect)> {
    const LABEL: &str = " 5 Changes ";
    let (.., last) = tabs(header).last().filter(|_| state.past.has_past)?;
    let area = Rect { x: last.right(), width: LABEL.len() as u16, ..header };
    (area.right() <= header.right()).then_some((LABEL, area))
}

/// The row of `area` that `position` is in.
pub fn row_at(area: Rect, position: Position) -> Option<usize> {
    area.contains(position).then(|| usize::from(position.y - area.y))
}
