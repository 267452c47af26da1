//! Contributors who cannot be identified.

use super::checker::{Checker, Problem};
use super::links::dead_end;
use super::{Explanation, Given};
use crate::history::{Contributor, Entry, Miss, Resolution, Rule, Severity};
use crate::text::{near, quoted};

pub const WHO_UNRESOLVED: Explanation = Explanation {
    default: Some(Severity::Error),
    finds: "A contributor whose id or file does not exist",
    detail: "Once people or [names] is set in teilog.toml, or --people is given, it also reports \
             every other contributor whom nothing names.",
    wrong: "<editor xml:id=\"bex\">Bo Example</editor>\n<change who=\"#bx\" when=\"2021\">Proofread</change>",
    right: "<editor xml:id=\"bex\">Bo Example</editor>\n<change who=\"#bex\" when=\"2021\">Proofread</change>",
    given: Given::Nothing,
};

pub const WHO_MISSING_HASH: Explanation = Explanation {
    default: Some(Severity::Warning),
    finds: "An id written without its #",
    detail: "teilog sees who is meant, but to other tools the value is the name of a file.",
    wrong: "<editor xml:id=\"bex\">Bo Example</editor>\n<change who=\"bex\" when=\"2021\">Proofread</change>",
    right: WHO_UNRESOLVED.right,
    given: Given::Nothing,
};

pub const PREFIX_UNDEFINED: Explanation = Explanation {
    default: Some(Severity::Warning),
    finds: "A private prefix that nothing defines, or that no pattern matches",
    detail: "A prefix is defined by a prefixDef in the header, or under [prefixes] in teilog.toml. \
             A roster that knows the id also settles it.",
    wrong: "<editor xml:id=\"bex\">Bo Example</editor>\n<change who=\"team:bex\" when=\"2021\">Proofread</change>",
    right: "<editor xml:id=\"bex\">Bo Example</editor>\n\
            <prefixDef ident=\"team\" matchPattern=\"(.+)\" replacementPattern=\"#$1\"/>\n\
            <change who=\"team:bex\" when=\"2021\">Proofread</change>",
    given: Given::Nothing,
};

pub const WHO_NOT_POINTER: Explanation = Explanation {
    default: Some(Severity::Note),
    finds: "A name, login or initials in place of a pointer",
    detail: "Many projects do this on purpose. Listing the values under [names] in teilog.toml \
             gives them full names, and has misspelt ones reported.",
    wrong: r#"<change who="BE" when="2021">Proofread</change>"#,
    right: WHO_UNRESOLVED.right,
    given: Given::Nothing,
};

pub const WHO_UNCHECKED: Explanation = Explanation {
    default: Some(Severity::Note),
    finds: "A remote address that nothing names",
    detail: "teilog never uses the network. It takes the name from an element of the header with \
             the same address in ref, or from a local copy given under [urls] in teilog.toml.",
    wrong: r#"<change who="https://example.org/bex" when="2021">Proofread</change>"#,
    right: "<editor ref=\"https://example.org/bex\">Bo Example</editor>\n\
            <change who=\"https://example.org/bex\" when=\"2021\">Proofread</change>",
    given: Given::Nothing,
};

pub const WHO_PATTERN: Explanation = Explanation {
    default: Some(Severity::Error),
    finds: "A pointer that does not match `who-pattern`",
    detail: "It applies only if teilog.toml sets who-pattern, a regular expression. Such a pointer \
             gets no other finding.",
    wrong: WHO_MISSING_HASH.wrong,
    right: WHO_UNRESOLVED.right,
    given: Given::Config("who-pattern = \"^#\""),
};

pub(super) fn check(checker: &mut Checker<'_>, index: usize, entry: &Entry) {
    let place = entry.who_attribute().map_or(entry.place, |attribute| attribute.place);
    for who in &entry.who {
        let Some(pointer) = who.pointer.as_deref() else { continue };
        if let Some((rule, message, help)) = judge(checker, who, pointer) {
            checker.report(index, Problem { rule, place, value: Some(pointer), message, help });
        }
    }
}

