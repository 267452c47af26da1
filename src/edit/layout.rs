//! Putting an element in or taking one out, with the white space that its neighbours have.

use std::ops::Range;

use crate::tei::TeiName;
use crate::text::{is_space, prefix};
use crate::xml::{Splice, WrittenElement, escape_value};

/// What parts `element` from a sibling: the gap that `usual` has, or else a line of its own.
pub fn gap_for(element: &WrittenElement<'_>, usual: Option<&WrittenElement<'_>>) -> String {
    let blank_lines =
        usual.map_or(0, |usual| usual.gap().matches('\n').count().saturating_sub(1)).min(1);
    match element.indent().or(usual.and_then(WrittenElement::indent)) {
        Some(indent) => format!("{}\n{indent}", "\n".repeat(blank_lines)),
        None => usual.unwrap_or(element).gap().to_owned(),
    }
}

pub fn before(element: &WrittenElement<'_>, gap: &str, xml: &str) -> Splice {
    Splice::insert(element.range.start, format!("{xml}{gap}"))
}

/// A comment on the same line stays with the element that it is about.
pub fn after(element: &WrittenElement<'_>, gap: &str, xml: &str) -> Splice {
    let line = rest_of_line(element).unwrap_or_default();
    let comment =
        line.trim_matches(is_space).strip_prefix("<!--").and_then(|rest| rest.strip_suffix("-->"));
    let is_passed = gap.contains('\n')
        && (line.trim_matches(is_space).is_empty()
            || comment.is_some_and(|comment| !comment.contains("--")));
    let at = element.range.end + if is_passed { line.len() } else { 0 };
    Splice::insert(at, format!("{gap}{xml}"))
}

/// Makes `xml` the last child of `parent`. `step` is one level of indentation.
pub fn append(parent: &WrittenElement<'_>, step: &str, xml: &str) -> Splice {
    if let Some(last) = parent.elements().last() {
        return after(last, &gap_for(last, None), xml);
    }
    let (inner, outer) = match parent.indent() {
        Some(indent) => (format!("\n{indent}{step}"), format!("\n{indent}")),
        None => Default::default(),
    };
    let Some(content) = &parent.content else {
        let slash = parent.range.end - 2..parent.range.end - 1;
        return Splice::new(slash, format!(">{inner}{xml}{outer}</{}", parent.name));
    };
    let filled = parent.inner().trim_end_matches(is_space).len();
    let has_line = parent.inner().trim_end_matches([' ', '\t']).ends_with('\n');
    let outer = if has_line { "" } else { &outer };
    Splice::insert(content.start + filled, format!("{inner}{xml}{outer}"))
}

/// One level of indentation, as the children of `parent` have it.
pub fn step<'a>(parent: &WrittenElement<'a>) -> &'a str {
    let inner = parent.elements().first().and_then(WrittenElement::indent);
    inner.and_then(|inner| inner.strip_prefix(parent.indent()?)).unwrap_or("  ")
}

/// An element that has lines to itself takes them along.
pub fn remove(element: &WrittenElement<'_>) -> Splice {
    let Range { start, end } = element.range;
    match element.indent().zip(rest_of_line(element).filter(|rest| rest.chars().all(is_space))) {
        Some((indent, rest)) => Splice::new(start - indent.len()..end + rest.len() + 1, ""),
        None => Splice::new(start..end, ""),
    }
}

/// `None` if no line end is near, as in a file that is all one line.
fn rest_of_line<'a>(element: &WrittenElement<'a>) -> Option<&'a str> {
    Some(prefix(element.after(), 2000).split_once('\n')?.0)
}

/// The quotes that `element` uses.
pub fn quote_of(element: &WrittenElement<'_>) -> Option<char> {
    element.attributes().first().map(|attribute| attribute.quote)
}

/// With the space before it.
pub fn attribute(name: &str, value: &str, quote: char) -> String {
    format!(" {name}={quote}{}{quote}", escape_value(value, quote))
}

/// `prefix` ends in its colon, and `attributes` and `content` are XML already.
pub fn element(prefix: &str, name: TeiName, attributes: &str, content: &str) -> String {
    if content.is_empty() {
        format!("<{prefix}{name}{attributes}/>")
    } else {
        format!("<{prefix}{name}{attributes}>{content}</{prefix}{name}>")
    }
}
