//! The project's lists of people.

use crate::history::Contributor;
use crate::load::document::{Document, Target};
use crate::load::outlines::Outlines;
use crate::xml::address;

/// The files that `people` and `--people` name.
pub struct Rosters(pub Vec<Document>);

impl Rosters {
    pub fn new(outlines: &Outlines<'_>) -> Self {
        let paths = outlines.context.config.naming.people.iter();
        Self(
            paths
                .map(|path| Document::of(&outlines.get(&address::normalise(path)), outlines))
                .collect(),
        )
    }

    pub fn find(&self, written: &str) -> Option<Target> {
        let by_id = |id| self.0.iter().find_map(|document| document.with_id(id));
        let by_name = || {
            let mut anchors = self.0.iter().flat_map(Document::anchors);
            anchors.find(|(_, anchor)| anchor.agent.is_personal && anchor.agent.name == written)
        };
        let by_ref = || self.0.iter().find_map(|document| document.with_ref(written));
        by_id(Contributor::id_part(written)).or_else(by_ref).or_else(by_name).map(Target::from)
    }
}
