//! Changing a user's files: plan → splice → read again → save.
//!
//! Planning writes nothing. It gives [`Change`]s, each a file's bytes before and after, which have
//! been read again and found to mean what was intended. Only [`save`] touches the disk.
//! An [`Adder`] plans a new entry, a [`SeriesAdder`] many different ones, a [`Mender`] fixes, and
//! a [`ConfigEdit`] a line of `teilog.toml`. [`revert`] takes changes back, [`ThreeVersions`]
//! settles a conflict and `bring_back` makes lost edits again; only these write the edition's text.

mod access;
mod add;
mod bring_back;
mod change;
mod clash;
mod copies;
mod declare;
mod diff;
mod interleave;
mod layout;
mod mend;
mod plan;
mod refusal;
mod remedies;
mod revert;
mod save;
mod settings;
mod settle;
mod source;
#[cfg(test)]
mod tests;

pub use add::{Adder, AuthorCheck, LeftOut, NewEntry, SeriesAdder, Typed, one_line};
pub use change::{Change, Edit};
pub use clash::OpenClash;
pub use copies::{folder_for_copies, place_of_copy, tell_of_copies};
pub use diff::DiffLine;
pub use mend::{Mender, Mending, Way};
pub use plan::{LeftAlone, Part, Plan, in_portions};
pub use refusal::Refusal;
pub use revert::{Revert, revert};
pub use save::{SaveError, commit, write_output};
pub use settings::ConfigEdit;
pub use settle::{Preference, Settlements, ThreeVersions};
