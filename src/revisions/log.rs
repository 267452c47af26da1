//! All the commits that lead to one commit, and the files that each of them touched.
//!
//! The graph is read at once, since that is quick. The touched files are listed in portions, only
//! as far back as a question reaches. Which of them a commit moved is worked out when a file needs it.

use std::ops::Range;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;
use rayon::prelude::*;
use smallvec::SmallVec;

use super::error::PastError;
use super::file_log::FileLog;
use super::identity::{Identity, Moves};
use super::spelling::{PlaceOnDisk, loosely};
use super::store::VersionStore;
use super::traits::States;
use crate::dates::Day;
use crate::files::{Overlay, Progress, Unit};
use crate::git::{
    BlobId, CommitGraph, CommitId, DifferingFile, GraphCommit, Present, Stored, TouchedFile,
};
use crate::history::Commit;

/// One run of git lists the files of a portion of the commits. Each portion is twice as large as
/// the one before, within these bounds: recent work is most asked for, and git is slow to start.
const SMALLEST_PORTION: usize = 256;
const LARGEST_PORTION: usize = 2048;

pub struct Log {
    store: VersionStore,
    pub graph: CommitGraph,
    /// The files of the newest commit.
    files: HashMap<Arc<Path>, CommittedFile>,
    /// The paths of those files, grouped by their spelling without case or accents.
    spellings: OnceLock<HashMap<String, Vec<Arc<Path>>>>,
    portions: Vec<Portion>,
}

pub struct CommittedFile {
    pub path: Arc<Path>,
    pub blob: BlobId,
    /// The log of the file, once it has been traced through all the commits.
    pub whole_log: OnceLock<Arc<FileLog>>,
}

/// How many portions of the log count, from the newest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Depth(usize);

struct Portion {
    /// The numbers of its commits in the graph.
    numbers: Range<usize>,
    is_begun: AtomicBool,
    listed: OnceLock<ListedPortion>,
}

struct ListedPortion {
    commits: Vec<ListedCommit>,
    /// For each path: the positions of the commits here that touched it, and its position in each.
    by_path: HashMap<Arc<Path>, SmallVec<[(u32, u32); 2]>>,
}

struct ListedCommit {
    /// `None` if the repository lacks one of its folders.
    files: Option<Vec<TouchedFile>>,
    /// The files that it moved, as against each of its parents.
    moves: Box<[OnceLock<Moves>]>,
    described: OnceLock<Arc<Commit>>,
}

/// What one commit did at one path, before it is known which document stood there.
#[derive(Clone, Copy)]
pub struct PathChange<'a> {
    /// The number of the commit in the graph.
    pub number: usize,
    pub file: &'a TouchedFile,
    commit: &'a GraphCommit,
    listed: &'a ListedCommit,
}

impl PathChange<'_> {
    pub fn is_in_merge(&self) -> bool {
        self.commit.parents.len() > 1
    }
}

/// The value of `cell`, which `make` gives if it has none. Two threads may both make it, but
/// neither waits for the other, so no job can hold up another.
pub fn made_once<T, E>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T, E>) -> Result<&T, E> {
    match cell.get() {
        Some(known) => Ok(known),
        None => make().map(|made| cell.get_or_init(|| made)),
    }
}

impl Log {
    /// With no `tip`, there are no commits yet.
    pub fn read(
        store: &VersionStore,
        tip: Option<&CommitId>,
        progress: &Progress,
    ) -> Result<Self, PastError> {
        let (graph, files) = match tip {
            Some(tip) => rayon::join(|| store.graph(tip, progress), || store.files_in(tip, None)),
            None => (Ok(CommitGraph::default()), Ok(Vec::new())),
        };
        let graph = graph?;
        let files = files?.into_iter().map(|(path, blob)| {
            let path = Arc::<Path>::from(path);
            (Arc::clone(&path), CommittedFile { path, blob, whole_log: OnceLock::new() })
        });
        Ok(Self {
            store: store.clone(),
            files: files.collect(),
            spellings: OnceLock::new(),
            portions: Portion::all_of(graph.commits.len()),
            graph,
        })
    }

