//! Which elements of a document are TEI's.

use super::super::outline::Content;
use crate::xml::{Element, Markup, Scanner};

pub const TEI: &str = "http://www.tei-c.org/ns/1.0";

pub const EXAMPLES: &str = "http://www.tei-c.org/ns/Examples";

pub const ROOTS_WITHOUT_NAMESPACE: [&str; 7] =
    ["TEI", "TEI.2", "teiCorpus", "teiCorpus.2", "teiHeader", "revisionDesc", "listChange"];

/// Tells TEI's elements from others in one document.
#[derive(Clone, Copy)]
pub struct Vocabulary {
    pub without_namespace: bool,
}

impl Vocabulary {
    pub fn of(root: Element<'_>) -> Self {
        Self {
            without_namespace: root.namespace().is_none()
                && ROOTS_WITHOUT_NAMESPACE.contains(&root.name()),
        }
    }

    pub fn has(self, element: Element<'_>) -> bool {
        element.namespace().map_or(self.without_namespace, |namespace| namespace == TEI)
    }

    /// The element's name if it is TEI's, else the empty string.
    pub fn name<'a>(self, element: Element<'a>) -> &'a str {
        if self.has(element) { element.name() } else { "" }
    }
}

/// What a text that gave no tree appears to be.
pub fn appearance(text: &str) -> Content {
    let root = Scanner::new(text).find_map(|(markup, _)| match markup {
        Markup::Start { name, .. } => Some(name),
        _ => None,
    });
    match root {
        Some(root) if ROOTS_WITHOUT_NAMESPACE.contains(&root) || text.contains(TEI) => Content::Tei,
        Some(root) if text.trim_start().starts_with('<') => Content::OtherXml(root.into()),
        _ => Content::NotXml,
    }
}
