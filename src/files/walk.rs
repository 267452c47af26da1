//! Paths on the command line into the files to read.

use std::io;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use foldhash::HashSet;
use ignore::WalkBuilder;

use crate::config::Config;

/// A file or folder that the user asked for.
#[derive(Clone, Debug, PartialEq)]
pub struct Root {
    /// As typed; empty for the current folder when nothing was.
    pub typed: PathBuf,
    /// Absolute.
    pub path: PathBuf,
    pub is_folder: bool,
}

impl Root {
    pub fn on_disk(typed: &Path) -> io::Result<Self> {
        let given = if typed.as_os_str().is_empty() { Path::new(".") } else { typed };
        let is_folder = given.metadata()?.is_dir();
        // A link to a file keeps its own place, which is what its pointers are relative to.
        let path = match (given.parent(), given.file_name()) {
            (Some(folder), Some(name)) if !is_folder => {
                dunce::canonicalize(Path::new(".").join(folder))?.join(name)
            }
            _ => dunce::canonicalize(given)?,
        };
        Ok(Self { typed: typed.to_owned(), path, is_folder })
    }

    /// A file or folder that is not on disk. The folders around it may be gone too.
    pub fn deleted(typed: &Path) -> Option<Self> {
        typed.ancestors().skip(1).find_map(|folder| {
            let real = dunce::canonicalize(Path::new(".").join(folder)).ok()?;
            Some(Self::in_memory(typed, real.join(typed.strip_prefix(folder).ok()?)))
        })
    }

    /// Itself if it is a folder, else the folder that holds it.
    pub fn folder(&self) -> &Path {
        self.path.parent().filter(|_| !self.is_folder).unwrap_or(&self.path)
    }

    /// What to call a normal path that lies below it.
    fn label_of(&self, path: &Path) -> String {
        let own = self.path.to_str().unwrap_or_default();
        let whole = path.to_str().unwrap_or_default();
        // Stripping the prefix as text is much quicker than doing so component by component.
        let below = match whole.strip_prefix(own).and_then(|rest| rest.strip_prefix(MAIN_SEPARATOR))
        {
            Some(below) if !own.is_empty() => Path::new(below),
            _ => path.strip_prefix(&self.path).unwrap_or(path),
        };
        let label = self.typed.join(below).into_os_string();
        label.into_string().unwrap_or_else(|odd| odd.to_string_lossy().into_owned())
    }

    /// A file that exists only in an overlay.
    pub fn in_memory(typed: impl Into<PathBuf>, path: PathBuf) -> Self {
        Self { typed: typed.into(), path, is_folder: false }
    }
}

/// A file to read.
#[derive(Clone, Debug, Default)]
pub struct Found {
    pub path: PathBuf,
    pub label: String,
    /// Named outright, not come upon in a folder.
    pub is_named: bool,
    pub is_link: bool,
    /// Set if this is a folder that could not be listed.
    pub unlisted: Option<String>,
}

impl Found {
    /// A file that is read only to be compared with, and is never shown.
    pub fn unlabelled(path: &Path) -> Self {
        Self { path: path.to_owned(), ..Self::default() }
    }
    /// A file that is in a commit or in git's index, but not on disk. `None` if no root leads to it.
    pub fn off_disk(path: &Path, roots: &[Root], config: &Config) -> Option<Self> {
        let (root, below) =
            roots.iter().find_map(|root| Some((root, path.strip_prefix(&root.path).ok()?)))?;
        let is_hidden = below.iter().any(|name| name.as_encoded_bytes().starts_with(b"."));
        let found = Self { label: root.label_of(path), ..Self::unlabelled(path) };
        (has_tei_extension(path) && !is_hidden && !config.excludes(path, false)).then_some(found)
    }
}

pub fn has_tei_extension(path: &Path) -> bool {
    let is =
        |wanted| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted));
    ["xml", "tei", "odd"].into_iter().any(is)
}

