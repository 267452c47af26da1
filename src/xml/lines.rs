//! Byte offsets into lines and columns.

use std::cell::{Cell, OnceCell};
use std::ops::Range;

use super::Place;

/// Positions are noted every so many bytes rather than at each line, so that a look-up costs the
/// same in a file that is all one line.
const STRIDE: usize = 2048;

pub struct Lines<'a> {
    bytes: &'a [u8],
    /// The line and column at the start of each stride.
    marks: OnceCell<Vec<(usize, usize)>>,
    /// The last offset asked for, and its position. The next is usually just after it.
    last: Cell<(usize, (usize, usize))>,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { bytes: text.as_bytes(), marks: OnceCell::new(), last: Cell::new((0, (1, 1))) }
    }

    /// The start of the stride that holds `offset`, and its position.
    fn mark(&self, offset: usize) -> (usize, (usize, usize)) {
        let marks = self.marks.get_or_init(|| {
            let later = self.bytes.chunks(STRIDE).scan((1, 1), |position, stride| {
                *position = advance(*position, stride);
                Some(*position)
            });
            [(1, 1)].into_iter().chain(later).collect()
        });
        (offset - offset % STRIDE, marks.get(offset / STRIDE).copied().unwrap_or((1, 1)))
    }

    pub fn place(&self, range: Range<usize>) -> Place {
        let offset = range.start.min(self.bytes.len());
        let is_near = |&(last, _): &_| (last..last + STRIDE).contains(&offset);
        let (from, known) =
            Some(self.last.get()).filter(is_near).unwrap_or_else(|| self.mark(offset));
        let (line, column) = advance(known, self.bytes.get(from..offset).unwrap_or(&[]));
        self.last.set((offset, (line, column)));
        let narrow = |number| u32::try_from(number).unwrap_or(u32::MAX);
        Place { line: narrow(line), column: narrow(column), length: narrow(range.len()) }
    }

    /// The way back from [`Self::place`].
    pub fn offset(&self, place: Place) -> Option<usize> {
        let wanted = (place.line as usize, place.column as usize);
        self.mark(0);
        let stride = self.marks.get()?.partition_point(|&mark| mark < wanted).saturating_sub(1);
        let (start, mut position) = self.mark(stride * STRIDE);
        for (byte, offset) in self.bytes.get(start..)?.iter().zip(start..) {
            if position >= wanted && byte & 0xc0 != 0x80 {
                return (position == wanted).then_some(offset);
            }
            position = advance(position, &[*byte]);
        }
        None
    }
}

fn advance((line, column): (usize, usize), bytes: &[u8]) -> (usize, usize) {
    // Every byte of UTF-8 starts a character, except those of the form 10xxxxxx.
    let characters = |bytes: &[u8]| bytes.iter().filter(|&&byte| byte & 0xc0 != 0x80).count();
    match memchr::memrchr(b'\n', bytes) {
        Some(last) => {
            let breaks = memchr::memchr_iter(b'\n', bytes).count();
            (line + breaks, characters(bytes.split_at(last).1))
        }
        None => (line, column + characters(bytes)),
    }
}
