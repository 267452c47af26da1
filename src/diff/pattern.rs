//! A few words that like changes share, such as "region added" or "ς became σ".
//!
//! Most changes have their pattern by themselves. A [`Replacement`] of text has one of its own only
//! if it recurs, perhaps in other files, so [`Recurrences`] must have seen them all before it can
//! say what a [`Pattern`] is called.

use compact_str::format_compact;
use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;

use super::change::{AttributeChange, Commenting, Difference, Operation};
use super::summary::entries_in;
use super::{Diff, tei};
use crate::text::{Text, fit, width};
use crate::xml::{self, unescape};

/// The pattern of all the replacements that do not recur.
pub const OTHER_TEXT: &str = "text changed";

/// A replacement recurs if a word has it this often, or if this many words have it.
const TIMES_TO_RECUR: usize = 3;

/// No more different replacements than these are counted, so that memory has a bound.
const MOST_COUNTED: usize = 50_000;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Pattern {
    Named(Text),
    Replacement(Replacement),
}

/// What a replacement of text is called if its words recur, and if its characters do.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Replacement {
    of_words: Text,
    of_characters: Option<Text>,
}

/// How often each replacement has been seen.
#[derive(Clone, Default, PartialEq)]
pub struct Recurrences {
    of_words: HashMap<Text, usize>,
    /// For each swap of characters, in how many different words it was seen.
    of_characters: HashMap<Text, usize>,
}

impl Recurrences {
    /// Counts `pattern`, and returns one to keep in its place. That will always have the same name,
    /// but there are only so many different ones, however many changes are counted.
    pub fn note(&mut self, pattern: &Pattern) -> Pattern {
        let Pattern::Replacement(replacement) = pattern else { return pattern.clone() };
        if let Some(name) = self.recurring_characters(replacement) {
            return Pattern::Named(name.clone());
        }
        if let Some(count) = self.of_words.get_mut(&replacement.of_words) {
            *count += 1;
        } else if self.of_words.len() < MOST_COUNTED {
            self.of_words.insert(replacement.of_words.clone(), 1);
            if let Some(characters) = &replacement.of_characters {
                *self.of_characters.entry(characters.clone()).or_default() += 1;
            }
        } else {
            return Pattern::Named(OTHER_TEXT.into());
        }
        pattern.clone()
    }

    pub fn name_of<'a>(&self, pattern: &'a Pattern) -> &'a str {
        match pattern {
            Pattern::Named(name) => name,
            Pattern::Replacement(replacement) => {
                let words = Some(&replacement.of_words);
                let words = words.filter(|&words| recurs(self.of_words.get(words)));
                self.recurring_characters(replacement).or(words).map_or(OTHER_TEXT, Text::as_str)
            }
        }
    }

    fn recurring_characters<'a>(&self, replacement: &'a Replacement) -> Option<&'a Text> {
        replacement.of_characters.as_ref().filter(|&name| recurs(self.of_characters.get(name)))
    }
}

fn recurs(count: Option<&usize>) -> bool {
    count.is_some_and(|&count| count >= TIMES_TO_RECUR)
}

impl Diff {
    pub fn pattern(&self, change: &Difference) -> Pattern {
        let (element, verb) = (&change.element, change.operation.verb());
        let subject = if element.is_empty() { "text" } else { element };
        Pattern::Named(match (change.operation, change.commenting) {
            _ if change.is_in_history => self.pattern_in_history(change),
            (_, Some(Commenting::Out)) => format_compact!("{subject} commented out"),
            (_, Some(Commenting::BackIn)) => format_compact!("{subject} uncommented"),
            (Operation::Reworded, _) => return replacement(change),
            (Operation::Respaced, _) if change.old.len() < change.new.len() => {
                "a space added".into()
            }
            (Operation::Respaced, _) => "a space removed".into(),
            (Operation::Commented, _) => pattern_of_comment(change),
            (Operation::AttributesChanged, _) => {
                format_compact!("{element}/{}", pattern_of_attributes(change))
            }
            (Operation::Renamed, _) => {
                let old = xml::name(change.old.trim_start_matches('<')).unwrap_or_default();
                match xml::local_name(old) {
                    old if old == element => "prefix changed".into(),
                    old => format_compact!("{old} retagged as {element}"),
                }
            }
            _ => format_compact!("{element} {verb}"),
        })
    }

