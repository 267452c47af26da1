//! The files as a commit or the index holds them, laid over the files that are at hand.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use crate::files::{Overlay, PathSet, Progress, has_tei_extension};
use crate::git::{Blob, BlobId, CommitId, Lack, Present, Stored};
use crate::revisions::spelling::{is_same_place, loosely};
use crate::revisions::{Differences, Moves, PastError, VersionStore};

pub struct Snapshot {
    pub overlay: Overlay,
    /// The files that may differ from those that it was laid over.
    pub changed: PathSet,
    /// The XML files whose content the repository cannot give.
    pub lacking: BTreeMap<PathBuf, Lack>,
    /// The files that are at another path in what it was laid over.
    pub moves: Moves,
}

/// For each file that may differ: the id of its blob, or `None` if there is no such file.
pub type BlobIds = BTreeMap<PathBuf, Option<BlobId>>;

impl Snapshot {
    /// `commit`, laid over `now`. `read` are the files that have been read there.
    pub fn of_commit(
        store: &VersionStore,
        commit: &CommitId,
        present: &Present,
        now: &Overlay,
        read: &HashSet<&Path>,
    ) -> Result<Self, PastError> {
        let Differences { files, moves } =
            Differences::between(store, Some(commit), present, now, &Progress::default())?;
        let old_ids = files
            .iter()
            .map(|file| (file.path.to_path_buf(), file.old.as_ref().and_then(Stored::blob)));
        let mut ids = old_ids.collect();
        follow_respellings(&mut ids, read);
        let mut snapshot = Self { moves, ..Self::of_blobs(store, &ids, now)? };
        if let Some((path, lack)) = snapshot.lacking.pop_first() {
            return Err(PastError::Lacking { name: store.name_of(&path), lack });
        }
        if !snapshot.changed.is_empty() {
            snapshot.follow_links(read);
        }
        Ok(snapshot)
    }

    /// XML files are taken from git at once. Any other file is taken when something reads it.
    pub fn of_blobs(store: &VersionStore, ids: &BlobIds, now: &Overlay) -> Result<Self, PastError> {
        let (changed, lacking, moves) = Default::default();
        let mut snapshot = Self { overlay: now.clone(), changed, lacking, moves };
        let mut xml_files = Vec::new();
        for (path, id) in ids {
            let Some(id) = *id else {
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
                snapshot.defer(store, Blob { id, path });
            }
        }
        let mut next_blob = store.read(xml_files.clone())?;
        for blob in xml_files {
            match next_blob()? {
                Ok(bytes) if now.read(blob.path).is_ok_and(|known| known == bytes) => {}
                Ok(bytes) => snapshot.replace(blob.path, Some(bytes.into())),
                Err(lack) => {
                    snapshot.defer(store, blob);
                    snapshot.lacking.insert(blob.path.to_owned(), lack);
                }
            }
        }
        Ok(snapshot)
    }

    fn replace(&mut self, path: &Path, bytes: Option<Arc<[u8]>>) {
        self.overlay.put(path.to_owned(), bytes);
        self.changed.insert(path.to_owned());
    }

    fn defer(&mut self, store: &VersionStore, blob: Blob<'_>) {
        let (store, id, path) = (store.clone(), blob.id, blob.path.to_owned());
        let fetch = move || {
            let read =
                store.read(vec![Blob { id, path: &path }]).and_then(|mut next_blob| next_blob());
            read.map_err(|error| error.to_string())?.map_err(|lack| lack.to_string())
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
    let is_unread = |path: &&PathBuf| has_tei_extension(path) && !read.contains(path.as_path());
    let unread: Vec<_> = ids.keys().filter(is_unread).cloned().collect();
    if unread.is_empty() {
        return;
    }
    let as_read: HashMap<_, _> = read.iter().map(|&path| (loosely(path), path)).collect();
    for name in unread {
        let Some(&path) = as_read.get(&loosely(&name)) else { continue };
        // Where two such files can exist side by side, the other one must be new.
        let is_same_file = ids.get(path) == Some(&None) || is_same_place(&name, path);
        if is_same_file && let Some(old) = ids.remove(&name) {
            let known = ids.entry(path.to_owned()).or_default();
            *known = known.take().or(old);
        }
    }
}
