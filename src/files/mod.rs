//! Which files there are, and their bytes. Nothing here knows what is in them.
//!
//! [`walk()`] turns the paths that the user named into the files to read. An [`Overlay`] gives their
//! bytes: those on disk, unless it holds others, as it does for an old commit or for the demo. A
//! [`Context`] carries that overlay and the configuration to whatever reads a file.

mod context;
mod demo;
mod overlay;
mod progress;
mod walk;

pub use context::{Context, Detail};
pub use demo::{demo, demo_files, demo_path};
pub use overlay::{MAX_FILE_SIZE, Overlay, ReadError, Tracked, text_of};
pub use progress::{Count, Progress, Stopped, Unit};
pub use walk::{Found, Root, beside, has_tei_extension, walk};

pub type PathSet = foldhash::HashSet<std::path::PathBuf>;
