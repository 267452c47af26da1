//! A version reduced to what a search looks at, in one pass and with no tokens or tree.
//!
//! The running text is one [`Row`] of folded letters, with a note of where spaces stood. Attribute
//! values and comments are a second row.
//!
//! The next version of a file mostly has the same start and end. So the pass leaves checkpoints, and
//! [`Letters::of_similar`] reads only from the last one before the first difference to the first one
//! after the last difference.

use std::ops::Range;

use crate::text::{self, fold_char, shared_start_and_end};
use crate::xml::{self, Markup, Scanner};

/// It stands between two values or comments, so that no phrase runs from one into the next.
const SEPARATOR: char = '\0';

/// Checkpoints are at least this many bytes apart.
const CHECKPOINT_DISTANCE: usize = 128;

#[derive(Default)]
pub struct Letters {
    pub text: Row,
    pub markup: Row,
    checkpoints: Vec<Checkpoint>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Row {
    pub letters: String,
    /// The offsets in `letters` before which white space stood.
    pub spaces: Vec<u32>,
    /// For each byte of `letters`, the offset in the version that it comes from, if that is wanted.
    pub origins: Option<Vec<u32>>,
    /// The last tag was a break within a word, so white space here parts nothing.
    is_within_word: bool,
}

/// A place just before a `<`, at which what was read before has no bearing on what comes after.
#[derive(Clone, Copy, Default)]
struct Checkpoint {
    offset: usize,
    /// How long each row was then.
    text: RowLength,
    markup: RowLength,
}

#[derive(Clone, Copy, Default)]
struct RowLength {
    letters: usize,
    spaces: usize,
}

impl Letters {
    pub fn of(text: &str) -> Self {
        Self::default().of_similar("", text)
    }

    /// The same, with the `origins` of each row.
    pub fn with_origins(text: &str) -> Self {
        let row = || Row { origins: Some(Vec::new()), ..Row::default() };
        let mut letters = Self { text: row(), markup: row(), checkpoints: Vec::new() };
        letters.read(text, 0, |_| None);
        letters
    }

    /// The letters of `text`, given that `self` has those of `known`.
    pub fn of_similar(&self, known: &str, text: &str) -> Self {
        let (same_start, same_end) = shared_start_and_end(known.as_bytes(), text.as_bytes());
        let last_shared = self.checkpoints.iter().rfind(|point| point.offset < same_start);
        let start = last_shared.copied().unwrap_or_default();
        let checkpoint_in_same_end = |offset: usize| {
            let from_end = Some(text.len() - offset).filter(|&from_end| from_end <= same_end)?;
            self.checkpoint_at(known.len() - from_end)
        };

        let mut letters = Self::default();
        letters.copy_from(self, Checkpoint::default()..start, 0);
        if let Some((offset, rejoined)) = letters.read(text, start.offset, checkpoint_in_same_end) {
            letters.copy_from(self, rejoined..self.lengths_at(known.len()), offset);
        }
        letters
    }

    /// Reads `text` from the offset `start`. It stops early where `known_from` gives a checkpoint
    /// of another version from which the rest can be copied, and returns that with its offset here.
    fn read(
        &mut self,
        text: &str,
        start: usize,
        known_from: impl Fn(usize) -> Option<Checkpoint>,
    ) -> Option<(usize, Checkpoint)> {
        let (mut scanner, mut is_sound) = (Scanner::new(text), true);
        scanner.resume_at(start);
        for (markup, range) in scanner {
            if is_sound && markup != Markup::Text && self.text.ends_with_letter() {
                if let Some(rejoined) = known_from(range.start) {
                    return Some((range.start, rejoined));
                }
                self.leave_checkpoint(range.start);
            }
            let written = text.get(range.clone()).unwrap_or_default();
            is_sound &= !depends_on_what_follows(markup, written);
            self.take(markup, written, range.start);
        }
        None
    }

    fn take(&mut self, markup: Markup<'_>, written: &str, origin: usize) {
        match markup {
            Markup::Text => self.text.add_written(written, origin),
            Markup::Stray => self.text.add(written, origin),
            Markup::CData => self.text.add(inside(written, "<![CDATA[", "]]>"), origin),
            Markup::Aside => {
                self.markup.add(inside(written, "<!--", "-->"), origin);
                self.markup.push(SEPARATOR, origin);
            }
            Markup::Start { name, .. } if written.len() > name.len() + "</>".len() => {
                self.add_attributes(written, origin)
            }
            Markup::Start { .. } | Markup::End { .. } | Markup::Doctype => {}
        }
    }

    fn add_attributes(&mut self, tag: &str, origin: usize) {
        for (name, value) in xml::attributes_in(tag) {
            if (name, value) == ("break", "no") {
                let end = self.text.letters.len() as u32;
                self.text.spaces.pop_if(|&mut at| at == end);
                self.text.is_within_word = true;
            }
            self.markup.add_written(value, origin);
            self.markup.push(SEPARATOR, origin);
        }
    }

    fn lengths_at(&self, offset: usize) -> Checkpoint {
        Checkpoint { offset, text: self.text.length(), markup: self.markup.length() }
    }

    fn leave_checkpoint(&mut self, offset: usize) {
        if self.checkpoints.last().is_none_or(|last| offset >= last.offset + CHECKPOINT_DISTANCE) {
            self.checkpoints.push(self.lengths_at(offset));
        }
    }

    fn checkpoint_at(&self, offset: usize) -> Option<Checkpoint> {
        let position = self.checkpoints.binary_search_by_key(&offset, |point| point.offset).ok()?;
        self.checkpoints.get(position).copied()
    }

