//! Dates that are misspelt, contradictory, unlikely or absent.
//!
//! Each date was judged when its file was read. The checks here turn those verdicts into problems,
//! and `mend` works out their help and fixes.

mod mend;

use super::checker::{Checker, Problem};
use super::help::Help;
use super::{Explanation, Given};
use crate::dates::{Day, MISTYPED_YEAR, Moment, Precision, Reading, Span, Verdict};
use crate::history::{
    Attribute, Certainty, DATING_ATTRIBUTES, Dating, DoubtfulDate, Entry, Place, Rule, Severity,
    is_dating,
};
use crate::tei::attribute::{FROM, NOT_AFTER, NOT_BEFORE, TO, WHEN};
use crate::text::{either, quoted};

pub const RULES: &[Explanation] = &[
    DATE_INVALID,
    DATE_CONFLICT,
    DATE_RANGE,
    DATE_FUTURE,
    DATE_IMPLAUSIBLE,
    DATE_MISSING,
    DATE_IMPRECISE,
];

const DATE_INVALID: Explanation = Explanation {
    rule: Rule::DateInvalid,
    default: Some(Severity::Error),
    finds: "A dating attribute that is empty or not a valid date",
    detail: "when, from, to, notBefore and notAfter take the forms of XML Schema, and their -iso \
             twins those of ISO 8601. A misspelt date with only one reading is still placed on \
             the timeline.",
    wrong: r#"<change when="2023-7">Proofread</change>"#,
    right: r#"<change when="2023-07">Proofread</change>"#,
    given: Given::Nothing,
    fix: Some((
        Certainty::Sure,
        "writes a date that has one reading. An empty attribute is removed with --likely",
    )),
};

const DATE_CONFLICT: Explanation = Explanation {
    rule: Rule::DateConflict,
    default: Some(Severity::Warning),
    finds: "Dating attributes that cannot be used together",
    detail: "TEI does not allow when with any other W3C dating attribute, from with notBefore, or \
             to with notAfter.",
    wrong: r#"<change when="2021-03" notAfter="2021-04">Proofread</change>"#,
    right: r#"<change notBefore="2021-03" notAfter="2021-04">Proofread</change>"#,
    given: Given::Nothing,
    fix: None,
};

const DATE_RANGE: Explanation = Explanation {
    rule: Rule::DateRange,
    default: Some(Severity::Error),
    finds: "A span that ends before it starts",
    detail: "The ends are usually swapped, or one year is mistyped.",
    wrong: r#"<change from="2021-05" to="2021-03">Proofread</change>"#,
    right: r#"<change from="2021-03" to="2021-05">Proofread</change>"#,
    given: Given::Nothing,
    fix: None,
};

const DATE_FUTURE: Explanation = Explanation {
    rule: Rule::DateFuture,
    default: Some(Severity::Error),
    finds: "A date in the future",
    detail: "A schema takes 20215-03-04 and 20210304 for valid years. Tomorrow is allowed, because \
             it is already today somewhere. A span may end in the future, but not after the year \
             9999. Stages are not checked.",
    wrong: r#"<change when="20210304">Proofread</change>"#,
    right: r#"<change when="2021-03-04">Proofread</change>"#,
    given: Given::Nothing,
    fix: Some((
        Certainty::Sure,
        "puts the hyphens in. A mistyped year that has one correction is mended with --likely",
    )),
};

const DATE_IMPLAUSIBLE: Explanation = Explanation {
    rule: Rule::DateImplausible,
    default: Some(Severity::Warning),
    finds: "A date before 1950",
    detail: "So early a date is a typing error, or belongs to the source rather than the file. \
             Stages are not checked.",
    wrong: r#"<change when="1021-03-04">Proofread</change>"#,
    right: r#"<change when="2021-03-04">Proofread</change>"#,
    given: Given::Nothing,
    fix: Some((Certainty::Likely, "mends a mistyped year that has one correction")),
};

const DATE_MISSING: Explanation = Explanation {
    rule: Rule::DateMissing,
    default: Some(Severity::Warning),
    finds: "An entry with no date, or with one that cannot be understood",
    detail: "Such an entry has no place on the timeline. A year alone is enough. Stages are not \
             checked.",
    wrong: "<change>Proofread on 4 March 2021</change>",
    right: r#"<change when="2021-03-04">Proofread on 4 March 2021</change>"#,
    given: Given::Nothing,
    fix: Some((Certainty::Likely, "takes the one date that the text of the entry holds")),
};

