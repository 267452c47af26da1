//! The tokens of the result in a row, with the white space between them.
//!
//! Where two tokens were neighbours in C or in B, what stood between them there still does. Where
//! the two versions meet, C's white space stays unless B shows that it must not.

use std::collections::BTreeMap;
use std::ops::Range;

use foldhash::HashMap;

use super::fates::Fates;
use super::placing::Edit;
use super::tags;
use crate::diff::version::{Token, TokenKind, Version};
use crate::diff::{Diff, StepKind};

pub struct Layout<'a> {
    pub new: &'a Version,
    pub third: &'a Version,
    pub items: Vec<Item>,
    /// What follows the last of them.
    pub last_gap: Gap,
}

pub struct Item {
    pub gap: Gap,
    /// Its position in C, or `None` if B brings it.
    pub in_third: Option<usize>,
    /// Its position in B, if that has it.
    pub in_new: Option<usize>,
    pub token: Token,
    /// C has it elsewhere.
    pub is_moved: bool,
    /// A start tag, unless it is just as C has it.
    pub tag: Option<String>,
    /// Whether a word must have a space before it, if that should count in the result.
    pub is_spaced: Option<bool>,
}

/// The white space before a token.
#[derive(Clone)]
pub enum Gap {
    /// That before the token of C at this position.
    Own(usize),
    New(String),
}

/// Something that comes into a gap of C.
struct Arrival {
    /// Its tokens in B.
    new: Range<usize>,
    /// Its tokens in C, if it is an element that moves.
    moved: Option<Range<usize>>,
}

/// The edits, by the positions in C at which they are.
struct Plan<'a> {
    diff: &'a Diff,
    third: &'a Version,
    arrivals: BTreeMap<usize, Vec<Arrival>>,
    /// The end of each range that is removed or moves away, by its start.
    departures: HashMap<usize, usize>,
    tags: HashMap<usize, &'a String>,
    spaces: HashMap<usize, bool>,
    in_new: HashMap<usize, usize>,
}

impl<'a> Layout<'a> {
    /// `None` if an element would be moved into itself.
    pub fn of(
        diff: &'a Diff,
        fates: &'a Fates,
        edits: impl Iterator<Item = &'a Edit>,
    ) -> Option<Self> {
        let third = &*fates.third;
        let kept = diff.steps.iter().filter(|step| step.kind == StepKind::Kept);
        let in_new = kept.filter_map(|step| {
            Some((fates.of_token(step.old as usize)?.positions.clone(), step.new as usize))
        });
        let in_new =
            in_new.flat_map(|(own, new)| own.map(move |position| (position, new))).collect();
        let (arrivals, departures, tags, spaces) = Default::default();
        let mut plan = Plan { diff, third, arrivals, departures, tags, spaces, in_new };
        edits.for_each(|edit| plan.add(edit));
        let mut items = Vec::with_capacity(third.tokens.len());
        let last_gap = plan.lay_out(0..third.tokens.len(), false, &mut items);
        plan.arrivals.is_empty().then_some(Self { new: &diff.new, third, items, last_gap })
    }

    pub fn version_of(&self, item: &Item) -> &'a Version {
        if item.in_third.is_some() { self.third } else { self.new }
    }

    /// Gives the word at this position among the items the spacing that it must have.
    pub fn correct_spacing(&mut self, position: usize) {
        let node = |layout: &Self, at: usize| {
            layout.items.get(at).map(|item| {
                (
                    item.token,
                    layout.version_of(item).node(item.token.element),
                    layout.version_of(item),
                )
            })
        };
        let mut emptied = vec![position];
        let (mut first_start, mut open_notes) = (position, 0);
        for at in (0..position).rev() {
            let Some((token, own, _)) = node(self, at) else { break };
            match token.kind {
                TokenKind::End if own.interrupts_text() => open_notes += 1,
                TokenKind::Start if own.interrupts_text() && open_notes > 0 => open_notes -= 1,
                TokenKind::Start if first_start == at + 1 => first_start = at,
                _ if token.is_text() && open_notes == 0 => break,
                _ => {}
            }
            emptied.extend((open_notes == 0).then_some(at));
        }
        if self.items.get(position).and_then(|word| word.is_spaced) == Some(true) {
            // It goes before the tags that open at the word, unless it would be layout there.
            let is_reading = node(self, first_start).is_some_and(|(token, own, version)| {
                token.is_tag() && version.node(own.parent).holds_only_readings()
            });
            self.set_gap(if is_reading { position } else { first_start }, " ");
        } else {
            emptied.into_iter().for_each(|at| self.set_gap(at, ""));
        }
    }

    fn set_gap(&mut self, position: usize, space: &str) {
        if let Some(item) = self.items.get_mut(position) {
            item.gap = Gap::New(space.to_owned());
        }
    }
}

