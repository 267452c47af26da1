//! A store as it stands at one commit, with what has been read of it so far.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use rayon::prelude::*;

use super::error::PastError;
use super::file_log::{FileLog, FileLogs};
use super::files::Differences;
use super::log::{CommittedFile, Depth, Log, made_once};
use super::store::VersionStore;
use super::trace::trace;
use crate::dates::Day;
use crate::files::{Context, Overlay, Progress, Root, Unit};
use crate::git::{CommitGraph, CommitId, Lack, Present, Stored};
use crate::history::Index;
use crate::text::count;

pub(super) const KEPT_ELSEWHERE: &str = "This file is in a submodule or another repository. To see its past, run teilog in that folder.";

/// Any number of threads may ask it at once, and none waits for another.
pub struct Past {
    pub store: VersionStore,
    /// The newest commit that counts; `None` if there is no commit yet.
    tip: Option<CommitId>,
    log: Arc<OnceLock<Log>>,
    /// The files of today, unless the past ends at a commit that the user has named.
    today: Option<Overlay>,
    uncommitted: OnceLock<Differences>,
}

/// What cannot be known of the commits of some files.
#[derive(Default)]
pub struct Gaps {
    pub sentences: Vec<String>,
    /// Something that the repository should have could not be read. A clone that was made without
    /// its older commits or versions does not count.
    pub has_unreadable: bool,
}

impl Past {
    /// The past of the files below `roots`, up to `revision`, or else up to today.
    pub fn open(
        roots: &[Root],
        context: &Context,
        revision: Option<&str>,
    ) -> Result<Self, PastError> {
        let store = VersionStore::open(roots, context)?;
        let (tip, today) = match revision {
            Some(revision) => (Some(store.commit(revision)?), None),
            None => (store.head()?, Some(context.overlay.clone())),
        };
        Ok(Self { store, tip, log: Arc::default(), today, uncommitted: OnceLock::new() })
    }

    /// The same commits, with all that has been read of them, after the files of today have changed.
    pub fn with_today(&self, today: &Overlay) -> Self {
        let (store, tip, log) = (self.store.clone(), self.tip.clone(), Arc::clone(&self.log));
        Self { store, tip, log, today: Some(today.clone()), uncommitted: OnceLock::new() }
    }

    pub fn reaches_today(&self) -> bool {
        self.today.is_some()
    }

    /// How the files of today differ from the newest commit.
    pub(super) fn uncommitted(&self, progress: &Progress) -> Result<&Differences, PastError> {
        made_once(&self.uncommitted, || match &self.today {
            Some(today) => Differences::between(
                &self.store,
                self.tip.as_ref(),
                &Present::WorkTree,
                today,
                progress,
            ),
            None => Ok(Differences::default()),
        })
    }

    /// Reads what the commits of the day `since` and later touched, or with `None` all, so that it
    /// is at hand when files are asked about.
    pub fn read_ahead(&self, since: Option<Day>, progress: &Progress) -> Result<(), PastError> {
        self.listed_log(since, progress).map(drop)
    }

    /// The day of the newest commit, by its author's clock.
    pub fn newest_day(&self, progress: &Progress) -> Result<Option<Day>, PastError> {
        Ok(self.graph(progress)?.commits.iter().map(|commit| commit.date.first).max())
    }

    pub(super) fn graph(&self, progress: &Progress) -> Result<&CommitGraph, PastError> {
        Ok(&self.log(progress)?.graph)
    }

    fn log(&self, progress: &Progress) -> Result<&Log, PastError> {
        made_once(&self.log, || Log::read(&self.store, self.tip.as_ref(), progress))
    }

    pub(super) fn listed_log(
        &self,
        since: Option<Day>,
        progress: &Progress,
    ) -> Result<(&Log, Depth), PastError> {
        let (log, uncommitted) = rayon::join(|| self.log(progress), || self.uncommitted(progress));
        let (log, _) = (log?, uncommitted?);
        let depth = log.depth(since);
        log.list(depth, progress)?;
        Ok((log, depth))
    }

    pub fn log_of(&self, path: &Path, progress: &Progress) -> Result<Arc<FileLog>, PastError> {
        Ok(self.logs_of(&[path], None, progress)?.0.remove(path).unwrap_or_default())
    }

    /// The logs of the files at `paths`. With `since`, they may lack the commits before that day.
    pub fn logs_of(
        &self,
        paths: &[&Path],
        since: Option<Day>,
        progress: &Progress,
    ) -> Result<FileLogs, PastError> {
        let (log, depth) = self.listed_log(since, progress)?;
        let moves = &self.uncommitted(progress)?.moves;
        let committed = |path: &Path| {
            let in_place = log.file(path);
            let own_path = in_place.map_or_else(|| path.into(), |file| Arc::clone(&file.path));
            let (path, _) =
                moves.before(&own_path, in_place.map(|file| Stored::Blob(file.blob)))?;
            log.file(&path)
        };
        let files: Vec<_> =
            paths.iter().filter_map(|&path| Some((path, committed(path)?))).collect();
        let untraced =
            files.iter().map(|&(_, file)| file).filter(|file| file.whole_log.get().is_none());
        find_moves_ahead(log, untraced, depth, progress)?;

        progress.start(Unit::Files, files.len());
        let is_whole = depth == log.depth(None);
        let logs = files.par_iter().map(|&(path, file)| {
            progress.go_on()?;
            progress.advance(1);
            let traced = || trace(log, file, depth, progress).map(Arc::new);
            let file_log = match file.whole_log.get() {
                None if !is_whole => traced()?,
                _ => Arc::clone(made_once(&file.whole_log, traced)?),
            };
            Ok((path.to_owned(), file_log))
        });
        logs.collect::<Result<_, PastError>>().map(FileLogs)
    }

