//! The files that each commit touched.

use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;
use smallvec::SmallVec;

use super::error::GitError;
use super::ids::{BlobId, CommitId};
use super::raw::{self, RawChange};
use super::repository::Repository;

/// A file that a commit touched. An id is `None` where there is no such file, or only a link.
pub struct TouchedFile {
    pub path: Arc<Path>,
    /// Its version in each parent. A commit without parents has one `None` here.
    pub old: SmallVec<[Option<BlobId>; 1]>,
    pub new: Option<BlobId>,
}

/// The files of one commit, or `None` if the repository lacks one of its folders.
type Listing = Option<Vec<TouchedFile>>;

/// git would keep twelve times as much of the folders that it has unpacked, and is slower for it.
const SMALL_CACHE: [&str; 2] = ["-c", "core.deltaBaseCacheLimit=8m"];

impl Repository {
    /// The files of each of `commits`. A merge touched only those that differ from all its parents.
    pub fn touched_files(&self, commits: &[&CommitId]) -> Result<Vec<Listing>, GitError> {
        let options =
            ["diff-tree", "--stdin", "-r", "-c", "--root", "--always", "--encoding=UTF-8"];
        let mut listings = Vec::with_capacity(commits.len());
        while let Some(rest @ [_, ..]) = commits.get(listings.len()..) {
            let requests: String = rest.iter().flat_map(|id| [id.as_str(), "\n"]).collect();
            let mut git = self
                .start(SMALL_CACHE.iter().chain(&options).chain(&raw::OPTIONS), requests.into())?;
            let mut printed = Vec::new();
            git.output.read_to_end(&mut printed)?;
            let is_whole = match git.finish() {
                Ok(()) => true,
                Err(_) if self.limits.is_partial => return Err(GitError::LacksFolders),
                Err(error) if error.mentions("unable to read tree") => false,
                Err(error) => return Err(error),
            };
            self.take_listings(&printed, &mut listings).ok_or_else(GitError::garbled)?;
            if !is_whole {
                // git stopped at the next commit. Those after it are asked for again.
                listings.push(None);
            } else if listings.len() != commits.len() {
                return Err(GitError::garbled());
            }
        }
        Ok(listings)
    }

    /// `printed` has the id of each commit, followed by its changes.
    fn take_listings(&self, printed: &[u8], listings: &mut Vec<Listing>) -> Option<()> {
        let mut paths = HashMap::<&[u8], Arc<Path>>::default();
        let mut fields = raw::fields(printed);
        while let Some(field) = fields.next() {
            if !field.starts_with(b":") {
                listings.push(Some(Vec::new()));
                continue;
            }
            let (RawChange { old, new, .. }, name) = RawChange::parse(field).zip(fields.next())?;
            let path = Arc::clone(paths.entry(name).or_insert_with(|| self.path(name).into()));
            listings.last_mut()?.as_mut()?.push(TouchedFile { path, old, new });
        }
        Some(())
    }
}
