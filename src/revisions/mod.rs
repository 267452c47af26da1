//! What happened to the files, as their older versions show it.
//!
//! A [`VersionStore`] holds the older versions: a git repository, or the demo's invented past. For
//! `teilog diff`, `files` says which versions of which files are to be compared, and `compare`
//! makes a [`FileDiff`] of each pair.
//!
//! The [`Journal`] sorts the store's commits by file, following renames. `examine` opens the
//! versions before and after a commit, `effect` tells from them what it did, and `rows` puts the
//! commits among the entries. A [`Past`] keeps the journal at hand for these, for one
//! [`Revision`] of a file, and for its [`Blame`].
//!
//! `last_year` holds the dates of entries against the commits that added them, which `gate` does
//! for `check` and `fix`. [`UnloggedWork`] is what `add --from-commits` writes entries for.

mod blame;
mod compare;
mod demo;
mod effect;
mod examine;
mod files;
mod journal;
mod last_year;
mod past;
pub mod renames;
mod revision;
mod rows;
mod store;
mod subjects;
mod uncommitted;
mod unlogged;

pub use blame::{Attribution, Blame};
pub use compare::{DiffStatus, FileDiff, VersionPair};
pub use demo::DemoPast;
pub use files::{pairs_in_folders, pairs_in_store};
pub use journal::Depth;
pub use past::{Past, Stage, VersionsToOpen};
pub use revision::{Revision, RevisionKey};
pub use store::{Interval, VersionStore, has_past};
pub use uncommitted::{UncommittedEdit, uncommitted_edits};
pub use unlogged::UnloggedWork;
