//! The project's lists of people.

use std::sync::Arc;

use foldhash::HashMap;

use crate::history::Contributor;
use crate::load::anchors::Anchor;
use crate::load::document::{AnchorInFile, Document, Target};
use crate::load::outline::Outline;
use crate::load::outlines::Outlines;
use crate::text::Text;
use crate::xml::address;

/// The files that `people` and `--people` name.
pub struct Rosters {
    /// All of them, one after another.
    pub document: Document,
    /// The first person with each name.
    by_name: HashMap<Text, (Arc<Outline>, Anchor)>,
}

impl Rosters {
    pub fn new(outlines: &Outlines<'_>) -> Self {
        let paths = outlines.context.config.naming.people.iter();
        let document = Document::joined(
            paths.map(|path| Document::of(&outlines.get(&address::normalise(path)), outlines)),
        );
        let mut by_name = HashMap::default();
        for (outline, anchor) in document.anchors().filter(|(_, anchor)| anchor.person().is_some())
        {
            by_name
                .entry(anchor.name().into())
                .or_insert_with(|| (Arc::clone(outline), anchor.clone()));
        }
        Self { document, by_name }
    }

    pub fn find(&self, written: &str, outlines: &Outlines<'_>) -> Option<Target> {
        let by_id = self.document.with_id(Contributor::id_part(written));
        by_id
            .or_else(|| self.document.with_ref(written, outlines))
            .or_else(|| self.with_name(written))
            .map(Target::from)
    }

    fn with_name(&self, name: &str) -> Option<AnchorInFile<'_>> {
        let (outline, anchor) = self.by_name.get(name)?;
        Some((outline, anchor))
    }
}
