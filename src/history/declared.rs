//! A person whom a file declares, for an entry to point to.

use std::ops::Range;

pub struct Declared<'a> {
    pub identifier: Identifier<'a>,
    /// Empty if the element has none.
    pub name: &'a str,
    /// One declaration may lie within another, as a name does in its `respStmt`.
    pub extent: Range<usize>,
}

/// What a file gives a person to be known by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Identifier<'a> {
    Id(&'a str),
    /// A pointer in their `@ref` or `idno`.
    Pointer(&'a str),
    Key(&'a str),
}

impl<'a> Identifier<'a> {
    pub fn text(self) -> &'a str {
        match self {
            Self::Id(text) | Self::Pointer(text) | Self::Key(text) => text,
        }
    }
}
