//! A file's own history, with its pointers not yet followed.

use std::ops::Range;
use std::sync::Arc;

use thin_vec::ThinVec;

use crate::history::{File, Landmark, NameMarkup, Place};
use crate::load::anchors::Agent;
use crate::load::outline::WHOLE;
use crate::text::Text;

#[derive(Default)]
pub struct UnresolvedFile {
    /// Its entries have no contributors or targets yet.
    pub file: File,
    /// One for each entry; `None` stands for the default.
    pub pending: Vec<Option<Box<Pending>>>,
    pub uses: Vec<ChangeUse>,
}

impl UnresolvedFile {
    /// Drops the history outside `extents`. `offsets` are where its entries start.
    pub fn keep_only(&mut self, extents: &[Range<usize>], offsets: &[usize]) {
        if extents.contains(&WHOLE) {
            return;
        }
        let mut is_kept = vec![false; offsets.len()];
        for extent in extents {
            let [first, end] = [extent.start, extent.end]
                .map(|limit| offsets.partition_point(|&offset| offset < limit));
            is_kept.get_mut(first..end).unwrap_or_default().fill(true);
        }
        let all = self.file.entries.drain(..).zip(self.pending.drain(..)).zip(is_kept);
        (self.file.entries, self.pending) =
            all.filter_map(|(entry, is_kept)| is_kept.then_some(entry)).unzip();
        self.file.strays.clear();
        self.file.unread.clear();
        self.uses.clear();
    }
}

/// What resolving needs to know of an entry.
#[derive(Default, PartialEq)]
pub struct Pending {
    /// The `xml:base` in force.
    pub base: Option<Arc<str>>,
    /// The names that its content credits. If it has a `who`, they count only where that fails.
    pub names: ThinVec<NameInEntry>,
    /// If it has a `who`: the names anywhere in it that have a `key`.
    pub keyed_names: ThinVec<NameInEntry>,
    /// The elements around it do not settle its kind, so a file that includes it may.
    pub lacks_kind: bool,
}

#[derive(Debug, PartialEq)]
pub struct NameInEntry {
    pub agent: Arc<Agent>,
    pub markup: Option<Arc<NameMarkup>>,
}

impl Pending {
    pub fn unless_usual(self) -> Option<Box<Self>> {
        (self != Self::default()).then(|| Box::new(self))
    }
}

/// The uses of one pointer in `@change`.
pub struct ChangeUse {
    pub pointer: Text,
    pub base: Option<Arc<str>>,
    pub place: Place,
    pub count: usize,
    pub users: Vec<Landmark>,
}
