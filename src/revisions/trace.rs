//! Tracing one file through the log. The result depends on no other file that is traced with it.
//!
//! It starts from the file's newest version, finds the commit that made that, then those that made
//! the versions which that one started from, and so on. After that it takes in the commits which
//! started from one of those versions but led nowhere: deletions, and work that a merge dropped.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::path::Path;
use std::rc::Rc;
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;
use smallvec::SmallVec;

use super::error::PastError;
use super::file_log::{FileLog, Origin, Touch};
use super::log::{CommittedFile, Depth, Log, PathChange};
use crate::files::Progress;
use crate::git::{BlobId, Stored};

pub fn trace(
    log: &Log,
    file: &CommittedFile,
    depth: Depth,
    progress: &Progress,
) -> Result<FileLog, PastError> {
    trace_from(log, (&file.path, file.blob, 0), depth, progress)
}

/// The same from the version `blob`, which the commit with the number `held_by` has at `path`.
pub fn trace_from(
    log: &Log,
    (path, blob, held_by): (&Arc<Path>, BlobId, usize),
    depth: Depth,
    progress: &Progress,
) -> Result<FileLog, PastError> {
    let mut trace = Trace { log, depth, progress, paths: Vec::new(), found: BTreeMap::new() };
    let newest = trace.source(Arc::clone(path), blob, held_by);
    trace.go_back_from(&newest)?;
    trace.take_in_dead_ends(&newest)?;
    trace.finish(&newest)
}

struct Trace<'a> {
    log: &'a Log,
    depth: Depth,
    progress: &'a Progress,
    /// Each path at which a version has been looked for.
    paths: Vec<Rc<PathLog<'a>>>,
    /// The steps that belong to the file, by the numbers of their commits.
    found: BTreeMap<usize, Step<'a>>,
}

/// All that was done at one path, to whichever documents stood there.
struct PathLog<'a> {
    path: Arc<Path>,
    /// Newest first.
    changes: Vec<PathChange<'a>>,
    /// For each version, the changes that put it there.
    makers: HashMap<BlobId, SmallVec<[PathChange<'a>; 1]>>,
}

/// A change, with the versions that it started from.
struct Step<'a> {
    change: PathChange<'a>,
    sources: SmallVec<[Source<'a>; 1]>,
    is_restore: bool,
}

struct Source<'a> {
    path: Arc<Path>,
    blob: BlobId,
    /// `None` if that lies beyond the depth, or in a commit that cannot be read.
    maker: Option<PathChange<'a>>,
}

impl<'a> Trace<'a> {
    fn go_back_from(&mut self, newest: &Source<'a>) -> Result<(), PastError> {
        let mut waiting = Vec::from_iter(newest.maker);
        while let Some(change) = waiting.pop() {
            if !self.found.contains_key(&change.number) {
                let step = self.step(change)?;
                waiting.extend(step.sources.iter().filter_map(|source| source.maker));
                self.found.insert(change.number, step);
            }
        }
        Ok(())
    }

    fn take_in_dead_ends(&mut self, newest: &Source<'a>) -> Result<(), PastError> {
        let changes = self.paths.iter().flat_map(|path| &path.changes).copied();
        let mut others: Vec<_> =
            changes.filter(|change| !self.found.contains_key(&change.number)).collect();
        // Oldest first, and of a rename the new path before the old.
        others.sort_by_key(|change| (Reverse(change.number), change.file.new.is_none()));
        // Where the trail gives out, what else was done at that path is taken to be this file's.
        let sources = self.found.values().flat_map(|step| &step.sources).chain([newest]);
        let loose_ends: Vec<_> = sources
            .filter(|source| source.maker.is_none())
            .map(|source| Arc::clone(&source.path))
            .collect();
        for change in others {
            let step = self.step(change)?;
            let has_no_known_start = step.sources.iter().all(|source| source.maker.is_none());
            let belongs = self.continues_file(&step)
                || (has_no_known_start && loose_ends.contains(&change.file.path))
                || self.adds_file_on_another_branch(&step)?;
            if belongs {
                self.found.entry(change.number).or_insert(step);
            }
        }
        Ok(())
    }

