//! Following each word and tag of a version back to the revision that put it there.
//!
//! The [`Tracer`] is taken through the revisions from the newest to the oldest. At each, the tokens
//! that an older version has too are handed on to that version, and the rest are the revision's
//! own. So only the places of tokens are kept from one revision to the next, and no text.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::matching::Matched;
use super::version::{Token, TokenKind, Version};

/// Where the tokens of a version stand in an older one. A token is known by the offset at which it
/// ends, since the two versions are read with their shared elements folded.
pub struct Ancestry {
    old: Arc<Version>,
    new: Arc<Version>,
    /// For each token of `new`, its position in `old`.
    positions: Vec<Option<u32>>,
}

/// What tells a token from all others of its version. The end tag of `<a/>` ends where its start
/// tag does, and so may several tags that a malformed text lacks; those come later in the order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct TokenPlace {
    end: u32,
    is_unwritten: bool,
}

impl TokenPlace {
    fn of(version: &Version, token: Token) -> Self {
        Self { end: version.written(token).end as u32, is_unwritten: token.length() == 0 }
    }
}

impl Ancestry {
    /// A tag whose name or attributes have changed counts as new.
    pub fn between(old: &Arc<String>, new: &Arc<String>) -> Self {
        let [old, new] = Version::pair_of([old, new]);
        let matched = Matched::of(Arc::clone(&old), Arc::clone(&new));
        let (then, now) = (&matched.old.version, &matched.new.version);
        let in_old = uncut_positions(then, &old);
        let mut positions = vec![None; new.tokens.len()];
        for (piece, whole) in uncut_positions(now, &new).into_iter().enumerate() {
            let is_same = |&mate: &usize| then.token(mate).key == now.token(piece).key;
            let mate = matched.new.mate(piece).filter(is_same).and_then(|mate| in_old.get(mate));
            if let Some(position) = positions.get_mut(whole as usize) {
                *position = position.or(mate.copied());
            }
        }
        let mut ancestry = Self { old: Arc::clone(&old), new: Arc::clone(&new), positions };
        ancestry.add_stray_words(&old, &new);
        ancestry
    }

    /// The place in the older version of the token at `place` in the newer. `near` is a position
    /// close to it, and is set to its own.
    fn trace(&self, place: TokenPlace, near: &mut usize) -> Option<TokenPlace> {
        let is_before = |&token: &Token| TokenPlace::of(&self.new, token) < place;
        let tokens = &self.new.tokens;
        let is_at = |position: &usize| {
            tokens.get(*position).is_some_and(|token| !is_before(token))
                && position
                    .checked_sub(1)
                    .and_then(|before| tokens.get(before))
                    .is_none_or(is_before)
        };
        *near = [*near, *near + 1]
            .into_iter()
            .find(is_at)
            .unwrap_or_else(|| tokens.partition_point(is_before));
        // Within a folded element, this is its end tag, and all keeps its distance from that.
        let next = TokenPlace::of(&self.new, *tokens.get(*near)?);
        let older = TokenPlace::of(&self.old, self.old.token(self.get(*near as u32)? as usize));
        Some(if next == place {
            older
        } else {
            TokenPlace { end: older.end.checked_sub(next.end - place.end)?, ..place }
        })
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
        let is_kept = self.kept();
        for (key, went) in
            lone_words(old, &|position| is_kept.get(position as usize) == Some(&true))
        {
            if let Some(&Some(position)) = came.get(&key)
                && let Some(origin) = self.positions.get_mut(position as usize)
            {
                *origin = went;
            }
        }
    }

    /// For each token of the older version, whether the newer still has it.
    fn kept(&self) -> Vec<bool> {
        let mut is_kept = vec![false; self.old.tokens.len()];
        for &position in self.positions.iter().flatten() {
            if let Some(is_kept) = is_kept.get_mut(position as usize) {
                *is_kept = true;
            }
        }
        is_kept
    }

    fn keys_that_went(&self) -> HashSet<u64> {
        let went = self.old.tokens.iter().zip(self.kept()).filter(|&(_, is_kept)| !is_kept);
        went.map(|(token, _)| token.key).collect()
    }

