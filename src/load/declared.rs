//! The people whom a file declares, for whoever is to point to one.

use super::anchors::Anchor;
use super::outline::Outline;
use crate::history::{Declared, Identifier};
use crate::tei::TeiName;

pub fn in_outline(outline: &Outline) -> impl Iterator<Item = Declared<'_>> {
    // Some projects list their people as items.
    let is_person = |anchor: &&Anchor| {
        anchor.person().is_some() || TeiName::of(&anchor.element) == TeiName::Item
    };
    let with_ids = outline.anchors.all.iter().filter(is_person);
    let with_ids = with_ids.map(|anchor| (Identifier::Id(&anchor.key), anchor));
    let aliases = outline.aliases.get().into_iter().flat_map(|aliases| &aliases.all);
    let aliases = aliases.filter(is_person).map(|alias| match alias.person() {
        Some(person) if person.key == alias.key => (Identifier::Key(&alias.key), alias),
        _ => (Identifier::Pointer(&alias.key), alias),
    });
    with_ids.chain(aliases).map(|(identifier, anchor)| Declared {
        identifier,
        name: anchor.name(),
        extent: anchor.extent.clone(),
    })
}
