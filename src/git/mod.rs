//! The history held against git. This is the only module that runs it, and it only reads.

mod blobs;
mod comparison;
mod copies;
mod known_findings;
mod log;
mod raw;
pub mod renames;
mod repository;
mod since;
mod snapshot;
mod staged;
mod states;

pub use blobs::Blob;
pub use log::{Commit, Log, log};
pub use repository::{GitError, Repository, pager, usual_person};
pub use since::{Baseline, new_findings};
pub use staged::Staged;
pub use states::{DifferingFile, Present, Stored};
