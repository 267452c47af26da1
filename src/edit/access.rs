//! Who may use a file, and keeping that as it is when the file is replaced.
//!
//! Each system has its own version of the same three functions.

pub use system::{carry_over, may_write, put_in_place};

#[cfg(unix)]
mod system {
    use std::ffi::OsString;
    use std::fs::{self, File};
    use std::io;
    use std::os::unix::fs::{MetadataExt, fchown};
    use std::path::Path;

    use xattr::FileExt;

    pub fn may_write(path: &Path) -> bool {
        rustix::fs::access(path, rustix::fs::Access::WRITE_OK).is_ok()
    }

    /// Gives the empty file `new` the group, rights, access list and extended attributes of `old`,
    /// and also its owner if the user is allowed to.
    pub fn carry_over(old: &Path, new: &tempfile::NamedTempFile) -> io::Result<()> {
        // macOS keeps access lists apart from extended attributes, and only a copy takes them along.
        if cfg!(target_os = "macos") {
            fs::copy(old, new.path())?;
            new.as_file().set_len(0)?;
        }
        let wanted = old.metadata()?;
        let new = new.as_file();
        let made = new.metadata()?;
        if made.uid() != wanted.uid() {
            _ = fchown(new, Some(wanted.uid()), None);
        }
        if made.gid() != wanted.gid() {
            fchown(new, None, Some(wanted.gid()))?;
        }
        copy_extended_attributes(old, new)?;
        new.set_permissions(wanted.permissions())
    }

    /// Linux keeps a file's access list among these.
    fn copy_extended_attributes(old: &Path, new: &File) -> io::Result<()> {
        // A file system that has none answers with an error.
        let wanted: Vec<OsString> = xattr::list(old).into_iter().flatten().collect();
        for inherited in new.list_xattr().into_iter().flatten() {
            if !wanted.contains(&inherited) {
                new.remove_xattr(&inherited)?;
            }
        }
        for name in wanted {
            if let Some(value) = xattr::get(old, &name)?
                && new.get_xattr(&name)?.as_ref() != Some(&value)
            {
                new.set_xattr(&name, &value)?;
            }
        }
        Ok(())
    }

    pub fn put_in_place(new: &Path, old: &Path) -> io::Result<()> {
        fs::rename(new, old)
    }
}

#[cfg(windows)]
mod system {
    use std::os::windows::fs::OpenOptionsExt;
    use std::path::Path;
    use std::{fs, io};

    /// Windows tells only when the file is replaced.
    pub fn may_write(_: &Path) -> bool {
        true
    }

    /// Windows does this itself, in [`put_in_place`].
    pub fn carry_over(_: &Path, _: &tempfile::NamedTempFile) -> io::Result<()> {
        Ok(())
    }

    /// `ReplaceFile` keeps the access list, the attributes and the streams of the old file.
    pub fn put_in_place(new: &Path, old: &Path) -> io::Result<()> {
        let Some((new_name, old_name)) = new.to_str().zip(old.to_str()).filter(|_| old.exists())
        else {
            return fs::rename(new, old);
        };
        // This fails if another program holds the file. `ReplaceFile` would too, but it may leave
        // a file of its own behind.
        const RIGHT_TO_DELETE: u32 = 0x0001_0000;
        drop(fs::File::options().access_mode(RIGHT_TO_DELETE).open(old)?);
        match winsafe::ReplaceFile(old_name, new_name, None, Default::default()) {
            Ok(()) => Ok(()),
            // It can fail after it has taken the old file away.
            Err(_) if !old.exists() => fs::rename(new, old),
            Err(error) => Err(io::Error::from_raw_os_error(error.raw().cast_signed())),
        }
    }
}