    /// Whether the file is in a submodule or another repository, which has its commits.
    pub fn is_kept_elsewhere(&self, path: &Path) -> bool {
        let Some(repository) = self.store.repository() else { return false };
        let real = dunce::canonicalize(path).ok().filter(|real| real.starts_with(&repository.top));
        real.as_deref().unwrap_or(path).parent().is_some_and(|folder| !repository.holds(folder))
    }

    /// Why no revision was found for an entry of this file, as a sentence.
    pub fn why_not_found(&self, path: &Path) -> &'static str {
        if self.is_kept_elsewhere(path) {
            KEPT_ELSEWHERE
        } else if self.store.limits().is_partial {
            "This clone lacks older versions, so it cannot tell which commit added this entry. Clone it again without --filter."
        } else {
            "No commit was found that added this entry."
        }
    }

    /// A sentence for each thing that this clone lacks.
    pub fn limits_in_words(&self) -> Vec<String> {
        let (mut sentences, limits) = (Vec::new(), self.store.limits());
        if self.tip.is_none() {
            sentences.push("The git repository has no commits yet.".to_owned());
        }
        if limits.is_shallow {
            sentences.push("This clone is shallow, so its older commits are missing. To get them, run git fetch --unshallow.".to_owned());
        }
        if limits.is_partial {
            sentences.push("This clone lacks older versions of files, so it cannot tell what most commits did, and loses a file that was edited as it was renamed. Clone it again without --filter.".to_owned());
        }
        sentences
    }

    /// What cannot be known of the files in `index`, of which `logs` have been read.
    pub fn gaps(&self, index: &Index, logs: &FileLogs) -> Gaps {
        let mut sentences = self.limits_in_words();
        let unknown = index.files.iter().filter(|file| logs.of(&file.path).is_none());
        let elsewhere: Vec<_> = unknown.filter(|file| self.is_kept_elsewhere(&file.path)).collect();
        if let Some(first) = elsewhere.first() {
            sentences.push(format!(
                "No commits are shown for {} in a submodule or another repository, such as {}. Run teilog in that folder to see them.",
                count(elsewhere.len(), "file"),
                first.label
            ));
        }
        let unreadable = self.unreadable(logs);
        let has_unreadable = !unreadable.is_empty();
        sentences.extend(unreadable);
        Gaps { sentences, has_unreadable }
    }

    /// A sentence for each cause for which some commits could not be read.
    fn unreadable(&self, logs: &FileLogs) -> Vec<String> {
        let mut by_cause = BTreeMap::<Lack, Vec<_>>::new();
        for (path, touch) in logs.all_touches() {
            if let Some(lack) = touch.lack().filter(|&lack| lack != Lack::NotCloned) {
                by_cause.entry(lack).or_default().push((path, touch.commit.id.short()));
            }
        }
        let of_versions = by_cause.iter().filter_map(|(lack, rows)| {
            let (path, commit) = rows.iter().min()?;
            Some(format!(
                "For {}, such as commit {commit} to {}, the effect is not known, since a version cannot be read. {lack}",
                count(rows.len(), "row"),
                self.store.name_of(path)
            ))
        });
        let commits = self.log.get().map_or(0, Log::unreadable_commits);
        let of_folders = (commits > 0).then(|| {
            format!(
                "Left out {}, since a folder cannot be read. {}",
                count(commits, "commit"),
                Lack::Damaged
            )
        });
        of_versions.chain(of_folders).collect()
    }
}

/// Has each commit to `files` asked once what it moved. Otherwise each would take a run of git of its
/// own, and the threads that trace two of its files might both work it out.
fn find_moves_ahead<'a>(
    log: &Log,
    files: impl Iterator<Item = &'a CommittedFile>,
    depth: Depth,
    progress: &Progress,
) -> Result<(), PastError> {
    const COMMITS_AT_ONCE: usize = 512;
    let changes = files
        .flat_map(|file| log.changes_at(&file.path, depth))
        .filter(|change| !change.is_in_merge());
    let mut by_commit = foldhash::HashMap::default();
    by_commit.extend(changes.map(|change| (change.number, change)));
    let mut changes: Vec<_> = by_commit.into_values().collect();
    changes.sort_by_key(|change| change.number);
    progress.start(Unit::Commits, changes.len());
    changes.par_chunks(COMMITS_AT_ONCE).try_for_each(|portion| {
        log.find_moves(portion, 0, progress).inspect(|()| progress.advance(portion.len()))
    })
}
