//! Which new file is a deleted one under another name. git cannot say: it does not compare files
//! that it does not track yet.

use std::cmp::Reverse;
use std::hash::BuildHasher;
use std::path::Path;

use foldhash::fast::FixedState;
use foldhash::{HashMap, HashSet};

use crate::history::File;
use crate::load::{self, Overlay};
use crate::rules::pair_entries;

/// With more pairs than this, edited files are compared only if they kept their file name.
const MAX_PAIRS: usize = 250_000;

struct Candidate<'a> {
    file: &'a File,
    content: Option<u64>,
    /// Hashes of its distinct words, sorted.
    words: Vec<u64>,
}

impl<'a> Candidate<'a> {
    fn all(files: &[&'a File], overlay: &Overlay) -> Vec<Self> {
        files.iter().map(|file| Self::new(file, overlay)).collect()
    }

    fn new(file: &'a File, overlay: &Overlay) -> Self {
        let text = load::text_of(&file.path, overlay).unwrap_or_default();
        let words = text.split(|c: char| !c.is_alphanumeric());
        let mut words: Vec<_> = words.map(|word| FixedState::default().hash_one(word)).collect();
        words.sort_unstable();
        words.dedup();
        Self { file, content: load::fingerprint(&text), words }
    }

    fn says_the_same(&self, other: &Self) -> bool {
        self.content.is_some() && self.content == other.content
    }

    /// The percentage of their words that two files share.
    fn likeness(&self, other: &Self) -> usize {
        let shared =
            self.words.iter().filter(|word| other.words.binary_search(word).is_ok()).count();
        100 * shared / self.words.len().max(other.words.len()).max(1)
    }

    /// Files made from one template are much alike, so they must also share half of the history.
    fn may_be(&self, old: &Self) -> bool {
        let kept = pair_entries(old.file, self.file).iter().flatten().count();
        self.says_the_same(old) || 2 * kept >= old.file.entries.len()
    }
}

/// The percentage of their words that two files share.
pub fn likeness(new: &File, now: &Overlay, old: &File, then: &Overlay) -> usize {
    Candidate::new(new, now).likeness(&Candidate::new(old, then))
}

/// For each file of `added` that was renamed, the file of `deleted` that it was.
pub fn pair<'a>(
    deleted: &[&'a File],
    then: &Overlay,
    added: &[&'a File],
    now: &Overlay,
) -> HashMap<&'a Path, &'a File> {
    let mut renames = HashMap::default();
    if deleted.is_empty() || added.is_empty() {
        return renames;
    }
    let (deleted, added) = (Candidate::all(deleted, then), Candidate::all(added, now));
    let compare_all = deleted.len() * added.len() <= MAX_PAIRS;
    let mut pairs = Vec::new();
    for new in &added {
        for old in &deleted {
            let same_content = new.says_the_same(old);
            let same_name = new.file.path.file_name() == old.file.path.file_name();
            if same_content || same_name || compare_all {
                pairs.push(((same_content, new.likeness(old), same_name), new, old));
            }
        }
    }
    pairs.retain(|&((same_content, likeness, _), ..)| same_content || likeness >= 50);
    pairs.sort_by_key(|&(score, ..)| Reverse(score));
    let mut taken = HashSet::default();
    for (_, new, old) in pairs {
        if !renames.contains_key(&*new.file.path)
            && !taken.contains(&old.file.path)
            && new.may_be(old)
        {
            taken.insert(&old.file.path);
            renames.insert(&*new.file.path, old.file);
        }
    }
    renames
}
