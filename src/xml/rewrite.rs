//! Rewriting a text while remembering where each part of the result came from.

use std::cell::Cell;
use std::ops::Range;

pub struct Rewriter<'a> {
    source: &'a str,
    /// How much of the source has been dealt with.
    done: usize,
    text: String,
    replacements: Vec<Replacement>,
}

pub struct Replacement {
    pub old: Range<usize>,
    pub new: Range<usize>,
}

/// The way from offsets in a rewritten text back to its source.
pub struct Origins {
    replacements: Vec<Replacement>,
    /// How many replacements lie before the offset last looked up. The next is usually near it.
    passed: Cell<usize>,
}

impl<'a> Rewriter<'a> {
    pub fn new(source: &'a str) -> Self {
        let text = String::with_capacity(source.len());
        Self { source, done: 0, text, replacements: Vec::with_capacity(32) }
    }

    /// Puts `with` in place of `old`, which must lie after all that was replaced before.
    /// Returns where it stands in the result.
    pub fn replace(&mut self, old: Range<usize>, with: &str) -> usize {
        self.text.push_str(self.source.get(self.done..old.start).unwrap_or_default());
        let start = self.text.len();
        self.text.push_str(with);
        self.done = old.end;
        self.replacements.push(Replacement { old, new: start..self.text.len() });
        start
    }

    pub fn finish(mut self) -> (String, Origins) {
        self.text.push_str(self.source.get(self.done..).unwrap_or_default());
        (self.text, Origins { replacements: self.replacements, passed: Cell::new(0) })
    }
}

impl Origins {
    pub fn into_replacements(self) -> Vec<Replacement> {
        self.replacements
    }

    /// What lies within a replacement comes from the whole of what it replaced.
    pub fn range(&self, range: Range<usize>) -> Range<usize> {
        let start = self.start(range.start);
        let end = match self.last_before(range.end) {
            Some(last) => last.old.end + range.end.saturating_sub(last.new.end),
            None => range.end,
        };
        start..end.max(start)
    }

    /// Where a range comes from that starts at `offset`.
    pub fn start(&self, offset: usize) -> usize {
        match self.last_before(offset + 1) {
            Some(last) if offset < last.new.end => last.old.start,
            Some(last) => last.old.end + (offset - last.new.end),
            None => offset,
        }
    }

    fn last_before(&self, offset: usize) -> Option<&Replacement> {
        let is_before = |each: &Replacement| each.new.start < offset;
        let (behind, ahead) = self.replacements.split_at(self.passed.get());
        let passed = match ahead.iter().take(4).position(|each| !is_before(each)) {
            Some(steps) if behind.last().is_none_or(is_before) => behind.len() + steps,
            _ => self.replacements.partition_point(is_before),
        };
        self.passed.set(passed);
        self.replacements.get(passed.checked_sub(1)?)
    }
}
