//! Text into a tree. This is the only module that knows roxmltree.
//!
//! roxmltree takes nothing but well-formed XML with a simple DTD. So a DOCTYPE is dealt with
//! first, and a broken file is patched up and parsed again. A sound one is cut down to the parts
//! that are needed. Each step rewrites the text, and keeps a map back to it so that lines and
//! columns stay true.

pub mod address;
mod attribute;
mod decode;
mod digest;
mod doctype;
mod element;
mod entities;
mod errors;
mod fault;
mod lines;
mod markup;
mod place;
mod plain;
mod references;
mod repair;
mod rewrite;
mod source;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

pub use attribute::Attribute;
pub use decode::{Decoded, decode};
pub use digest::Need;
pub use element::{Child, Element, ElementId, Step, Tree};
pub use fault::{Fault, FaultKind};
pub use markup::{Markup, Scanner};
pub use place::Place;
pub use plain::Tag;

use self::lines::Lines;
use self::markup::MAX_DEPTH;
use self::source::Source;

pub const XINCLUDE: &str = "http://www.w3.org/2001/XInclude";

/// Like [`parse_parts`], with every element in the tree.
pub fn parse<T>(text: &str, read: impl FnOnce(&Tree<'_>) -> T) -> Result<T, Fault> {
    parse_parts(text, None, read)
}

/// Parses `text`, whose lines end in `\n`, and hands `read` a tree that has at least what `need`
/// asks for. If the text is not well-formed the tree has a `fault`; an error means that no tree
/// could be had at all.
pub fn parse_parts<T>(
    text: &str,
    need: Option<fn(&Tag<'_>) -> Need>,
    read: impl FnOnce(&Tree<'_>) -> T,
) -> Result<T, Fault> {
    let mut source = Source { text, lines: Lines::new(text), origins: Vec::new() };
    let refusal = |source: &Source<'_>, at: usize, message: &str, help: &str| {
        Fault::new(FaultKind::Refused, source.place(at..at + 1), message, help)
    };
    let mut current = Cow::Borrowed(text);
    if let Some(doctype) = doctype::find(text) {
        let (expanded, origins) = entities::expand(text, &doctype).map_err(|(at, limit)| {
            refusal(&source, at, limit, "Look for entities that are defined by one another.")
        })?;
        source.origins.push(origins);
        current = Cow::Owned(expanded);
    }
    if let Some((digest, origins)) = need.and_then(|need| digest::digest(&current, need))
        && let Ok(document) = roxmltree::Document::parse(&digest)
    {
        source.origins.push(origins);
        return Ok(read(&Tree { document: &document, source: &source, patches: &[], fault: None }));
    }
    let within_depth = |text: &str, source: &Source<'_>| {
        let message = "Elements are nested past the limit of 1,000 levels.";
        let refuse = |at| refusal(source, at, message, "Look for elements that are never closed.");
        too_deep(text).map(refuse).map_or(Ok(()), Err)
    };
    within_depth(&current, &source)?;
    let fault = match roxmltree::Document::parse(&current) {
        Ok(document) => {
            return Ok(read(&Tree {
                document: &document,
                source: &source,
                patches: &[],
                fault: None,
            }));
        }
        Err(error) => errors::explain(&error, &current, &source),
    };
    let repaired = repair::repair(&current);
    source.origins.push(repaired.origins);
    within_depth(&repaired.text, &source)?;
    let Ok(document) = roxmltree::Document::parse(&repaired.text) else { return Err(fault) };
    let patches = &repaired.patches;
    Ok(read(&Tree { document: &document, source: &source, patches, fault: Some(fault) }))
}

/// Where nesting passes the limit. This runs before the parser, which would first build it all.
fn too_deep(text: &str) -> Option<usize> {
    if memchr::memchr_iter(b'<', text.as_bytes()).count() <= MAX_DEPTH {
        return None;
    }
    let mut open = Vec::new();
    for (markup, range) in Scanner::new(text) {
        match markup {
            Markup::Start { .. } if open.len() == MAX_DEPTH => return Some(range.start),
            Markup::Start { name, is_empty: false } => open.push(name),
            Markup::End { name } => {
                open.truncate(open.iter().rposition(|&open| open == name).unwrap_or(open.len()));
            }
            _ => {}
        }
    }
    None
}
