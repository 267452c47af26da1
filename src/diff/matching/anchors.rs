//! Matching the elements that are unchanged and occur just once in each version.

use std::ops::Range;

use super::sequence::{heaviest_chain, unique_pairs};
use super::state::{Matched, Scope};
use crate::diff::version::{Node, TokenKind, Version};

/// A word that occurs once speaks for the few words around it too.
const WEIGHT_OF_WORD: usize = 3;

impl Matched {
    /// Returns the elements that are unchanged too, but out of order with those that were matched.
    pub(super) fn match_anchors(&mut self, scope: &Scope) -> Vec<(Node, Node)> {
        let [old, new] = self.versions();
        let mut elements = Vec::new();
        let mut done = 0;
        for (then, now) in
            unique_pairs(candidates(&old, scope.old.clone()), candidates(&new, scope.new.clone()))
        {
            let (then, now) = (old.node_at(then), new.node_at(now));
            if now.tokens().start >= done && then.is_in_history == now.is_in_history {
                done = now.tokens().end;
                elements.push((then, now));
            }
        }
        // The words between these elements have a say in which order is the right one.
        let old_words = words_outside(&old, scope.old.clone(), elements.iter().map(|pair| pair.0));
        let new_words = words_outside(&new, scope.new.clone(), elements.iter().map(|pair| pair.1));
        let words = unique_pairs(old_words.into_iter(), new_words.into_iter()).into_iter();
        let mut voters: Vec<_> = words.map(|(then, now)| (now, then, None)).collect();
        voters.extend(
            elements
                .iter()
                .map(|&(then, now)| (now.tokens().start, then.tokens().start, Some((then, now)))),
        );
        voters.sort_unstable_by_key(|&(now, ..)| now);

        let weight = |element: Option<(Node, Node)>| {
            element.map_or(WEIGHT_OF_WORD, |(then, _)| then.tokens().len())
        };
        let weighted: Vec<_> =
            voters.iter().map(|&(_, then, element)| (then, weight(element))).collect();
        let mut out_of_order = Vec::new();
        for ((.., element), is_in_order) in voters.into_iter().zip(heaviest_chain(&weighted)) {
            match element {
                Some((then, now)) if is_in_order => _ = self.pair_whole(then, now),
                Some(pair) => out_of_order.push(pair),
                None => {}
            }
        }
        out_of_order
    }
}

/// The hash and the start of each element that says enough to be told from its surroundings.
fn candidates(
    version: &Version,
    positions: Range<usize>,
) -> impl Iterator<Item = (u64, usize)> + Clone {
    let first =
        version.nodes.partition_point(|node| (node.start as usize) < positions.start).max(1);
    let within = version
        .nodes
        .iter()
        .skip(first)
        .take_while(move |node| (node.start as usize) < positions.end);
    let telling = within.filter(|node| node.words >= 3 || version.node(node.parent).own_text == 0);
    telling.map(|node| (node.subtree_key, node.start as usize))
}

fn words_outside(
    version: &Version,
    positions: Range<usize>,
    elements: impl Iterator<Item = Node>,
) -> Vec<(u64, usize)> {
    let mut skipped: Vec<_> = elements.map(Node::tokens).collect();
    skipped.sort_unstable_by_key(|range| range.start);
    let (mut words, mut done) = (Vec::new(), positions.start);
    for range in skipped.into_iter().chain(std::iter::once(positions.end..positions.end)) {
        let between = version.range(done..range.start).zip(done..);
        words.extend(
            between
                .filter(|(token, _)| token.kind == TokenKind::Word)
                .map(|(token, at)| (token.key, at)),
        );
        done = range.end;
    }
    words
}
