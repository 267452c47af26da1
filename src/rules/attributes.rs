//! Attributes that are absent, misused or misspelt.

use super::checker::{Checker, Problem};
use super::help::{Help, set_value};
use super::{Explanation, Given};
use crate::history::{
    Attribute, Certainty, DATING_ATTRIBUTES, Entry, Remedy, Rule, Severity, is_dating,
};
use crate::tei::TeiName;
use crate::tei::attribute::{
    ISO_DATES, MISNAMED, OF_CHANGE, OF_P4_CHANGE, ORDERED, STATUS, SUBTYPE, TARGET, TYPE, WHO,
    is_one_word,
};
use crate::text::{self, quoted};

pub const RULES: &[Explanation] = &[ATTRIBUTE_MISSING, ATTRIBUTE_INVALID, ATTRIBUTE_UNKNOWN];

const ATTRIBUTE_MISSING: Explanation = Explanation {
    rule: Rule::AttributeMissing,
    default: Some(Severity::Error),
    finds: "An entry that lacks an attribute listed in `require`",
    detail: "It applies only if teilog.toml or a profile sets require, and then to every kind of \
             entry. For when, it is reported in place of date-missing.",
    wrong: r#"<change when="2021">Proofread</change>"#,
    right: r#"<change when="2021" n="1.1">Proofread</change>"#,
    given: Given::Config(r#"require = ["n"]"#),
    fix: None,
};

const ATTRIBUTE_INVALID: Explanation = Explanation {
    rule: Rule::AttributeInvalid,
    default: Some(Severity::Error),
    finds: "An attribute with a value that TEI does not allow",
    detail: "who and target cannot be empty, pointers are separated by spaces, status and type are \
             single words, subtype needs a type, and ordered is true or false.",
    wrong: "<editor xml:id=\"a\"/><editor xml:id=\"b\"/>\n<change when=\"2021\" who=\"#a;#b\">Proofread</change>",
    right: "<editor xml:id=\"a\"/><editor xml:id=\"b\"/>\n<change when=\"2021\" who=\"#a #b\">Proofread</change>",
    given: Given::Nothing,
    fix: Some((
        Certainty::Sure,
        "separates the pointers in who with spaces. An empty attribute is removed with --likely",
    )),
};

const ATTRIBUTE_UNKNOWN: Explanation = Explanation {
    rule: Rule::AttributeUnknown,
    default: Some(Severity::Warning),
    finds: "An attribute that TEI does not allow on `change`",
    detail: "Attributes in a namespace are left alone, and so are docStatus, metaStatus and those \
             under [statuses] in teilog.toml.",
    wrong: r#"<change notbefore="2021">Proofread</change>"#,
    right: r#"<change notBefore="2021">Proofread</change>"#,
    given: Given::Nothing,
    fix: Some((Certainty::Sure, "corrects the letter case of a name")),
};

pub(super) fn check(checker: &mut Checker<'_>, index: usize, entry: &Entry) {
    for name in checker.config.require.iter().filter(|name| entry.attribute(name).is_none()) {
        let message = format!("The entry has no {name}, which this project requires.");
        let help = match entry.is_item {
            true => format!("Write it as a <change> with {name}=\"…\", in place of an <item>."),
            false => format!("Add {name}=\"…\" to its start tag."),
        };
        let problem = Problem::new(Rule::AttributeMissing, entry.place, message, help);
        checker.report(index, problem.about(name));
    }
    if let Some(problem) = separators(entry) {
        checker.report(index, problem);
    }
    for attribute in &entry.attributes {
        if let Some(problem) = invalid(attribute, &entry.attributes) {
            checker.report(index, problem);
        } else if !entry.is_item && !is_known(&attribute.name, checker) {
            checker.report(index, unknown(attribute, entry, checker));
        }
    }
}

/// Checks the attributes of the elements around entries.
pub(super) fn check_containers(checker: &mut Checker<'_>) {
    let file = checker.file;
    let lists = file.containers.iter().filter(|list| list.is(TeiName::ListChange));
    let descs = file.own_revision_descs().map(|desc| &*desc.statuses);
    for attributes in lists.map(|list| &*list.attributes).chain(descs) {
        for problem in attributes.iter().filter_map(|each| invalid(each, attributes)) {
            checker.report(None, problem);
        }
    }
}

pub(super) fn invalid<'a>(attribute: &'a Attribute, siblings: &[Attribute]) -> Option<Problem<'a>> {
    let name = attribute.name.as_str();
    let value = attribute.token();
    let place = attribute.place();
    let (message, help) = match name {
        WHO | TARGET if value.is_empty() => {
            let help = Help::from(format!("Fill it in as {name}=\"#id\", or remove it."));
            let removal = Remedy::Drop { place, name: name.into() };
            (format!("{name} is empty."), help.with(Certainty::Likely, removal))
        }
        STATUS | TYPE | SUBTYPE if !is_one_word(value) => (
            format!("{name} must be one word, and {} is not.", quoted(value)),
            Help::order(Certainty::Choice, set_value(attribute, &as_one_word(value))),
        ),
        SUBTYPE if Attribute::find(siblings, TYPE).is_none() => (
            "subtype is given without a type.".into(),
            format!("Add a type, or write type={}.", quoted(value)).into(),
        ),
        ORDERED if !matches!(value, "true" | "false" | "1" | "0") => (
            format!("ordered cannot be {}.", quoted(value)),
            "Write ordered=\"true\" or ordered=\"false\".".into(),
        ),
        _ => return None,
    };
    Some(Problem::new(Rule::AttributeInvalid, place, message, help).about(value))
}

