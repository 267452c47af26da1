//! All the text that a search looks at, put in lower case and stripped of accents once.

use super::RowId;
use super::matcher::Letters;
use super::order::ranks_of_folded;
use crate::text::fold;

/// What a search found.
#[derive(Debug)]
pub struct Hits {
    /// For each row, whether it matches.
    pub(super) entries: Vec<bool>,
    /// The files whose own path or title matches.
    pub(super) files: Vec<bool>,
}

/// Folded strings, end to end.
#[derive(Default)]
pub(super) struct Strings {
    pub all: String,
    /// Where each string ends in `all`, and which letters it has.
    pub ends: Vec<(usize, Letters)>,
}

impl Strings {
    pub fn push(&mut self, text: &str) -> u32 {
        let folded = fold(text);
        self.all.push_str(&folded);
        self.ends.push((self.all.len(), Letters::of(&folded)));
        self.ends.len() as u32 - 1
    }

    fn get(&self, number: usize) -> &str {
        let end = |number: Option<usize>| {
            number.and_then(|number| self.ends.get(number)).map_or(0, |&(end, _)| end)
        };
        self.all.get(end(number.checked_sub(1))..end(Some(number))).unwrap_or_default()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, Letters)> {
        self.ends.iter().scan(0, |start, &(end, letters)| {
            Some((self.all.get(std::mem::replace(start, end)..end)?, letters))
        })
    }
}

#[derive(Default)]
pub(super) struct Haystack {
    pub texts: Strings,
    /// For each row, its number among `texts`.
    pub text_of: Vec<u32>,
    /// The names and ids of the contributors, for each set of traits.
    pub people: Strings,
    pub paths: Strings,
    pub titles: Strings,
}

impl Haystack {
    /// Gives the place of a row's text in alphabetical order.
    pub fn text_ranks(&self) -> impl Fn(RowId) -> u32 {
        let ranks = ranks_of_folded(self.texts.ends.len(), |at| self.texts.get(at as usize));
        move |row| {
            let rank = self.text_of.get(row as usize).and_then(|&text| ranks.get(text as usize));
            rank.copied().unwrap_or(u32::MAX)
        }
    }
}
