//! Dates that are misspelt, contradictory, unlikely or absent.

mod mend;

use super::{Checker, Explanation, Given, Problem, is_stage};
use crate::history::{Attribute, Dating, Day, Entry, Precision, Rule, Severity, Span};
use crate::load::dates::{self, Verdict};
use crate::text::{either, quoted};

/// No electronic text was revised before this year.
const FIRST_YEAR: i64 = 1950;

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
             it is already today somewhere. Stages are not checked.",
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
    entry.attributes.iter().chain(inner).filter(|attribute| dates::is_dating(&attribute.name))
}

/// The entry's span, unless something is wrong with its date.
pub(super) fn sound_span(entry: &Entry, today: Day) -> Option<&Span> {
    let is_invalid =
        |attribute| matches!(dates::judge(attribute, today), Some(Verdict::Invalid(_)));
    let is_likely =
        |span: &Span| is_stage(entry) || !(is_future(span, today) || is_implausible(span));
    entry.date.span().filter(|span| {
        !span.is_reversed() && is_likely(span) && !dating_attributes(entry).any(is_invalid)
    })
}

fn is_future(span: &Span, today: Day) -> bool {
    let tomorrow = || today.to_date().and_then(|date| date.succ_opt()).map_or(today, Day::from);
    span.earliest().is_some_and(|start| start > today && start > tomorrow())
}

fn is_implausible(span: &Span) -> bool {
    span.latest().is_some_and(|end| end.year() < FIRST_YEAR)
}

pub(super) fn check(checker: &mut Checker<'_>, index: usize, entry: &Entry) {
    let mut all_valid = true;
    for attribute in dating_attributes(entry) {
        if let Some(Verdict::Invalid(readings)) = dates::judge(attribute, checker.today) {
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
        if let Some(other) = dates::ATTRIBUTES.into_iter().skip(1).find_map(find) {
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
    let (today, precision) = (checker.today, checker.config.precision);
    // The attribute that gave the end in question, else the `date` whose text did.
    let mut report = |rule,
                      is_it: &dyn Fn(&Span) -> bool,
                      message: &dyn Fn(&str) -> String,
                      help: &dyn Fn(&str) -> String| {
        let gave_it = |attribute: &&Attribute| {
            dates::judge(attribute, today).and_then(|v| v.span()).is_some_and(|s| is_it(&s))
        };
        let (place, value) = match (dating_attributes(entry).find(gave_it), &entry.date_element) {
            (Some(attribute), _) => (attribute.place, attribute.token()),
            (None, Some(date)) => (date.place, date.text.as_str()),
            (None, None) => (entry.place, ""),
        };
        checker.report(
            index,
            Problem { rule, place, value: Some(value), message: message(value), help: help(value) },
        );
    };
    let year = |day: Option<Day>| day.map_or(0, Day::year);
    if !is_stage(entry) && is_future(span, today) {
        let message = |value: &str| match year(span.earliest()) {
            year @ 10_000.. => {
                format!("{} is in the future: it means the year {year}.", quoted(value))
            }
            _ => format!("{} is in the future.", quoted(value)),
        };
        report(Rule::DateFuture, &|own| own.start == span.start, &message, &|value| {
            mend::unlikely(value, today)
        });
    } else if !is_stage(entry) && is_implausible(span) {
        let message = |value: &str| {
            format!(
                "{} is in the year {}, before any electronic text.",
                quoted(value),
                year(span.latest())
            )
        };
        report(Rule::DateImplausible, &|own| own.end == span.end, &message, &|value| {
            mend::unlikely(value, today)
        });
    } else if span.is_reversed() {
        let message = |_: &str| format!("The entry ends before it starts: {}.", span.in_words());
        report(Rule::DateRange, &|own| own.end == span.end, &message, &|_| {
            "Swap the two dates, or correct the wrong one.".into()
        });
    } else if let Some(wanted) =
        precision.filter(|&wanted| !is_stage(entry) && span.precision() < Some(wanted))
    {
        let (unit, form) =
            if wanted == Precision::Day { ("day", "YYYY-MM-DD") } else { ("month", "YYYY-MM") };
        let message = |value: &str| {
            format!("{} does not give the {unit}, as this project requires.", quoted(value))
        };
        report(Rule::DateImprecise, &|own| own.precision() < Some(wanted), &message, &|_| {
            format!("Write the date as {form}.")
        });
    }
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
