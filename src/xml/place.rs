//! Positions in a file.

/// Where an element or attribute stands in its file, as an editor would count it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// From 1.
    pub line: u32,
    /// In characters, from 1.
    pub column: u32,
    /// How much to underline, in bytes of UTF-8.
    pub length: u32,
}

impl Default for Place {
    /// The start of the file, for what concerns all of it.
    fn default() -> Self {
        Self { line: 1, column: 1, length: 0 }
    }
}
