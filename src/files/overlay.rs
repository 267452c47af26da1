//! Where the bytes of files come from.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

use foldhash::HashSet;

use crate::config::Storage;
use crate::xml::{address, decode};

/// The text that a file's places refer to.
pub fn text_of(path: &Path, overlay: &Overlay) -> Option<String> {
    overlay.read(path).ok().map(|bytes| decode(&bytes).text.into_owned())
}

pub const MAX_FILE_SIZE: u64 = 512 << 20;

#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    #[error("The file does not exist.")]
    Missing,
    #[error("This is not a regular file.")]
    NotAFile,
    #[error("The file is larger than the limit of 512 MiB.")]
    TooLarge,
    #[error("The file cannot be read: {0}.")]
    Io(io::Error),
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        use io::ErrorKind::{InvalidFilename, InvalidInput, NotADirectory, NotFound};
        match error.kind() {
            NotFound | NotADirectory | InvalidFilename | InvalidInput => Self::Missing,
            _ => Self::Io(error),
        }
    }
}

/// The disk, with some files laid over it: standard input, the demo, or an earlier commit.
#[derive(Clone, Default)]
pub struct Overlay {
    laid_over: BTreeMap<PathBuf, Substitute>,
    without_disk: bool,
    /// If set, the only part of a folder on disk that counts.
    tracked: Option<Arc<Tracked>>,
}

/// What stands in place of a file on disk.
#[derive(Clone)]
enum Substitute {
    Nothing,
    Bytes(Arc<[u8]>),
    /// Fetched when it is first read. Most such files, scans for instance, never are.
    Deferred(Arc<LazyLock<Result<Vec<u8>, String>, Fetch>>),
}

/// Gives the bytes of a file, or the reason why there are none.
pub type Fetch = Box<dyn FnOnce() -> Result<Vec<u8>, String> + Send>;

/// What git knows of a work tree.
pub struct Tracked {
    pub top: PathBuf,
    /// Files, and the folders that they are in.
    pub paths: HashSet<PathBuf>,
    /// Links and submodules, below which git sees nothing.
    pub opaque: Vec<PathBuf>,
}

impl Overlay {
    /// An overlay that holds only what is put into it.
    pub fn in_memory() -> Self {
        Self { without_disk: true, ..Self::default() }
    }

    /// `None` hides a file that is on disk.
    pub fn put(&mut self, path: PathBuf, bytes: Option<Arc<[u8]>>) {
        self.laid_over.insert(path, bytes.map_or(Substitute::Nothing, Substitute::Bytes));
    }

    pub fn put_deferred(&mut self, path: PathBuf, fetch: Fetch) {
        self.laid_over.insert(path, Substitute::Deferred(Arc::new(LazyLock::new(fetch))));
    }

    pub fn keep_to(&mut self, tracked: Tracked) {
        self.tracked = Some(Arc::new(tracked));
    }

    fn is_hidden(&self, path: &Path) -> bool {
        self.tracked.as_deref().is_some_and(|Tracked { top, paths, opaque }| {
            !paths.contains(path)
                && path.starts_with(top)
                && !opaque.iter().any(|folder| path.starts_with(folder))
        })
    }

    /// Whether the disk has no part in it, as with the demo.
    pub fn is_in_memory(&self) -> bool {
        self.without_disk
    }

    /// Whether the file is read from the disk, where an editor can open it.
    pub fn is_on_disk(&self, path: &Path) -> bool {
        !self.without_disk && !self.laid_over.contains_key(path) && !self.is_hidden(path)
    }

    pub fn exists(&self, path: &Path) -> bool {
        match self.laid_over.get(path) {
            Some(replacement) => !matches!(replacement, Substitute::Nothing),
            None => self.is_on_disk(path) && path.exists(),
        }
    }

    pub fn read(&self, path: &Path) -> Result<Vec<u8>, ReadError> {
        let within_limit =
            |size: u64| if size > MAX_FILE_SIZE { Err(ReadError::TooLarge) } else { Ok(()) };
        if !self.is_on_disk(path) {
            let bytes: &[u8] = match self.laid_over.get(path) {
                Some(Substitute::Bytes(bytes)) => bytes,
                Some(Substitute::Deferred(fetched)) => {
                    fetched.as_deref().map_err(|cause| io::Error::other(cause.as_str()))?
                }
                Some(Substitute::Nothing) | None => return Err(ReadError::Missing),
            };
            return within_limit(bytes.len() as u64).map(|()| bytes.to_vec());
        }
        // Asked before opening, because opening a named pipe waits for a writer.
        let metadata = fs::metadata(path)?;
        if !metadata.is_file() {
            return Err(ReadError::NotAFile);
        }
        within_limit(metadata.len())?;
        let bytes = read_all(fs::File::open(path)?, metadata.len() as usize)?;
        within_limit(bytes.len() as u64).map(|()| bytes)
    }
}

/// A `teilog.toml` that git does not track is the user's own, so the disk counts too.
impl Storage for Overlay {
    fn has_file(&self, path: &Path) -> bool {
        let is_replaced = matches!(
            self.laid_over.get(&address::normalise(path)),
            Some(Substitute::Bytes(_) | Substitute::Deferred(_))
        );
        is_replaced || path.is_file()
    }

    fn read_file(&self, path: &Path) -> Result<Vec<u8>, String> {
        let bytes = if self.exists(path) { self.read(path) } else { Self::default().read(path) };
        bytes.map_err(|error| error.to_string())
    }
}

/// Up to one byte past the limit. A file of the `expected` size takes one call, where `read_to_end`
/// alone would start with 8 KB and end with an empty read.
fn read_all(mut file: impl Read, expected: usize) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; expected + 1];
    let filled = loop {
        match file.read(&mut bytes) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            read => break read?,
        }
    };
    bytes.truncate(filled);
    if filled != expected {
        file.take(MAX_FILE_SIZE + 1 - filled as u64).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_read_whole_if_its_size_has_changed_or_it_comes_in_pieces() {
        for expected in [0, 3, 6, 9] {
            assert_eq!(read_all(&b"abcdef"[..], expected).unwrap(), b"abcdef");
        }
        assert_eq!(read_all(b"ab".chain(&b"cdef"[..]), 6).unwrap(), b"abcdef");
    }

    #[test]
    fn an_interrupted_read_is_tried_again() {
        struct FailsOnce(Option<io::ErrorKind>);
        impl Read for FailsOnce {
            fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
                self.0.take().map_or(Ok(0), |kind| Err(kind.into()))
            }
        }
        let read = |kind| read_all(FailsOnce(Some(kind)).chain(&b"abc"[..]), 3);
        assert_eq!(read(io::ErrorKind::Interrupted).unwrap(), b"abc");
        assert!(read(io::ErrorKind::PermissionDenied).is_err());
    }
}
