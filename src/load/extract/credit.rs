//! Which names and dates in the content of an entry say who made it and when, rather than what it
//! is about. "Identified <persName>Virgil</persName>" credits nobody.

use super::content;
use crate::history::Credit;
use crate::tei::attribute::TYPE;
use crate::tei::{HasTeiName, TeiName};
use crate::xml::{Child, Element};

/// The word for "by" in the languages that TEI projects write their histories in.
const BY: [&str; 9] = ["by", "af", "av", "da", "door", "durch", "par", "por", "von"];
const AND: [&str; 9] = ["and", "e", "en", "et", "och", "og", "und", "y", "with"];
const OTHER_KINDS_OF_NAME: [&str; 6] = ["place", "ship", "work", "title", "event", "object"];

/// The content of an entry, looking through its paragraphs and the `head` of a list that opens it.
pub struct Sentence<'a>(Vec<SentencePiece<'a>>);

#[derive(Clone, Copy)]
enum SentencePiece<'a> {
    Words(&'a str),
    /// Punctuation and spaces alone.
    Marks(&'a str),
    Date(Element<'a>),
    Name(Element<'a>),
    Other(Element<'a>),
}

/// The date and names that open an entry, in any order, with at most punctuation between.
#[derive(Default)]
pub struct Opening<'a> {
    pub date: Option<Element<'a>>,
    pub names: Vec<Element<'a>>,
}

impl<'a> Sentence<'a> {
    pub fn of(entry: Element<'a>) -> Self {
        let mut sentence = Self(Vec::new());
        if entry.elements().next().is_some() {
            for child in entry.children() {
                match child {
                    Child::Element(block) if block.is(TeiName::P) => {
                        for inner in block.children() {
                            sentence.push(inner);
                        }
                    }
                    Child::Element(list) if list.is(TeiName::List) && sentence.has_no_words() => {
                        let heads = list.elements().filter(|inner| inner.is(TeiName::Head));
                        for inner in heads.flat_map(Element::children) {
                            sentence.push(inner);
                        }
                        sentence.push(child);
                    }
                    child => sentence.push(child),
                }
            }
        }
        sentence
    }

    fn has_no_words(&self) -> bool {
        self.0.iter().all(|piece| matches!(piece, SentencePiece::Marks(_) | SentencePiece::Date(_)))
    }

    fn push(&mut self, child: Child<'a>) {
        self.0.push(match child {
            Child::Comment => return,
            Child::Text { text, .. } if text.contains(char::is_alphanumeric) => {
                SentencePiece::Words(text)
            }
            Child::Text { text, .. } => SentencePiece::Marks(text),
            Child::Element(element) => match element.tei_name() {
                TeiName::Date => SentencePiece::Date(element),
                name if (name.is_name() || name == TeiName::RespStmt) && is_agent(element) => {
                    SentencePiece::Name(element)
                }
                _ => SentencePiece::Other(element),
            },
        });
    }

    pub fn opening(&self) -> Opening<'a> {
        let mut opening = Opening::default();
        for (at, &piece) in self.0.iter().enumerate() {
            match piece {
                SentencePiece::Marks(_) => {}
                SentencePiece::Date(date) if opening.date.is_none() => opening.date = Some(date),
                SentencePiece::Name(name) => opening.names.push(name),
                SentencePiece::Other(label)
                    if label.is(TeiName::Label)
                        && opening.date.is_some()
                        && opening.names.is_empty() =>
                {
                    opening.names.push(label);
                }
                SentencePiece::Words(word)
                    if !opening.names.is_empty()
                        && is_and(word)
                        && matches!(self.0.get(at + 1), Some(SentencePiece::Name(_))) => {}
                _ => break,
            }
        }
        opening
    }

    /// The names that an entry is credited to if none opens it.
    pub fn later_names(&self) -> Option<(Credit, Vec<Element<'a>>)> {
        let closing = || self.closing().map(|name| (Credit::Closing, vec![name]));
        self.after_by().map(|names| (Credit::By, names)).or_else(closing)
    }

    fn after_by(&self) -> Option<Vec<Element<'a>>> {
        let ends_in_by = |text: &str| {
            let mut words =
                text.trim_end().trim_end_matches(':').rsplit(|c: char| !c.is_alphanumeric());
            words.next().is_some_and(|last| BY.iter().any(|by| by.eq_ignore_ascii_case(last)))
        };
        let start = self.0.windows(2).position(|pair| match *pair {
            [SentencePiece::Words(words), SentencePiece::Name(name)] => {
                ends_in_by(words) && is_personal(name)
            }
            _ => false,
        })?;
        let mut names = Vec::new();
        for &piece in self.0.iter().skip(start + 1) {
            match piece {
                SentencePiece::Name(name) if is_personal(name) => names.push(name),
                SentencePiece::Marks(marks) if matches!(marks.trim(), "" | "," | "&" | "/") => {}
                SentencePiece::Words(word) if is_and(word) => {}
                _ => break,
            }
        }
        Some(names)
    }

    fn closing(&self) -> Option<Element<'a>> {
        let is_aside = |piece: &SentencePiece<'_>| {
            matches!(piece, SentencePiece::Date(_) | SentencePiece::Marks(_))
        };
        let last = self.0.iter().rposition(|piece| !is_aside(piece))?;
        let (before, &[SentencePiece::Name(name), ..]) = self.0.split_at(last) else { return None };
        let last_text = before.iter().rev().find_map(|&piece| match piece {
            SentencePiece::Date(_) => None,
            SentencePiece::Marks(marks) => Some(marks).filter(|marks| marks.contains(['.', '。'])),
            SentencePiece::Words(words) => Some(words),
            SentencePiece::Name(_) | SentencePiece::Other(_) => Some(""),
        });
        let is_signed = last_text.is_some_and(ends_sentence) || is_login(&content::opening(name));
        (is_personal(name) && is_signed).then_some(name)
    }
}

fn is_and(words: &str) -> bool {
    AND.contains(&words.trim_matches(|c: char| !c.is_alphanumeric()))
}

/// A `name` may also be that of a place, a ship or a program.
fn is_agent(name: Element<'_>) -> bool {
    let kind = name.attribute(TYPE).filter(|_| name.is(TeiName::Name)).unwrap_or_default();
    !OTHER_KINDS_OF_NAME.iter().any(|other| kind.starts_with(other))
}

pub fn is_personal(name: Element<'_>) -> bool {
    match name.tei_name() {
        TeiName::Name => {
            name.attribute(TYPE).is_none_or(|kind| !kind.starts_with("org") && kind != "software")
        }
        other => other == TeiName::PersName,
    }
}

/// The full stop of "St." or "cf." ends no sentence.
fn ends_sentence(text: &str) -> bool {
    const SHORTENED: [&str; 14] =
        ["cf", "dr", "fr", "hl", "mr", "mrs", "ms", "prof", "ps", "rev", "sr", "st", "viz", "vs"];
    let text = text.trim_end_matches(|c: char| c.is_whitespace() || "([-–—".contains(c));
    let Some(sentence) = text.strip_suffix(['.', '。']) else { return false };
    let word = sentence.rsplit(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
    let is_initial =
        word.chars().count() == 1 && word.starts_with(|c: char| c.is_ascii_alphabetic());
    !is_initial && !SHORTENED.contains(&word.to_lowercase().as_str())
}

fn is_login(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || "._-".contains(c))
}
