//! Following each word and tag of a version back to the revision that put it there.
//!
//! The [`Tracer`] is taken through the revisions from the newest to the oldest. At each, the tokens
//! that an older version has too are handed on to that version, and the rest are the revision's
//! own. So only the positions of tokens are kept from one revision to the next, and no text.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::matching::Matched;
use super::version::{TokenKind, Version};
use crate::text::Text;

/// For each token of a version, its position in an older one.
pub struct Ancestry(Vec<Option<u32>>);

impl Ancestry {
    /// A tag whose name or attributes have changed counts as new.
    pub fn between(old: &Arc<Version>, new: &Arc<Version>) -> Self {
        let matched = Matched::of(Arc::clone(old), Arc::clone(new));
        let (then, now) = (&matched.old.version, &matched.new.version);
        let in_old = uncut_positions(then, old);
        let mut positions = vec![None; new.tokens.len()];
        for (piece, whole) in uncut_positions(now, new).into_iter().enumerate() {
            let is_same = |&mate: &usize| then.token(mate).key == now.token(piece).key;
            let mate = matched.new.mate(piece).filter(is_same).and_then(|mate| in_old.get(mate));
            if let Some(position) = positions.get_mut(whole as usize) {
                *position = position.or(mate.copied());
            }
        }
        let mut ancestry = Self(positions);
        ancestry.add_stray_words(old, new);
        ancestry
    }

    /// A diff shows a rewritten passage as replaced, and a few words that have moved as new. But
    /// a long word that goes in just one place and comes in just one is the same word.
    fn add_stray_words(&mut self, old: &Version, new: &Version) {
        const LONG_WORD: usize = 5;
        let lone_words = |version: &Version, is_matched: &dyn Fn(u32) -> bool| {
            let mut words = HashMap::<u64, Option<u32>>::default();
            for (token, position) in version.tokens.iter().zip(0..) {
                if token.kind == TokenKind::Word
                    && token.length() >= LONG_WORD
                    && !is_matched(position)
                    && !version.is_in_history(*token)
                {
                    words
                        .entry(token.key)
                        .and_modify(|only| *only = None)
                        .or_insert(Some(position));
                }
            }
            words
        };
        let came = lone_words(new, &|position| self.get(position).is_some());
        if came.is_empty() {
            return;
        }
        let mut is_kept = vec![false; old.tokens.len()];
        for &position in self.0.iter().flatten() {
            if let Some(is_kept) = is_kept.get_mut(position as usize) {
                *is_kept = true;
            }
        }
        for (key, went) in
            lone_words(old, &|position| is_kept.get(position as usize) == Some(&true))
        {
            if let Some(&Some(position)) = came.get(&key)
                && let Some(origin) = self.0.get_mut(position as usize)
            {
                *origin = went;
            }
        }
    }

    fn get(&self, position: u32) -> Option<u32> {
        *self.0.get(position as usize)?
    }
}

/// Matching may cut words into pieces. For each token of `cut`, the one of `whole` that it is in.
fn uncut_positions(cut: &Version, whole: &Version) -> Vec<u32> {
    let mut position = 0;
    let positions = cut.tokens.iter().map(|piece| {
        let own = position;
        position += u32::from(piece.end == whole.token(own as usize).end);
        own
    });
    positions.collect()
}

/// An older version that a revision started from. A merge has two.
pub struct Parent<'a> {
    /// What tells this version from all others.
    pub key: &'a str,
    pub version: &'a Arc<Version>,
    pub ancestry: Ancestry,
    /// It is malformed or empty, so a word that it lacks may yet be older.
    pub is_broken: bool,
}

/// Tokens that are still being followed.
struct Trail {
    /// The position of each in the version reached, and in the version that is blamed.
    tokens: Vec<(u32, u32)>,
    /// Set while they are carried past a broken version: the last version that had them, and the
    /// revision that gets them if they are not found again.
    last_seen: Option<(Arc<Version>, u32)>,
}

pub struct Tracer {
    /// By the key of the version that they have reached.
    trails: HashMap<Text, Vec<Trail>>,
    /// For each token of the version that is blamed, the number of its revision.
    revisions: Vec<Option<u32>>,
}

impl Tracer {
    pub fn new(key: &str, version: &Version) -> Self {
        let tokens =
            (0..version.tokens.len() as u32).map(|position| (position, position)).collect();
        Self {
            trails: HashMap::from_iter([(key.into(), vec![Trail { tokens, last_seen: None }])]),
            revisions: vec![None; version.tokens.len()],
        }
    }

    /// The keys of the versions whose revisions are needed next.
    pub fn reached(&self) -> HashSet<&str> {
        self.trails.keys().map(Text::as_str).collect()
    }

    /// Goes back through the `revision` that made the version `key` out of `parents`.
    pub fn step_back(
        &mut self,
        revision: u32,
        key: &str,
        version: &Arc<Version>,
        parents: &[Parent<'_>],
    ) {
        for mut trail in self.trails.remove(key).unwrap_or_default() {
            for parent in parents {
                let found = trail.take_found_in(parent);
                self.hand_on(parent.key, found);
            }
            let last_seen = trail.last_seen.unwrap_or((Arc::clone(version), revision));
            match parents.iter().find(|parent| parent.is_broken) {
                Some(broken) => self.hand_on(
                    broken.key,
                    Trail { tokens: trail.tokens, last_seen: Some(last_seen) },
                ),
                None => self.credit(&trail.tokens, last_seen.1),
            }
        }
    }

    fn hand_on(&mut self, key: &str, trail: Trail) {
        if !trail.tokens.is_empty() {
            self.trails.entry(key.into()).or_default().push(trail);
        }
    }

    fn credit(&mut self, tokens: &[(u32, u32)], revision: u32) {
        for &(_, position) in tokens {
            if let Some(slot) = self.revisions.get_mut(position as usize) {
                *slot = Some(revision);
            }
        }
    }

    /// For each token the number of its revision, unless its trail ended before one was found.
    pub fn finish(self) -> Vec<Option<u32>> {
        self.revisions
    }
}

impl Trail {
    fn take_found_in(&mut self, parent: &Parent<'_>) -> Self {
        let past_broken =
            self.last_seen.as_ref().map(|(version, _)| Ancestry::between(parent.version, version));
        let ancestry = past_broken.as_ref().unwrap_or(&parent.ancestry);
        let mut found = Vec::with_capacity(self.tokens.len());
        self.tokens.retain(|&(position, blamed)| {
            let older = ancestry.get(position);
            found.extend(older.map(|older| (older, blamed)));
            older.is_none()
        });
        Self { tokens: found, last_seen: None }
    }
}

impl Version {
    /// Whether it has a word or a tag that none of `parents` has anywhere.
    pub fn has_more_than(&self, parents: &[Self]) -> bool {
        let known: HashSet<u64> =
            parents.iter().flat_map(|parent| &parent.tokens).map(|token| token.key).collect();
        self.tokens
            .iter()
            .any(|token| token.kind != TokenKind::Comment && !known.contains(&token.key))
    }
}