    /// Appends a `part` of `other`, which in this version starts at `offset`.
    fn copy_from(&mut self, other: &Self, part: Range<Checkpoint>, offset: usize) {
        let (from, to) = (part.start, self.lengths_at(offset));
        let is_within =
            |point: &&Checkpoint| (from.offset..part.end.offset).contains(&point.offset);
        self.checkpoints.extend(other.checkpoints.iter().filter(is_within).map(|point| {
            Checkpoint {
                offset: point.offset - from.offset + to.offset,
                text: point.text.moved(from.text, to.text),
                markup: point.markup.moved(from.markup, to.markup),
            }
        }));
        self.text.copy_from(&other.text, from.text..part.end.text);
        self.markup.copy_from(&other.markup, from.markup..part.end.markup);
    }
}

/// `written` without the marks that open and close it.
fn inside<'a>(written: &'a str, open: &str, close: &str) -> &'a str {
    written.strip_prefix(open).and_then(|rest| rest.strip_suffix(close)).unwrap_or(written)
}

/// Whether the scanner may have looked far ahead to tell where this markup ends.
fn depends_on_what_follows(markup: Markup<'_>, written: &str) -> bool {
    match markup {
        Markup::Stray | Markup::Doctype => true,
        Markup::Aside => {
            let content = inside(written, "<!--", "-->");
            content.contains("--") || content.ends_with('-')
        }
        _ => false,
    }
}

impl RowLength {
    /// This length, once the part of its row that started at `from` starts at `to`.
    fn moved(self, from: Self, to: Self) -> Self {
        Self {
            letters: self.letters - from.letters + to.letters,
            spaces: self.spaces - from.spaces + to.spaces,
        }
    }
}

impl Row {
    fn length(&self) -> RowLength {
        RowLength { letters: self.letters.len(), spaces: self.spaces.len() }
    }

    /// Whether neither a space nor a break within a word has come since its last letter.
    fn ends_with_letter(&self) -> bool {
        !self.is_within_word && self.spaces.last() != Some(&(self.letters.len() as u32))
    }

    fn copy_from(&mut self, other: &Self, Range { start, end }: Range<RowLength>) {
        let (from, to) = (start.letters as u32, self.letters.len() as u32);
        let spaces = other.spaces.get(start.spaces..end.spaces).unwrap_or_default();
        self.spaces.extend(spaces.iter().map(|space| space - from + to));
        self.letters += other.letters.get(start.letters..end.letters).unwrap_or_default();
    }

    /// Adds text that may hold references.
    fn add_written(&mut self, written: &str, mut origin: usize) {
        if memchr::memchr(b'&', written.as_bytes()).is_none() {
            return self.add(written, origin);
        }
        for piece in written.split_inclusive(';') {
            self.add(&xml::unescape(piece), origin);
            origin += piece.len();
        }
    }

    pub fn add(&mut self, text: &str, origin: usize) {
        // Most of a file is indentation, which is passed over quickly.
        let rest = text.trim_ascii_start();
        if rest.len() < text.len() {
            self.note_space();
        }
        let origin = origin + text.len() - rest.len();
        for (at, character) in rest.char_indices() {
            match character {
                _ if text::is_space(character) => self.note_space(),
                _ if character.is_ascii() => self.push(character.to_ascii_lowercase(), origin + at),
                _ if character.is_whitespace() => self.note_space(),
                '\u{ad}' | '\u{200b}'..='\u{200f}' => {}
                _ => {
                    fold_char(character, &mut self.letters);
                    self.note_letters(origin + at);
                }
            }
        }
    }

    fn push(&mut self, character: char, origin: usize) {
        self.letters.push(character);
        self.note_letters(origin);
    }

    fn note_letters(&mut self, origin: usize) {
        self.is_within_word = false;
        if let Some(origins) = &mut self.origins {
            origins.resize(self.letters.len(), origin as u32);
        }
    }

    fn note_space(&mut self) {
        let end = self.letters.len() as u32;
        if !self.is_within_word && self.spaces.last() != Some(&end) {
            self.spaces.push(end);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::{Index, select};

    use super::Letters;
    use crate::testing::seeded;

    const SOUND: [&str; 10] = [
        "<p n='a b'>Rain fell all day on the old pier at Élmstead</p>",
        "<hi>ri</hi>",
        "ver",
        " ",
        "\n  ",
        "&#233;",
        "<lb break='no'/>",
        "<gap/>",
        "<!-- a remark -->",
        "<![CDATA[a < b]]>",
    ];
    const BROKEN: [&str; 8] = ["<!--", "-->", "<", "<?pi", "?>", "<![CDATA[", "]]>", "<hi n='"];

    fn piece() -> impl Strategy<Value = &'static str> {
        prop_oneof![80 => select(SOUND.to_vec()), 1 => select(BROKEN.to_vec())]
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn reading_only_what_differs_gives_the_letters_of_reading_all(
            mut pieces in prop::collection::vec(piece(), 1..120),
            edits in prop::collection::vec((any::<Index>(), 0..3_usize, prop_oneof![piece(), select(BROKEN.to_vec())]), 1..6),
        ) {
            let (mut known, mut letters) = (pieces.concat(), Letters::of(&pieces.concat()));
            for (place, removed, added) in edits {
                let start = place.index(pieces.len());
                pieces.splice(start..pieces.len().min(start + removed), [added]);
                let text = pieces.concat();
                (letters, known) = (letters.of_similar(&known, &text), text);
                let whole = Letters::of(&known);
                prop_assert_eq!(&letters.text.letters, &whole.text.letters);
                prop_assert_eq!(&letters.text.spaces, &whole.text.spaces);
                prop_assert_eq!(&letters.markup, &whole.markup);
            }
        }
    }
}
