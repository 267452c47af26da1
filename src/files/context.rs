//! All that reading a file depends on.

use super::Overlay;
use crate::config::Config;
use crate::dates::Day;

#[derive(Clone)]
pub struct Context {
    pub config: Config,
    pub overlay: Overlay,
    /// Decides what a two-digit year means, and what is in the future.
    pub today: Day,
    pub detail: Detail,
}

/// How much is kept of each file. Each level includes those before it, and takes longer to read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Detail {
    /// Enough to list and check entries.
    Least,
    /// Also how each person is written, in entries and in the header, which `add` follows.
    People,
    /// Also the first words of the elements at both ends of a link, which the browser shows. In a
    /// text with an id on every line, this is most of the work of reading.
    Links,
}
