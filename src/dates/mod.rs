//! What a written date means, whether it is spelt rightly or not. Nothing here knows XML.
//!
//! A value is parsed strictly by `w3c` or `iso` into a [`Span`] of [`Day`]s. If that fails, `prose`
//! gives each [`Reading`] that a person could have meant. If it is valid but cannot be true,
//! `typos` guesses the typing error. The [`Verdict`] says which of these happened.

mod clock;
mod day;
mod digits;
mod duration;
mod iso;
mod prose;
mod reading;
mod relative;
mod span;
#[cfg(test)]
mod tests;
mod typos;
mod verdict;
mod w3c;

use std::collections::BTreeMap;

pub use day::Day;
pub use prose::MAX_LENGTH;
pub use reading::Reading;
pub use relative::relative;
pub use span::{Moment, Precision, Shape, Span, Time};
pub use typos::MISTYPED_YEAR;
pub use verdict::{Verdict, judge_iso, judge_text, judge_w3c};
pub use w3c::parse as parse_w3c;

use self::digits::digits;

/// The tags of a repository, each with the day of its commit.
pub type TagDays = BTreeMap<String, Moment>;

/// A date as a user types it: in figures, in words that count back from `today`, or as a tag.
pub fn typed(typed: &str, today: Day, tags: &TagDays) -> Option<Moment> {
    calendar(typed).or_else(|| relative(typed, today)).or_else(|| tags.get(typed).copied())
}

/// A year, month or day in figures.
pub fn calendar(typed: &str) -> Option<Moment> {
    let (sign, rest) = typed.strip_prefix('-').map_or((1, typed), |rest| (-1, rest));
    let mut parts = rest.splitn(3, '-');
    let year = digits(parts.next()?, 4..=9)?;
    let mut part = || parts.next().map_or(Some(None), |part| digits(part, 1..=2).map(Some));
    Moment::new(sign * i64::from(year), part()?, part()?)
}
