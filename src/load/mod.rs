//! Files into history: decode → parse → extract → resolve.
//!
//! The [`FileCache`] is given the files that were found. It has each one
//! parsed (`read`, `extract`) into an outline, which other files point into, and an unresolved
//! history. Once it knows who includes whom (`includes`, `subjects`), it has the pointers followed
//! (`resolve`). It keeps the results, so that a change costs only the files that it touches.

mod anchors;
mod cache;
mod declared;
mod document;
mod extract;
mod included_files;
mod includes;
mod memo;
mod outline;
mod outlines;
mod path_map;
mod pointers;
mod read;
mod resolve;
mod subjects;
#[cfg(test)]
mod tests;
pub use cache::FileCache;
pub use read::history_in;
pub use subjects::Skipped;
