//! Comparing text without regard to case and accents.

use unicode_normalization::char::decompose_compatible;

/// `text` in lower case and without accents.
pub fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let mut folded = String::with_capacity(text.len());
    for c in text.chars() {
        fold_char(c, &mut folded);
    }
    folded
}

/// The runs of letters and digits in `text`, folded.
pub fn folded_words(text: &str) -> Vec<String> {
    let folded = fold(text);
    let words = folded.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.map(str::to_owned).collect()
}

/// Appends the folded form of `c`, which may be nothing or several characters.
pub fn fold_char(c: char, folded: &mut String) {
    decompose_compatible(c, |part| {
        for lower in part.to_lowercase() {
            // Unicode does not decompose these, but people type them without the stroke.
            match lower {
                'ß' => folded.push_str("ss"),
                'æ' => folded.push_str("ae"),
                'œ' => folded.push_str("oe"),
                'ø' => folded.push('o'),
                'ł' => folded.push('l'),
                'đ' => folded.push('d'),
                'ı' => folded.push('i'),
                'ς' => folded.push('σ'),
                '’' => folded.push('\''),
                mark if is_accent(mark) => {}
                letter => folded.push(letter),
            }
        }
    });
}

/// Accents, and the optional vowel points of Hebrew, Arabic and Syriac. The marks of Indic
/// scripts and of kana make a different letter, so they stay.
fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}' | '\u{591}'..='\u{5bd}' | '\u{5c1}' | '\u{5c2}'
        | '\u{64b}'..='\u{65f}' | '\u{730}'..='\u{74a}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn case_and_accents_go_and_letters_stay() {
        assert_eq!(fold("Ångström Łódź Straße ΟΔΌΣ"), "angstrom lodz strasse οδοσ");
        assert_eq!(fold("e\u{301}"), fold("É"));
        assert_ne!(fold("が"), fold("か"));
    }
}
