//! Where one word ends and the next starts.
//!
//! Unicode's own rules would do, but applying them takes longer than all the rest of a diff.

use unicode_normalization::char::is_combining_mark;

use super::version::TokenKind;

/// The kind and the length in bytes of the token that `text` starts with.
pub fn first_token(text: &str) -> (TokenKind, usize) {
    let (letters, rest) = text.split_at(text.find(|c| !is_common_letter(c)).unwrap_or(text.len()));
    if !letters.is_empty() && matches!(rest.as_bytes().first(), None | Some(b' ' | b'\n')) {
        return (TokenKind::Word, letters.len());
    }
    let Some(first) = text.chars().next() else { return (TokenKind::Punctuation, 0) };
    if !is_letter(first) || is_of_unspaced_script(first) {
        let rest = text.split_at(first.len_utf8()).1;
        let length = text.len() - rest.trim_start_matches(is_modifier).len();
        return (if is_letter(first) { TokenKind::Word } else { TokenKind::Punctuation }, length);
    }
    let mut previous = first;
    for (offset, character) in text.char_indices() {
        let goes_on = is_spaced_letter(character) || {
            let next = text.split_at(offset).1.chars().nth(1);
            next.is_some_and(|next| joins(previous, character, next))
        };
        if !goes_on {
            return (TokenKind::Word, offset);
        }
        previous = character;
    }
    (TokenKind::Word, text.len())
}

/// The commonest letters of Latin, Greek, Cyrillic, Arabic and Ethiopic, which need no look-up.
fn is_common_letter(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_alphanumeric();
    }
    matches!(character,
        '\u{620}'..='\u{669}' | '\u{1200}'..='\u{135f}' | 'ø'..='ʯ' | 'α'..='ω' | 'а'..='я')
}

fn is_letter(character: char) -> bool {
    is_common_letter(character)
        || (!character.is_ascii() && (character.is_alphanumeric() || is_modifier(character)))
}

fn is_spaced_letter(character: char) -> bool {
    is_letter(character) && !is_of_unspaced_script(character)
}

/// An accent, a joiner or a soft hyphen, which belongs to the character before it.
fn is_modifier(character: char) -> bool {
    !character.is_ascii()
        && (matches!(character, '\u{ad}' | '\u{200c}' | '\u{200d}') || is_combining_mark(character))
}

/// Whether `mark` is a part of a word, as in `don't` or `3.14`.
fn joins(before: char, mark: char, after: char) -> bool {
    match mark {
        '\'' | '’' | '_' => is_spaced_letter(after),
        '.' | ',' => before.is_ascii_digit() && after.is_ascii_digit(),
        _ => false,
    }
}

/// Thai, Lao, Burmese, Khmer, Chinese and Japanese, with their punctuation.
pub fn is_of_unspaced_script(character: char) -> bool {
    character >= '\u{e00}'
        && matches!(character,
            '\u{e00}'..='\u{eff}' | '\u{1000}'..='\u{109f}' | '\u{1780}'..='\u{17ff}'
            | '\u{2e80}'..='\u{312f}' | '\u{3190}'..='\u{9fff}' | '\u{f900}'..='\u{faff}'
            | '\u{ff00}'..='\u{ff9f}' | '\u{20000}'..='\u{3ffff}')
}
