//! The files whose past is searched: those of today, and those that have been deleted.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::error::PastError;
use super::file_log::FileLog;
use super::files::found;
use super::past::Past;
use crate::dates::Day;
use crate::files::{self, Context, Progress, Root};

pub struct SearchedFile {
    pub path: PathBuf,
    pub label: String,
    pub log: Arc<FileLog>,
    pub is_on_disk: bool,
    /// It may differ on disk from its last commit.
    pub is_edited: bool,
}

/// The files that `roots` lead to, now or at any time. With `since`, their logs may lack the commits
/// before that day.
pub fn searched_files(
    past: &Past,
    roots: &[Root],
    context: &Context,
    since: Option<Day>,
    progress: &Progress,
) -> Result<Vec<SearchedFile>, PastError> {
    let (there, deleted): (Vec<Root>, Vec<Root>) =
        roots.iter().cloned().partition(|root| context.overlay.exists(&root.path));
    let today = files::walk(&there, &context.config);
    let logs = past.logs_of(&Vec::from_iter(today.iter().map(|it| &*it.path)), since, progress)?;
    let differing = past.uncommitted(progress)?.files.iter();
    let edited: foldhash::HashSet<&Path> = differing.map(|file| &*file.path).collect();
    let mut all = Vec::new();
    for file in today.into_iter().filter(|file| !past.is_kept_elsewhere(&file.path)) {
        let log = logs.0.get(&file.path).cloned().unwrap_or_default();
        let is_edited = log.committed.as_ref().is_none_or(|it| edited.contains(&*it.path));
        all.push(SearchedFile {
            path: file.path,
            label: file.label,
            log,
            is_on_disk: true,
            is_edited,
        });
    }
    // A file that is named is meant by itself, and not with others that once had its name.
    let mut places = Vec::from_iter(there.into_iter().filter(|root| root.is_folder));
    places.extend(
        deleted.into_iter().flat_map(|root| [Root { is_folder: true, ..root.clone() }, root]),
    );
    if places.is_empty() {
        return Ok(all);
    }
    let label_of = |path: &Path| found(path, &places, &context.config).map(|found| found.label);
    for (path, log) in
        past.logs_of_deleted(&logs, &|path| label_of(path).is_some(), since, progress)?
    {
        let label = label_of(&path).unwrap_or_default();
        all.push(SearchedFile {
            path: path.to_path_buf(),
            label,
            log: Arc::new(log),
            is_on_disk: false,
            is_edited: true,
        });
    }
    Ok(all)
}
