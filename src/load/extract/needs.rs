//! How much of each element is built into the tree. It follows from the element's [`Purpose`],
//! which the extractor goes by too. A test compares the result with that of a whole tree.

use super::content::OPENING_STEPS;
use crate::files::Detail;
use crate::tei::{Purpose, TeiName, attribute};
use crate::xml::{Interest, Need, Parts, Tag};

pub const WHOLE_TREE: Interest = Interest { parts: None, vital: TeiName::RevisionDesc.spelling() };

// Tags are matched as bytes.
const XML_ID: &[u8] = attribute::XML_ID.as_bytes();
const P4_ID: &[u8] = attribute::P4_ID.as_bytes();
const CHANGE: &[u8] = attribute::CHANGE.as_bytes();
const REF: &[u8] = attribute::REF.as_bytes();
const KEY: &[u8] = attribute::KEY.as_bytes();

pub fn parts(detail: Detail) -> Interest {
    let need = if detail == Detail::Links { need_with_links } else { need };
    let is_noted = |name: &[u8]| matches!(name, XML_ID | CHANGE);
    Interest { parts: Some(Parts { need, is_noted }), ..WHOLE_TREE }
}

fn need(tag: &Tag<'_>) -> Need {
    let name = TeiName::of_bytes(tag.name());
    let parent = || TeiName::of_bytes(tag.parent().unwrap_or_default());
    let need = match name.purpose() {
        Purpose::History | Purpose::Person | Purpose::Example => return Need::Whole,
        Purpose::Title if parent() == TeiName::TitleStmt => return Need::Whole,
        Purpose::Identifier if parent().is_personal() => Need::Tags,
        Purpose::Item if tag.has(XML_ID) || tag.has(P4_ID) => Need::Opening(OPENING_STEPS),
        Purpose::Header | Purpose::ListOfPeople => Need::Tags,
        Purpose::PrefixDefinition | Purpose::Inclusion => Need::Tags,
        Purpose::Credit => Need::AllOrNothing,
        // The tags of a holder are kept anyway if an entry stands in it.
        Purpose::EntryHolder => Need::Nothing,
        Purpose::Title | Purpose::Identifier | Purpose::Item | Purpose::None => Need::Nothing,
    };
    tag.attributes().fold(need, |need, attribute| match attribute {
        XML_ID | P4_ID | REF if name.is_personal() => Need::Whole,
        KEY if name.is_team_member() || parent().is_team_member() => Need::Whole,
        // What is left out then shares the root's namespace and base.
        b"xmlns" | b"xml:base" if !tag.is_root() => Need::Whole,
        _ if tag.is_root() && tag.has_prefix() => Need::Whole,
        XML_ID | CHANGE if matches!(need, Need::Nothing | Need::Notes) => Need::Notes,
        CHANGE if need == Need::AllOrNothing => Need::Whole,
        P4_ID if matches!(need, Need::Nothing | Need::Notes) => Need::Tags,
        _ => need,
    })
}

/// The first words of an element at either end of a link are needed too.
fn need_with_links(tag: &Tag<'_>) -> Need {
    let may_be_linked = || tag.attributes().any(|name| matches!(name, XML_ID | P4_ID | CHANGE));
    let need = need(tag);
    if need != Need::Whole && may_be_linked() { Need::Opening(OPENING_STEPS) } else { need }
}
