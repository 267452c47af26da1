//! Between the names that files had in a commit and those that they have today.

use std::path::Path;

use foldhash::HashMap;

use super::compare::VersionPair;
use super::error::PastError;
use super::files::{Differences, found};
use super::past::Past;
use super::store::VersionStore;
use crate::files::{Context, Progress, Root};
use crate::git::{CommitId, Present, Stored};

/// Gives `pairs`, which have their paths in `commit`, those of today. A file that has moved out of
/// `roots` counts as gone, unless it was asked for by a name that nothing has today.
pub fn give_paths_of_today(
    pairs: &mut [VersionPair],
    commit: &CommitId,
    store: &VersionStore,
    roots: &[Root],
    context: &Context,
    progress: &Progress,
) -> Result<(), PastError> {
    let since =
        Differences::between(store, Some(commit), &Present::WorkTree, &context.overlay, progress)?;
    let moved_to: HashMap<&Path, &Path> = since.moves.all().collect();
    let was_there =
        |path: &Path| since.files.iter().any(|it| *it.path == *path && it.old.is_some());
    for pair in pairs.iter_mut().filter(|pair| pair.new.is_some()) {
        let is_taken = context.overlay.exists(&pair.path);
        match moved_to.get(&*pair.path) {
            None => pair.is_gone = since.moves.has_come_to(&pair.path) && was_there(&pair.path),
            // A file that git does not know is far more often a copy than the file itself.
            Some(path)
                if is_taken && store.files_in(&store.commit("HEAD")?, Some(path))?.is_empty() => {}
            Some(path) => match found(path, roots, &context.config) {
                None if is_taken => pair.is_gone = true,
                asked_for => {
                    pair.label = asked_for.map_or_else(|| store.name_of(path), |found| found.label);
                    pair.path = path.to_path_buf();
                }
            },
        }
    }
    Ok(())
}

/// What `commit` did to the file that `root` names, if the file had another name then.
pub(super) fn pair_under_old_name(
    root: &Root,
    commit: &CommitId,
    store: &VersionStore,
    context: &Context,
    progress: &Progress,
) -> Result<Option<VersionPair>, PastError> {
    let is_new_name = !root.is_folder
        && root.path.is_file()
        && store.files_in(commit, Some(&root.path))?.is_empty();
    if !is_new_name {
        return Ok(None);
    }
    let log =
        Past::open(std::slice::from_ref(root), context, None)?.log_of(&root.path, progress)?;
    Ok(log.touches.iter().find(|touch| touch.commit.id == *commit).map(|touch| VersionPair {
        path: root.path.clone(),
        label: root.typed.to_string_lossy().into_owned(),
        old: touch.old().map(Stored::Blob),
        new: touch.new.map(Stored::Blob),
        is_named: true,
        ..VersionPair::default()
    }))
}
