//! Grouping the steps that differ into changes. Each such step ends up in exactly one.

use std::collections::VecDeque;
use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::change::{AttributeChange, Difference, Operation};
use super::comments;
use super::matching::{Matched, MatchedSide};
use super::script::{ScriptStep, StepKind};
use super::tei;
use super::version::{Node, Token, TokenKind};
use super::write::{PlainAttribute, start_tag};
use crate::text;

pub fn find(matched: &Matched, steps: &mut [ScriptStep]) -> Vec<Difference> {
    let mut finder = ChangeFinder {
        matched,
        steps,
        changes: Vec::new(),
        by_element: HashMap::default(),
        open_changes: Vec::new(),
        last_word: None,
        words_before_notes: Vec::new(),
    };
    let mut index = 0;
    while let Some(&step) = finder.steps.get(index) {
        index = match step.kind {
            StepKind::Removed | StepKind::Added => finder.take_differing(index),
            StepKind::Kept => finder.take_kept(index, step),
            StepKind::MovedHere => finder.take_move(index, step),
            StepKind::MovedAway => {
                finder.last_word = None;
                index + 1
            }
        };
    }
    finder.finish()
}

/// An element of the old version or of the new.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum ElementOf {
    Old(u32),
    New(u32),
}

#[derive(Clone, Copy)]
enum LastWord {
    /// At this step.
    Kept(usize),
    /// The change with this number has put one word in place of another.
    Replaced(usize),
}

struct ChangeFinder<'a> {
    matched: &'a Matched,
    steps: &'a mut [ScriptStep],
    changes: Vec<Difference>,
    /// The change that the tags of an element belong to.
    by_element: HashMap<ElementOf, usize>,
    /// For each open element of the new version whose kept start tag differs, that change.
    open_changes: Vec<(u32, usize)>,
    /// The last text, if both versions have some there and nothing has come between since.
    last_word: Option<LastWord>,
    /// The same from before each open note, around which the text goes on.
    words_before_notes: Vec<Option<LastWord>>,
}

impl<'a> ChangeFinder<'a> {
    fn step(&self, index: usize) -> ScriptStep {
        self.steps.get(index).copied().unwrap_or(ScriptStep {
            kind: StepKind::Kept,
            old: 0,
            new: 0,
            change: None,
        })
    }

    /// The side that has the token of a step, and its position there.
    fn side_of(&self, index: usize) -> (&'a MatchedSide, usize) {
        match self.step(index) {
            ScriptStep { kind: StepKind::Removed, old, .. } => (&self.matched.old, old as usize),
            ScriptStep { new, .. } => (&self.matched.new, new as usize),
        }
    }

    fn token(&self, index: usize) -> Token {
        let (side, position) = self.side_of(index);
        side.version.token(position)
    }

    /// Starts a change at a step, and returns its number.
    fn open(&mut self, operation: Operation, index: usize) -> usize {
        let (version, token, step) =
            (&self.side_of(index).0.version, self.token(index), self.step(index));
        let name =
            if token.is_tag() { version.local_name(version.node(token.element)) } else { "" };
        // What was taken out is cited by what stood before it, unless that is in another element.
        let is_before_start =
            self.matched.new.version.token_near(step.new as usize).kind == TokenKind::Start;
        let follows_text =
            self.matched.new.version.token_near((step.new as usize).saturating_sub(1)).is_text();
        let steps_back =
            usize::from(step.kind == StepKind::Removed && is_before_start && follows_text);
        self.changes.push(Difference {
            index: self.changes.len(),
            operation,
            is_in_history: version.is_in_history(token),
            element: name.into(),
            old: String::new(),
            new: String::new(),
            attributes: Vec::new(),
            commenting: None,
            steps: index..index + 1,
            position: (step.new as usize).saturating_sub(steps_back),
        });
        self.assign(self.changes.len() - 1, index..index + 1);
        self.changes.len() - 1
    }

