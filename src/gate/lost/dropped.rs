//! Work that a merge dropped: one branch made a change that does not clash with the other's, and
//! the merge has the old reading.

use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;
use rayon::prelude::*;

use super::wiped::{
    LoggedFile, Searcher, WipedWork, edits_among, present_in, says_it_reverts, without_passages_of,
};
use crate::diff::{Diff, Difference};
use crate::files::Unit;
use crate::git::{Blob, BlobId, CommitId};
use crate::history::Commit;
use crate::revisions::{
    FileLog, FileMerge, Incoming, Origin, Past, PastError, commits_since_which, made_once,
    merges_of,
};
use crate::rules::LossCause;

/// One run of git gives the versions of the merges of this many files.
const FILES_AT_ONCE: usize = 256;

/// The changes of one side of a merge that its result lacks.
struct DroppedSide {
    /// 0 for the branch that was merged into, and 1 for the other.
    side: usize,
    diff: Diff,
    changes: BTreeSet<usize>,
}

impl Searcher<'_> {
    /// The work that committed merges have dropped.
    pub fn dropped(&self) -> Result<Vec<WipedWork>, PastError> {
        self.progress.start(Unit::Files, self.files.len());
        let found = self
            .files
            .par_chunks(FILES_AT_ONCE)
            .map(|files| self.dropped_in(files).inspect(|_| self.progress.advance(files.len())));
        Ok(found.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
    }

    fn dropped_in(&self, files: &[LoggedFile<'_>]) -> Result<Vec<WipedWork>, PastError> {
        let logs = Vec::from_iter(files.iter().map(|logged| logged.log));
        let merges_by_file = merges_of(self.past, &logs, self.progress)?;
        let (mut merges, mut blobs) = (Vec::new(), Vec::new());
        for (logged, own) in files.iter().zip(&merges_by_file) {
            for merge in own.iter().filter(|merge| !says_it_reverts(&merge.commit)) {
                let Some(ids) = versions_of(merge, logged.log) else { continue };
                blobs.extend(ids.map(|id| Blob { id, path: &merge.path }));
                merges.push((logged, merge));
            }
        }
        let (mut next_version, mut found) = (self.past.store.read(blobs)?, Vec::new());
        for (logged, merge) in merges {
            self.progress.go_on()?;
            let mut next = || next_version().map(|version| self.readable(logged, version));
            let [Some(base), Some(one), Some(other), Some(result)] =
                [next()?, next()?, next()?, next()?]
            else {
                continue;
            };
            for dropped in dropped_sides(&base, [&one, &other], &result) {
                let side = merge.sides.get(dropped.side);
                let version = side.and_then(|&position| logged.log.version_made_by(position));
                let writer = self.writer_of(&dropped, logged.log, version.as_ref())?;
                let wiper = Some(Arc::clone(&merge.commit));
                found.extend(writer.map(|writer| self.as_work(dropped, logged, writer, wiper)));
            }
        }
        Ok(found)
    }

    /// The work that a merge drops which is not committed yet.
    pub fn dropped_by_open_merge(&self) -> Result<Vec<WipedWork>, PastError> {
        let incoming = Incoming::of(self.past, self.progress)?;
        let base_and_sides = |logged: &LoggedFile<'_>| {
            let theirs = incoming.of_file(&logged.file.path)?;
            let ours = logged.log.committed.as_ref()?.blob;
            Some([theirs.base.as_ref()?.blob()?, ours, theirs.theirs.blob()?])
        };
        let (mut merged, mut blobs) = (Vec::new(), Vec::new());
        for logged in self.files {
            let Some(ids) = base_and_sides(logged) else { continue };
            blobs.extend(ids.map(|id| Blob { id, path: &logged.file.path }));
            merged.push(logged);
        }
        let (mut next_version, mut found) = (self.past.store.read(blobs)?, Vec::new());
        let their_past = OnceLock::new();
        for logged in merged {
            let mut next = || next_version().map(|version| self.readable(logged, version));
            let today = self.corpus.context.overlay.read(&logged.file.path).ok();
            let [Some(base), Some(ours), Some(theirs), Some(today)] =
                [next()?, next()?, next()?, today]
            else {
                continue;
            };
            for dropped in dropped_sides(&base, [&ours, &theirs], &today) {
                let past = match dropped.side {
                    0 => self.past,
                    _ => made_once(&their_past, || self.past_of_incoming_branch())?,
                };
                let log = past.log_of(&logged.file.path, self.progress)?;
                let writer = self.writer_of(&dropped, &log, log.committed.as_ref())?;
                found.extend(writer.map(|writer| self.as_work(dropped, logged, writer, None)));
            }
        }
        Ok(found)
    }

    fn past_of_incoming_branch(&self) -> Result<Past, PastError> {
        let tip = self.past.store.repository().and_then(|git| git.merge_heads().into_iter().next());
        Past::open(&self.corpus.roots, &self.corpus.context, tip.as_ref().map(CommitId::as_str))
    }

    /// The commit that made the first of the `dropped` edits. `version` is that side's last one.
    fn writer_of<'a>(
        &self,
        DroppedSide { diff, changes, .. }: &DroppedSide,
        log: &'a FileLog,
        version: Option<&'a Origin>,
    ) -> Result<Option<&'a Commit>, PastError> {
        let first = BTreeSet::from_iter(edits_among(diff, changes).take(1));
        let has_it = |bytes: &[u8]| present_in(diff, &first, bytes);
        let touches = commits_since_which(log, version, &self.past.store, has_it)?;
        let last_on_side = || log.touches.get(version?.made_by?);
        Ok(touches.into_values().next().or_else(last_on_side).map(|touch| &*touch.commit))
    }

    fn as_work(
        &self,
        dropped: DroppedSide,
        logged: &LoggedFile<'_>,
        writer: &Commit,
        wiper: Option<Arc<Commit>>,
    ) -> WipedWork {
        WipedWork {
            file: logged.number,
            cause: LossCause::Merge,
            wiper,
            writer: self.authors.who_and_when(writer),
            made_on: writer.date.first,
            diff: dropped.diff,
            changes: dropped.changes,
        }
    }
}

