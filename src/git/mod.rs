//! The only module that runs git. It never alters a repository that it reads.
//!
//! A [`Repository`] yields commits (`log`), the files that differ between two states (`states`)
//! and their versions (`blobs`).

mod blobs;
mod conversation;
mod import;
mod log;
pub mod raw;
mod repository;
mod running;
mod states;

pub use blobs::Blob;
pub use import::make_repository;
pub use log::{CloneLimits, LogReader};
pub use raw::{RawChange, RawStatus};
pub use repository::{GitError, Repository, pager, usual_person};
pub use states::{DifferingFile, Present, Stored};
