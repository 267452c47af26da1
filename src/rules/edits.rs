//! A file held against an earlier version of itself.

use std::collections::BTreeSet;

use super::checker::{Checker, Problem};
use super::pairing::{Likeness, pair_entries, remarked, said};
use super::{Explanation, Given};
use crate::dates::Span;
use crate::history::{
    Contributor, Dating, Entry, File, Miss, Place, Resolution, Rule, Severity, is_dating,
};
use crate::tei::attribute::{P4_FORM, RESP, WHO};
use crate::text::{self, count, folded_words, name_key, quoted};
use crate::xml::Attribute;

pub const RULES: &[Explanation] = &[CHANGE_UNLOGGED, HISTORY_REWRITTEN, ENTRY_COPIED];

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
    finds: "An old entry that was removed or altered, though nothing was wrong with it (with `--changed-since`)",
    detail: "An entry that had a warning or an error may be mended or removed freely. What counts \
             is what an entry says: it may be moved, turned from P4 or an item into attributes, \
             given an attribute that it lacked, or have its names respelt. A merge must keep the \
             entries that either side added; there it is an error, unless teilog.toml sets its \
             level.",
    wrong: r#"<change when="2020">Transcribed and proofread</change>"#,
    right: "<change when=\"2021\">Proofread</change>\n<change when=\"2020\">Transcribed</change>",
    given: Given::Before(r#"<change when="2020">Transcribed</change>"#),
    fix: None,
};

