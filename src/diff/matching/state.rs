//! What has been matched so far, and the gaps that are left.

use std::ops::Range;
use std::sync::Arc;

use super::sequence;
use crate::diff::version::{Node, Token, Version};

const UNMATCHED: u32 = u32::MAX;

/// One version, with what has been matched in it.
pub struct MatchedSide {
    pub version: Arc<Version>,
    /// For each token, the position of the same one in the other version.
    mates: Vec<u32>,
    /// For each token, whether it lies in an element that has moved.
    moved: Vec<bool>,
}

impl MatchedSide {
    fn new(version: Arc<Version>) -> Self {
        let tokens = version.tokens.len();
        Self { version, mates: vec![UNMATCHED; tokens], moved: vec![false; tokens] }
    }

    pub fn mate(&self, position: usize) -> Option<usize> {
        self.mates.get(position).filter(|&&mate| mate != UNMATCHED).map(|&mate| mate as usize)
    }

    pub fn is_moved(&self, position: usize) -> bool {
        self.moved.get(position) == Some(&true)
    }

    /// Whether nothing has claimed the token yet.
    pub fn is_free(&self, position: usize) -> bool {
        self.mate(position).is_none() && !self.is_moved(position)
    }

    fn set_mate(&mut self, position: usize, mate: u32) {
        if let Some(slot) = self.mates.get_mut(position) {
            *slot = mate;
        }
    }

    pub(super) fn set_moved(&mut self, node: Node, is_moved: bool) {
        self.moved.get_mut(node.tokens()).unwrap_or_default().fill(is_moved);
    }

    /// Undoes all matches within an element.
    pub(super) fn release(&mut self, node: Node) {
        self.set_moved(node, false);
        self.mates.get_mut(node.tokens()).unwrap_or_default().fill(UNMATCHED);
    }

    /// For each of `positions`, whether its token is matched and has not moved.
    fn have_stayed(&self, positions: Range<usize>) -> impl Iterator<Item = bool> {
        let mates = self.mates.get(positions.clone()).unwrap_or_default();
        let moved = self.moved.get(positions).unwrap_or_default();
        mates.iter().zip(moved).map(|(&mate, &is_moved)| mate != UNMATCHED && !is_moved)
    }

    /// Whether nothing has claimed any token of the element.
    pub(in crate::diff) fn is_all_free(&self, node: Node) -> bool {
        let mates = self.mates.get(node.tokens()).unwrap_or_default();
        let moved = self.moved.get(node.tokens()).unwrap_or_default();
        mates.iter().all(|&mate| mate == UNMATCHED) && !moved.contains(&true)
    }

    /// Matches the tokens of `node` one by one with those of `other`.
    fn set_mates(&mut self, node: Node, other: Node) {
        let mates = self.mates.get_mut(node.tokens()).unwrap_or_default();
        for (mate, position) in mates.iter_mut().zip(other.start..) {
            *mate = position;
        }
    }

    /// Takes the free tokens up to the next one that has stayed in its place, and passes that one.
    fn take_free(&self, positions: &mut Range<usize>) -> Vec<usize> {
        let in_place = positions.filter(|&position| !self.is_moved(position));
        in_place.take_while(|&position| self.mate(position).is_none()).collect()
    }
}

/// A stretch of each version.
#[derive(Clone)]
pub(super) struct Scope {
    pub old: Range<usize>,
    pub new: Range<usize>,
}

/// The free tokens of each version between two matches.
pub(super) struct FreeTokens {
    pub old: Vec<usize>,
    pub new: Vec<usize>,
}

pub struct Matched {
    pub old: MatchedSide,
    pub new: MatchedSide,
    /// Each element that has moved, in the old version and in the new.
    pub(super) moves: Vec<(Node, Node)>,
    /// The stretches of the old version that were matched only piece by piece.
    pub coarse: Vec<Range<usize>>,
}

