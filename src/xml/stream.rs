//! A text as a flat stream of tags, texts and comments, whether it is well-formed or not.

use memchr::memchr2;

use super::digest::{Need, Parts};
use super::parse::{Interest, parse};
use super::rewrite::{Origins, Replacement};
use super::{Fault, doctype, entities};

/// A text with its entities expanded.
pub struct Expansion<'a> {
    original: &'a str,
    expanded: Option<(String, Origins)>,
    /// The DOCTYPE that was taken out, or nothing.
    pub doctype: &'a str,
}

impl<'a> Expansion<'a> {
    /// Entities that expand past a limit stay as they are written.
    pub fn of(original: &'a str) -> Self {
        let expand = || {
            let doctype = doctype::find(original)?;
            let expanded = entities::expand(original, &doctype).ok()?;
            let written = original.get(doctype.range)?;
            Some(Self {
                original,
                expanded: Some((expanded.text, expanded.origins)),
                doctype: written,
            })
        };
        expand().unwrap_or(Self { original, expanded: None, doctype: "" })
    }

    pub fn text(&self) -> &str {
        self.expanded.as_ref().map_or(self.original, |(text, _)| text)
    }

    /// The text, and where it differs from the original. `None` if there was nothing to expand.
    pub fn into_expanded(self) -> Option<(String, Vec<Replacement>)> {
        self.expanded.map(|(text, origins)| (text, origins.into_replacements()))
    }
}

/// The name and the value of each attribute in a start tag, as they are written.
pub fn attributes_in(tag: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut rest = tag;
    std::iter::from_fn(move || {
        let (before, quoted) = rest.split_at(memchr2(b'"', b'\'', rest.as_bytes())?);
        let (quote, inner) = quoted.split_at(1);
        let length = memchr::memchr(*quote.as_bytes().first()?, inner.as_bytes());
        let (value, after) = inner.split_at(length.unwrap_or(inner.len()));
        rest = after.get(1..).unwrap_or_default();
        let before = before.trim_ascii_end().trim_end_matches('=').trim_ascii_end();
        let name_start = before.bytes().rposition(|byte| byte.is_ascii_whitespace());
        Some((before.split_at(name_start.map_or(0, |space| space + 1)).1, value))
    })
}

/// The first thing that keeps `text` from being well-formed, or from being read at all.
pub fn first_fault(text: &str) -> Option<Fault> {
    let parts = Parts { need: |_| Need::Nothing, is_noted: |_| false };
    parse(text, Interest { parts: Some(parts), vital: "\0" }, |tree| tree.fault.clone())
        .unwrap_or_else(Some)
}
