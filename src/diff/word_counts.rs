//! How many words a version has, and how many of them a revision put in and took out.
//!
//! A word counts once, however many tags stand within it. The history and comments do not count.

use std::ops::AddAssign;

use super::version::{Token, TokenKind, Version};
use super::words::is_of_unspaced_script;
use super::{Diff, Difference, StepKind};

/// A word that is replaced counts in both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct WordCounts {
    pub added: usize,
    pub removed: usize,
}

impl AddAssign for WordCounts {
    fn add_assign(&mut self, other: Self) {
        self.added += other.added;
        self.removed += other.removed;
    }
}

/// Takes the tokens of one version in their order, and counts the words that it is told to.
#[derive(Default)]
struct WordCounter {
    counted: usize,
    is_within_word: bool,
    is_word_counted: bool,
}

impl WordCounter {
    fn take(&mut self, version: &Version, token: Token, is_wanted: bool) {
        if !token.is_word() {
            let is_unit = || token.is_tag() && version.node(token.element).is_unit();
            let ends_word = token.kind == TokenKind::Punctuation
                || version.parts_words(token)
                || version.starts_alternative(token);
            self.is_within_word &= !(ends_word || is_unit());
            return;
        }
        let goes_on = self.is_within_word
            && !token.is_spaced
            && !version.spelling(token).starts_with(is_of_unspaced_script);
        self.is_word_counted &= goes_on;
        self.is_within_word = true;
        if is_wanted && !self.is_word_counted && !version.is_in_history(token) {
            self.is_word_counted = true;
            self.counted += 1;
        }
    }
}

impl Version {
    /// How many words the version has, apart from those in folded elements.
    pub fn word_count(&self) -> usize {
        let mut counter = WordCounter::default();
        for &token in &self.tokens {
            counter.take(self, token, true);
        }
        counter.counted
    }
}

impl Diff {
    pub fn word_counts(&self, is_wanted: impl Fn(&Difference) -> bool) -> WordCounts {
        let (mut in_old, mut in_new) = (WordCounter::default(), WordCounter::default());
        for step in &self.steps {
            let is_of_wanted = || {
                step.change
                    .and_then(|index| self.changes.get(index as usize))
                    .is_some_and(&is_wanted)
            };
            let (version, token) = self.token(step);
            match step.kind {
                StepKind::Removed => in_old.take(version, token, is_of_wanted()),
                StepKind::Added => in_new.take(version, token, is_of_wanted()),
                _ => (in_old.is_within_word, in_new.is_within_word) = (false, false),
            }
        }
        WordCounts { added: in_new.counted, removed: in_old.counted }
    }
}
