//! The parser's errors in an editor's words.

use roxmltree::Error;

use super::markup::{Markup, Scanner};
use super::source::SourceText;
use super::{Fault, FaultKind};
use crate::text::near;

/// `left_open` is where a comment or the like starts that is never closed. The parser trips only
/// further on, so that is the better cause.
pub fn explain(
    error: &Error,
    text: &str,
    left_open: Option<usize>,
    source: &SourceText<'_>,
) -> Fault {
    let at = match error {
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream => {
            text.trim_end().len().saturating_sub(1)
        }
        _ => offset(text, error.pos()),
    };
    let opener = left_open.filter(|&start| start <= at).and_then(|start| {
        let rest = text.get(start..)?;
        let (_, what, end) = OPENERS.into_iter().find(|(opener, ..)| rest.starts_with(opener))?;
        let cause = format!("this {what} is never closed");
        Some(malformed(source, start, &cause, &format!("End it with {end}")))
    });
    opener.unwrap_or_else(|| {
        let (before, rest) = text.split_at_checked(at).unwrap_or((text, ""));
        let (cause, help) = words(error, before, rest);
        malformed(source, at, &cause, &help)
    })
}

const OPENERS: [(&str, &str, &str); 3] = [
    ("<!--", "comment", "-->"),
    ("<![CDATA[", "CDATA section", "]]>"),
    ("<?", "processing instruction", "?>"),
];

pub fn malformed(source: &SourceText<'_>, at: usize, cause: &str, help: &str) -> Fault {
    let message = format!("The XML is not well-formed: {cause}.");
    Fault::new(FaultKind::Malformed, source.place(at..at + 1), message, help)
}

/// Whether an element of this name is open at the end of `text`.
fn is_open(name: &str, text: &str) -> bool {
    let step = |(markup, _)| match markup {
        Markup::Start { name: opened, is_empty: false } if opened == name => 1,
        Markup::End { name: closed } if closed == name => -1,
        _ => 0,
    };
    Scanner::new(text).map(step).sum::<isize>() > 0
}

fn offset(text: &str, position: roxmltree::TextPos) -> usize {
    let before = |number: u32| number.saturating_sub(1) as usize;
    let line: usize = text.split_inclusive('\n').take(before(position.row)).map(str::len).sum();
    let rest = text.get(line..).unwrap_or_default();
    line + rest.chars().take(before(position.col)).map(char::len_utf8).sum::<usize>()
}

/// The cause and what to do about it. `before` and `rest` are the text around the error.
fn words(error: &Error, before: &str, rest: &str) -> (String, String) {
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
        Error::UnexpectedCloseTag(_, closed, _) if !is_open(closed, before) => (
            format!("</{closed}> has no start tag"),
            format!("Put <{closed}> where it starts, or if the end tag is left over, take it out."),
        ),
        Error::UnexpectedCloseTag(open, closed, _) => (
            format!("</{closed}> comes while <{open}> is still open"),
            format!("Put </{open}> where it ends."),
        ),
        Error::UnknownEntityReference(name, _) => (
            format!("the entity &{name}; is not declared"),
            "Type the character itself, or declare the entity in a DOCTYPE.".into(),
        ),
        Error::UnknownNamespace(prefix, _) => (
            format!("the prefix {prefix}: is not declared"),
            format!("Add xmlns:{prefix}=\"…\" to the root element."),
        ),
        Error::DuplicatedAttribute(name, _) => (
            format!("the attribute {name} is given twice"),
            "Join the two values in one attribute.".into(),
        ),
        Error::NonXmlChar(c, _) => (
            format!("XML does not allow the character U+{:04X}", u32::from(*c)),
            "Type what was meant in its place; it may be invisible in an editor.".into(),
        ),
        Error::MalformedEntityReference(_) => {
            fixed("this & starts no valid reference", "If the sign itself is meant, write &amp;.")
        }
        Error::InvalidAttributeValue(_) | Error::InvalidChar(..) | Error::InvalidName(_)
            if rest.starts_with("<!--") =>
        {
            fixed(
                "there is a comment inside a tag",
                "Move the comment out of the tag, and give the attribute its real value.",
            )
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
            "Move it to the very start, above even blank lines.",
        ),
        Error::InvalidComment(_) => {
            fixed("this comment holds --", "Close each comment with --> and use no -- inside it.")
        }
        Error::InvalidCharacterData(_) => fixed("the text before this holds ]]>", "Write ]]&gt;."),
        Error::InvalidName(_) if rest.starts_with("<<<<<") => fixed(
            "a merge conflict is still marked here",
            "During a merge, teilog fix --likely can often settle it. By hand, keep what each side \
             added, choose where they disagree, and delete the <<<<<<<, ======= and >>>>>>> lines.",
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
        Error::NoRootNode => fixed("the file has no element", "Restore the file from a backup."),
        Error::UnknownToken(_) => fixed(
            "this stands outside the root element, or is not XML",
            "Move it inside the root element, or into a comment.",
        ),
        other => (other.to_string(), CHECK_TAG.into()),
    }
}
