//! What comes into the update step, and what it asks to have done.

use std::path::PathBuf;
use std::sync::Arc;

use crossterm::event::{KeyEvent, MouseEvent};

use super::state::Notice;
use crate::git::Log;
use crate::history::{File, Place};
use crate::query::{Catalogue, EntryKey, Hits, RowId};
use crate::report::{EntryFormat, Sheet};

pub enum Event {
    Key(KeyEvent),
    Mouse(MouseEvent),
    Resize(u16, u16),
    /// Files read so far, and in all.
    Progress(usize, usize),
    /// The corpus, for the first time or after a change on disk.
    Loaded(Arc<Catalogue>),
    Searched(Search, Hits),
    Logged(Arc<Log>),
    /// An export was not written, because its file exists.
    ExportExists(PathBuf),
    Notice(Notice),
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
}

pub struct Search {
    pub catalogue: Arc<Catalogue>,
    pub words: String,
}

pub struct Export {
    pub path: PathBuf,
    pub format: EntryFormat,
    pub overwrite: bool,
    pub content: Exported,
}

pub enum Exported {
    Entries(Arc<Catalogue>, Vec<RowId>, EntryKey),
    Sheet(Sheet),
}
