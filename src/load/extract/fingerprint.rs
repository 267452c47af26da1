//! A hash of what a document says, to tell an edit from a change of layout.

use std::borrow::Cow;
use std::hash::{DefaultHasher, Hash, Hasher};

use crate::text;
use crate::xml::{Element, Step, Tree};

/// Leaves out white space, comments, the order of attributes, and the document's own history.
/// A document that had to be patched has none.
pub fn fingerprint(tree: &Tree<'_>) -> Option<u64> {
    if tree.fault.is_some() {
        return None;
    }
    let is_history =
        |element: Element<'_>| matches!(element.name(), "revisionDesc" | "listChange" | "change");
    let mut hasher = DefaultHasher::new();
    start_tag(tree.root(), &mut hasher);
    tree.root().walk(|step| {
        match step {
            Step::Open(element) if is_history(element) => return false,
            Step::Close(element) if is_history(element) => {}
            Step::Open(element) => start_tag(element, &mut hasher),
            Step::Close(_) => hasher.write_u8(0xfe),
            Step::Text(piece) => {
                text::words(&without_ident(piece)).for_each(|word| hasher.write(word.as_bytes()))
            }
        }
        true
    });
    Some(hasher.finish())
}

fn start_tag(element: Element<'_>, hasher: &mut DefaultHasher) {
    // Neither this byte nor the one for an end tag occurs in UTF-8.
    hasher.write_u8(0xfd);
    element.name().hash(hasher);
    let mut attributes = element.attributes();
    attributes.sort_by(|a, b| a.name.cmp(&b.name));
    for attribute in attributes {
        attribute.name.hash(hasher);
        // A # that is put before a pointer into the history mends it, and edits nothing.
        let mark: &[char] = if attribute.name == "change" { &['#'] } else { &[] };
        text::words(&attribute.value).for_each(|word| word.trim_start_matches(mark).hash(hasher));
    }
}

/// git writes a hash of the whole file into `$Id$`, which any change of layout alters.
fn without_ident(text: &str) -> Cow<'_, str> {
    let parts =
        text.split_once("$Id:").and_then(|(before, rest)| Some((before, rest.split_once('$')?.1)));
    parts.map_or(text.into(), |(before, after)| format!("{before}$Id${after}").into())
}
