//! What no real file comes near, and what would take the parser time out of all proportion.

use super::markup::{Markup, Scanner};
use super::start_tag;

pub const MAX_DEPTH: usize = 1000;
/// roxmltree compares each attribute of an element with all the others.
pub const MAX_ATTRIBUTES: usize = 1000;
/// It does the same with the namespaces in force, at each element that declares one.
pub const MAX_NAMESPACES: usize = 250;

#[derive(Clone, Copy)]
pub enum Limit {
    Depth,
    Attributes,
    Namespaces,
}

impl Limit {
    /// The message and the help for a file that is past it.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Depth => (
                "Elements are nested past the limit of 1,000 levels.",
                "Look for elements that are never closed.",
            ),
            Self::Attributes => (
                "This element is past the limit of 1,000 attributes.",
                "Move some of them to elements within it.",
            ),
            Self::Namespaces => (
                "The namespaces in force here are past the limit of 250.",
                "Declare each one only on the elements that use it.",
            ),
        }
    }
}

pub fn declares_namespace(attribute: &[u8]) -> bool {
    attribute == b"xmlns" || attribute.starts_with(b"xmlns:")
}

/// The first start tag that is past a limit.
pub fn first_passed(text: &str) -> Option<(usize, Limit)> {
    struct OpenElement<'a> {
        name: &'a str,
        /// How many different declarations were in force before it.
        outer_namespaces: usize,
    }
    let mut open = Vec::<OpenElement<'_>>::new();
    let mut namespaces = Vec::new();
    for (markup, range) in Scanner::new(text) {
        match markup {
            Markup::Start { .. } if open.len() == MAX_DEPTH => {
                return Some((range.start, Limit::Depth));
            }
            Markup::Start { name, is_empty } => {
                let tag = text.get(range.clone())?;
                let outer_namespaces = namespaces.len();
                let is_worth_reading = tag.len() > MAX_ATTRIBUTES || tag.contains("xmlns");
                let attributes =
                    if is_worth_reading { start_tag::attributes(tag) } else { Vec::new() };
                if attributes.len() > MAX_ATTRIBUTES {
                    return Some((range.start, Limit::Attributes));
                }
                for attribute in
                    attributes.iter().filter(|each| declares_namespace(each.name.as_bytes()))
                {
                    namespaces
                        .extend(Some(attribute.name).filter(|name| !namespaces.contains(name)));
                }
                if namespaces.len() > MAX_NAMESPACES {
                    return Some((range.start, Limit::Namespaces));
                }
                if is_empty {
                    namespaces.truncate(outer_namespaces)
                } else {
                    open.push(OpenElement { name, outer_namespaces })
                }
            }
            Markup::End { name } => {
                if let Some(depth) = open.iter().rposition(|open| open.name == name) {
                    namespaces.truncate(open.get(depth)?.outer_namespaces);
                    open.truncate(depth);
                }
            }
            _ => {}
        }
    }
    None
}
