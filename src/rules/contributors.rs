//! Contributors who cannot be identified.

use super::checker::{Checker, Problem};
use super::dead_ends::{PointerHolder, Written, dead_end};
use super::help::Help;
use super::placeholders::unfilled_pointer;
use super::{Explanation, Given};
use crate::history::{Certainty, Contributor, Credit, Entry, Miss, Resolution, Rule, Severity};
use crate::text::quoted;

pub const RULES: &[Explanation] = &[
    WHO_UNRESOLVED,
    WHO_MISSING_HASH,
    PREFIX_UNDEFINED,
    WHO_NOT_POINTER,
    WHO_UNCHECKED,
    WHO_PATTERN,
];

const WHO_UNRESOLVED: Explanation = Explanation {
    rule: Rule::WhoUnresolved,
    default: Some(Severity::Error),
    finds: "A contributor whose id or file does not exist",
    detail: "Once people or [names] is set in teilog.toml, or --people is given, it also reports \
             every other contributor whom nothing names, unless roster is partial.",
    wrong: "<editor xml:id=\"bex\">Bo Example</editor>\n<change who=\"#bx\" when=\"2021\">Proofread</change>",
    right: "<editor xml:id=\"bex\">Bo Example</editor>\n<change who=\"#bex\" when=\"2021\">Proofread</change>",
    given: Given::Nothing,
    fix: Some((
        Certainty::Likely,
        "declares a person whom the other files declare alike, or corrects an obvious typo in the id",
    )),
};

const WHO_MISSING_HASH: Explanation = Explanation {
    rule: Rule::WhoMissingHash,
    default: Some(Severity::Warning),
    finds: "An id written without its #",
    detail: "teilog sees who is meant, but to other tools the value is the name of a file.",
    wrong: "<editor xml:id=\"bex\">Bo Example</editor>\n<change who=\"bex\" when=\"2021\">Proofread</change>",
    right: WHO_UNRESOLVED.right,
    given: Given::Nothing,
    fix: Some((Certainty::Sure, "adds the #")),
};

const PREFIX_UNDEFINED: Explanation = Explanation {
    rule: Rule::PrefixUndefined,
    default: Some(Severity::Warning),
    finds: "A private prefix that nothing defines, or that no pattern matches",
    detail: "A prefix is defined by a prefixDef in the header, or under [prefixes] in teilog.toml. \
             A roster that knows the id also settles it.",
    wrong: "<editor xml:id=\"bex\">Bo Example</editor>\n<change who=\"team:bex\" when=\"2021\">Proofread</change>",
    right: "<editor xml:id=\"bex\">Bo Example</editor>\n\
            <prefixDef ident=\"team\" matchPattern=\"(.+)\" replacementPattern=\"#$1\"/>\n\
            <change who=\"team:bex\" when=\"2021\">Proofread</change>",
    given: Given::Nothing,
    fix: None,
};

const WHO_NOT_POINTER: Explanation = Explanation {
    rule: Rule::WhoNotPointer,
    default: Some(Severity::Note),
    finds: "A name, login or initials in place of a pointer",
    detail: "Many projects do this on purpose. Listing the values under [names] in teilog.toml \
             gives them full names, and has misspelt ones reported.",
    wrong: r#"<change who="BE" when="2021">Proofread</change>"#,
    right: WHO_UNRESOLVED.right,
    given: Given::Nothing,
    fix: None,
};

const WHO_UNCHECKED: Explanation = Explanation {
    rule: Rule::WhoUnchecked,
    default: Some(Severity::Note),
    finds: "A contributor given by a web address, with no name for it",
    detail: "teilog never uses the network. It takes the name from an element of the header with \
             the same address in ref, or from a local copy given under [urls] in teilog.toml.",
    wrong: r#"<change who="https://example.org/bex" when="2021">Proofread</change>"#,
    right: "<editor ref=\"https://example.org/bex\">Bo Example</editor>\n\
            <change who=\"https://example.org/bex\" when=\"2021\">Proofread</change>",
    given: Given::Nothing,
    fix: None,
};

const WHO_PATTERN: Explanation = Explanation {
    rule: Rule::WhoPattern,
    default: Some(Severity::Error),
    finds: "A pointer that does not match `who-pattern`",
    detail: "It applies only if teilog.toml sets who-pattern, a regular expression. Such a pointer \
             gets no other finding.",
    wrong: WHO_MISSING_HASH.wrong,
    right: WHO_UNRESOLVED.right,
    given: Given::Config("who-pattern = \"^#\""),
    fix: None,
};

pub(super) fn check(checker: &mut Checker<'_>, index: usize, entry: &Entry) {
    let file = checker.file;
    let attribute =
        if entry.credit == Credit::List { file.list_resp(entry) } else { entry.who_attribute() };
    let place = attribute.map_or(entry.place, |attribute| attribute.place());
    // The attribute of a list is one fault, however many entries it credits.
    if entry.credit == Credit::List && !checker.is_first_visit(place) {
        return;
    }
    for who in entry.who.iter() {
        let Some(pointer) = who.pointer.as_deref() else { continue };
        let written =
            Written { pointer, place, holder: attribute.map(|_| PointerHolder::Attribute) };
        let Some(problem) = judge(checker, who, written) else { continue };
        let is_covered = attribute.is_some()
            && unfilled_pointer(who).is_some()
            && checker.is_on(Rule::Placeholder);
        if !is_covered || checker.is_error(problem.rule) {
            checker.report(index, problem.about(pointer));
        }
    }
}

