//! The one past: which file is which, and what each commit did to it.
//!
//! A [`VersionStore`] holds the older versions: a git repository, or the demo's invented past.
//! Between any two of its states, `identity` says which files have moved. From that, `files` makes
//! pairs of versions: a [`Changeset`] has those of one [`Interval`]. `compare` makes a [`FileDiff`] of
//! each pair, and a [`Reviewer`] adds the patterns of its changes and its alerts.
//!
//! A [`Past`] is a store up to one commit. Its `log` knows the paths that each commit touched, and
//! `trace` follows one file through those, asking `identity` on the way. The result is the file's
//! [`FileLog`], on which all the rest is built:
//!
//! - `examine` opens the versions around a [`Touch`], `effect` tells what the commit did, and `rows`
//!   puts the commits among the entries.
//! - A [`Revision`] is one touch with its changes.
//! - [`Work`] is the pairs of versions around many touches, such as one person's of a week.
//! - A [`Blame`] comes of a `walk` back through all the versions.
//! - `merges` says where two lines of work on a file met. A [`PhraseFinder`] counts a phrase in all
//!   the versions, and [`trail`] follows one passage through them.
//! - A [`Reverter`] takes changes back, and `conflicts` settles what git could not merge. Both name
//!   people by way of `origin`.
//! - [`UnloggedWork`] is what `add --from-commits` writes entries for.

mod adders;
mod alerts;
mod authors;
mod blame;
mod changeset;
mod compare;
mod conflicts;
mod deleted;
mod demo;
mod effect;
mod error;
mod examine;
mod file_log;
mod files;
mod find;
mod identity;
mod interval;
mod log;
mod merges;
mod merging;
mod origin;
mod past;
mod revert;
mod review;
mod revision;
mod rows;
mod searched;
pub mod spelling;
mod store;
mod subjects;
mod today;
mod trace;
mod trail;
mod traits;
mod uncommitted;
mod unlogged;
mod versions;
mod walk;
mod work;

pub use adders::adders;
pub use alerts::{Alert, AlertKind, lacking_entries};
pub use authors::Authors;
pub use blame::{Attribution, Blame, Blamer, NoBlame};
pub use changeset::{Authorship, Changeset};
pub use compare::{DiffStatus, FileDiff, VersionPair};
pub use conflicts::settlements;
pub use demo::DemoPast;
pub use error::PastError;
pub use examine::{brings_entry, examine};
pub use file_log::{FileLog, FileLogs, Origin, Touch};
pub use files::Differences;
pub use find::{Events, PhraseEvent, PhraseFinder};
pub use identity::Moves;
pub use interval::Interval;
pub use log::made_once;
pub use merges::{FileMerge, merges_of};
pub use merging::Incoming;
pub use origin::commits_since_which;
pub use past::{Gaps, Past};
pub use revert::Reverter;
pub use review::{FileReview, Reviewer};
pub use revision::{Revision, RevisionKey};
pub use rows::with_commits;
pub use searched::searched_files;
pub use store::{VersionStore, has_past, repository_of};
pub use today::give_paths_of_today;
pub use trail::{TrailStop, trail};
pub use uncommitted::{UncommittedEdit, uncommitted_edits};
pub use unlogged::UnloggedWork;
pub use work::{Work, WorkFinder};