    fn pattern_in_history(&self, change: &Difference) -> Text {
        let is_status = || change.attribute_names().into_iter().all(tei::is_status);
        match change.operation {
            Operation::Added | Operation::Removed | Operation::Moved
                if entries_in(self, change) > 0 =>
            {
                format_compact!("entry {}", change.operation.verb())
            }
            Operation::AttributesChanged if is_status() => "status changed".into(),
            Operation::AttributesChanged => {
                format_compact!("entry {}", pattern_of_attributes(change))
            }
            _ => "entry changed".into(),
        }
    }
}

/// As in `@cert, @evidence changed`.
fn pattern_of_attributes(change: &Difference) -> String {
    let all = |test: fn(&AttributeChange) -> bool| change.attributes.iter().all(test);
    let verb = if all(|attribute| attribute.old.is_none()) {
        "added"
    } else if all(|attribute| attribute.new.is_none()) {
        "removed"
    } else {
        "changed"
    };
    format!("@{} {verb}", change.attribute_names().join(", @"))
}

fn pattern_of_comment(change: &Difference) -> Text {
    let written = if change.new.is_empty() { &change.old } else { &change.new };
    let verb = change.net_operation().verb();
    match written.strip_prefix("<?").and_then(xml::name) {
        Some(target) => format_compact!("{target} instruction {verb}"),
        None if written.starts_with("<!--") => format_compact!("comment {verb}"),
        None => format_compact!("DOCTYPE {verb}"),
    }
}

fn replacement(change: &Difference) -> Pattern {
    let [old, new] = [&change.old, &change.new].map(|xml| unescape(xml.trim_matches(' ')));
    if old != new && old.nfc().eq(new.nfc()) {
        return Pattern::Named("Unicode form changed".into());
    }
    let of_characters = swapped_characters(&old, &new).map(|[old, new]| in_words(old, new));
    Pattern::Replacement(Replacement { of_words: in_words(&old, &new), of_characters })
}

/// The one or two characters of `old` that were replaced, and those that replace them, if no others
/// differ. A letter that merely came or went is a typing error, and a digit is no character swapped.
fn swapped_characters<'a>(old: &'a str, new: &'a str) -> Option<[&'a str; 2]> {
    let shared = old.chars().zip(new.chars()).take_while(|(old, new)| old == new);
    let start = shared.map(|(character, _)| character.len_utf8()).sum();
    let (old, new) = (old.get(start..)?, new.get(start..)?);
    let first = |text: &'a str, characters: usize| {
        text.get(..text.char_indices().nth(characters).map_or(text.len(), |(at, _)| at))
    };
    let explains = |[from, to]: &[&str; 2]| match (from.is_empty(), to.is_empty()) {
        _ if from.contains(char::is_numeric) || to.contains(char::is_numeric) => false,
        (true, true) => false,
        (true, false) => !to.contains(char::is_alphabetic) && is_swap(new, old, to, from),
        (false, true) => !from.contains(char::is_alphabetic) && is_swap(old, new, from, to),
        (false, false) => is_swap(old, new, from, to),
    };
    let lengths = [(1, 1), (1, 0), (0, 1), (2, 1), (1, 2)].into_iter();
    lengths.filter_map(|(from, to)| Some([first(old, from)?, first(new, to)?])).find(explains)
}

