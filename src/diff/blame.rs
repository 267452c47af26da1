//! Following each word and tag of a version back to the revision that put it there.
//!
//! The [`Tracer`] is taken through the revisions from the newest to the oldest. At each, the tokens
//! that an older version has too are handed on to that version, and the rest are the revision's
//! own. So only the positions of tokens are kept from one revision to the next, and no text.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::matching::Matched;
use super::version::{TokenKind, Version};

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
        let is_kept = self.kept_in(old);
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

    /// For each token of `old`, whether the newer version still has it.
    fn kept_in(&self, old: &Version) -> Vec<bool> {
        let mut is_kept = vec![false; old.tokens.len()];
        for &position in self.0.iter().flatten() {
            if let Some(is_kept) = is_kept.get_mut(position as usize) {
                *is_kept = true;
            }
        }
        is_kept
    }

    fn keys_that_went(&self, old: &Version) -> HashSet<u64> {
        let went = old.tokens.iter().zip(self.kept_in(old)).filter(|&(_, is_kept)| !is_kept);
        went.map(|(token, _)| token.key).collect()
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

/// An older version that a revision started from. A merge has several.
pub struct Parent<'a> {
    /// What the revision that made it is known by, if there is one to go on to.
    pub key: Option<usize>,
    pub version: &'a Arc<Version>,
    pub ancestry: Ancestry,
    /// Tells whether it is malformed or empty, so that a word which it lacks may yet be older.
    pub is_broken: Box<dyn Fn() -> bool + Send + 'a>,
}

/// At most this many trails are carried past a broken version. Each may cost a comparison at every
/// step, so without a limit a long run of such versions would cost the square of its length.
const MOST_CARRIED: usize = 4;

/// Tokens that are still being followed.
struct Trail {
    /// The position of each in the version reached, and in the version that is blamed.
    tokens: Vec<(u32, u32)>,
    /// Set while they are carried past a broken version: the last version that had them, and the
    /// revision that gets them if they are not found again.
    last_seen: Option<(Arc<Version>, u32)>,
}

#[derive(Default)]
pub struct Tracer {
    /// By the key of the revision that they are to pass next.
    trails: HashMap<usize, Vec<Trail>>,
    /// For each token of the version that is blamed, the number of its revision.
    revisions: Vec<Option<u32>>,
}

impl Tracer {
    /// Starts at `version`, which the revision with this `key` made.
    pub fn new(key: usize, version: &Version) -> Self {
        let tokens =
            (0..version.tokens.len() as u32).map(|position| (position, position)).collect();
        Self {
            trails: HashMap::from_iter([(key, vec![Trail { tokens, last_seen: None }])]),
            revisions: vec![None; version.tokens.len()],
        }
    }

    /// Goes back through the `revision` with this `key`, which made `version` out of `parents`.
    pub fn step_back(
        &mut self,
        revision: u32,
        key: usize,
        version: &Arc<Version>,
        parents: &[Parent<'_>],
    ) {
        let mut trails = self.trails.remove(&key).unwrap_or_default();
        for parent in parents {
            let went = OnceCell::new();
            let found = trails.iter_mut().flat_map(|trail| trail.take_found_in(parent, &went));
            self.hand_on(parent.key, Trail { tokens: found.collect(), last_seen: None });
        }
        trails.retain(|trail| !trail.tokens.is_empty());
        trails.sort_by_key(|trail| Reverse(trail.tokens.len()));
        let broken = parents.iter().find(|parent| !trails.is_empty() && (parent.is_broken)());
        for (rank, Trail { tokens, last_seen }) in trails.into_iter().enumerate() {
            let last_seen = last_seen.unwrap_or((Arc::clone(version), revision));
            // They are this revision's, unless they are found again.
            self.credit(&tokens, last_seen.1);
            if let Some(broken) = broken.filter(|_| rank < MOST_CARRIED) {
                self.hand_on(broken.key, Trail { tokens, last_seen: Some(last_seen) });
            }
        }
    }

    fn hand_on(&mut self, key: Option<usize>, trail: Trail) {
        if let Some(key) = key.filter(|_| !trail.tokens.is_empty()) {
            self.trails.entry(key).or_default().push(trail);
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
    /// Takes out the tokens that `parent` has, and returns them with their positions there. `went`
    /// keeps the keys of the tokens that the parent has and its child lacks.
    fn take_found_in(
        &mut self,
        parent: &Parent<'_>,
        went: &OnceCell<HashSet<u64>>,
    ) -> Vec<(u32, u32)> {
        let past_broken = match &self.last_seen {
            None => None,
            Some((version, _)) => {
                // The child lacks these tokens, so the parent can have them only if they went.
                let went = went.get_or_init(|| parent.ancestry.keys_that_went(parent.version));
                let mut keys =
                    self.tokens.iter().map(|&(position, _)| version.token(position as usize).key);
                if !keys.any(|key| went.contains(&key)) {
                    return Vec::new();
                }
                Some(Ancestry::between(parent.version, version))
            }
        };
        let ancestry = past_broken.as_ref().unwrap_or(&parent.ancestry);
        let mut found = Vec::with_capacity(self.tokens.len());
        self.tokens.retain(|&(position, blamed)| {
            let older = ancestry.get(position);
            found.extend(older.map(|older| (older, blamed)));
            older.is_none()
        });
        found
    }
}
