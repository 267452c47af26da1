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
}
