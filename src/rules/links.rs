//! Links between entries and the text that lead nowhere.

use super::checker::{Checker, Problem};
use super::{Explanation, Given};
use crate::history::{Contributor, Miss, MissingId, Rule, Severity};
use crate::text::{quoted, thousands};
use crate::xml::address;

pub const TARGET_UNRESOLVED: Explanation = Explanation {
    default: Some(Severity::Error),
    finds: "A local `target` of an entry that leads nowhere",
    detail: "Remote addresses and XPointer schemes are not followed.",
    wrong: "<p xml:id=\"p1\">Dear friend</p>\n<change target=\"#p2\" when=\"2021\">Proofread</change>",
    right: "<p xml:id=\"p1\">Dear friend</p>\n<change target=\"#p1\" when=\"2021\">Proofread</change>",
    given: Given::Nothing,
};

pub const CHANGE_REF_UNRESOLVED: Explanation = Explanation {
    default: Some(Severity::Error),
    finds: "A local `change` attribute that leads to no `change` or `listChange`",
    detail: "Each value is reported once in a file, at its first use, with the number of uses.",
    wrong: "<add change=\"#ink\">friend</add>\n<change xml:id=\"pencil\" when=\"2021\">Pencil</change>",
    right: "<add change=\"#pencil\">friend</add>\n<change xml:id=\"pencil\" when=\"2021\">Pencil</change>",
    given: Given::Nothing,
};

pub const ID_DUPLICATE: Explanation = Explanation {
    default: Some(Severity::Error),
    finds: "An `xml:id` used twice that is an entry's, or that an entry points to",
    detail: "A pointer to such an id could mean either element. teilog takes the first. Both uses \
             must be in the entry's own file.",
    wrong: "<change xml:id=\"c1\" when=\"2022\">Proofread</change>\n<change xml:id=\"c1\" when=\"2021\">Transcribed</change>",
    right: "<change xml:id=\"c2\" when=\"2022\">Proofread</change>\n<change xml:id=\"c1\" when=\"2021\">Transcribed</change>",
    given: Given::Nothing,
};

pub(super) fn check(checker: &mut Checker<'_>) {
    let file = checker.file;
    for (index, entry) in file.intact_entries() {
        for link in &entry.targets {
            if let Err(miss) = &link.leads_to
                && miss.is_dead()
            {
                let (message, help) = dead_end(&link.pointer, miss, false);
                let place = entry.attribute("target").map_or(entry.place, |target| target.place);
                checker.report(
                    index,
                    Problem {
                        rule: Rule::TargetUnresolved,
                        place,
                        value: Some(&link.pointer),
                        message,
                        help,
                    },
                );
            }
        }
    }
    for reference in &file.references {
        let pointer = reference.link.pointer.as_str();
        let (mut message, help) = match &reference.link.leads_to {
            Err(miss) if miss.is_dead() => dead_end(pointer, miss, false),
            Ok(found) if !matches!(found.element.as_str(), "change" | "listChange" | "") => (
                format!(
                    "{} leads to a <{}>, not to a <change> or <listChange>.",
                    quoted(pointer),
                    found.element
                ),
                "Point to the <change> that describes this stage.".into(),
            ),
            _ => continue,
        };
        if reference.count > 1 {
            message += &format!(" It is used {} times in this file.", thousands(reference.count));
        }
        checker.report(
            None,
            Problem {
                rule: Rule::ChangeRefUnresolved,
                place: reference.place,
                value: Some(pointer),
                message,
                help,
            },
        );
    }
    for duplicate in &file.duplicate_ids {
        let message = format!(
            "The id {} is already used on line {}.",
            quoted(&duplicate.id),
            duplicate.first_line
        );
        let help = "Give one of the two another id, or remove it if it is a copy.".into();
        checker.report(
            duplicate.entry,
            Problem {
                rule: Rule::IdDuplicate,
                place: duplicate.place,
                value: Some(&duplicate.id),
                message,
                help,
            },
        );
    }
}

/// The message and help for a pointer that leads nowhere.
pub(super) fn dead_end(pointer: &str, miss: &Miss, is_person: bool) -> (String, String) {
    match miss {
        Miss::NoId(missing) if missing.id.is_empty() => (
            format!("{} has no id after its #.", quoted(pointer)),
            "Write the id straight after the #, with no space.".into(),
        ),
        Miss::NoId(missing) => {
            let (subject, place) = (
                if is_person { "Nobody" } else { "Nothing" },
                missing.file.as_deref().unwrap_or("this file"),
            );
            let message = match &missing.near {
                Some(near) if near.id == pointer => {
                    format!("{} lacks its #, so it names a file.", quoted(pointer))
                }
                _ => format!("{subject} in {place} has the id {}.", quoted(&missing.id)),
            };
            (message, missing_id_help(pointer, missing, is_person))
        }
        Miss::NoFile(stray) if !stray.contains(char::is_alphanumeric) && pointer.contains('#') => (
            format!("{} has a stray {stray} before its #.", quoted(pointer)),
            format!("Write #{}.", Contributor::id_part(pointer)),
        ),
        Miss::NoFile(_) if !pointer.contains(['.', '/', ':']) && !is_person => (
            format!("{} leads nowhere: there is no such id or file.", quoted(pointer)),
            "Point to an id that exists, with a # before it.".into(),
        ),
        Miss::NoFile(file) if address::scheme(pointer).is_some() => (
            format!("{} leads to {}, and there is no such file.", quoted(pointer), quoted(file)),
            "Correct the pointer, or the path in its <prefixDef> or in teilog.toml.".into(),
        ),
        Miss::NoFile(file) => (
            format!("There is no file {}.", quoted(file)),
            format!("Correct the path in {pointer}, or put the file back."),
        ),
        _ => (
            format!("{} expands in a circle.", quoted(pointer)),
            "Make its prefix lead to an id, a file or a URL.".into(),
        ),
    }
}

fn missing_id_help(pointer: &str, missing: &MissingId, is_person: bool) -> String {
    let id = &missing.id;
    let start = pointer.strip_suffix(id.as_str()).filter(|start| !start.is_empty()).unwrap_or("#");
    let near = missing.near.as_ref().map(|near| match near.text.as_str() {
        name if is_person && !name.is_empty() => format!("mean {start}{} ({name})?", near.id),
        _ => format!("mean {start}{}?", near.id),
    });
    let mut help = match (&missing.elsewhere, near) {
        (Some(name), near) => {
            // Any two initials are near most others.
            let near = near
                .filter(|_| id.len() > 2)
                .map(|near| format!(" Or did you {near}"))
                .unwrap_or_default();
            format!(
                "In other files that is {name}. Add a <respStmt> with <name xml:id=\"{id}\">{name}</name>.{near}"
            )
        }
        (None, Some(near)) => format!("Did you {near}"),
        (None, None) if is_person => {
            format!("Add a <respStmt> with <name xml:id=\"{id}\">, or correct the pointer.")
        }
        (None, None) => format!("Correct the pointer, or give the element xml:id=\"{id}\"."),
    };
    if let Some(include) = &missing.lost_include {
        help += &format!(" The included file {include} does not exist.");
    }
    help
}
