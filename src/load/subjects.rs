//! Which of the files that were read belong in the index.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use foldhash::HashSet;

use super::includes::{self, Included};
use super::outline::{FileContent, Outline};
use super::outlines::KnownOutlines;
use super::resolve::{Includer, Includers};
use crate::files::{Context, Found};
use crate::text::Text;
use crate::xml::address;

/// A file that was named outright but is not TEI.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Skipped {
    #[error("{label} is not TEI: its root element is <{root}>, outside the TEI namespace.")]
    OtherXml { label: String, root: Text },
    #[error("{0} is a link that git checked out as text. Name the file that it leads to.")]
    Link(String),
}

/// A file that belongs in the index.
pub struct Subject {
    pub outline: Arc<Outline>,
    pub label: String,
    /// For a file that is only here because it is included: the parts that are.
    pub taken: Option<Vec<Range<usize>>>,
}

/// The TEI files among those found, followed by the files that they bring in.
pub fn subjects(
    outlines: &KnownOutlines,
    found: &[Found],
    context: &Context,
) -> (Vec<Subject>, Vec<Skipped>, Includers) {
    let mut subjects = Vec::with_capacity(found.len());
    let mut skipped = Vec::new();
    for found in found {
        let Some(outline) = outlines.get(&found.path) else { continue };
        match &outline.content {
            FileContent::OtherXml(root) if found.is_named => {
                skipped.push(Skipped::OtherXml { label: found.label.clone(), root: root.clone() });
            }
            FileContent::Link if found.is_named => skipped.push(Skipped::Link(found.label.clone())),
            FileContent::OtherXml(_) | FileContent::Link => {}
            _ => subjects.push(Subject {
                outline: Arc::clone(outline),
                label: found.label.clone(),
                taken: None,
            }),
        }
    }
    let includers = bring_in(outlines, &mut subjects, context);
    (subjects, skipped, includers)
}

/// Adds the included files that have entries to list or are a header. Also adds the included files
/// and rosters that are broken, since they leave pointers unchecked. Returns who includes whom.
fn bring_in(outlines: &KnownOutlines, subjects: &mut Vec<Subject>, context: &Context) -> Includers {
    let listed: HashSet<_> = subjects.iter().map(|subject| Arc::as_ptr(&subject.outline)).collect();
    let is_broken = |outline: &Outline| {
        !outline.is_whole && !matches!(outline.content, FileContent::Missing | FileContent::Link)
    };
    let mut includers = Includers::default();
    let mut extra = BTreeMap::new();
    let mut bring = |outline: &Arc<Outline>, taken: Range<usize>, from: &Subject| {
        if !listed.contains(&Arc::as_ptr(outline))
            && (outline.has_entries_in(&taken) || outline.is_header || is_broken(outline))
        {
            let way = address::seen_from(&from.outline.path, &outline.path);
            let label =
                address::beside(Path::new(&from.label), &way).to_string_lossy().into_owned();
            let subject = Subject { outline: Arc::clone(outline), label, taken: None };
            let subject = extra.entry(Arc::clone(&outline.path)).or_insert(subject);
            subject.taken.get_or_insert_default().push(taken);
        }
    };
    let documents = subjects.iter().map(|subject| &subject.outline);
    includes::walk(
        documents,
        |path| outlines.get(path).cloned(),
        |inclusion| {
            let (Included::New(part), Some(subject)) =
                (inclusion.included, subjects.get(inclusion.document))
            else {
                return false;
            };
            if !includers.has(&part.outline.path) {
                let path = Arc::clone(&inclusion.includer.path);
                includers.insert(&part.outline.path, Includer { path, include: inclusion.number });
            }
            bring(&part.outline, part.extent.clone(), subject);
            true
        },
    );
    let paths = context.config.naming.people.iter();
    let rosters = paths.filter_map(|path| outlines.get(&address::normalise(path)));
    if let Some(first) = subjects.first() {
        for roster in rosters {
            bring(roster, 0..0, first);
        }
    }
    subjects.extend(extra.into_values());
    includers
}
