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

/// The closest candidate, if it is near enough for `word` to be a typo.
pub fn near<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let length = word.chars().count();
    let allowed = typos_allowed(length);
    let alike = |other: &&str| other.chars().count().abs_diff(length) <= allowed;
    closest(word, candidates.into_iter().filter(alike)).filter(|best| edits(word, best) <= allowed)
}

/// The candidates that `typed` is most likely a typo for: each of its words is one of theirs, the
/// start of one, or near one. Each comes with its text, which must have been folded.
pub fn near_phrases<T>(
    typed: &str,
    candidates: impl IntoIterator<Item = (T, impl AsRef<str>)>,
) -> Vec<T> {
    let typed = super::folded_words(typed);
    let mut found = Vec::new();
    for (candidate, text) in candidates {
        let words = text.as_ref().split(|c: char| !c.is_alphanumeric());
        let fewest = |typed: &String| words.clone().filter_map(|word| typos(typed, word)).min();
        let total: Option<usize> = typed.iter().map(fewest).sum();
        found.extend(total.filter(|_| !typed.is_empty()).map(|total| (total, candidate)));
    }
    let least = found.iter().map(|&(total, _)| total).min();
    found.into_iter().filter(|&(total, _)| Some(total) == least).map(|(_, it)| it).collect()
}

/// How many typos make `typed` of `word`, if few enough do. Breaking off early is one of them.
fn typos(typed: &str, word: &str) -> Option<usize> {
    if word.starts_with(typed) {
        return Some(usize::from(word != typed));
    }
    let length = typed.chars().count();
    let allowed = typos_allowed(length);
    // Most words can be ruled out quickly, by the letters that they lack.
    if length < 3 || typed.chars().filter(|&c| !word.contains(c)).count() > allowed {
        return None;
    }
    let start: String = word.chars().take(length).collect();
    Some(edits(typed, word).min(edits(typed, &start) + 1)).filter(|&typos| typos <= allowed)
}

fn typos_allowed(length: usize) -> usize {
    if length < 6 { 1 } else { 2 }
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
    fn only_a_typo_of_the_hand_is_near() {
        assert_eq!(near("wen", ["who", "when"]), Some("when"));
        assert_eq!(near("NOTBEFORE", ["notBefore"]), Some("notBefore"));
        assert_eq!(near("zz", ["ae", "bex"]), None);
        assert_eq!(closest("newest", ["newest-first", "consistent"]), Some("newest-first"));
    }

    #[test]
    fn a_phrase_is_near_by_its_words() {
        let names = ["ada example", "bo exemplar", "bo sample"];
        let found = |typed| near_phrases(typed, names.map(|name| (name, name)));
        assert_eq!(found("Exmaple"), ["ada example"]);
        assert_eq!(found("bo smaple"), ["bo sample"]);
        assert_eq!(found("ex"), ["ada example", "bo exemplar"]);
        assert!(found("zo").is_empty() && found("ada other").is_empty() && found("?").is_empty());
    }
}
