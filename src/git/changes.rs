//! How the work tree differs from a commit.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::HashSet;

use super::repository::{GitError, Repository, raw_blobs};
use crate::load::{Overlay, PathSet, has_tei_extension};

/// The disk as it was at a commit.
pub struct Past {
    pub overlay: Overlay,
    /// The files that have been edited, added or deleted since.
    pub changed: PathSet,
}

/// Contents matter for XML files and for those that are `read`; of the others, only whether they
/// exist.
pub fn past(
    repository: &Repository,
    commit: &str,
    now: &Overlay,
    read: &HashSet<&Path>,
) -> Result<Past, GitError> {
    // Unlike `git diff`, this never refreshes the index. It may list files that were only touched.
    let tracked = repository.run([
        "diff-index",
        "--raw",
        "-z",
        "--no-abbrev",
        "--no-renames",
        "--ignore-submodules",
        commit,
        "--",
    ])?;
    // The walk honours only .gitignore, so whatever else git would ignore must count as new.
    let untracked =
        repository.run(["ls-files", "-z", "--others", "--exclude-per-directory=.gitignore"])?;

    let new = untracked.split(|&byte| byte == 0).filter(|path| !path.is_empty());
    let mut before: BTreeMap<PathBuf, Option<&str>> =
        new.map(|path| (repository.path(path), None)).collect();
    let mut fields = tracked.split(|&byte| byte == 0);
    while let (Some(line), Some(path)) = (fields.next(), fields.next()) {
        let old = raw_blobs(line).and_then(|[old, _]| old);
        if old.is_some() || line.ends_with(b"A") {
            before.insert(repository.path(path), old);
        }
    }

    let mut past = Past { overlay: now.clone(), changed: PathSet::default() };
    let mut restore = |path: &Path, bytes: Option<Arc<[u8]>>| {
        past.overlay.put(path.to_owned(), bytes);
        past.changed.insert(path.to_owned());
    };
    let (mut paths, mut ids) = (Vec::new(), Vec::new());
    for (path, old) in &before {
        // A target may name a folder that went with its files.
        let gone = path.ancestors().skip(1).take_while(|folder| !now.exists(folder));
        gone.for_each(|folder| restore(folder, Some(Arc::default())));
        match old {
            None => restore(path, None),
            Some(id) if has_tei_extension(path) || read.contains(&**path) => {
                paths.push(path);
                ids.push(*id);
            }
            Some(_) if !now.exists(path) => restore(path, Some(Arc::default())),
            Some(_) => {}
        }
    }
    repository.blobs(&ids, |position, old| {
        if let Some(path) =
            paths.get(position).filter(|path| !now.read(path).is_ok_and(|new| new == old))
        {
            restore(path, Some(old.into()));
        }
    })?;
    for link in read.iter().filter(|path| path.is_symlink()) {
        if let Some(target) = dunce::canonicalize(link).ok().filter(|to| past.changed.contains(to))
        {
            past.overlay.put(link.into(), past.overlay.read(&target).ok().map(Arc::from));
            past.changed.insert(link.into());
        }
    }
    Ok(past)
}
