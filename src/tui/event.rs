//! What comes into the update step, and what it asks to have done.

use std::path::PathBuf;
use std::sync::Arc;

use crossterm::event::{KeyEvent, MouseEvent};

use super::jobs::{Answer, Job};
use super::state::{Content, Notice, Proposal, Ticket};
use crate::dates::Day;
use crate::history::{File, Place};
use crate::query::{Catalogue, EntryKey, Filter, RowId};
use crate::report::digest::{DigestFormat, Digested};
use crate::report::marked::DiffFormat;
use crate::report::{EntryFormat, Sheet};
use crate::revisions::{Blame, VersionPair};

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
    /// The current commit has become another.
    Committed,
    Answered(Ticket, Answer),
    /// An export was not written, because its file exists.
    ExportExists(PathBuf),
    Notice(Notice),
    /// The name of whoever is at work; empty if it is not known.
    AtWork(String),
    /// A proposal has been carried out; with what would undo it.
    Saved(Proposal),
}

pub enum Effect {
    Quit,
    Suspend,
    Edit(Arc<File>, Place),
    Copy(String),
    Export(Export),
    Start(Ticket, Job),
    ReadAgain,
    AskWhoIsAtWork,
    Save(Proposal),
    /// Freeing a large catalogue takes longer than a frame.
    Discard(Arc<Catalogue>),
}

pub struct Export {
    pub path: PathBuf,
    pub overwrite: bool,
    pub content: Exported,
}

pub enum Exported {
    Entries(EntryFormat, Arc<Catalogue>, Vec<RowId>, EntryKey),
    Sheet(EntryFormat, Sheet),
    /// Those of a revision, or of one file of a digest.
    Changes(DiffFormat, Content),
    /// The newest version of the pair that is no file of today.
    Version(VersionPair),
    Digest {
        format: DigestFormat,
        title: String,
        digested: Arc<Digested>,
    },
    Blame {
        format: DiffFormat,
        blame: Arc<Blame>,
        shows_tags: bool,
    },
    Report {
        catalogue: Arc<Catalogue>,
        filter: Box<Filter>,
        title: String,
        today: Day,
    },
}
