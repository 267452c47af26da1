//! Two versions of a document to their changes. There is no git, terminal or file here.
//!
//! A text is read into a [`Version`]: a flat list of words, punctuation marks, tags and comments,
//! from which all layout is gone. `matching` then finds out which tokens of the old version are
//! still there in the new one. `script` merges both into one run of steps, like a text with tracked
//! changes, and `changes` groups the steps that differ into the changes that an editor would name.
//! Whatever is not matched is in some change, so a poor match can be clumsy but hides nothing.
//!
//! Each token knows its bytes, so `carry` can make any of the changes in a third version. On that rest
//! taking changes back (`reverse`) and merging two versions (`merge`).
//!
//! `pattern` names what like changes share, a [`Choice`] picks some of them out, and `losses` says
//! what went that was probably still needed.
//!
//! A [`Phrase`] is counted among the `letters` of a version, which takes no tokens. `located` leads
//! from one of its occurrences to the changes that touch it.
//!
//! `blame` uses the same matching on a run of versions, to tell which of them brought each token.
//! `edit` says whether a change needs an entry, and `likeness` whether two versions are of one document.

mod blame;
mod carry;
mod change;
mod changes;
mod choice;
mod cite;
mod comments;
mod content;
mod edit;
mod fold;
mod letters;
mod likeness;
mod located;
mod losses;
mod matching;
mod merge;
mod pattern;
mod phrase;
mod read;
mod reverse;
mod script;
mod side_by_side;
mod source;
mod spacing;
mod summary;
mod tei;
#[cfg(test)]
mod tests;
mod version;
mod word_counts;
mod words;
mod write;

use std::ops::Range;
use std::sync::Arc;

pub use blame::{Ancestry, Parent, Tracer};
pub use change::{Commenting, Difference, DifferenceKind, Operation};
pub use choice::Choice;
pub use edit::{is_edit, is_edit_of_merge};
pub use likeness::{Candidate, Template, Traits, same_documents};
pub use located::{Age, counterpart};
pub use merge::{Clash, Merge, Side};
pub use pattern::{OTHER_TEXT, Pattern, Recurrences};
pub use phrase::{Occurrence, Phrase};
pub use read::read_both;
pub use reverse::Reversal;
pub use script::{ScriptStep, StepKind};
pub use summary::Summary;
pub use tei::{Aside, Zone, history_span};
pub use version::{Token, TokenKind, Version, paragraph_ends};
pub use word_counts::WordCounts;

use matching::Matched;

pub struct Diff {
    pub old: Arc<Version>,
    pub new: Arc<Version>,
    /// Every token of both versions, in the order of the new one.
    pub steps: Vec<ScriptStep>,
    /// In document order.
    pub changes: Vec<Difference>,
    /// The long stretches of the old version that had no landmarks, and were matched only piece by piece.
    coarse: Vec<Range<usize>>,
}

impl Diff {
    /// Compares two texts, of which only what may differ is read into tokens.
    pub fn of_texts(texts: [&Arc<String>; 2]) -> Self {
        let [old, new] = Version::pair_of(texts);
        Self::between(old, new)
    }

    /// Each version may be in any encoding.
    pub fn of_bytes(old: &[u8], new: &[u8]) -> Self {
        let texts = [old, new].map(|bytes| Arc::new(crate::xml::decode(bytes).text.into_owned()));
        Self::of_texts(texts.each_ref())
    }

    pub fn between(old: Arc<Version>, new: Arc<Version>) -> Self {
        Self::of_matched(Matched::of(old, new))
    }

    fn of_matched(matched: Matched) -> Self {
        let mut steps = script::steps(&matched);
        let changes = changes::find(&matched, &mut steps);
        Self {
            old: matched.old.version,
            new: matched.new.version,
            steps,
            changes,
            coarse: matched.coarse,
        }
    }

    /// With tokens for all of both versions, and not only around what differs.
    pub fn unfolded(&self) -> Self {
        Self::between(self.old.unfolded(), self.new.unfolded())
    }

    pub fn is_coarse(&self) -> bool {
        !self.coarse.is_empty()
    }

    /// Whether white space differs where `xml:space` says to preserve it.
    fn changes_preserved_space(&self) -> bool {
        let mut kept = self
            .steps
            .iter()
            .filter(|step| step.kind == StepKind::Kept && step.new > 0 && step.old > 0);
        kept.any(|step| {
            let token = self.new.token(step.new as usize);
            let own = self.new.node(token.element);
            let around =
                if token.kind == TokenKind::Start { self.new.node(own.parent) } else { own };
            around.preserves_space
                && !around.is_folded
                && self.old.gap_before(step.old as usize) != self.new.gap_before(step.new as usize)
        })
    }