const DATE_IMPRECISE: Explanation = Explanation {
    rule: Rule::DateImprecise,
    default: Some(Severity::Warning),
    finds: "A date that is less exact than `precision` requires",
    detail: "It applies only if teilog.toml sets precision. Stages are not checked.",
    wrong: r#"<change when="2021-03">Proofread</change>"#,
    right: r#"<change when="2021-03-04">Proofread</change>"#,
    given: Given::Config(r#"precision = "day""#),
    fix: None,
};

/// The dating attributes of an entry and of the `date` in it.
pub(super) fn dating_attributes(entry: &Entry) -> impl Iterator<Item = &Attribute> {
    let inner = entry.date_element().into_iter().flat_map(|date| &date.attributes);
    entry.attributes.iter().chain(inner).filter(|attribute| is_dating(&attribute.name))
}

/// The entry's invalid dates, each with the name of its attribute and what it could mean.
fn invalid_attributes(entry: &Entry) -> impl Iterator<Item = (&DoubtfulDate, &str, &[Reading])> {
    entry.doubtful_dates().iter().filter_map(|date| match (&date.attribute, &date.verdict) {
        (Some(name), Verdict::Invalid(readings)) => {
            Some((date, name.as_str(), readings.as_slice()))
        }
        _ => None,
    })
}

/// The span of an entry whose date is sound, or would be after a sure fix.
pub(super) fn span_once_mended(entry: &Entry) -> Option<&Span> {
    let has_sure_fix = |date: &DoubtfulDate| match &date.verdict {
        Verdict::Invalid(readings) if date.is_misspelt() => {
            matches!(readings.as_slice(), [only] if only.is_whole)
        }
        _ => true,
    };
    let span = entry.likely_span().filter(|span| !span.is_reversed());
    span.filter(|_| entry.doubtful_dates().iter().all(has_sure_fix))
}

pub(super) fn check(checker: &mut Checker<'_>, index: usize, entry: &Entry) {
    let mut all_valid = true;
    for (date, name, readings) in invalid_attributes(entry) {
        let help = mend::misspelt(date, entry, readings, checker.today);
        checker.report(index, invalid(date, name, readings, help));
        all_valid = false;
    }
    for date in entry.doubtful_dates().iter().filter(|_| !entry.is_stage()) {
        if let Verdict::Unhyphenated(day) = &date.verdict {
            checker.report(index, unhyphenated(date, day));
        }
    }
    conflicts(checker, index, &entry.attributes);
    match &entry.date {
        Dating::Placed(span) if all_valid => check_span(checker, index, entry, span),
        Dating::Placed(_) => {}
        Dating::Absent | Dating::Unplaced(_) => missing(checker, index, entry),
    }
}

fn invalid<'a>(
    date: &'a DoubtfulDate,
    name: &str,
    readings: &[Reading],
    help: Help,
) -> Problem<'a> {
    let value = date.value.as_str();
    let message = match readings {
        _ if value.is_empty() => format!("The date in {name} is empty."),
        [] | [_] => format!("{} is not a valid date for {name}.", quoted(value)),
        several => format!(
            "{} is not a valid date, and could be {}.",
            quoted(value),
            either(several.iter().map(Reading::in_words))
        ),
    };

    Problem::new(Rule::DateInvalid, date.place, message, help).about(value)
}

fn unhyphenated<'a>(date: &'a DoubtfulDate, day: &Reading) -> Problem<'a> {
    let shown = quoted(&date.value);
    let year = &date.value;
    let message = format!("{shown} is in the future: without hyphens it means the year {year}.");
    let help = mend::respelt(date, day).map_or_else(
        || format!("Write {}.", day.spelling).into(),
        |remedy| Help::order(Certainty::Sure, remedy),
    );
    Problem::new(Rule::DateFuture, date.place, message, help).about(&date.value)
}

fn conflicts(checker: &mut Checker<'_>, index: usize, attributes: &[Attribute]) {
    let find = |name| Attribute::find(attributes, name);
    let mut report = |first: &str, second: &Attribute, help: &str| {
        let message = format!("{first} and {} cannot be used together.", second.name);
        let problem = Problem::new(Rule::DateConflict, second.place(), message, help);
        checker.report(index, problem.about(&second.name));
    };
    if find(WHEN).is_some() {
        if let Some(other) = DATING_ATTRIBUTES.into_iter().skip(1).find_map(find) {
            let help = "Keep when for one date, or only the other attributes for a span.";
            report(WHEN, other, help);
        }
        return;
    }
    for (sure, unsure) in [(FROM, NOT_BEFORE), (TO, NOT_AFTER)] {
        if let (Some(_), Some(second)) = (find(sure), find(unsure)) {
            let help =
                format!("Keep {sure} if the date is known, or {unsure} if it is only a limit.");
            report(sure, second, &help);
        }
    }
}