const ENTRY_COPIED: Explanation = Explanation {
    rule: Rule::EntryCopied,
    default: Some(Severity::Warning),
    finds: "A new file that keeps the entries of the one that it was copied from (with `--changed-since`)",
    detail: "Those entries say that work was done on this file which was done on another. A file \
             that was only renamed or has older entries of its own is left alone, and so are \
             entries of the day of the last commit.",
    wrong: r#"<change when="2020">Described the binding</change>"#,
    right: r#"<change when="2021">Made the record</change>"#,
    given: Given::CopyOf(r#"<change when="2020">Described the binding</change>"#),
    fix: None,
};

pub(super) fn check_copy(checker: &mut Checker<'_>, source: &str, entries: &[usize]) {
    let Some(&index) = entries.first() else { return };
    let Some(first) = checker.file.entries.get(index) else { return };
    let copied = count(entries.len(), "older entry");
    let message = format!("This new file has {copied} of {source}; this is the first.");
    let help = format!(
        "If it was made from {source}, say so in an entry of its own, in place of those that are \
         not about it."
    );
    let problem = Problem::new(Rule::EntryCopied, first.place, message, help);
    checker.report(index, problem.about(source));
}

pub(super) fn check(checker: &mut Checker<'_>, old: &File, needs_entry: bool) {
    let new = checker.file;
    if !old.is_whole() || !new.is_whole() {
        return;
    }
    let pairs = pair_entries(old, new);
    if let Some(place) = history_place(new).filter(|_| needs_entry && !pairs.contains(&None)) {
        let message = "The file was edited, but no entry was added.";
        let help = "Say what was changed: run teilog add, or press a in the browser.";
        checker.report(None, Problem::new(Rule::ChangeUnlogged, place, message, help));
    }
    for (index, (entry, successor)) in old.entries.iter().zip(successors(old, &pairs)).enumerate() {
        if !has_problem(old, index) {
            check_kept(checker, entry, successor);
        }
    }
}

/// Checks that a merge has kept the entries that one of its parents added since `base`.
pub(super) fn check_merge(checker: &mut Checker<'_>, base: Option<&File>, parent: &File) {
    let new = checker.file;
    if !parent.is_whole() || !new.is_whole() || parent.checksum == new.checksum {
        return;
    }
    let in_base = pair_entries(base.unwrap_or(&File::default()), parent);
    let successors = successors(parent, &pair_entries(parent, new));
    for (index, ((entry, successor), in_base)) in
        parent.entries.iter().zip(successors).zip(in_base).enumerate()
    {
        let is_mended =
            || has_problem(parent, index) && new.entries.iter().any(|now| said(now) == said(entry));
        if in_base.is_none() && !is_mended() {
            check_kept(checker, entry, successor);
        }
    }
}

fn has_problem(file: &File, entry: usize) -> bool {
    Severity::worst_problem(file.findings_of(Some(entry))).is_some()
}

/// Where a finding about the whole history is shown. A fragment that can have none has no such place.
fn history_place(file: &File) -> Option<Place> {
    let own = file.own_revision_descs().next().map(|desc| desc.place).or(file.header);
    own.or(file.included_header.as_ref().map(|_| Place::default()))
}

/// For each entry of `old`, the entry that it has become, if any.
fn successors(old: &File, pairs: &[Option<(usize, Likeness)>]) -> Vec<Option<(usize, Likeness)>> {
    let mut successors = vec![None; old.entries.len()];
    for (now, &pair) in pairs.iter().enumerate() {
        if let Some((then, likeness)) = pair
            && let Some(successor) = successors.get_mut(then)
        {
            *successor = Some((now, likeness));
        }
    }
    successors
}

fn check_kept(checker: &mut Checker<'_>, entry: &Entry, pair: Option<(usize, Likeness)>) {
    let now = match pair {
        Some((_, Likeness::Same)) => return,
        altered => altered.map(|(now, _)| now),
    };
    let successor = now.and_then(|now| checker.file.entries.get(now));
    let fate = match successor.map(|successor| differences(entry, successor)) {
        Some(differences) if differences.is_empty() => return,
        Some(differences) => format!("was altered: {}", differences.join("; ")),
        None => format!("is gone; it said {}", quoted(&entry.text)),
    };
    let place =
        successor.map(|entry| entry.place).or(history_place(checker.file)).unwrap_or_default();
    let date = entry.date.label().map(|date| format!(" of {date}")).unwrap_or_default();
    let message = format!("The entry{date} {fate}.");
    let help = "Put it back as it was, and record any correction in a new entry.";
    checker
        .report(now, Problem::new(Rule::HistoryRewritten, place, message, help).about(&entry.text));
}

/// What `old` said that `new` does not, in words.
fn differences(old: &Entry, new: &Entry) -> Vec<String> {
    let mut differences = Vec::new();
    let gained_date = matches!(
        (&old.date, &new.date),
        (Dating::Absent, _) | (Dating::Unplaced(_), Dating::Placed(_))
    );
    if old.date != new.date && !gained_date {
        let date = old.date.span().map(Span::in_words).or_else(|| old.date.label());
        differences.push(format!("its date was {}", date.unwrap_or_default()));
    }
    if !old.who.iter().all(|was| new.who.iter().any(|now| is_the_same_person(was, now))) {
        differences.push(format!("it was by {}", old.names()));
    }
    let is_judged_above = |name: &str| is_dating(name) || matches!(name, WHO | RESP | P4_FORM);
    for was in
        old.attributes.iter().filter(|was| !is_judged_above(&was.name) && !was.token().is_empty())
    {
        let name = was.name.trim_start_matches("xml:");
        let is_same =
            |now: &&Attribute| now.name.trim_start_matches("xml:").eq_ignore_ascii_case(name);
        let now = new.attributes.iter().find(is_same);
        let words = |attribute| {
            text::words(Attribute::token(attribute)).map(|word| word.trim_start_matches('#'))
        };
        if now.is_none_or(|now| words(was).ne(words(now))) {
            differences.push(format!("{} was {}", was.name, quoted(was.token())));
        }
    }
    if said(old) != said(new) && remarked(old) != remarked(new) {
        differences.push(format!("it said {}", quoted(&old.text)));
    }
    differences
}

/// A pointer in place of a plain name is taken on trust, as long as it leads to someone.
fn is_the_same_person(was: &Contributor, now: &Contributor) -> bool {
    let (old, new) = (name_key(&was.name), name_key(&now.name));
    let is_plain = matches!(was.resolution, Resolution::Unresolved(Miss::PlainName));
    let words =
        |name| BTreeSet::from_iter(folded_words(name).into_iter().filter(|word| word.len() > 1));
    let initials = |name: &str| {
        name_key(&name.split([' ', '-']).filter_map(|word| word.chars().next()).collect::<String>())
    };
    let (old_words, new_words) = (words(&was.name), words(&now.name));
    let is_respelt = old == new
        || (old.len() > 6
            && strsim::osa_distance(text::prefix(&old, 100), text::prefix(&new, 100)) <= 2)
        || (!old_words.is_empty() && old_words.is_subset(&new_words))
        || old == initials(&now.name);
    is_respelt
        || (was.pointer.is_some() && was.pointer == now.pointer)
        || (is_plain && now.is_resolved() && !was.name.contains(' '))
}
