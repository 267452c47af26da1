//! People's names: what belongs to one, and when two spellings are the same.

use std::borrow::Cow;
use std::sync::LazyLock;

use regex::Regex;
use unicode_normalization::char::is_combining_mark;

use super::fold;

/// What is left of a name without case, accents, spacing and punctuation.
pub fn name_key(name: &str) -> String {
    let key: String = fold(name).chars().filter(|&c| is_letter(c)).collect();
    if key.is_empty() { name.to_owned() } else { key }
}

/// For a name whose surname is written first, as in `Quill, Ada`, the key that it has when spoken.
pub fn spoken_key(name: &str) -> Option<String> {
    let (surname, given) = name.split_once(',').filter(|(_, given)| !given.contains(','))?;
    [surname, given]
        .iter()
        .all(|part| part.contains(is_letter))
        .then(|| name_key(&[given, surname].concat()))
}

/// Whether `name` may be a login or initials rather than what a person is called.
pub fn is_login(name: &str) -> bool {
    name.is_ascii() && !name.contains([' ', ','])
}

fn is_letter(c: char) -> bool {
    c.is_alphanumeric() || is_combining_mark(c)
}

/// `name` without the punctuation and invisible marks around it. An initial keeps its full stop,
/// and a bracket stays if its partner is within the name.
pub fn tidy_name(name: &str) -> &str {
    const PAIRS: [(char, char); 4] = [('(', ')'), ('[', ']'), ('“', '”'), ('（', '）')];
    let core = name.trim_matches(|c| !is_letter(c));
    if core.is_empty() || core.len() == name.len() {
        return name;
    }
    let mut start = name.find(core).unwrap_or_default();
    let mut end = start + core.len();
    let (before, after) = (name.split_at(start).0, name.split_at(end).1);
    if after.starts_with('.') && ends_in_abbreviation(core) {
        end += 1;
    }
    for (open, close) in PAIRS {
        let (opened, closed) = (core.matches(open).count(), core.matches(close).count());
        if opened > closed
            && let Some(at) = after.find(close)
        {
            end = name.len() - after.len() + at + close.len_utf8();
        } else if closed > opened && before.ends_with(open) {
            start = before.len() - open.len_utf8();
        }
    }
    name.get(start..end).unwrap_or(core)
}

/// `written` without the mail addresses in it. If it is nothing but an address, that stays.
pub fn without_mail_address(written: &str) -> Cow<'_, str> {
    static ADDRESS: LazyLock<Option<Regex>> = LazyLock::new(|| Regex::new(&address_pattern()).ok());
    let mut words = written.split(|c: char| !c.is_alphanumeric());
    let may_hold_one = written.contains('@') || words.any(|word| word.eq_ignore_ascii_case("at"));
    let Some(address) = may_hold_one.then(|| ADDRESS.as_ref()).flatten() else {
        return written.into();
    };
    match address.replace_all(written, "") {
        Cow::Owned(name) if name.contains(char::is_alphabetic) => name.trim().to_owned().into(),
        _ => written.into(),
    }
}

/// People disguise an address as `ae [at] example [dot] org`, or just as `ae at example.org`. In
/// that last form it must be in lower case, or "Ada Example at St.Andrews" would lose her surname.
fn address_pattern() -> String {
    let (word, lower_case_word) = ("[A-Za-z0-9+_-]+", "[a-z0-9+_-]+");
    let bracketed = |word: &str| format!(r" ?[\[({{<|_-] ?(?i:{word}) ?[\])}}>|_-] ?");
    let dot = format!(r"(?:\.|{}| (?i:dot) )", bracketed("dot"));
    let at = format!("(?: ?@ ?|{}| AT )", bracketed("at"));
    let marked = format!("{word}(?:{dot}{word})*{at}");
    let unmarked = format!("{lower_case_word}(?:{dot}{lower_case_word})* at ");
    let opening = r"(?:^|[ ,;:<(\[]+)(?i:mailto:|e-?mail: ?)?";
    format!(r"{opening}(?:{marked}|{unmarked}){word}(?:{dot}{word})+[>)\]]*")
}

/// Version control replaces `$Author$` by `$Author: ada $`. This gives the login in such a
/// keyword, which is empty if it was never filled in; any other name is returned as it is.
pub fn without_keyword(written: &str) -> &str {
    let inner = written.strip_prefix('$').and_then(|rest| rest.strip_suffix('$'));
    match inner.map(|inner| inner.split_once(':').unwrap_or((inner, ""))) {
        Some(("Author" | "LastChangedBy", login)) => login.trim_matches([':', ' ']),
        _ => written,
    }
}

fn ends_in_abbreviation(name: &str) -> bool {
    let last = name.rsplit(|c| !is_letter(c)).next().unwrap_or_default();
    let is_initial = last.chars().count() == 1 && last.starts_with(char::is_uppercase);
    is_initial || ["Jr", "Sr", "Inc", "Ltd", "Co", "al"].contains(&last)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_stands_around_a_name_is_dropped() {
        assert_eq!(
            ["Cy Example:", "(Cy Example).", "\u{200e}Cy Example."].map(tidy_name),
            ["Cy Example"; 3]
        );
        for kept in ["Example, C.", "Cy Example (C.E.)", "[Cy] Example", "Cy Example Jr.", "???"] {
            assert_eq!(tidy_name(kept), kept);
        }
    }

    #[test]
    fn a_key_keeps_the_marks_that_make_another_letter() {
        assert_eq!(name_key("Zoë O'Example"), name_key("zoe oexample."));
        assert_ne!(name_key("かとう"), name_key("がとう"));
        assert_ne!(name_key("?"), name_key("…"));
    }
}
