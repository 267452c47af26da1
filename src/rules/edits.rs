//! A file held against an earlier version of itself.

use std::collections::VecDeque;

use foldhash::HashMap;

use super::dates::dating_attributes;
use super::{Checker, Explanation, Given, Problem};
use crate::history::{Attribute, Entry, File, Finding, Rule, Severity};
use crate::load::Context;
use crate::text::{self, quoted};

pub const CHANGE_UNLOGGED: Explanation = Explanation {
    default: Some(Severity::Error),
    finds: "An edit that added no entry (with `--changed-since`)",
    detail: "White space, comments, the order of attributes and the history itself do not count as \
             edits. New files, and fragments without a header or revisionDesc, are not checked.",
    wrong: "<title>Letter to Bo</title>\n<change when=\"2020\">Transcribed</change>",
    right: "<title>Letter to Bo</title>\n<change when=\"2021\">Named the addressee</change>\n<change when=\"2020\">Transcribed</change>",
    given: Given::Before("<title>Letter</title>\n<change when=\"2020\">Transcribed</change>"),
};

pub const HISTORY_REWRITTEN: Explanation = Explanation {
    default: Some(Severity::Warning),
    finds: "A sound old entry that is gone or altered (with `--changed-since`)",
    detail: "An entry that had a warning or an error may be mended or removed freely, and any entry \
             may be moved.",
    wrong: r#"<change when="2020">Transcribed and proofread</change>"#,
    right: "<change when=\"2021\">Proofread</change>\n<change when=\"2020\">Transcribed</change>",
    given: Given::Before(r#"<change when="2020">Transcribed</change>"#),
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Likeness {
    Same,
    Altered,
}

/// For each entry of `new`, the entry of `old` that it is, if any.
pub fn pair_entries(old: &File, new: &File) -> Vec<Option<(usize, Likeness)>> {
    fn written<'a>(attributes: impl Iterator<Item = &'a Attribute>) -> String {
        let one = |each: &Attribute| {
            format!("{}={}\n", each.name, text::words(&each.value).collect::<Vec<_>>().join(" "))
        };
        let mut all: Vec<_> = attributes.map(one).collect();
        all.sort_unstable();
        all.concat()
    }
    fn said(entry: &Entry) -> String {
        text::words(&entry.text).collect()
    }
    fn dated(entry: &Entry) -> String {
        written(dating_attributes(entry))
    }
    // From surest to least sure. An empty key pairs nothing.
    type Key = fn(&Entry) -> String;
    let passes: [(Key, Likeness); 5] = [
        (
            |entry| {
                format!("{}\n{}{}", said(entry), written(entry.attributes.iter()), dated(entry))
            },
            Likeness::Same,
        ),
        (|entry| entry.id().unwrap_or_default().to_owned(), Likeness::Altered),
        (|entry| dated(entry) + &written(entry.who_attribute().into_iter()), Likeness::Altered),
        (said, Likeness::Altered),
        (dated, Likeness::Altered),
    ];
    let mut pairs = vec![None; new.entries.len()];
    let mut unpaired: Vec<_> = old.entries.iter().enumerate().collect();
    for (key, likeness) in passes {
        let mut waiting = HashMap::<String, VecDeque<_>>::default();
        unpaired.drain(..).for_each(|old| waiting.entry(key(old.1)).or_default().push_back(old));
        for (entry, pair) in new.entries.iter().zip(&mut pairs).filter(|(_, pair)| pair.is_none()) {
            let candidates = Some(key(entry))
                .filter(|key| !key.is_empty())
                .and_then(|key| waiting.get_mut(&key));
            *pair = candidates.and_then(VecDeque::pop_front).map(|(index, _)| (index, likeness));
        }
        unpaired.extend(waiting.into_values().flatten());
        unpaired.sort_unstable_by_key(|&(index, _)| index);
    }
    pairs
}

/// The findings that come of `old` having become `new`. `is_unlogged_elsewhere` says that its
/// content changed and that no file which holds its history for it gained an entry.
pub fn check_edit(
    old: &File,
    new: &File,
    is_unlogged_elsewhere: bool,
    context: &Context,
) -> Vec<Finding> {
    let mut checker = Checker::new(new, context);
    if !old.is_whole() || !new.is_whole() {
        return Vec::new();
    }
    let pairs = pair_entries(old, new);
    let history = new
        .revision_descs
        .iter()
        .find(|desc| !desc.is_borrowed)
        .map(|desc| desc.place)
        .or(new.header);
    if let Some(place) =
        history.filter(|_| is_unlogged_elsewhere && pairs.iter().all(Option::is_some))
    {
        let message = "The file was edited, but gained no entry.".into();
        let help =
            format!("Add <change when=\"{}\" who=\"…\"> and say what was changed.", context.today);
        checker.report(
            None,
            Problem { rule: Rule::ChangeUnlogged, place, value: None, message, help },
        );
    }
    let now: HashMap<usize, _> = pairs
        .iter()
        .enumerate()
        .filter_map(|(index, pair)| pair.map(|(old, likeness)| (old, (index, likeness))))
        .collect();
    for (index, entry) in old.entries.iter().enumerate() {
        if old.findings_of(Some(index)).iter().any(|finding| finding.severity.is_problem()) {
            continue;
        }
        let (now, fate) = match now.get(&index) {
            Some((_, Likeness::Same)) => continue,
            Some(&(now, Likeness::Altered)) => (Some(now), "was altered"),
            None => (None, "is gone"),
        };
        let place = now
            .and_then(|now| new.entries.get(now))
            .map(|entry| entry.place)
            .or(history)
            .unwrap_or_default();
        let date = entry.date.label().map(|date| format!(" of {date}")).unwrap_or_default();
        let message = format!("The entry{date} {fate}; it said {}.", quoted(&entry.text));
        let help = "Put it back as it was, and record any correction in a new entry.".into();
        checker.report(
            now,
            Problem {
                rule: Rule::HistoryRewritten,
                place,
                value: Some(&entry.text),
                message,
                help,
            },
        );
    }
    checker.findings
}