impl<'a> Plan<'a> {
    fn add(&mut self, edit: &'a Edit) {
        let (gone, gap, arrival) = match edit {
            Edit::Retag { at, tag } => return self.tags.extend([(*at, tag)]),
            &Edit::Respace { at, is_spaced } => return self.spaces.extend([(at, is_spaced)]),
            Edit::Replace { at, new } => (at, at.start, Arrival { new: new.clone(), moved: None }),
            Edit::Move { at, to, new } => {
                (at, *to, Arrival { new: new.clone(), moved: Some(at.clone()) })
            }
        };
        self.departures.extend((!gone.is_empty()).then_some((gone.start, gone.end)));
        if !arrival.new.is_empty() {
            self.arrivals.entry(gap).or_default().push(arrival);
        }
    }

    /// Adds the items for these tokens of C and for what comes into the gaps before, between and
    /// after them. Returns the white space that follows.
    fn lay_out(&mut self, tokens: Range<usize>, is_moved: bool, items: &mut Vec<Item>) -> Gap {
        let mut position = tokens.start;
        loop {
            let (first_gap, mut arrivals) = (position, Vec::new());
            loop {
                arrivals.extend(self.arrivals.remove(&position).unwrap_or_default());
                match self.departures.get(&position).filter(|_| position < tokens.end) {
                    Some(&end) => position = end,
                    None => break,
                }
            }
            let gap = self.fill(first_gap..position, &arrivals, items);
            if position >= tokens.end {
                return gap;
            }
            items.push(self.own_item(position, gap, is_moved));
            position += 1;
        }
    }

    /// Adds the `arrivals` in place of the tokens that are `gone`, and returns the gap after them.
    fn fill(&mut self, gone: Range<usize>, arrivals: &[Arrival], items: &mut Vec<Item>) -> Gap {
        let Some((first, last)) = arrivals.first().zip(arrivals.last()) else {
            return self.gap_after_removal(gone);
        };
        let [mut gap, after] = self.gaps_around(gone, first.new.start..last.new.end);
        for (number, Arrival { new, moved }) in arrivals.iter().enumerate() {
            if number > 0 {
                gap = self.gap_of_new(new.start);
            }
            if let Some(moved) = moved {
                items.push(self.own_item(moved.start, gap.clone(), true));
                let before_end = self.lay_out(moved.start + 1..moved.end - 1, true, items);
                items.push(self.own_item(moved.end - 1, before_end, true));
            } else {
                let gaps = [gap.clone()]
                    .into_iter()
                    .chain(new.clone().skip(1).map(|position| self.gap_of_new(position)));
                items.extend(
                    new.clone().zip(gaps).map(|(position, gap)| self.new_item(position, gap)),
                );
            }
        }
        after
    }

    /// Of the two gaps around what is `gone`, the one stays that is like B's.
    fn gap_after_removal(&self, gone: Range<usize>) -> Gap {
        let in_new = self
            .in_new
            .get(&gone.end)
            .copied()
            .filter(|&after| self.follows_in_new(gone.start, after));
        let kind_of = |position: &usize| SpaceKind::of(self.third, *position);
        let candidates = [gone.end, gone.start];
        match in_new {
            _ if gone.is_empty() => Gap::Own(gone.end),
            Some(after) => {
                let like_new = candidates
                    .into_iter()
                    .find(|own| kind_of(own) == SpaceKind::of(&self.diff.new, after));
                let is_spaced = |own: &usize| {
                    (kind_of(own) == SpaceKind::None)
                        == (SpaceKind::of(&self.diff.new, after) == SpaceKind::None)
                };
                like_new
                    .or_else(|| candidates.into_iter().find(is_spaced))
                    .map_or_else(|| self.gap_of_new(after), Gap::Own)
            }
            None => Gap::Own(if kind_of(&gone.start) > kind_of(&gone.end) {
                gone.start
            } else {
                gone.end
            }),
        }
    }

