//! Files into history: walk → decode → parse → extract → resolve.

mod demo;
mod extract;
mod library;
mod loader;
mod outline;
mod read;
mod resolve;
mod scope;
mod store;
#[cfg(test)]
mod tests;
mod walk;

pub use demo::demo;
pub use loader::{Loader, PathSet, Progress, Skipped};
pub use read::{fingerprint, text_of, version};
pub use store::{MAX_FILE_SIZE, Store};
pub use walk::{Found, Root, has_tei_extension, walk};

use crate::config::Config;
use crate::dates::Day;

/// All that reading a file depends on.
#[derive(Clone)]
pub struct Context {
    pub config: Config,
    pub store: Store,
    /// Decides what a two-digit year means, and what is in the future.
    pub today: Day,
}

/// The pointers in an attribute's value. White space within brackets, as in `#xpath(//a[@n = 1])`,
/// does not part them.
fn pointers(value: &str) -> impl Iterator<Item = &str> {
    let (mut depth, mut in_fragment) = (0_usize, false);
    let parts = move |c: char| {
        match c {
            '#' => in_fragment = true,
            '(' if in_fragment => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        let parts = depth == 0 && crate::text::is_space(c);
        in_fragment &= !parts;
        parts
    };
    value.split(parts).filter(|pointer| !pointer.is_empty())
}
