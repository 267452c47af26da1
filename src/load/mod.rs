//! Files into history: walk → decode → parse → extract → resolve.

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
pub use read::{fingerprint, text_of, version};
pub use subjects::Skipped;
pub use walk::{Found, Root, beside, has_tei_extension, walk};
