//! Matching elements by the text that they stand around, or else by what they are.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::state::{FreeTokens, Matched, MatchedSide, Scope};
use crate::diff::version::{TokenKind, Version};

/// Ways to tell that two elements, or comments, are the same one; from the surest to the least sure.
type Criterion = fn(&Version, usize) -> u64;

const BY_CONTENT: Criterion = |version, position| match version.token(position) {
    comment if comment.kind == TokenKind::Comment => comment.key,
    _ => version.node_at(position).subtree_key,
};

const BY_TAG: Criterion = |version, position| version.token(position).key;

const BY_NAME: Criterion = |version, position| match version.token(position).kind {
    TokenKind::Comment => version.token(position).key,
    TokenKind::End => !version.node_at(position).name_key,
    _ => version.node_at(position).name_key,
};

/// Any two will do, unless only one of them is a part of a history.
const BY_PLACE: Criterion = |version, position| version.node_at(position).is_in_history.into();

impl Matched {
    pub(super) fn match_tags(&mut self, scope: &Scope) {
        let [old, new] = self.versions();
        for around in self.around_the_same_text(scope).into_values() {
            for (then, now) in self.match_in_turn(around, &[BY_TAG, BY_NAME, BY_PLACE]) {
                self.pair_tags(old.node_at(then), new.node_at(now));
            }
        }
        let outermost_in = |gap: FreeTokens| FreeTokens {
            old: outermost(&old, &gap.old),
            new: outermost(&new, &gap.new),
        };
        let mut waiting: Vec<_> = self.gaps(scope).into_iter().map(outermost_in).collect();
        while let Some(siblings) = waiting.pop() {
            for (then, now) in self.match_in_turn(siblings, &[BY_CONTENT, BY_TAG, BY_NAME]) {
                let (was, is) = (old.node_at(then), new.node_at(now));
                if old.token(then).kind == TokenKind::Comment {
                    self.pair(then, now);
                } else if was.subtree_key != is.subtree_key || !self.pair_whole(was, is) {
                    self.pair_tags(was, is);
                    waiting.push(FreeTokens {
                        old: children(&self.old, then),
                        new: children(&self.new, now),
                    });
                }
            }
        }
    }

    /// Where an element has grown, shrunk, split or joined, one of its two tags is still in place.
    pub(super) fn match_shifted_tags(&mut self, scope: &Scope) {
        let around_text = |side: &MatchedSide, positions: &[usize]| -> Vec<usize> {
            let is_partner_outside = |&position: &usize| {
                let node = side.version.node_at(position);
                let partner = if position == node.start as usize { node.end } else { node.start };
                side.version.token(position).is_tag()
                    && positions.binary_search(&(partner as usize)).is_err()
            };
            positions.iter().copied().filter(is_partner_outside).collect()
        };
        for gap in self.gaps(scope) {
            let tags = FreeTokens {
                old: around_text(&self.old, &gap.old),
                new: around_text(&self.new, &gap.new),
            };
            for (then, now) in self.match_in_turn(tags, &[BY_TAG, BY_NAME]) {
                self.pair(then, now);
            }
        }
    }

    /// The starts of the free elements that hold something matched, by the two gaps that their
    /// tags lie in.
    fn around_the_same_text(&self, scope: &Scope) -> BTreeMap<(usize, usize), FreeTokens> {
        let gaps = self.gaps(scope);
        let mut groups = BTreeMap::<(usize, usize), FreeTokens>::new();
        for is_old in [true, false] {
            let version = if is_old { &self.old.version } else { &self.new.version };
            let mut opened_in = HashMap::default();
            for (number, gap) in gaps.iter().enumerate() {
                for &position in if is_old { &gap.old } else { &gap.new } {
                    let token = version.token(position);
                    if token.kind == TokenKind::Start {
                        opened_in.insert(token.element, number);
                    } else if token.kind == TokenKind::End
                        && let Some(first) =
                            opened_in.remove(&token.element).filter(|&first| first != number)
                    {
                        let group = groups
                            .entry((first, number))
                            .or_insert(FreeTokens { old: Vec::new(), new: Vec::new() });
                        let starts = if is_old { &mut group.old } else { &mut group.new };
                        starts.push(version.node(token.element).start as usize);
                    }
                }
            }
        }
        for group in groups.values_mut() {
            group.old.reverse();
            group.new.reverse();
        }
        groups
    }

    /// Matches by the first of `criteria`, then between those matches by the next, and so on.
    fn match_in_turn(
        &mut self,
        candidates: FreeTokens,
        criteria: &[Criterion],
    ) -> Vec<(usize, usize)> {
        let Some((criterion, looser)) = criteria.split_first() else { return Vec::new() };
        if candidates.old.is_empty() || candidates.new.is_empty() {
            return Vec::new();
        }
        let matches = self.match_by(&candidates.old, &candidates.new, criterion);
        let (mut old, mut new) = (candidates.old.into_iter(), candidates.new.into_iter());
        let mut pairs = Vec::new();
        for next in matches.into_iter().map(Some).chain([None]) {
            let (then, now) = next.unzip();
            let between = FreeTokens {
                old: old.by_ref().take_while(|&position| Some(position) != then).collect(),
                new: new.by_ref().take_while(|&position| Some(position) != now).collect(),
            };
            pairs.extend(self.match_in_turn(between, looser));
            pairs.extend(next);
        }
        pairs
    }
}

/// The comments and the starts of the elements that lie wholly among `positions`, and in no other
/// such element.
fn outermost(version: &Version, positions: &[usize]) -> Vec<usize> {
    let last = positions.last().copied().unwrap_or(0);
    let (mut found, mut done) = (Vec::new(), 0);
    for &position in positions {
        let end = version.node_at(position).end as usize;
        match version.token(position).kind {
            _ if position < done => {}
            TokenKind::Comment => found.push(position),
            TokenKind::Start if end <= last => {
                found.push(position);
                done = end;
            }
            _ => {}
        }
    }
    found
}

/// The free comments and the starts of the free elements directly within the element at `start`.
fn children(side: &MatchedSide, start: usize) -> Vec<usize> {
    let (mut found, mut position) = (Vec::new(), start + 1);
    while position < side.version.node_at(start).end as usize {
        let kind = side.version.token(position).kind;
        if matches!(kind, TokenKind::Start | TokenKind::Comment) && side.is_free(position) {
            found.push(position);
        }
        if kind == TokenKind::Start {
            position = side.version.node_at(position).end as usize;
        }
        position += 1;
    }
    found
}
