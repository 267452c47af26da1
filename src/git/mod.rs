//! The history held against git. This is the only module that runs it, and it only reads.

mod changes;
mod excuses;
mod log;
mod renames;
mod repository;
mod since;

pub use log::{Commit, Log, log};
pub use repository::GitError;
pub use since::new_findings;