fn judge<'a>(checker: &Checker<'_>, who: &Contributor, at: Written<'_>) -> Option<Problem<'a>> {
    let pointer = at.pointer;
    let pattern = checker.config.who_pattern.as_ref().filter(|_| checker.is_on(Rule::WhoPattern));
    if let Some(pattern) = pattern.filter(|pattern| !pattern.is_match(pointer)) {
        let message = format!(
            "{} does not have the form that this project uses for pointers.",
            quoted(pointer)
        );
        let help = format!("Write it so that it matches {pattern}");
        return Some(Problem::new(Rule::WhoPattern, at.place, message, help));
    }
    let miss = match &who.resolution {
        Resolution::Resolved { lacks_hash: false, .. } | Resolution::Unresolved(Miss::Unread) => {
            return None;
        }
        Resolution::Resolved { lacks_hash: true, .. } => {
            let message =
                format!("{} lacks the # that makes it a pointer to {}.", quoted(pointer), who.name);
            let mended = format!("#{pointer}");
            let help = Help::from(format!("Write {mended}."))
                .with_each(Certainty::Sure, at.repoint(&mended));
            return Some(Problem::new(Rule::WhoMissingHash, at.place, message, help));
        }
        Resolution::Unresolved(miss) => miss,
    };
    if miss.is_dead() {
        let (message, help) = dead_end(checker, at, miss, true);
        return Some(Problem::new(Rule::WhoUnresolved, at.place, message, help));
    }
    if !checker.config.naming.is_complete() {
        return Some(not_followed(checker, miss, at));
    }
    // In a broken file, a bare word may be an id in the part that was lost.
    if *miss == Miss::PlainName && !checker.file.is_whole() {
        return None;
    }
    let message = format!("{} is not among this project's people.", quoted(pointer));
    Some(Problem::new(Rule::WhoUnresolved, at.place, message, roster_help(checker, &who.name)))
}

/// The problem of a pointer that could not be followed, and so may yet be right.
fn not_followed<'a>(checker: &Checker<'_>, miss: &Miss, at: Written<'_>) -> Problem<'a> {
    let written = quoted(at.pointer);
    let undefined =
        |message, help: &str| Problem::new(Rule::PrefixUndefined, at.place, message, help);
    let unchecked = |message, help: &str| Problem::new(Rule::WhoUnchecked, at.place, message, help);
    match miss {
        Miss::Prefix { prefix, defined: true } => undefined(
            format!("{written} matches no pattern of the prefix {prefix}:."),
            "Correct the pointer, or widen the matchPattern of its <prefixDef>.",
        ),
        Miss::Prefix { prefix, defined: false } => undefined(
            format!("Nothing defines the prefix of {written}."),
            &format!(
                "Add a <prefixDef ident=\"{prefix}\"> to the header, or name the list of \
                 people with --people."
            ),
        ),
        Miss::Pattern { pattern, cause, is_valid: false } => {
            let pattern = format!("the matchPattern {} is wrong ({cause})", quoted(pattern));
            let help = "Correct the matchPattern of its <prefixDef>.";
            undefined(format!("{written} cannot be expanded: {pattern}."), help)
        }
        Miss::Pattern { pattern, cause, is_valid: true } => {
            let pattern = format!("the matchPattern {} ({cause})", quoted(pattern));
            let help = "Expand the prefix under [prefixes] in teilog.toml.";
            unchecked(format!("{written} was not checked: teilog cannot use {pattern}."), help)
        }
        Miss::PlainName => {
            let message = format!("{written} is a plain name, not a pointer.");
            let help =
                "Point to a person, as in who=\"#id\", or list it under [names] in teilog.toml";
            let needs_partial = checker.config.naming.needs_partial();
            let ending = if needs_partial { ", with roster = \"partial\"." } else { "." };
            Problem::new(Rule::WhoNotPointer, at.place, message, format!("{help}{ending}"))
        }
        Miss::Unreadable(file) => unchecked(
            format!("{written} was not checked: it may lead into {file}, which was not read."),
            "Name a readable local list of people with --people.",
        ),
        _ => unchecked(
            format!("{written} was not looked up online, and no name is given for it here."),
            "Give a name in the header the same ref, or map it to a file under [urls] in \
             teilog.toml.",
        ),
    }
}

fn roster_help(checker: &Checker<'_>, name: &str) -> String {
    let near = checker.config.naming.names.near(name);
    let add = near.map_or("Add".into(), |near| format!("Did you mean {near}? If not, add"));
    format!(
        "{add} {} to the list of people, or to [names] in teilog.toml; if the list is not meant \
         to be complete, set roster = \"partial\".",
        quoted(name)
    )
}
