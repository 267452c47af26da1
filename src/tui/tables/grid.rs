//! Sharing a table's width among its columns.

use ratatui::layout::Rect;

use super::{Column, ColumnKind, Line, TableCell, shown_columns};
use crate::text::share_width;
use crate::tui::state::State;

/// The cursor's mark and the problem's mark, with a space after them.
const GUTTER: u16 = 3;
const GAP: usize = 2;
/// A screen of this width has room even for a column that is mostly empty.
const ROOMY: u16 = 100;

/// A tab's columns, fitted to an area.
pub struct Grid {
    /// Each with its number among all that the tab can have.
    columns: Vec<(usize, Column, Rect)>,
}

impl Grid {
    pub fn new(state: &State, area: Rect) -> Self {
        let mut shown: Vec<_> = shown_columns(state).collect();
        shown.retain(|(_, column)| !column.gives_way || state.screen.width >= ROOMY);
        let room = usize::from(area.width.saturating_sub(GUTTER + 1))
            .saturating_sub(GAP * shown.len().saturating_sub(1));
        // Each gets its least, and the wide one up to two fifths. Then the rest is shared out, and
        // what is over goes to the wide one too.
        let mut least: Vec<_> = shown.iter().map(|(_, column)| column.width.1).collect();
        share_width(&mut least, room);
        let mut spare = room - least.iter().sum::<usize>();
        for (least, (_, wide)) in
            least.iter_mut().zip(&shown).filter(|(_, (_, column))| column.shape == ColumnKind::Wide)
        {
            let more = (room * 2 / 5).min(40).min(wide.width.0).saturating_sub(*least).min(spare);
            (*least, spare) = (*least + more, spare - more);
        }
        let lacking =
            |((_, column), &least): (&(usize, Column), _)| column.width.0.saturating_sub(least);
        let mut extra: Vec<_> = shown.iter().zip(&least).map(lacking).collect();
        share_width(&mut extra, spare);
        let over = spare - extra.iter().sum::<usize>();
        let mut x = area.x + GUTTER;
        let place = |(((at, column), least), extra): (((usize, Column), usize), usize)| {
            let width =
                (least + extra + if column.shape == ColumnKind::Wide { over } else { 0 }) as u16;
            let own = Rect { x, width, ..area }.intersection(area);
            x = x.saturating_add(width).saturating_add(GAP as u16);
            (at, column, own)
        };
        Self { columns: shown.into_iter().zip(least).zip(extra).map(place).collect() }
    }

    pub fn columns(&self) -> impl Iterator<Item = (Column, Rect)> {
        self.columns.iter().map(|&(_, column, area)| (column, area))
    }

    /// The cells of `line` that are shown, each with its column.
    pub fn cells<'a>(
        &'a self,
        line: &'a Line,
    ) -> impl Iterator<Item = (&'a TableCell, ColumnKind, Rect)> {
        self.columns
            .iter()
            .filter_map(|&(at, column, area)| Some((line.cells.get(at)?, column.shape, area)))
    }
}
