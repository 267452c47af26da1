//! Entries that say nothing, or the same twice.

use std::collections::hash_map::Entry as Slot;

use foldhash::{HashMap, HashMapExt};

use super::checker::{Checker, Problem, lists, sections};
use super::dates::dating_attributes;
use super::help::Help;
use super::placeholders::is_unfilled;
use super::{Explanation, Given};
use crate::history::{Certainty, Entry, File, Remedy, Rule, Severity};
use crate::tei::attribute::{CALENDAR, TARGET};
use crate::text;

pub const RULES: &[Explanation] =
    &[TEXT_EMPTY, CALENDAR_EMPTY, CALENDAR_DEPRECATED, ENTRY_DUPLICATE];

const TEXT_EMPTY: Explanation = Explanation {
    rule: Rule::TextEmpty,
    default: Some(Severity::Warning),
    finds: "An entry with no content",
    detail: "Stages are checked only with describe-stages = true in teilog.toml. An entry that \
             holds other entries is not empty.",
    wrong: r#"<change when="2021"/>"#,
    right: r#"<change when="2021">Proofread</change>"#,
    given: Given::Nothing,
    fix: None,
};

const CALENDAR_EMPTY: Explanation = Explanation {
    rule: Rule::CalendarEmpty,
    default: Some(Severity::Error),
    finds: "`calendar` on an entry without text",
    detail: "calendar says which calendar the element's text is in, so TEI requires a text. It is \
             reported in place of text-empty.",
    wrong: r##"<change when="2021" calendar="#julian"/>"##,
    right: TEXT_EMPTY.right,
    given: Given::Nothing,
    fix: None,
};

const CALENDAR_DEPRECATED: Explanation = Explanation {
    rule: Rule::CalendarDeprecated,
    default: Some(Severity::Warning),
    finds: "`calendar` on an entry",
    detail: "TEI withdrew the attribute from change after 2024-11-11. It is still allowed on date.",
    wrong: r##"<change when="2021" calendar="#hijri">Proofread in 1442</change>"##,
    right: r##"<change when="2021">Proofread in <date calendar="#hijri">1442</date></change>"##,
    given: Given::Nothing,
    fix: None,
};

const ENTRY_DUPLICATE: Explanation = Explanation {
    rule: Rule::EntryDuplicate,
    default: Some(Severity::Warning),
    finds: "An entry that repeats the date, contributors and text of another in its list",
    detail: "It is usually pasted twice, or left by a script that ran twice. Stages, empty \
             entries, and entries that differ in status or target are left alone. Where \
             comments divide a list, each part is judged by itself.",
    wrong: "<change when=\"2021\">Proofread</change>\n<change when=\"2021\">Proofread</change>",
    right: TEXT_EMPTY.right,
    given: Given::Nothing,
    fix: Some((Certainty::Likely, "removes a copy that is the same in all its markup")),
};

pub(super) fn check(checker: &mut Checker<'_>, index: usize, entry: &Entry) {
    let calendar = entry.attribute(CALENDAR);
    if let Some(calendar) = calendar {
        let mut report = |rule, message: &str, help: &str| {
            let problem = Problem::new(rule, calendar.place(), message, help);
            checker.report(index, problem.about(calendar.token()));
        };
        report(
            Rule::CalendarDeprecated,
            "TEI has withdrawn calendar from <change>.",
            "Move it to a <date> in the entry, or if there is none, remove it.",
        );
        if entry.is_blank() {
            report(
                Rule::CalendarEmpty,
                "The entry has a calendar, but no text for it to apply to.",
                "Say what was changed, or remove calendar.",
            );
        }
    }
    let is_covered = calendar.is_some() && checker.is_on(Rule::CalendarEmpty);
    if entry.is_blank()
        && !holds_others(checker.file, index)
        && !is_covered
        && !entry.is_status_of_part()
        && (!entry.is_stage() || checker.config.describe_stages)
    {
        let message = "The entry does not say what was changed.";
        let help = "Write a few words between its tags, or remove it.";
        checker.report(index, Problem::new(Rule::TextEmpty, entry.place, message, help));
    }
}

pub(super) fn check_duplicates(checker: &mut Checker<'_>) {
    let file = checker.file;
    for list in lists(file).iter().flat_map(|list| sections(list)) {
        // Texts seldom repeat within a list, so the rest is compared only when they do.
        let mut texts = HashMap::<&str, usize>::with_capacity(list.len());
        for (_, entry) in list.iter() {
            *texts.entry(&entry.text).or_default() += 1;
        }
        let mut seen = HashMap::default();
        for &(index, entry) in list {
            if entry.is_stage()
                || entry.is_blank()
                || texts.get(&*entry.text) == Some(&1)
                || is_unfilled(&entry.text)
            {
                continue;
            }
            match seen.entry(substance(entry)) {
                Slot::Vacant(slot) => _ = slot.insert(entry),
                Slot::Occupied(first) => {
                    checker.report(index, repeat(file, index, entry, first.get()))
                }
            }
        }
    }
}

/// The problem of an entry, the one at `index`, that says the same as `first`.
fn repeat<'a>(file: &File, index: usize, entry: &Entry, first: &Entry) -> Problem<'a> {
    let message = format!("The entry repeats the one on line {}.", first.place.line);
    let is_copy = text::words(&entry.source()).eq(text::words(&first.source()));
    let certainty = if is_copy { Certainty::Likely } else { Certainty::Choice };
    let is_constrained =
        file.container(entry.container).is_some_and(|own| own.constraint.is_some());
    let may_go = !holds_others(file, index) && !is_constrained;
    let help = Help::from("Say how they differ, or if it is a copy, keep only one.")
        .with_each(certainty, may_go.then_some(Remedy::RemoveEntry(entry.place)));
    Problem::new(Rule::EntryDuplicate, entry.place, message, help)
}

/// An entry's date as written, its contributors in any order, and its text. Two that differ in
/// status or target record different things, so those count too.
fn substance(entry: &Entry) -> (Vec<(&str, &str)>, Vec<&str>, &str) {
    let attributes = dating_attributes(entry).chain(&entry.statuses).chain(entry.attribute(TARGET));
    let mut values: Vec<_> = attributes.map(|each| (each.name.as_str(), each.token())).collect();
    let mut who: Vec<_> = entry.who.iter().map(|who| who.name.as_str()).collect();
    values.sort_unstable();
    who.sort_unstable();
    (values, who, &entry.text)
}

fn holds_others(file: &File, index: usize) -> bool {
    matches!(file.entries.get(index..=index + 1), Some([entry, next]) if next.depth > entry.depth)
}
