//! The files that a merge, a rebase or the like has left in conflict.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::error::GitError;
use super::ids::{BlobId, CommitId};
use super::raw;
use super::repository::Repository;
use super::states::facts_and_name;

/// The common older version, ours and theirs. A side that deleted the file has none, and a file
/// that both sides made has no older one.
pub type Stages = [Option<BlobId>; 3];

impl Repository {
    pub fn unmerged_files(&self) -> Result<BTreeMap<PathBuf, Stages>, GitError> {
        let mut files = BTreeMap::<PathBuf, Stages>::new();
        for record in raw::fields(&self.run(["ls-files", "--unmerged", "-z"])?) {
            let ([mode, id, stage], name) = facts_and_name(record).ok_or_else(GitError::garbled)?;
            let [base, ours, theirs] = files.entry(self.path(name)).or_default();
            *match stage {
                b"1" => base,
                b"2" => ours,
                _ => theirs,
            } = BlobId::of_file(mode, id);
        }
        Ok(files)
    }

    pub fn require_no_conflicts(&self) -> Result<(), GitError> {
        self.unmerged_files()?.into_keys().next().map_or(Ok(()), |it| Err(GitError::Conflicts(it)))
    }

    /// The commit that "theirs" comes from, unless that is a stash.
    pub fn incoming_commit(&self) -> Option<CommitId> {
        let names = ["MERGE_HEAD", "REBASE_HEAD", "CHERRY_PICK_HEAD"];
        names.into_iter().find_map(|name| self.commit(name).ok()?)
    }

    /// The file with its marks, as git wrote it. An older git keeps no record of that.
    pub fn as_left_by_merge(&self, path: &Path) -> Option<Vec<u8>> {
        self.run(["cat-file", "blob", &format!("AUTO_MERGE:{}", self.name_of(path))]).ok()
    }

    /// The two merges by lines of these versions: with our side of each conflict, and with theirs.
    pub fn merged_by_lines(&self, versions: [&[u8]; 3]) -> Result<[Vec<u8>; 2], GitError> {
        let folder = tempfile::tempdir()?;
        let [base, ours, theirs] = ["base", "ours", "theirs"].map(|name| folder.path().join(name));
        for (path, bytes) in [&base, &ours, &theirs].into_iter().zip(versions) {
            std::fs::write(path, bytes)?;
        }
        let merged = |side| {
            let options = ["merge-file", "--stdout", side].map(OsStr::new).into_iter();
            self.run(options.chain([&ours, &base, &theirs].map(|path| path.as_os_str())))
        };
        Ok([merged("--ours")?, merged("--theirs")?])
    }
}
