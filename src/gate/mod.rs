//! The findings that need the past.
//!
//! A `Snapshot` lays a commit or the index over the files on disk. A `Comparison` reads that as a
//! second corpus, and `since` keeps the findings that are new. `years` adds `date-last-year`.

mod comparison;
mod copies;
mod known_findings;
mod since;
mod snapshot;
mod staged;
mod years;

pub use since::{Baseline, new_findings_and_entries};
pub use staged::Staged;
pub use years::{index_with_wrong_years, new_findings};
