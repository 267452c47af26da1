//! git's "raw" list of the files that differ between two states.

use smallvec::SmallVec;

use super::error::GitError;
use super::ids::BlobId;

/// The options with which `diff-index`, `diff-files` and `diff-tree` print such a list. Which file
/// is which is not left to git.
pub const OPTIONS: [&str; 5] =
    ["--raw", "-z", "--no-abbrev", "--ignore-submodules", "--no-renames"];

/// The line that stands before the name of a file. An id is `None` where the file is absent, not
/// yet stored, or a link.
pub struct RawChange {
    /// One for each parent.
    pub old: SmallVec<[Option<BlobId>; 1]>,
    pub new: Option<BlobId>,
    pub is_added: bool,
    pub is_deleted: bool,
}

impl RawChange {
    /// `line` has a colon for each parent, a mode for each parent and for the result, as many ids,
    /// and a status.
    pub fn parse(line: &[u8]) -> Option<Self> {
        let parents = line.iter().take_while(|&&byte| byte == b':').count();
        let words: SmallVec<[_; 5]> = line.get(parents..)?.split(|&byte| byte == b' ').collect();
        let (&status, words) = words.split_last()?;
        let (modes, ids) = words.split_at_checked(parents + 1)?;
        let mut blobs = modes.iter().zip(ids).map(|(mode, id)| BlobId::of_file(mode, id));
        let old = blobs.by_ref().take(parents).collect();
        Some(Self { old, new: blobs.next()?, is_added: status == b"A", is_deleted: status == b"D" })
    }

    /// The older version, where only two states are compared.
    pub fn only_old(&self) -> Option<BlobId> {
        *self.old.first()?
    }
}

/// The parts of what git prints with `-z`. One that lacks its end is left out.
pub fn fields(printed: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut start = 0;
    memchr::memchr_iter(0, printed)
        .filter_map(move |end| printed.get(std::mem::replace(&mut start, end + 1)..end))
}

/// Each change in a list, with the name of its file.
pub fn changes(printed: &[u8]) -> Result<Vec<(RawChange, &[u8])>, GitError> {
    let (mut changes, mut fields) = (Vec::new(), fields(printed));
    while let Some(line) = fields.next() {
        changes.push(RawChange::parse(line).zip(fields.next()).ok_or_else(GitError::garbled)?);
    }
    Ok(changes)
}
