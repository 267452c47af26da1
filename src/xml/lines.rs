//! Byte offsets into lines and columns.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use super::Place;

/// Positions are noted at this interval of bytes, not at each line, so that a look-up costs the
/// same in a file that is all one line.
const STRIDE: usize = 2048;

pub struct Lines<'a> {
    bytes: &'a [u8],
    /// The line and column at the start of each stride, as far as they have been needed.
    marks: RefCell<Vec<LineAndColumn>>,
    /// The last offset asked for, and its position. The next is usually close to it.
    last: Cell<(usize, LineAndColumn)>,
}

/// A line and a column.
type LineAndColumn = (usize, usize);

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { bytes: text.as_bytes(), marks: RefCell::default(), last: Cell::new((0, (1, 1))) }
    }

    /// The start of the stride that holds `offset`, and its position.
    fn mark(&self, offset: usize) -> (usize, LineAndColumn) {
        let mut marks = self.marks.borrow_mut();
        let stride = offset / STRIDE;
        if marks.is_empty() {
            marks.push((1, 1));
        }
        let mut position = marks.last().copied().unwrap_or((1, 1));
        for passed in self.bytes.chunks(STRIDE).take(stride).skip(marks.len() - 1) {
            position = advance(position, passed);
            marks.push(position);
        }
        (stride * STRIDE, marks.get(stride).copied().unwrap_or(position))
    }

    fn position(&self, offset: usize) -> LineAndColumn {
        let (last, (line, column)) = self.last.get();
        let between = self.bytes.get(last.min(offset)..last.max(offset)).unwrap_or_default();
        if between.len() < STRIDE {
            if last <= offset {
                return advance((line, column), between);
            }
            if !between.contains(&b'\n') {
                return (line, column.saturating_sub(bytecount::num_chars(between)));
            }
        }
        let (start, known) = self.mark(offset);
        advance(known, self.bytes.get(start..offset).unwrap_or_default())
    }

    pub fn place(&self, range: Range<usize>) -> Place {
        let offset = range.start.min(self.bytes.len());
        let (line, column) = self.position(offset);
        self.last.set((offset, (line, column)));
        let narrow = |number| u32::try_from(number).unwrap_or(u32::MAX);
        Place { line: narrow(line), column: narrow(column), length: narrow(range.len()) }
    }

    /// The way back from [`Self::place`].
    pub fn offset(&self, place: Place) -> Option<usize> {
        let wanted = (place.line as usize, place.column as usize);
        self.mark(self.bytes.len());
        let stride = self.marks.borrow().partition_point(|&mark| mark < wanted).saturating_sub(1);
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

fn advance((line, column): LineAndColumn, bytes: &[u8]) -> LineAndColumn {
    match memchr::memrchr(b'\n', bytes) {
        Some(last) => {
            (line + bytecount::count(bytes, b'\n'), bytecount::num_chars(bytes.split_at(last).1))
        }
        None => (line, column + bytecount::num_chars(bytes)),
    }
}
