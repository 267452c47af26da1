//! Changing a user's files: plan → splice → read again → save.
//!
//! Planning writes nothing. It gives [`Change`]s, each a file's bytes before and after, which have
//! been read again and found to mean what was intended. Only [`save`] touches the disk.
//! An [`Adder`] plans a new entry, a [`SeriesAdder`] many different ones, a [`Mender`] fixes, and
//! a [`ConfigEdit`] a line of `teilog.toml`.

mod access;
mod add;
mod change;
mod declare;
mod diff;
mod layout;
mod mend;
mod plan;
mod refusal;
mod remedies;
mod save;
mod settings;
mod source;
#[cfg(test)]
mod tests;

pub use add::{Adder, AuthorCheck, LeftOut, NewEntry, SeriesAdder, Typed, one_line};
pub use change::{Change, Edit};
pub use diff::DiffLine;
pub use mend::{Mender, Mending, Way};
pub use plan::{LeftAlone, Plan, in_portions};
pub use refusal::Refusal;
pub use save::{SaveError, commit, write_output};
pub use settings::ConfigEdit;
