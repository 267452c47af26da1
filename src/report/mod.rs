//! Output formats. Text from files stays text in every one of them.
//!
//! A [`Listing`] writes entries, a `findings::Report` findings, and an [`Overview`] the page about
//! a whole corpus. A [`DiffWriter`] writes changes, as `marked` text or as a `digest`. Other rows become a [`Sheet`] of typed cells, which can be written as a table,
//! CSV, JSON, Markdown or a workbook. `escape` keeps a value from being taken for markup or a formula.

mod cell;
mod changelog;
mod columns;
mod diff;
pub mod digest;
mod entries;
mod escape;
pub mod findings;
mod format;
pub mod found;
mod groups;
mod json;
mod listing;
pub mod marked;
mod overview;
mod sheet;
mod style;
mod workbook;

pub use diff::{DiffOutput, DiffWriter, write_digest};
pub use format::EntryFormat;
pub use listing::Listing;
pub use overview::{Overview, PageFormat};
pub use sheet::Sheet;
pub use style::{BOLD, of_severity, without_colour};
