//! Histories that stand in the wrong place, or nowhere.

use super::checker::{Checker, Problem, lists};
use super::help::Help;
use super::{Explanation, Given};
use crate::history::{Certainty, Container, File, Kind, Remedy, Rule, Severity, Stray};
use crate::tei::TeiName;
use crate::text::{self, quoted, thousands};
use crate::xml::conflicts;

pub const RULES: &[Explanation] = &[STRUCTURE, HISTORY_MISSING];

const STRUCTURE: Explanation = Explanation {
    rule: Rule::Structure,
    default: Some(Severity::Error),
    finds: "An element or text where TEI does not allow it in a history",
    detail: "A change stands in revisionDesc, listChange or recordHist. Those lists hold no \
             text and no other elements of TEI's, and none of them loses its namespace. \
             A header has one revisionDesc at most, and there no listChange stands in a change.",
    wrong: "<TEI xmlns=\"http://www.tei-c.org/ns/1.0\"><teiHeader><revisionDesc>\n  \
            <change xmlns=\"\" when=\"2021\">Proofread</change>\n</revisionDesc></teiHeader></TEI>",
    right: "<TEI xmlns=\"http://www.tei-c.org/ns/1.0\"><teiHeader><revisionDesc>\n  \
            <change when=\"2021\">Proofread</change>\n</revisionDesc></teiHeader></TEI>",
    given: Given::Nothing,
    fix: Some((Certainty::Sure, "takes out xmlns=\"\"")),
};

const HISTORY_MISSING: Explanation = Explanation {
    rule: Rule::HistoryMissing,
    default: None,
    finds: "A TEI document with no `revision` entry",
    detail: "TEI does not require a history, so this is off until teilog.toml turns it on. \
             Fragments without a header are not checked.",
    wrong: "<teiHeader>\n  <fileDesc/>\n</teiHeader>",
    right: "<teiHeader>\n  <fileDesc/>\n  <revisionDesc><change when=\"2021\">Created</change></revisionDesc>\n</teiHeader>",
    given: Given::Config("[rules]\nhistory-missing = \"warning\""),
    fix: None,
};

pub(super) fn check(checker: &mut Checker<'_>) {
    let file = checker.file;
    // In a broken file, what stands in what is only a guess.
    if !file.is_whole() {
        return;
    }
    misplaced(checker);
    lists_within_entries(checker);
    for stray in &file.strays {
        let entry = match *stray {
            Stray::Text { after: entry, .. } | Stray::NoNamespace { entry, .. } => entry,
            Stray::Element { .. } | Stray::RevisionDesc(_) => None,
        };
        checker.report(entry, stray_problem(stray));
    }
    let has_history = file.includes_history
        || !file.unread.is_empty()
        || file.entries.iter().any(|entry| entry.kind == Kind::Revision);
    if let Some(place) = file.header.filter(|_| !has_history) {
        let message = "The file has no revision history.";
        let help = "End the header with a <revisionDesc> that holds a <change>.";
        checker.report(None, Problem::new(Rule::HistoryMissing, place, message, help));
    }
}

fn stray_problem(stray: &Stray) -> Problem<'_> {
    let problem = |place, message, help: &str| Problem::new(Rule::Structure, place, message, help);
    match stray {
        Stray::Text { place, text, .. } if conflicts::has_mark(text) => {
            let message = format!("The text {} is left over from a merge conflict.", quoted(text));
            let help = "Delete git's conflict marker, and keep both sides' entries.";
            problem(*place, message, help).about(text)
        }
        Stray::Text { place, text, container, .. } => {
            let message = format!("The text {} stands directly in <{container}>.", quoted(text));
            let help = "Move it between <change> and </change>, or into a comment.";
            problem(*place, message, help).about(text)
        }
        Stray::Element { place, name, container } => {
            let message = format!(
                "A <{name}> cannot stand directly in <{container}>, so it is not read as an entry."
            );
            let help = match text::near(name, [TeiName::Change.spelling()]) {
                Some(_) => "Spell it <change>, in both of its tags.",
                None => "Put a <change> around it, or move it into the entry that it belongs to.",
            };
            problem(*place, message, help).about(name)
        }
        Stray::NoNamespace { place, name, undeclaration, .. } => {
            let message = format!(
                "This <{name}> is in no namespace, so other tools will not take it for TEI."
            );
            let Some(place) = *undeclaration else {
                let help = "Give it the prefix of the elements around it, or an xmlns with their \
                            namespace.";
                return problem(*place, message, help).about(name);
            };
            let help = "Take xmlns=\"\" out of its start tag, and mend the script that wrote it.";
            let removal = Remedy::Drop { place, name: "xmlns".into() };
            let help = Help::from(help).with(Certainty::Sure, removal);
            Problem::new(Rule::Structure, place, message, help).about(name)
        }
        Stray::RevisionDesc(place) => {
            let message = "This header already has a <revisionDesc>.";
            problem(*place, message.to_owned(), "Move these entries into the first one.")
        }
    }
}

fn is_in_revision_desc(file: &File, container: &Container) -> bool {
    let mut outwards = std::iter::successors(Some(container), |inner| file.container(inner.parent));
    outwards.any(|outer| outer.is(TeiName::RevisionDesc))
}

/// Reports a `listChange` within a `change`. TEI allows that for stages, but not for revisions.
fn lists_within_entries(checker: &mut Checker<'_>) {
    let file = checker.file;
    for list in file.containers.iter().filter(|list| list.is(TeiName::ListChange)) {
        let is_in_entry =
            file.container(list.parent).is_some_and(|outer| outer.is(TeiName::Change));
        if is_in_entry && is_in_revision_desc(file, list) {
            let message = "In a <revisionDesc>, a <listChange> cannot stand within a <change>.";
            let help = "Close the <change> before the <listChange> starts.";
            let problem = Problem::new(Rule::Structure, list.place, message, help);
            checker.report(None, problem.about(&list.element));
        }
    }
}

/// Reports entries that stand outside a list, with one finding for each element that holds any.
fn misplaced(checker: &mut Checker<'_>) {
    let file = checker.file;
    for (parent, mut entries) in file.containers.iter().zip(lists(file)) {
        let help = match TeiName::of(&parent.element) {
            name if name.holds_changes() => continue,
            TeiName::Change if is_in_revision_desc(file, parent) => {
                "Close the outer <change> first, so that the entries stand side by side."
            }
            TeiName::Change => "Close the outer <change> first, or put a <listChange> in between.",
            TeiName::Creation | TeiName::StandOff => "Put a <listChange> around the entries.",
            TeiName::TeiHeader if file.revision_descs.is_empty() => {
                "Put a <revisionDesc> around the entries."
            }
            _ => "Move the entries into <revisionDesc>.",
        };
        entries.retain(|(_, entry)| !entry.is_item);
        let Some(&(index, first)) = entries.first() else { continue };
        let others = match entries.len() {
            1 => String::new(),
            all => format!(", as {} do", thousands(all)),
        };
        let message = format!("A <change> cannot stand directly in <{}>{others}.", parent.element);
        let problem = Problem::new(Rule::Structure, first.place, message, help);
        checker.report(index, problem.about(&parent.element));
    }
}
