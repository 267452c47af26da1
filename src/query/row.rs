//! What is kept at hand of each entry and each file.

use crate::dates::Day;
use crate::history::Tally;

/// The position of an entry among all, in the order of files and then of the document.
pub type RowId = u32;

#[derive(Clone, Copy)]
pub struct Row {
    pub file: u32,
    pub entry: u32,
    /// The first and last day of its span, if it is placed.
    pub(super) days: (Day, Day),
    /// Its month, as an index into the catalogue's; `None` if it is not placed, or surely wrongly.
    pub(super) month: Option<u32>,

    pub(super) is_placed: bool,
    pub has_problem: bool,
    /// It is the first entry of a file that has a problem outside its entries.
    pub speaks_for_file: bool,
}

impl Row {
    /// The day that it sorts by.
    pub(super) fn anchor(&self) -> Day {
        if self.days.0 == Day::MIN { self.days.1 } else { self.days.0 }
    }
}

/// What does not depend on the filter.
pub(super) struct FileFacts {
    pub tally: Tally,
    pub title_rank: u32,
    /// It has a warning or an error outside its entries.
    pub has_own_problem: bool,
}
