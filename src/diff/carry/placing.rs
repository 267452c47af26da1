//! Where a splice goes in C, or that it clashes with what C has done there.

use std::ops::Range;

use super::fates::Fates;
use super::splices::Splice;
use super::tags;
use crate::diff::version::{Token, TokenKind, Version};
use crate::diff::{Diff, Difference, Operation, StepKind, tei};

/// A splice in its place. `at` are positions of tokens in C, and `new` in B.
pub enum Edit {
    Replace {
        at: Range<usize>,
        new: Range<usize>,
    },
    Retag {
        at: usize,
        tag: String,
    },
    Respace {
        at: usize,
        is_spaced: bool,
    },
    /// The element goes to the gap before the token at `to`.
    Move {
        at: Range<usize>,
        to: usize,
        new: Range<usize>,
    },
}

pub struct Clash;

/// `None` if C has the splice already.
type Placed = Result<Option<Edit>, Clash>;

/// What C has done between two tokens of A that it has kept in their places.
#[derive(Clone)]
struct Stretch {
    /// The tokens of A between those two, all of which are gone from there.
    gone: Range<usize>,
    /// What C has between them.
    come: Range<usize>,
    /// B has just the same there.
    is_as_new: bool,
}

pub struct Placer<'a> {
    diff: &'a Diff,
    fates: &'a Fates,
    third: &'a Version,
    /// For each token of A, its position in B.
    in_new: Vec<Option<usize>>,
    /// The stretch that was asked for last. The next splice often lies in it too.
    last_stretch: Option<Stretch>,
}

impl<'a> Placer<'a> {
    pub fn new(diff: &'a Diff, fates: &'a Fates) -> Self {
        let mut in_new = vec![None; diff.old.tokens.len()];
        for step in diff.steps.iter().filter(|step| step.kind == StepKind::Kept) {
            if let Some(position) = in_new.get_mut(step.old as usize) {
                *position = Some(step.new as usize);
            }
        }
        Self { diff, fates, third: &fates.third, in_new, last_stretch: None }
    }

    pub fn place(&mut self, change: usize, splice: &Splice) -> Placed {
        let change = self.diff.changes.get(change).ok_or(Clash)?;
        match splice.clone() {
            Splice::Replace { old, new } => self.replace(change, old, new),
            Splice::Retag { old, new } => self.retag(change, old, new),
            Splice::Respace { old, new } => self.respace(change, old, new),
            Splice::Move { old, to, new } => self.move_element(old, to, new),
        }
    }

    fn replace(&mut self, change: &Difference, old: Range<usize>, new: Range<usize>) -> Placed {
        let stretch = self.stretch_at(old.start)?;
        let is_gone = stretch.gone.start <= old.start && old.end <= stretch.gone.end;
        if is_gone && (stretch.is_as_new || self.has_already(&stretch, &old, &new)) {
            return Ok(None);
        }
        self.require_no_doubt(&old, &new)?;
        if old.is_empty() {
            let gap = self.gap_for(old.start, &stretch, &new)?;
            return Ok(Some(Edit::Replace { at: gap..gap, new }));
        }
        let at = self.fates.of_range(old.clone()).ok_or(Clash)?;
        let is_as_it_was = self.third.signature(at.clone()) == self.diff.old.signature(old.clone());
        let is_moved_whole = !change.is_about_tags()
            && old.clone().any(|position| {
                self.fates.of_token(position).is_some_and(|fate| fate.moved_with == Some(position))
            });
        // Words that B puts in beside its replacement may be those that C puts in there too.
        let texts = |version: &Version, range: &Range<usize>| {
            version.range(range.clone()).filter(|token| token.is_text()).count()
        };
        let grows = texts(&self.diff.new, &new) > texts(&self.diff.old, &old);
        let beside = [stretch, self.stretch_at(old.end)?];
        let shares_gap = grows
            && beside
                .iter()
                .any(|it| texts(self.third, &it.come) > texts(&self.diff.old, &it.gone));
        if !is_as_it_was || is_moved_whole || shares_gap {
            return Err(Clash);
        }
        Ok(Some(Edit::Replace { at, new }))
    }

