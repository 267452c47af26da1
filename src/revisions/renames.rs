//! Which new file is a deleted one under another name. git cannot say: it does not compare files
//! that it does not track yet, and it loses a file that was also indented anew.

use std::cmp::Reverse;
use std::hash::BuildHasher;
use std::path::{Path, PathBuf};

use foldhash::HashSet;
use foldhash::fast::FixedState;

use crate::corpus::history_in;
use crate::diff::Version;
use crate::files::{self, Context, Overlay};
use crate::history::File;
use crate::rules::pair_entries;

/// With more pairs than this, edited files are compared only if they kept their file name.
const MAX_PAIRS: usize = 250_000;

/// Hashes of the distinct words of a file, sorted.
pub struct Words(Vec<u64>);

impl Words {
    fn of(text: &str) -> Self {
        let words = text.split(|c: char| !c.is_alphanumeric());
        let mut hashes: Vec<_> = words.map(|word| FixedState::default().hash_one(word)).collect();
        hashes.sort_unstable();
        hashes.dedup();
        Self(hashes)
    }

    pub fn read(path: &Path, overlay: &Overlay) -> Self {
        Self::of(&files::text_of(path, overlay).unwrap_or_default())
    }

    /// The percentage of their words that two files share.
    pub fn likeness(&self, other: &Self) -> usize {
        let shared = self.0.iter().filter(|word| other.0.binary_search(word).is_ok()).count();
        100 * shared / self.0.len().max(other.0.len()).max(1)
    }
}

/// A file that was added or deleted.
pub struct Candidate {
    path: PathBuf,
    history: File,
    fingerprint: u64,
    words: Words,
}

impl Candidate {
    pub fn of(path: &Path, text: &str, context: &Context) -> Self {
        Self {
            path: path.to_owned(),
            history: history_in(text, path, context),
            fingerprint: Version::read(text).fingerprint(),
            words: Words::of(text),
        }
    }

    pub fn read(path: &Path, overlay: &Overlay, context: &Context) -> Self {
        Self::of(path, &files::text_of(path, overlay).unwrap_or_default(), context)
    }

    /// Files made from one template are much alike, so they must also share half of the history.
    fn may_be(&self, old: &Self) -> bool {
        let kept = pair_entries(&old.history, &self.history).iter().flatten().count();
        self.fingerprint == old.fingerprint || 2 * kept >= old.history.entries.len()
    }
}

/// The old and the new path of each file that was renamed.
pub fn pair(deleted: &[Candidate], added: &[Candidate]) -> Vec<(PathBuf, PathBuf)> {
    let compare_all = deleted.len() * added.len() <= MAX_PAIRS;
    let mut pairs = Vec::new();
    for new in added {
        for old in deleted {
            let same_content = new.fingerprint == old.fingerprint;
            let same_name = new.path.file_name() == old.path.file_name();
            if same_content || same_name || compare_all {
                pairs.push(((same_content, new.words.likeness(&old.words), same_name), old, new));
            }
        }
    }
    pairs.retain(|&((same_content, likeness, _), ..)| same_content || likeness >= 50);
    pairs.sort_by_key(|&(score, ..)| Reverse(score));
    let (mut renames, mut taken) = (Vec::new(), HashSet::default());
    for (_, old, new) in pairs {
        if !taken.contains(&new.path) && !taken.contains(&old.path) && new.may_be(old) {
            taken.extend([&old.path, &new.path]);
            renames.push((old.path.clone(), new.path.clone()));
        }
    }
    renames
}
