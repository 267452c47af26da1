//! A draft into a file, by following its pointers.

mod contributors;
mod pointer;
mod prefixes;
mod suggest;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;

use self::contributors::{Contributors, Rosters};
use self::pointer::Follower;
use self::prefixes::Patterns;
use super::extract::{Draft, Pending};
use super::library::{Library, Memo};
use super::outline::{Include, Outline};
use super::pointers;
use super::scope::{MAX_INCLUDE_DEPTH, Scope};
use crate::history::{ChangeReference, DuplicateId, Entry, Fault, FaultKind, File, Kind};
use crate::text::Text;
use crate::xml::address;

/// For each included file: the first file that includes it, and by which of its includes.
pub type Hosts = HashMap<Arc<Path>, (Arc<Path>, usize)>;

/// What the files of one run have in common, worked out once.
pub struct Shared<'a> {
    library: &'a Library<'a>,
    hosts: &'a Hosts,
    rosters: Rosters,
    patterns: Patterns,
    /// The scopes of files that pointers lead into.
    scopes: Memo<Arc<Path>, Arc<Scope>>,
    /// The scopes that hosts lend to their guests.
    lent: Memo<Arc<Path>, Arc<Scope>>,
    usual_names: OnceLock<HashMap<Text, Text>>,
}

impl<'a> Shared<'a> {
    pub fn new(library: &'a Library<'a>, hosts: &'a Hosts) -> Self {
        Self {
            library,
            hosts,
            rosters: Rosters::new(library),
            patterns: Patterns::default(),
            scopes: Memo::default(),
            lent: Memo::default(),
            usual_names: OnceLock::new(),
        }
    }

    pub fn resolve(&self, outline: &Arc<Outline>, draft: Draft) -> File {
        let Draft { mut file, pending, uses } = draft;
        let hosts = self.hosts_of(outline);
        let own = Arc::new(Scope::of(outline, self.library));
        file.includes_history = own.includes_entries();
        file.faults.extend(own.too_deep.map(|place| {
            let message = "Includes are nested past the limit of 32 levels.";
            Fault::new(
                FaultKind::Refused,
                place,
                message,
                "Include the innermost files from higher up.",
            )
        }));
        settle_included(
            &mut file,
            &pending,
            hosts.iter().filter_map(|(host, number)| host.includes.get(*number)),
        );

        let lent = hosts.iter().map(|(host, _)| {
            self.lent.get(Arc::clone(&host.path), || Arc::new(Scope::lent_by(host, self.library)))
        });
        let mut follower =
            Follower::new(self, outline, [own].into_iter().chain(lent).collect(), file.is_p4);
        let mut contributors = Contributors::default();
        for (entry, pending) in file.entries.iter_mut().zip(&pending) {
            entry.who = contributors.of(entry, pending, &mut follower);
            let targets = pointers(entry.value("target").unwrap_or_default());
            entry.targets =
                targets.map(|pointer| follower.link(pointer, pending.base.as_deref())).collect();
        }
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

    /// The file that includes `outline`, the one that includes that, and so on.
    fn hosts_of(&self, outline: &Outline) -> Vec<(Arc<Outline>, usize)> {
        let chain =
            std::iter::successors(self.hosts.get(&outline.path), |(host, _)| self.hosts.get(host));
        let chain = chain.take(MAX_INCLUDE_DEPTH).take_while(|(host, _)| *host != outline.path);
        chain.map(|(host, number)| (self.library.get(host), *number)).collect()
    }

    fn scope_of(&self, outline: &Arc<Outline>) -> Arc<Scope> {
        self.scopes.get(Arc::clone(&outline.path), || Arc::new(Scope::of(outline, self.library)))
    }
}

/// Gives the entries of a fragment the kind and file status of the place where it is included.
fn settle_included<'a>(
    file: &mut File,
    pending: &[Pending],
    mut includes: impl Iterator<Item = &'a Include>,
) {
    let Some(setting) =
        includes.find(|include| include.setting.kind.is_some()).map(|include| &include.setting)
    else {
        return;
    };
    let kind = setting.kind.unwrap_or(Kind::Revision);
    let borrowed = setting.revision_desc.as_ref().map(|desc| {
        file.revision_descs.push((**desc).clone());
        file.revision_descs.len() as u32 - 1
    });
    for (entry, _) in file.entries.iter_mut().zip(pending).filter(|(_, pending)| !pending.has_kind)
    {
        entry.kind = kind;
        entry.revision_desc = entry.revision_desc.or(borrowed);
    }
}

fn duplicate_ids(entries: &[Entry], outline: &Outline) -> Vec<DuplicateId> {
    if !outline.anchors.windows(2).any(|pair| matches!(pair, [a, b] if a.key == b.key)) {
        return Vec::new();
    }
    let mut duplicates = BTreeMap::new();
    for (index, entry) in entries.iter().enumerate() {
        let values = entry.who_attribute().into_iter().chain(entry.attribute("target"));
        let pointed_to = values
            .flat_map(|attribute| pointers(&attribute.value))
            .map(|p| p.trim_start_matches('#'));
        for id in entry.id().into_iter().chain(pointed_to) {
            if let [first, second, ..] = outline.anchors_named(&address::decode(id)) {
                let (id, place, first_line) = (first.key.clone(), second.place, first.place.line);
                let duplicate = duplicates.entry(&first.key).or_insert(DuplicateId {
                    id,
                    place,
                    first_line,
                    entry: Some(index),
                });
                if entry.attributes.iter().any(|attribute| attribute.place == place) {
                    duplicate.entry = Some(index);
                }
            }
        }
    }
    duplicates.into_values().collect()
}
