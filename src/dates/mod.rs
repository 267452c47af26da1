//! What a written date means, whether it is spelt rightly or not. Nothing here knows XML.

mod day;
mod digits;
mod iso;
mod prose;
mod span;
#[cfg(test)]
mod tests;
mod w3c;

pub use day::Day;
pub use span::{Moment, Precision, Shape, Span, Time};

use self::digits::digits;

/// What one written date amounts to.
#[derive(Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Within its datatype. Without a year it has no span.
    Valid(Option<Span>),
    /// Outside its datatype, with everything that it could have meant.
    Invalid(Vec<Span>),
}

impl Verdict {
    /// Its span, if it has exactly one reading.
    pub fn span(&self) -> Option<Span> {
        match self {
            Self::Valid(span) => *span,
            Self::Invalid(readings) => readings.first().copied().filter(|_| readings.len() == 1),
        }
    }
}

pub fn judge_w3c(value: &str, today: Day) -> Verdict {
    match w3c::parse(value) {
        Some(moment) => Verdict::Valid(moment.map(Span::from)),
        None => Verdict::Invalid(readings(value, today)),
    }
}

pub fn judge_iso(value: &str, today: Day) -> Verdict {
    if let Some(span) = iso::parse(value) {
        return Verdict::Valid(Some(span));
    }
    match judge_w3c(value, today) {
        Verdict::Invalid(none) if none.is_empty() && iso::is_other_form(value) => {
            Verdict::Valid(None)
        }
        verdict => verdict,
    }
}

/// Everything that a date in no required form could mean.
pub fn readings(written: &str, today: Day) -> Vec<Span> {
    // To ISO 8601, `19` is a century; to a person it is no date at all.
    let standard = iso::parse(written).filter(|_| written.len() > 2);
    standard.map_or_else(|| prose::readings(written, today), |span| vec![span])
}

/// A year, month or day as a user types it to filter by.
pub fn calendar(typed: &str) -> Option<Moment> {
    let (sign, rest) = typed.strip_prefix('-').map_or((1, typed), |rest| (-1, rest));
    let mut parts = rest.splitn(3, '-');
    let year = digits(parts.next()?, 4..=9)?;
    let mut part = || parts.next().map_or(Some(None), |part| digits(part, 1..=2).map(Some));
    Moment::new(sign * i64::from(year), part()?, part()?)
}