    fn assign(&mut self, number: usize, indexes: Range<usize>) {
        if let Some(change) = self.changes.get_mut(number) {
            change.steps = change.steps.start.min(indexes.start)..change.steps.end.max(indexes.end);
        }
        for step in self.steps.get_mut(indexes).unwrap_or_default() {
            step.change = Some(number as u32);
        }
    }

    fn append(&mut self, number: usize, old: &str, new: &str) {
        if let Some(change) = self.changes.get_mut(number) {
            change.old += old;
            change.new += new;
        }
    }

    /// Adds the steps at `indexes`, which are all removed or all added, and their `xml`.
    fn extend(&mut self, number: usize, indexes: Range<usize>, xml: &str) {
        match self.step(indexes.start).kind {
            StepKind::Removed => self.append(number, xml, ""),
            _ => self.append(number, "", xml),
        }
        self.assign(number, indexes);
    }

    /// Takes a run of steps that are removed or added, and returns the index after it.
    fn take_differing(&mut self, start: usize) -> usize {
        // The first removed text goes with the first added text, and so on.
        let (mut texts, mut removed_comments) = (Counterparts::default(), VecDeque::new());
        let word_before = self.last_word;
        let differs = |step: &&ScriptStep| matches!(step.kind, StepKind::Removed | StepKind::Added);
        let run_end = start + self.steps.iter().skip(start).take_while(differs).count();
        let mut index = start;
        while index < run_end {
            let kind = self.step(index).kind;
            let ((side, position), token) = (self.side_of(index), self.token(index));
            let version = &*side.version;
            let mut end = index + 1;
            match token.kind {
                TokenKind::Word | TokenKind::Punctuation => {
                    let is_in_history = version.is_in_history(token);
                    let number = texts
                        .current(kind, is_in_history, || self.open(Operation::Reworded, index));
                    if texts.add_word() && (token.is_spaced || token.is_beside_note) {
                        self.extend(number, index..end, " ");
                    }
                    self.extend(number, index..end, &version.markup(token));
                    self.last_word = None;
                }
                TokenKind::Comment => self.take_comment(index, &mut removed_comments),
                TokenKind::Start if is_wholly_free(side, position, run_end - index) => {
                    let node = version.node(token.element);
                    end = index + node.tokens().len();
                    let operation =
                        if kind == StepKind::Added { Operation::Added } else { Operation::Removed };
                    let stray_text = texts
                        .current
                        .filter(|piece| piece.kind == kind && tei::is_entry(version, node));
                    let joined =
                        stray_text.and_then(|piece| self.turn_into(piece.number, operation));
                    let number = joined.unwrap_or_else(|| self.open(operation, index));
                    texts.waiting.pop_back_if(|piece| piece.number == number);
                    self.extend(number, index..end, &version.xml(node.tokens()));
                    texts.end_current();
                    if !node.interrupts_text() && version.range(node.tokens()).any(Token::is_text) {
                        self.last_word = None;
                    }
                }
                TokenKind::Start | TokenKind::End => self.take_lone_tag(index, kind),
            }
            index = end;
        }
        self.note_spaces_around(start..index, word_before);
        comments::mark_commenting(
            self.matched,
            self.steps.get(start..index).unwrap_or_default(),
            &mut self.changes,
        );
        index
    }

    /// A comment is one change with an earlier one that went, if they are alike. `removed` holds
    /// the numbers of the changes for those.
    fn take_comment(&mut self, index: usize, removed: &mut VecDeque<usize>) {
        const MOST_TRIED: usize = 8;
        let (version, is_added) =
            (&self.side_of(index).0.version, self.step(index).kind == StepKind::Added);
        let (comment, is_in_history) =
            (version.markup(self.token(index)), version.is_in_history(self.token(index)));
        let is_earlier_form = |&number: &usize| {
            let change =
                self.changes.get(number).filter(|change| change.is_in_history == is_in_history);
            is_added && change.is_some_and(|change| comments::are_alike(&change.old, &comment))
        };
        let earlier = removed.iter().take(MOST_TRIED).position(is_earlier_form);
        let number = earlier.and_then(|at| removed.drain(..=at).next_back());
        let number = number.unwrap_or_else(|| self.open(Operation::Commented, index));
        removed.extend((!is_added).then_some(number));
        self.extend(number, index..index + 1, &comment);
    }

