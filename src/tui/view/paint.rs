//! Putting lines and fields on the screen.

use super::super::theme;
use crate::text::fit;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;
use ratatui::widgets::Widget;
use tui_input::Input;

/// Draws a line in the first row of `area`, and leaves the rest of the row as it is.
pub fn put(buffer: &mut Buffer, area: Rect, mut line: Line<'_>) {
    let style = std::mem::take(&mut line.style);
    for span in &mut line.spans {
        span.style = style.patch(span.style);
    }
    line.render(row(area, 0).intersection(buffer.area), buffer);
}

/// One row of `area`; empty if it has no such row.
pub fn row(area: Rect, number: usize) -> Rect {
    area.rows().nth(number).unwrap_or_default()
}

pub fn put_all<'a>(buffer: &mut Buffer, area: Rect, lines: impl IntoIterator<Item = Line<'a>>) {
    for (row, line) in area.rows().zip(lines) {
        put(buffer, row, line);
    }
}

/// Draws a text field, or what to type while it is empty, and returns where its caret is.
pub fn field(buffer: &mut Buffer, area: Rect, input: &Input, placeholder: &str) -> Position {
    let scroll = input.visual_scroll(usize::from(area.width).saturating_sub(1));
    let line = match input.value() {
        "" => Line::styled(fit(placeholder, area.width.into()), theme::MUTED),
        typed => {
            let hidden =
                |(at, _): &(usize, char)| crate::text::width(typed.split_at(*at).0) < scroll;
            Line::raw(typed.char_indices().skip_while(hidden).map(|(_, c)| c).collect::<String>())
        }
    };
    put(buffer, area, line);
    Position::new(
        area.x + input.visual_cursor().saturating_sub(scroll).min(area.width.into()) as u16,
        area.y,
    )
}

/// Thickens a stretch of the border to the right of `rows`, which show some of `all` from `top` on.
pub fn scroll_bar(buffer: &mut Buffer, rows: Rect, top: usize, all: usize) {
    let height = usize::from(rows.height);
    if all > height && height > 1 {
        let length = (height * height / all).max(1);
        let start = (top * (height - length)).div_ceil(all - height);
        let edge = Rect { x: rows.right(), width: 1, ..rows };
        for cell in edge.rows().skip(start).take(length) {
            put(buffer, cell, Line::styled("┃", theme::ACCENT));
        }
    }
}
