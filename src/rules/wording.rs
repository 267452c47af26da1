//! Entries that say nothing, or the same twice.

use std::collections::hash_map::Entry as Slot;

use foldhash::HashMap;

use super::checker::{Checker, Problem, lists};
use super::dates::dating_attributes;
use super::{Explanation, Given};
use crate::history::{Entry, Rule, Severity};

pub const TEXT_EMPTY: Explanation = Explanation {
    default: Some(Severity::Warning),
    finds: "An entry with no content",
    detail: "Stages are checked only with describe-stages = true in teilog.toml. An entry that \
             holds other entries is not empty.",
    wrong: r#"<change when="2021"/>"#,
    right: r#"<change when="2021">Proofread</change>"#,
    given: Given::Nothing,
};

pub const CALENDAR_EMPTY: Explanation = Explanation {
    default: Some(Severity::Error),
    finds: "`calendar` on an entry without text",
    detail: "calendar says which calendar the element's text is in, so TEI requires a text. It is \
             reported in place of text-empty.",
    wrong: r##"<change when="2021" calendar="#julian"/>"##,
    right: TEXT_EMPTY.right,
    given: Given::Nothing,
};

pub const CALENDAR_DEPRECATED: Explanation = Explanation {
    default: Some(Severity::Warning),
    finds: "`calendar` on an entry",
    detail: "TEI withdrew the attribute from change after 2024-11-11. It is still allowed on date.",
    wrong: r##"<change when="2021" calendar="#hijri">Proofread in 1442</change>"##,
    right: r##"<change when="2021">Proofread in <date calendar="#hijri">1442</date></change>"##,
    given: Given::Nothing,
};

pub const ENTRY_DUPLICATE: Explanation = Explanation {
    default: Some(Severity::Warning),
    finds: "The same date, contributors and text as an earlier entry of its list",
    detail: "It is usually pasted twice, or left by a script that ran twice. Stages, empty \
             entries, and entries that differ in status or target are left alone.",
    wrong: "<change when=\"2021\">Proofread</change>\n<change when=\"2021\">Proofread</change>",
    right: TEXT_EMPTY.right,
    given: Given::Nothing,
};

pub(super) fn check(checker: &mut Checker<'_>, index: usize, entry: &Entry) {
    let holds_others =
        checker.file.entries.get(index + 1).is_some_and(|next| next.depth > entry.depth);
    let calendar = entry.attribute("calendar");
    if let Some(calendar) = calendar {
        let mut report = |rule, message: &str, help: &str| {
            let (message, help) = (message.into(), help.into());
            checker.report(
                index,
                Problem {
                    rule,
                    place: calendar.place,
                    value: Some(calendar.token()),
                    message,
                    help,
                },
            );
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
        && !holds_others
        && !is_covered
        && (!entry.is_stage() || checker.config.describe_stages)
    {
        let message = "The entry does not say what was changed.".into();
        let help = "Write a few words between its tags, or remove it.".into();
        checker.report(
            index,
            Problem { rule: Rule::TextEmpty, place: entry.place, value: None, message, help },
        );
    }
}

pub(super) fn check_duplicates(checker: &mut Checker<'_>) {
    for list in lists(checker.file) {
        // Texts seldom repeat within a list, so the rest is compared only when they do.
        let mut texts = HashMap::<&str, usize>::default();
        list.iter().for_each(|(_, entry)| *texts.entry(&entry.text).or_default() += 1);
        let mut seen = HashMap::default();
        for (index, entry) in list {
            if entry.is_stage() || entry.is_blank() || texts.get(&*entry.text) == Some(&1) {
                continue;
            }
            match seen.entry(substance(entry)) {
                Slot::Vacant(slot) => _ = slot.insert(entry.place.line),
                Slot::Occupied(first) => {
                    let message = format!("The entry repeats the one on line {}.", first.get());
                    let help = "Say how they differ, or if it is a copy, keep only one.".into();
                    checker.report(
                        index,
                        Problem {
                            rule: Rule::EntryDuplicate,
                            place: entry.place,
                            value: None,
                            message,
                            help,
                        },
                    );
                }
            }
        }
    }
}

/// An entry's date as written, its contributors in any order, and its text. Two that differ in
/// status or target record different things, so those count too.
fn substance(entry: &Entry) -> (Vec<(&str, &str)>, Vec<&str>, &str) {
    let attributes =
        dating_attributes(entry).chain(&entry.statuses).chain(entry.attribute("target"));
    let mut values: Vec<_> = attributes.map(|each| (each.name.as_str(), each.token())).collect();
    let mut who: Vec<_> = entry.who.iter().map(|who| who.name.as_str()).collect();
    values.sort_unstable();
    who.sort_unstable();
    (values, who, &entry.text)
}
