//! A file's own history, with its pointers not yet followed.

use std::ops::Range;

use crate::history::{File, Landmark, Place};
use crate::load::outline::{Agent, WHOLE};
use crate::text::Text;

#[derive(Default)]
pub struct Draft {
    /// Its entries have no contributors or targets yet.
    pub file: File,
    /// One for each entry.
    pub pending: Vec<Pending>,
    pub uses: Vec<ChangeUse>,
}

impl Draft {
    /// Drops the history outside `extents`. `offsets` are where its entries start.
    pub fn keep_only(&mut self, extents: &[Range<usize>], offsets: &[usize]) {
        if extents.contains(&WHOLE) {
            return;
        }
        let is_kept = |offset| extents.iter().any(|extent| extent.contains(offset));
        let all = self.file.entries.drain(..).zip(self.pending.drain(..)).zip(offsets);
        (self.file.entries, self.pending) =
            all.filter(|(_, offset)| is_kept(offset)).map(|(kept, _)| kept).unzip();
        self.file.strays.clear();
        self.file.unread.clear();
        self.uses.clear();
    }
}

/// What resolving needs to know of an entry.
pub struct Pending {
    /// The `xml:base` in force.
    pub base: Option<Box<str>>,
    /// The names that its content credits; if it has a `who`, those in it that have a `key`.
    pub names: Box<[Agent]>,
    /// Whether the elements around it settle its kind; if not, a file that includes it may.
    pub has_kind: bool,
}

/// The uses of one pointer in `@change`.
pub struct ChangeUse {
    pub pointer: Text,
    pub base: Option<Box<str>>,
    pub place: Place,
    pub count: usize,
    pub users: Vec<Landmark>,
}
