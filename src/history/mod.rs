//! What TEI files say of their own history, as plain data.

mod contributor;
mod day;
mod entry;
mod file;
mod finding;
mod index;
mod link;
mod place;
mod rule;
mod span;

pub use contributor::{Contributor, Resolution, Source};
pub use day::Day;
pub use entry::{Attribute, DateElement, Dating, Entry, Kind};
pub use file::{Container, DuplicateId, Fault, FaultKind, File, RevisionDesc, Stray};
pub use finding::{Finding, Severity, Tally};
pub use index::Index;
pub use link::{ChangeReference, Landmark, Link, Miss, MissingId};
pub use place::Place;
pub use rule::Rule;
pub use span::{Moment, Precision, Shape, Span, Time};
