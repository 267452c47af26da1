//! Copies of files that are about to lose work which git does not have.

use std::env;
use std::path::{Component, Path, PathBuf};

use super::change::Edit;

/// A new folder for the copies of one run, among the user's own data. It is made when the first
/// copy is saved.
pub fn folder_for_copies() -> PathBuf {
    let named =
        |variable| env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
    let of_system = match cfg!(windows) {
        true => named("LOCALAPPDATA"),
        false => env::home_dir().map(|home| home.join(".local").join("state")),
    };
    let data = named("XDG_STATE_HOME").or(of_system).unwrap_or_else(env::temp_dir);
    let now = chrono::Local::now().format("%Y-%m-%d-%H%M%S%.3f");
    data.join("teilog").join("copies").join(format!("{now}-{}", std::process::id()))
}

/// Where in `folder` the copy of the file with this `label` goes.
pub fn place_of_copy(folder: &Path, label: &str) -> PathBuf {
    let names = Path::new(label).components().filter_map(|part| match part {
        Component::Normal(name) => Some(name),
        Component::ParentDir => Some("up".as_ref()),
        _ => None,
    });
    folder.join(PathBuf::from_iter(names))
}

/// A sentence that names the copies which were kept for `edits`, if there are any.
pub fn tell_of_copies(edits: &[Edit], folder: &Path) -> Option<String> {
    let copies = Vec::from_iter(edits.iter().filter_map(|edit| edit.copy.as_ref()));
    match copies.as_slice() {
        [] => None,
        [only] => Some(format!(
            "git does not have the file as it was, so a copy is kept: {}",
            only.display()
        )),
        _ => Some(format!(
            "git does not have the files as they were, so copies are kept in {}",
            folder.display()
        )),
    }
}