    /// Whether C has made this splice among others of its own.
    fn has_already(&self, stretch: &Stretch, old: &Range<usize>, new: &Range<usize>) -> bool {
        let is_moved = old.clone().any(|position| self.fates.of_token(position).is_some());
        let come = || self.third.range(stretch.come.clone()).zip(stretch.come.clone());
        let Some(first) = self.diff.new.range(new.clone()).next() else {
            let is_text = self.diff.old.range(old.clone()).any(Token::is_text);
            return !(is_moved || (is_text && come().any(|(token, _)| token.is_text())));
        };
        let wanted = self.diff.new.signature(new.clone());
        let is_text_at = |position: usize| {
            stretch.come.contains(&position) && self.third.token(position).is_text()
        };
        let mut starts = come().filter(|(token, _)| token.kind == first.kind);
        let is_it = |(_, start): (Token, usize)| {
            let end = start + new.len();
            let is_part_of_more = first.is_text()
                && (is_text_at(end) || start.checked_sub(1).is_some_and(is_text_at));
            end <= stretch.come.end
                && !is_part_of_more
                && self.third.signature(start..end) == wanted
        };
        // Amid what C has rewritten, the same words may stand by chance.
        let text_gone = |range: &Range<usize>| {
            self.diff.old.range(range.clone()).filter(|token| token.is_text()).count()
        };
        let is_rewritten =
            text_gone(&stretch.gone) > text_gone(old) && !self.diff.new.is_in_history(first);
        !is_moved && !is_rewritten && starts.any(is_it)
    }

    /// The gap of C for the tokens `new` of B, which go into the `gap` of A.
    fn gap_for(&self, gap: usize, stretch: &Stretch, new: &Range<usize>) -> Result<usize, Clash> {
        let Stretch { gone, come, .. } = stretch;
        let (before, after) = (gone.start..gap, gap..gone.end);
        let has_text =
            |range: &Range<usize>| self.diff.old.range(range.clone()).any(Token::is_text);
        let first = self.diff.new.token(new.start);
        let is_lone_tag = new.len() == 1 && first.is_tag();
        if come.is_empty() {
            // A tag must not lose the word that it was put beside.
            let loses_its_word = is_lone_tag
                && has_text(if first.kind == TokenKind::Start { &after } else { &before });
            let lies_in_removed = !before.is_empty() && !after.is_empty();
            return if loses_its_word || lies_in_removed { Err(Clash) } else { Ok(come.start) };
        }
        if is_entries(&self.diff.new, new.clone()) && is_entries(self.third, come.clone()) {
            return Ok(come.end);
        }
        let is_reworded = !gone.is_empty()
            && self
                .diff
                .old
                .range(gone.clone())
                .chain(self.third.range(come.clone()))
                .all(Token::is_text);
        match (before.is_empty(), after.is_empty()) {
            _ if !is_reworded || (!is_lone_tag && come.len() > gone.len()) => Err(Clash),
            (true, _) => Ok(come.start),
            (_, true) => Ok(come.end),
            _ => Err(Clash),
        }
    }

    fn retag(&self, change: &Difference, old: usize, new: usize) -> Placed {
        let at = self.fates.of_token(old).ok_or(Clash)?.positions.start;
        self.require_no_doubt(&(old..old + 1), &(new..new + 1))?;
        let nodes =
            [self.diff.old.node_at(old), self.diff.new.node_at(new), self.third.node_at(at)];
        let [was, is, own] = nodes;
        // If C has split the element, a new name would reach only one part of it.
        let keeps_end = self
            .fates
            .of_token(was.end as usize)
            .is_some_and(|end| end.positions.start == own.end as usize);
        if was.name_key != is.name_key && !keeps_end {
            return Err(Clash);
        }
        let tag =
            tags::retagged([&self.diff.old, &self.diff.new, self.third], nodes, &change.attributes)
                .ok_or(Clash)?;
        Ok((tag != self.third.tag_of(own)).then_some(Edit::Retag { at, tag }))
    }

    fn respace(&mut self, change: &Difference, old: usize, new: usize) -> Placed {
        let is_spaced = self.diff.new.token(new).is_spaced;
        let is_own_change = change.operation == Operation::Respaced;
        let stretch = self.stretch_at(old)?;
        let has_own_text = self
            .third
            .range(stretch.come)
            .chain(self.diff.old.range(stretch.gone))
            .any(Token::is_text);
        match self.fates.of_token(old).filter(|_| !has_own_text) {
            Some(fate) => Ok(Some(Edit::Respace { at: fate.positions.start, is_spaced })),
            None if is_own_change && !stretch.is_as_new => Err(Clash),
            None => Ok(None),
        }
    }

