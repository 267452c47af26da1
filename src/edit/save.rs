//! The one function that replaces a user's file: whole, or not at all.
//!
//! The bytes go to a hidden file in the same folder, which no walk reads, and that is renamed over
//! the old one. So a kill or a full disk leaves the old file as it was.

use std::fs::{self, Metadata};
use std::io::{self, Write};
use std::path::Path;

use super::change::Change;
use super::plan::Edit;
use crate::corpus::Overlay;

#[derive(Debug, thiserror::Error)]
pub enum SaveError {
    #[error("it is read-only.")]
    ReadOnly,
    #[error("it has changed since it was read.")]
    Changed,
    #[cfg(unix)]
    #[error("it has other names (hard links), which would keep the old text.")]
    HardLinked,
    #[error("it is not a regular file.")]
    NotAFile,
    #[error("there is no such folder.")]
    NoFolder,
    #[error("its folder is read-only.")]
    FolderReadOnly,
    #[error("the disk is full.")]
    DiskFull,
    #[cfg(unix)]
    #[error("its owner could not be kept.")]
    Owner,
    #[error(
        "another program has it open, or it may not be replaced. Close it there, and try again."
    )]
    InUse,
    #[error("{0}.")]
    Io(io::Error),
}

impl From<io::Error> for SaveError {
    fn from(error: io::Error) -> Self {
        const WINDOWS_SHARING_VIOLATION: i32 = 32;
        match error.kind() {
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => Self::DiskFull,
            io::ErrorKind::ReadOnlyFilesystem => Self::FolderReadOnly,
            _ if cfg!(windows) && error.raw_os_error() == Some(WINDOWS_SHARING_VIOLATION) => {
                Self::InUse
            }
            _ => Self::Io(error),
        }
    }
}

/// What must be there for a file to be replaced.
#[derive(Clone, Copy)]
pub(super) enum Expected<'a> {
    Anything,
    Nothing,
    Bytes(&'a [u8]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    Create,
    KeepAccess,
    Write,
    Flush,
    Compare,
    Rename,
}

/// Saves the changes of `edit`, all or none. Files that exist only in `overlay` are changed there.
pub fn commit(edit: &Edit, overlay: &mut Overlay) -> Result<(), SaveError> {
    for (done, change) in edit.changes.iter().enumerate() {
        if let Err(error) = save(change, overlay) {
            edit.changes
                .iter()
                .take(done)
                .rev()
                .for_each(|made| _ = save(&made.reversed(), overlay));
            return Err(error);
        }
    }
    Ok(())
}

fn save(change: &Change, overlay: &mut Overlay) -> Result<(), SaveError> {
    let expected = change.old.as_deref().map_or(Expected::Nothing, Expected::Bytes);
    if !overlay.is_on_disk(&change.path) {
        if overlay.read(&change.path).ok().as_deref() != change.old.as_deref() {
            return Err(SaveError::Changed);
        }
        overlay.put(change.path.clone(), change.new.clone());
        return Ok(());
    }
    match &change.new {
        Some(bytes) => replace(&change.path, expected, bytes, |_| Ok(())),
        None => compare(&change.path, expected).and_then(|()| Ok(fs::remove_file(&change.path)?)),
    }
}

/// Writes a report or an export. Without leave to `overwrite`, a file that exists has `Changed`.
pub fn write_output(path: &Path, bytes: &[u8], overwrite: bool) -> Result<(), SaveError> {
    replace(path, if overwrite { Expected::Anything } else { Expected::Nothing }, bytes, |_| Ok(()))
}

/// Why the file with this metadata could not be replaced.
pub(super) fn check_replaceable(metadata: &Metadata) -> Result<(), SaveError> {
    #[cfg(unix)]
    if metadata.is_file() && std::os::unix::fs::MetadataExt::nlink(metadata) > 1 {
        return Err(SaveError::HardLinked);
    }
    match metadata.is_file() {
        false => Err(SaveError::NotAFile),
        true if metadata.permissions().readonly() => Err(SaveError::ReadOnly),
        true => Ok(()),
    }
}

/// `before` is asked ahead of each step, so that a test can make it fail.
pub(super) fn replace(
    path: &Path,
    expected: Expected<'_>,
    bytes: &[u8],
    before: impl Fn(Step) -> io::Result<()>,
) -> Result<(), SaveError> {
    // A link stays a link: it is the file behind it that is replaced.
    let path =
        &if path.is_symlink() { dunce::canonicalize(path)? } else { std::path::absolute(path)? };
    let old = path.metadata().ok();
    old.as_ref().map(check_replaceable).transpose()?;

    before(Step::Create)?;
    let mut temporary = create_beside(path)?;
    before(Step::KeepAccess)?;
    old.as_ref().map(|old| keep_access(old, temporary.as_file())).transpose()?;
    before(Step::Write)?;
    temporary.as_file_mut().write_all(bytes)?;
    before(Step::Flush)?;
    temporary.as_file().sync_all()?;
    before(Step::Compare)?;
    compare(path, expected)?;
    before(Step::Rename)?;
    match temporary.into_temp_path().persist(path).map_err(|failed| failed.error) {
        Err(error) if error.kind() == io::ErrorKind::PermissionDenied => Err(SaveError::InUse),
        result => Ok(result?),
    }
}

fn create_beside(path: &Path) -> Result<tempfile::NamedTempFile, SaveError> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".teilog-").suffix(".tmp");
    // As any new file has them, less the umask.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    builder.tempfile_in(path.parent().unwrap_or(path)).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound | io::ErrorKind::NotADirectory => SaveError::NoFolder,
        io::ErrorKind::PermissionDenied => SaveError::FolderReadOnly,
        _ => error.into(),
    })
}

/// On Windows, a file takes its access from its folder.
#[cfg(not(unix))]
fn keep_access(_: &Metadata, _: &fs::File) -> Result<(), SaveError> {
    Ok(())
}

#[cfg(unix)]
fn keep_access(old: &Metadata, new: &fs::File) -> Result<(), SaveError> {
    use std::os::unix::fs::{MetadataExt, fchown};
    let made = new.metadata()?;
    if (made.uid(), made.gid()) != (old.uid(), old.gid()) {
        fchown(new, Some(old.uid()), Some(old.gid())).map_err(|_| SaveError::Owner)?;
    }
    Ok(new.set_permissions(old.permissions())?)
}

fn compare(path: &Path, expected: Expected<'_>) -> Result<(), SaveError> {
    let is_as_expected = match expected {
        Expected::Anything => true,
        Expected::Nothing => !path.exists(),
        Expected::Bytes(bytes) => path.exists() && fs::read(path)? == bytes,
    };
    if is_as_expected { Ok(()) } else { Err(SaveError::Changed) }
}
