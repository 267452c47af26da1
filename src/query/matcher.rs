//! Whether a text holds the words of a search.
//!
//! A word matches as a substring, or fuzzily within one word of the text. Fuzzy matching across a
//! sentence is useless here: the letters of `proof` occur in order in a large share of all entries.

use std::ops::Range;

use fuzzy_matcher::FuzzyMatcher;
use fuzzy_matcher::skim::SkimMatcherV2;
use memchr::memmem::Finder;

use crate::text::{fold, fold_char, width};

#[derive(Default)]
pub struct Matcher {
    pub(super) words: Vec<Word>,
}

pub(super) struct Word {
    folded: String,
    finder: Finder<'static>,
    letters: Letters,
    /// Set if the word may match fuzzily.
    fuzzy: Option<SkimMatcherV2>,
}

/// Which bytes occur in a text, roughly: enough to rule most texts out at a glance.
#[derive(Clone, Copy)]
pub(super) struct Letters(u64);

impl Letters {
    pub fn of(folded: &str) -> Self {
        let bit = |byte: u8| if byte.is_ascii_digit() { byte } else { byte % 48 };
        Self(folded.bytes().fold(0, |bits, byte| bits | 1 << bit(byte)))
    }
}

impl Matcher {
    pub fn new(search: &str) -> Self {
        Self { words: fold(search).split_whitespace().map(Word::new).collect() }
    }

    /// Whether every word matches in a text that has been folded.
    pub fn matches(&self, folded: &str) -> bool {
        self.words.iter().all(|word| word.is_in(folded, Letters::of(folded)))
    }

    /// The bytes of `text` that any word matches, in no order.
    pub fn highlights(&self, text: &str) -> Vec<Range<usize>> {
        if self.words.is_empty() {
            return Vec::new();
        }
        // For each byte of the folded text, the character that it came from.
        let mut folded = String::new();
        let mut origins = Vec::new();
        for (at, character) in text.char_indices() {
            fold_char(character, &mut folded);
            origins.resize(folded.len(), at..at + character.len_utf8());
        }
        let mut found = Vec::new();
        for word in &self.words {
            let before = found.len();
            let starts = word.finder.find_iter(folded.as_bytes());
            found.extend(starts.map(|at| at..at + word.folded.len()));
            if found.len() == before {
                found.extend(word.fuzzily_in(&folded));
            }
        }
        let unfold = |range: Range<usize>| {
            Some(origins.get(range.start)?.start..origins.get(range.end - 1)?.end)
        };
        found.into_iter().filter_map(unfold).collect()
    }
}

impl Word {
    fn new(folded: &str) -> Self {
        // A short word would match too much, a number must be exact, and scripts of wide
        // characters put no spaces between words.
        let letters = folded.chars().count();
        let is_fuzzy =
            letters >= 4 && folded.chars().all(char::is_alphabetic) && width(folded) <= letters;
        Self {
            folded: folded.to_owned(),
            finder: Finder::new(folded).into_owned(),
            letters: Letters::of(folded),
            fuzzy: is_fuzzy.then(|| SkimMatcherV2::default().respect_case()),
        }
    }

    pub fn is_in(&self, folded: &str, letters: Letters) -> bool {
        letters.0 & self.letters.0 == self.letters.0
            && (self.finder.find(folded.as_bytes()).is_some() || self.fuzzily_in(folded).is_some())
    }

    /// Where the letters occur in order within one word, with at most one skipped for every two.
    fn fuzzily_in(&self, folded: &str) -> Option<Range<usize>> {
        let matcher = self.fuzzy.as_ref()?;
        let mut start = 0;
        folded.split_inclusive(|c: char| !c.is_alphabetic()).find_map(|word| {
            start += word.len();
            let mut letters = word.chars();
            if word.len() <= self.folded.len()
                || !self.folded.chars().all(|wanted| letters.any(|c| c == wanted))
            {
                return None;
            }
            let (_, positions) = matcher.fuzzy_indices(word, &self.folded)?;
            let (&first, &last) = (positions.first()?, positions.last()?);
            let offset = |position| {
                let within = word.char_indices().nth(position).map_or(word.len(), |(at, _)| at);
                start - word.len() + within
            };
            let is_tight = 2 * (last + 1 - first) <= 3 * positions.len();
            is_tight.then(|| offset(first)..offset(last + 1))
        })
    }
}
