//! Finding a path as git spells it.
//!
//! The user may name a file through a link. And where the file system takes no notice of letter
//! case, or of how an accent is encoded, git may have its name in another form than the disk.

use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

/// What two spellings of one path have in common.
pub fn loosely(path: &Path) -> String {
    path.to_string_lossy().nfc().flat_map(char::to_lowercase).collect()
}

/// Whether the two paths lead to one file or folder on disk.
pub fn is_same_place(one: &Path, other: &Path) -> bool {
    same_file::is_same_file(one, other).unwrap_or(false)
}

/// A file or folder on disk, for which the paths that git gives are searched.
pub struct PlaceOnDisk<'a> {
    path: &'a Path,
    /// With all links followed, and spelt [`loosely`].
    real: String,
    depth: usize,
}

impl<'a> PlaceOnDisk<'a> {
    pub fn new(path: &'a Path) -> Self {
        let real = dunce::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        Self { path, real: loosely(&real), depth: real.components().count() }
    }

    /// The loose spelling that git's path for it must have.
    pub fn loose_spelling(&self) -> &str {
        &self.real
    }

    /// If `in_git` is this place or lies below it, the same path in the spelling of this place.
    pub fn respell(&self, in_git: &Path) -> Option<PathBuf> {
        let mut parts = in_git.components();
        let start: PathBuf = parts.by_ref().take(self.depth).collect();
        let is_here = loosely(&start) == self.real && is_same_place(&start, self.path);
        is_here.then(|| self.path.components().chain(parts).collect())
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    /// Two names for one file are what a file system shows that takes no notice of the difference.
    #[test]
    fn another_case_or_normal_form_counts_only_if_it_is_the_same_file() {
        let folder = tempfile::tempdir().unwrap();
        let at = |name: &str| dunce::canonicalize(folder.path()).unwrap().join(name);
        std::fs::write(at("Caf\u{e9}.xml"), "one").unwrap();
        _ = std::fs::hard_link(at("Caf\u{e9}.xml"), at("cafe\u{301}.xml"));
        std::os::unix::fs::symlink(at("Caf\u{e9}.xml"), at("link.xml")).unwrap();
        std::fs::write(at("other.xml"), "two").unwrap();
        for typed in ["cafe\u{301}.xml", "link.xml"].map(at) {
            let place = PlaceOnDisk::new(&typed);
            assert_eq!(place.respell(&at("Caf\u{e9}.xml")), Some(typed.clone()));
            assert_eq!(place.respell(&at("other.xml")), None);
        }
    }
}