/// Each file once: in the order of the roots, and by path within each.
pub fn walk(roots: &[Root], config: &Config) -> Vec<Found> {
    let mut all = Vec::new();
    for root in roots {
        if root.is_folder {
            all.extend(below(root, config));
        } else {
            let label = root.typed.to_string_lossy().into_owned();
            let is_link = root.path.is_symlink();
            all.push(Found { label, is_named: true, is_link, ..Found::unlabelled(&root.path) });
        }
    }
    if roots.len() > 1 {
        let mut seen = HashSet::default();
        all.retain(|found| seen.insert(found.path.clone()));
    }
    if all.iter().any(|found| found.is_link) {
        drop_repeating_links(&mut all);
    }
    all
}

/// The files in the same folder as `file`, and at most `most` of them: those nearest to it by name.
pub fn beside(file: &Path, most: usize, config: &Config) -> Vec<Root> {
    let listed = file.parent().and_then(|folder| folder.read_dir().ok()).into_iter().flatten();
    let is_wanted = |path: &PathBuf| {
        let is_hidden =
            path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        has_tei_extension(path) && !is_hidden && !config.excludes(path, false)
    };
    let mut paths: Vec<_> = listed.flatten().map(|entry| entry.path()).filter(is_wanted).collect();
    paths.sort_unstable();
    let own_position = paths.partition_point(|path| path.as_path() < file);
    let first = own_position.saturating_sub(most / 2).min(paths.len().saturating_sub(most));
    let nearest = paths.into_iter().skip(first).take(most);
    nearest.map(|path| Root { typed: path.clone(), path, is_folder: false }).collect()
}

/// Drops each link to a file that is there itself, or that an earlier link leads to.
fn drop_repeating_links(all: &mut Vec<Found>) {
    let mut seen: HashSet<_> =
        all.iter().filter(|found| !found.is_link).map(|found| found.path.clone()).collect();
    all.retain(|found| {
        !found.is_link || dunce::canonicalize(&found.path).map_or(true, |real| seen.insert(real))
    });
}

fn below(root: &Root, config: &Config) -> Vec<Found> {
    let in_repository = root.path.ancestors().any(|folder| folder.join(".git").exists());
    let settings = config.clone();
    let walker = WalkBuilder::new(&root.path)
        // Only what the project itself says counts, so that all its members see the same files.
        .ignore(false)
        .git_global(false)
        .git_exclude(false)
        // Within a repository the rules stop at its top; outside one they still apply.
        .require_git(in_repository)
        .filter_entry(move |entry| {
            !settings.excludes(entry.path(), entry.file_type().is_some_and(|t| t.is_dir()))
        })
        .build();
    let found = |path: PathBuf, is_link, unlisted| Found {
        label: root.label_of(&path),
        path,
        is_named: false,
        is_link,
        unlisted,
    };
    let mut files: Vec<Found> = walker
        .filter_map(|entry| match entry {
            Ok(entry) => {
                let kind = entry.file_type()?;
                let is_folder = kind.is_dir() || (kind.is_symlink() && entry.path().is_dir());
                (!is_folder && has_tei_extension(entry.path()))
                    .then(|| found(entry.into_path(), kind.is_symlink(), None))
            }
            Err(error) => {
                let cause = error.io_error()?.kind().to_string();
                let folder = failed_path(&error).unwrap_or(&root.path);
                Some(found(folder.to_owned(), false, Some(cause)))
            }
        })
        .collect();
    // The order of paths, part by part, at a fraction of the cost of comparing them as such.
    let rank = |&byte: &u8| if byte == MAIN_SEPARATOR as u8 { 0 } else { byte };
    files.sort_by_cached_key(|found| {
        let bytes = found.path.as_os_str().as_encoded_bytes();
        bytes.iter().skip(root.path.as_os_str().len()).map(rank).collect::<Vec<_>>()
    });
    files
}

fn failed_path(error: &ignore::Error) -> Option<&Path> {
    match error {
        ignore::Error::WithPath { path, .. } => Some(path),
        ignore::Error::WithDepth { err, .. } => failed_path(err),
        _ => None,
    }
}