/// `value` with hyphens in place of its spaces and invisible characters.
fn as_one_word(value: &str) -> String {
    let words = value.split(|c: char| !is_one_word(c.encode_utf8(&mut [0; 4])));
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-")
}

fn is_known(name: &str, checker: &Checker<'_>) -> bool {
    OF_CHANGE.contains(&name)
        || is_dating(name)
        || name.contains(':')
        || (checker.file.lacks_namespace && OF_P4_CHANGE.contains(&name))
        || checker.config.status_attributes().any(|status| status == name)
        || checker.config.require.iter().any(|required| required == name)
}

fn unknown<'a>(attribute: &'a Attribute, entry: &Entry, checker: &Checker<'_>) -> Problem<'a> {
    let name = attribute.name.as_str();
    let place = attribute.place();
    let of_tei = DATING_ATTRIBUTES.into_iter().chain(ISO_DATES).chain(OF_CHANGE);
    let meant = match MISNAMED.into_iter().find(|&(wrong, _)| wrong == name) {
        Some((_, right)) => Some(right),
        None => text::near(name, of_tei.chain(checker.config.status_attributes())),
    };
    let help = match meant {
        Some(meant) if entry.attribute(meant).is_some() => {
            format!("The entry has {meant} as well; join the two.").into()
        }
        Some(meant) => {
            let is_sure = meant.eq_ignore_ascii_case(name);
            let certainty = if is_sure { Certainty::Sure } else { Certainty::Choice };
            let renaming = Remedy::Rename { place, name: meant.into() };
            Help::from(format!("Did you mean {meant}?")).with(certainty, renaming)
        }
        None => Help::from(
            "If it holds a status, list it under [statuses] in teilog.toml; else move what it says \
             into the text.",
        ),
    };
    let message = format!("<change> has no attribute {}.", quoted(name));
    Problem::new(Rule::AttributeUnknown, place, message, help).about(name)
}

/// Pointers that are parted by something other than spaces. Plain names may be listed in any way.
fn separators(entry: &Entry) -> Option<Problem<'_>> {
    let who = entry.who_attribute()?;
    let value = who.token();
    let pointers = entry.who.iter().filter_map(|who| who.pointer.as_deref());
    let is_spaced = || text::words(value).eq(pointers.clone().flat_map(text::words));
    if !value.contains(['#', ':'])
        || is_spaced()
        || pointers.clone().any(|pointer| pointer.contains(' '))
    {
        return None;
    }
    let message = format!("The pointers in {} must be separated by spaces only.", quoted(value));
    let help =
        Help::order(Certainty::Sure, set_value(who, &pointers.collect::<Vec<_>>().join(" ")));
    Some(Problem::new(Rule::AttributeInvalid, who.place(), message, help).about(value))
}
