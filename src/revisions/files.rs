//! Which versions of which files are to be compared.

use std::collections::BTreeMap;
use std::path::PathBuf;

use rayon::prelude::*;

use super::compare::VersionPair;
use super::store::{Interval, VersionStore};

use super::renames::{self, Candidate};
use crate::files::{self, Context, Found, Root, has_tei_extension};
use crate::git::{DifferingFile, GitError, Stored};
use crate::xml;

pub fn pairs_in_store(
    store: &VersionStore,
    interval: &Interval<'_>,
    roots: &[Root],
    context: &Context,
) -> Result<Vec<VersionPair>, GitError> {
    pairs(store.differing_files(interval)?, store, roots, context)
}

/// The files below `new`, each with the one at the same place below `old`. Either may be a file.
pub fn pairs_in_folders(
    old: &Root,
    new: &Root,
    context: &Context,
) -> Result<Vec<VersionPair>, GitError> {
    let file = |path: PathBuf| path.is_file().then_some(Stored::File(path));
    let within = |folder: &Root, other: &Root| match other.path.file_name() {
        Some(name) if folder.is_folder => folder.path.join(name),
        _ => folder.path.clone(),
    };
    let mut files = BTreeMap::<PathBuf, DifferingFile>::new();
    if old.is_folder && new.is_folder {
        for root in [old, new] {
            for found in files::walk(std::slice::from_ref(root), &context.config) {
                let below = found.path.strip_prefix(&root.path).unwrap_or(&found.path);
                let path = new.path.join(below);
                files.insert(
                    path.clone(),
                    DifferingFile {
                        old: file(old.path.join(below)),
                        new: file(path.clone()),
                        path,
                    },
                );
            }
        }
    } else {
        let path = within(new, old);
        let (old, new) = (Some(Stored::File(within(old, new))), Some(Stored::File(path.clone())));
        files.insert(path.clone(), DifferingFile { path, old, new });
    }
    pairs(files.into_values().collect(), &VersionStore::None, std::slice::from_ref(new), context)
}

/// The files that `roots` lead to. A file may have been renamed from outside them.
fn pairs(
    files: Vec<DifferingFile>,
    store: &VersionStore,
    roots: &[Root],
    context: &Context,
) -> Result<Vec<VersionPair>, GitError> {
    let mut asked_for = BTreeMap::new();
    let mut deleted_outside = BTreeMap::new();
    for DifferingFile { path, old, new } in files {
        let named = roots
            .iter()
            .find(|root| root.path == path)
            .map(|root| root.typed.to_string_lossy().into_owned());
        let is_named = named.is_some();
        let label = named
            .or_else(|| Found::off_disk(&path, roots, &context.config).map(|found| found.label));
        let group = match label {
            Some(_) => &mut asked_for,
            None if new.is_none() && has_tei_extension(&path) => &mut deleted_outside,
            None => continue,
        };
        let label = label.unwrap_or_else(|| store.name_of(&path));
        group
            .insert(path.clone(), VersionPair { path, label, old_label: None, old, new, is_named });
    }
    let deleted: Vec<_> = asked_for
        .values()
        .chain(deleted_outside.values())
        .filter(|pair| pair.new.is_none())
        .collect();
    let added: Vec<_> = asked_for.values().filter(|pair| pair.old.is_none()).collect();
    if !deleted.is_empty() && !added.is_empty() {
        let (deleted, added) =
            (candidates(&deleted, store, context)?, candidates(&added, store, context)?);
        for (old_path, new_path) in renames::pair(&deleted, &added) {
            let old = asked_for.remove(&old_path).or_else(|| deleted_outside.remove(&old_path));
            if let Some((old, new)) = old.zip(asked_for.get_mut(&new_path)) {
                new.old = old.old;
                new.old_label = Some(old.label);
            }
        }
    }
    Ok(asked_for.into_values().collect())
}

/// Each of `pairs` has only one version.
fn candidates(
    pairs: &[&VersionPair],
    store: &VersionStore,
    context: &Context,
) -> Result<Vec<Candidate>, GitError> {
    let mut candidates = Vec::new();
    for portion in pairs.chunks(256) {
        let only_version = portion
            .iter()
            .filter_map(|pair| Some((&*pair.path, pair.old.as_ref().or(pair.new.as_ref())?)));
        let wanted: Vec<_> = only_version.collect();
        let fetched = store.fetch(&wanted, &context.overlay)?;
        candidates.par_extend(wanted.par_iter().zip(fetched).filter_map(|((path, _), bytes)| {
            Some(Candidate::of(path, &xml::decode(&bytes.ok()?).text, context))
        }));
    }
    Ok(candidates)
}
