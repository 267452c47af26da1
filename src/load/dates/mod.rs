//! Dates as TEI files write them, rightly or not, into spans.

mod iso;
mod prose;
#[cfg(test)]
mod tests;
mod w3c;

use std::ops::RangeInclusive;

use crate::history::{Attribute, DateElement, Dating, Day, Moment, Shape, Span};

/// The W3C dating attributes. Each has an `-iso` and a `-custom` twin.
pub const ATTRIBUTES: [&str; 5] = ["when", "from", "notBefore", "to", "notAfter"];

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

/// Judges a W3C or ISO dating attribute; `None` for any other attribute.
pub fn judge(attribute: &Attribute, today: Day) -> Option<Verdict> {
    match attribute.name.strip_suffix("-iso") {
        Some(name) => ATTRIBUTES.contains(&name).then(|| judge_iso(attribute.token(), today)),
        None => ATTRIBUTES.contains(&&*attribute.name).then(|| judge_w3c(attribute.token(), today)),
    }
}

pub fn judge_w3c(value: &str, today: Day) -> Verdict {
    match w3c::parse(value) {
        Some(moment) => Verdict::Valid(moment.map(Span::from)),
        None => Verdict::Invalid(readings(value, today)),
    }
}

fn judge_iso(value: &str, today: Day) -> Verdict {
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

/// Dates an entry by its own attributes, else by its `date` child.
pub fn dating(attributes: &[Attribute], child: Option<&DateElement>, today: Day) -> Dating {
    let by_child = |child: &DateElement| match by_attributes(&child.attributes, today) {
        Dating::Absent if !child.text.is_empty() => {
            let span = Verdict::Invalid(readings(&child.text, today)).span();
            span.map_or_else(|| Dating::Unplaced(child.text.clone()), Dating::Placed)
        }
        dating => dating,
    };
    match (by_attributes(attributes, today), child.map(by_child)) {
        (own @ Dating::Placed(_), _) | (own, None) => own,
        (Dating::Absent, Some(inner)) | (_, Some(inner @ Dating::Placed(_))) => inner,
        (own, Some(_)) => own,
    }
}

/// Whether this is a dating attribute of any family.
pub fn is_dating(name: &str) -> bool {
    let stem = name.strip_suffix("-iso").or_else(|| name.strip_suffix("-custom"));
    ATTRIBUTES.contains(&stem.unwrap_or(name))
}

fn by_attributes(attributes: &[Attribute], today: Day) -> Dating {
    let family = |suffix: &str| {
        let read = |stem: &str| {
            let named = |attribute: &&Attribute| attribute.name.strip_suffix(suffix) == Some(stem);
            judge(attributes.iter().find(named)?, today)?.span()
        };
        read("when").or_else(|| {
            let (from, to) = (read("from"), read("to"));
            let shape = if from.or(to).is_some() { Shape::Period } else { Shape::Window };
            let start = from.or_else(|| read("notBefore")).and_then(|span| span.start);
            let end = to.or_else(|| read("notAfter")).and_then(|span| span.end);
            start.or(end).map(|_| Span { start, end, shape })
        })
    };
    if let Some(span) = family("").or_else(|| family("-iso")) {
        return Dating::Placed(span);
    }
    let dated = attributes.iter().filter(|attribute| is_dating(&attribute.name));
    let written: Vec<&str> =
        dated.map(Attribute::token).filter(|value| !value.is_empty()).collect();
    if written.is_empty() { Dating::Absent } else { Dating::Unplaced(written.join("–").into()) }
}

/// A year, month or day as a user types it to filter by.
pub fn calendar(typed: &str) -> Option<Moment> {
    let (sign, rest) = typed.strip_prefix('-').map_or((1, typed), |rest| (-1, rest));
    let mut parts = rest.splitn(3, '-');
    let year = digits(parts.next()?, 4..=9)?;
    let mut part = || parts.next().map_or(Some(None), |part| digits(part, 1..=2).map(Some));
    Moment::new(sign * i64::from(year), part()?, part()?)
}

/// `text` as a number, if it is that many ASCII digits and nothing else.
fn digits(text: &str, length: RangeInclusive<usize>) -> Option<u32> {
    (length.contains(&text.len()) && all_digits(text)).then(|| text.parse().ok())?
}

fn all_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