    /// Where one word stands in place of another, a space beside it that has come or gone is a part
    /// of that change. `indexes` are a run of steps that differ.
    fn note_spaces_around(&mut self, indexes: Range<usize>, word_before: Option<LastWord>) {
        let texts = |kind: StepKind| -> Vec<usize> {
            indexes
                .clone()
                .filter(|&index| self.step(index).kind == kind && self.token(index).is_text())
                .collect()
        };
        let (removed, added) = (texts(StepKind::Removed), texts(StepKind::Added));
        let replacement = |old: Option<usize>, new: Option<usize>| {
            let (old, new) = old
                .zip(new)
                .filter(|&(old, new)| self.step(old).change == self.step(new).change)?;
            let words = [self.token(old), self.token(new)];
            words
                .iter()
                .all(|word| word.is_word())
                .then_some((self.step(old).change? as usize, words))
        };
        let first = replacement(removed.first().copied(), added.first().copied());
        let last = replacement(removed.last().copied(), added.last().copied());
        if let Some((number, [was, is])) = first.filter(|_| word_before.is_some())
            && let Some(change) = self.changes.get_mut(number).filter(|_| is_respaced(was, is))
        {
            if was.is_spaced { &mut change.old } else { &mut change.new }.insert(0, ' ');
        }
        if let Some((number, _)) = last {
            self.last_word = Some(LastWord::Replaced(number));
        }
    }

    /// Text that comes or goes directly before an entry is one change with it, unless that text
    /// replaces something.
    fn turn_into(&mut self, number: usize, operation: Operation) -> Option<usize> {
        let change = self
            .changes
            .get_mut(number)
            .filter(|change| change.is_in_history && change.net_operation() == operation)?;
        change.operation = operation;
        Some(number)
    }

    /// A tag that came or went around content which stays.
    fn take_lone_tag(&mut self, index: usize, kind: StepKind) {
        let (side, position) = self.side_of(index);
        let (token, node) = (side.version.token(position), side.version.node_at(position));
        let is_added = kind == StepKind::Added;
        let other = if is_added { &self.matched.old } else { &self.matched.new };
        let [own_side, other_side] = if is_added {
            [ElementOf::New, ElementOf::Old]
        } else {
            [ElementOf::Old, ElementOf::New]
        };
        let partner = if token.kind == TokenKind::Start { node.end } else { node.start };
        // If the other tag of this element was kept, the element that has it in the other version.
        let counterpart = side.mate(partner as usize).map(|mate| other.version.token(mate).element);
        let keeps_both_tags = |element: u32| {
            let node = other.version.node(element);
            other.mate(node.start as usize).is_some() && other.mate(node.end as usize).is_some()
        };
        let (operation, element) = match counterpart {
            None if is_added => (Operation::Tagged, own_side(token.element)),
            None => (Operation::Untagged, own_side(token.element)),
            Some(whole) if keeps_both_tags(whole) => {
                (if is_added { Operation::Split } else { Operation::Joined }, other_side(whole))
            }
            Some(counterpart) if is_added => (Operation::Resized, other_side(counterpart)),
            Some(_) => (Operation::Resized, own_side(token.element)),
        };
        let number =
            self.by_element.get(&element).copied().unwrap_or_else(|| self.open(operation, index));
        self.by_element.insert(element, number);
        // An element whose end has shifted is known by its start tag too.
        let is_named = token.kind == TokenKind::Start
            || (operation == Operation::Resized && has_same_start(side, node, other));
        let xml = if is_named { side.version.start_tag(token) } else { String::new() };
        self.extend(number, index..index + 1, &xml);
    }

