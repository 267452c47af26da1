//! Whether a person is the one whose name, id or pointer a user typed.

use crate::history::Contributor;
use crate::text::{fold, folded_words, is_login, name_key, spoken_key, tidy_name};
use crate::xml::address::plain_pointer;

/// How well a person fits what was typed, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// It is their whole name.
    Name,
    /// It is their id, their key or a pointer to them.
    Id,
    /// It is some words of their name.
    Words,
}

pub struct NameMatcher<'a> {
    typed: &'a str,
    key: String,
    words: Vec<String>,
}

impl<'a> NameMatcher<'a> {
    pub fn new(typed: &'a str) -> Self {
        Self { typed, key: name_key(typed), words: folded_words(typed) }
    }

    pub fn fit_of_contributor(&self, who: &Contributor) -> Option<Fit> {
        let by_name = self.fit_of_name(&who.name);
        // An id that its file forgot to declare is still theirs, if all other files say so.
        let namesake = who.namesake().filter(|namesake| namesake.is_agreed);
        let by_namesake = namesake.and_then(|namesake| self.fit_of_name(&namesake.name));
        let in_markup = who.markup.iter().flat_map(|name| name.key.iter().chain(&name.pointer));
        let by_id = who.pointer.iter().chain(in_markup).any(|each| self.is_identifier(each));
        [by_name, by_namesake, by_id.then_some(Fit::Id)].into_iter().flatten().min()
    }

    /// `written` is an id, a key or a pointer.
    pub fn is_identifier(&self, written: &str) -> bool {
        plain_pointer(written) == plain_pointer(self.typed)
            || Contributor::id_part(written) == self.typed.trim_start_matches('#')
    }

    pub fn fit_of_name(&self, name: &str) -> Option<Fit> {
        if self.typed.starts_with('#') || name.is_empty() || self.words.is_empty() {
            return None;
        }
        let is_own_login = is_login(self.typed) && spoken_key(name).as_ref() == Some(&self.key);
        if is_own_login || name_key(tidy_name(name)) == self.key {
            return Some(Fit::Name);
        }
        let words = folded_words(name);
        let has_all_words = self.words.iter().all(|wanted| words.contains(wanted));
        // Ada Example may be Ada B. Example or Example, Ada, but is not Ada Example Smith.
        let is_same_person = || {
            self.words.len() == 1
                || self.words.len() == words.len()
                || identity(name) == identity(self.typed)
        };
        (has_all_words && is_one_name(name, &words) && is_same_person()).then_some(Fit::Words)
    }

    /// Whether what was typed is `name`, or a word of it, with one typo.
    pub fn is_typo_for(&self, name: &str) -> bool {
        const SHORTEST: usize = 4;
        const LONGEST: usize = 80;
        let is_typo = |meant: &str| {
            meant.len() <= LONGEST
                && meant.chars().count() >= SHORTEST
                && strsim::osa_distance(&self.key, meant) == 1
        };
        is_typo(&name_key(name))
            || (self.words.len() == 1 && folded_words(name).iter().any(|word| is_typo(word)))
    }
}

/// A `respStmt` with several names is none of them.
fn is_one_name(name: &str, words: &[String]) -> bool {
    let allowed_commas = if words.len() <= 3 { 1 } else { 0 };
    words.len() <= 5
        && name.matches(',').count() <= allowed_commas
        && !name.contains('&')
        && !words.iter().any(|word| word == "and")
}

/// In lower case and without accents, with the surname last.
fn in_speaking_order(name: &str) -> String {
    let (surname, given) = name.split_once(',').unwrap_or(("", name));
    fold(&format!("{given} {surname}"))
}

/// The first initial and the surname, which the spellings of one name share.
pub fn identity(name: &str) -> (Option<char>, Option<String>) {
    let whole = in_speaking_order(name);
    (whole.trim_start().chars().next(), whole.split_whitespace().next_back().map(name_key))
}

/// In lower case, and without accents.
pub fn initials(name: &str) -> String {
    let whole = in_speaking_order(name);
    whole.split_whitespace().filter_map(|word| word.chars().find(|c| c.is_alphabetic())).collect()
}
