//! What TEI files say of their own history, as plain data.
//!
//! An [`Index`] holds the [`File`]s of a run. A file has [`Entry`]s, each with a [`Dating`],
//! [`Contributor`]s and [`Link`]s. It also has [`Finding`]s, each of which names its [`Rule`] and
//! may offer [`Fix`]es. `load` fills in the entries, and `rules` the findings.
//!
//! If commits are asked for, `revisions` puts one more entry of [`Kind::Commit`] after a file's own
//! for each [`Commit`] that touched it. Everything further on treats both alike.

mod commit;
mod contributor;
mod dating;
mod declared;
mod entry;
mod file;
mod finding;
mod fix;
mod index;
mod link;
mod rule;
mod spellings;

pub use commit::{BULK_FILES, Commit, CommitEffect, CommitLink};
pub use contributor::{Contributor, Credit, NameMarkup, Resolution, Source};
pub use dating::{DATING_ATTRIBUTES, DateElement, Dating, DoubtfulDate, is_dating};
pub use declared::{Declared, Identifier};
pub use entry::{Entry, Extras, Kind};
pub use file::{
    Checksum, Conflict, ConflictSide, Constraint, Container, Dependencies, DuplicateId, File,
    RevisionDesc, Stray,
};
pub use finding::{Finding, Severity, Tally};
pub use fix::{Certainty, Declaration, Fix, LostEdit, Move, Remedy};
pub use index::{Index, PassedOver};
pub use link::{ChangeReference, Landmark, Link, Miss, MissingId, Namesake};
pub use rule::Rule;
pub use spellings::{NameUse, Spellings, SpeltIn};

pub use crate::xml::{Attribute, Fault, FaultKind, Place};
