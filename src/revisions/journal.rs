//! The commits of a store, sorted by the files that they touched.

use std::cmp::Reverse;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use foldhash::{HashMap, HashSet};
use unicode_normalization::UnicodeNormalization;

use super::store::VersionStore;
use crate::files::has_tei_extension;
use crate::git::{CloneLimits, GitError, RawChange, RawStatus, Repository};
use crate::history::{Commit, Entry};

/// The id of one version of a file.
pub type BlobId = Arc<str>;

/// What one commit did to one file.
#[derive(Clone)]
pub struct Touch {
    pub commit: Arc<Commit>,
    /// The file before and after it; `None` where there was no such file.
    pub old: Option<BlobId>,
    pub new: Option<BlobId>,
    /// In a merge, the file on the branch that was merged in.
    pub other_old: Option<BlobId>,
    /// What the file was called, if the commit renamed it.
    pub old_name: Option<Arc<str>>,
    /// Set once the versions have been opened; to `None` if the clone lacks one.
    pub examination: OnceLock<Option<Box<Examination>>>,
}

/// What the versions before and after a commit show.
#[derive(Clone, Default)]
pub struct Examination {
    pub added: Vec<Entry>,
    /// It added an entry, or changed more than the layout, the comments and the history. A merge
    /// does so only by what neither of its branches had.
    pub is_edit: bool,
}

impl Touch {
    pub fn parents(&self) -> impl Iterator<Item = &BlobId> {
        self.old.iter().chain(&self.other_old)
    }

    pub fn versions(&self) -> impl Iterator<Item = &BlobId> {
        self.new.iter().chain(self.parents())
    }

    pub fn made_file(&self) -> bool {
        self.parents().next().is_none()
    }

    pub fn examined(&self) -> Option<&Examination> {
        self.examination.get()?.as_deref()
    }
}

/// For each file, under its name of today, its commits from the newest to the oldest.
#[derive(Default)]
pub struct Journal(HashMap<PathBuf, Arc<[Touch]>>);

impl Journal {
    pub fn touches(&self, path: &Path) -> Arc<[Touch]> {
        // macOS may keep on disk, taken apart, the accents that git has put together.
        let composed = || self.0.get(Path::new(&path.to_str()?.nfc().collect::<String>()));
        self.0.get(path).or_else(composed).cloned().unwrap_or_default()
    }
}

/// Is given the commits from the newest to the oldest.
#[derive(Clone, Default)]
pub struct JournalWriter {
    lineages: Vec<Lineage>,
    names: HashMap<Box<[u8]>, NameUse>,
}

/// One file, through all its names.
#[derive(Clone)]
struct Lineage {
    last_name: Box<[u8]>,
    touches: Vec<Touch>,
}

/// Which file a name stood for at the time of the commit that was read last.
#[derive(Clone, Copy)]
struct NameUse {
    lineage: usize,
    /// The commit that gave the file this name has been read.
    has_start: bool,
}