fn check_span(checker: &mut Checker<'_>, index: usize, entry: &Entry, span: &Span) {
    let today = checker.today;
    let problem = match entry.is_stage() {
        true => reversed(entry, span),
        false => unlikely(entry, span, today)
            .or_else(|| reversed(entry, span))
            .or_else(|| imprecise(entry, span, checker.config.precision?)),
    };
    if let Some(problem) = problem {
        checker.report(index, problem);
    }
}

fn unlikely<'a>(entry: &'a Entry, span: &Span, today: Day) -> Option<Problem<'a>> {
    let is_future = span.is_future(today);
    if !is_future && !span.is_implausible() {
        return None;
    }
    let is_to_blame =
        |own: &Span| if is_future { own.is_future(today) } else { own.end == span.end };
    let (date, own, meant) =
        entry.doubtful_dates().iter().find_map(|date| match &date.verdict {
            Verdict::Unlikely { span: own, meant } if is_to_blame(own) => Some((date, own, meant)),
            _ => None,
        })?;
    let written = quoted(&date.value);
    let year = own.anchor().year();
    let rule = if is_future { Rule::DateFuture } else { Rule::DateImplausible };
    let message = match is_future {
        true if year >= MISTYPED_YEAR => {
            format!("{written} is in the future: it means the year {year}.")
        }
        true => format!("{written} is in the future."),
        false => format!("{written} is in the year {year}, before there were electronic texts."),
    };
    Some(Problem::new(rule, date.place, message, mend::unlikely(date, meant)).about(&date.value))
}

fn reversed<'a>(entry: &'a Entry, span: &Span) -> Option<Problem<'a>> {
    if !span.is_reversed() {
        return None;
    }
    let (place, value) = written_as(entry, [WHEN, TO, NOT_AFTER]);
    let message = format!("The entry ends before it starts: {}.", span.in_words());
    let help = "Swap the two dates, or correct the wrong one.";
    Some(Problem::new(Rule::DateRange, place, message, help).about(value))
}

fn imprecise<'a>(entry: &'a Entry, span: &Span, wanted: Precision) -> Option<Problem<'a>> {
    let is_coarse = |end: Option<Moment>| end.is_some_and(|end| end.precision < wanted);
    let (place, value) = match (is_coarse(span.start), is_coarse(span.end)) {
        (true, _) => written_as(entry, [WHEN, FROM, NOT_BEFORE]),
        (_, true) => written_as(entry, [WHEN, TO, NOT_AFTER]),
        _ => return None,
    };
    let (unit, form) =
        if wanted == Precision::Day { ("day", "YYYY-MM-DD") } else { ("month", "YYYY-MM") };
    let message = format!("{} does not give the {unit}, as this project requires.", quoted(value));
    let help = format!("Write the date as {form}.");
    Some(Problem::new(Rule::DateImprecise, place, message, help).about(value))
}

/// The place and value of the first of these attributes, or of its `-iso` twin; else the place and
/// text of the `date` that dates the entry.
fn written_as<'a>(entry: &'a Entry, names: [&str; 3]) -> (Place, &'a str) {
    let attribute =
        dating_attributes(entry).find(|each| names.contains(&each.name.trim_end_matches("-iso")));
    let element = || entry.date_element().map(|date| (date.place, date.text.as_str()));
    attribute.map(|each| (each.place(), each.token())).or_else(element).unwrap_or((entry.place, ""))
}

fn missing(checker: &mut Checker<'_>, index: usize, entry: &Entry) {
    let is_required = checker.config.require.iter().any(|name| name == WHEN)
        && checker.is_on(Rule::AttributeMissing);
    if entry.is_stage()
        || entry.is_status_of_part()
        || is_required
        || dating_attributes(entry).next().is_some()
    {
        return;
    }
    let mut problem = match entry.date_element().filter(|date| !date.text.is_empty()) {
        Some(date) => {
            let readings = match entry.doubtful_dates().last().map(|date| &date.verdict) {
                Some(Verdict::Invalid(readings)) => readings.as_slice(),
                _ => &[],
            };
            let message = format!("The date {} is not clear.", quoted(&date.text));
            let help = mend::unclear(date.place, readings);
            Problem::new(Rule::DateMissing, date.place, message, help).about(&date.text)
        }
        None => {
            let help = mend::absent(entry, checker.today);
            Problem::new(Rule::DateMissing, entry.place, "The entry has no date.", help)
        }
    };
    if checker.file.is_p4 {
        problem.help = mend::IN_P4.into();
    }
    checker.report(index, problem);
}
