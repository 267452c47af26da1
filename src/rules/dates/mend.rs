//! What a wrong date was probably meant to be.

use std::collections::BTreeSet;

use super::FIRST_YEAR;
use crate::dates::{self, Day, Shape, Span, Verdict};
use crate::history::Attribute;
use crate::text::either;

/// Help for a value outside its datatype.
pub fn misspelt(attribute: &Attribute, readings: &[Span]) -> String {
    let name = &attribute.name;
    let written = |span: &Span| match (span.shape, span.start, span.end) {
        (Shape::Period, Some(start), Some(end)) => format!("from=\"{start}\" to=\"{end}\""),
        _ => format!("{name}=\"{span}\""),
    };
    let has_time = attribute.value.contains(':') && attribute.value.contains(['T', 't', ' ']);
    let time = if has_time { " A time follows it as Thh:mm:ss." } else { "" };
    match readings {
        [] if attribute.token().is_empty() => {
            format!("Fill it in as {name}=\"YYYY-MM-DD\", or remove it.")
        }
        [] => "Write a day that the calendar has, as YYYY-MM-DD; YYYY-MM and YYYY are also valid."
            .into(),
        readings => format!("Write {}.{time}", either(readings.iter().map(written))),
    }
}

/// Help for a valid date that is far too late or too early.
pub fn unlikely(value: &str, today: Day) -> String {
    let is_likely = |span: &Span| span.anchor().year() >= FIRST_YEAR && span.anchor() <= today;
    let valid = |guess: &String| match dates::judge_w3c(guess, today) {
        Verdict::Valid(span) => span.filter(is_likely).is_some(),
        Verdict::Invalid(_) => false,
    };
    // Only the likeliest kind of slip that explains the value is offered.
    let kinds = guesses(value)
        .into_iter()
        .map(|guesses| guesses.into_iter().filter(valid).collect::<BTreeSet<_>>());
    match kinds.into_iter().find(|guesses| (1..=3).contains(&guesses.len())) {
        Some(guesses) => format!("Did you mean {}?", either(guesses.into_iter().rev())),
        None => "Give the day on which the change was made.".into(),
    }
}

/// The value with one slip undone, by kind of slip.
fn guesses(value: &str) -> Vec<Vec<String>> {
    let (year, rest) =
        value.split_at(value.find(|c: char| !c.is_ascii_digit()).unwrap_or(value.len()));
    let digits: Vec<char> = year.chars().take(15).collect();
    let part = |from: usize, to: usize| year.get(from..to).unwrap_or_default();
    let edited = |edit: &dyn Fn(&mut Vec<char>, usize)| {
        let guess = |at| {
            let mut digits = digits.clone();
            edit(&mut digits, at);
            String::from_iter(digits) + rest
        };
        (0..digits.len()).map(guess).collect::<Vec<_>>()
    };
    match digits.len() {
        4 => vec![
            vec![format!("20{}{rest}", part(2, 4))],
            edited(&|digits, at| digits.swap(at, at.saturating_sub(1))),
            vec![format!("19{}{rest}", part(2, 4))],
        ],
        5 => vec![edited(&|digits, at| _ = digits.remove(at))],
        6 => vec![vec![format!("{}-{}{rest}", part(0, 4), part(4, 6))]],
        _ => vec![
            vec![format!("{}-{}-{}", part(0, 4), part(4, 6), part(6, 8))],
            vec![
                format!("{}-{}-{}", part(4, 8), part(2, 4), part(0, 2)),
                format!("{}-{}-{}", part(4, 8), part(0, 2), part(2, 4)),
            ],
        ],
    }
}
