//! What happened to the files, as their older versions show it.
//!
//! An [`Archive`] holds the older versions. `files` says which versions of which files are to be
//! compared, and `compare` makes a [`FileDiff`] of each pair.

mod archive;
mod compare;
mod files;

pub use archive::Archive;
pub use compare::{FileDiff, FileFate, VersionPair};
pub use files::{Interval, pairs_in_folders, pairs_in_git};
