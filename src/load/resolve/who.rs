//! How many people the value of a `who` names.

use crate::files::has_tei_extension;
use crate::load::pointers::pointers;
use crate::text::{self, Text};
use crate::xml::address;

pub fn is_pointer(word: &str) -> bool {
    word.contains('#')
        || address::scheme(word).is_some_and(|(_, rest)| !rest.is_empty())
        || has_tei_extension(word.as_ref())
}

/// Each pointer or name in `value`. `is_known` tells a whole name or an id that the project has.
pub fn split(value: &str, is_known: impl Fn(&str) -> bool) -> Vec<Text> {
    let spaced = |name: &str| Text::from(text::words(name).collect::<Vec<_>>().join(" "));
    if text::words(value).any(is_pointer) {
        return pointers(value).flat_map(run_together).map(Text::from).collect();
    }
    if is_known(value) {
        return vec![spaced(value)];
    }
    let mut all = Vec::new();
    for part in value.split(';') {
        let words = part.split(|c| text::is_space(c) || c == ',').filter(|word| !word.is_empty());
        if words.clone().any(is_name_word) && !words.clone().all(&is_known) {
            all.extend(full_names(part).into_iter().map(spaced));
        } else {
            all.extend(words.map(Text::from));
        }
    }
    all
}

/// The two names in `Ada Example and Bo Example`. Anything less clear is one name.
fn full_names(part: &str) -> Vec<&str> {
    let joined = [" and ", " & ", " und "].into_iter().find_map(|and| part.rsplit_once(and));
    let Some((earlier, last)) = joined else { return vec![part] };
    let names: Vec<_> = earlier.trim_end_matches(',').split(',').chain([last]).collect();
    if names.iter().all(|name| is_full_name(name)) { names } else { vec![part] }
}

fn is_full_name(name: &str) -> bool {
    const PARTICLES: [&str; 10] = ["da", "de", "del", "den", "der", "di", "la", "le", "van", "von"];
    let is_part = |word: &str| word.starts_with(char::is_uppercase) || PARTICLES.contains(&word);
    (2..=4).contains(&text::words(name).count()) && text::words(name).all(is_part)
}

/// `Ada`, but not `AE` or a login.
fn is_name_word(word: &str) -> bool {
    let mut letters = word.chars().filter(|c| c.is_alphabetic());
    match (letters.next(), letters.next()) {
        // A script without capitals has no initials either.
        (Some(first), _) if !first.is_uppercase() && !first.is_lowercase() => true,
        (Some(first), Some(second)) => first.is_uppercase() && second.is_lowercase(),
        _ => false,
    }
}

/// The pointers in `#a;#b`, `#a,#b` or `#a#b`. A URL may hold a comma of its own.
fn run_together(word: &str) -> Vec<&str> {
    const SEPARATORS: [char; 2] = [',', ';'];
    if word.contains('(') {
        return vec![word];
    }
    let mut found = Vec::new();
    let mut start = 0;
    for (at, mark) in word.match_indices([',', ';', '#']) {
        let (before, after) = (word.get(start..at).unwrap_or_default(), word.split_at(at + 1).1);
        let next =
            if mark == "#" { "" } else { after.split(SEPARATORS).next().unwrap_or_default() };
        let is_id = before.starts_with('#');
        if mark == "#" && is_id {
            found.push(before);
            start = at;
        } else if mark != "#"
            && (is_id
                || next.is_empty()
                || next.starts_with('#')
                || address::scheme(next).is_some())
        {
            found.push(before);
            start = at + 1;
        }
    }
    found.push(word.split_at(start).1);
    let has_id = found.iter().any(|pointer| pointer.len() > 1);
    found.retain(|pointer| !pointer.is_empty() && (*pointer != "#" || !has_id));
    found
}

#[cfg(test)]
mod tests {
    #[test]
    fn people_are_told_apart_and_a_name_is_kept_whole() {
        for (value, people) in [
            ("#a#b", "#a|#b"),
            ("#a, #b;", "#a|#b"),
            ("##a", "#a"),
            ("#", "#"),
            ("team:a,team:b", "team:a|team:b"),
            ("https://example.org/a,b#c", "https://example.org/a,b#c"),
            ("CE, DE", "CE|DE"),
            ("Example, Cy", "Example, Cy"),
            ("Cy  Example; Di Example", "Cy Example|Di Example"),
        ] {
            assert_eq!(super::split(value, |_| false).join("|"), people);
        }
    }
}
