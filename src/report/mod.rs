//! Output formats. Text from files stays text in every one of them.

mod cell;
mod changelog;
mod entries;
mod escape;
pub mod findings;
mod format;
mod groups;
mod json;
mod listing;
mod overview;
mod sheet;
mod style;
mod workbook;

pub use format::EntryFormat;
pub use listing::Listing;
pub use overview::{Overview, PageFormat};
pub use sheet::Sheet;
pub use style::{BOLD, of_severity, without_colour};
