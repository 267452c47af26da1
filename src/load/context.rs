//! All that reading a file depends on.

use super::Overlay;
use crate::config::Config;
use crate::dates::Day;

/// All that reading a file depends on.
#[derive(Clone)]
pub struct Context {
    pub config: Config,
    pub overlay: Overlay,
    /// Decides what a two-digit year means, and what is in the future.
    pub today: Day,
    /// Whether the elements at the ends of links get their line's worth of text. Only the browser
    /// shows it, and in a text with an id on every line it is most of the work of reading.
    pub describes_links: bool,
}
