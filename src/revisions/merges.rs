//! The merges at which two lines of work on one file met.
//!
//! A merge whose result differs from both sides is a touch in the file's log. One that kept a side
//! whole left no trace at the file's path. It shows only in that the other side's last version led
//! nowhere, and the merge is then looked for among the commits that came after that version.

use std::path::Path;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use smallvec::SmallVec;

use super::error::PastError;
use super::file_log::{FileLog, Origin, Touch};
use super::past::Past;
use crate::files::Progress;
use crate::git::{BlobId, CommitGraph, CommitId};
use crate::history::Commit;

/// A dropped version is followed through at most this many merges.
const MOST_MERGES_TRIED: usize = 64;

pub struct FileMerge {
    pub commit: Arc<Commit>,
    /// The number of that commit in the graph.
    pub number: usize,
    pub path: Arc<Path>,
    /// The version that the merge has. `None` if it lacks the file.
    pub result: Option<BlobId>,
    /// For each branch, the position in the file's log of the touch that made its version.
    pub sides: SmallVec<[usize; 2]>,
    /// The last version that the branches shared.
    pub base: Option<BlobId>,
}

impl FileMerge {
    /// The version that each branch had, or `None` where it had deleted the file. `log` is the file's.
    pub fn versions_of_sides(&self, log: &FileLog) -> impl Iterator<Item = Option<BlobId>> {
        self.sides.iter().map(|&position| log.touches.get(position)?.new)
    }
}

impl FileLog {
    /// For each touch, whether it is the one at `position` or leads to that.
    pub fn leading_to(&self, position: usize) -> Vec<bool> {
        let mut leads = vec![false; self.touches.len()];
        let mut waiting = vec![position];
        while let Some(next) = waiting.pop() {
            if let Some((flag @ false, touch)) = leads.get_mut(next).zip(self.touches.get(next)) {
                *flag = true;
                waiting.extend(touch.origins.iter().filter_map(|origin| origin.made_by));
            }
        }
        leads
    }

    fn shared_version(&self, sides: &[usize]) -> Option<BlobId> {
        let leads = Vec::from_iter(sides.iter().map(|&side| self.leading_to(side)));
        let is_shared = |&position: &usize| leads.iter().all(|it| it.get(position) == Some(&true));
        self.touches.get((0..self.touches.len()).find(is_shared)?)?.new
    }

    /// The positions of the touches whose versions nothing went on from.
    fn dead_ends(&self) -> Vec<usize> {
        let origins = self.touches.iter().flat_map(|touch| &touch.origins).chain(&self.committed);
        let continued: HashSet<BlobId> = origins.map(|origin: &Origin| origin.blob).collect();
        let is_restored = || self.touches.iter().any(|touch| touch.is_restore);
        let is_dead_end = |touch: &Touch| match touch.new {
            Some(version) => !continued.contains(&version),
            None => self.committed.is_some() && !is_restored(),
        };
        self.touches
            .iter()
            .zip(0..)
            .filter(|(touch, _)| is_dead_end(touch))
            .map(|it| it.1)
            .collect()
    }
}

/// A version that led nowhere, while its merge is looked for.
struct DeadEnd<'a> {
    /// The position of its file among all the files, and that of its touch in the file's log.
    file: usize,
    position: usize,
    touch: &'a Touch,
    /// The numbers of the merges that may have dropped it, the earliest last.
    merges: Vec<usize>,
}

/// The merges of each of `logs`.
pub fn merges_of(
    past: &Past,
    logs: &[&FileLog],
    progress: &Progress,
) -> Result<Vec<Vec<FileMerge>>, PastError> {
    let graph = past.graph(progress)?;
    let mut all = Vec::from_iter(logs.iter().map(|log| touches_that_merge(log)));
    let (mut waiting, mut merges_after) = (Vec::new(), HashMap::<usize, Vec<usize>>::default());
    for (file, log) in logs.iter().enumerate() {
        for (position, touch) in
            log.dead_ends().into_iter().filter_map(|at| Some((at, log.touches.get(at)?)))
        {
            let merges = merges_after
                .entry(touch.number)
                .or_insert_with(|| merges_that_bring(graph, touch.number));
            waiting.push(DeadEnd { file, position, touch, merges: merges.clone() });
        }
    }
    while !waiting.is_empty() {
        progress.go_on()?;
        let asked =
            Vec::from_iter(waiting.drain(..).filter_map(|mut end| Some((end.merges.pop()?, end))));
        let places = asked
            .iter()
            .filter_map(|(number, end)| Some((&graph.commits.get(*number)?.id, &*end.touch.path)));
        let found = past.store.versions_at(&Vec::<(&CommitId, &Path)>::from_iter(places))?;
        for ((number, end), result) in asked.into_iter().zip(found) {
            if result == end.touch.new {
                waiting.push(end);
            } else if let Some((merges, log)) = all.get_mut(end.file).zip(logs.get(end.file)) {
                merges.extend(dropping(log, &end, number, result, graph));
            }
        }
    }
    Ok(all)
}

fn touches_that_merge(log: &FileLog) -> Vec<FileMerge> {
    let merges = log.touches.iter().filter(|touch| touch.origins.len() > 1).filter_map(|touch| {
        let sides =
            touch.origins.iter().map(|origin| origin.made_by).collect::<Option<SmallVec<_>>>()?;
        let (commit, path) = (Arc::clone(&touch.commit), Arc::clone(&touch.path));
        let base = log.shared_version(&sides);
        Some(FileMerge { commit, number: touch.number, path, result: touch.new, sides, base })
    });
    merges.collect()
}

/// The first merges that have the commit with this `number` on some of their branches only, the
/// earliest last.
fn merges_that_bring(graph: &CommitGraph, number: usize) -> Vec<usize> {
    let (mut has_it, mut merges) = (HashSet::from_iter([number]), Vec::new());
    for later in (0..number).rev() {
        let parents = graph.parents(later);
        let with_it = parents.iter().filter(|parent| has_it.contains(*parent)).count();
        if with_it > 0 {
            has_it.insert(later);
            merges.extend((with_it < parents.len()).then_some(later));
        }
        if merges.len() == MOST_MERGES_TRIED {
            break;
        }
    }
    merges.reverse();
    merges
}

/// `None` if the merge has something at that path which is no version of this file.
fn dropping(
    log: &FileLog,
    end: &DeadEnd<'_>,
    number: usize,
    result: Option<BlobId>,
    graph: &CommitGraph,
) -> Option<FileMerge> {
    let is_kept = |touch: &Touch| touch.new == result && touch.number > number;
    let kept = log.touches.iter().position(is_kept);
    if kept.is_none() && (result.is_some() || log.committed.is_some()) {
        return None;
    }
    let sides = SmallVec::from_iter(kept.into_iter().chain([end.position]));
    let base = kept.and_then(|_| log.shared_version(&sides));
    let commit = Arc::new(Commit::of_graph(graph.commits.get(number)?));
    Some(FileMerge { commit, number, path: Arc::clone(&end.touch.path), result, sides, base })
}
