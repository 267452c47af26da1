//! Output formats. Text from files stays text in every one of them.

mod changelog;
mod entries;
mod escape;
pub mod findings;
mod format;
mod json;
mod listing;
mod sheet;
mod style;

pub use format::EntryFormat;
pub use listing::Listing;
pub use sheet::Sheet;
pub use style::{BOLD, of_severity};
