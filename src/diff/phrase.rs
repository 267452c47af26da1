//! Finding a phrase in a version, without regard to case, accents, line breaks or tags.
//!
//! A version is reduced to its [`Letters`] in one pass, with no tokens and no tree. The running text
//! is one row of folded letters, with a note of where spaces stood. Attribute values and comments
//! are a second row. A phrase is then searched for as bytes.

use std::ops::Range;

use memchr::memmem::Finder;

use crate::text::{self, fold_char};
use crate::xml::{self, Expansion, Markup, Scanner};

/// It stands between two values or comments, so that no phrase runs from one into the next.
const SEPARATOR: char = '\0';

pub struct Phrase {
    /// Its folded letters, without spaces.
    letters: Finder<'static>,
    /// The offsets among those at which it has a space. Only there may the text have one.
    spaces: Vec<u32>,
}

/// One place at which a version has the phrase.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Occurrence {
    /// In the text of the version, with its entities expanded.
    pub range: Range<usize>,
    /// It is in an attribute's value or in a comment.
    pub is_in_markup: bool,
}

impl Phrase {
    /// `None` if nothing is left of `typed` without its spaces and accents.
    pub fn new(typed: &str) -> Option<Self> {
        let mut row = Row::default();
        row.add(typed, 0);
        let letters = Finder::new(&row.letters).into_owned();
        (!row.letters.is_empty()).then_some(Self { letters, spaces: row.spaces })
    }

    pub fn count_in(&self, text: &str) -> usize {
        let Letters { text, markup } = Letters::of(Expansion::of(text).text(), false);
        self.starts_in(&text).count() + self.starts_in(&markup).count()
    }

    /// Those in the running text come first.
    pub fn occurrences_in(&self, text: &str) -> Vec<Occurrence> {
        let Letters { text, markup } = Letters::of(Expansion::of(text).text(), true);
        let of = |(row, is_in_markup): (&Row, bool)| {
            let occurrence = |start: usize| {
                let [first, last] = [start, start + self.letters.needle().len() - 1];
                let origins = row.origins.as_ref()?;
                let range = *origins.get(first)? as usize..*origins.get(last)? as usize + 1;
                Some(Occurrence { range, is_in_markup })
            };
            Vec::from_iter(self.starts_in(row).filter_map(occurrence))
        };
        [(&text, false), (&markup, true)].map(of).concat()
    }

    fn starts_in<'a>(&'a self, row: &'a Row) -> impl Iterator<Item = usize> {
        let (length, mut from) = (self.letters.needle().len(), 0);
        std::iter::from_fn(move || {
            loop {
                let start = from + self.letters.find(row.letters.as_bytes().get(from..)?)?;
                let later =
                    row.spaces.iter().skip(row.spaces.partition_point(|&at| at as usize <= start));
                let mut within =
                    later.map(|&at| at - start as u32).take_while(|&at| (at as usize) < length);
                let parts_no_word = within.all(|at| self.spaces.binary_search(&at).is_ok());
                from = start + if parts_no_word { length } else { 1 };
                if parts_no_word {
                    return Some(start);
                }
            }
        })
    }
}

struct Letters {
    text: Row,
    markup: Row,
}

#[derive(Default)]
struct Row {
    letters: String,
    /// The offsets in `letters` before which white space stood.
    spaces: Vec<u32>,
    /// For each byte of `letters`, the offset in the version that it comes from, if that is wanted.
    origins: Option<Vec<u32>>,
    /// The last tag was a break within a word, so white space here parts nothing.
    is_within_word: bool,
}

impl Letters {
    fn of(text: &str, keeps_origins: bool) -> Self {
        let row = || Row {
            letters: String::with_capacity(text.len() / 2),
            origins: keeps_origins.then(Vec::new),
            ..Row::default()
        };
        let mut letters = Self { text: row(), markup: row() };
        for (markup, range) in Scanner::new(text) {
            let written = text.get(range.clone()).unwrap_or_default();
            let inside = |open: &str, close: &str| {
                let content = written.strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
                content.unwrap_or(written)
            };
            match markup {
                Markup::Text => letters.text.add_written(written, range.start),
                Markup::Stray => letters.text.add(written, range.start),
                Markup::CData => letters.text.add(inside("<![CDATA[", "]]>"), range.start),
                Markup::Aside => {
                    letters.markup.add(inside("<!--", "-->"), range.start);
                    letters.markup.push(SEPARATOR, range.start);
                }
                Markup::Start { name, .. } if written.len() > name.len() + "</>".len() => {
                    letters.add_attributes(written, range.start)
                }
                Markup::Start { .. } | Markup::End { .. } | Markup::Doctype => {}
            }
        }
        letters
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
}

impl Row {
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

    fn add(&mut self, text: &str, origin: usize) {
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

    use super::Phrase;
    use crate::diff::Version;
    use crate::testing::seeded;
    use crate::text::fold;

    fn count(phrase: &str, xml: &str) -> usize {
        Phrase::new(phrase).unwrap().count_in(xml)
    }

    #[test]
    fn case_accents_line_breaks_and_tags_are_passed_over() {
        for (phrase, xml) in [
            ("illusion of", "<p>IL<supplied>lu</supplied>sion\n   of</p>"),
            ("harbour", "<p>har\n  <lb break='no'/>\n bour</p>"),
            ("Ada Quill", "<name><forename>Ada</forename><surname>Quill</surname></name>"),
            ("λογος", "<p>ΛΌΓΟΣ</p>"),
            ("كتب", "<p>كَتَبَ</p>"),
            ("ወልደ፡ አብ", "<p>ወልደ፡አብ</p>"),
            ("zoe & co", "<p>Zo&#235; &amp; <![CDATA[Co]]></p>"),
            ("p17", "<p xml:id='p17'/>"),
            ("a forgery", "<p><!-- A forgery? --></p>"),
            ("oil", "<p>oil <hi>and</p>"),
        ] {
            assert_eq!(count(phrase, xml), 1, "{xml}");
        }
    }

    #[test]
    fn a_word_is_not_found_across_a_space_in_a_name_or_across_two_values() {
        assert_eq!(count("ship", "<ship n='s' rend='hip'>his hip</ship>"), 0);
        assert!(Phrase::new(" \u{301} ").is_none());
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn a_word_is_found_as_often_as_among_the_tokens(
            pieces in prop::collection::vec(prop::sample::select(vec![
                "ab", "A", "b", "á", " ", "\n  ", ".", "&#97;", "<hi>b</hi>", "<hi> a</hi>", "<gap/>", "<!--x-->",
            ]), 0..30),
            word in "[ab]{1,3}",
        ) {
            let xml = format!("<p>{}</p>", pieces.concat());
            let version = Version::read(&xml);
            let text = fold(&version.plain_text(version.tokens().iter().copied()));
            let phrase = Phrase::new(&word).unwrap();
            prop_assert_eq!(phrase.count_in(&xml), text.matches(&word).count());
            prop_assert_eq!(phrase.occurrences_in(&xml).len(), text.matches(&word).count());
        }
    }
}
