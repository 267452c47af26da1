//! Histories that stand in the wrong place, or nowhere.

use super::checker::{Checker, Problem};
use super::{Explanation, Given};
use crate::history::{Kind, Rule, Severity, Stray};
use crate::text::{self, quoted};

pub const STRUCTURE: Explanation = Explanation {
    default: Some(Severity::Error),
    finds: "An element or text where TEI does not allow it in a history",
    detail: "A change stands in revisionDesc, listChange or recordHist. Those lists hold no \
             text and no other elements of TEI's, and none of them loses its namespace. A header has one revisionDesc at most.",
    wrong: r#"<revisionDesc><change when="2021"/>Proofread</revisionDesc>"#,
    right: r#"<revisionDesc><change when="2021">Proofread</change></revisionDesc>"#,
    given: Given::Nothing,
};

pub const HISTORY_MISSING: Explanation = Explanation {
    default: None,
    finds: "A TEI document with no `revision` entry",
    detail: "TEI does not require a history, so this is off until teilog.toml turns it on. \
             Fragments without a header are not checked.",
    wrong: "<teiHeader>\n  <fileDesc/>\n</teiHeader>",
    right: "<teiHeader>\n  <fileDesc/>\n  <revisionDesc><change when=\"2021\">Created</change></revisionDesc>\n</teiHeader>",
    given: Given::Config("[rules]\nhistory-missing = \"warning\""),
};

pub(super) fn check(checker: &mut Checker<'_>) {
    let file = checker.file;
    // In a broken file, what stands in what is only a guess.
    if !file.is_whole() {
        return;
    }
    for (index, entry) in file.entries.iter().enumerate().filter(|(_, entry)| !entry.is_item) {
        let Some(parent) =
            file.container(entry.container).map(|container| container.element.as_str())
        else {
            continue;
        };
        let help = match parent {
            "revisionDesc" | "listChange" | "recordHist" => continue,
            "change" => "Close the outer <change> first, or put a <listChange> around this one.",
            "creation" | "standOff" => "Put a <listChange> around it.",
            _ => "Move it into <revisionDesc>.",
        };
        let message = format!("A <change> cannot stand directly in <{parent}>.");
        checker.report(
            index,
            Problem {
                rule: Rule::Structure,
                place: entry.place,
                value: Some(parent),
                message,
                help: help.into(),
            },
        );
    }
    for stray in &file.strays {
        let (entry, place, value, message, help) = match stray {
            Stray::Text { place, text, container, after } => (
                *after,
                *place,
                Some(text.as_str()),
                format!("The text {} stands directly in <{container}>.", quoted(text)),
                "Move it between <change> and </change>, or into a comment.",
            ),
            Stray::Element { place, name, container } => (
                None,
                *place,
                Some(name.as_str()),
                format!("A <{name}> cannot stand directly in <{container}>, so it is no entry."),
                match text::near(name, ["change"]) {
                    Some(_) => "Spell it <change>, in both of its tags.",
                    None => {
                        "Put a <change> around it, or move it into the entry that it belongs to."
                    }
                },
            ),
            Stray::NoNamespace { place, name, undeclaration, entry } => (
                *entry,
                undeclaration.unwrap_or(*place),
                Some(name.as_str()),
                format!(
                    "This <{name}> is in no namespace, so other tools will not take it for TEI."
                ),
                match undeclaration {
                    Some(_) => {
                        "Take xmlns=\"\" out of its start tag, and mend the script that wrote it."
                    }
                    None => {
                        "Give it the prefix of the elements around it, or an xmlns with their namespace."
                    }
                },
            ),
            Stray::RevisionDesc(place) => (
                None,
                *place,
                None,
                "This header already has a <revisionDesc>.".into(),
                "Move these entries into the first one.",
            ),
        };
        checker.report(
            entry,
            Problem { rule: Rule::Structure, place, value, message, help: help.into() },
        );
    }
    let has_history = file.includes_history
        || !file.unread.is_empty()
        || file.entries.iter().any(|entry| entry.kind == Kind::Revision);
    if let Some(place) = file.header.filter(|_| !has_history) {
        let message = "The file has no revision history.".into();
        let help = "End the header with a <revisionDesc> that holds a <change>.".into();
        checker.report(
            None,
            Problem { rule: Rule::HistoryMissing, place, value: None, message, help },
        );
    }
}
