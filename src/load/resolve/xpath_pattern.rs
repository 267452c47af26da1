//! XPath's regular expressions, which `matchPattern` holds, in the syntax of the regex crate.

use std::iter::Peekable;
use std::str::Chars;

use regex::Regex;

use crate::history::Miss;

/// The pattern, anchored at both ends.
pub fn compile(pattern: &str) -> Result<Regex, Miss> {
    let unusable = |cause: &str, is_valid| Miss::Pattern {
        pattern: pattern.into(),
        cause: cause.into(),
        is_valid,
    };
    let mut translated = String::new();
    let mut characters = pattern.chars().peekable();
    let mut classes = 0_usize;
    let mut after_set = false;
    while let Some(character) = characters.next() {
        let follows_set = std::mem::take(&mut after_set);
        let next = characters.peek().copied();
        match (character, next) {
            ('\\', Some('1'..='9')) => return Err(unusable("it has a back-reference", true)),
            ('\\', Some(escaped)) => {
                characters.next();
                after_set = escaped.is_ascii_alphabetic() && !"nrt".contains(escaped);
                let meaning = escape(escaped, &mut characters);
                translated +=
                    &meaning.ok_or_else(|| unusable("it names no Unicode block", false))?;
            }
            ('-', Some('[')) if classes > 0 => translated += "--",
            // In `[\w-.]` and `[.-\w]` no range can be meant.
            ('-', _) if classes > 0 && (follows_set || is_before_set(characters.clone())) => {
                translated += r"\-"
            }
            ('[', _) if classes > 0 && !translated.ends_with("--") => translated += r"\[",
            ('&' | '~', _) => translated.extend(['\\', character]),
            _ => {
                classes = (classes + usize::from(character == '['))
                    .saturating_sub(usize::from(character == ']'));
                translated.push(character);
            }
        }
    }
    // Alone first, so that a stray bracket cannot pair with the ones around it.
    Regex::new(&translated).and_then(|_| Regex::new(&format!("^(?:{translated})$"))).map_err(
        |error| {
            let said = error.to_string();
            unusable(said.lines().last().unwrap_or_default().trim_start_matches("error: "), false)
        },
    )
}

fn is_before_set(mut rest: Peekable<Chars<'_>>) -> bool {
    rest.next() == Some('\\') && rest.next().is_some_and(|escaped| "cdipswCDIPSW".contains(escaped))
}

fn escape(escaped: char, rest: &mut Peekable<Chars<'_>>) -> Option<String> {
    let set = match escaped.to_ascii_lowercase() {
        'i' => r"\p{L}_:".to_owned(),
        'c' => r"\w.:\-".to_owned(),
        's' => r" \t\n\r".to_owned(),
        // XPath leaves out the `_` that every writer of a pattern expects.
        'w' => r"\p{L}\p{M}\p{N}\p{S}_".to_owned(),
        'p' => {
            let name: String = rest.by_ref().skip(1).take_while(|&c| c != '}').collect();
            name.strip_prefix("Is").map_or_else(|| Some(format!(r"\p{{{name}}}")), block)?
        }
        _ => return Some(format!("\\{escaped}")),
    };
    Some(format!("[{}{set}]", if escaped.is_uppercase() { "^" } else { "" }))
}

/// The range of the Unicode block with this name, written without spaces.
fn block(name: &str) -> Option<String> {
    // XML Schema keeps the names that these had in Unicode 3.
    let name = match name {
        "Greek" => "GreekandCoptic",
        "PrivateUse" => "PrivateUseArea",
        "CombiningMarksforSymbols" => "CombiningDiacriticalMarksforSymbols",
        other => other,
    };
    let starts = (0..=u32::from(char::MAX)).step_by(16).filter_map(char::from_u32);
    let block = starts
        .filter_map(unicode_blocks::find_unicode_block)
        .find(|block| block.name().chars().filter(|&c| c != ' ').eq(name.chars()))?;
    Some(format!(r"\x{{{:X}}}-\x{{{:X}}}", block.start(), block.end()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pattern_means_what_it_does_in_xpath() {
        for (pattern, takes, leaves) in [
            (r"[\w-.]+", "a-b.c_é", "a/b"),
            (r"[.-\w]+", "a-b", "a b"),
            (r"\p{IsBasicLatin}+", "ae", "é"),
            (r"\P{IsGreek}\p{Lu}", "aB", "αB"),
            (r"[a-z-[aeiou]]+", "bx", "ae"),
            (r"\i\c*", "a1", "1a"),
            (r"[a&&b]", "&", "c"),
        ] {
            let regex = compile(pattern).unwrap();
            assert!(regex.is_match(takes) && !regex.is_match(leaves), "{pattern}");
        }
    }

    #[test]
    fn one_that_cannot_be_used_says_why() {
        assert!(matches!(compile(r"(a)\1"), Err(Miss::Pattern { is_valid: true, .. })));
        assert!(
            matches!(compile("(a"), Err(Miss::Pattern { cause, .. }) if cause == "unclosed group")
        );
    }
}
