//! Versions that Git LFS keeps. They are read from its store on this computer, and never fetched.

use super::error::{BlobBytes, GitError, Lack};
use super::repository::Repository;

/// The few lines that git has in place of such a version.
pub(super) struct Pointer<'a> {
    hash: &'a str,
    size: u64,
}

impl<'a> Pointer<'a> {
    pub fn parse(blob: &'a [u8]) -> Option<Self> {
        let lines = str::from_utf8(blob.strip_prefix(b"version https://git-lfs.")?).ok()?.lines();
        let field = |name: &str| lines.clone().find_map(|line| line.strip_prefix(name));
        // The hash becomes a part of a path, so it may hold nothing but digits.
        let is_hash = |hash: &&str| hash.len() == 64 && hash.bytes().all(|d| d.is_ascii_hexdigit());
        Some(Self {
            hash: field("oid sha256:").filter(is_hash)?,
            size: field("size ")?.parse().ok()?,
        })
    }

    pub fn read(&self, repository: &Repository, largest: u64) -> Result<BlobBytes, GitError> {
        if self.size > largest {
            return Ok(Err(Lack::TooLarge));
        }
        let read_in = |store: &str| {
            let objects = repository.common_folder.join(store).join("objects");
            let path = objects.join(self.hash.get(..2)?).join(self.hash.get(2..4)?).join(self.hash);
            path.metadata().ok().filter(|file| file.len() == self.size)?;
            std::fs::read(path).ok()
        };
        let bytes = match read_in("lfs") {
            None => {
                repository.answer(&["config", "lfs.storage"])?.and_then(|store| read_in(&store))
            }
            found => found,
        };
        Ok(bytes.ok_or(Lack::NotInLfsStore))
    }
}
