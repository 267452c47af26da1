//! The browser, driven by keys through its real update and draw steps.

mod batches;
mod effects;
mod finding;
mod git;
mod keys;
mod past;
mod random;
mod reverting;
mod review;
mod screens;
mod session;
mod typos;
mod writing;

use super::Driver;
use super::state::Selected;
use crate::corpus::Corpus;
use crate::testing;
use crate::text::width;

fn open(corpus: &Corpus, width: u16, height: u16) -> Driver {
    let mut driver = Driver::new(width, height, corpus.context.today);
    driver.load(corpus);
    driver
}

/// The demo at 80×24, after `keys`.
fn demo(keys: &str) -> Driver {
    let mut driver = open(&testing::demo(), 80, 24);
    driver.press(keys);
    driver
}

impl Driver {
    fn screen(&self) -> String {
        let buffer = self.terminal.backend().buffer();
        let line = |cells: &[ratatui::buffer::Cell]| {
            let (mut line, mut used) = (String::new(), 0);
            for (column, cell) in cells.iter().enumerate() {
                // The cell after a wide character is covered by it.
                if used <= column {
                    line += cell.symbol();
                    used += width(cell.symbol());
                }
            }
            line.trim_end().to_owned() + "\n"
        };
        buffer.content.chunks(usize::from(buffer.area.width).max(1)).map(line).collect()
    }

    #[track_caller]
    fn assert_shows(&self, text: &str) {
        assert!(self.screen().contains(text), "no {text:?} in\n{}", self.screen());
    }

    fn rows(&self) -> usize {
        self.state.shown.rows.len()
    }

    fn selected_text(&self) -> &str {
        let Some(Selected::Entry(_, _, entry)) = self.state.selected() else { panic!("no entry") };
        &entry.text
    }
}
