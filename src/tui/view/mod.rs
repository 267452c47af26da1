//! Drawing. It reads the state and never changes it.
//!
//! [`draw`] takes the areas from `layout`, and has one file fill each: the header, the chart, the
//! line of filters, the body, any popup, and last the hints. A `reading` takes the place of the
//! first four.

mod body;
mod chart;
mod empty;
mod filters;
mod header;
mod hints;
mod paint;
mod popups;
mod reading;
mod table;

use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::text::Line;

use self::paint::put;
use super::layout::Areas;
use super::state::State;

/// Below this there is no room for a table.
const SMALLEST: (u16, u16) = (24, 7);

pub fn draw(state: &State, frame: &mut Frame<'_>) {
    let (area, buffer) = (frame.area(), frame.buffer_mut());
    if area.width < SMALLEST.0 || area.height < SMALLEST.1 {
        return put(buffer, area, Line::raw("Too small; q quits"));
    }
    let areas = Areas::of(state);
    let in_search = match state.reading() {
        Some(reading) => reading::draw(state, reading, buffer),
        None => {
            header::draw(state, areas.header, buffer);
            chart::draw(state, areas.chart, buffer);
            let in_search = filters::draw(state, areas.filters, buffer);
            body::draw(state, &areas, buffer);
            in_search
        }
    };
    let in_popup = popups::draw(state, buffer);
    hints::draw(state, areas.hints, buffer);
    if let Some(caret) = in_popup.or(in_search) {
        frame.set_cursor_position(caret);
    }
}

/// Terminals that lay out right-to-left text themselves would run two such cells together and
/// swap them. A left-to-right mark in the gap after each keeps the columns where they are.
pub fn pin_direction(buffer: &mut Buffer) {
    let is_right_to_left = |c| matches!(c, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}' | '\u{10800}'..='\u{10fff}');
    for row in buffer.content.chunks_mut(usize::from(buffer.area.width).max(1)) {
        let (mut is_open, mut after_space) = (false, false);
        for cell in row {
            let symbol = cell.symbol();
            let is_gap = (after_space && symbol == " ") || symbol == "│";
            (is_open, after_space) = (is_open || symbol.contains(is_right_to_left), symbol == " ");
            if is_open && is_gap {
                cell.set_symbol(&format!("{}\u{200e}", cell.symbol()));
                is_open = false;
            }
        }
    }
}