    fn move_element(&mut self, old: Range<usize>, to: usize, new: Range<usize>) -> Placed {
        let [start, end] =
            [old.start, old.end - 1].map(|tag| self.fates.of_token(tag).ok_or(Clash));
        let (start, end) = (start?, end?);
        let at = self.third.node_at(start.positions.start).tokens();
        let stretch = self.stretch_at(to)?;
        if start.moved_with == Some(old.start) {
            return if stretch.come.contains(&at.start) { Ok(None) } else { Err(Clash) };
        }
        self.require_no_doubt(&(to..to), &(0..0))?;
        if end.positions.end != at.end {
            return Err(Clash);
        }
        Ok(Some(Edit::Move { to: self.gap_for(to, &stretch, &new)?, at, new }))
    }

    /// Fails where the DOCTYPE supplies the new text, and where C has changed a stretch that was
    /// matched only coarsely.
    fn require_no_doubt(&self, old: &Range<usize>, new: &Range<usize>) -> Result<(), Clash> {
        let version = &self.diff.new;
        let is_supplied = version
            .range(new.clone())
            .any(|token| version.source.in_file(version.written(token)).is_none());
        let mut coarse = self.diff.coarse.iter().chain(&self.fates.coarse);
        let is_coarse = coarse.any(|it| {
            it.start <= old.end && old.start <= it.end && self.fates.of_range(it.clone()).is_none()
        });
        if is_supplied || is_coarse { Err(Clash) } else { Ok(()) }
    }

    /// The stretch that has the gap before the token of A at `gap`.
    fn stretch_at(&mut self, gap: usize) -> Result<Stretch, Clash> {
        let moved_with =
            |position: usize| self.fates.of_token(position).and_then(|fate| fate.moved_with);
        let is_kept = |position: &usize| self.fates.of_token(*position).is_some();
        if let Some(known) = self.last_stretch.as_ref().filter(|it| {
            it.gone.start < gap && gap < it.gone.end && !it.gone.clone().any(|at| is_kept(&at))
        }) {
            return Ok(known.clone());
        }
        // Within an element that C has moved, only its own tokens count. Outside, none of them do.
        let tokens = self.diff.old.tokens.len();
        let around = (gap..tokens).find(is_kept).and_then(moved_with).filter(|&start| start < gap);
        let is_in_place = |position: &usize| is_kept(position) && moved_with(*position) == around;
        let (before, after) = ((0..gap).rfind(is_in_place), (gap..tokens).find(is_in_place));
        let in_third =
            |position: Option<usize>| Some(self.fates.of_token(position?)?.positions.clone());
        let come = in_third(before).map_or(0, |it| it.end)
            ..in_third(after).map_or(self.third.tokens.len(), |it| it.start);
        if come.start > come.end {
            return Err(Clash);
        }
        let in_new = |position: usize| self.in_new.get(position).copied().flatten();
        let start_in_new = before.map_or(Some(0), |before| Some(in_new(before)? + 1));
        let end_in_new = after.map_or(Some(self.diff.new.tokens.len()), in_new);
        let is_as_new = start_in_new.zip(end_in_new).is_some_and(|(start, end)| {
            start <= end
                && (start == end) == come.is_empty()
                && self.diff.new.signature(start..end) == self.third.signature(come.clone())
        });
        let gone = before.map_or(0, |before| before + 1)..after.unwrap_or(tokens);
        Ok(self.last_stretch.insert(Stretch { gone, come, is_as_new }).clone())
    }
}

/// Whether these tokens are whole entries, and perhaps comments between them.
fn is_entries(version: &Version, mut positions: Range<usize>) -> bool {
    while let Some(position) = positions.next() {
        let node = version.node_at(position);
        match version.token(position).kind {
            TokenKind::Comment if node.is_in_history => {}
            TokenKind::Start
                if tei::is_entry(version, node) && node.tokens().end <= positions.end =>
            {
                positions.start = node.tokens().end
            }
            _ => return false,
        }
    }
    true
}
