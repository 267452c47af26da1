//! Whether two versions are of one document, as told by their words and tags.
//!
//! The files of an edition are made from one template, so any two have much in common. A version is
//! therefore reduced to its [`Traits`]: its tags, and its pairs of neighbouring words. Those that
//! many files have are the [`Template`], and only the others tell one document from another.

use std::cmp::Reverse;
use std::path::Path;

use foldhash::{HashMap, HashSet};

use super::version::{TokenKind, Version, key_of};
use crate::tei::TeiName;

/// With fewer traits than this, a part of a document does not tell which document it is.
const TELLING: usize = 5;

/// Two documents are nearly the same if they share this many of a thousand traits.
const NEARLY_SAME: usize = 700;

pub struct Traits {
    /// Outside the header. Only words count here.
    text: HashSet<u64>,
    history: HashSet<u64>,
    /// The traits of the whole document, with those of the two parts above.
    all: HashSet<u64>,
    /// It is the same for two versions that differ only in layout. The template is not left out.
    digest: u64,
}

impl Traits {
    pub fn of(version: &Version) -> Self {
        let is_header = |node: &&_| TeiName::of(version.local_name(**node)) == TeiName::TeiHeader;
        let header =
            version.nodes.iter().skip(1).find(is_header).map_or(0..0, |node| node.tokens());
        let [text, history, all] = Default::default();
        let mut traits = Self { text, history, all, digest: 0 };
        let mut word_before = 0;
        for (position, &token) in version.tokens.iter().enumerate() {
            traits.digest = key_of((traits.digest, token.key));
            if position == header.end {
                word_before = 0;
            }
            let key = match token.kind {
                TokenKind::Word => {
                    key_of((std::mem::replace(&mut word_before, token.key), token.key))
                }
                TokenKind::Start if version.spelling(token).contains('=') => token.key,
                _ => continue,
            };
            traits.all.insert(key);
            if version.is_in_history(token) {
                traits.history.insert(key);
            } else if token.kind == TokenKind::Word && !header.contains(&position) {
                traits.text.insert(key);
            }
        }
        traits
    }

    /// Whether there is enough of it to be known again.
    pub fn is_telling(&self) -> bool {
        self.all.len() >= TELLING
    }

    /// How many in a thousand of their traits the two have in common.
    pub fn likeness(&self, other: &Self) -> usize {
        let overlap = Overlap::of(&self.all, &other.all);
        1000 * overlap.shared / overlap.larger.max(1)
    }

    pub fn has_some_of(&self, other: &Self) -> bool {
        Overlap::of(&self.all, &other.all).shared >= TELLING
    }

    pub fn has_half_of(&self, other: &Self) -> bool {
        other.is_telling() && 2 * Overlap::of(&self.all, &other.all).shared >= other.all.len()
    }

    /// Whether most of what this has and `other` lacks is in `elsewhere`.
    pub fn has_surplus_in(&self, other: &Self, elsewhere: &Self) -> bool {
        let surplus: HashSet<u64> = self.all.difference(&other.all).copied().collect();
        surplus.len() >= TELLING
            && 2 * Overlap::of(&surplus, &elsewhere.all).shared >= surplus.len()
    }

    /// Whether this has most of the entries that only `own` had, and few of those that only `other` had.
    pub fn has_entries_of(&self, own: &Self, other: &Self) -> bool {
        let keeps_most = |kept: &Self, rest: &Self| {
            let only: HashSet<u64> = kept.history.difference(&rest.history).copied().collect();
            2 * Overlap::of(&only, &self.history).shared > only.len()
        };
        keeps_most(own, other) && !keeps_most(other, own)
    }

    /// Whether this is a later version of `old`. The template has been taken out of both.
    pub fn continues(&self, old: &Self) -> bool {
        let text = Overlap::of(&self.text, &old.text);
        let all = Overlap::of(&self.all, &old.all);
        let keeps_history =
            2 * Overlap::of(&self.history, &old.history).shared >= old.history.len();
        if self.digest == old.digest {
            true
        } else if text.smaller >= TELLING {
            // A text may grow to many times its length, if the history shows that it did.
            let has_grown = keeps_history && !old.history.is_empty() && text.is_half_of_smaller();
            (text.is_large() || has_grown) && 4 * all.shared >= all.smaller
        } else {
            let has_other_text = text.smaller >= 2 && text.shared == 0;
            keeps_history && !has_other_text && all.is_large()
        }
    }
}

/// How many traits two sets share, beside the sizes of the two.
struct Overlap {
    shared: usize,
    smaller: usize,
    larger: usize,
}

impl Overlap {
    fn of(one: &HashSet<u64>, other: &HashSet<u64>) -> Self {
        let (smaller, larger) = (one.len().min(other.len()), one.len().max(other.len()));
        Self { shared: one.intersection(other).count(), smaller, larger }
    }

    fn is_half_of_smaller(&self) -> bool {
        2 * self.shared >= self.smaller
    }

