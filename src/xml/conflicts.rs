//! A text in which git has marked merge conflicts, taken apart into the versions that it holds.

use std::ops::Range;

/// One version of a conflicted text.
#[derive(Clone, Debug, Default)]
pub struct Side {
    pub text: String,
    /// The lines of the conflicted text that it is made of, in order.
    stretches: Vec<Range<usize>>,
    /// Its part of each conflict, as a range of `text`.
    pub conflicts: Vec<Range<usize>>,
}

pub struct Sides {
    pub ours: Side,
    pub theirs: Side,
    /// What both started from, if git shows that in every conflict.
    pub base: Option<Side>,
}

/// The part of a conflicted text that a line is in.
#[derive(Clone, Copy, PartialEq, Eq)]
enum ConflictPart {
    Agreed,
    Ours,
    Base,
    Theirs,
}

/// Whether `text` holds one of the marks that git puts around a conflict.
pub fn has_mark(text: &str) -> bool {
    crate::text::words(text).any(|word| section_opened_by(word).is_some())
}

fn section_opened_by(line: &str) -> Option<ConflictPart> {
    match line.split([' ', '\n']).next()? {
        "<<<<<<<" => Some(ConflictPart::Ours),
        "|||||||" => Some(ConflictPart::Base),
        "=======" => Some(ConflictPart::Theirs),
        ">>>>>>>" => Some(ConflictPart::Agreed),
        _ => None,
    }
}

/// `None` if there is no conflict, or if some of the marks are missing.
pub fn sides(text: &str) -> Option<Sides> {
    use ConflictPart::{Agreed, Base, Ours, Theirs};
    let [mut ours, mut base, mut theirs] = <[Side; 3]>::default();
    let mut section = Agreed;
    let mut offset = 0;
    let mut bases_shown = 0;
    for line in text.split_inclusive('\n') {
        let range = offset..offset + line.len();
        offset = range.end;
        let opened = section_opened_by(line);
        match (section, opened) {
            (Agreed, None) => {
                for side in [&mut ours, &mut base, &mut theirs] {
                    side.push(line, range.clone());
                }
            }
            (Ours, None) => ours.push_conflicted(line, range),
            (Base, None) => base.push_conflicted(line, range),
            (Theirs, None) => theirs.push_conflicted(line, range),
            (Agreed, Some(Ours)) => {
                for side in [&mut ours, &mut base, &mut theirs] {
                    side.conflicts.push(side.text.len()..side.text.len());
                }
            }
            (Ours, Some(Base)) => bases_shown += 1,
            (Ours | Base, Some(Theirs)) | (Theirs, Some(Agreed)) => {}
            _ => return None,
        }
        section = opened.unwrap_or(section);
    }
    let base = (bases_shown == ours.conflicts.len()).then_some(base);
    (section == Agreed && !ours.conflicts.is_empty()).then_some(Sides { ours, theirs, base })
}

impl Side {
    fn push(&mut self, line: &str, range: Range<usize>) {
        self.text.push_str(line);
        match self.stretches.last_mut() {
            Some(last) if last.end == range.start => last.end = range.end,
            _ => self.stretches.push(range),
        }
    }

    fn push_conflicted(&mut self, line: &str, range: Range<usize>) {
        self.push(line, range);
        if let Some(conflict) = self.conflicts.last_mut() {
            conflict.end = self.text.len();
        }
    }

    /// The stretches of the conflicted text that make up this range of its own text.
    pub fn origin_of(&self, range: Range<usize>) -> Vec<Range<usize>> {
        let mut origins = Vec::new();
        let mut own_start = 0;
        for stretch in &self.stretches {
            let start = range.start.max(own_start);
            let end = range.end.min(own_start + stretch.len());
            if start < end {
                origins.push(stretch.start + start - own_start..stretch.start + end - own_start);
            }
            own_start += stretch.len();
        }
        origins
    }
}
