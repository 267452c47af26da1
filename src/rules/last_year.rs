//! An entry's date held against the day on which it was committed.

use super::checker::{Checker, Problem};
use super::help::{Help, set_value};
use super::{Explanation, Given};
use crate::dates::{Day, Precision, Shape};
use crate::history::{Attribute, Certainty, Commit, Entry, Rule, Severity};

pub const RULES: &[Explanation] = &[Explanation {
    rule: Rule::DateLastYear,
    default: Some(Severity::Warning),
    finds: "An entry dated a year before it was committed (with `--commits` or `--changed-since`)",
    detail: "People go on typing last year's number, above all in January. The rule allows two \
             weeks either way, and holds an entry that is not committed yet against today. It \
             leaves alone the entries that a file was made with, and an entry for a day on which \
             git has a commit to that file. If the file was edited within a month of the entry's date, \
             it allows only three days. It is silent where the commit also brings other entries that \
             are over a month old, as a squashed branch does. `--staged` checks it too.",
    wrong: r#"<change when="2021-01-07">Proofread</change>"#,
    right: r#"<change when="2022-01-07">Proofread</change>"#,
    given: Given::CommittedOn("2022-01-07"),
    fix: Some((
        Certainty::Likely,
        "corrects the year, if one attribute holds the date and the result is not later than the commit",
    )),
}];

/// How many days an entry may lie from the day one year before its commit.
const LEEWAY: i64 = 14;

/// The day of an entry that this rule can judge: one that records work on one day.
pub fn day_of_work(entry: &Entry) -> Option<Day> {
    let span = entry.sound_span().filter(|span| span.shape == Shape::Point)?;
    let moment = span.start.filter(|moment| moment.precision == Precision::Day)?;
    (!entry.is_stage() && !entry.is_commit() && !entry.is_damaged).then_some(moment.first)
}

/// How many days `later` is past the anniversary of `day`; negative if it is before that.
fn days_past_anniversary(day: Day, later: Day) -> Option<i64> {
    Some((later.to_date()? - day.a_year_later().to_date()?).num_days())
}

pub fn is_a_year_before(day: Day, later: Day) -> bool {
    (later.months() - day.months() - 12).abs() <= 1
        && days_past_anniversary(day, later).is_some_and(|days| days.abs() <= LEEWAY)
}

/// Whether an entry for `day` that was written about a year later may only be a late one. It may if
/// the file was edited within a month of that day, unless it was written on the very anniversary,
/// give or take a weekend.
pub fn may_be_late(day: Day, written_on: Day, mut edits: impl Iterator<Item = Day>) -> bool {
    let is_near = |edit: Day| {
        edit.to_date()
            .zip(day.to_date())
            .is_some_and(|(edit, day)| (edit - day).num_days().abs() <= 31)
    };
    days_past_anniversary(day, written_on).is_some_and(|days| days.abs() > 3) && edits.any(is_near)
}

/// Whether a commit of today or earlier could lie a year after `day`.
pub fn is_a_year_old(day: Day, today: Day) -> bool {
    days_past_anniversary(day, today).is_some_and(|days| days >= -LEEWAY)
}

/// Checks the entry with this number, which `commit` added. With `None`, it is not committed yet.
pub(super) fn check(checker: &mut Checker<'_>, number: usize, commit: Option<&Commit>) {
    let Some(entry) = checker.file.entries.get(number) else { return };
    let written_on = commit.map_or(checker.today, |commit| commit.date.first);
    let Some(day) = day_of_work(entry).filter(|&day| is_a_year_before(day, written_on)) else {
        return;
    };
    let message = match commit {
        Some(commit) => format!(
            "The entry is dated {day}, but was committed on {written_on}, in {}.",
            commit.short_id()
        ),
        None => format!("The entry is new, but is dated {day}, about a year ago."),
    };
    let (label, meant) = (day.label(), day.a_year_later());
    let attribute = only_date_attribute(entry, day);
    let mut help = Help::from(if meant <= written_on {
        format!("If the work was done on {meant}, correct the year.")
    } else {
        format!("If the work was done around {written_on}, correct the date.")
    });
    if let Some(attribute) = attribute.filter(|_| meant <= checker.today) {
        let certainty = if meant <= written_on { Certainty::Likely } else { Certainty::Choice };
        let value = attribute.token().replacen(label.as_str(), &meant.label(), 1);
        help = help.with(certainty, set_value(attribute, &value));
    }
    let place = attribute.map_or(entry.place, Attribute::place);
    checker.report(number, Problem::new(Rule::DateLastYear, place, message, help).about(&label));
}

/// `None` if the date stands in the text or in two places, where one new value would not mend it.
fn only_date_attribute(entry: &Entry, day: Day) -> Option<&Attribute> {
    let element = entry.date_element();
    let all = entry.attributes.iter().chain(element.into_iter().flat_map(|date| &date.attributes));
    let mut holders = all.filter(|each| each.token().starts_with(day.label().as_str()));
    let is_in_text = element.is_some_and(|date| date.text.contains(char::is_numeric));
    holders.next().filter(|_| holders.next().is_none() && !is_in_text)
}