    fn is_large(&self) -> bool {
        self.is_half_of_smaller() && 4 * self.shared >= self.larger
    }
}

/// The traits that many files have.
pub struct Template(HashSet<u64>);

impl Template {
    /// Each of `files` gives its one or two versions. A document may be in two of them, where it was
    /// and where it is, or in a file and its copy.
    pub fn of<'a>(files: impl Iterator<Item = [Option<&'a Traits>; 2]>) -> Self {
        let (mut holders, mut total) = (HashMap::<u64, usize>::default(), 0);
        for [old, new] in files {
            total += old.iter().chain(&new).count();
            // What two versions that are nearly the same share is that one document's.
            let same =
                old.zip(new).filter(|(old, new)| old.likeness(new) >= NEARLY_SAME).map(|it| it.0);
            let of_new = new.into_iter().flat_map(|new| &new.all);
            let of_new = of_new.filter(|key| same.is_none_or(|old| !old.all.contains(key)));
            for &key in old.into_iter().flat_map(|old| &old.all).chain(of_new) {
                *holders.entry(key).or_default() += 1;
            }
        }
        let many = (total / 2).clamp(3, 20);
        Self(holders.into_iter().filter(|&(_, count)| count >= many).map(|(key, _)| key).collect())
    }

    pub fn take_out_of(&self, traits: &mut Traits) {
        for part in [&mut traits.text, &mut traits.history, &mut traits.all] {
            part.retain(|key| !self.0.contains(key));
        }
    }
}

/// A version without its template, and the path at which it stands.
#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    pub path: &'a Path,
    pub traits: &'a Traits,
}

/// For each document that is among both, its position in `old` and in `new`.
pub fn same_documents(old: &[Candidate<'_>], new: &[Candidate<'_>]) -> Vec<(usize, usize)> {
    // Only versions that share one of these keys are compared, or thousands would take minutes.
    let keys = |&Candidate { path, traits }: &Candidate<'_>| -> Vec<u64> {
        traits.all.iter().copied().chain([traits.digest, key_of(path.file_name())]).collect()
    };
    let mut holders = HashMap::<u64, Vec<usize>>::default();
    for (position, candidate) in old.iter().enumerate() {
        for key in keys(candidate) {
            holders.entry(key).or_default().push(position);
        }
    }
    let mut pairs = Vec::new();
    for (to, after) in new.iter().enumerate() {
        let mut shared_keys = HashMap::<usize, usize>::default();
        for &from in keys(after).iter().filter_map(|key| holders.get(key)).flatten() {
            *shared_keys.entry(from).or_default() += 1;
        }
        for (from, shared) in shared_keys {
            let Some(before) = old.get(from) else { continue };
            let is_close = 4 * shared >= before.traits.all.len().min(after.traits.all.len());
            if is_close && after.traits.continues(before.traits) {
                let is_unchanged = before.traits.digest == after.traits.digest;
                let keeps_name = before.path.file_name() == after.path.file_name();
                let score = (is_unchanged, after.traits.likeness(before.traits), keeps_name);
                pairs.push((Reverse(score), from, to));
            }
        }
    }
    pairs.sort_unstable();
    let (mut old_taken, mut new_taken) = (HashSet::default(), HashSet::default());
    pairs.retain(|&(_, from, to)| {
        !old_taken.contains(&from) && new_taken.insert(to) && old_taken.insert(from)
    });
    pairs.into_iter().map(|(_, from, to)| (from, to)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const SHIP: &str = "The ship left the harbour on Monday, and all on board were well.";
    const LOOM: &str = "Our new loom has come at last, though the carter asked for double.";

    fn letter(title: &str, text: &str) -> Traits {
        Traits::of(&Version::read(&format!(
            "<TEI><teiHeader><title>{title}</title><p>Published by the friends of the valley \
             museum, who thank all the families that lent their papers, and ask that any use of \
             these letters should name them as its source.</p></teiHeader><text><p>{text}</p></text></TEI>"
        )))
    }

    #[test]
    fn the_text_decides_however_long_the_shared_header_is() {
        let old = letter("One", SHIP);
        assert!(letter("The first", &SHIP.replace("Monday", "Friday")).continues(&old));
        assert!(!letter("One", LOOM).continues(&old));
    }

    #[test]
    fn records_without_a_text_are_told_apart_by_what_others_lack() {
        let mut records = [
            SHIP,
            LOOM,
            &SHIP.replace("Monday", "Friday"),
            "Third",
            "Fourth",
            "Fifth",
            "Sixth",
            "Seventh",
        ]
        .map(|title| letter(title, ""));
        let template = Template::of(records.iter().map(|record| [Some(record), None]));
        records.iter_mut().for_each(|record| template.take_out_of(record));
        let [ship, loom, corrected_ship, ..] = &records;
        assert!(corrected_ship.continues(ship));
        assert!(!loom.continues(ship));
    }
}
