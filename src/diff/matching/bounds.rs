//! Words that the bound of an element has passed.
//!
//! If `<date>a. 1790</date>` becomes `a. <date>1790</date>`, the tags may get matched and the word
//! not. It would then seem to go on one side of the tag and to come on the other.

use super::state::{FreeTokens, Matched, Scope};
use crate::diff::version::Version;

/// At most this many words are followed past at most this many tags.
const MOST_WORDS: usize = 40;
const MOST_TAGS: usize = 4;

impl Matched {
    /// Matches such words, in place of the tags that they stand beside.
    pub(super) fn match_passed_words(&mut self, scope: &Scope) {
        let [old, new] = self.versions();
        let gaps: Vec<FreeTokens> = self.gaps(scope);
        for (before, after) in gaps.iter().zip(gaps.iter().skip(1)) {
            self.match_across([&old, &new], &before.old, &after.new, true);
            self.match_across([&new, &old], &before.new, &after.old, false);
        }
    }

    /// `before` are free tokens of the one version, and `after` those of the other in the next gap.
    fn match_across(
        &mut self,
        [one, other]: [&Version; 2],
        before: &[usize],
        after: &[usize],
        is_one_old: bool,
    ) {
        let Some((&last, &first)) = before.last().zip(after.first()) else { return };
        let (own_side, other_side) =
            if is_one_old { (&self.old, &self.new) } else { (&self.new, &self.old) };
        // All that lies between the two gaps must be a few tags within running text.
        let Some(tags) = own_side
            .mate(last + 1)
            .and_then(|mate| first.checked_sub(mate))
            .filter(|tags| (1..=MOST_TAGS).contains(tags))
        else {
            return;
        };
        let is_inline_tag = |step: usize| {
            own_side.mate(last + 1 + step) == Some(first - tags + step)
                && one.token(last + 1 + step).is_tag()
                && one.node_at(last + 1 + step).is_within_text
                && !one.node_at(last + 1 + step).is_unit()
        };
        let is_passed = |words: &usize| {
            let in_one = (last + 1).saturating_sub(*words)..last + 1;
            in_one.len() == *words
                && in_one.zip(first..).all(|(at, there)| {
                    own_side.is_free(at)
                        && other_side.is_free(there)
                        && are_same_text([one, other], at, there)
                })
        };
        let most = before.len().min(after.len()).min(MOST_WORDS);
        let Some(words) = (1..=most).rev().find(is_passed).filter(|_| (0..tags).all(is_inline_tag))
        else {
            return;
        };
        let in_order = |at: usize, there: usize| if is_one_old { (at, there) } else { (there, at) };
        for step in 0..tags {
            let (then, now) = in_order(last + 1 + step, first - tags + step);
            self.unpair(then, now);
        }
        let passed = last + 1 - words..last + 1;
        for (then, now) in passed.zip(first..).map(|(at, there)| in_order(at, there)) {
            self.pair(then, now);
        }
    }
}

fn are_same_text([one, other]: [&Version; 2], at: usize, there: usize) -> bool {
    let tokens = one.tokens.get(at).zip(other.tokens.get(there));
    tokens.is_some_and(|(&own, &others)| {
        own.is_text() && others.is_text() && one.spelling(own) == other.spelling(others)
    })
}
