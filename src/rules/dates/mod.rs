//! Dates that are misspelt, contradictory, unlikely or absent.

mod mend;

use super::checker::{Checker, Problem, is_stage};
use super::{Explanation, Given};
use crate::dates::{self, Day, Precision, Span, Verdict};
use crate::history::{
    Attribute, DATING_ATTRIBUTES, Dating, Entry, Place, Rule, Severity, is_dating, judge,
};
use crate::text::{either, quoted};

/// No electronic text was revised before this year.
const FIRST_YEAR: i64 = 1950;
/// Work may be planned to end in the future, but not in a year of five digits.
const MISTYPED_YEAR: i64 = 10_000;

pub const DATE_INVALID: Explanation = Explanation {
    default: Some(Severity::Error),
    finds: "A dating attribute that is empty or not a valid date",
    detail: "when, from, to, notBefore and notAfter take the forms of XML Schema, and their -iso \
             twins those of ISO 8601. A misspelt date with only one reading is still placed on \
             the timeline.",
    wrong: r#"<change when="2023-7">Proofread</change>"#,
    right: r#"<change when="2023-07">Proofread</change>"#,
    given: Given::Nothing,
};

pub const DATE_CONFLICT: Explanation = Explanation {
    default: Some(Severity::Warning),
    finds: "Dating attributes that cannot be used together",
    detail: "TEI does not allow when with any other W3C dating attribute, from with notBefore, or \
             to with notAfter.",
    wrong: r#"<change when="2021-03" notAfter="2021-04">Proofread</change>"#,
    right: r#"<change notBefore="2021-03" notAfter="2021-04">Proofread</change>"#,
    given: Given::Nothing,
};

pub const DATE_RANGE: Explanation = Explanation {
    default: Some(Severity::Error),
    finds: "A span that ends before it starts",
    detail: "The ends are usually swapped, or one year is mistyped.",
    wrong: r#"<change from="2021-05" to="2021-03">Proofread</change>"#,
    right: r#"<change from="2021-03" to="2021-05">Proofread</change>"#,
    given: Given::Nothing,
};

pub const DATE_FUTURE: Explanation = Explanation {
    default: Some(Severity::Error),
    finds: "A date that starts after tomorrow",
    detail: "A schema takes 20215-03-04 and 20210304 for valid years. Tomorrow is allowed, because \
             it is already today somewhere. A span may end in the future, but not after the year \
             9999. Stages are not checked.",
    wrong: r#"<change when="20210304">Proofread</change>"#,
    right: r#"<change when="2021-03-04">Proofread</change>"#,
    given: Given::Nothing,
};

pub const DATE_IMPLAUSIBLE: Explanation = Explanation {
    default: Some(Severity::Warning),
    finds: "A date that ends before 1950",
    detail: "So early a date is a typing error, or belongs to the source rather than the file. \
             Stages are not checked.",
    wrong: r#"<change when="1021-03-04">Proofread</change>"#,
    right: r#"<change when="2021-03-04">Proofread</change>"#,
    given: Given::Nothing,
};

pub const DATE_MISSING: Explanation = Explanation {
    default: Some(Severity::Warning),
    finds: "An entry with no date, or only date text that cannot be placed",
    detail: "Such an entry has no place on the timeline. A year alone is enough. Stages are not \
             checked.",
    wrong: "<change>Proofread</change>",
    right: r#"<change when="2021">Proofread</change>"#,
    given: Given::Nothing,
};

pub const DATE_IMPRECISE: Explanation = Explanation {
    default: Some(Severity::Warning),
    finds: "A date that is coarser than `precision`",
    detail: "It applies only if teilog.toml sets precision. Stages are not checked.",
    wrong: r#"<change when="2021-03">Proofread</change>"#,
    right: r#"<change when="2021-03-04">Proofread</change>"#,
    given: Given::Config(r#"precision = "day""#),
};

/// The dating attributes of an entry and of the `date` in it.
pub(super) fn dating_attributes(entry: &Entry) -> impl Iterator<Item = &Attribute> {
    let inner = entry.date_element.iter().flat_map(|date| &date.attributes);
    entry.attributes.iter().chain(inner).filter(|attribute| is_dating(&attribute.name))
}

/// The entry's span, unless something is wrong with its date.
pub(super) fn sound_span(entry: &Entry, today: Day) -> Option<&Span> {
    let is_invalid = |attribute| matches!(judge(attribute, today), Some(Verdict::Invalid(_)));
    let is_likely =
        |span: &Span| is_stage(entry) || !(is_future(span, today) || is_implausible(span));
    entry.date.span().filter(|span| {
        !span.is_reversed() && is_likely(span) && !dating_attributes(entry).any(is_invalid)
    })
}

fn is_future(span: &Span, today: Day) -> bool {
    let tomorrow = || today.to_date().and_then(|date| date.succ_opt()).map_or(today, Day::from);
    span.earliest().is_some_and(|start| start > today && start > tomorrow())
        || span.latest().is_some_and(|end| end.year() >= MISTYPED_YEAR)
}

fn is_implausible(span: &Span) -> bool {
    span.latest().is_some_and(|end| end.year() < FIRST_YEAR)
}

pub(super) fn check(checker: &mut Checker<'_>, index: usize, entry: &Entry) {
    let mut all_valid = true;
    for attribute in dating_attributes(entry) {
        if let Some(Verdict::Invalid(readings)) = judge(attribute, checker.today) {
            checker.report(index, invalid(attribute, &readings));
            all_valid = false;
        }
    }
    conflicts(checker, index, &entry.attributes);
    match &entry.date {
        Dating::Placed(span) if all_valid => check_span(checker, index, entry, span),
        Dating::Placed(_) => {}
        Dating::Absent | Dating::Unplaced(_) => missing(checker, index, entry),
    }
}

fn invalid<'a>(attribute: &'a Attribute, readings: &[Span]) -> Problem<'a> {
    let (name, value) = (&attribute.name, attribute.token());
    let message = match readings {
        _ if value.is_empty() => format!("The date in {name} is empty."),
        [] | [_] => format!("{} is not a valid date for {name}.", quoted(value)),
        several => format!(
            "{} is not a valid date, and could be {}.",
            quoted(value),
            either(several.iter().map(Span::in_words))
        ),
    };
    let help = mend::misspelt(attribute, readings);
    Problem { rule: Rule::DateInvalid, place: attribute.place, value: Some(value), message, help }
}