    /// The file that the newest commit has at `path`, however git spells that.
    pub fn file(&self, path: &Path) -> Option<&CommittedFile> {
        self.files.get(path).or_else(|| {
            let place = PlaceOnDisk::new(path);
            let spellings = self.spellings.get_or_init(|| {
                let mut spellings = HashMap::<_, Vec<_>>::default();
                for path in self.files.keys() {
                    spellings.entry(loosely(path)).or_default().push(Arc::clone(path));
                }
                spellings
            });
            let mut alike = spellings.get(place.loose_spelling())?.iter();
            self.files.get(alike.find(|in_git| place.respell(in_git).is_some())?)
        })
    }

    /// The depth that takes in every commit of the day `since` or later, or with `None` all.
    pub fn depth(&self, since: Option<Day>) -> Depth {
        let is_wanted = |day| since.is_none_or(|since| day >= since);
        let last = self.graph.commits.iter().rposition(|commit| is_wanted(commit.date.first));
        Depth(self.portions.partition_point(|portion| Some(portion.numbers.start) <= last))
    }

    /// Lists the files of the commits down to `depth`, as far as that has not been done.
    pub fn list(&self, depth: Depth, progress: &Progress) -> Result<(), PastError> {
        let due = || {
            self.portions
                .iter()
                .take(depth.0)
                .rev()
                .filter(|portion| portion.listed.get().is_none())
        };
        progress.start(Unit::Commits, due().map(|portion| portion.numbers.len()).sum());
        // What another job has begun is left for last, since it may have been finished by then.
        for is_last_round in [false, true] {
            due().par_bridge().try_for_each(|portion| {
                progress.go_on()?;
                if is_last_round || !portion.is_begun.swap(true, Ordering::Relaxed) {
                    let commits =
                        self.graph.commits.get(portion.numbers.clone()).unwrap_or_default();
                    let ids: Vec<_> = commits.iter().map(|commit| &commit.id).collect();
                    let parents = commits.iter().map(|commit| commit.parents.len());
                    _ = portion
                        .listed
                        .set(ListedPortion::new(self.store.touched_files(&ids)?, parents));
                    progress.advance(commits.len());
                }
                Ok::<_, PastError>(())
            })?;
        }
        Ok(())
    }

    /// The portions down to `depth`, each with the number of its first commit.
    fn listed(&self, depth: Depth) -> impl Iterator<Item = (usize, &ListedPortion)> {
        self.portions
            .iter()
            .take(depth.0)
            .map_while(|portion| Some((portion.numbers.start, portion.listed.get()?)))
    }

    /// Of the commits that have been listed, how many could not be read.
    pub fn unreadable_commits(&self) -> usize {
        let commits = self.listed(self.depth(None)).flat_map(|(_, portion)| &portion.commits);
        commits.filter(|commit| commit.files.is_none()).count()
    }

