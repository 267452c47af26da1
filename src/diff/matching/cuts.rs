//! A tag within a word parts it into several tokens. For that to be no change of text, the word is
//! cut at the same places in both versions.

use std::collections::BTreeSet;
use std::sync::Arc;

use foldhash::HashMap;

use super::state::{Matched, MatchedSide};
use crate::diff::version::{Token, TokenKind, Version, key_of};

/// The tokens that make up one word.
struct JoinedWord {
    spelling: String,
    positions: Vec<usize>,
}

/// For each spelling, the offsets at which some version parts it.
type Partings<'a> = HashMap<&'a str, BTreeSet<usize>>;

/// For each spelling, the tokens of each word that is spelt so.
type Occurrences<'a> = HashMap<&'a str, Vec<Vec<usize>>>;

/// The two versions with their words cut alike; `None` if there is nothing to cut.
pub fn cut_alike(matched: &Matched) -> Option<[Arc<Version>; 2]> {
    let sides = [&matched.old, &matched.new];
    let parted = sides.map(parted_words);
    let mut offsets = Partings::default();
    for (side, words) in sides.iter().zip(&parted) {
        for word in words {
            let lengths =
                word.positions.iter().map(|&position| side.version.token(position).length());
            let ends = lengths.scan(0, |end, length| {
                *end += length;
                Some(*end)
            });
            offsets.entry(&word.spelling).or_default().extend(ends);
        }
    }
    if offsets.is_empty() {
        return None;
    }
    let [old_parted, new_parted] = &parted;
    let old_words = wanted_words(&matched.old, old_parted, &offsets);
    let new_words = wanted_words(&matched.new, new_parted, &offsets);
    let old_cuts = cuts(&matched.old.version, &old_words, &new_words, &offsets);
    let new_cuts = cuts(&matched.new.version, &new_words, &old_words, &offsets);
    (!old_cuts.is_empty() || !new_cuts.is_empty()).then(|| {
        [with_cuts(&matched.old.version, &old_cuts), with_cuts(&matched.new.version, &new_cuts)]
    })
}

/// The words that consist of several tokens, not all of which are matched.
fn parted_words(side: &MatchedSide) -> Vec<JoinedWord> {
    let version = &*side.version;
    let mut found = Vec::new();
    let mut keep = |positions: &[usize]| {
        if positions.len() > 1 && positions.iter().any(|&position| side.mate(position).is_none()) {
            let spelling = positions
                .iter()
                .map(|&position| version.spelling(version.token(position)))
                .collect();
            found.push(JoinedWord { spelling, positions: positions.to_vec() });
        }
    };
    let mut word: Vec<usize> = Vec::new();
    for (position, token) in version.tokens.iter().enumerate() {
        let follows_word = word.last().is_some_and(|last| last + 1 == position);
        if token.kind == TokenKind::Start && follows_word && !token.follows_space {
            // A word may also go on after a note or a reading that was put into it.
            let after = version.node(token.element).end as usize + 1;
            let next = version.tokens.get(after);
            if next.is_some_and(|next| next.kind == TokenKind::Word && !next.follows_space) {
                keep(&[position - 1, after]);
            }
        } else if token.is_text() {
            // Only a tag or a comment can stand between the parts of one word.
            if token.is_spaced
                || token.is_beside_note
                || token.kind == TokenKind::Punctuation
                || follows_word
            {
                keep(&word);
                word.clear();
            }
            word.extend((token.kind == TokenKind::Word).then_some(position));
        }
    }
    keep(&word);
    found
}

/// By spelling: the `parted` words, and the unmatched words in one piece that are parted elsewhere.
fn wanted_words<'a>(
    side: &'a MatchedSide,
    parted: &'a [JoinedWord],
    offsets: &Partings<'_>,
) -> Occurrences<'a> {
    let mut words = Occurrences::default();
    for word in parted {
        words.entry(&word.spelling).or_default().push(word.positions.clone());
    }
    for (position, &token) in side.version.tokens.iter().enumerate() {
        let spelling = side.version.spelling(token);
        if token.kind == TokenKind::Word
            && side.mate(position).is_none()
            && offsets.contains_key(spelling)
        {
            words.entry(spelling).or_default().push(vec![position]);
        }
    }
    words
}

/// Each is the position of a token and an offset within it.
pub type Cuts = BTreeSet<(usize, usize)>;

fn cuts(
    version: &Version,
    words: &Occurrences<'_>,
    in_other_version: &Occurrences<'_>,
    offsets: &Partings<'_>,
) -> Cuts {
    let mut cuts = Cuts::new();
    for (spelling, occurrences) in
        words.iter().filter(|(spelling, _)| in_other_version.contains_key(*spelling))
    {
        let Some(offsets) = offsets.get(spelling) else { continue };
        for positions in occurrences {
            let mut start = 0;
            for &position in positions {
                let end = start + version.token(position).length();
                cuts.extend(offsets.range(start + 1..end).map(|offset| (position, offset - start)));
                start = end;
            }
        }
    }
    cuts
}

pub fn with_cuts(version: &Arc<Version>, cuts: &Cuts) -> Arc<Version> {
    if cuts.is_empty() {
        return Arc::clone(version);
    }
    let mut tokens = Vec::with_capacity(version.tokens.len() + cuts.len());
    let mut cuts = cuts.iter().peekable();
    let rekeyed = |part: Token| Token { key: key_of(version.spelling(part)), ..part };
    for (position, &whole) in version.tokens.iter().enumerate() {
        let mut rest = whole;
        while let Some(&(_, offset)) = cuts.next_if(|&&(cut, _)| cut == position) {
            let middle = whole.start + offset as u32;
            tokens.push(rekeyed(Token { end: middle, ..rest }));
            rest = rekeyed(Token { start: middle, follows_space: false, ..whole });
        }
        tokens.push(rest);
    }
    Arc::new(Version::from_tokens(Arc::clone(&version.source), tokens, version.nodes.clone()))
}
