//! A selected row in a list that scrolls.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Up,
    Down,
    PageUp,
    PageDown,
    First,
    Last,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cursor {
    pub selected: usize,
    /// The first row on the screen.
    pub top: usize,
}

impl Cursor {
    /// Brings the selection within `rows`, and into a window of `height`.
    pub fn settle(&mut self, rows: usize, height: usize) {
        self.selected = self.selected.min(rows.saturating_sub(1));
        let lowest = (self.selected + 1).saturating_sub(height.max(1));
        self.top = self.top.min(rows.saturating_sub(height)).clamp(lowest, self.selected);
    }

    /// Selects `row` and keeps the selection where it is on the screen.
    pub fn follow(&mut self, row: usize) {
        self.top = row.saturating_sub(self.selected.saturating_sub(self.top));
        self.selected = row;
    }
}

impl Motion {
    /// Where it leads from `at`, among the positions up to `last`.
    pub fn from(self, at: usize, last: usize, page: usize) -> usize {
        let to = match self {
            Self::Up => at.saturating_sub(1),
            Self::Down => at + 1,
            Self::PageUp => at.saturating_sub(page.max(1)),
            Self::PageDown => at + page.max(1),
            Self::First => 0,
            Self::Last => last,
        };
        to.min(last)
    }
}
