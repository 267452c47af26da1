//! Completes an extracted file by following its pointers.
//!
//! A [`PointerIndex`] holds what all files of a run share: who includes whom, the rosters and the
//! compiled prefixes. For each file, a `Follower` (`pointer`) follows one pointer at a time and
//! notes which other files that took. `contributors` turns the results into people, and `suggest`
//! finds what a dead pointer may have meant.

mod contributors;
mod index;
mod pointer;
mod prefixes;
mod roster;
mod suggest;
mod who;
mod xpath_pattern;

pub use index::{Includer, Includers, PointerIndex};

use std::collections::BTreeMap;
use std::sync::Arc;

use self::contributors::Contributors;
use self::pointer::Follower;
use super::document::Document;
use super::extract::{Pending, UnresolvedFile};
use super::outline::{Include, Outline};
use super::pointers::pointers;
use crate::history::{ChangeReference, Credit, DuplicateId, Entry, Fault, FaultKind, File};
use crate::tei::attribute::{CORRESP, TARGET};
use crate::xml::address;

pub fn resolve(
    index: &PointerIndex<'_>,
    outline: &Arc<Outline>,
    unresolved: UnresolvedFile,
) -> File {
    let UnresolvedFile { mut file, pending, uses } = unresolved;
    let includers = index.includers_of(outline);
    let own = Arc::new(Document::of(outline, index.outlines));
    file.includes_history = own.includes_entries();
    file.included_header = own.included_header().filter(|_| file.header.is_none()).cloned();
    file.faults.extend(own.too_deep.map(|place| {
        let message = "Includes are nested past the limit of 32 levels.";
        let help = "Include the innermost files from higher up.";
        Fault::new(FaultKind::Refused, place, message, help)
    }));
    let includes = includers.iter().filter_map(|(includer, number)| includer.includes.get(*number));
    settle_included(&mut file, &pending, includes);

    let shared = includers.iter().map(|(includer, _)| {
        index.shared.get(Arc::clone(&includer.path), || {
            Arc::new(Document::shared_by(includer, index.outlines))
        })
    });
    let documents = [own].into_iter().chain(shared).collect();
    let mut follower = Follower::new(index, outline, documents, file.lacks_namespace);
    let mut contributors = Contributors::new(pending.iter().filter_map(Option::as_deref));
    let mut entries = std::mem::take(&mut file.entries);
    let usual = Pending::default();
    for (entry, pending) in entries.iter_mut().zip(&pending) {
        let pending = pending.as_deref().unwrap_or(&usual);
        entry.who = match entry.who_attribute() {
            Some(who) => contributors.pointed_to(who.token(), pending, &mut follower),
            None => contributors.named_in(pending, &mut follower),
        };
        if entry.who.is_empty()
            && entry.who_attribute().is_none()
            && let Some(resp) = file.list_resp(entry)
        {
            entry.who = contributors.pointed_to(resp.token(), pending, &mut follower);
            entry.credit = Credit::List;
        }
        entry.is_about_part =
            entry.value(CORRESP).is_some_and(|corresp| follower.home.has_part(corresp));
        let targets = pointers(entry.value(TARGET).unwrap_or_default());
        let targets: Vec<_> =
            targets.map(|pointer| follower.link(pointer, pending.base.as_deref())).collect();
        if !targets.is_empty() {
            entry.extras.get_or_insert_default().targets = targets.into();
        }
    }
    file.entries = entries;
    let reference = |uses: super::extract::ChangeUse| ChangeReference {
        link: follower.link(&uses.pointer, uses.base.as_deref()),
        place: uses.place,
        count: uses.count,
        users: uses.users,
    };
    file.references = uses.into_iter().map(reference).collect();
    file.duplicate_ids = duplicate_ids(&file.entries, outline);
    file.dependencies = follower.into_dependencies();
    file
}

/// Gives the entries of a fragment the kind and file status of the place where it is included.
fn settle_included<'a>(
    file: &mut File,
    pending: &[Option<Box<Pending>>],
    includes: impl Iterator<Item = &'a Include>,
) {
    let mut settings = includes.map(|include| &include.setting);
    let Some((setting, kind)) = settings.find_map(|each| Some((each, each.kind?))) else { return };
    let borrowed = setting.revision_desc.as_ref().map(|desc| {
        file.revision_descs.push((**desc).clone());
        file.revision_descs.len() as u32 - 1
    });
    for (entry, pending) in file.entries.iter_mut().zip(pending) {
        if pending.as_ref().is_some_and(|pending| pending.lacks_kind) {
            entry.kind = kind;
            entry.revision_desc = entry.revision_desc.or(borrowed);
        }
    }
}

fn duplicate_ids(entries: &[Entry], outline: &Outline) -> Vec<DuplicateId> {
    if !outline.anchors.may_repeat() {
        return Vec::new();
    }
    let mut duplicates = BTreeMap::new();
    for (index, entry) in entries.iter().enumerate() {
        let values = entry.who_attribute().into_iter().chain(entry.attribute(TARGET));
        let pointed_to = values
            .flat_map(|attribute| pointers(&attribute.value))
            .map(|p| p.trim_start_matches('#'));
        for id in entry.id().into_iter().chain(pointed_to) {
            let decoded = address::decode(id);
            let mut uses = outline.anchors.named(&decoded);
            if let (Some(first), Some(second)) = (uses.next(), uses.next()) {
                let id = first.key.clone();
                let place = second.place;
                let first_line = first.place.line;
                let new = DuplicateId { id, place, first_line, entry: Some(index) };
                let duplicate = duplicates.entry(&first.key).or_insert(new);
                if entry.attributes.iter().any(|attribute| attribute.place() == place) {
                    duplicate.entry = Some(index);
                }
            }
        }
    }
    duplicates.into_values().collect()
}