impl JournalWriter {
    pub fn add(&mut self, commit: Commit, changes: &[RawChange<'_>]) {
        let commit = Arc::new(commit);
        let mut renames = Vec::new();
        for change in changes.iter().filter(|change| change.old.or(change.new).is_some()) {
            let Some(number) = self.lineage_of(change) else { continue };
            let Some(Lineage { touches, .. }) = self.lineages.get_mut(number) else { continue };
            // Mostly this is the version that the next commit started from, and they share its id.
            let known = touches.last().and_then(|next| next.old.clone());
            touches.push(Touch {
                commit: Arc::clone(&commit),
                old: change.old.map(Arc::from),
                new: change
                    .new
                    .map(|id| known.filter(|known| **known == *id).unwrap_or_else(|| id.into())),
                other_old: change.other_old.map(Arc::from),
                old_name: change.old_path.map(|name| String::from_utf8_lossy(name).into()),
                examination: OnceLock::new(),
            });
            renames.extend(change.old_path.map(|old_name| (old_name, number)));
        }
        // Only now, since two files may have swapped their names.
        for (old_name, number) in renames {
            self.follow_rename(old_name, number);
        }
    }

    /// `None` for a file that is not XML and never became so.
    fn lineage_of(&mut self, change: &RawChange<'_>) -> Option<usize> {
        let is_start = matches!(change.status, RawStatus::Added | RawStatus::Renamed);
        if let Some(name_use) = self.names.get_mut(change.path) {
            name_use.has_start |= is_start;
            return Some(name_use.lineage);
        }
        if !has_tei_extension(Path::new(&*String::from_utf8_lossy(change.path))) {
            return None;
        }
        let lineage = self.lineages.len();
        self.names.insert(change.path.into(), NameUse { lineage, has_start: is_start });
        self.lineages.push(Lineage { last_name: change.path.into(), touches: Vec::new() });
        Some(lineage)
    }

    fn follow_rename(&mut self, old_name: &[u8], number: usize) {
        let replaced =
            self.names.insert(old_name.into(), NameUse { lineage: number, has_start: false });
        // Another branch may have gone on editing the file under its old name.
        let on_other_branch = replaced
            .filter(|name_use| !name_use.has_start && name_use.lineage != number)
            .and_then(|name_use| self.lineages.get(name_use.lineage))
            .filter(|other| *other.last_name == *old_name)
            .map(|other| other.touches.clone());
        if let Some((touches, own)) = on_other_branch.zip(self.lineages.get_mut(number)) {
            own.touches.extend(touches);
            own.touches.sort_by_key(|touch| Reverse(touch.commit.date.first));
        }
    }

    pub fn finish(self, store: &VersionStore) -> Journal {
        let filed = |lineage: Lineage| (store.path(&lineage.last_name), lineage.touches.into());
        Journal(self.lineages.into_iter().map(filed).collect())
    }
}

/// How far back the commits of one file are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// Also those from before it was deleted and made again. For that, git walks the whole history.
    All,
    SinceMade,
}

/// Has `writer` read the commits of just one file, which is much quicker than reading all.
/// Returns `false` if that is not enough, because the file was renamed on one side of a merge.
pub fn read_one_file(
    repository: &Repository,
    tip: &str,
    path: &Path,
    limits: CloneLimits,
    depth: Depth,
    writer: &mut JournalWriter,
) -> Result<bool, GitError> {
    // The versions that some commit started from, and that no commit has been seen to make.
    let mut unexplained = HashSet::<BlobId>::default();
    let mut next = Some((tip.to_owned(), path.to_owned()));
    while let Some((tip, path)) = next.take() {
        let mut is_enough = Ok(true);
        repository.log_of_file(&tip, &path, limits, &mut |commit, change| {
            if commit.is_merge && change.old.and(change.other_old).is_none() {
                is_enough = Ok(false);
                return ControlFlow::Break(());
            }
            unexplained.retain(|id| Some(&**id) != change.new);
            unexplained.extend(change.old.into_iter().chain(change.other_old).map(BlobId::from));
            // With its view narrowed to one name, git shows a renamed file as a new one.
            let may_be_renamed = change.status == RawStatus::Added && !commit.is_cut_off;
            match may_be_renamed.then(|| repository.renamed_from(&commit.id, &path, limits)) {
                None | Some(Ok(None)) => {
                    writer.add(commit, &[change]);
                    if depth == Depth::All || !unexplained.is_empty() {
                        return ControlFlow::Continue(());
                    }
                }
                Some(Ok(Some((old_name, old)))) => {
                    unexplained.insert(old.as_str().into());
                    next = Some((format!("{}^", commit.id), repository.path(&old_name)));
                    writer.add(
                        commit,
                        &[RawChange {
                            status: RawStatus::Renamed,
                            old: Some(&old),
                            old_path: Some(&old_name),
                            ..change
                        }],
                    );
                }
                Some(Err(error)) => is_enough = Err(error),
            }
            ControlFlow::Break(())
        })?;
        if !is_enough? {
            return Ok(false);
        }
    }
    Ok(true)
}
