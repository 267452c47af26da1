//! Telling a list of people from a document that happens to declare some.

use std::path::Path;

use crate::xml::Element;

/// A file with such a name lists people, in whatever markup.
const NAMES: [&str; 7] =
    ["contributors", "editors", "members", "people", "persons", "staff", "team"];

/// Whether `lists`, which are in document order, are more of the file than the rest of its text.
pub fn is_roster(path: &Path, root: Element<'_>, lists: &[Element<'_>]) -> bool {
    let stem = path.file_stem().unwrap_or_default();
    if NAMES.iter().any(|name| stem.eq_ignore_ascii_case(name)) {
        return true;
    }
    if lists.is_empty() {
        return false;
    }
    let header = root.elements().find(|child| child.name() == "teiHeader");
    let mut text = root.source().len()
        - header.map_or(0, |header| header.source().len()).min(root.source().len());
    let (mut listed, mut done) = (0, 0);
    for list in lists {
        let is_of_source = list.ancestors().any(|outer| outer.name() == "sourceDesc");
        if list.extent().start >= done && !is_of_source {
            (listed, done) = (listed + list.source().len(), list.extent().end);
            if header.is_none_or(|header| header.extent().end <= list.extent().start) {
                text = text.saturating_sub(list.source().len());
            }
        }
    }
    listed > text
}
