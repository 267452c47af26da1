//! A file on disk is replaced whole or not at all.

use std::path::{Path, PathBuf};
use std::{fs, io};

use tempfile::TempDir;

use crate::edit::SaveError;
use crate::edit::save::{Expected, SaveStep, replace};

fn old_file() -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.xml");
    fs::write(&path, "old").unwrap();
    (folder, path)
}

fn save(path: &Path) -> Result<(), SaveError> {
    replace(path, Expected::Bytes(b"old"), b"new", |_| Ok(()))
}

fn names(folder: &TempDir) -> Vec<PathBuf> {
    folder.path().read_dir().unwrap().map(|entry| entry.unwrap().path()).collect()
}

#[test]
fn a_failure_at_any_step_leaves_the_old_file_and_nothing_else() {
    for failing in [
        SaveStep::Create,
        SaveStep::KeepAccess,
        SaveStep::Write,
        SaveStep::Flush,
        SaveStep::Compare,
        SaveStep::Rename,
    ] {
        let (folder, path) = old_file();
        let result = replace(&path, Expected::Bytes(b"old"), b"new", |step| {
            // This is what a kill would leave.
            assert_eq!(fs::read(&path).unwrap(), b"old");
            assert_eq!(
                names(&folder).iter().filter(|name| crate::files::has_tei_extension(name)).count(),
                1
            );
            if step == failing { Err(io::ErrorKind::StorageFull.into()) } else { Ok(()) }
        });
        assert!(matches!(result, Err(SaveError::DiskFull)), "{failing:?}");
        assert_eq!((fs::read(&path).unwrap(), names(&folder)), (b"old".into(), vec![path]));
    }
}

#[test]
fn what_someone_saved_meanwhile_is_kept() {
    let (_folder, path) = old_file();
    let meanwhile = |step| if step == SaveStep::Flush { fs::write(&path, "own") } else { Ok(()) };
    assert!(matches!(
        replace(&path, Expected::Bytes(b"old"), b"new", meanwhile),
        Err(SaveError::Changed)
    ));
    assert_eq!(fs::read(&path).unwrap(), b"own");
}

#[test]
fn a_read_only_file_is_left_alone() {
    let (_folder, path) = old_file();
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    assert!(matches!(save(&path), Err(SaveError::ReadOnly)));
}

#[cfg(unix)]
#[test]
fn permissions_and_links_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let (folder, path) = old_file();
    let link = folder.path().join("link.xml");
    fs::set_permissions(&path, PermissionsExt::from_mode(0o640)).unwrap();
    symlink("a.xml", &link).unwrap();
    save(&link).unwrap();
    assert!(link.is_symlink() && fs::read(&path).unwrap() == b"new");
    assert_eq!(path.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    fs::hard_link(&path, folder.path().join("twin.xml")).unwrap();
    assert!(matches!(save(&path), Err(SaveError::HardLinked)));
}

#[cfg(target_os = "linux")]
#[test]
fn extended_attributes_stay() {
    let (_folder, path) = old_file();
    // Some file systems have none, and then there is nothing to keep.
    let before = xattr::set(&path, "user.shelf", b"A 12").ok().map(|()| b"A 12".to_vec());
    save(&path).unwrap();
    assert_eq!(xattr::get(&path, "user.shelf").ok().flatten(), before);
}

#[cfg(unix)]
#[test]
fn a_file_that_may_be_written_but_not_replaced_is_written_over() {
    for new in ["n", "a longer text"] {
        let (folder, path) = old_file();
        let refuse_rename = |step| match step {
            SaveStep::Rename => Err(io::ErrorKind::PermissionDenied.into()),
            _ => Ok(()),
        };
        replace(&path, Expected::Bytes(b"old"), new.as_bytes(), refuse_rename).unwrap();
        assert_eq!((fs::read(&path).unwrap(), names(&folder)), (new.into(), vec![path]));
    }
}

#[cfg(windows)]
#[test]
fn a_file_that_another_program_holds_open_is_left_alone() {
    use std::os::windows::fs::OpenOptionsExt;
    const OTHERS_MAY_READ: u32 = 1;
    let (folder, path) = old_file();
    let held = fs::File::options().read(true).share_mode(OTHERS_MAY_READ).open(&path).unwrap();
    assert!(matches!(save(&path), Err(SaveError::InUse)));
    assert_eq!((fs::read(&path).unwrap(), names(&folder).len()), (b"old".into(), 1));
    drop(held);
    save(&path).unwrap();
}
