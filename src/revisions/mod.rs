//! The one past: which file is which, and what each commit did to it.
//!
//! A [`VersionStore`] holds the older versions: a git repository, or the demo's invented past.
//! Between any two of its states, `identity` says which files have moved. From that, `files` makes
//! the pairs of versions for `teilog diff`, and `compare` a [`FileDiff`] of each pair.
//!
//! A [`Past`] is a store up to one commit. Its `log` knows the paths that each commit touched, and
//! `trace` follows one file through those, asking `identity` on the way. The result is the file's
//! [`FileLog`], on which all the rest is built:
//!
//! - `examine` opens the versions around a [`Touch`], `effect` tells what the commit did, and `rows`
//!   puts the commits among the entries.
//! - A [`Revision`] is one touch with its changes.
//! - A [`Blame`] comes of a `walk` back through all the versions.
//! - [`UnloggedWork`] is what `add --from-commits` writes entries for.

mod authors;
mod blame;
mod compare;
mod demo;
mod effect;
mod error;
mod examine;
mod file_log;
mod files;
mod identity;
mod log;
mod merging;
mod past;
mod revision;
mod rows;
pub mod spelling;
mod store;
mod subjects;
mod trace;
mod traits;
mod uncommitted;
mod unlogged;
mod versions;
mod walk;

pub use authors::Authors;
pub use blame::{Attribution, Blame, Blamer, NoBlame};
pub use compare::{DiffStatus, FileDiff, VersionPair};
pub use demo::DemoPast;
pub use error::PastError;
pub use examine::{adders, brings_entry, examine};
pub use file_log::{FileLogs, Touch};
pub use files::{Differences, pairs_in_folders, pairs_in_store};
pub use identity::Moves;
pub use log::made_once;
pub use past::{Gaps, Past};
pub use revision::{Revision, RevisionKey};
pub use rows::with_commits;
pub use store::{Interval, VersionStore, has_past, repository_of};
pub use uncommitted::{UncommittedEdit, uncommitted_edits};
pub use unlogged::UnloggedWork;