/// Whether `new` is `old` with `to` in place of `from`, in any number of places.
fn is_swap(mut old: &str, mut new: &str, from: &str, to: &str) -> bool {
    while !old.is_empty() || !new.is_empty() {
        let same = old.chars().next().filter(|&character| new.starts_with(character));
        let after_same = same.and_then(|same| old.strip_prefix(same).zip(new.strip_prefix(same)));
        match old.strip_prefix(from).zip(new.strip_prefix(to)).or(after_same) {
            Some(rest) => (old, new) = rest,
            None => return false,
        }
    }
    true
}

fn in_words(old: &str, new: &str) -> Text {
    let needs_quotes =
        [old, new].iter().any(|text| text.contains(|c: char| c == ' ' || c.is_ascii_punctuation()));
    match (old.is_empty(), new.is_empty()) {
        (true, _) => format_compact!("{} added", visible(new, true)),
        (_, true) => format_compact!("{} removed", visible(old, true)),
        _ => {
            format_compact!("{} became {}", visible(old, needs_quotes), visible(new, needs_quotes))
        }
    }
}

/// Short, and with characters that cannot be seen by themselves given as their numbers.
fn visible(text: &str, needs_quotes: bool) -> String {
    const MOST_COLUMNS: usize = 24;
    if width(text.trim()) == 0 {
        let numbers = text.chars().take(3).map(|unseen| format!("U+{:04X}", u32::from(unseen)));
        Vec::from_iter(numbers).join(" ")
    } else if needs_quotes {
        format!("“{}”", fit(text, MOST_COLUMNS))
    } else {
        fit(text, MOST_COLUMNS)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;

    fn names(old: &str, new: &str) -> Vec<String> {
        let diff = Diff::of_texts([&Arc::new(old.to_owned()), &Arc::new(new.to_owned())]);
        let mut recurrences = Recurrences::default();
        let noted = diff.changes.iter().map(|change| recurrences.note(&diff.pattern(change)));
        let noted = Vec::from_iter(noted);
        noted.iter().map(|pattern| recurrences.name_of(pattern).to_owned()).collect()
    }

    fn lines(words: &str) -> String {
        let lines = words.split(' ').enumerate();
        let lines = lines.map(|(n, word)| format!("<l n='{n}'>then came the {word} again</l>"));
        format!("<lg>{}</lg>", String::from_iter(lines))
    }

    #[test]
    fn a_change_of_markup_is_named_by_its_element() {
        let text = |middle: &str| format!("<p>We met {middle} at the old mill by night.</p>");
        for (old, new, name) in [
            ("Ada", "<persName>Ada</persName>", "persName tagged"),
            ("Ada", "Ada <region>North</region>", "region added"),
            ("<date cert='low'>then</date>", "<date cert='high'>then</date>", "date/@cert changed"),
            ("<date>then</date>", "<date n='1' cert='x'>then</date>", "date/@cert, @n added"),
            ("<name>Ada</name>", "<persName>Ada</persName>", "name retagged as persName"),
            ("<name>Ada</name>", "<t:name>Ada</t:name>", "prefix changed"),
            ("Ada", "Ada <?page 3?>", "page instruction added"),
            ("caf\u{e9}", "cafe\u{301}", "Unicode form changed"),
        ] {
            assert_eq!(names(&text(old), &text(new)), [name]);
        }
    }

    #[test]
    fn a_replacement_has_a_pattern_of_its_own_only_if_it_recurs() {
        let found = names(
            &lines("λόγος τις ςυςτηναι teh teh teh ox ox"),
            &lines("λόγοσ τισ συστηναι the the the cow cow"),
        );
        let expected = [["ς became σ"; 3], ["teh became the"; 3]].concat();
        assert_eq!(found, [&expected[..], &[OTHER_TEXT; 2]].concat());
    }

    #[test]
    fn a_character_that_cannot_be_seen_is_named_and_digits_are_no_pattern() {
        let found = names(&lines("a\u{ad}b c\u{ad}d e\u{ad}f"), &lines("ab cd ef"));
        assert_eq!(found, ["U+00AD removed"; 3]);
        assert_eq!(names(&lines("11 21 31"), &lines("12 22 32")), [OTHER_TEXT; 3]);
    }
}
