//! Many compared files at a glance: the totals, the files with alerts, and the patterns.
//!
//! A [`Tally`] takes the files one by one and keeps little of each. At any time it gives a
//! [`Digest`], which is plain data. `wording` puts that into sentences, and `lines` lays those out
//! for the terminal and the browser alike. `write` has the formats of a file. A [`DigestMaker`]
//! does the comparing too, for those who want nothing but the digest.

mod lines;
mod making;
mod model;
mod tally;
mod wording;
mod write;

pub use lines::{Length, LineStyle, Target};
pub use making::{DigestMaker, DigestSoFar, Digested};
pub use model::{Digest, DigestFile, FileOutcome};
pub use tally::Tally;
pub use write::DigestFormat;
