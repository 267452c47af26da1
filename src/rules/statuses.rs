//! Statuses that are unknown, misspelt or out of step.

use super::checker::{Checker, Problem};
use super::help::{Help, set_value};
use super::{Explanation, Given, attributes};
use crate::dates::Span;
use crate::history::{Attribute, Certainty, Entry, Kind, Rule, Severity};
use crate::text::{self, either, quoted};

pub const RULES: &[Explanation] = &[STATUS_UNKNOWN, STATUS_TYPO, STATUS_MISMATCH];

const STATUS_UNKNOWN: Explanation = Explanation {
    rule: Rule::StatusUnknown,
    default: Some(Severity::Error),
    finds: "A status that is not listed under `[statuses]`",
    detail: "It applies to entries and to revisionDesc, for each attribute that teilog.toml lists.",
    wrong: r#"<change when="2021" status="proofd">Proofread</change>"#,
    right: r#"<change when="2021" status="proofed">Proofread</change>"#,
    given: Given::Config("[statuses]\nstatus = [\"draft\", \"proofed\"]"),
    fix: Some((Certainty::Likely, "corrects an obvious typo in the status")),
};

const STATUS_TYPO: Explanation = Explanation {
    rule: Rule::StatusTypo,
    default: Some(Severity::Warning),
    finds: "A status that looks like a typo for one that TEI suggests",
    detail: "A status that is further from those is left alone. The rule does not apply to an attribute that is listed under [statuses].",
    wrong: r#"<change when="2021" status="drafy">Transcribed</change>"#,
    right: r#"<change when="2021" status="draft">Transcribed</change>"#,
    given: Given::Nothing,
    fix: Some((Certainty::Likely, "corrects an obvious typo in the status")),
};

const STATUS_MISMATCH: Explanation = Explanation {
    rule: Rule::StatusMismatch,
    default: Some(Severity::Warning),
    finds: "A file's status that differs from its newest entry's",
    detail: "Each status attribute of revisionDesc is compared with the newest entry that has the \
             same attribute. If several tie for newest, one that agrees is enough. An entry \
             whose corresp names a part of the text does not count.",
    wrong: "<revisionDesc status=\"draft\">\n  <change when=\"2021\" status=\"published\">Released</change>\n</revisionDesc>",
    right: "<revisionDesc status=\"published\">\n  <change when=\"2021\" status=\"published\">Released</change>\n</revisionDesc>",
    given: Given::Nothing,
    fix: Some((
        Certainty::Choice,
        "gives the file the status of that entry, unless several tie and differ",
    )),
};

/// The values that TEI suggests for `status`.
#[rustfmt::skip]
const SUGGESTED: [&str; 15] = [
    "approved", "candidate", "cleared", "deprecated", "draft", "embargoed", "expired", "frozen",
    "galley", "proposed", "published", "recommendation", "submitted", "unfinished", "withdrawn",
];

/// One status attribute of an entry.
#[derive(Clone, Copy)]
struct StatusHolder<'a> {
    index: usize,
    entry: &'a Entry,
    status: &'a Attribute,
}

pub(super) fn check(checker: &mut Checker<'_>) {
    let file = checker.file;
    let mut holders: Vec<Vec<StatusHolder<'_>>> = vec![Vec::new(); file.revision_descs.len()];
    for (index, entry) in file.intact_entries() {
        for status in &entry.statuses {
            if let Some(problem) = fault(status, checker) {
                checker.report(index, problem);
            }
            let desc = entry
                .revision_desc
                .filter(|_| entry.kind == Kind::Revision && !entry.is_about_part);
            if let Some(holders) = desc.and_then(|desc| holders.get_mut(desc as usize)) {
                holders.push(StatusHolder { index, entry, status });
            }
        }
    }
    for (desc, holders) in
        file.revision_descs.iter().zip(holders).filter(|(desc, _)| !desc.is_borrowed)
    {
        for status in &desc.statuses {
            match fault(status, checker) {
                Some(problem) => checker.report(None, problem),
                None if file.entries.iter().any(|entry| entry.is_damaged) => {}
                None => mismatch(checker, status, &holders),
            }
        }
    }
}

