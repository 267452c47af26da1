//! The files of a commit, of the index and of the work tree, and which of them differ.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::error::GitError;
use super::ids::{BlobId, CommitId};
use super::raw;
use super::repository::Repository;

/// Which state of a repository is compared with an older commit.
#[derive(Clone, PartialEq, Eq)]
pub enum Present {
    WorkTree,
    Index,
    Commit(CommitId),
}

/// Where the bytes of one version of a file are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Stored {
    Blob(BlobId),
    /// At this path among the files of today.
    File(PathBuf),
}

impl Stored {
    pub fn blob(&self) -> Option<BlobId> {
        if let Self::Blob(id) = self { Some(*id) } else { None }
    }
}

pub struct DifferingFile {
    pub path: Arc<Path>,
    /// `None` where there is no such file.
    pub old: Option<Stored>,
    pub new: Option<Stored>,
}

/// A file in git's index.
pub struct IndexedFile {
    pub path: PathBuf,
    /// `None` for a link or a submodule.
    pub blob: Option<BlobId>,
    /// git compares it with the disk. It does not outside a sparse checkout, or if told not to.
    pub is_watched: bool,
}

impl Repository {
    /// The files that may differ between the commit `old`, or else nothing at all, and `new`.
    pub fn differing_files(
        &self,
        old: Option<&CommitId>,
        new: &Present,
    ) -> Result<Vec<DifferingFile>, GitError> {
        let old = match old {
            Some(commit) => commit.as_str().to_owned(),
            None => self.answer(&["hash-object", "-t", "tree", "--stdin"])?.unwrap_or_default(),
        };
        // Unlike `git diff`, these never refresh the index. They may list files that were only touched.
        let (command, states) = match new {
            Present::WorkTree => ("diff-index", vec![&*old]),
            Present::Index => ("diff-index", vec!["--cached", &old]),
            Present::Commit(commit) => ("diff-tree", vec!["-r", &old, commit.as_str()]),
        };
        let is_work_tree = *new == Present::WorkTree;
        // A walk honours only `.gitignore`, so whatever else git would ignore is among these.
        let others = ["ls-files", "-z", "--others", "--exclude-per-directory=.gitignore"];
        let untracked = is_work_tree.then(|| self.start(others, Vec::new())).transpose()?;
        let listed = self.run([&[command], &raw::OPTIONS[..], &states, &["--"]].concat())?;

        let mut files = BTreeMap::new();
        for (change, name) in raw::changes(&listed)? {
            let path = self.path(name);
            // A sparse checkout leaves a file in the index alone.
            let is_on_disk =
                is_work_tree && !change.is_deleted && (change.new.is_none() || path.exists());
            let new = if is_on_disk {
                Some(Stored::File(path.clone()))
            } else {
                change.new.map(Stored::Blob)
            };
            if change.only_old().is_some() || (change.is_added && new.is_some()) {
                files.insert(path, (change.only_old().map(Stored::Blob), new));
            }
        }
        for name in raw::fields(&untracked.map_or(Ok(Vec::new()), |git| git.read_all())?) {
            let (_, new) = files.entry(self.path(name)).or_default();
            *new = Some(Stored::File(self.path(name)));
        }
        // A new link to a file of the repository is no new file.
        let leads_here =
            |path: &Path| dunce::canonicalize(path).is_ok_and(|real| real.starts_with(&self.top));
        files.retain(|path, (old, _)| old.is_some() || !path.is_symlink() || !leads_here(path));
        let differing =
            |(path, (old, new)): (PathBuf, _)| DifferingFile { path: path.into(), old, new };
        Ok(files.into_iter().map(differing).collect())
    }

    /// The files that `commit` has in `folder`, at any depth.
    pub fn files_in(
        &self,
        commit: &CommitId,
        folder: &Path,
    ) -> Result<Vec<(PathBuf, BlobId)>, GitError> {
        let arguments = ["ls-tree", "-r", "-z", commit.as_str(), "--"].map(OsStr::new);
        let below = Some(self.relative(folder).as_os_str()).filter(|below| !below.is_empty());
        let listed = self.run(arguments.into_iter().chain(below))?;
        let files = raw::fields(&listed).filter_map(|record| {
            let ([mode, _type, id], name) = facts_and_name(record)?;
            Some((self.path(name), BlobId::of_file(mode, id)?))
        });
        Ok(files.collect())
    }

    /// The version that each commit has at the path beside it, if it has one.
    pub fn versions_at(
        &self,
        places: &[(&CommitId, &Path)],
    ) -> Result<Vec<Option<BlobId>>, GitError> {
        let request = |&(commit, path): &(&CommitId, &Path)| {
            format!("{}:{}\n", commit.as_str(), self.name_of(path).replace('\n', " "))
        };
        let requests = String::from_iter(places.iter().map(request));
        let printed =
            self.start(["cat-file", "--batch-check=%(objectname)"], requests.into())?.read_all()?;
        Ok(printed.split(|&byte| byte == b'\n').take(places.len()).map(BlobId::parse).collect())
    }

    pub fn indexed_files(&self) -> Result<Vec<IndexedFile>, GitError> {
        let listed = self.run(["ls-files", "--stage", "-v", "-z"])?;
        let files = raw::fields(&listed).map(|record| {
            let ([tag, mode, id, _stage], name) = facts_and_name(record)?;
            let blob = BlobId::of_file(mode, id);
            Some(IndexedFile { path: self.path(name), blob, is_watched: tag == b"H" })
        });
        files.collect::<Option<_>>().ok_or_else(GitError::garbled)
    }

    /// The files that may differ on disk from the index, each with its version in the index. One
    /// that was only announced, with `git add -N`, has none.
    pub fn unstaged_files(&self) -> Result<Vec<(PathBuf, Option<BlobId>)>, GitError> {
        let listed = self.run(["diff-files"].iter().chain(&raw::OPTIONS))?;
        let mut changes = raw::changes(&listed)?;
        changes.retain(|(change, _)| change.only_old().is_some() || change.is_added);
        Ok(changes.iter().map(|(change, name)| (self.path(name), change.only_old())).collect())
    }

    /// The files that the next commit would add, alter or delete.
    pub fn staged_paths(&self) -> Result<Vec<PathBuf>, GitError> {
        let listed = match self.head()? {
            Some(head) => {
                self.run(["diff-index", "--cached", "--name-only", "-z", head.as_str(), "--"])?
            }
            None => self.run(["ls-files", "-z"])?,
        };
        Ok(raw::fields(&listed).map(|name| self.path(name)).collect())
    }

    /// The id that each of these files on disk would get if it were committed, which may change
    /// its line ends. Nothing is stored.
    pub fn ids_on_commit(&self, paths: &[&Path]) -> Result<Vec<BlobId>, GitError> {
        let names = paths.iter().map(|path| self.relative(path).as_os_str());
        let printed = self.run(["hash-object", "--"].map(OsStr::new).into_iter().chain(names))?;
        Ok(printed.split(|&byte| byte == b'\n').filter_map(BlobId::parse).collect())
    }
}

/// Takes apart a line of `ls-tree` or `ls-files`: some words, a tab and a name.
pub(super) fn facts_and_name<const WORDS: usize>(record: &[u8]) -> Option<([&[u8]; WORDS], &[u8])> {
    let mut halves = record.splitn(2, |&byte| byte == b'\t');
    let facts: Vec<_> = halves.next()?.split(|&byte| byte == b' ').collect();
    Some((facts.try_into().ok()?, halves.next()?))
}
