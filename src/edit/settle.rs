//! Settling a file that git left in conflict, from the three versions in its index.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::HashMap;

use super::interleave::with_entries_in_order;
use super::refusal::Refusal;
use crate::diff::{Merge, Side};
use crate::files::Context;
use crate::xml;

/// For the path of each file in conflict, its settled bytes or the reason why it is left alone.
pub type Settlements = HashMap<PathBuf, Result<Arc<[u8]>, Refusal>>;

/// Which side wins where the two truly clash.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Preference {
    #[default]
    Neither,
    Always(Side),
    /// The side that wins each clash of a single file, in the order of the clashes.
    Each(Vec<Side>),
}

/// The versions of a file in conflict.
pub struct ThreeVersions {
    pub base: Vec<u8>,
    pub ours: Vec<u8>,
    pub theirs: Vec<u8>,
}

impl Preference {
    fn side_for(&self, clash: usize, of_all: usize) -> Option<Side> {
        match self {
            Self::Neither => None,
            &Self::Always(side) => Some(side),
            Self::Each(sides) => sides.get(clash).copied().filter(|_| sides.len() == of_all),
        }
    }

    pub fn decides(&self, merge: &Merge) -> bool {
        merge.clashes.is_empty() || self.side_for(0, merge.clashes.len()).is_some()
    }
}

impl ThreeVersions {
    pub fn merge(&self) -> Result<Merge, Refusal> {
        let named =
            [(&self.ours, "our"), (&self.theirs, "their"), (&self.base, "the common older")];
        for (bytes, whose) in named {
            if let Some(fault) = xml::first_fault(&xml::decode(bytes).text) {
                return Err(Refusal::MalformedSide { whose, message: fault.message });
            }
        }
        Merge::of(&self.base, &self.ours, &self.theirs).ok_or(Refusal::NotAsMeant)
    }

    /// The settled file. `preference` must decide all the clashes of `merge`.
    pub fn settle(
        &self,
        merge: &Merge,
        preference: &Preference,
        path: &Path,
        context: &Context,
    ) -> Result<Arc<[u8]>, Refusal> {
        let side_for =
            |clash| preference.side_for(clash, merge.clashes.len()).unwrap_or(Side::Ours);
        let merged = merge.decided(side_for).ok_or(Refusal::NotAsMeant)?;
        with_entries_in_order([&self.base, &self.ours, &self.theirs], merged, path, context)
    }
}
