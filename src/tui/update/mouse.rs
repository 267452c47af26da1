//! The wheel and clicks.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::Update;
use crate::tui::keymap::Action;
use crate::tui::layout::{self, Areas};
use crate::tui::state::{Motion, Pane, Popup};
use crate::tui::tables::Grid;

const ROWS_A_NOTCH: usize = 3;

impl Update<'_> {
    pub(super) fn mouse(&mut self, event: MouseEvent) {
        match event.kind {
            MouseEventKind::ScrollUp => self.scroll(Motion::Up),
            MouseEventKind::ScrollDown => self.scroll(Motion::Down),
            MouseEventKind::Down(MouseButton::Left) => {
                self.move_on();
                self.click(Position::new(event.column, event.row));
            }
            _ => {}
        }
    }

    fn scroll(&mut self, motion: Motion) {
        for _ in 0..ROWS_A_NOTCH {
            self.go(motion);
        }
    }

    fn click(&mut self, at: Position) {
        let areas = Areas::of(self.state);
        match &self.state.popup {
            Some(Popup::Picker(picker)) => return self.click_picker(at, picker.fixed),
            Some(Popup::Search(_)) => self.state.popup = None,
            Some(_) => return self.act(Action::Back),
            None => {}
        }
        let in_reading = layout::row_at(layout::reading(self.state).1, at);
        if let Some(reading) = self.state.view.readings.last_mut() {
            reading.cursor.selected =
                in_reading.map_or(reading.cursor.selected, |row| reading.cursor.top + row);
        } else if let Some((tab, ..)) =
            layout::tabs(areas.header).find(|(.., area)| area.contains(at))
        {
            self.show(tab);
        } else if layout::changes_tab(self.state, areas.header)
            .is_some_and(|(_, it)| it.contains(at))
        {
            self.show_digest();
        } else if let Some(row) = layout::row_at(areas.rows(), at) {
            let cursor = self.state.view.spot().cursor;
            if cursor.top + row == cursor.selected && self.state.pane == Pane::Table {
                self.open();
            } else if cursor.top + row < self.state.shown.rows.len() {
                self.state.pane = Pane::Table;
                self.go_to(cursor.top + row);
            }
        } else if at.y == areas.table.y {
            let grid = Grid::new(self.state, areas.rows());
            let clicked =
                grid.columns().find(|(_, area)| (area.left()..area.right()).contains(&at.x));
            if let Some(key) = clicked.and_then(|(column, _)| column.sort) {
                self.sort_by(key);
            }
        } else if areas.validation.contains(at) {
            self.toggle_validation();
        } else if areas.detail.contains(at) && self.state.pane == Pane::Table {
            self.state.pane = Pane::Detail { scroll: 0 };
        }
    }

    fn click_picker(&mut self, at: Position, choices: usize) {
        let (frame, list) = layout::picker(self.state, choices);
        let Some(Popup::Picker(picker)) = &mut self.state.popup else { return };
        match layout::row_at(list, at)
            .map(|row| picker.cursor.top + row)
            .filter(|&row| row < picker.fitting.len())
        {
            Some(row) => {
                picker.cursor.selected = row;
                self.act(Action::Accept);
            }
            None if frame.contains(at) => {}
            None => self.act(Action::Back),
        }
    }
}