    fn take_kept(&mut self, index: usize, step: ScriptStep) -> usize {
        let (old, new) = (&*self.matched.old.version, &*self.matched.new.version);
        let (was, is) = (old.token(step.old as usize), new.token(step.new as usize));
        match is.kind {
            TokenKind::Word | TokenKind::Punctuation => {
                match self.last_word.replace(LastWord::Kept(index)).filter(|_| is_respaced(was, is))
                {
                    Some(LastWord::Kept(previous)) => {
                        self.take_respacing(previous, index, was.is_spaced)
                    }
                    Some(LastWord::Replaced(number)) if is.is_word() && was.is_spaced => {
                        self.append(number, " ", "")
                    }
                    Some(LastWord::Replaced(number)) if is.is_word() => {
                        self.append(number, "", " ")
                    }
                    _ => {}
                }
            }
            TokenKind::Start => {
                if new.node(is.element).interrupts_text() {
                    self.words_before_notes.push(self.last_word.take());
                }
                if old.spelling(was) != new.spelling(is) {
                    self.compare_tags(index, old.node(was.element), new.node(is.element));
                }
            }
            TokenKind::End => {
                let (then, now) = (old.node(was.element), new.node(is.element));
                let is_renamed = was.key != is.key && old.name(then) != new.name(now);
                self.close_element(index, is, is_renamed);
                if now.interrupts_text() {
                    self.last_word = self.words_before_notes.pop().flatten();
                }
            }
            TokenKind::Comment => {}
        }
        index + 1
    }

    fn take_respacing(&mut self, previous: usize, index: usize, was_spaced: bool) {
        let version = &self.matched.new.version;
        let [first, second] = [previous, index].map(|index| version.markup(self.token(index)));
        let number = match self.step(previous).change {
            Some(number) => number as usize,
            None => {
                let number = self.open(Operation::Respaced, index);
                self.append(number, &first, &first);
                number
            }
        };
        let spaced = format!(" {second}");
        if was_spaced {
            self.append(number, &spaced, &second)
        } else {
            self.append(number, &second, &spaced)
        }
        self.assign(number, index..index + 1);
    }

    fn compare_tags(&mut self, index: usize, was: Node, is: Node) {
        let (old, new) = (&*self.matched.old.version, &*self.matched.new.version);
        let (mut then, mut now): (Vec<_>, Vec<_>) =
            (old.attributes(was).collect(), new.attributes(is).collect());
        let attributes = attribute_changes(&then, &now);
        // An element that has only another prefix is not spelt out in full either.
        if was.name_key == is.name_key {
            drop_shared(&mut then, &mut now);
        }
        let operation = match old.name(was) == new.name(is) {
            true if then.is_empty() && now.is_empty() => return,
            true => Operation::AttributesChanged,
            false => Operation::Renamed,
        };
        let number = self.open(operation, index);
        self.append(number, &start_tag(old.name(was), then), &start_tag(new.name(is), now));
        self.open_changes.push((new.token(is.start as usize).element, number));
        if let Some(change) = self.changes.get_mut(number) {
            change.is_in_history &= was.is_in_history;
            change.attributes = attributes;
        }
    }

    /// A change to a kept start tag reaches to its end tag, which differs too if it was renamed.
    fn close_element(&mut self, index: usize, end: Token, is_renamed: bool) {
        // An element whose end tag was not kept has been left by now.
        while self.open_changes.pop_if(|&mut (element, _)| element > end.element).is_some() {}
        let Some((_, number)) =
            self.open_changes.pop_if(|&mut (element, _)| element == end.element)
        else {
            return;
        };
        if is_renamed {
            self.assign(number, index..index + 1);
        } else if let Some(change) = self.changes.get_mut(number) {
            change.steps.end = index + 1;
        }
    }

    fn take_move(&mut self, index: usize, step: ScriptStep) -> usize {
        let (old, new) = (&self.matched.old.version, &self.matched.new.version);
        let (was, is) = (old.node_at(step.old as usize), new.node_at(step.new as usize));
        let number = self.open(Operation::Moved, index);
        if is.is_in_history && was.subtree_key == is.subtree_key {
            self.append(number, &old.xml(was.tokens()), &new.xml(is.tokens()));
        }
        let own_steps = self.steps.iter().skip(index).take_while(|step| step.new < is.end).count();
        if let Some(change) = self.changes.get_mut(number) {
            change.steps.end = index + own_steps + 1;
        }
        self.last_word = None;
        index + 1
    }

