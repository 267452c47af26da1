//! What TEI files say of their own history, as plain data.

mod contributor;
mod dating;
mod entry;
mod file;
mod finding;
mod index;
mod link;
mod rule;

pub use contributor::{Contributor, Resolution, Source};
pub use dating::{DATING_ATTRIBUTES, is_dating, judge};
pub use entry::{DateElement, Dating, Entry, Kind};
pub use file::{Container, DuplicateId, File, RevisionDesc, Stray};
pub use finding::{Finding, Severity, Tally};
pub use index::Index;
pub use link::{ChangeReference, Landmark, Link, Miss, MissingId};
pub use rule::Rule;

pub use crate::xml::{Attribute, Fault, FaultKind, Place};
