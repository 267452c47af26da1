//! Valid dates on which no file can have been changed, and what they were meant to be.

use std::collections::BTreeMap;

use super::digits::digits;
use super::{Day, Reading, Span, iso, w3c};

/// No electronic text was revised before this year.
const FIRST_YEAR: i64 = 1950;

/// Work may be planned to end in the future, but not in a year of five digits.
pub const MISTYPED_YEAR: i64 = 10_000;

impl Span {
    /// Tomorrow does not count, because it is already today somewhere.
    pub fn is_future(&self, today: Day) -> bool {
        let tomorrow = || today.to_date().and_then(|date| date.succ_opt()).map_or(today, Day::from);
        self.earliest().is_some_and(|start| start > today && start > tomorrow())
            || self.latest().is_some_and(|end| end.year() >= MISTYPED_YEAR)
    }

    pub fn is_implausible(&self) -> bool {
        self.latest().is_some_and(|end| end.year() < FIRST_YEAR)
    }

    /// Whether a file may have been changed then.
    pub fn is_likely(&self, today: Day) -> bool {
        !self.is_future(today) && !self.is_implausible()
    }
}

/// The likely day that `value` is, if it has the form `YYYYMMDD`.
pub fn unhyphenated(value: &str, today: Day) -> Option<Reading> {
    digits(value, 8..=8)?;
    iso::parse(value).filter(|day| day.is_likely(today)).map(Reading::from)
}

/// The likely dates that one typo would turn into `value`, latest first. Only the likeliest kind
/// of typo that explains it counts.
pub fn meant_by(value: &str, today: Day) -> Vec<Reading> {
    let likely = |guess: String| {
        let span = Span::from(w3c::parse(&guess)??);
        (span.anchor().year() >= FIRST_YEAR && span.anchor() <= today).then_some((guess, span))
    };
    let mut kinds = guesses(value)
        .into_iter()
        .map(|kind| BTreeMap::from_iter(kind.into_iter().filter_map(likely)));
    let meant = kinds.find(|meant| (1..=3).contains(&meant.len())).unwrap_or_default();
    let reading =
        |(spelling, span): (String, Span)| Reading { spelling: spelling.into(), ..span.into() };
    meant.into_iter().rev().map(reading).collect()
}

/// The value with one typo undone, by kind of typo.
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
