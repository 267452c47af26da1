//! Where the cursor lands when a reading gets its next page.

use std::sync::Arc;

use super::finding::Goal;
use super::page::{Page, PagePart};
use super::reading::{Reading, ReadingSubject};
use crate::diff::Zone;
use crate::report::digest::Target;

impl Reading {
    /// Shows `page`. Returns the line to bring into view, unless the screen is to stay as it is.
    pub fn take_page(&mut self, page: Arc<Page>) -> Option<usize> {
        let earlier = self.page.replace((self.request.clone(), Arc::clone(&page)));
        let was_at =
            earlier.as_ref().filter(|_| self.cursor.selected > 0).and_then(|(_, earlier)| {
                (self.cursor.selected..earlier.lines.len()).find_map(|line| earlier.part_at(line))
            });
        let is_same_text =
            earlier.as_ref().is_some_and(|(it, _)| it.subject.is_same_text(&self.request.subject));
        let line = match (&self.request.subject, self.goal.take(), was_at) {
            (ReadingSubject::Search(_), _, part) => {
                let is_same = |other: &PagePart| {
                    part.is_some_and(|it| (&it.text, it.line) == (&other.text, other.line))
                };
                self.cursor.follow(page.first_with(is_same)?);
                return None;
            }
            (ReadingSubject::Digest(_), _, part) => {
                self.cursor.follow(page.line_of(part?.target.as_ref()?)?);
                return None;
            }
            (_, Some(Goal::Change(index)), _) => {
                page.first_with(|part| part.changes.contains(&index))
            }
            (_, Some(Goal::Line(line)), _) => {
                page.first_change_from(line).or(page.first_from(line))
            }
            (_, _, Some(part)) if is_same_text => self.line_near(&page, part.line),
            _ if !self.search.is_empty() && self.matches() > 0 => self.first_stop(0..self.len()),
            (ReadingSubject::Revision { .. }, _, Some(part)) => self.in_other_revision(&page, part),
            (ReadingSubject::Review(_), ..) => page.lines.iter().position(|line| line.is_stop),
            (ReadingSubject::Blame(_), ..) => page.first_stop_in_text(),
            _ => page.first_stop_in_text().filter(|_| self.request.is_whole),
        };
        Some(line.unwrap_or(0))
    }

    /// The passage that is at this line of the file, or comes next.
    fn line_near(&self, page: &Page, line: u32) -> Option<usize> {
        // In the whole file, a change is in the last paragraph that starts before it.
        let after = page.first_from(line + 1).unwrap_or(page.lines.len());
        let around = after.checked_sub(1).and_then(|last| page.lines.get(last)?.part);
        let around = page.lines.iter().position(|it| around.is_some() && it.part == around);
        around.filter(|_| self.request.is_whole).or(page.first_from(line))
    }

    /// The passage that has the place of `part`.
    fn in_other_revision(&self, page: &Page, part: &PagePart) -> Option<usize> {
        let same_place =
            page.first_with(|other| !other.place.is_empty() && other.place == part.place);
        same_place.or_else(|| self.line_near(page, part.line).filter(|_| self.request.is_whole))
    }
}

impl Page {
    fn first_with(&self, test: impl Fn(&PagePart) -> bool) -> Option<usize> {
        (0..self.lines.len()).find(|&line| self.part_at(line).is_some_and(&test))
    }

    /// The passage that starts first on this line of the file or after it.
    fn first_from(&self, line: u32) -> Option<usize> {
        let nearest = self.parts.iter().map(|part| part.line).filter(|&own| own >= line).min()?;
        self.first_with(|part| part.line == nearest)
    }

    /// The passage with the first change on this line of the file or after it.
    fn first_change_from(&self, line: u32) -> Option<usize> {
        let diff = self.changes()?.diff()?;
        let first = diff.changes.iter().find(|change| diff.line(change) >= line)?;
        self.first_with(|part| part.changes.contains(&first.index))
    }

    pub fn line_of(&self, target: &Target) -> Option<usize> {
        self.first_with(|part| part.target.as_ref() == Some(target))
    }

    /// The header stands before the text, but is seldom what the reader is after.
    fn first_stop_in_text(&self) -> Option<usize> {
        let stops =
            || (0..self.lines.len()).filter(|&at| self.lines.get(at).is_some_and(|it| it.is_stop));
        stops()
            .find(|&at| self.part_at(at).is_some_and(|it| it.zone == Zone::Text))
            .or(stops().next())
    }
}
