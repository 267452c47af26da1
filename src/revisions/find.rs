//! The commits at which a phrase came into a file, or went from it.
//!
//! The phrase is counted in every version of a file. Where the count differs from that of the
//! version before, there is a [`PhraseEvent`]. Only then are the two versions compared, to say where.

use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;
use rayon::prelude::*;

use super::compare::VersionPair;
use super::error::PastError;
use super::file_log::{FileLog, Touch};
use super::merges::{FileMerge, merges_of};
use super::past::Past;
use super::searched::SearchedFile;
use crate::dates::Day;
use crate::diff::Phrase;
use crate::files::{Context, Progress, Unit, text_of};
use crate::git::{Blob, BlobId, CommitId, Stored};
use crate::history::Commit;
use crate::xml;

/// One run of git gives the versions of this many files.
const FILES_AT_ONCE: usize = 128;

#[derive(Clone)]
pub struct PhraseEvent {
    /// The file has more of the phrase than before, and not fewer.
    pub came: bool,
    /// `None` if it is not committed.
    pub commit: Option<Arc<Commit>>,
    /// Newer events have lower numbers.
    pub order: usize,
    /// The two versions that show it, under the file's name of today.
    pub pair: VersionPair,
    /// For a merge, the commit on one of its branches that has the older of the two versions.
    pub compared_with: Option<CommitId>,
    /// Where the file was then.
    pub path_then: Arc<Path>,
    /// The file has none of the phrase today.
    pub is_gone_today: bool,
}

#[derive(Default)]
pub struct Events {
    pub events: Vec<PhraseEvent>,
    /// How many commits were passed over, since a version could not be read.
    pub unreadable: usize,
}

pub struct PhraseFinder<'a> {
    pub past: &'a Past,
    pub phrase: &'a Phrase,
    pub context: &'a Context,
    pub progress: &'a Progress,
    /// Only the commits of these days are looked at.
    pub days: std::ops::RangeInclusive<Day>,
}

/// How often each version has the phrase. One that could not be read is lacking.
type Counts = HashMap<BlobId, usize>;

impl PhraseFinder<'_> {
    /// The events of all `files`, in no order.
    pub fn find(&self, files: &[SearchedFile]) -> Result<Events, PastError> {
        self.progress.start(Unit::Files, files.len());
        let portions = files
            .par_chunks(FILES_AT_ONCE)
            .map(|portion| self.find_in(portion).inspect(|_| self.progress.advance(portion.len())));
        let mut all = Events::default();
        for more in portions.collect::<Result<Vec<_>, _>>()? {
            all.events.extend(more.events);
            all.unreadable += more.unreadable;
        }
        Ok(all)
    }

    fn is_wanted(&self, commit: &Commit) -> bool {
        self.days.contains(&commit.date.first) && !commit.is_cut_off
    }

    fn find_in(&self, files: &[SearchedFile]) -> Result<Events, PastError> {
        let logs = Vec::from_iter(files.iter().map(|file| &*file.log));
        let mut merges = merges_of(self.past, &logs, self.progress)?;
        merges.iter_mut().for_each(|own| own.retain(|merge| self.is_wanted(&merge.commit)));
        let needed =
            files.iter().zip(&merges).flat_map(|(file, own)| self.versions_needed(file, own));
        let counts = self.count(needed.collect())?;
        let mut found = Events::default();
        for (file, merges) in files.iter().zip(&merges) {
            let counted = CountedFile::new(file, &counts, self);
            if self.days.contains(&self.context.today) {
                found.events.extend(counted.uncommitted_event());
            }
            let is_plain =
                |touch: &&Touch| touch.origins.len() < 2 && self.is_wanted(&touch.commit);
            let of_touches =
                file.log.touches.iter().filter(is_plain).map(|it| counted.event_at(it));
            for outcome in
                of_touches.chain(merges.iter().map(|merge| counted.event_at_merge(merge)))
            {
                match outcome {
                    Ok(event) => found.events.extend(event),
                    Err(Unreadable) => found.unreadable += 1,
                }
            }
        }
        Ok(found)
    }

    /// The versions of a file in which the phrase must be counted, with like ones side by side.
    fn versions_needed<'a>(
        &self,
        file: &'a SearchedFile,
        merges: &'a [FileMerge],
    ) -> Vec<Blob<'a>> {
        let mut needed = Vec::new();
        for touch in file.log.touches.iter().filter(|touch| self.is_wanted(&touch.commit)) {
            needed.extend(touch.versions().map(|id| Blob { id, path: &touch.path }));
        }
        for merge in merges {
            let ids = versions_of(merge, &file.log).flatten();
            needed.extend(ids.map(|id| Blob { id, path: &merge.path }));
        }
        if let Some(committed) = &file.log.committed
            && (file.is_edited || !needed.is_empty())
        {
            needed.push(Blob { id: committed.blob, path: &committed.path });
        }
        needed
    }

    fn count(&self, mut blobs: Vec<Blob<'_>>) -> Result<Counts, PastError> {
        let mut seen = foldhash::HashSet::default();
        blobs.retain(|blob| seen.insert(blob.id));
        let mut next_version = self.past.store.read(blobs.clone())?;
        let (mut counter, mut counts) = (self.phrase.counter(), Counts::default());
        for blob in &blobs {
            self.progress.go_on()?;
            if let Ok(bytes) = next_version()? {
                counts.insert(blob.id, counter.count_in(&xml::decode(&bytes).text));
            }
        }
        Ok(counts)
    }
}

