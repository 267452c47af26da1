//! What a template left to be filled in.

use super::checker::{Checker, Problem};
use super::explanation::{Explanation, Given};
use crate::history::{Contributor, Entry, Rule, Severity};
use crate::text::quoted;

pub const RULES: &[Explanation] = &[PLACEHOLDER];

const PLACEHOLDER: Explanation = Explanation {
    rule: Rule::Placeholder,
    default: Some(Severity::Warning),
    finds: "A placeholder left in `who`, or as the whole text",
    detail: "Such as XXX, ???, TODO, or a # with no id. It takes the place of other warnings and \
             notes about that value; an error stays an error.",
    wrong: r#"<change when="2021">TODO</change>"#,
    right: r#"<change when="2021">Proofread</change>"#,
    given: Given::Nothing,
    fix: None,
};

pub(super) fn check(checker: &mut Checker<'_>, index: usize, entry: &Entry) {
    let mut report = |place, value: &str, help: &str| {
        let message = format!("{} looks like a placeholder from a template.", quoted(value));
        checker.report(index, Problem::new(Rule::Placeholder, place, message, help).about(value));
    };
    if let Some(who) = entry.who_attribute() {
        for pointer in entry.who.iter().filter_map(|who| unfilled_pointer(who)) {
            report(who.place(), pointer, "Say who made the change.");
        }
    }
    if is_unfilled(&entry.text) {
        report(entry.place, &entry.text, "Say what was changed.");
    }
}

/// Whether the entry's contributor or its whole text is as a template left it.
pub(super) fn is_placeholder(entry: &Entry) -> bool {
    let is_empty_form = entry.is_blank() && entry.who_attribute().is_some() && entry.who.is_empty();
    is_empty_form
        || is_unfilled(&entry.text)
        || entry.who.iter().any(|who| unfilled_pointer(who).is_some())
}

/// The contributor's pointer, if a template left it. One that resolves does not count, since
/// someone may really have the id `xxx`.
pub(super) fn unfilled_pointer(who: &Contributor) -> Option<&str> {
    let pointer = who.pointer.as_deref()?;
    let is_unfilled = pointer.ends_with('#')
        || (!who.is_resolved() && is_unfilled(Contributor::id_part(pointer)));
    is_unfilled.then_some(pointer)
}

pub(super) fn is_unfilled(value: &str) -> bool {
    // Nearly every text is ruled out by its first letter.
    let first = value.bytes().next().map(|byte| byte.to_ascii_uppercase());
    if first
        .is_some_and(|first| first.is_ascii_alphabetic() && !matches!(first, b'X' | b'T' | b'F'))
    {
        return false;
    }
    let value = value.trim_matches(|c: char| c.is_whitespace() || "[]()".contains(c));
    let word = value.trim_end_matches(['.', ':', '!']);
    let is_all =
        |text: &str, marks: &str| !text.is_empty() && text.chars().all(|c| marks.contains(c));
    (is_all(value, "?…#.") && value != ".")
        || (word.len() >= 3 && is_all(word, "xX"))
        || ["TODO", "TBD", "FIXME"].iter().any(|mark| mark.eq_ignore_ascii_case(word))
}
