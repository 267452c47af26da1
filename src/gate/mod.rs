//! The findings that need the past.
//!
//! A `Snapshot` lays a commit or the index over the files on disk. A `Comparison` reads that as a
//! second corpus, and `since` keeps the findings that are new. `last_year` holds the dates of
//! entries against the commits that added them, and a [`CommitIndexer`] puts its findings into an
//! index, with the rows of the commits.

mod commits;
mod comparison;
mod copies;
mod known_findings;
mod last_year;
mod new_findings;
mod since;
mod snapshot;
mod staged;

pub use commits::{CommitIndexer, RowDetail, RowsWanted};
pub use new_findings::new_findings;
pub use since::{Baseline, new_findings_and_entries};
pub use staged::{Staged, StagedError};
