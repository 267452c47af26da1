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
    /// In a merge, the commit that has the older of those, unless that is its first parent.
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
        let merges =
            merges_of(self.past, &Vec::from_iter(files.iter().map(|it| &*it.log)), self.progress)?;
        let mut needed = Vec::new();
        for (SearchedFile { log, is_edited, .. }, merges) in files.iter().zip(&merges) {
            let blob = |path| move |id| Blob { id, path };
            let start = needed.len();
            for touch in log.touches.iter().filter(|touch| self.is_wanted(&touch.commit)) {
                needed.extend(touch.versions().map(blob(&touch.path)));
            }
            for merge in merges.iter().filter(|merge| self.is_wanted(&merge.commit)) {
                needed.extend(versions_of(merge, log).flatten().map(blob(&merge.path)));
            }
            let committed = log.committed.iter().filter(|_| *is_edited || needed.len() > start);
            let committed =
                Vec::from_iter(committed.map(|it| Blob { id: it.blob, path: &it.path }));
            needed.extend(committed);
        }
        let counts = self.count(needed)?;
        let mut found = Events::default();
        for (file, merges) in files.iter().zip(&merges) {
            self.add_events(file, merges, &counts, &mut found);
        }
        Ok(found)
    }

    fn count(&self, mut blobs: Vec<Blob<'_>>) -> Result<Counts, PastError> {
        let mut seen = foldhash::HashSet::default();
        blobs.retain(|blob| seen.insert(blob.id));
        let (mut next, mut counts) = (self.past.store.read(blobs.clone())?, Counts::default());
        for blob in &blobs {
            self.progress.go_on()?;
            if let Ok(bytes) = next()? {
                counts.insert(blob.id, self.phrase.count_in(&xml::decode(&bytes).text));
            }
        }
        Ok(counts)
    }

    fn add_events(
        &self,
        file: &SearchedFile,
        merges: &[FileMerge],
        counts: &Counts,
        found: &mut Events,
    ) {
        let count =
            |version: Option<BlobId>| version.map_or(Some(0), |id| counts.get(&id).copied());
        let committed = file.log.committed.as_ref().map(|origin| origin.blob);
        let today = match file.is_on_disk {
            true if file.is_edited => {
                text_of(&file.path, &self.context.overlay).map(|it| self.phrase.count_in(&it))
            }
            true => count(committed),
            false => Some(0),
        };
        let event = |came, old: Option<BlobId>, new: Option<Stored>| PhraseEvent {
            came,
            commit: None,
            order: 0,
            pair: VersionPair {
                path: file.path.clone(),
                label: file.label.clone(),
                old: old.map(Stored::Blob),
                new,
                is_named: true,
                ..VersionPair::default()
            },
            compared_with: None,
            path_then: file.path.as_path().into(),
            is_gone_today: today == Some(0),
        };
        if self.days.contains(&self.context.today)
            && let Some((was, is)) = count(committed).zip(today).filter(|(was, is)| was != is)
        {
            found.events.push(event(
                is > was,
                committed,
                file.is_on_disk.then(|| Stored::File(file.path.clone())),
            ));
        }
        let is_plain = |touch: &&Touch| touch.origins.len() < 2 && self.is_wanted(&touch.commit);
        for touch in file.log.touches.iter().filter(is_plain) {
            let old = touch.old().filter(|_| !touch.is_restore);
            match count(old).zip(count(touch.new)) {
                Some((was, is)) if was == is => {}
                Some((was, is)) => found.events.push(PhraseEvent {
                    commit: Some(Arc::clone(&touch.commit)),
                    order: touch.number + 1,
                    path_then: Arc::clone(&touch.path),
                    ..event(is > was, old, touch.new.map(Stored::Blob))
                }),
                None => found.unreadable += 1,
            }
        }
        for merge in merges.iter().filter(|merge| self.is_wanted(&merge.commit)) {
            let Some(counts) = versions_of(merge, &file.log).map(count).collect::<Option<Vec<_>>>()
            else {
                found.unreadable += 1;
                continue;
            };
            let Some((came, side)) = surprise_in_merge(&counts) else { continue };
            let side = merge.sides.get(side).and_then(|&at| file.log.touches.get(at));
            found.events.push(PhraseEvent {
                commit: Some(Arc::clone(&merge.commit)),
                order: merge.number + 1,
                path_then: Arc::clone(&merge.path),
                compared_with: side.map(|touch| touch.commit.id.clone()),
                ..event(came, side.and_then(|touch| touch.new), merge.result.map(Stored::Blob))
            });
        }
    }
}

/// Its result, its base, and then its sides.
fn versions_of<'a>(merge: &'a FileMerge, log: &'a FileLog) -> impl Iterator<Item = Option<BlobId>> {
    let sides = merge.sides.iter().map(|&at| log.touches.get(at)?.new);
    [merge.result, merge.base].into_iter().chain(sides)
}

/// `counts` are those of a merge's result, its base and its sides. If the result has more or fewer
/// than their changes add up to: whether it has more, and the side that shows that best.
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
