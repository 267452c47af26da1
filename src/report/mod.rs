//! Output formats. Text from files stays text in every one of them.

mod changelog;
mod entries;
mod escape;
pub mod findings;
mod json;
mod sheet;
mod style;

pub use entries::{EntryFormat, Listing};
pub use sheet::Sheet;
pub use style::{BOLD, of_severity};