/// A version that is needed has no count.
struct Unreadable;

/// One file, with how often its versions have the phrase.
struct CountedFile<'a> {
    file: &'a SearchedFile,
    counts: &'a Counts,
    /// How often it has the phrase today, if that is known.
    today: Option<usize>,
}

impl<'a> CountedFile<'a> {
    fn new(file: &'a SearchedFile, counts: &'a Counts, finder: &PhraseFinder<'_>) -> Self {
        let mut counted = Self { file, counts, today: Some(0) };
        if file.is_on_disk && file.is_edited {
            let text = text_of(&file.path, &finder.context.overlay);
            counted.today = text.map(|text| finder.phrase.count_in(&text));
        } else if file.is_on_disk {
            counted.today = counted.count(counted.committed()).ok();
        }
        counted
    }

    fn committed(&self) -> Option<BlobId> {
        self.file.log.committed.as_ref().map(|origin| origin.blob)
    }

    /// Where there is no version, there is none of the phrase.
    fn count(&self, version: Option<BlobId>) -> Result<usize, Unreadable> {
        version.map_or(Ok(0), |id| self.counts.get(&id).copied().ok_or(Unreadable))
    }

    fn uncommitted_event(&self) -> Option<PhraseEvent> {
        let (was, is) = (self.count(self.committed()).ok()?, self.today?);
        let on_disk = self.file.is_on_disk.then(|| Stored::File(self.file.path.clone()));
        (was != is).then(|| self.event(is > was, self.committed(), on_disk))
    }

    fn event_at(&self, touch: &Touch) -> Result<Option<PhraseEvent>, Unreadable> {
        let old = touch.old().filter(|_| !touch.is_restore);
        let (was, is) = (self.count(old)?, self.count(touch.new)?);
        Ok((was != is).then(|| PhraseEvent {
            commit: Some(Arc::clone(&touch.commit)),
            order: touch.number + 1,
            path_then: Arc::clone(&touch.path),
            ..self.event(is > was, old, touch.new.map(Stored::Blob))
        }))
    }

    fn event_at_merge(&self, merge: &FileMerge) -> Result<Option<PhraseEvent>, Unreadable> {
        let log = &self.file.log;
        let counts = versions_of(merge, log).map(|version| self.count(version));
        let counts = counts.collect::<Result<Vec<_>, _>>()?;
        let Some((came, side)) = surprise_in_merge(&counts) else { return Ok(None) };
        let side = merge.sides.get(side).and_then(|&position| log.touches.get(position));
        Ok(Some(PhraseEvent {
            commit: Some(Arc::clone(&merge.commit)),
            order: merge.number + 1,
            path_then: Arc::clone(&merge.path),
            compared_with: side.map(|touch| touch.commit.id.clone()),
            ..self.event(came, side.and_then(|touch| touch.new), merge.result.map(Stored::Blob))
        }))
    }

    /// An event between these two versions that has no commit.
    fn event(&self, came: bool, old: Option<BlobId>, new: Option<Stored>) -> PhraseEvent {
        let SearchedFile { path, label, .. } = self.file;
        PhraseEvent {
            came,
            commit: None,
            order: 0,
            pair: VersionPair {
                path: path.clone(),
                label: label.clone(),
                old: old.map(Stored::Blob),
                new,
                is_named: true,
                ..VersionPair::default()
            },
            compared_with: None,
            path_then: path.as_path().into(),
            is_gone_today: self.today == Some(0),
        }
    }
}

/// The result of a merge, its base, and then its sides.
fn versions_of<'a>(merge: &'a FileMerge, log: &'a FileLog) -> impl Iterator<Item = Option<BlobId>> {
    [merge.result, merge.base].into_iter().chain(merge.versions_of_sides(log))
}

/// `counts` are those of a merge's result, its base and its sides. Returns `None` if the changes of
/// the sides add up to the result. Otherwise it says whether the result has more than that, and
/// gives the position of the side that differs most from it.
fn surprise_in_merge(counts: &[usize]) -> Option<(bool, usize)> {
    let [result, base, sides @ ..] = counts else { return None };
    let changed = || sides.iter().copied().filter(|side| side != base);
    let sum = (changed().sum::<usize>() + base).saturating_sub(changed().count() * base);
    // Two branches may have made the very same change.
    let (least, most) =
        changed().fold((sum, sum), |(least, most), side| (least.min(side), most.max(side)));
    let numbered = sides.iter().zip(0..);
    match *result {
        more if more > most => Some((true, numbered.min()?.1)),
        fewer if fewer < least => Some((false, numbered.max()?.1)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::surprise_in_merge;

    #[test]
    fn a_merge_surprises_only_if_its_branches_do_not_explain_it() {
        for explained in
            [[1, 0, 0, 1], [2, 0, 1, 1], [1, 0, 1, 1], [0, 1, 0, 1], [1, 1, 0, 2], [3, 3, 3, 3]]
        {
            assert_eq!(surprise_in_merge(&explained), None, "{explained:?}");
        }
        assert_eq!(surprise_in_merge(&[0, 0, 0, 1]), Some((false, 1)));
        assert_eq!(surprise_in_merge(&[1, 1, 1, 0]), Some((true, 1)));
    }
}
