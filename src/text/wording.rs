//! Numbers and lists in English sentences.

use std::fmt::Display;

/// `1234567` as `1,234,567`.
pub fn thousands(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", thousands(number / 1000), number % 1000),
    }
}

/// `1 file`, `2 files`, `1,204 entries`.
pub fn count(number: usize, noun: &str) -> String {
    match (number, noun.strip_suffix('y')) {
        (1, _) => format!("1 {noun}"),
        (_, Some(stem)) => format!("{} {stem}ies", thousands(number)),
        (_, None) if noun.ends_with('x') || noun.ends_with("ch") => {
            format!("{} {noun}es", thousands(number))
        }
        (_, None) => format!("{} {noun}s", thousands(number)),
    }
}

/// `a`, `a or b`, `a, b or c`.
pub fn either(choices: impl IntoIterator<Item = impl Display>) -> String {
    let choices: Vec<String> = choices.into_iter().map(|choice| choice.to_string()).collect();
    match choices.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => choices.concat(),
    }
}

/// A value from a file, in quotation marks and short enough for a sentence.
pub fn quoted(value: &str) -> String {
    let shown = super::prefix(value, 160);
    format!("\"{shown}{}\"", if shown.len() < value.len() { "…" } else { "" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_lists_read_as_english() {
        assert_eq!(count(1, "entry"), "1 entry");
        assert_eq!(count(1_002_030, "entry"), "1,002,030 entries");
        assert_eq!(count(0, "file"), "0 files");
        assert_eq!(either(["a", "b", "c"]), "a, b or c");
        assert_eq!(either(["a"]), "a");
    }
}
