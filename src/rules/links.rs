//! Links between entries and the text that lead nowhere.

use super::checker::{Checker, Problem};
use super::dead_ends::{PointerHolder, Written, dead_end};
use super::{Explanation, Given};
use crate::history::{
    Certainty, ChangeReference, DuplicateId, Entry, Landmark, Link, Rule, Severity,
};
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
    fix: Some((Certainty::Likely, "corrects an obvious typo in the id")),
};

const CHANGE_REF_UNRESOLVED: Explanation = Explanation {
    rule: Rule::ChangeRefUnresolved,
    default: Some(Severity::Error),
    finds: "A local `change` attribute that leads to no `change` or `listChange`",
    detail: "Each value is reported once in a file, at its first use, with the number of uses.",
    wrong: "<add change=\"#pencl\">friend</add>\n<change xml:id=\"pencil\" when=\"2021\">Pencil</change>",
    right: "<add change=\"#pencil\">friend</add>\n<change xml:id=\"pencil\" when=\"2021\">Pencil</change>",
    given: Given::Nothing,
    fix: Some((Certainty::Likely, "corrects an obvious typo in the id, at every use")),
};

const ID_DUPLICATE: Explanation = Explanation {
    rule: Rule::IdDuplicate,
    default: Some(Severity::Error),
    finds: "An `xml:id` that is used twice, on an entry or on something that an entry points to",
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
            if let Some(problem) = dead_target(checker, entry, link) {
                checker.report(index, problem);
            }
        }
    }
    for reference in &file.references {
        if let Some(problem) = wrong_reference(checker, reference) {
            checker.report(None, problem);
        }
    }
    for DuplicateId { id, place, first_line, entry } in &file.duplicate_ids {
        let message = format!("The id {} is already used on line {first_line}.", quoted(id));
        let help = "Give one of the two another id, or remove it if it is a copy.";
        checker.report(*entry, Problem::new(Rule::IdDuplicate, *place, message, help).about(id));
    }
}

fn dead_target<'a>(
    checker: &Checker<'_>,
    entry: &Entry,
    Link { pointer, leads_to }: &'a Link,
) -> Option<Problem<'a>> {
    let miss = leads_to.as_ref().err().filter(|miss| miss.is_dead())?;
    let place = entry.attribute(TARGET).map_or(entry.place, |target| target.place());
    let written = Written { pointer, place, holder: Some(PointerHolder::Attribute) };
    let (message, help) = dead_end(checker, written, miss, false);
    Some(Problem::new(Rule::TargetUnresolved, place, message, help).about(pointer))
}

fn wrong_reference<'a>(
    checker: &Checker<'_>,
    reference: &'a ChangeReference,
) -> Option<Problem<'a>> {
    let ChangeReference { link: Link { pointer, leads_to }, place, count, .. } = reference;
    let written = Written { pointer, place: *place, holder: Some(PointerHolder::EveryUse) };
    let (mut message, help) = match leads_to {
        Err(miss) if !miss.is_dead() => return None,
        Err(_) if crate::dates::calendar(pointer).is_some() => (
            format!(
                "{} is a date, but the attribute change points to a <change>.",
                quoted(pointer)
            ),
            "Give the entry of that date an xml:id, and write that id here with a # before it."
                .into(),
        ),
        Err(miss) => dead_end(checker, written, miss, false),
        Ok(Landmark { element, .. })
            if !element.is_empty() && !TeiName::of(element).is_change_target() =>
        {
            (
                format!(
                    "{} leads to a <{element}>, not to a <change> or <listChange>.",
                    quoted(pointer)
                ),
                "Point to the <change> that describes this stage.".into(),
            )
        }
        Ok(_) => return None,
    };
    if *count > 1 {
        message += &format!(" It is used {} times in this file.", thousands(*count));
    }
    Some(Problem::new(Rule::ChangeRefUnresolved, *place, message, help).about(pointer))
}