    fn finish(mut self) -> Vec<Difference> {
        fn letters(xml: &str) -> impl Iterator<Item = u8> {
            text::words(xml).flat_map(str::bytes)
        }
        for change in &mut self.changes {
            if change.operation == Operation::Reworded
                && letters(&change.old).eq(letters(&change.new))
            {
                change.operation = Operation::Respaced;
            }
        }
        self.changes
    }
}

fn is_respaced(was: Token, is: Token) -> bool {
    was.has_fixed_spacing && is.has_fixed_spacing && was.is_spaced != is.is_spaced
}

/// In the order of the new tag, and then of the old one.
fn attribute_changes(
    old: &[PlainAttribute<'_>],
    new: &[PlainAttribute<'_>],
) -> Vec<AttributeChange> {
    let [in_old, in_new] =
        [old, new].map(|side| HashMap::from_iter(side.iter().map(|(name, value)| (*name, value))));
    let gone = old.iter().filter(|(name, _)| !in_new.contains_key(name));
    let differing = new.iter().chain(gone).filter(|(name, _)| in_old.get(name) != in_new.get(name));
    let change = |&(name, _): &PlainAttribute<'_>| {
        let [old, new] =
            [&in_old, &in_new].map(|side| side.get(name).map(|value| value.to_string()));
        AttributeChange { name: name.into(), old, new }
    };
    differing.map(change).collect()
}

fn drop_shared<'a>(old: &mut Vec<PlainAttribute<'a>>, new: &mut Vec<PlainAttribute<'a>>) {
    let [in_old, in_new] = [&*old, &*new].map(|side| HashSet::from_iter(side.iter().cloned()));
    old.retain(|attribute| !in_new.contains(attribute));
    new.retain(|attribute| !in_old.contains(attribute));
}

fn has_same_start(side: &MatchedSide, node: Node, other: &MatchedSide) -> bool {
    let key = side.version.token(node.start as usize).key;
    side.mate(node.start as usize).is_some_and(|mate| other.version.token(mate).key == key)
}

/// Whether nothing is left of the element that starts at `position`. If so, all its tokens are
/// among the `differing` steps that follow.
fn is_wholly_free(side: &MatchedSide, position: usize, differing: usize) -> bool {
    let node = side.version.node_at(position);
    node.tokens().len() <= differing && side.is_all_free(node)
}

/// Lets the n-th removed piece of a run and its n-th added piece be one change.
#[derive(Default)]
struct Counterparts {
    /// The removed pieces that have no added piece yet.
    waiting: VecDeque<ChangePiece>,
    current: Option<ChangePiece>,
    has_word: bool,
}

#[derive(Clone, Copy)]
struct ChangePiece {
    kind: StepKind,
    is_in_history: bool,
    /// The number of its change.
    number: usize,
}

impl Counterparts {
    /// The number of the change for the next token. `open` starts one, if that is needed.
    fn current(
        &mut self,
        kind: StepKind,
        is_in_history: bool,
        open: impl FnOnce() -> usize,
    ) -> usize {
        if let Some(piece) = self.current
            && piece.kind == kind
            && piece.is_in_history == is_in_history
        {
            return piece.number;
        }
        let counterpart = self.waiting.pop_front_if(|removed| {
            kind == StepKind::Added && removed.is_in_history == is_in_history
        });
        let number = counterpart.map_or_else(open, |removed| removed.number);
        let piece = ChangePiece { kind, is_in_history, number };
        if kind == StepKind::Removed {
            self.waiting.push_back(piece);
        }
        self.current = Some(piece);
        self.has_word = false;
        number
    }

    /// Says whether the current piece has a word already.
    fn add_word(&mut self) -> bool {
        std::mem::replace(&mut self.has_word, true)
    }

    fn end_current(&mut self) {
        self.current = None;
    }
}
