//! Files that could not be read as they stand.

use super::checker::{Checker, Problem};
use super::{Explanation, Given, conflicts};
use crate::history::{FaultKind, Rule, Severity};
use crate::text::quoted;

pub const RULES: &[Explanation] = &[XML_MALFORMED, FILE_REFUSED, ENCODING, NAMESPACE];

pub const XML_MALFORMED: Explanation = Explanation {
    rule: Rule::XmlMalformed,
    default: Some(Severity::Error),
    finds: "A file that is not well-formed XML",
    detail: "Only the first break is reported. The history is still read, but findings that the \
             break could have caused are left out until it is mended. If the break is a merge \
             conflict, teilog fix --likely keeps the work of both sides wherever that does not clash.",
    wrong: r#"<change when="2021-03-04">Added Smith & Sons</change>"#,
    right: r#"<change when="2021-03-04">Added Smith &amp; Sons</change>"#,
    given: Given::Nothing,
    fix: None,
};

const FILE_REFUSED: Explanation = Explanation {
    rule: Rule::FileRefused,
    default: Some(Severity::Error),
    finds: "A file that cannot be opened, or that exceeds one of teilog's limits",
    detail: "The limits are 512 MiB a file, 1,000 levels of nesting, 1,000 attributes and 250 \
             namespaces at one element, entities that expand to \
             16 MiB or 64 levels, and 32 levels of include.",
    wrong: "<!DOCTYPE TEI [<!ENTITY us \"the &us; team\">]>\n<TEI>&us;</TEI>",
    right: "<!DOCTYPE TEI [<!ENTITY us \"the Example team\">]>\n<TEI>&us;</TEI>",
    given: Given::Nothing,
    fix: None,
};

const ENCODING: Explanation = Explanation {
    rule: Rule::Encoding,
    default: Some(Severity::Warning),
    finds: "A file that is not saved in the encoding that it declares",
    detail: "teilog reads on, but other tools will refuse the file or garble its accents. Both \
             examples are saved as UTF-8.",
    wrong: "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n<TEI>perché</TEI>",
    right: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<TEI>perché</TEI>",
    given: Given::Nothing,
    fix: None,
};

const NAMESPACE: Explanation = Explanation {
    rule: Rule::Namespace,
    default: Some(Severity::Note),
    finds: "A TEI document in a namespace other than TEI's",
    detail: "teilog reads it as TEI, but schemas, stylesheets and other tools for TEI will pass it \
             over. A project that does this on purpose can turn the rule off.",
    wrong: "<TEI xmlns=\"https://example.org/ns\"><teiHeader/></TEI>",
    right: "<TEI xmlns=\"http://www.tei-c.org/ns/1.0\"><teiHeader/></TEI>",
    given: Given::Nothing,
    fix: None,
};

pub(super) fn check(checker: &mut Checker<'_>) {
    if let Some((namespace, place)) = &checker.file.own_namespace {
        let message =
            format!("The file is in the namespace {}, and was read as TEI.", quoted(namespace));
        let help =
            "For other tools to take it as TEI, write xmlns=\"http://www.tei-c.org/ns/1.0\".";
        checker.report(None, Problem::new(Rule::Namespace, *place, message, help).about(namespace));
    }
    for fault in &checker.file.faults {
        let rule = match fault.kind {
            FaultKind::Malformed => Rule::XmlMalformed,
            FaultKind::Refused => Rule::FileRefused,
            FaultKind::Encoding => Rule::Encoding,
        };
        let help = match &checker.file.conflict {
            Some(conflict) if rule == Rule::XmlMalformed => {
                conflicts::help(conflict, fault, checker.habit.usual)
            }
            _ => fault.help.as_str().into(),
        };
        checker.report(None, Problem::new(rule, fault.place, &fault.message, help));
    }
}