impl Matched {
    /// From the `kept` pairs of positions, and the pairs of the start tags of elements that have `moved`.
    pub(in crate::diff) fn from_pairs(
        [old, new]: [&Arc<Version>; 2],
        kept: impl Iterator<Item = (u32, u32)>,
        moved: impl Iterator<Item = (u32, u32)>,
    ) -> Self {
        let mut matched = Self::new(Arc::clone(old), Arc::clone(new));
        for (in_old, in_new) in kept {
            matched.old.set_mate(in_old as usize, in_new);
            matched.new.set_mate(in_new as usize, in_old);
        }
        for (in_old, in_new) in moved {
            matched.old.set_moved(old.node_at(in_old as usize), true);
            matched.new.set_moved(new.node_at(in_new as usize), true);
        }
        matched
    }

    /// With nothing matched yet.
    pub(super) fn new(old: Arc<Version>, new: Arc<Version>) -> Self {
        let (old, new) = (MatchedSide::new(old), MatchedSide::new(new));
        Self { old, new, moves: Vec::new(), coarse: Vec::new() }
    }

    pub(super) fn versions(&self) -> [Arc<Version>; 2] {
        [Arc::clone(&self.old.version), Arc::clone(&self.new.version)]
    }

    pub(super) fn pair(&mut self, old: usize, new: usize) {
        self.old.set_mate(old, new as u32);
        self.new.set_mate(new, old as u32);
    }

    pub(super) fn unpair(&mut self, old: usize, new: usize) {
        self.old.set_mate(old, UNMATCHED);
        self.new.set_mate(new, UNMATCHED);
    }

    pub(super) fn pair_tags(&mut self, old: Node, new: Node) {
        self.pair(old.start as usize, new.start as usize);
        self.pair(old.end as usize, new.end as usize);
    }

    /// Matches all tokens of two elements, if they are free and the same. Equal hashes are not
    /// trusted to prove that.
    pub(super) fn pair_whole(&mut self, old: Node, new: Node) -> bool {
        let (then, now) = (&*self.old.version, &*self.new.version);
        let is_same = |(was, is): (Token, Token)| {
            was.kind == is.kind && (!was.is_text() || then.spelling(was) == now.spelling(is))
        };
        let are_same = old.tokens().len() == new.tokens().len()
            && self.old.is_all_free(old)
            && self.new.is_all_free(new)
            && then.range(old.tokens()).zip(now.range(new.tokens())).all(is_same);
        if are_same {
            self.old.set_mates(old, new);
            self.new.set_mates(new, old);
        }
        are_same
    }

    /// The places in `scope` where either version has something between two matches.
    pub(super) fn gaps(&self, scope: &Scope) -> Vec<FreeTokens> {
        let Scope { mut old, mut new } = scope.clone();
        let mut gaps = Vec::new();
        loop {
            let both = self.old.have_stayed(old.clone()).zip(self.new.have_stayed(new.clone()));
            let passed = both.take_while(|&(in_old, in_new)| in_old && in_new).count();
            old.start += passed;
            new.start += passed;
            if old.is_empty() && new.is_empty() {
                return gaps;
            }
            let (old, new) = (self.old.take_free(&mut old), self.new.take_free(&mut new));
            gaps.push(FreeTokens { old, new });
        }
    }

    /// Matches two lists of positions by their keys, and returns the pairs of positions.
    pub(super) fn match_by<K: Fn(&Version, usize) -> u64>(
        &mut self,
        old: &[usize],
        new: &[usize],
        key: K,
    ) -> Vec<(usize, usize)> {
        if old.is_empty() || new.is_empty() {
            return Vec::new();
        }
        let keyed = |version: &Version, positions: &[usize]| -> Vec<sequence::Keyed> {
            positions
                .iter()
                .map(|&position| sequence::Keyed { key: key(version, position), position })
                .collect()
        };
        let common =
            sequence::common(&keyed(&self.old.version, old), &keyed(&self.new.version, new));
        let stretch = old.first().zip(old.last()).map(|(&first, &last)| first..last + 1);
        self.coarse.extend(stretch.filter(|_| common.is_coarse));
        common.pairs
    }
}
