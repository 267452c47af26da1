//! Which parts of a document the pass looks at. The rest is not built into the tree, so this must
//! be kept in step with it; a test compares what the two trees give.

use super::{agents, content};
use crate::load::Detail;
use crate::xml::{Interest, Need, Parts, Tag};

pub const WHOLE_TREE: Interest = Interest { parts: None, vital: "revisionDesc" };

pub fn parts(detail: Detail) -> Interest {
    let need = if detail == Detail::Links { need_with_links } else { need };
    let is_noted = |name: &[u8]| matches!(name, b"xml:id" | b"change");
    Interest { parts: Some(Parts { need, is_noted }), ..WHOLE_TREE }
}

fn need(tag: &Tag<'_>) -> Need {
    let need = match tag.name() {
        b"change" | b"listChange" | b"revisionDesc" | b"person" | b"org" | b"egXML" => {
            return Need::Whole;
        }
        b"title" if tag.parent() == Some(b"titleStmt") => return Need::Whole,
        b"idno" if tag.parent().is_some_and(agents::is_personal) => Need::Tags,
        b"item" if tag.has(b"xml:id") || tag.has(b"id") => Need::Opening(content::OPENING_STEPS),
        b"teiHeader" | b"prefixDef" | b"include" | b"fallback" | b"listPerson" | b"listOrg" => {
            Need::Tags
        }
        b"respStmt" | b"editor" | b"author" | b"principal" => Need::AllOrNothing,
        _ => Need::Nothing,
    };
    tag.attributes().fold(need, |need, attribute| match attribute {
        b"xml:id" | b"id" | b"ref" if agents::is_personal(tag.name()) => Need::Whole,
        b"key" if is_team_member(tag.name()) || tag.parent().is_some_and(is_team_member) => {
            Need::Whole
        }
        // What is left out then shares the root's namespace and base.
        b"xmlns" | b"xml:base" if !tag.is_root() => Need::Whole,
        _ if tag.is_root() && tag.has_prefix() => Need::Whole,
        b"xml:id" | b"change" if matches!(need, Need::Nothing | Need::Notes) => Need::Notes,
        b"change" if need == Need::AllOrNothing => Need::Whole,
        b"id" if matches!(need, Need::Nothing | Need::Notes) => Need::Tags,
        _ => need,
    })
}

fn is_team_member(name: &[u8]) -> bool {
    matches!(name, b"respStmt" | b"editor" | b"principal")
}

fn need_with_links(tag: &Tag<'_>) -> Need {
    match need(tag) {
        Need::Whole => Need::Whole,
        other if !tag.attributes().any(|name| matches!(name, b"xml:id" | b"id" | b"change")) => {
            other
        }
        _ => Need::Opening(content::OPENING_STEPS),
    }
}
