//! The table of the current tab. Only the rows on the screen are made.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::paint::{put, scroll_bar};
use crate::query::Matcher;
use crate::text::{fit, fit_path, width};
use crate::tui::layout::Areas;
use crate::tui::panes::highlighted;
use crate::tui::state::{Pane, State};
use crate::tui::tables::{self, ColumnKind, Grid, TableCell};
use crate::tui::theme;

pub fn draw(state: &State, areas: &Areas, buffer: &mut Buffer) {
    let (rows, spot) = (areas.rows(), state.view.spot());
    let grid = Grid::new(state, rows);
    headings(state, &grid, areas.table.y, buffer);
    for (area, position) in rows.rows().zip(spot.cursor.top..) {
        let Some(line) = tables::line(state, position) else { break };
        let is_selected = position == spot.cursor.selected;
        put(
            buffer,
            area,
            Line::from(vec![
                Span::styled(if is_selected { "›" } else { " " }, theme::KEY),
                line.mark.clone(),
            ]),
        );
        for (cell, shape, column) in grid.cells(&line) {
            put(
                buffer,
                Rect { y: area.y, ..column },
                fitted(cell, shape, column.width.into(), &state.shown.matcher),
            );
        }
        if is_selected && state.pane == Pane::Table {
            buffer.set_style(area, theme::SELECTED);
        }
    }
    scroll_bar(buffer, rows, spot.cursor.top, state.shown.rows.len());
}

/// The headings stand in the top border, which saves a row.
fn headings(state: &State, grid: &Grid, y: u16, buffer: &mut Buffer) {
    let sort = state.view.spot().sort;
    for (column, area) in grid.columns().filter(|(_, area)| !area.is_empty()) {
        let is_falling =
            matches!(column.shape, ColumnKind::Number | ColumnKind::Date) != sort.reverse;
        let (title, style) = match column.sort == Some(sort.key) {
            true => {
                (format!("{} {}", column.title, if is_falling { "↓" } else { "↑" }), theme::KEY)
            }
            false => (column.title.to_owned(), theme::STRONG),
        };
        let line = Line::from(Span::styled(
            format!(" {} ", fit(&title, area.width.into())),
            Style::reset().patch(style),
        ));
        let area = Rect { x: area.x - 1, y, width: area.width + 2, height: 1 };
        put(
            buffer,
            area,
            if column.shape == ColumnKind::Number { line.right_aligned() } else { line },
        );
    }
}

fn fitted(cell: &TableCell, shape: ColumnKind, room: usize, matcher: &Matcher) -> Line<'static> {
    let text = match shape {
        ColumnKind::Path => fit_path(&cell.text, room),
        ColumnKind::People => {
            let (name, others) =
                cell.text.split_at(cell.text.rfind(" +").unwrap_or(cell.text.len()));
            fit(&(fit(name, room.saturating_sub(width(others))) + others), room)
        }
        ColumnKind::Wide if cell.is_searched => {
            fit(&from_first_match(&cell.text, room, matcher), room)
        }
        _ => fit(&cell.text, room),
    };
    let line = match cell.is_searched {
        true => Line::from(highlighted(&text, cell.style, matcher)),
        false => Line::from(Span::styled(text, cell.style)),
    };
    if shape == ColumnKind::Number { line.right_aligned() } else { line }
}

/// `text`, starting at the word of its first match if that would otherwise be cut off.
fn from_first_match(text: &str, room: usize, matcher: &Matcher) -> String {
    let first = matcher.highlights(text).into_iter().min_by_key(|range| range.start);
    let hidden =
        first.filter(|range| text.get(..range.end).is_some_and(|seen| width(seen) >= room));
    let start = hidden.and_then(|range| {
        let word = text.get(..range.start)?.rfind(' ').map(|space| space + 1);
        word.filter(|word| range.start - word < room / 2).or(Some(range.start))
    });
    match start.filter(|&start| start > 0).and_then(|start| text.get(start..)) {
        Some(rest) => format!("…{rest}"),
        None => text.to_owned(),
    }
}