fn fault<'a>(status: &'a Attribute, checker: &Checker<'_>) -> Option<Problem<'a>> {
    let (name, value) = (&status.name, status.token());
    let problem = match checker.config.allowed_statuses(name) {
        _ if attributes::invalid(status, &[]).is_some() => return None,
        Some(allowed) if allowed.iter().any(|allowed| allowed == value) => return None,
        Some(allowed) => {
            let near = text::near(value, allowed.iter().map(|allowed| allowed.as_str()));
            let help = match near {
                Some(near) => Help::guess(vec![set_value(status, near)]),
                None => Help::from(format!("Use {}.", either(allowed))).with_each(
                    Certainty::Choice,
                    allowed.iter().map(|value| set_value(status, value)),
                ),
            };
            let message = format!("{} is not a {name} of this project.", quoted(value));
            Problem::new(Rule::StatusUnknown, status.place(), message, help)
        }
        None => {
            let meant = suggested_for(value)?;
            let help = Help::order(Certainty::Likely, set_value(status, meant))
                .and("Or list this project's own values under [statuses] in teilog.toml.");
            let message = format!("{} looks like a slip for \"{meant}\".", quoted(value));
            Problem::new(Rule::StatusTypo, status.place(), message, help)
        }
    };
    Some(problem.about(value))
}

fn suggested_for(value: &str) -> Option<&'static str> {
    let is_typo = |meant: &&str| {
        // One typo leaves at least one end of a word as it is.
        let shares_an_end = meant.bytes().next() == value.bytes().next()
            || meant.bytes().next_back() == value.bytes().next_back();
        let is_close = shares_an_end && meant.len().abs_diff(value.len()) <= 2;
        meant.eq_ignore_ascii_case(value) || (is_close && strsim::osa_distance(value, meant) == 1)
    };
    if SUGGESTED.contains(&value) { None } else { SUGGESTED.into_iter().find(is_typo) }
}

fn mismatch(checker: &mut Checker<'_>, status: &Attribute, holders: &[StatusHolder<'_>]) {
    let holders: Vec<_> =
        holders.iter().filter(|each| each.status.name == status.name).copied().collect();
    let newest = newest(&holders);
    // A misspelt status has a finding of its own, and mending it may settle this one.
    let settles = |each: &StatusHolder<'_>| {
        each.status.token() == status.token() || fault(each.status, checker).is_some()
    };
    let first = newest.first().filter(|_| !newest.iter().any(settles));
    let Some(&StatusHolder { index, entry, status: own }) = first else { return };
    let name = &status.name;
    let line = entry.place.line;
    let message = format!(
        "The file's {name} is {}, but the newest entry that has one (line {line}) says {}.",
        quoted(status.token()),
        quoted(own.token())
    );
    let remedy = set_value(status, own.token());
    let help =
        format!("Write {remedy} on <revisionDesc>, or add an entry for the change of status.");
    let is_agreed = newest.iter().all(|other| other.status.token() == own.token());
    // It is only a choice, since the entry's status may as well be the wrong one.
    let help = Help::from(help).with_each(Certainty::Choice, is_agreed.then_some(remedy));
    let problem = Problem::new(Rule::StatusMismatch, status.place(), message, help);
    checker.report(index, problem.about(status.token()));
}

/// The holders that may be the newest. One without a sound date counts if it stands at the newer
/// end of its list.
fn newest<'a>(holders: &[StatusHolder<'a>]) -> Vec<StatusHolder<'a>> {
    let spans = holders.iter().map(|holder| holder.entry.sound_span());
    let mixed_zones = Span::mix_zones(spans.clone().flatten());
    let bounds: Vec<_> = spans.map(|span| Some(span?.bounds(mixed_zones))).collect();
    let starts =
        bounds.iter().enumerate().filter_map(|(at, bounds)| Some((bounds.as_ref()?.0, at)));
    let Some(((last_start, last), (first_start, first))) = starts.clone().max().zip(starts.min())
    else {
        return holders.to_vec();
    };
    let runs_newest_first = last < first;
    let counts = |position: usize, bounds: &Option<(i64, i64)>| match bounds {
        Some((_, end)) => *end >= last_start,
        None if first_start == last_start => true,
        None if runs_newest_first => position < last,
        None => position > last,
    };
    let newest = bounds.iter().enumerate().filter(|&(position, bounds)| counts(position, bounds));
    newest.filter_map(|(position, _)| holders.get(position).copied()).collect()
}
