//! The only module that runs git. It knows no TEI, and never alters a repository that it reads.
//!
//! A [`Repository`] gives the [`CommitGraph`], the files that each commit touched (`touched`), and
//! the files that differ between any two states (`states`). Those name their versions by
//! [`BlobId`], and a [`BlobReader`] gives the bytes. Each git is a `Process`, whose exit status is
//! checked before its answer counts.

mod blobs;
mod conflicts;
mod error;
mod graph;
mod ids;
mod import;
mod lfs;
mod process;
mod raw;
mod refs;
mod repository;
mod settings;
mod states;
mod touched;

pub use blobs::{Blob, BlobReader};
pub use error::{BlobBytes, GitError, Lack};
pub use graph::{CommitGraph, GraphCommit};
pub use ids::{BlobId, CommitId};
pub use import::{NewCommit, make_repository};
pub use process::stop_all;
pub use repository::{CloneLimits, Repository, may_be_in_repository};
pub use settings::{pager, usual_person};
pub use states::{DifferingFile, IndexedFile, Present, Stored};
pub use touched::TouchedFile;
