//! The one function that replaces a user's file: whole, or not at all.
//!
//! The bytes go to a hidden file in the same folder, which no walk reads, and that is renamed over
//! the old one. So a kill or a full disk leaves the old file as it was. Only where a shared folder
//! lets the user write a file but not replace it is the old file written over.

use std::fs::{self, Metadata};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::Path;

use super::access;
use super::change::{Change, Edit};
use crate::files::Overlay;

#[derive(Clone, Debug, thiserror::Error)]
pub enum SaveError {
    #[error("it is read-only. Make it writable, or ask its owner to.")]
    ReadOnly,
    #[error("it has changed since it was read. Try again.")]
    Changed,
    #[cfg(unix)]
    #[error("it has other names (hard links), which would keep the old text. Edit it by hand.")]
    HardLinked,
    #[error("it is not a regular file. Name one that is.")]
    NotAFile,
    #[error("there is no such folder. Make the folder first.")]
    NoFolder,
    #[error("its folder is read-only. Make the folder writable, or work on a copy.")]
    FolderReadOnly,
    #[error("the disk is full. Make room, and try again.")]
    DiskFull,
    #[error(
        "another program has it open, or it may not be replaced. Close it there, and try again."
    )]
    InUse,
    #[error("no copy of it could be kept as {0}: {1}")]
    NoCopy(String, Box<SaveError>),
    #[error("{0}.")]
    Io(String),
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
            _ => Self::Io(error.to_string()),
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
pub(super) enum SaveStep {
    Create,
    KeepAccess,
    Write,
    Flush,
    Compare,
    Rename,
}

/// Saves the changes of `edit`, all or none. Files that exist only in `overlay` are changed there.
pub fn commit(edit: &Edit, overlay: &mut Overlay) -> Result<(), SaveError> {
    if let Some((copy, old)) =
        edit.copy.as_ref().zip(edit.changes.first().and_then(|it| it.old.as_ref()))
    {
        keep_copy(copy, old)
            .map_err(|cause| SaveError::NoCopy(copy.display().to_string(), cause.into()))?;
    }
    for (done, change) in edit.changes.iter().enumerate() {
        if let Err(error) = save(change, overlay) {
            for made in edit.changes.iter().take(done).rev() {
                _ = save(&made.reversed(), overlay);
            }
            return Err(error);
        }
    }
    Ok(())
}

fn keep_copy(path: &Path, bytes: &[u8]) -> Result<(), SaveError> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    write_output(path, bytes, false)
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

/// Writes a report or an export. An existing file gives `Changed`, unless `overwrite` is set.
pub fn write_output(path: &Path, bytes: &[u8], overwrite: bool) -> Result<(), SaveError> {
    replace(path, if overwrite { Expected::Anything } else { Expected::Nothing }, bytes, |_| Ok(()))
}

/// Fails if the file at `path`, which has this metadata, could not be replaced.
pub(super) fn check_replaceable(path: &Path, metadata: &Metadata) -> Result<(), SaveError> {
    if !metadata.is_file() {
        return Err(SaveError::NotAFile);
    }
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::nlink(metadata) > 1 {
        return Err(SaveError::HardLinked);
    }
    if metadata.permissions().readonly() || !access::may_write(path) {
        return Err(SaveError::ReadOnly);
    }
    Ok(())
}

/// `before` is asked ahead of each step, so that a test can make it fail.
pub(super) fn replace(
    path: &Path,
    expected: Expected<'_>,
    bytes: &[u8],
    before: impl Fn(SaveStep) -> io::Result<()>,
) -> Result<(), SaveError> {
    // A link stays a link: it is the file behind it that is replaced.
    let path =
        &if path.is_symlink() { dunce::canonicalize(path)? } else { std::path::absolute(path)? };
    let old = path.metadata().ok();
    if let Some(metadata) = &old {
        check_replaceable(path, metadata)?;
    }

    before(SaveStep::Create)?;
    let mut temporary = create_beside(path)?;
    before(SaveStep::KeepAccess)?;
    let has_same_access = old.is_none() || access::carry_over(path, &temporary).is_ok();
    before(SaveStep::Write)?;
    temporary.as_file_mut().write_all(bytes)?;
    before(SaveStep::Flush)?;
    temporary.as_file().sync_all()?;
    before(SaveStep::Compare)?;
    compare(path, expected)?;
    // The temporary file holds the whole new text until the end, whichever way is taken.
    let temporary = temporary.into_temp_path();
    if !has_same_access {
        return Ok(write_over(path, bytes)?);
    }
    match before(SaveStep::Rename).and_then(|()| access::put_in_place(&temporary, path)) {
        Err(error) if error.kind() != io::ErrorKind::PermissionDenied => Err(error.into()),
        // In a folder with the sticky bit, only a file's owner may replace it.
        Err(_) if cfg!(unix) && old.is_some() => Ok(write_over(path, bytes)?),
        Err(_) => Err(SaveError::InUse),
        Ok(()) => Ok(()),
    }
}

/// Writes into the old file itself. It grows first, so that a full disk costs none of its bytes.
fn write_over(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = fs::File::options().write(true).open(path)?;
    let old_length = file.seek(SeekFrom::End(0))?;
    let (start, growth) = bytes.split_at(bytes.len().min(old_length as usize));
    if let Err(error) = file.write_all(growth).and_then(|()| file.sync_all()) {
        file.set_len(old_length)?;
        return Err(error);
    }
    file.rewind()?;
    file.write_all(start)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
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

fn compare(path: &Path, expected: Expected<'_>) -> Result<(), SaveError> {
    let is_as_expected = match expected {
        Expected::Anything => true,
        Expected::Nothing => !path.exists(),
        Expected::Bytes(bytes) => path.exists() && fs::read(path)? == bytes,
    };
    if is_as_expected { Ok(()) } else { Err(SaveError::Changed) }
}
