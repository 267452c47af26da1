//! The parser's errors in an editor's words.

use roxmltree::Error;

use super::source::Source;
use super::{Fault, FaultKind};
use crate::text::near;

pub(super) fn explain(error: &Error, text: &str, source: &Source<'_>) -> Fault {
    let at = match error {
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream => {
            text.trim_end().len().saturating_sub(1)
        }
        _ => offset(text, error.pos()),
    };
    let (cause, help) = words(error, text.get(at..).unwrap_or_default());
    let message = format!("The XML is not well-formed: {cause}.");
    Fault::new(FaultKind::Malformed, source.place(at..at + 1), message, help)
}

fn offset(text: &str, position: roxmltree::TextPos) -> usize {
    let before = |number: u32| number.saturating_sub(1) as usize;
    let line: usize = text.split_inclusive('\n').take(before(position.row)).map(str::len).sum();
    let rest = text.get(line..).unwrap_or_default();
    line + rest.chars().take(before(position.col)).map(char::len_utf8).sum::<usize>()
}

/// The cause and what to do about it. `rest` is the text from the error on.
fn words(error: &Error, rest: &str) -> (String, String) {
    const CHECK_TAG: &str = "Check the spelling, quotation marks and closing > of this tag.";
    const LESS_THAN: &str = "If the sign itself is meant, write &lt; for <.";
    let fixed = |cause: &str, help: &str| (cause.to_owned(), help.to_owned());
    match error {
        Error::UnexpectedCloseTag(open, closed, _)
            if open.len() > 4 && near(closed, [open.as_str()]).is_some() =>
        {
            (format!("<{open}> is closed by </{closed}>"), "Spell the two tags alike.".into())
        }
        Error::InvalidChar2(..) if rest.starts_with(['“', '”', '‘', '’', '„']) => {
            fixed("this quotation mark is curly", "Put straight ones (\") around the value.")
        }
        Error::UnexpectedCloseTag(open, closed, _) => (
            format!("</{closed}> comes while <{open}> is still open"),
            format!("Put </{open}> where it ends, or add the missing <{closed}>."),
        ),
        Error::UnknownEntityReference(name, _) => (
            format!("the entity &{name}; is not declared"),
            "Type the character itself, or declare the entity in a DOCTYPE.".into(),
        ),
        Error::UnknownNamespace(prefix, _) => (
            format!("the prefix {prefix}: is not declared"),
            format!("Add xmlns:{prefix}=\"…\" to the root element."),
        ),
        Error::DuplicatedAttribute(name, _) => {
            (format!("the attribute {name} is given twice"), "Keep one of the two.".into())
        }
        Error::NonXmlChar(c, _) => (
            format!("XML does not allow the character U+{:04X}", u32::from(*c)),
            "Delete it; it may be invisible in an editor.".into(),
        ),
        Error::MalformedEntityReference(_) => {
            fixed("this & starts no valid reference", "If the sign itself is meant, write &amp;.")
        }
        Error::InvalidAttributeValue(_) | Error::InvalidChar(b'"' | b'\'', b'<', _) => fixed(
            "there is a < in an attribute value",
            "Add the value's missing closing quotation mark, or write &lt; for <.",
        ),
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream => fixed(
            "the file ends before all its elements are closed",
            "Add the missing end tags; the file may have been cut short.",
        ),
        Error::UnexpectedDeclaration(_) => fixed(
            "<?xml …?> is not at the very start of the file",
            "Remove everything before it, even blank lines.",
        ),
        Error::InvalidComment(_) => {
            fixed("this comment holds --", "Close each comment with --> and use no -- inside it.")
        }
        Error::InvalidCharacterData(_) => fixed("the text before this holds ]]>", "Write ]]&gt;."),
        Error::InvalidName(_) if rest.starts_with("<<<<<") => fixed(
            "a merge conflict is still marked here",
            "Keep the right version, and delete the <<<<<<<, ======= and >>>>>>> lines.",
        ),
        Error::InvalidName(_) => {
            ("a name is missing or misspelt".into(), format!("{CHECK_TAG} {LESS_THAN}"))
        }
        Error::InvalidChar(expected, ..) => {
            (format!("{} is missing here", char::from(*expected)), CHECK_TAG.into())
        }
        Error::InvalidChar2(expected, ..) => (
            format!("{} is missing here", expected.replace("a whitespace", "a space")),
            CHECK_TAG.into(),
        ),
        Error::InvalidString(expected, _) => {
            (format!("{expected} is missing"), format!("Add {expected} where it belongs."))
        }
        Error::DtdDetected => fixed("the DOCTYPE is never closed", "End it with > or ]>."),
        Error::NoRootNode => fixed("the file has no element", "Restore the file, or delete it."),
        Error::UnknownToken(_) => fixed(
            "this stands outside the root element, or is no XML",
            "Move it inside the root element, or delete it.",
        ),
        other => (other.to_string(), CHECK_TAG.into()),
    }
}
