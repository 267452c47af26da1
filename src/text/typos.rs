//! Finding the words that are one typo from another, without comparing it with all.
//!
//! Two words that differ by a letter added, dropped, changed or swapped become equal when at most
//! one letter is taken out of each. So every word is filed under each such shortening.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;

use super::Text;

/// Nothing that people type by hand is longer.
const LONGEST: usize = 80;
/// With more neighbours than this, none of them is the obvious one.
const MOST_NEIGHBOURS: usize = 200;

#[derive(Clone, Debug, Default)]
pub struct TypoIndex {
    /// The hash of each shortening, with the number of its word; sorted.
    filed: Vec<(u32, u32)>,
}

impl TypoIndex {
    pub fn new<'a>(words: impl Iterator<Item = &'a str>) -> Self {
        Self::filing(words, |_| true)
    }

    /// For [`is_mistyped_id`], to which a generated id is near only in another letter case.
    pub fn of_ids<'a>(ids: impl Iterator<Item = &'a str>) -> Self {
        Self::filing(ids, |id| !is_generated(id))
    }

    fn filing<'a>(words: impl Iterator<Item = &'a str>, may_be_mistyped: fn(&str) -> bool) -> Self {
        let mut filed: Vec<(u32, u32)> = Vec::new();
        for (word, number) in words.zip(0..) {
            let wanted = if may_be_mistyped(word) { usize::MAX } else { 1 };
            filed.extend(shortenings(word).take(wanted).map(|hash| (hash, number)));
        }
        filed.sort_unstable_by_key(|&(hash, number)| u64::from(hash) << 32 | u64::from(number));
        Self { filed }
    }

    /// The numbers of the words that may be a typo away from `word`, whatever their case.
    pub fn neighbours(&self, word: &str) -> Vec<usize> {
        let mut found = Vec::new();
        for hash in shortenings(word) {
            let from = self.filed.split_at(self.filed.partition_point(|each| each.0 < hash)).1;
            let same = from.iter().take_while(|each| each.0 == hash).take(MOST_NEIGHBOURS);
            found.extend(same.map(|&(_, number)| number as usize));
        }
        found.sort_unstable();
        found.dedup();
        found
    }
}

/// How many letters a word has, which a typo changes by one at most. Words that are too long
/// to be typed are all alike.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TypoLength(usize);

impl TypoLength {
    pub fn of(word: &str) -> Self {
        let letters =
            if word.is_ascii() { word.len() } else { word.to_lowercase().chars().count() };
        Self(letters.min(LONGEST + 1))
    }

    pub fn is_near(self, other: Self) -> bool {
        self.0.abs_diff(other.0) <= 1
    }
}

/// The hash of the word, then of each shortening. Numbers count things, so no typo is looked for in them.
fn shortenings(word: &str) -> impl Iterator<Item = u32> {
    let mut word = match word {
        _ if word.len() > LONGEST => Text::default(),
        _ if word.is_ascii() => Text::from(word),
        _ => word.to_lowercase().into(),
    };
    word.make_ascii_lowercase();
    let hash = |text: &str| FixedState::default().hash_one(text) as u32;
    let whole = (!word.is_empty()).then(|| hash(&word));
    let mut done = 0;
    let shorter = std::iter::from_fn(move || {
        let (at, letter) = word.get(done..)?.char_indices().find(|(_, c)| !c.is_ascii_digit())?;
        let mut shorter = word.clone();
        shorter.remove(done + at);
        done += at + letter.len_utf8();
        Some(hash(&shorter))
    });
    whole.into_iter().chain(shorter)
}

/// Whether a person who meant the id `meant` could have typed `typed`.
pub fn is_mistyped_id(typed: &str, meant: &str) -> bool {
    let (typed, meant) = (typed.to_lowercase(), meant.to_lowercase());
    let length = meant.chars().count();
    let same_length = typed.chars().count() == meant.chars().count();
    let sorted = |word: &str| {
        let mut letters: Vec<char> = word.chars().collect();
        letters.sort_unstable();
        letters
    };
    // With one letter changed, initials are simply someone else's.
    let are_others = length <= 3 && same_length && sorted(&typed) != sorted(&meant);
    typed == meant
        || (!is_generated(&meant)
            && !are_others
            && length > 1
            && typed.matches(char::is_numeric).eq(meant.matches(char::is_numeric))
            && strsim::osa_distance(&typed, &meant) == 1)
}

/// Programs make ids such as `d2e610`, in which letters and numbers take turns.
fn is_generated(id: &str) -> bool {
    let mut after_number =
        id.bytes().skip_while(|byte| !byte.is_ascii_digit()).skip_while(u8::is_ascii_digit);
    after_number.any(|byte| byte.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_typo_finds_its_word() {
        let index = TypoIndex::new(["pencil", "ink", "pen12"].into_iter());
        for typo in ["Pencil", "pencl", "penncil", "pemcil", "pecnil"] {
            assert_eq!(index.neighbours(typo), [0], "{typo}");
        }
        assert_eq!(index.neighbours("pen13"), [0; 0]);
    }

    #[test]
    fn a_typo_keeps_the_length_near_in_any_script() {
        let is_near = |one, other| TypoLength::of(one).is_near(TypoLength::of(other));
        assert!(is_near("pencil", "pencl") && is_near("pencil", "penncil"));
        assert!(is_near("Jose", "josé") && is_near("山田太郎", "山田郎"));
        assert!(!is_near("pencil", "penc"));
    }

    #[test]
    fn other_initials_and_generated_ids_are_no_typos() {
        assert!(
            is_mistyped_id("ea", "ae")
                && is_mistyped_id("bx", "bex")
                && is_mistyped_id("persom1", "person1")
        );
        assert!(
            !is_mistyped_id("sb", "sc")
                && !is_mistyped_id("d2f610", "d2e610")
                && !is_mistyped_id("p1", "p12")
        );
    }
}
