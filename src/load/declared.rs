//! The people whom a file declares, for whoever is to point to one.

use std::ops::Range;

use super::anchors::Anchor;
use super::outline::Outline;

pub struct Declared<'a> {
    /// Their id or, for an alias, a pointer without its `http://`.
    pub key: &'a str,
    pub is_alias: bool,
    pub name: &'a str,
    /// One declaration may lie within another, as a name does in its `respStmt`.
    pub extent: Range<usize>,
}

pub fn in_outline(outline: &Outline) -> impl Iterator<Item = Declared<'_>> {
    fn declared(anchor: &Anchor, is_alias: bool) -> Option<Declared<'_>> {
        let declared = Declared {
            key: &anchor.key,
            is_alias,
            name: anchor.name(),
            extent: anchor.extent.clone(),
        };
        (anchor.person().is_some() || anchor.element == "item").then_some(declared)
    }
    let by_id = outline.anchors.all.iter().filter_map(|anchor| declared(anchor, false));
    by_id.chain(
        outline
            .aliases
            .get()
            .into_iter()
            .flat_map(|aliases| &aliases.all)
            .filter_map(|alias| declared(alias, true)),
    )
}
