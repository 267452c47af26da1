//! Steps of a diff as text with tracked changes.

use std::ops::Range;

use super::passage::{Mark, Passage};
use crate::diff::{
    Aside, Diff, Difference, Operation, ScriptStep, StepKind, Token, TokenKind, Version,
};
use crate::xml::unescape;

/// Puts tokens into a passage with the spaces that they have in their document.
#[derive(Default)]
pub struct Pen {
    pub passage: Passage,
    /// A space has been written since the last word.
    has_space: bool,
    follows_end_tag: bool,
    /// How many notes and deletions have been opened by a sign in place of their tag.
    open_asides: usize,
}

impl Pen {
    pub fn write(&mut self, version: &Version, token: Token, mark: Mark) {
        if token.is_text() {
            // An element without words, such as a pointer, may have a space on either side.
            let is_spaced_again = self.follows_end_tag && version.shows_space_before(token);
            self.space(token.is_spaced && (!self.has_space || is_spaced_again), mark);
            self.passage.push(version.spelling(token), mark, false);
            self.has_space = false;
        } else {
            self.space_before_markup(version, token, mark);
            self.passage.push(&version.markup(token), mark, true);
        }
        self.follows_end_tag = token.kind == TokenKind::End;
    }

    /// The space before the first word of an element is written before its start tag.
    fn space_before_markup(&mut self, version: &Version, token: Token, mark: Mark) {
        let is_spaced = version.shows_space_before(token) || version.opens_spaced_word(token);
        self.space(is_spaced && !self.has_space, mark);
    }

    /// A space is marked only within a change. What replaces something follows it without one.
    fn space(&mut self, is_wanted: bool, next: Mark) {
        if !is_wanted {
            return;
        }
        match self.passage.last_mark() {
            None => {}
            Some(Mark::Removed) if next == Mark::Added => {}
            Some(last) if last == next => self.passage.push(" ", next, false),
            Some(_) => self.passage.push(" ", Mark::Kept, false),
        }
        self.has_space = true;
    }

    /// Takes a tag that is not shown. Without some sign, an error and its correction would read as
    /// one word, and a note or a deletion as a part of the text.
    pub fn pass_hidden(&mut self, version: &Version, token: Token, mark: Mark) {
        let follows_text = self.passage.runs.last().is_some_and(|run| !run.is_markup);
        if version.starts_alternative(token) && !self.has_space && follows_text {
            self.passage.push("|", mark, true);
            self.has_space = true;
        }
        match (version.aside(token), token.kind) {
            (Some(aside), TokenKind::Start) => {
                let is_spaced = aside == Aside::Note || version.opens_spaced_word(token);
                self.space(is_spaced && !self.has_space, mark);
                let sign = if aside == Aside::Note { "(note: " } else { "(del: " };
                self.passage.push(sign, mark, true);
                self.has_space = true;
                self.open_asides += 1;
            }
            (Some(_), _) if self.open_asides > 0 => {
                self.passage.push(")", mark, true);
                self.open_asides -= 1;
            }
            _ => {}
        }
    }

    pub fn remark(&mut self, text: &str) {
        self.passage.push(text, Mark::Remark, false);
    }
}

pub struct Tracker<'a> {
    pub diff: &'a Diff,
    /// For each change, whether it is marked. Any other is shown as the new version has it.
    pub is_marked: &'a [bool],
    pub shows_tags: bool,
}