fn judge(
    checker: &Checker<'_>,
    who: &Contributor,
    pointer: &str,
) -> Option<(Rule, String, String)> {
    let pattern = checker.config.who_pattern.as_ref().filter(|_| checker.is_on(Rule::WhoPattern));
    if let Some(pattern) = pattern.filter(|pattern| !pattern.is_match(pointer)) {
        let message = format!("{} is not written as this project's pointers are.", quoted(pointer));
        return Some((Rule::WhoPattern, message, format!("Write it so that it matches {pattern}")));
    }
    let miss = match &who.resolution {
        Resolution::Resolved { lacks_hash: false, .. } | Resolution::Unresolved(Miss::Unread) => {
            return None;
        }
        Resolution::Resolved { lacks_hash: true, .. } => {
            let message =
                format!("{} lacks the # that makes it a pointer to {}.", quoted(pointer), who.name);
            return Some((Rule::WhoMissingHash, message, format!("Write #{pointer}.")));
        }
        Resolution::Unresolved(miss) => miss,
    };
    let (written, has_roster) = (quoted(pointer), checker.config.naming.has_roster());
    Some(match miss {
        _ if miss.is_dead() => {
            let (message, help) = dead_end(pointer, miss, true);
            (Rule::WhoUnresolved, message, help)
        }
        // In a broken file, a bare word may be an id in the part that was lost.
        Miss::PlainName if has_roster && !checker.file.is_whole() => return None,
        _ if has_roster => (
            Rule::WhoUnresolved,
            format!("{written} is not among this project's people."),
            roster_help(checker, &who.name),
        ),
        Miss::Prefix { prefix, defined: true } => (
            Rule::PrefixUndefined,
            format!("{written} matches no pattern of the prefix {prefix}:."),
            "Correct the pointer, or widen the matchPattern of its <prefixDef>.".into(),
        ),
        Miss::Prefix { prefix, defined: false } => (
            Rule::PrefixUndefined,
            format!("Nothing defines the prefix of {written}."),
            format!(
                "Add a <prefixDef ident=\"{prefix}\"> to the header, or name the list of \
                 people with --people."
            ),
        ),
        Miss::Pattern { pattern, cause, is_valid: false } => (
            Rule::PrefixUndefined,
            format!(
                "{written} cannot be expanded: the matchPattern {} is wrong ({cause}).",
                quoted(pattern)
            ),
            "Correct the matchPattern of its <prefixDef>.".into(),
        ),
        Miss::Pattern { pattern, cause, is_valid: true } => (
            Rule::WhoUnchecked,
            format!(
                "{written} was not checked: teilog cannot use the matchPattern {} ({cause}).",
                quoted(pattern)
            ),
            "Expand the prefix under [prefixes] in teilog.toml.".into(),
        ),
        Miss::PlainName => (
            Rule::WhoNotPointer,
            format!("{written} is a plain name, not a pointer."),
            "Point to a person, as in who=\"#id\", or list it under [names] in teilog.toml.".into(),
        ),
        Miss::Unreadable(file) => (
            Rule::WhoUnchecked,
            format!("{written} was not checked: it may lead into {file}, which was not read."),
            "Name a readable local list of people with --people.".into(),
        ),
        _ => (
            Rule::WhoUnchecked,
            format!("{written} was not looked up, and nothing here names it."),
            "Give a name in the header the same ref, or map it to a file under [urls] in \
             teilog.toml."
                .into(),
        ),
    })
}

fn roster_help(checker: &Checker<'_>, name: &str) -> String {
    let known = checker.config.naming.names.keys().map(|known| known.as_str());
    let add =
        near(name, known).map_or("Add".into(), |near| format!("Did you mean {near}? If not, add"));
    format!("{add} {} to the list of people, or to [names] in teilog.toml.", quoted(name))
}
