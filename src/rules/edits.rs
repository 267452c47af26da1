//! A file held against an earlier version of itself.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use foldhash::HashMap;

use super::checker::{Checker, Problem};
use super::dates::dating_attributes;
use super::pairing::{Likeness, pair_entries, said};
use super::{Explanation, Given};
use crate::history::{Contributor, Entry, File, Miss, Resolution, Rule, Severity};
use crate::text::{self, quoted};

pub const RULES: &[Explanation] = &[CHANGE_UNLOGGED, HISTORY_REWRITTEN];

const CHANGE_UNLOGGED: Explanation = Explanation {
    rule: Rule::ChangeUnlogged,
    default: Some(Severity::Error),
    finds: "An edit that added no entry (with `--changed-since`)",
    detail: "White space, comments, the order of attributes and the history itself do not count as \
             edits. New files, and fragments without a header or revisionDesc, are not checked.",
    wrong: "<title>Letter to Bo</title>\n<change when=\"2020\">Transcribed</change>",
    right: "<title>Letter to Bo</title>\n<change when=\"2021\">Named the addressee</change>\n<change when=\"2020\">Transcribed</change>",
    given: Given::Before("<title>Letter</title>\n<change when=\"2020\">Transcribed</change>"),
    fix: None,
};

const HISTORY_REWRITTEN: Explanation = Explanation {
    rule: Rule::HistoryRewritten,
    default: Some(Severity::Warning),
    finds: "A sound old entry that is gone or altered (with `--changed-since`)",
    detail: "An entry that had a warning or an error may be mended or removed freely. Any entry \
             may be moved, or given a better pointer to the same person.",
    wrong: r#"<change when="2020">Transcribed and proofread</change>"#,
    right: "<change when=\"2021\">Proofread</change>\n<change when=\"2020\">Transcribed</change>",
    given: Given::Before(r#"<change when="2020">Transcribed</change>"#),
    fix: None,
};

pub(super) fn check(checker: &mut Checker<'_>, old: &File, needs_entry: bool) {
    let (new, today) = (checker.file, checker.today);
    if !old.is_whole() || !new.is_whole() {
        return;
    }
    let pairs = pair_entries(old, new);
    let history = new.own_revision_descs().next().map(|desc| desc.place).or(new.header);
    if let Some(place) = history.filter(|_| needs_entry && pairs.iter().all(Option::is_some)) {
        let message = "The file was edited, but gained no entry.".into();
        let help =
            format!("Add <change when=\"{}\" who=\"…\"> and say what was changed.", today).into();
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
        let now = match now.get(&index) {
            Some((_, Likeness::Same)) => continue,
            altered => altered.map(|&(now, _)| now),
        };
        let successor = now.and_then(|now| new.entries.get(now));
        let fate = match successor.map(|successor| differences(entry, successor)) {
            Some(differences) if differences.is_empty() => continue,
            Some(differences) => format!("was altered: {}", differences.join("; ")),
            None => format!("is gone; it said {}", quoted(&entry.text)),
        };
        let place = successor.map(|entry| entry.place).or(history).unwrap_or_default();
        let date = entry.date.label().map(|date| format!(" of {date}")).unwrap_or_default();
        let message = format!("The entry{date} {fate}.");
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
}

/// What `old` had that `new` does not, in words. Pointing anew at the same people, or at people
/// where there were only plain names, leaves the record as it was.
fn differences(old: &Entry, new: &Entry) -> Vec<String> {
    fn all(entry: &Entry) -> BTreeMap<&str, Vec<&str>> {
        let attributes = dating_attributes(entry).chain(&entry.attributes);
        attributes.map(|each| (each.name.as_str(), text::words(&each.value).collect())).collect()
    }
    let is_plain =
        |who: &Arc<Contributor>| matches!(who.resolution, Resolution::Unresolved(Miss::PlainName));
    let is_by_the_same = old.who.len() == new.who.len()
        && new.who.iter().all(|who| who.is_resolved())
        && (old.names() == new.names() || old.who.iter().all(is_plain));
    let (before, after) = (all(old), all(new));
    let names: BTreeSet<_> = before.keys().chain(after.keys()).copied().collect();
    let changed = names.into_iter().filter(|&name| before.get(name) != after.get(name));
    let attributes = changed.filter(|&name| name != "who" || !is_by_the_same).map(|name| {
        match before.get(name) {
            Some(words) => format!("{name} was {}", quoted(&words.join(" "))),
            None => format!("it had no {name}"),
        }
    });
    let text = (said(old) != said(new)).then(|| format!("it said {}", quoted(&old.text)));
    attributes.chain(text).collect()
}
