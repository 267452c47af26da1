//! What comes into the update step, and what it asks to have done.

use std::path::PathBuf;
use std::sync::Arc;

use crossterm::event::{KeyEvent, MouseEvent};

use super::state::{Intent, Notice, Proposal};
use crate::dates::Day;
use crate::git::Log;
use crate::history::{File, Place};
use crate::query::{Catalogue, EntryKey, Filter, Hits, RowId};
use crate::report::{EntryFormat, Sheet};

pub enum Event {
    Key(KeyEvent),
    Mouse(MouseEvent),
    Resize(u16, u16),
    /// The clock has passed midnight.
    NewDay(Day),
    /// Files read so far, and in all.
    Progress(usize, usize),
    /// The corpus, for the first time or after a change on disk.
    Loaded(Arc<Catalogue>),
    Searched(Search, Hits),
    Logged(Arc<Log>),
    /// An export was not written, because its file exists.
    ExportExists(PathBuf),
    Notice(Notice),
    Proposed(Proposal),
    /// A proposal has been carried out; with what would undo it.
    Saved(Proposal),
}

pub enum Effect {
    Quit,
    Suspend,
    Edit(Arc<File>, Place),
    Copy(String),
    Export(Export),
    /// A search too long for one frame. It replaces any that is still running.
    Search(Search),
    Log(Arc<File>),
    ReadAgain,
    /// Work out the lines, and write nothing.
    Propose(Intent),
    Save(Proposal),
}

pub struct Search {
    pub catalogue: Arc<Catalogue>,
    pub words: String,
}

pub struct Export {
    pub path: PathBuf,
    pub overwrite: bool,
    pub content: Exported,
}

pub enum Exported {
    Entries(EntryFormat, Arc<Catalogue>, Vec<RowId>, EntryKey),
    Sheet(EntryFormat, Sheet),
    Report { catalogue: Arc<Catalogue>, filter: Box<Filter>, title: String, today: Day },
}
