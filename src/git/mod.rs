//! The only module that runs git. It never alters a repository that it reads.
//!
//! A [`Repository`] yields commits (`log`), the files that differ between two states (`states`)
//! and their versions (`blobs`). For the gate, a `Snapshot` lays a commit or the index over the
//! files on disk. A `Comparison` reads that as a second corpus, and `since` keeps the findings
//! that are new.

mod blobs;
mod comparison;
mod conversation;
mod copies;
mod import;
mod known_findings;
mod log;
mod raw;
pub mod renames;
mod repository;
mod running;
mod since;
mod snapshot;
mod staged;
mod states;

pub use blobs::Blob;
pub use import::make_repository;
pub use log::{CloneLimits, LogReader};
pub use raw::{RawChange, RawStatus};
pub use repository::{GitError, Repository, pager, usual_person};
pub use since::{Baseline, new_findings_and_entries};
pub use staged::Staged;
pub use states::{DifferingFile, Present, Stored};