    /// The token of a step, and the version that has it.
    pub fn token(&self, step: &ScriptStep) -> (&Version, Token) {
        match step.kind {
            StepKind::Removed | StepKind::MovedAway => {
                (&self.old, self.old.token(step.old as usize))
            }
            _ => (&self.new, self.new.token(step.new as usize)),
        }
    }

    /// The tokens that a change put in.
    pub fn added_by<'a>(&'a self, change: &'a Difference) -> impl Iterator<Item = Token> {
        let steps = self.steps.get(change.steps.clone()).unwrap_or_default().iter();
        let own = steps.filter(|step| {
            step.kind == StepKind::Added && step.change == Some(change.index as u32)
        });
        own.map(|step| self.new.token(step.new as usize))
    }

    /// The line of a change in the new version.
    pub fn line(&self, change: &Difference) -> u32 {
        self.new.token_near(change.position).line.max(1)
    }

    /// Where a change is, as an editor would cite it.
    pub fn place(&self, change: &Difference) -> String {
        // A paragraph or a field that is gone has a place only in the old version.
        let first =
            self.steps.get(change.steps.start).filter(|_| change.operation == Operation::Removed);
        match first.map(|step| step.old as usize) {
            Some(start) if self.old.is_boundary(self.old.token_near(start)) => self.old.cite(start),
            _ => self.new.cite(change.position),
        }
    }

    pub fn zone(&self, change: &Difference) -> Zone {
        if change.is_in_history { Zone::History } else { self.new.zone(change.position) }
    }

    /// The words that a change concerns, or those around it.
    pub fn context(&self, change: &Difference) -> String {
        const AROUND: usize = 6;
        const MOST_OWN_STEPS: usize = 40;
        let own = if change.is_about_content() {
            self.words_in(change.steps.clone())
        } else {
            String::new()
        };
        if !own.is_empty() {
            return own;
        }
        let start = self.reach(change.steps.start, AROUND, false);
        let end =
            self.reach(change.steps.end.min(change.steps.start + MOST_OWN_STEPS), AROUND, true);
        self.words_in(start..end)
    }

    /// How far one gets from the gap before step `from` by passing this many words, without
    /// leaving the paragraph.
    pub fn reach(&self, from: usize, words: usize, forwards: bool) -> usize {
        let (before, after) = self.steps.split_at(from.min(self.steps.len()));
        let mut words_left = words;
        let is_within_reach = |step: &&ScriptStep| {
            let (version, token) = self.token(step);
            let is_of_unspaced_script =
                || version.spelling(token).starts_with(words::is_of_unspaced_script);
            // Punctuation stays with the word before it, and so does the rest of a word after a tag.
            let starts_word = token.is_text()
                && step.kind != StepKind::Removed
                && (token.is_spaced || token.is_beside_note || is_of_unspaced_script());
            let has_enough = words_left == 0 && (starts_word || !forwards);
            let is_past = has_enough || version.is_boundary(token);
            words_left -= usize::from(starts_word && !is_past);
            !is_past
        };
        // A long run of tags without words is not followed to its end.
        let most_steps = 24 * (words + 1);
        if forwards {
            from + after.iter().take(most_steps).take_while(is_within_reach).count()
        } else {
            from - before.iter().rev().take(most_steps).take_while(is_within_reach).count()
        }
    }

    /// The first words of these steps as the new version has them, or if it has none, as the old.
    fn words_in(&self, steps: Range<usize>) -> String {
        const MOST_TOKENS: usize = 30;
        let steps = self.steps.get(steps).unwrap_or_default().iter().take(8 * MOST_TOKENS);
        let words = |is_removed: bool| {
            let own = steps.clone().filter(|step| (step.kind == StepKind::Removed) == is_removed);
            let mut tokens = own.map(|step| self.token(step).1).filter(|token| token.is_text());
            let version = if is_removed { &self.old } else { &self.new };
            let words = version.plain_text(tokens.by_ref().take(MOST_TOKENS));
            if tokens.next().is_some() { words + " …" } else { words }
        };
        Some(words(false)).filter(|words| !words.is_empty()).unwrap_or_else(|| words(true))
    }
}
