//! Which parts of a document the pass looks at. The rest is not built into the tree, so this must
//! be kept in step with it; a test compares what the two trees give.

use super::{agents, content};
use crate::xml::{Interest, Need, Tag};

pub const WHOLE_TREE: Interest = Interest { need: None, vital: "revisionDesc" };
pub const PARTS: Interest = Interest { need: Some(need), ..WHOLE_TREE };

fn need(tag: &Tag<'_>) -> Need {
    let is_linked = tag.attributes().any(|name| matches!(name, b"xml:id" | b"id" | b"change"));
    let has = |attribute: &[u8]| tag.attributes().any(|name| name == attribute);
    let is_personal = || str::from_utf8(tag.name()).is_ok_and(agents::is_personal);
    match tag.name() {
        b"change" | b"listChange" | b"revisionDesc" => Need::Whole,
        b"title" | b"respStmt" | b"person" | b"org" | b"editor" | b"author" | b"principal" => {
            Need::Whole
        }
        _ if (is_linked || has(b"ref")) && is_personal() => Need::Whole,
        // Any element within it may be the one that makes the document TEI.
        _ if tag.has_prefix() && has(b"xmlns") => Need::Whole,
        _ if is_linked => Need::Opening(content::OPENING_STEPS),
        b"teiHeader" | b"prefixDef" | b"include" | b"fallback" | b"listPerson" | b"listOrg" => {
            Need::Tags
        }
        _ => Need::Nothing,
    }
}
