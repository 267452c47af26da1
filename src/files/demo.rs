//! The invented edition that is built in.

use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};

use super::{Overlay, Root, has_tei_extension};

static DEMO: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/assets/demo");

pub fn demo() -> (Vec<Root>, Overlay) {
    let mut files: Vec<_> = DEMO.files().filter(|file| has_tei_extension(file.path())).collect();
    files.sort_by_key(|file| file.path());
    let mut roots = Vec::new();
    let mut overlay = Overlay::in_memory();
    for file in files {
        let path = demo_path(file.path());
        overlay.put(path.clone(), Some(file.contents().into()));
        roots.push(Root::in_memory(file.path(), path));
    }
    (roots, overlay)
}

/// The absolute path that stands for one of its files.
pub fn demo_path(name: &Path) -> PathBuf {
    Path::new(std::path::MAIN_SEPARATOR_STR).join("demo").join(name)
}

/// Each of its files, the one that describes it too.
pub fn demo_files() -> impl Iterator<Item = (&'static Path, &'static [u8])> {
    DEMO.files().map(|file| (file.path(), file.contents()))
}
