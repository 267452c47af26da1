//! The findings that need the past.
//!
//! A `Snapshot` lays a commit or the index over the files on disk. A `Comparison` reads that as a
//! second corpus, and `since` keeps the findings that are new. `last_year` holds the dates of
//! entries against the commits that added them, and `lost` finds the work that was wiped out. A
//! [`CommitIndexer`] puts their findings into an index, with the rows of the commits.

mod commits;
mod comparison;
mod copies;
mod known_findings;
mod last_year;
mod lost;
mod new_findings;
mod new_losses;
mod since;
mod snapshot;
mod staged;

pub use commits::{CommitIndexer, RowDetail, RowsWanted};
pub use new_findings::new_findings;
pub use since::{Baseline, FileNews, since_baseline};
pub use staged::{Staged, StagedError};
