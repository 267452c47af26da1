//! Guessing what a misspelt word was meant to be, and which of several spellings is the usual one.

use std::cmp::Reverse;
use std::collections::BTreeMap;

/// Each different value with how often it occurs. Of two that are as common, the lesser is first.
pub fn commonest_first<T: Ord>(values: impl IntoIterator<Item = T>) -> Vec<(T, usize)> {
    let mut counts = BTreeMap::<T, usize>::new();
    for value in values {
        *counts.entry(value).or_default() += 1;
    }
    let mut counted = Vec::from_iter(counts);
    counted.sort_by_key(|&(_, count)| Reverse(count));
    counted
}

pub fn commonest<T: Ord>(values: impl IntoIterator<Item = T>) -> Option<(T, usize)> {
    commonest_first(values).into_iter().next()
}

/// The candidate that is fewest edits from `word`, however far that is.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    candidates.into_iter().min_by_key(|candidate| edits(word, candidate))
}

/// The closest candidate, if it is near enough for `word` to be a slip of the hand.
pub fn near<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let length = word.chars().count();
    let allowed = if length < 6 { 1 } else { 2 };
    let alike = |other: &&str| other.chars().count().abs_diff(length) <= allowed;
    closest(word, candidates.into_iter().filter(alike)).filter(|best| edits(word, best) <= allowed)
}

/// Edits between two words, ignoring case. Swapping two neighbours is one edit.
fn edits(a: &str, b: &str) -> usize {
    // The distance takes quadratic time, and nothing that people type by hand is longer.
    let short = |word| super::prefix(word, 100).to_lowercase();
    strsim::osa_distance(&short(a), &short(b))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_slip_of_the_hand_is_near() {
        assert_eq!(near("wen", ["who", "when"]), Some("when"));
        assert_eq!(near("NOTBEFORE", ["notBefore"]), Some("notBefore"));
        assert_eq!(near("zz", ["ae", "bex"]), None);
        assert_eq!(closest("newest", ["newest-first", "consistent"]), Some("newest-first"));
    }
}