    /// Whether `step` started from a version of this file. It did not if the file had been renamed
    /// in between, and a merge kept a copy under the old name.
    fn continues_file(&self, step: &Step<'a>) -> bool {
        let makers = step.sources.iter().filter_map(|source| source.maker);
        makers.filter(|&maker| self.has_found(maker)).any(|maker| {
            let left_path = |other: &Step<'_>| {
                other.change.file.path != maker.file.path
                    && other.sources.iter().any(|source| source.path == maker.file.path)
            };
            let mut between = self.found.range(step.change.number..maker.number);
            !between.any(|(&number, other)| {
                left_path(other) && self.log.graph.leads_to(number, step.change.number)
            })
        })
    }

    /// Two branches may each add the same document, as when a commit is picked from one to the other.
    fn adds_file_on_another_branch(&self, step: &Step<'a>) -> Result<bool, PastError> {
        let PathChange { number, file, .. } = step.change;
        let mut own = self.found.values().rev().map(|step| step.change);
        let Some(first) = own.find(|own| own.file.path == file.path) else { return Ok(false) };
        let Some((old, new)) = first.file.new.zip(file.new).filter(|_| step.sources.is_empty())
        else {
            return Ok(false);
        };
        let is_on_one_line =
            self.log.graph.leads_to(number.max(first.number), number.min(first.number));
        Ok(!is_on_one_line && self.log.is_same_document(step.change, [old, new], self.progress)?)
    }

    fn has_found(&self, change: PathChange<'_>) -> bool {
        self.found
            .get(&change.number)
            .is_some_and(|step| std::ptr::eq(step.change.file, change.file))
    }

    fn step(&mut self, change: PathChange<'a>) -> Result<Step<'a>, PastError> {
        let mut sources = SmallVec::new();
        for (side, &parent) in self.log.graph.parents(change.number).iter().enumerate() {
            let before = self.version_before(change, side)?;
            sources.extend(before.map(|(path, blob)| self.source(path, blob, parent)));
        }
        let path_was_free = sources.is_empty() && change.file.old.iter().all(Option::is_none);
        let restored = if path_was_free { self.deleted_version(change)? } else { None };
        let is_restore = restored.is_some();
        sources.extend(restored);
        Ok(Step { change, sources, is_restore })
    }

    /// Where the file of `change` was in the parent at position `side`, and in which version.
    fn version_before(
        &mut self,
        change: PathChange<'a>,
        side: usize,
    ) -> Result<Option<(Arc<Path>, BlobId)>, PastError> {
        let (path, old) = (&change.file.path, change.file.old.get(side).copied().flatten());
        // To find all that a merge moved takes another run of git, which is seldom needed.
        let may_have_moved = change.file.new.is_some()
            && (!change.is_in_merge() || old.is_none() || self.has_changed_hands(change)?);
        let moves =
            if may_have_moved { self.log.moves(change, side, self.progress)? } else { None };
        Ok(match moves {
            Some(moves) => moves
                .before(path, old.map(Stored::Blob))
                .and_then(|(path, old)| Some((path, old.blob()?))),
            None => old.map(|old| (Arc::clone(path), old)),
        })
    }

    /// Whether a file came to the path of `merge` on just some of its branches. The others may then
    /// have another document there.
    fn has_changed_hands(&mut self, merge: PathChange<'a>) -> Result<bool, PastError> {
        let (graph, path) = (&self.log.graph, &merge.file.path);
        let path_log = self.path_log(path);
        let earlier = path_log.changes.iter().filter(|change| change.number > merge.number);
        for &change in earlier.filter(|change| !change.is_in_merge() && change.file.new.is_some()) {
            let is_arrival = change.file.old.contains(&None)
                || self
                    .log
                    .moves(change, 0, self.progress)?
                    .is_some_and(|moves| moves.has_come_to(path) || moves.has_left(path));
            let is_on_all = || {
                graph
                    .parents(merge.number)
                    .iter()
                    .all(|&parent| graph.leads_to(change.number, parent))
            };
            if is_arrival && !is_on_all() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The last version that stood at the path of `addition`, if that was the same document.
    fn deleted_version(
        &mut self,
        addition: PathChange<'a>,
    ) -> Result<Option<Source<'a>>, PastError> {
        let Some(new) = addition.file.new else { return Ok(None) };
        let (graph, path) = (&self.log.graph, &addition.file.path);
        let path_log = self.path_log(path);
        let oldest = path_log.changes.last().map_or(0, |oldest| oldest.number);
        for &parent in graph.parents(addition.number) {
            for last in path_log.nearest(self.log, parent..=oldest) {
                // The last change is no deletion if a merge left the file out.
                let (blob, held_by) = match last.file.new {
                    Some(blob) => (Some(blob), Some(last.number)),
                    None => (
                        last.file.old.first().copied().flatten(),
                        graph.parents(last.number).first().copied(),
                    ),
                };
                if let Some((old, held_by)) = blob.zip(held_by)
                    && self.log.is_same_document(addition, [old, new], self.progress)?
                {
                    return Ok(Some(self.source(Arc::clone(path), old, held_by)));
                }
            }
        }
        Ok(None)
    }

    /// The version `blob`, which the commit `held_by` has at `path`, with the change that made it.
    fn source(&mut self, path: Arc<Path>, blob: BlobId, held_by: usize) -> Source<'a> {
        let path_log = self.path_log(&path);
        let all = path_log.makers.get(&blob).map_or(&[][..], SmallVec::as_slice);
        let maker = match all.split_at(all.partition_point(|maker| maker.number < held_by)).1 {
            [] => None,
            &[only] => Some(only),
            // Where two branches of a merge have the same version, the one that had it first made it.
            [.., oldest] => {
                let nearest = path_log.nearest(self.log, held_by..=oldest.number);
                nearest.into_iter().rfind(|last| last.file.new == Some(blob))
            }
        };
        Source { path, blob, maker }
    }

    fn path_log(&mut self, path: &Arc<Path>) -> Rc<PathLog<'a>> {
        if let Some(known) =
            self.paths.iter().find(|known| known.path.as_os_str() == path.as_os_str())
        {
            return Rc::clone(known);
        }
        let made = Rc::new(PathLog::new(path, self.log.changes_at(path, self.depth)));
        self.paths.push(Rc::clone(&made));
        made
    }

    fn finish(self, newest: &Source<'a>) -> Result<FileLog, PastError> {
        let numbers: Vec<usize> = self.found.keys().copied().collect();
        let origin = |Source { path, blob, maker }: &Source<'_>| Origin {
            path: Arc::clone(path),
            blob: *blob,
            made_by: maker
                .filter(|&maker| self.has_found(maker))
                .and_then(|maker| numbers.binary_search(&maker.number).ok()),
        };
        let mut touches = Vec::with_capacity(numbers.len());
        for &Step { change, ref sources, is_restore } in self.found.values() {
            let may_have_moved = sources.is_empty() && !change.is_in_merge();
            let moves =
                if may_have_moved { self.log.moves(change, 0, self.progress)? } else { None };
            let lack = moves.and_then(|moves| moves.lack);
            touches.push(Touch {
                commit: self.log.commit_of(change, self.progress)?,
                number: change.number,
                path: Arc::clone(&change.file.path),
                new: change.file.new,
                origins: sources.iter().map(origin).collect(),
                is_restore,
                examination: lack.map(|lack| OnceLock::from(Err(lack))).unwrap_or_default(),
            });
        }
        Ok(FileLog { touches, committed: Some(origin(newest)) })
    }
}

impl<'a> PathLog<'a> {
    fn new(path: &Arc<Path>, mut changes: Vec<PathChange<'a>>) -> Self {
        // A link has no versions.
        changes
            .retain(|change| change.file.old.iter().chain([&change.file.new]).any(Option::is_some));
        let mut makers = HashMap::<_, SmallVec<_>>::default();
        for &change in &changes {
            if let Some(new) = change.file.new {
                makers.entry(new).or_default().push(change);
            }
        }
        Self { path: Arc::clone(path), changes, makers }
    }

    /// The last change on each line that leads to the first of these `commits`, newest first.
    fn nearest(&self, log: &Log, commits: RangeInclusive<usize>) -> Vec<PathChange<'a>> {
        let newer = self.changes.partition_point(|change| change.number < *commits.start());
        let mut older = self.changes.iter().skip(newer).peekable();
        log.graph.nearest(commits, |number| {
            while older.next_if(|change| change.number < number).is_some() {}
            older.next_if(|change| change.number == number).copied()
        })
    }
}