fn conflicts(checker: &mut Checker<'_>, index: usize, attributes: &[Attribute]) {
    let find = |name| Attribute::find(attributes, name);
    let mut report = |first: &str, second: &Attribute, help: &str| {
        let (message, help) =
            (format!("{first} and {} cannot be used together.", second.name), help.to_owned());
        checker.report(
            index,
            Problem {
                rule: Rule::DateConflict,
                place: second.place,
                value: Some(&second.name),
                message,
                help,
            },
        );
    };
    if find("when").is_some() {
        if let Some(other) = DATING_ATTRIBUTES.into_iter().skip(1).find_map(find) {
            report(
                "when",
                other,
                "Keep when for one date, or only the other attributes for a span.",
            );
        }
        return;
    }
    for (sure, unsure) in [("from", "notBefore"), ("to", "notAfter")] {
        if let (Some(_), Some(second)) = (find(sure), find(unsure)) {
            report(
                sure,
                second,
                &format!("Keep {sure} if the date is known, or {unsure} if it is only a limit."),
            );
        }
    }
}

fn check_span(checker: &mut Checker<'_>, index: usize, entry: &Entry, span: &Span) {
    let today = checker.today;
    let wanted = checker.config.precision.filter(|&wanted| span.precision() < Some(wanted));
    let faults = [
        (Rule::DateFuture, !is_stage(entry) && is_future(span, today)),
        (Rule::DateImplausible, !is_stage(entry) && is_implausible(span)),
        (Rule::DateRange, span.is_reversed()),
        (Rule::DateImprecise, !is_stage(entry) && wanted.is_some()),
    ];
    let Some((rule, _)) = faults.into_iter().find(|&(_, is_found)| is_found) else { return };
    let is_at_fault = |own: &Span| match rule {
        Rule::DateFuture => is_future(own, today),
        Rule::DateImprecise => own.precision() < wanted,
        _ => own.end == span.end,
    };
    let (place, value, own) = written_as(entry, today, is_at_fault);
    let (written, year) = (quoted(value), own.unwrap_or(*span).anchor().year());
    let (message, help) = match rule {
        Rule::DateFuture if year >= MISTYPED_YEAR => (
            format!("{written} is in the future: it means the year {year}."),
            mend::unlikely(value, today),
        ),
        Rule::DateFuture => (format!("{written} is in the future."), mend::unlikely(value, today)),
        Rule::DateImplausible => (
            format!("{written} is in the year {year}, before any electronic text."),
            mend::unlikely(value, today),
        ),
        Rule::DateRange => (
            format!("The entry ends before it starts: {}.", span.in_words()),
            "Swap the two dates, or correct the wrong one.".into(),
        ),
        _ => {
            let (unit, form) = if wanted == Some(Precision::Day) {
                ("day", "YYYY-MM-DD")
            } else {
                ("month", "YYYY-MM")
            };
            (
                format!("{written} does not give the {unit}, as this project requires."),
                format!("Write the date as {form}."),
            )
        }
    };
    checker.report(index, Problem { rule, place, value: Some(value), message, help });
}

/// The place, value and span of the first dating attribute that is `wanted`; else the place and
/// text of the `date` that dates the entry.
fn written_as(
    entry: &Entry,
    today: Day,
    wanted: impl Fn(&Span) -> bool,
) -> (Place, &str, Option<Span>) {
    let attribute = dating_attributes(entry).find_map(|attribute| {
        let own = judge(attribute, today)?.span().filter(&wanted)?;
        Some((attribute.place, attribute.token(), Some(own)))
    });
    let element = || entry.date_element.as_ref().map(|date| (date.place, date.text.as_str(), None));
    attribute.or_else(element).unwrap_or((entry.place, "", None))
}

fn missing(checker: &mut Checker<'_>, index: usize, entry: &Entry) {
    let is_required = checker.config.require.iter().any(|name| name == "when")
        && checker.is_on(Rule::AttributeMissing);
    if is_stage(entry) || is_required || dating_attributes(entry).next().is_some() {
        return;
    }
    let add =
        if entry.is_item { "Add <date when=\"YYYY-MM-DD\"/>" } else { "Add when=\"YYYY-MM-DD\"" };
    let (place, value, message, help) =
        match entry.date_element.as_ref().filter(|date| !date.text.is_empty()) {
            Some(date) => {
                let readings = dates::readings(&date.text, checker.today);
                let help = match readings.as_slice() {
                    [] => "Add when=\"YYYY-MM-DD\" to the <date>.".to_owned(),
                    several => format!(
                        "Add {} to the <date>.",
                        either(several.iter().map(|span| format!("when=\"{span}\"")))
                    ),
                };
                (
                    date.place,
                    Some(date.text.as_str()),
                    format!("The date {} has no one clear reading.", quoted(&date.text)),
                    help,
                )
            }
            None => (
                entry.place,
                None,
                "The entry has no date.".to_owned(),
                format!("{add}; a year alone will do."),
            ),
        };
    checker.report(index, Problem { rule: Rule::DateMissing, place, value, message, help });
}
