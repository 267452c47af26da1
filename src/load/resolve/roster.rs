//! The project's lists of people.

use foldhash::HashMap;

use crate::history::Contributor;
use crate::load::document::{Document, Target};
use crate::load::outlines::Outlines;
use crate::text::Text;
use crate::xml::address;

/// The files that `people` and `--people` name.
pub struct Rosters {
    pub documents: Vec<Document>,
    /// The id of the first person with each name, and the number of their document.
    by_name: HashMap<Text, (usize, Text)>,
}

impl Rosters {
    pub fn new(outlines: &Outlines<'_>) -> Self {
        let paths = outlines.context.config.naming.people.iter();
        let documents: Vec<_> = paths
            .map(|path| Document::of(&outlines.get(&address::normalise(path)), outlines))
            .collect();
        let mut by_name = HashMap::default();
        for (number, document) in documents.iter().enumerate() {
            for (_, anchor) in document.anchors().filter(|(_, anchor)| anchor.agent.is_personal) {
                by_name.entry(anchor.agent.name.clone()).or_insert((number, anchor.key.clone()));
            }
        }
        Self { documents, by_name }
    }

    pub fn are_whole(&self) -> bool {
        self.documents.iter().all(Document::is_whole)
    }

    pub fn find(&self, written: &str) -> Option<Target> {
        let by_id = self
            .documents
            .iter()
            .find_map(|document| document.with_id(Contributor::id_part(written)));
        let by_ref = || self.documents.iter().find_map(|document| document.with_ref(written));
        let by_name = || {
            let (number, id) = self.by_name.get(written)?;
            self.documents.get(*number)?.with_id(id)
        };
        by_id.or_else(by_ref).or_else(by_name).map(Target::from)
    }
}
