//! A file's own text, and the way back to it from what was parsed.

use super::Place;
use super::lines::Lines;
use super::rewrite::Origins;
use std::ops::Range;

/// The file's own text, and the way back to it.
pub struct SourceText<'a> {
    pub text: &'a str,
    pub lines: Lines<'a>,
    /// One for each rewriting, in the order made.
    pub origins: Vec<Origins>,
}

impl<'a> SourceText<'a> {
    pub fn range(&self, parsed: Range<usize>) -> Range<usize> {
        self.origins.iter().rev().fold(parsed, |range, origins| origins.range(range))
    }

    pub fn place(&self, parsed: Range<usize>) -> Place {
        self.lines.place(self.range(parsed))
    }
}
