//! Paragraphs and the like that stand elsewhere.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::sequence::unique_pairs;
use super::state::{Matched, MatchedSide, Scope};
use crate::diff::version::{Node, TokenKind, Version};

/// With fewer words than this, two elements may well be alike by chance.
const FEW_WORDS: u32 = 4;

impl Matched {
    /// Takes two elements that are the same, and occur just once, for one that has moved.
    pub(super) fn take_as_moved(&mut self, old: Node, new: Node) {
        let (then, now) = (&self.old.version, &self.new.version);
        let has_like_parent = then.node(old.parent).name_key == now.node(new.parent).name_key;
        let is_telling =
            old.words >= FEW_WORDS || (old.is_unit() && old.words > 0) || has_like_parent;
        if is_telling
            && !self.is_of_lost_record(old)
            && then.is_free_standing(old)
            && now.is_free_standing(new)
            && self.pair_whole(old, new)
        {
            self.mark_moved(old, new);
        }
    }

    /// Takes two elements with one id for one that has moved, whatever has changed in it. With one
    /// number, they must also be alike.
    pub(super) fn take_namesake_as_moved(&mut self, old: Node, new: Node) {
        let (then, now) = (&self.old.version, &self.new.version);
        let has_id =
            then.id_of(old).is_some() && self.old.is_all_free(old) && self.new.is_all_free(new);
        if then.is_free_standing(old)
            && now.is_free_standing(new)
            && (has_id || self.are_alike(old, new))
        {
            self.match_moved(old, new);
        }
    }

    fn mark_moved(&mut self, old: Node, new: Node) {
        self.old.set_moved(old, true);
        self.new.set_moved(new, true);
        self.moves.push((old, new));
    }

    /// A rare word that left one passage and came into another is a vote that they are the same.
    pub(super) fn find_edited_moves(&mut self, scope: &Scope) {
        let [old, new] = self.versions();
        let (mut old_words, mut new_words) = (Vec::new(), Vec::new());
        for gap in self.gaps(scope) {
            old_words.extend(words_by_passage(&old, &gap.old));
            new_words.extend(words_by_passage(&new, &gap.new));
        }
        let mut votes = BTreeMap::<(usize, usize), usize>::new();
        for passages in unique_pairs(old_words.into_iter(), new_words.into_iter()) {
            *votes.entry(passages).or_default() += 1;
        }
        let mut candidates = Vec::from_iter(votes);
        candidates.sort_by_key(|&(_, votes)| std::cmp::Reverse(votes));
        let (mut old_tried, mut new_tried) = (HashSet::default(), HashSet::default());
        for ((then, now), _) in candidates {
            let (was, is) = (old.node_at(then), new.node_at(now));
            if old_tried.insert(then)
                && new_tried.insert(now)
                && !self.is_of_lost_record(was)
                && self.are_alike(was, is)
            {
                self.match_moved(was, is);
            }
        }
        while self.widen_moves() {}
    }

    /// Whether both are free and of one kind, and share three words in five.
    fn are_alike(&self, old: Node, new: Node) -> bool {
        if old.name_key != new.name_key
            || old.is_in_history != new.is_in_history
            || !self.old.is_all_free(old)
            || !self.new.is_all_free(new)
        {
            return false;
        }
        let mut unshared = HashMap::<u64, u32>::default();
        for word in
            self.old.version.range(old.tokens()).filter(|token| token.kind == TokenKind::Word)
        {
            *unshared.entry(word.key).or_default() += 1;
        }
        let mut shared = 0;
        for token in self.new.version.range(new.tokens()) {
            if let Some(left @ 1..) = unshared.get_mut(&token.key) {
                *left -= 1;
                shared += 1;
            }
        }
        shared >= FEW_WORDS && 5 * shared >= 3 * old.words.max(new.words)
    }

    fn match_moved(&mut self, old: Node, new: Node) {
        let inside = |node: Node| node.start as usize + 1..node.end as usize;
        let scope = Scope { old: inside(old), new: inside(new) };
        self.pair_tags(old, new);
        self.match_anchors(&scope);
        self.match_between_anchors(&scope);
        self.match_shifted_tags(&scope);
        self.mark_moved(old, new);
    }

    /// Where most of an element has moved into one new element, and nothing of it has stayed, it is
    /// that element which has moved. Says whether there was any such.
    fn widen_moves(&mut self) -> bool {
        let [old, new] = self.versions();
        let mut by_parents = BTreeMap::<(u32, u32), Vec<(Node, Node)>>::new();
        for (then, now) in std::mem::take(&mut self.moves) {
            by_parents.entry((then.parent, now.parent)).or_default().push((then, now));
        }
        let mut has_widened = false;
        for ((then, now), moves) in by_parents {
            let (was, is) = (old.node(then), new.node(now));
            let is_whole_move = then > 0
                && now > 0
                && was.name_key == is.name_key
                && has_only(&self.old, was, moves.iter().map(|pair| pair.0))
                && has_only(&self.new, is, moves.iter().map(|pair| pair.1));
            if is_whole_move {
                self.old.release(was);
                self.new.release(is);
                self.match_moved(was, is);
                has_widened = true;
            } else {
                self.moves.extend(moves);
            }
        }
        has_widened
    }
}

/// Whether the `moved` children make up a good part of `parent`, and all else in it is free.
fn has_only(side: &MatchedSide, parent: Node, moved: impl Iterator<Item = Node>) -> bool {
    let moved_tokens: usize = moved.map(|child| child.tokens().len()).sum();
    3 * moved_tokens >= parent.tokens().len()
        && side.is_free(parent.start as usize)
        && parent.tokens().filter(|&position| !side.is_free(position)).count() == moved_tokens
}

/// The key of each word among `positions`, with the start of the paragraph or the like that it is in.
fn words_by_passage(version: &Version, positions: &[usize]) -> Vec<(u64, usize)> {
    const MOST_LEVELS: usize = 8;
    let words = positions
        .iter()
        .map(|&position| version.token(position))
        .filter(|token| token.kind == TokenKind::Word);
    let in_passage = words.filter_map(|word| {
        let mut outwards =
            version.lineage(word.element).take(MOST_LEVELS).map(|element| version.node(element));
        let passage =
            outwards.find(|&node| version.is_free_standing(node) && node.words >= FEW_WORDS)?;
        Some((word.key, passage.start as usize))
    });
    in_passage.collect()
}
