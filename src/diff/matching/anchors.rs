//! Matching the elements that are unchanged and occur just once in each version, and those that
//! have kept their ids.

use std::ops::Range;

use foldhash::HashSet;

use super::records::{is_record, namesakes};
use super::sequence::{heaviest_chain, unique_pairs};
use super::state::{Matched, Scope};
use crate::diff::version::{Node, TokenKind, Version};

/// A word that occurs once speaks for the few words around it too.
const WEIGHT_OF_WORD: usize = 3;

/// What still stands in the same kind of element weighs this much more. So a long note that went
/// into the header is what has moved, and not the short fields that it passed.
const WEIGHT_OF_STAYING: usize = 8;

/// The tags of a record that has kept its id outweigh all that is in it.
const WEIGHT_OF_RECORD_TAG: usize = 1 << 12;

/// Something that occurs once in each version, and so speaks for one order of the rest.
struct Anchor {
    old: usize,
    new: usize,
    kind: AnchorKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum AnchorKind {
    Word,
    /// An element that is unchanged.
    Element,
    /// A tag of an element that has kept its id or its number.
    Tag,
}

/// The elements that are in both versions, but out of order with those that were matched.
#[derive(Default)]
pub(super) struct OutOfOrder {
    pub unchanged: Vec<(Node, Node)>,
    pub namesakes: Vec<(Node, Node)>,
}

impl Matched {
    pub(super) fn match_anchors(&mut self, scope: &Scope) -> OutOfOrder {
        let [old, new] = self.versions();
        let anchors = anchors(&old, &new, scope);
        let weighted: Vec<_> =
            anchors.iter().map(|anchor| (anchor.old, anchor.weight(&old, &new))).collect();
        let (mut out_of_order, mut started) = (OutOfOrder::default(), HashSet::default());
        for (anchor, is_in_order) in anchors.iter().zip(heaviest_chain(&weighted)) {
            let (was, is) = (old.node_at(anchor.old), new.node_at(anchor.new));
            match (anchor.kind, is_in_order) {
                (AnchorKind::Word, _) => {}
                (AnchorKind::Element, true) => _ = self.pair_whole(was, is),
                (AnchorKind::Element, false) => out_of_order.unchanged.push((was, is)),
                (AnchorKind::Tag, true) if anchor.old == was.start as usize => {
                    _ = started.insert(was.start)
                }
                (AnchorKind::Tag, false) if anchor.old == was.start as usize => {
                    out_of_order.namesakes.push((was, is))
                }
                (AnchorKind::Tag, true) if started.contains(&was.start) => self.pair_tags(was, is),
                // It has been split or joined, or its end has shifted.
                (AnchorKind::Tag, _) => {}
            }
        }
        out_of_order
    }
}

impl Anchor {
    fn weight(&self, old: &Version, new: &Version) -> usize {
        let (was, is) = (old.node_at(self.old), new.node_at(self.new));
        let size = match self.kind {
            AnchorKind::Word => WEIGHT_OF_WORD,
            AnchorKind::Element if old.id_of(was).is_some() && is_record(old, was) => {
                2 * WEIGHT_OF_RECORD_TAG + was.tokens().len()
            }
            AnchorKind::Element => was.tokens().len(),
            AnchorKind::Tag if old.id_of(was).is_some() && is_record(old, was) => {
                WEIGHT_OF_RECORD_TAG
            }
            AnchorKind::Tag => WEIGHT_OF_WORD - 1,
        };
        let has_stayed = old.node(was.parent).name_key == new.node(is.parent).name_key;
        if has_stayed { size * WEIGHT_OF_STAYING } else { size }
    }
}

/// The outermost such elements and the words between them, in the order of the new version.
fn anchors(old: &Version, new: &Version, scope: &Scope) -> Vec<Anchor> {
    let (mut anchors, mut done) = (Vec::new(), 0);
    let in_old = candidates(old, scope.old.clone());
    for (then, now) in unique_pairs(in_old, candidates(new, scope.new.clone())) {
        let (was, is) = (old.node_at(then), new.node_at(now));
        if now >= done && was.is_in_history == is.is_in_history {
            done = is.tokens().end;
            anchors.push(Anchor { old: then, new: now, kind: AnchorKind::Element });
        }
    }
    let old_elements = anchors.iter().map(|anchor| old.node_at(anchor.old));
    let new_elements = anchors.iter().map(|anchor| new.node_at(anchor.new));
    let old_words = words_outside(old, scope.old.clone(), old_elements);
    let new_words = words_outside(new, scope.new.clone(), new_elements);
    let words = unique_pairs(old_words.into_iter(), new_words.iter().copied());
    anchors.extend(words.into_iter().map(|(old, new)| Anchor { old, new, kind: AnchorKind::Word }));
    for (was, is) in namesakes(old, new, scope) {
        let tags = [(was.start, is.start), (was.end, is.end)];
        anchors.extend(tags.map(|(old, new)| Anchor {
            old: old as usize,
            new: new as usize,
            kind: AnchorKind::Tag,
        }));
    }
    anchors.sort_by_key(|anchor| anchor.new);
    anchors
}

/// The hash and the start of each element that says enough to be told from its surroundings.
fn candidates(
    version: &Version,
    positions: Range<usize>,
) -> impl Iterator<Item = (u64, usize)> + Clone {
    let within = version.nodes_in(positions).map(|(node, _)| node);
    let telling = within.filter(|node| {
        node.is_folded || node.words >= 3 || version.node(node.parent).own_text == 0
    });
    telling.map(|node| (node.subtree_key, node.start as usize))
}

/// The key and the position of each word that lies in none of `elements`.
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
