//! Judging one written date.

use super::{Day, Reading, Span, iso, prose, typos, w3c};

/// What one written date amounts to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Within its datatype. Without a year it has no span.
    Valid(Option<Span>),
    /// Within its datatype, but in the future or before any electronic text.
    Unlikely { span: Span, meant: Vec<Reading> },
    /// A day without its hyphens, such as `20150611`, which a schema takes for a year.
    Unhyphenated(Reading),
    /// Outside its datatype, with everything that it could have meant.
    Invalid(Vec<Reading>),
}

impl Verdict {
    /// Its span, if it has exactly one reading.
    pub fn span(&self) -> Option<Span> {
        match self {
            Self::Valid(span) => *span,
            Self::Unlikely { span, .. } => Some(*span),
            Self::Unhyphenated(day) => day.span,
            Self::Invalid(readings) => match readings.as_slice() {
                [only] => only.span,
                _ => None,
            },
        }
    }

    fn of_valid(value: &str, span: Option<Span>, today: Day) -> Self {
        match span.filter(|span| !span.is_likely(today)) {
            Some(span) => match typos::unhyphenated(value, today) {
                Some(day) => Self::Unhyphenated(day),
                None => Self::Unlikely { span, meant: typos::meant_by(value, today) },
            },
            None => Self::Valid(span),
        }
    }
}

pub fn judge_w3c(value: &str, today: Day) -> Verdict {
    match w3c::parse(value) {
        Some(moment) => Verdict::of_valid(value, moment.map(Span::from), today),
        None => Verdict::Invalid(readings(value, today)),
    }
}

pub fn judge_iso(value: &str, today: Day) -> Verdict {
    if let Some(span) = iso::parse(value) {
        return Verdict::of_valid(value, Some(span), today);
    }
    match judge_w3c(value, today) {
        Verdict::Invalid(_) if iso::is_other_form(value) => Verdict::Valid(None),
        verdict => verdict,
    }
}

/// A date in running text may have any form, as long as it has one reading.
pub fn judge_text(text: &str, today: Day) -> Verdict {
    let verdict = Verdict::Invalid(readings(text, today));
    verdict.span().map_or(verdict, |span| Verdict::of_valid(text, Some(span), today))
}

/// Everything that a date in no required form could mean.
fn readings(written: &str, today: Day) -> Vec<Reading> {
    // To ISO 8601, `19` is a century; to a person it is no date at all.
    let Some(span) = iso::parse(written).filter(|_| written.len() > 2) else {
        return prose::readings(written, today);
    };
    // A fraction or a duration may be finer than a span holds.
    let is_whole = !written.contains(['.', ',']) && !written.contains("PT");
    // `2021-063` is the 63rd day to ISO 8601, but may as well be 3 June short of a hyphen.
    let unpadded = match written.split_at_checked(7) {
        Some((month, day)) if day.len() == 1 => w3c::date(&format!("{month}-0{day}")),
        _ => None,
    };
    let other = unpadded.map(|day| Span::from(day).into());
    [Reading { is_whole, ..span.into() }].into_iter().chain(other).collect()
}
