//! The files as a commit or the index holds them, laid over the files that are at hand.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use unicode_normalization::UnicodeNormalization;

use crate::files::{Overlay, PathSet, has_tei_extension};
use crate::git::Blob;
use crate::git::{GitError, Repository};
use crate::git::{Present, Stored};

pub struct Snapshot {
    pub overlay: Overlay,
    /// The files that may differ from those that it was laid over.
    pub changed: PathSet,
    /// The XML files whose content a partial clone lacks, with the ids of their blobs.
    pub lacking: BTreeMap<PathBuf, String>,
}

/// For each file that may differ: the id of its blob, or `None` if there is no such file.
pub type BlobIds = BTreeMap<PathBuf, Option<String>>;

impl Snapshot {
    /// `commit`, laid over `now`. `read` are the files that have been read there.
    pub fn of_commit(
        repository: &Repository,
        commit: &str,
        present: &Present,
        now: &Overlay,
        read: &HashSet<&Path>,
    ) -> Result<Self, GitError> {
        let mut ids = BlobIds::new();
        for file in repository.differing_files(Some(commit), present)? {
            ids.insert(
                file.path,
                if let Some(Stored::Blob(id)) = file.old { Some(id) } else { None },
            );
        }
        follow_respellings(&mut ids, read);
        let mut snapshot = Self::of_blobs(repository, &ids, now)?;
        if let Some((_, id)) = snapshot.lacking.pop_first() {
            return Err(GitError::MissingVersion(id));
        }
        if !snapshot.changed.is_empty() {
            snapshot.follow_links(read);
        }
        Ok(snapshot)
    }

    /// XML files are taken from git at once. Any other file is taken when something reads it.
    pub fn of_blobs(
        repository: &Repository,
        ids: &BlobIds,
        now: &Overlay,
    ) -> Result<Self, GitError> {
        let mut snapshot =
            Self { overlay: now.clone(), changed: PathSet::default(), lacking: BTreeMap::new() };
        let mut xml_files = Vec::new();
        for (path, id) in ids {
            let Some(id) = id else {
                snapshot.replace(path, None);
                continue;
            };
            // A `target` may name a folder that exists only as long as its files do.
            for folder in path.ancestors().skip(1).take_while(|folder| !now.exists(folder)) {
                snapshot.replace(folder, Some(Arc::default()));
            }
            if has_tei_extension(path) {
                xml_files.push(Blob { id, path });
            } else {
                snapshot.defer(repository, Blob { id, path });
            }
        }
        repository.check_out(&xml_files, |position, bytes| {
            match (xml_files.get(position), bytes) {
                (Some(blob), Some(bytes))
                    if now.read(blob.path).is_ok_and(|known| known == bytes) => {}
                (Some(blob), Some(bytes)) => snapshot.replace(blob.path, Some(bytes.into())),
                (Some(&blob), None) => {
                    snapshot.defer(repository, blob);
                    snapshot.lacking.insert(blob.path.to_owned(), blob.id.to_owned());
                }
                (None, _) => {}
            }
        })?;
        Ok(snapshot)
    }

    fn replace(&mut self, path: &Path, bytes: Option<Arc<[u8]>>) {
        self.overlay.put(path.to_owned(), bytes);
        self.changed.insert(path.to_owned());
    }

    fn defer(&mut self, repository: &Repository, blob: Blob<'_>) {
        let (repository, id, path) = (repository.clone(), blob.id.to_owned(), blob.path.to_owned());
        let fetch = move || {
            let blob = Blob { id: &id, path: &path };
            repository.check_out_one(blob).map_err(|error| error.to_string())
        };
        self.overlay.put_deferred(blob.path.to_owned(), Box::new(fetch));
        self.changed.insert(blob.path.to_owned());
    }

    /// A link to a changed file has changed too.
    fn follow_links(&mut self, read: &HashSet<&Path>) {
        for link in read.iter().filter(|path| path.is_symlink()) {
            if let Ok(target) = dunce::canonicalize(link)
                && self.changed.contains(&target)
            {
                self.replace(link, self.overlay.read(&target).ok().map(Arc::from));
            }
        }
    }
}

/// A name that differs only in case or in its Unicode normal form is the same file's.
fn follow_respellings(ids: &mut BlobIds, read: &HashSet<&Path>) {
    let loosely = |path: &Path| path.to_string_lossy().nfc().collect::<String>().to_lowercase();
    let is_unread = |path: &&PathBuf| has_tei_extension(path) && !read.contains(path.as_path());
    let unread: Vec<_> = ids.keys().filter(is_unread).cloned().collect();
    if unread.is_empty() {
        return;
    }
    let as_read: HashMap<_, _> = read.iter().map(|&path| (loosely(path), path)).collect();
    for name in unread {
        let Some(&path) = as_read.get(&loosely(&name)) else { continue };
        // Where two such files can exist side by side, the other one must be new.
        let is_same_file = ids.get(path) == Some(&None)
            || dunce::canonicalize(&name).is_ok_and(|real| real == path)
            || cfg!(target_os = "macos");
        if is_same_file && let Some(old) = ids.remove(&name) {
            let known = ids.entry(path.to_owned()).or_default();
            *known = known.take().or(old);
        }
    }
}
