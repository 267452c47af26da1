//! What the threads of the browser send one another.

use crate::corpus::NoTei;
use crate::tui::event::Event;
use crate::tui::state::Notice;
use std::path::PathBuf;

pub enum Job {
    Changed(PathBuf),
    Everything,
    Say(Notice),
}

/// What other threads send to the loop.
pub type News = Result<Event, NoTei>;