    /// All that was done at `path` down to `depth`, newest first.
    pub fn changes_at(&self, path: &Path, depth: Depth) -> Vec<PathChange<'_>> {
        let changes = self.listed(depth).flat_map(|(start, portion)| {
            portion.by_path.get(path).into_iter().flatten().filter_map(move |&(commit, file)| {
                let listed = portion.commits.get(commit as usize)?;
                let file = listed.files.as_ref()?.get(file as usize)?;
                let number = start + commit as usize;
                Some(PathChange { number, file, commit: self.graph.commits.get(number)?, listed })
            })
        });
        changes.collect()
    }

    /// The paths at which anything was done down to `depth`.
    pub fn touched_paths(&self, depth: Depth) -> foldhash::HashSet<&Arc<Path>> {
        self.listed(depth).flat_map(|(_, portion)| portion.by_path.keys()).collect()
    }

    /// The files that the commit of `change` moved, as against its parent at position `side`.
    pub fn moves<'a>(
        &self,
        change: PathChange<'a>,
        side: usize,
        progress: &Progress,
    ) -> Result<Option<&'a Moves>, PastError> {
        self.find_moves(&[change], side, progress)?;
        Ok(change.listed.moves.get(side).and_then(OnceLock::get))
    }

    /// Works out [`Self::moves`] for several commits at once, where that has not been done.
    pub fn find_moves(
        &self,
        changes: &[PathChange<'_>],
        side: usize,
        progress: &Progress,
    ) -> Result<(), PastError> {
        let mut due = Vec::new();
        for PathChange { commit, listed, .. } in changes {
            let cell = listed.moves.get(side).filter(|cell| cell.get().is_none());
            let Some((cell, &parent)) = cell.zip(commit.parents.get(side)) else { continue };
            let older = self.graph.commits.get(parent).map(|parent| &parent.id);
            let files = if commit.parents.len() > 1 {
                // The list of a merge leaves out the paths at which another parent has the same.
                self.store.differing_files(older, &Present::Commit(commit.id.clone()))?
            } else {
                listed.files.iter().flatten().map(as_differing).collect()
            };
            due.push((cell, older, files));
        }
        if due.is_empty() {
            return Ok(());
        }
        let states: Vec<_> =
            due.iter().map(|&(_, older, ref files)| States { older, files }).collect();
        let identity = Identity { store: &self.store, today: &Overlay::default(), progress };
        for ((cell, ..), moves) in due.iter().zip(identity.moves_in_each(&states)?) {
            _ = cell.set(moves);
        }
        Ok(())
    }

    /// Whether an older and a newer version at the path of `change` are of one document.
    pub fn is_same_document(
        &self,
        change: PathChange<'_>,
        versions: [BlobId; 2],
        progress: &Progress,
    ) -> Result<bool, PastError> {
        let identity = Identity { store: &self.store, today: &Overlay::default(), progress };
        identity.is_same_document(&change.file.path, versions, &change.commit.id)
    }

    /// The commit that made `change`.
    pub fn commit_of(
        &self,
        change: PathChange<'_>,
        progress: &Progress,
    ) -> Result<Arc<Commit>, PastError> {
        let commit = change.commit;
        let describe = || {
            let is_merge = change.is_in_merge();
            let moves = if is_merge { None } else { self.moves(change, 0, progress)? };
            let is_old_name = |file: &TouchedFile| {
                file.new.is_none() && moves.is_some_and(|moves| moves.has_left(&file.path))
            };
            Ok::<_, PastError>(Arc::new(Commit {
                files: change
                    .listed
                    .files
                    .iter()
                    .flatten()
                    .filter(|file| !is_old_name(file))
                    .count(),
                is_cut_off: self.store.limits().is_shallow && commit.parents.is_empty(),
                ..Commit::of_graph(commit)
            }))
        };
        made_once(&change.listed.described, describe).cloned()
    }
}

impl Portion {
    fn all_of(commits: usize) -> Vec<Self> {
        let (mut portions, mut start) = (Vec::new(), 0);
        while start < commits {
            let end = commits.min(start + (start + SMALLEST_PORTION).min(LARGEST_PORTION));
            portions.push(Self {
                numbers: start..end,
                is_begun: false.into(),
                listed: OnceLock::new(),
            });
            start = end;
        }
        portions
    }
}

impl ListedPortion {
    /// `parents` gives the number of parents of each commit.
    fn new(listings: Vec<Option<Vec<TouchedFile>>>, parents: impl Iterator<Item = usize>) -> Self {
        let mut by_path = HashMap::<_, SmallVec<_>>::default();
        for (files, commit) in listings.iter().zip(0..) {
            for (file, position) in files.iter().flatten().zip(0..) {
                by_path.entry(Arc::clone(&file.path)).or_default().push((commit, position));
            }
        }
        let commits = listings.into_iter().zip(parents).map(|(files, parents)| ListedCommit {
            files,
            moves: (0..parents).map(|_| OnceLock::new()).collect(),
            described: OnceLock::new(),
        });
        Self { commits: commits.collect(), by_path }
    }
}

fn as_differing(TouchedFile { path, old, new }: &TouchedFile) -> DifferingFile {
    let old = old.first().copied().flatten();
    DifferingFile { path: Arc::clone(path), old: old.map(Stored::Blob), new: new.map(Stored::Blob) }
}
