//! The inside of the `teilog` program. This is not a library: the command line is the interface.
//!
//! Each module uses only those listed before it; `docs/architecture.md` says what each is for.

mod pool;

mod text;

mod dates;

mod git;

mod xml;

mod tei;

mod diff;

mod history;

mod config;

mod files;

mod load;

mod rules;

mod corpus;

mod query;

mod edit;

mod revisions;

mod gate;

mod report;

mod tui;

mod cli;

#[cfg(test)]
mod testing;

/// Internal: only for teilog's own binary and benchmarks. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::cli::run;
    pub use crate::tui::Driver;
}
