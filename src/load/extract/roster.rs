//! Telling a list of people from a document that happens to declare some.

use std::ops::Range;
use std::path::Path;

use crate::load::outline::WHOLE;
use crate::tei::{HasTeiName, TeiName};
use crate::xml::Element;

/// A file with such a name lists people, in whatever markup.
const NAMES: [&str; 7] =
    ["contributors", "editors", "members", "people", "persons", "staff", "team"];

/// The parts of the file that list a project's people; none unless that is what the file is for.
/// `lists` are its `listPerson`s and `listOrg`s, in document order.
pub fn extents(path: &Path, root: Element<'_>, lists: &[Element<'_>]) -> Box<[Range<usize>]> {
    let stem = path.file_stem().unwrap_or_default();
    if NAMES.iter().any(|name| stem.eq_ignore_ascii_case(name)) {
        [WHOLE].into()
    } else if outweigh_the_text(root, lists) {
        lists.iter().map(|list| list.extent()).collect()
    } else {
        Box::default()
    }
}

fn outweigh_the_text(root: Element<'_>, lists: &[Element<'_>]) -> bool {
    if lists.is_empty() {
        return false;
    }
    let header = root.elements().find(|child| child.is(TeiName::TeiHeader));
    let mut text = root.source().len()
        - header.map_or(0, |header| header.source().len()).min(root.source().len());
    let mut listed = 0;
    let mut done = 0;
    for list in lists {
        let is_of_source = list.ancestors().any(|outer| outer.is(TeiName::SourceDesc));
        if list.extent().start >= done && !is_of_source {
            listed += list.source().len();
            done = list.extent().end;
            if header.is_none_or(|header| header.extent().end <= list.extent().start) {
                text = text.saturating_sub(list.source().len());
            }
        }
    }
    listed > text
}
