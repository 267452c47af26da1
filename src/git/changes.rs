//! How the work tree differs from a commit.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use unicode_normalization::UnicodeNormalization;

use super::blobs::{Blob, raw_blobs};
use super::repository::{GitError, Repository};
use crate::load::{Overlay, PathSet, has_tei_extension};

/// The disk as it was at a commit.
pub struct Past {
    pub overlay: Overlay,
    /// The files that have been edited, added or deleted since.
    pub changed: PathSet,
}

/// What a commit is compared with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Present {
    WorkTree,
    Index,
}

/// Contents matter for XML files and for those that are `read`; of the others, only whether they
/// exist.
pub fn past(
    repository: &Repository,
    commit: &str,
    present: Present,
    now: &Overlay,
    read: &HashSet<&Path>,
) -> Result<Past, GitError> {
    let before = differing(repository, commit, present, read)?;
    let mut past = Past { overlay: now.clone(), changed: PathSet::default() };
    let mut blobs = Vec::new();
    for (path, old) in &before {
        // A target may name a folder that went with its files.
        let gone = path.ancestors().skip(1).take_while(|folder| !now.exists(folder));
        gone.for_each(|folder| past.restore(folder, Some(Arc::default())));
        match old {
            None => past.restore(path, None),
            Some(id) if has_tei_extension(path) || read.contains(&**path) => {
                blobs.push(Blob { id, path })
            }
            Some(_) if !now.exists(path) => past.restore(path, Some(Arc::default())),
            Some(_) => {}
        }
    }
    repository.check_out(&blobs, |position, old| {
        if let Some(blob) =
            blobs.get(position).filter(|blob| !now.read(blob.path).is_ok_and(|new| new == old))
        {
            past.restore(blob.path, Some(old.into()));
        }
    })?;
    if !past.changed.is_empty() {
        for link in read.iter().filter(|path| path.is_symlink()) {
            if let Some(target) =
                dunce::canonicalize(link).ok().filter(|to| past.changed.contains(to))
            {
                past.restore(link, past.overlay.read(&target).ok().map(Arc::from));
            }
        }
    }
    Ok(past)
}

impl Past {
    fn restore(&mut self, path: &Path, bytes: Option<Arc<[u8]>>) {
        self.overlay.put(path.to_owned(), bytes);
        self.changed.insert(path.to_owned());
    }
}

/// Each file that may differ, with its blob in `commit` if it had one.
fn differing(
    repository: &Repository,
    commit: &str,
    present: Present,
    read: &HashSet<&Path>,
) -> Result<BTreeMap<PathBuf, Option<String>>, GitError> {
    let mut before = BTreeMap::new();
    if present == Present::WorkTree {
        // The walk honours only .gitignore, so whatever else git would ignore must count as new.
        let untracked =
            repository.run(["ls-files", "-z", "--others", "--exclude-per-directory=.gitignore"])?;
        before.extend(
            untracked
                .split(|&byte| byte == 0)
                .filter(|path| !path.is_empty())
                .map(|path| (repository.path(path), None)),
        );
    }
    // Unlike `git diff`, this never refreshes the index. It may list files that were only touched.
    let options =
        ["diff-index", "--raw", "-z", "--no-abbrev", "--no-renames", "--ignore-submodules"];
    let tracked = repository.run(
        options
            .into_iter()
            .chain((present == Present::Index).then_some("--cached"))
            .chain([commit, "--"]),
    )?;
    let mut fields = tracked.split(|&byte| byte == 0);
    while let (Some(line), Some(path)) = (fields.next(), fields.next()) {
        let old = raw_blobs(line).and_then(|[old, _]| old);
        if old.is_some() || line.ends_with(b"A") {
            before.insert(repository.path(path), old.map(str::to_owned));
        }
    }
    follow_respellings(&mut before, read);
    Ok(before)
}

/// A name that differs only in case or in its Unicode normal form is the same file's.
fn follow_respellings(before: &mut BTreeMap<PathBuf, Option<String>>, read: &HashSet<&Path>) {
    let loosely = |path: &Path| path.to_string_lossy().nfc().collect::<String>().to_lowercase();
    let unread: Vec<_> = before
        .keys()
        .filter(|path| has_tei_extension(path) && !read.contains(&***path))
        .cloned()
        .collect();
    if unread.is_empty() {
        return;
    }
    let as_read: HashMap<_, _> = read.iter().map(|&path| (loosely(path), path)).collect();
    for name in unread {
        // Where two such files can exist side by side, the other one must be new.
        let same = as_read.get(&loosely(&name)).filter(|&&path| {
            before.get(path) == Some(&None)
                || dunce::canonicalize(&name).is_ok_and(|real| real == path)
                || cfg!(target_os = "macos")
        });
        if let Some(&path) = same
            && let Some(old) = before.remove(&name)
        {
            let known = before.entry(path.to_owned()).or_default();
            *known = known.take().or(old);
        }
    }
}