/// The base, the first two sides and the result, if the file is in all of them.
fn versions_of(merge: &FileMerge, log: &FileLog) -> Option<[BlobId; 4]> {
    let side = |number: usize| merge.versions_of_sides(log).nth(number)?;
    Some([merge.base?, side(0)?, side(1)?, merge.result?])
}

fn dropped_sides(base: &[u8], sides: [&[u8]; 2], result: &[u8]) -> Vec<DroppedSide> {
    if do_lines_add_up(base, sides, result) {
        return Vec::new();
    }
    let [one, other] = sides;
    let of_side = |(side, [own, other]): (usize, [&[u8]; 2])| {
        let diff = (own != base && own != result).then(|| Diff::of_bytes(base, own))?;
        // What the result could still take, it lacks.
        let lacking = diff.carry_over(0..diff.changes.len(), result).made;
        let lacking =
            without_passages_of(&diff, &lacking, |it| is_elsewhere(it, [base, own, result]));
        edits_among(&diff, &lacking).next()?;
        // A change that clashes with the other side was decided, and not dropped.
        let changes = &diff.carry_over(lacking.iter().copied(), other).made & &lacking;
        edits_among(&diff, &changes).next()?;
        Some(DroppedSide { side, diff, changes })
    };
    [[one, other], [other, one]].into_iter().enumerate().filter_map(of_side).collect()
}

/// Whether `result` has the new reading of a change in another place, as when both versions of a
/// passage were kept.
fn is_elsewhere(change: &Difference, versions: [&[u8]; 3]) -> bool {
    let [in_base, in_own, in_result] =
        versions.map(|version| memchr::memmem::find_iter(version, &change.new).count());
    !change.new.is_empty() && in_base < in_own && in_own <= in_result
}

/// Whether `result` has each line as often as the changes of both sides add up to. That is what git
/// merges by itself, and then the words need not be read.
fn do_lines_add_up(base: &[u8], [one, other]: [&[u8]; 2], result: &[u8]) -> bool {
    let mut balance = HashMap::<&[u8], i64>::default();
    for (version, weight) in [(one, 1), (other, 1), (base, -1), (result, -1)] {
        let mut start = 0;
        for end in memchr::memchr_iter(b'\n', version).chain([version.len()]) {
            *balance.entry(version.get(start..end).unwrap_or_default()).or_default() += weight;
            start = end + 1;
        }
    }
    balance.into_values().all(|count| count == 0)
}