    fn get(&self, position: u32) -> Option<u32> {
        *self.positions.get(position as usize)?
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
    pub ancestry: Ancestry,
    /// Tells whether it is malformed or empty, so that a word which it lacks may yet be older.
    pub is_broken: Box<dyn Fn() -> bool + Send + 'a>,
}

/// At most this many trails are carried past a broken version. Each may cost a comparison at every
/// step, so without a limit a long run of such versions would cost the square of its length.
const MOST_CARRIED: usize = 4;

/// Tokens that are still being followed.
struct Trail {
    /// The place of each in the version reached, and its position in the version that is blamed.
    tokens: Vec<(TokenPlace, u32)>,
    /// Set while they are carried past a broken version: the last version that had them, and the
    /// revision that gets them if they are not found again.
    last_seen: Option<(Arc<String>, u32)>,
}

#[derive(Default)]
pub struct Tracer {
    /// By the key of the revision that they are to pass next.
    trails: HashMap<usize, Vec<Trail>>,
    /// For each token of the version that is blamed, the number of its revision.
    revisions: Vec<Option<u32>>,
    /// The key of each of those tokens.
    keys: Vec<u64>,
}

impl Tracer {
    /// Starts at `version`, which the revision with this `key` made.
    pub fn new(key: usize, version: &Version) -> Self {
        let tokens =
            version.tokens.iter().map(|&token| TokenPlace::of(version, token)).zip(0..).collect();
        Self {
            trails: HashMap::from_iter([(key, vec![Trail { tokens, last_seen: None }])]),
            revisions: vec![None; version.tokens.len()],
            keys: version.tokens.iter().map(|token| token.key).collect(),
        }
    }

    /// Goes back through the `revision` with this `key`, which made `text` out of `parents`.
    pub fn step_back(
        &mut self,
        revision: u32,
        key: usize,
        text: &Arc<String>,
        parents: &[Parent<'_>],
    ) {
        let mut trails = self.trails.remove(&key).unwrap_or_default();
        for parent in parents {
            let went = OnceCell::new();
            let found =
                trails.iter_mut().flat_map(|trail| trail.take_found_in(parent, &went, &self.keys));
            let tokens = found.collect();
            self.hand_on(parent.key, Trail { tokens, last_seen: None });
        }
        trails.retain(|trail| !trail.tokens.is_empty());
        trails.sort_by_key(|trail| Reverse(trail.tokens.len()));
        let broken = parents.iter().find(|parent| !trails.is_empty() && (parent.is_broken)());
        for (rank, Trail { tokens, last_seen }) in trails.into_iter().enumerate() {
            let last_seen = last_seen.unwrap_or((Arc::clone(text), revision));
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

    fn credit(&mut self, tokens: &[(TokenPlace, u32)], revision: u32) {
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
    /// Takes out the tokens that `parent` has, and returns them with their places there. `went`
    /// keeps the keys of the tokens that the parent has and its child lacks.
    fn take_found_in(
        &mut self,
        parent: &Parent<'_>,
        went: &OnceCell<HashSet<u64>>,
        keys: &[u64],
    ) -> Vec<(TokenPlace, u32)> {
        let past_broken = match &self.last_seen {
            None => None,
            Some((text, _)) => {
                // The child lacks these tokens, so the parent can have them only if they went.
                let went = went.get_or_init(|| parent.ancestry.keys_that_went());
                let mut own =
                    self.tokens.iter().filter_map(|&(_, blamed)| keys.get(blamed as usize));
                if !own.any(|key| went.contains(key)) {
                    return Vec::new();
                }
                Some(Ancestry::between(&parent.ancestry.old.source.file, text))
            }
        };
        let ancestry = past_broken.as_ref().unwrap_or(&parent.ancestry);
        let (mut found, mut near) = (Vec::with_capacity(self.tokens.len()), 0);
        self.tokens.retain(|&(place, blamed)| {
            let older = ancestry.trace(place, &mut near);
            found.extend(older.map(|older| (older, blamed)));
            older.is_none()
        });
        found
    }
}
