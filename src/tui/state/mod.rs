//! All that the browser knows.
//!
//! The [`State`] holds the catalogue and a [`View`], which is what the user has chosen to look at.
//! [`Shown`] is worked out from those two, and [`Selected`] says what the cursor is on. A popup
//! keeps what is being typed or chosen until it is applied.
//!
//! [`PastState`] holds what git has answered. A [`Reading`] is a revision, a blame or a digest that fills the
//! screen, and its [`Page`] has the lines for that.

mod bookmark;
mod cursor;
mod finding;
mod form;
mod held_keys;
mod landing;
mod mode;
mod offers;
mod page;
mod past;
mod picker;
mod reading;
mod review;
mod selected;
mod shown;
mod tickets;
mod view;
mod writing;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use ratatui::layout::Rect;
use tui_input::Input;

use crate::dates::Day;
use crate::history::File;
use crate::query::{Catalogue, CorpusName, EntryKey, Filter, Hits, Sort};
use crate::report::digest::Digested;

pub use bookmark::{Bookmark, MarkKey};
pub use cursor::{Cursor, Motion};
pub use finding::{Finds, Goal, PastSearch, Trail};
pub use form::{Form, FormField};
pub use held_keys::HeldKeys;
pub use mode::Mode;
pub use offers::{Offer, Pick, PickerKind, Topic, others};
pub use page::{Content, Page, PageLine, PagePart, RevisionOf};
pub use past::{CommitScope, PastOutline, PastState, RevisionPreview};
pub use picker::Picker;
pub use reading::{Reading, ReadingRequest, ReadingSubject};
pub use review::{DigestScope, DigestView, ReviewStop, Shared, Tour};
pub use selected::Selected;
pub use shown::{Item, ProblemRow, Rows, Shown, passes};
pub use tickets::{JobKey, Ticket, Tickets};
pub use view::{SortKey, Tab, View};
pub use writing::{ClashDialogue, Intent, Proposal, RevertRequest};

pub struct State {
    pub title: CorpusName,
    pub screen: Rect,
    /// With commits or without, as the view asks.
    pub catalogue: Arc<Catalogue>,
    pub past: PastState,
    /// The rows that are marked, each with its files.
    pub marked: BTreeMap<MarkKey, Vec<PathBuf>>,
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
    pub today: Day,
    /// The person and role that the next form is filled in with.
    pub who: String,
    pub role: String,
    pub tickets: Tickets,
    pub held_keys: HeldKeys,
    /// What would undo each thing that has been written, the last one last.
    pub undo: Vec<Proposal>,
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
    /// What is to be looked for in the past.
    Find(Input),
    Picker(Picker),
    Export(Input),
    Overwrite(PathBuf),
    Form(Box<Form>),
    /// Esc leads back to the form that it came from, if any.
    Preview {
        proposal: Proposal,
        scroll: usize,
        form: Option<Box<Form>>,
    },
    Clash(Box<ClashDialogue>),
    Help {
        /// The keys of the screen behind it, with their meanings.
        here: Vec<(String, String)>,
        scroll: usize,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Notice {
    Info(String),
    Trouble(String),
}

impl State {
    pub fn new(title: CorpusName, filter: Filter, sort: Sort<EntryKey>, today: Day) -> Self {
        Self {
            title,
            screen: Rect::ZERO,
            catalogue: Arc::default(),
            past: PastState::default(),
            marked: BTreeMap::new(),
            loading: Some((0, 0)),
            view: View::new(filter, sort),
            trail: Vec::new(),
            found: None,
            shown: Shown::default(),
            pane: Pane::Table,
            popup: None,
            notice: None,
            today,
            who: String::new(),
            role: String::new(),
            tickets: Tickets::default(),
            held_keys: HeldKeys::default(),
            undo: Vec::new(),
        }
    }

    /// What fills the screen, if it is not the table.
    pub fn reading(&self) -> Option<&Reading> {
        self.view.readings.last()
    }

    /// The digest that is open, perhaps below one of its files.
    pub fn digest(&self) -> Option<&DigestView> {
        self.view.readings.iter().find_map(|reading| match &reading.request.subject {
            ReadingSubject::Digest(view) => Some(view),
            _ => None,
        })
    }

    /// In a file of a digest: that digest, and the pairs of the tour before and after this one.
    pub fn review_neighbours(&self) -> Option<(&Shared<Digested>, [Vec<usize>; 2])> {
        let ReadingSubject::Review(stop) = &self.reading()?.request.subject else { return None };
        let digested = self.digest()?.digested()?;
        Some((digested, stop.neighbours(&digested.digest)))
    }

    /// The file of today that the reading shows, or that its cursor is on.
    pub fn file_in_reading(&self) -> Option<&Arc<File>> {
        let entries = &self.past.entries;
        entries.index.files.get(entries.find_file(self.reading()?.path()?)?)
    }

    pub fn mode(&self) -> Mode {
        if let Some(reading) = self.reading().filter(|_| self.popup.is_none()) {
            return match reading.request.subject {
                ReadingSubject::Revision { .. } => Mode::Revision,
                ReadingSubject::Blame(_) => Mode::Blame,
                ReadingSubject::Digest(_) => Mode::Digest,
                ReadingSubject::Review(_) | ReadingSubject::Versions(_) => Mode::Review,
                ReadingSubject::Search(_) => Mode::Finds,
            };
        }
        match (&self.popup, self.pane) {
            (Some(Popup::Search(_)), _) => Mode::Search,
            (Some(Popup::Find(_)), _) => Mode::Find,
            (Some(Popup::Picker(Picker { topic: Topic::Filter(_), .. })), _) => Mode::Picker,
            (Some(Popup::Picker(_)), _) => Mode::Choice,
            (Some(Popup::Form(_)), _) => Mode::Form,
            (Some(Popup::Preview { .. }), _) => Mode::Preview,
            (Some(Popup::Export(_)), _) => Mode::Export,
            (Some(Popup::Overwrite(_)), _) => Mode::Overwrite,
            (Some(Popup::Clash(_)), _) => Mode::Clash,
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

    pub fn is_awaiting_commits(&self) -> bool {
        self.view.commits != CommitScope::None && self.past.progress.is_some()
    }

    pub fn complain(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice::Trouble(text.into()));
    }

    pub fn inform(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice::Info(text.into()));
    }
}