    /// The gaps before and after the tokens `new` of B, where they stand in place of those that are `gone`.
    fn gaps_around(&self, gone: Range<usize>, new: Range<usize>) -> [Gap; 2] {
        let kinds =
            |own, in_new| [SpaceKind::of(self.third, own), SpaceKind::of(&self.diff.new, in_new)];
        let fits =
            |[own, in_new]: [SpaceKind; 2]| (own == SpaceKind::None) == (in_new == SpaceKind::None);
        let (before, after) = (kinds(gone.start, new.start), kinds(gone.end, new.end));
        let [keeps_before, keeps_after] = if gone.is_empty() {
            // There is one gap for two places. That before an end tag is its indentation.
            let closes =
                self.third.tokens.get(gone.end).is_none_or(|next| next.kind == TokenKind::End);
            let keeps_after = fits(after) && (closes || !fits(before));
            [fits(before) && !keeps_after, keeps_after]
        } else {
            // An element takes its line with it, and words do not.
            let is_tag = |position| self.diff.new.token(position).is_tag();
            let stays = |[own, in_new]: [SpaceKind; 2], is_tag: bool| {
                if is_tag { own == in_new } else { fits([own, in_new]) }
            };
            [
                !self.follows_in_new(gone.start, new.start) || stays(before, is_tag(new.start)),
                self.in_new.get(&gone.end) != Some(&new.end) || stays(after, is_tag(new.end - 1)),
            ]
        };
        let choose =
            |keeps, own, in_new| if keeps { Gap::Own(own) } else { self.gap_of_new(in_new) };
        [choose(keeps_before, gone.start, new.start), choose(keeps_after, gone.end, new.end)]
    }

    /// Whether the token before this `gap` of C stands directly before the token of B at `position`.
    fn follows_in_new(&self, gap: usize, position: usize) -> bool {
        gap.checked_sub(1).map_or(position == 0, |before| {
            self.in_new.get(&before).is_some_and(|&own| own + 1 == position)
        })
    }

    fn gap_of_new(&self, position: usize) -> Gap {
        let space: String =
            self.diff.new.gap_before(position).chars().filter(char::is_ascii_whitespace).collect();
        // A space may also be written as a reference.
        let is_spaced = self.diff.new.tokens.get(position).is_some_and(|token| token.follows_space);
        Gap::New(if space.is_empty() && is_spaced { " ".to_owned() } else { space })
    }

    fn own_item(&self, position: usize, gap: Gap, is_moved: bool) -> Item {
        let token = self.third.token(position);
        Item {
            gap,
            in_third: Some(position),
            in_new: self.in_new.get(&position).copied(),
            token,
            is_moved,
            tag: self.tags.get(&position).map(|&tag| tag.clone()),
            is_spaced: self
                .spaces
                .get(&position)
                .copied()
                .or(token.has_fixed_spacing.then_some(token.is_spaced)),
        }
    }

    fn new_item(&self, position: usize, gap: Gap) -> Item {
        let Diff { old, new, .. } = self.diff;
        let token = new.token(position);
        let tag = (token.kind == TokenKind::Start)
            .then(|| tags::with_own_prefixes([old, new, self.third], new.node(token.element)));
        let is_spaced = token.has_fixed_spacing.then_some(token.is_spaced);
        Item { gap, in_third: None, in_new: Some(position), token, is_moved: false, tag, is_spaced }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum SpaceKind {
    None,
    WithinLine,
    NewLine,
}

impl SpaceKind {
    /// That before the token at `position`, or at the end of the text.
    fn of(version: &Version, position: usize) -> Self {
        let follows_space = version.tokens.get(position).is_some_and(|token| token.follows_space);
        match version.gap_before(position) {
            gap if gap.contains('\n') => Self::NewLine,
            _ if follows_space => Self::WithinLine,
            _ => Self::None,
        }
    }
}
