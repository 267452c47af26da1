//! Finding a phrase in a version, without regard to case, accents, line breaks or tags.
//!
//! The phrase and the version are both reduced to their [`Letters`], and then searched as bytes.

use std::ops::Range;

use memchr::memmem::Finder;

use super::letters::{Letters, Row};
use crate::xml::Expansion;

pub struct Phrase {
    /// Its folded letters, without spaces.
    letters: Finder<'static>,
    /// The offsets among those letters at which it has a space. Only there may the text have one.
    spaces: Vec<u32>,
}

/// One place at which a version has the phrase.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Occurrence {
    /// Its range in the text of the version, with the entities expanded.
    pub range: Range<usize>,
    /// It is in an attribute's value or in a comment.
    pub is_in_markup: bool,
}

/// Counts a phrase in one version after another. That is quickest if each is much like the last.
pub struct PhraseCounter<'a> {
    phrase: &'a Phrase,
    last_text: String,
    last_letters: Letters,
}

impl PhraseCounter<'_> {
    pub fn count_in(&mut self, text: &str) -> usize {
        let expansion = Expansion::of(text);
        self.last_letters = self.last_letters.of_similar(&self.last_text, expansion.text());
        expansion.text().clone_into(&mut self.last_text);
        self.phrase.count_among(&self.last_letters)
    }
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
        self.count_among(&Letters::of(Expansion::of(text).text()))
    }

    pub fn counter(&self) -> PhraseCounter<'_> {
        PhraseCounter { phrase: self, last_text: String::new(), last_letters: Letters::default() }
    }

    fn count_among(&self, letters: &Letters) -> usize {
        self.starts_in(&letters.text).count() + self.starts_in(&letters.markup).count()
    }

    /// The occurrences in the running text come first.
    pub fn occurrences_in(&self, text: &str) -> Vec<Occurrence> {
        let Letters { text, markup, .. } = Letters::with_origins(Expansion::of(text).text());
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

    /// The offset among the letters of `row` at which each occurrence starts.
    fn starts_in<'a>(&'a self, row: &'a Row) -> impl Iterator<Item = usize> {
        let mut from = 0;
        std::iter::from_fn(move || {
            loop {
                let start = from + self.letters.find(row.letters.as_bytes().get(from..)?)?;
                let end = start + self.letters.needle().len();
                if self.allows_spaces_of(row, start..end) {
                    from = end;
                    return Some(start);
                }
                from = start + 1;
            }
        })
    }

    /// Whether `row` has spaces among these of its letters only where the phrase has one.
    fn allows_spaces_of(&self, row: &Row, letters: Range<usize>) -> bool {
        let (start, end) = (letters.start as u32, letters.end as u32);
        let later = row.spaces.iter().skip(row.spaces.partition_point(|&space| space <= start));
        let mut within = later.take_while(|&&space| space < end);
        within.all(|space| self.spaces.binary_search(&(space - start)).is_ok())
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
