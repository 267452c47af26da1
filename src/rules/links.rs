//! Links between entries and the text that lead nowhere.

use super::checker::{Checker, Problem};
use super::dead_ends::{PointerHolder, Written, dead_end};
use super::{Explanation, Given};
use crate::history::{Certainty, Rule, Severity};
use crate::tei::TeiName;
use crate::tei::attribute::TARGET;
use crate::text::{quoted, thousands};

pub const RULES: &[Explanation] = &[TARGET_UNRESOLVED, CHANGE_REF_UNRESOLVED, ID_DUPLICATE];

const TARGET_UNRESOLVED: Explanation = Explanation {
    rule: Rule::TargetUnresolved,
    default: Some(Severity::Error),
    finds: "A local `target` of an entry that leads nowhere",
    detail: "Remote addresses and XPointer schemes are not followed.",
    wrong: "<p xml:id=\"opener\">Dear friend</p>\n<change target=\"#opner\" when=\"2021\">Proofread</change>",
    right: "<p xml:id=\"opener\">Dear friend</p>\n<change target=\"#opener\" when=\"2021\">Proofread</change>",
    given: Given::Nothing,
    fix: Some((Certainty::Likely, "takes the one near id")),
};

const CHANGE_REF_UNRESOLVED: Explanation = Explanation {
    rule: Rule::ChangeRefUnresolved,
    default: Some(Severity::Error),
    finds: "A local `change` attribute that leads to no `change` or `listChange`",
    detail: "Each value is reported once in a file, at its first use, with the number of uses.",
    wrong: "<add change=\"#pencl\">friend</add>\n<change xml:id=\"pencil\" when=\"2021\">Pencil</change>",
    right: "<add change=\"#pencil\">friend</add>\n<change xml:id=\"pencil\" when=\"2021\">Pencil</change>",
    given: Given::Nothing,
    fix: Some((Certainty::Likely, "takes the one near id, at every use")),
};

const ID_DUPLICATE: Explanation = Explanation {
    rule: Rule::IdDuplicate,
    default: Some(Severity::Error),
    finds: "An `xml:id` used twice that is an entry's, or that an entry points to",
    detail: "A pointer to such an id could mean either element. teilog takes the first. Both uses \
             must be in the entry's own file.",
    wrong: "<change xml:id=\"c1\" when=\"2022\">Proofread</change>\n<change xml:id=\"c1\" when=\"2021\">Transcribed</change>",
    right: "<change xml:id=\"c2\" when=\"2022\">Proofread</change>\n<change xml:id=\"c1\" when=\"2021\">Transcribed</change>",
    given: Given::Nothing,
    fix: None,
};

pub(super) fn check(checker: &mut Checker<'_>) {
    let file = checker.file;
    for (index, entry) in file.intact_entries() {
        for link in entry.targets() {
            if let Err(miss) = &link.leads_to
                && miss.is_dead()
            {
                let place = entry.attribute(TARGET).map_or(entry.place, |target| target.place());
                let written = Written {
                    pointer: &link.pointer,
                    place,
                    holder: Some(PointerHolder::Attribute),
                };
                let (message, help) = dead_end(written, miss, false);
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
            Err(miss) if miss.is_dead() && crate::dates::calendar(pointer).is_some() => (
                format!(
                    "{} is a date, but the attribute change points to a <change>.",
                    quoted(pointer)
                ),
                "Give the entry of that date an xml:id, and write that id here with a # before it."
                    .into(),
            ),
            Err(miss) if miss.is_dead() => dead_end(
                Written { pointer, place: reference.place, holder: Some(PointerHolder::EveryUse) },
                miss,
                false,
            ),
            Ok(found)
                if !found.element.is_empty() && !TeiName::of(&found.element).is_change_target() =>
            {
                (
                    format!(
                        "{} leads to a <{}>, not to a <change> or <listChange>.",
                        quoted(pointer),
                        found.element
                    ),
                    "Point to the <change> that describes this stage.".into(),
                )
            }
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
