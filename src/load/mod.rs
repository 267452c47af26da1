//! Files into history: walk → decode → parse → extract → resolve.
//!
//! `walk` finds the files, and an [`Overlay`] gives their bytes. The [`FileCache`] has each one
//! parsed (`read`, `extract`) into an outline, which other files point into, and an unresolved
//! history. Once it knows who includes whom (`includes`, `subjects`), it has the pointers followed
//! (`resolve`). It keeps the results, so that a change costs only the files that it touches.

mod anchors;
mod cache;
mod context;
mod declared;
mod demo;
mod document;
mod extract;
mod included_files;
mod includes;
mod memo;
mod outline;
mod outlines;
mod overlay;
mod path_map;
mod pointers;
mod progress;
mod read;
mod resolve;
mod subjects;
#[cfg(test)]
mod tests;
mod walk;

pub use cache::{FileCache, PathSet};
pub use context::{Context, Detail};
pub use declared::{Declared, Identifier};
pub use demo::{demo, demo_files};
pub use overlay::{MAX_FILE_SIZE, Overlay, Tracked};
pub use progress::Progress;
pub use read::{history_in, text_of};
pub use subjects::Skipped;
pub use walk::{Found, Root, beside, has_tei_extension, walk};