impl Tracker<'_> {
    pub fn marked_change(&self, step: &ScriptStep) -> Option<&Difference> {
        let number = step.change? as usize;
        self.diff.changes.get(number).filter(|_| self.is_marked.get(number) == Some(&true))
    }

    pub fn write(&self, indexes: Range<usize>, pen: &mut Pen) {
        // The steps of the end tags whose start tags were shown for their attributes.
        let mut awaited_ends = Vec::new();
        for (step, index) in
            self.diff.steps.get(indexes.clone()).unwrap_or_default().iter().zip(indexes)
        {
            let (version, token) = self.diff.token(step);
            let change = self.marked_change(step);
            pen.passage.has_change |= change.is_some();
            match (step.kind, change) {
                (StepKind::MovedAway | StepKind::MovedHere, _) | (StepKind::Removed, None) => {}
                (_, None) if token.is_text() || self.shows_tags => {
                    pen.write(version, token, Mark::Kept)
                }
                (_, None) if awaited_ends.pop_if(|end| *end == index).is_some() => {
                    pen.write(version, token, Mark::Kept)
                }
                (_, None) => pen.pass_hidden(version, token, Mark::Remark),
                (_, Some(change))
                    if change.operation == Operation::Commented && is_replacement(change) =>
                {
                    if index == change.steps.start {
                        pen.space(!pen.has_space, Mark::Kept);
                        write_replaced(&change.old, &change.new, &mut pen.passage);
                    }
                }
                (StepKind::Removed, Some(_)) => pen.write(version, token, Mark::Removed),
                (StepKind::Added, Some(_)) => pen.write(version, token, Mark::Added),
                (StepKind::Kept, Some(change)) => {
                    if change.operation == Operation::AttributesChanged {
                        awaited_ends.push(change.steps.end - 1);
                    }
                    self.write_altered(step, change, pen);
                }
            }
        }
    }

    /// A token that both versions have, but not in the same way.
    fn write_altered(&self, step: &ScriptStep, change: &Difference, pen: &mut Pen) {
        let (version, token) = self.diff.token(step);
        match change.operation {
            Operation::Respaced => {
                let mark = if token.is_spaced { Mark::Added } else { Mark::Removed };
                pen.passage.push("␣", mark, false);
                pen.has_space = true;
                pen.write(version, token, Mark::Kept);
            }
            Operation::AttributesChanged if token.kind == TokenKind::Start => {
                pen.space_before_markup(version, token, Mark::Kept);
                pen.passage.push(&format!("<{} ", change.element), Mark::Kept, true);
                pen.passage.push(&unescape(attributes_of(&change.old)), Mark::Removed, true);
                pen.passage.push(&unescape(attributes_of(&change.new)), Mark::Added, true);
                let is_empty = version.markup(token).ends_with("/>");
                pen.passage.push(if is_empty { "/>" } else { ">" }, Mark::Kept, true);
            }
            _ => {
                pen.write(&self.diff.old, self.diff.old.token(step.old as usize), Mark::Removed);
                pen.passage.push(&version.markup(token), Mark::Added, true);
            }
        }
    }
}

/// What stands between the name and the end of a start tag.
pub fn attributes_of(tag: &str) -> &str {
    tag.split_once(' ').map_or("", |(_, attributes)| attributes.trim_end_matches('>'))
}

fn is_replacement(change: &Difference) -> bool {
    !change.old.is_empty() && !change.new.is_empty()
}

/// Two comments, of which only the words that differ are marked.
fn write_replaced(old: &str, new: &str, passage: &mut Passage) {
    const AROUND: usize = 6;
    let [old, new] = [old, new].map(|comment| comment.split_inclusive(' ').collect::<Vec<_>>());
    let start = old.iter().zip(&new).take_while(|(old, new)| old == new).count();
    let ((before, old), new) = (old.split_at(start), new.split_at(start).1);
    let end = old.iter().rev().zip(new.iter().rev()).take_while(|(old, new)| old == new).count();
    let ((old, after), new) = (old.split_at(old.len() - end), new.split_at(new.len() - end).0);
    let (hidden_before, before) = before.split_at(start.saturating_sub(AROUND));
    let (after, hidden_after) = after.split_at(end.min(AROUND));
    passage.push(if hidden_before.is_empty() { "" } else { "<!-- … " }, Mark::Kept, true);
    for (words, mark) in
        [(before, Mark::Kept), (old, Mark::Removed), (new, Mark::Added), (after, Mark::Kept)]
    {
        passage.push(&words.concat(), mark, true);
    }
    passage.push(if hidden_after.is_empty() { "" } else { "… -->" }, Mark::Kept, true);
}
