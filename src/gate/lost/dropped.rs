//! Work that a merge dropped: one branch made a change that does not clash with the other's, and
//! the merge has the old reading.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;
use rayon::prelude::*;

use super::wiped::{
    LoggedFile, Searcher, WipedWork, edits_among, present_in, says_it_reverts, without_passages_of,
};
use crate::diff::{Diff, Difference};
use crate::files::Unit;
use crate::git::{Blob, BlobId};
use crate::history::Commit;
use crate::revisions::{
    FileLog, FileMerge, Incoming, Origin, Past, PastError, commits_since_which, merges_of,
};
use crate::rules::LossCause;

/// One run of git gives the versions of the merges of this many files.
const FILES_AT_ONCE: usize = 256;

/// The changes of one side of a merge that its result lacks.
struct DroppedSide {
    /// 0 for the first of the two.
    side: usize,
    diff: Diff,
    changes: BTreeSet<usize>,
}

impl Searcher<'_> {
    /// By the merges that are committed.
    pub fn dropped(&self) -> Result<Vec<WipedWork>, PastError> {
        self.progress.start(Unit::Files, self.files.len());
        let found = self
            .files
            .par_chunks(FILES_AT_ONCE)
            .map(|files| self.dropped_in(files).inspect(|_| self.progress.advance(files.len())));
        Ok(found.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
    }

    fn dropped_in(&self, files: &[LoggedFile<'_>]) -> Result<Vec<WipedWork>, PastError> {
        let all =
            merges_of(self.past, &Vec::from_iter(files.iter().map(|it| it.log)), self.progress)?;
        let merges = files
            .iter()
            .zip(&all)
            .flat_map(|(file, merges)| merges.iter().map(move |it| (file, it)));
        let merges = merges.filter(|(_, merge)| !says_it_reverts(&merge.commit));
        let merges = Vec::from_iter(
            merges.filter_map(|(file, it)| Some((file, it, versions_of(it, file.log)?))),
        );
        let blobs =
            merges.iter().flat_map(|(_, merge, ids)| ids.map(|id| Blob { id, path: &merge.path }));
        let (mut next, mut found) = (self.past.store.read(blobs.collect())?, Vec::new());
        for &(&LoggedFile { number, log, .. }, merge, _) in &merges {
            self.progress.go_on()?;
            let [Ok(base), Ok(one), Ok(other), Ok(result)] = [next()?, next()?, next()?, next()?]
            else {
                continue;
            };
            for dropped in dropped_sides(&base, [&one, &other], &result) {
                let Some(&made_by) = merge.sides.get(dropped.side) else { continue };
                let start = log.touches.get(made_by).and_then(|touch| {
                    Some(Origin {
                        path: Arc::clone(&touch.path),
                        blob: touch.new?,
                        made_by: Some(made_by),
                    })
                });
                found.extend(self.with_writer(
                    number,
                    Some(&merge.commit),
                    dropped,
                    (log, start.as_ref()),
                )?);
            }
        }
        Ok(found)
    }

    /// By a merge that is under way.
    pub fn dropped_now(&self) -> Result<Vec<WipedWork>, PastError> {
        let (incoming, mut found) = (Incoming::of(self.past, self.progress)?, Vec::new());
        let merged = self.files.iter().filter_map(|logged| {
            let theirs = incoming.of_file(&logged.file.path)?;
            let ours = logged.log.committed.as_ref()?.blob;
            Some((logged, [theirs.base.as_ref()?.blob()?, ours, theirs.theirs.blob()?]))
        });
        let merged = Vec::from_iter(merged);
        let blobs = merged
            .iter()
            .flat_map(|(LoggedFile { file, .. }, ids)| ids.map(|id| Blob { id, path: &file.path }));
        let (mut next, mut their_past) = (self.past.store.read(blobs.collect())?, None);
        for &(&LoggedFile { number, file, log: our_log }, _) in &merged {
            let today = self.corpus.context.overlay.read(&file.path);
            let ([Ok(base), Ok(ours), Ok(theirs)], Ok(today)) =
                ([next()?, next()?, next()?], today)
            else {
                continue;
            };
            for dropped in dropped_sides(&base, [&ours, &theirs], &today) {
                let their_log = (dropped.side > 0)
                    .then(|| self.their_log(&file.path, &mut their_past))
                    .transpose()?;
                let log = their_log.as_deref().unwrap_or(our_log);
                found.extend(self.with_writer(
                    number,
                    None,
                    dropped,
                    (log, log.committed.as_ref()),
                )?);
            }
        }
        Ok(found)
    }

    /// The log of a file on the branch that is being merged, whose `past` is opened if need be.
    fn their_log(&self, path: &Path, past: &mut Option<Past>) -> Result<Arc<FileLog>, PastError> {
        let tip = self.past.store.repository().and_then(|git| git.merge_heads().into_iter().next());
        let open = || {
            Past::open(&self.corpus.roots, &self.corpus.context, tip.as_ref().map(|it| it.as_str()))
        };
        let opened = past.take().map_or_else(open, Ok)?;
        past.insert(opened).log_of(path, self.progress)
    }

    /// Names the commit that made the first of the `dropped` edits, going back from a version in a log.
    fn with_writer(
        &self,
        file: usize,
        wiper: Option<&Arc<Commit>>,
        DroppedSide { diff, changes, .. }: DroppedSide,
        (log, start): (&FileLog, Option<&Origin>),
    ) -> Result<Option<WipedWork>, PastError> {
        let first = BTreeSet::from_iter(edits_among(&diff, &changes).take(1));
        let touches = commits_since_which(log, start, &self.past.store, |bytes| {
            present_in(&diff, &first, bytes)
        })?;
        let last_on_side = || log.touches.get(start?.made_by?);
        let Some(touch) = touches.into_values().next().or_else(last_on_side) else {
            return Ok(None);
        };
        let (writer, made_on) = (self.authors.who_and_when(&touch.commit), touch.commit.date.first);
        Ok(Some(WipedWork {
            file,
            cause: LossCause::Merge,
            wiper: wiper.cloned(),
            writer,
            made_on,
            diff,
            changes,
        }))
    }
}

/// The base, the first two sides and the result, if the file is in all of them.
fn versions_of(merge: &FileMerge, log: &FileLog) -> Option<[BlobId; 4]> {
    let side = |number: usize| log.touches.get(*merge.sides.get(number)?)?.new;
    Some([merge.base?, side(0)?, side(1)?, merge.result?])
}

fn dropped_sides(base: &[u8], sides: [&[u8]; 2], result: &[u8]) -> Vec<DroppedSide> {
    if do_lines_add_up(base, sides, result) {
        return Vec::new();
    }
    let [one, other] = sides;
    let of_side = |(side, [own, other]): (usize, [&[u8]; 2])| {
        let diff = (own != base && own != result).then(|| Diff::of_bytes(base, own))?;
        let lacking = diff.carry_over(0..diff.changes.len(), result).made;
        let lacking =
            without_passages_of(&diff, &lacking, |it| is_elsewhere(it, [base, own, result]));
        edits_among(&diff, &lacking).next()?;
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
