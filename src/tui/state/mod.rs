//! All that the browser knows.

mod bookmark;
mod cursor;
mod picker;
mod selected;
mod shown;
mod view;

use std::path::PathBuf;
use std::sync::Arc;

use ratatui::layout::Rect;
use tui_input::Input;

pub use bookmark::Bookmark;
pub use cursor::Cursor;
pub use picker::{Pick, Picker, PickerKind};
pub use selected::Selected;
pub use shown::{Item, ProblemRow, Rows, Shown};
pub use view::{SortKey, Tab, View};

use super::keymap::Mode;
use crate::query::{Catalogue, EntryKey, Filter, Hits, Sort};

pub struct State {
    /// What was opened, as the user would call it.
    pub title: String,
    pub screen: Rect,
    pub catalogue: Arc<Catalogue>,
    /// Files read so far and in all, until the corpus has arrived.
    pub loading: Option<(usize, usize)>,
    pub view: View,
    /// The views that Esc goes back through.
    pub trail: Vec<View>,
    /// The last search that was finished, and what it found.
    pub found: Option<(String, Hits)>,
    /// Follows from the fields above.
    pub shown: Shown,
    pub pane: Pane,
    pub popup: Option<Popup>,
    /// Shown until the next key.
    pub notice: Option<Notice>,
}

/// The part of the screen that the arrow keys move in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Table,
    Detail { scroll: usize },
    Validation { selected: usize },
}

pub enum Popup {
    Search(Input),
    Picker(Picker),
    Export(Input),
    Overwrite(PathBuf),
    Help { scroll: usize },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Notice {
    Info(String),
    Trouble(String),
}

impl State {
    pub fn new(title: String, filter: Filter, sort: Sort<EntryKey>) -> Self {
        Self {
            title,
            screen: Rect::ZERO,
            catalogue: Arc::default(),
            loading: Some((0, 0)),
            view: View::new(filter, sort),
            trail: Vec::new(),
            found: None,
            shown: Shown::default(),
            pane: Pane::Table,
            popup: None,
            notice: None,
        }
    }

    pub fn mode(&self) -> Mode {
        match (&self.popup, self.pane) {
            (Some(Popup::Search(_)), _) => Mode::Search,
            (Some(Popup::Picker(_)), _) => Mode::Picker,
            (Some(Popup::Export(_)), _) => Mode::Export,
            (Some(Popup::Overwrite(_)), _) => Mode::Overwrite,
            (Some(Popup::Help { .. }), _) => Mode::Help,
            (None, Pane::Detail { .. }) => Mode::Detail,
            (None, Pane::Validation { .. }) => Mode::Validation,
            (None, Pane::Table) if self.view.tab == Tab::Timeline => Mode::Timeline,
            (None, Pane::Table) => Mode::Summary,
        }
    }

    pub fn hits(&self) -> Option<&Hits> {
        self.found.as_ref().map(|(_, hits)| hits)
    }

    /// Whether what is shown is still waiting for the search that has been typed.
    pub fn is_searching(&self) -> bool {
        let words = &self.view.filter.search;
        !crate::text::fold(words).trim().is_empty()
            && self.found.as_ref().is_none_or(|(found, _)| found != words)
    }

    pub fn inform(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice::Info(text.into()));
    }
}
