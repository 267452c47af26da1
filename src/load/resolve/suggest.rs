//! Clues to what an id that leads nowhere was meant to be.

use std::cmp::Reverse;
use std::sync::Arc;

use foldhash::HashMap;

use super::PointerIndex;
use crate::load::document::{Document, Held};
use crate::text::{self, Text};

/// What a pointer is expected to lead to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sought {
    Person,
    Anything,
}

/// More ids than this are not searched: a text with an id on every word has millions.
const MAX_CANDIDATES: usize = 20_000;

/// An element whose id is a slip of the hand away.
pub fn near_id<'a>(id: &str, documents: &'a [Arc<Document>], sought: Sought) -> Option<Held<'a>> {
    let all = documents.iter().flat_map(|document| document.anchors());
    let fitting = all.filter(|(_, anchor)| sought == Sought::Anything || anchor.agent.is_personal);
    let ids = fitting.take(MAX_CANDIDATES).map(|(_, anchor)| anchor.key.as_str());
    let near = text::near(id.trim_matches(|c: char| !c.is_alphanumeric()), ids)?;
    documents.iter().find_map(|document| document.with_id(near))
}

/// The name that most other files give to the person with this id.
pub fn usual_name(id: &str, index: &PointerIndex<'_>) -> Option<Text> {
    let usual = index.usual_names.get_or_init(|| {
        let mut counts = HashMap::<(&Text, &Text), usize>::default();
        let anchors = index.outlines.known.values().flat_map(|outline| &outline.anchors);
        for anchor in
            anchors.filter(|anchor| anchor.agent.is_personal && !anchor.agent.name.is_empty())
        {
            *counts.entry((&anchor.key, &anchor.agent.name)).or_default() += 1;
        }
        let mut counts: Vec<_> = counts.into_iter().collect();
        counts.sort_unstable_by_key(|&((_, name), count)| (count, Reverse(name)));
        // A later pair replaces an earlier one, so the commonest name stays.
        counts.into_iter().map(|((id, name), _)| (id.clone(), name.clone())).collect()
    });
    usual.get(id).cloned()
}
