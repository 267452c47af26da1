//! Leaving out what is the same in both versions.
//!
//! Most edits change a small part of a file. An element that lies wholly in the bytes that both
//! versions start or end with is *folded*: it is read as its two tags, and its content gets no
//! tokens. What a change needs around it stays: some words, headings, and the last page and line break.

use std::ops::Range;

use super::tei;
use crate::text::shared_start_and_end;
use crate::xml::{self, Markup, Scanner};

/// This many runs of text are left unfolded on either side of what differs.
const TEXTS_AROUND: usize = 8;

/// The content of each element that is folded, in the order of the text.
pub(super) type Folds = Vec<Range<usize>>;

/// The elements that both texts have byte for byte, as ranges of the one and of the other.
pub(super) fn shared_elements(old: &str, new: &str) -> [Folds; 2] {
    // Entities would move every offset.
    if xml::has_doctype(old) || xml::has_doctype(new) {
        return Default::default();
    }
    let (old_bytes, new_bytes) = (old.as_bytes(), new.as_bytes());
    let (start, end) = shared_start_and_end(old_bytes, new_bytes);
    let [(mut old_early, old_late), (mut new_early, new_late)] =
        [old, new].map(|text| Outline::of(text, start..text.len() - end).folds());
    // A comment that is opened where they differ can make the same bytes read otherwise.
    if old_early != new_early {
        (old_early, new_early) = Default::default();
    }
    let from_end = |text: &str, fold: &Range<usize>| (text.len() - fold.start, fold.len());
    if old_late
        .iter()
        .map(|fold| from_end(old, fold))
        .eq(new_late.iter().map(|fold| from_end(new, fold)))
    {
        old_early.extend(old_late);
        new_early.extend(new_late);
    }
    [old_early, new_early]
}

/// What one pass over a text finds outside the bytes that differ.
struct Outline {
    differing: Range<usize>,
    /// The content of each element that could be folded, in the order in which they end.
    elements: Vec<Range<usize>>,
    /// The offsets of the runs of text before those bytes, and of the first few after them.
    texts_before: Vec<usize>,
    texts_after: Vec<usize>,
    last_page_break: Option<usize>,
    /// The last line break that has a number, and those after it.
    line_breaks: Vec<usize>,
}

impl Outline {
    fn of(text: &str, differing: Range<usize>) -> Self {
        let (elements, texts_before, texts_after, line_breaks) = Default::default();
        let mut outline = Self {
            differing,
            elements,
            texts_before,
            texts_after,
            last_page_break: None,
            line_breaks,
        };
        let mut open = Vec::new();
        for (markup, range) in Scanner::new(text) {
            let written = || text.get(range.clone()).unwrap_or_default();
            match markup {
                Markup::Text if !written().trim_ascii_start().is_empty() => {
                    outline.note_text(&range)
                }
                Markup::Start { name, is_empty } => {
                    if range.end <= outline.differing.start {
                        outline.note_break(xml::local_name(name), written(), range.start);
                    }
                    open.extend((!is_empty).then_some((name, range)));
                }
                Markup::End { name } => match open.pop().filter(|&(opened, _)| opened == name) {
                    Some((_, start_tag)) if !tei::is_heading(xml::local_name(name)) => {
                        let is_shared = range.end <= outline.differing.start
                            || start_tag.start >= outline.differing.end;
                        outline.elements.extend(
                            (is_shared && start_tag.end < range.start)
                                .then_some(start_tag.end..range.start),
                        );
                    }
                    Some(_) => {}
                    // The text is malformed, and no element around this place is sure to end where it seems to.
                    None => open.clear(),
                },
                _ => {}
            }
        }
        outline
    }

    fn note_text(&mut self, range: &Range<usize>) {
        if range.end <= self.differing.start {
            self.texts_before.push(range.start);
        } else if range.start >= self.differing.end && self.texts_after.len() < TEXTS_AROUND {
            self.texts_after.push(range.start);
        }
    }

    fn note_break(&mut self, name: &str, tag: &str, offset: usize) {
        let has_number = || xml::attributes_in(tag).any(|(name, _)| name == tei::NUMBER);
        match name {
            tei::PAGE_BREAK if has_number() => self.last_page_break = Some(offset),
            tei::LINE_BREAK if has_number() => self.line_breaks = vec![offset],
            tei::LINE_BREAK if !self.line_breaks.is_empty() => self.line_breaks.push(offset),
            _ => {}
        }
    }

    /// The outermost elements that can be folded: those before the bytes that differ, and those after.
    fn folds(self) -> (Folds, Folds) {
        let near_start = self.texts_before.iter().nth_back(TEXTS_AROUND - 1).copied().unwrap_or(0);
        let near_end = self.texts_after.get(TEXTS_AROUND - 1).copied().unwrap_or(usize::MAX);
        let holds_break = |content: &Range<usize>| {
            let next_line =
                self.line_breaks.get(self.line_breaks.partition_point(|&at| at < content.start));
            next_line.into_iter().chain(&self.last_page_break).any(|at| content.contains(at))
        };
        let mut folds = Folds::new();
        // Backwards, each element comes before those within it.
        for content in self.elements.iter().rev() {
            let is_outermost = folds.last().is_none_or(|last| content.end < last.start);
            if is_outermost
                && (content.end <= near_start || content.start > near_end)
                && !holds_break(content)
            {
                folds.push(content.clone());
            }
        }
        folds.into_iter().rev().partition(|content| content.end <= near_start)
    }
}
