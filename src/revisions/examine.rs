//! Opening the versions before and after a commit, to tell what it did to a file.

use std::path::Path;

use rayon::prelude::*;

use super::compare::{FetchedPair, VersionPair, fetch_pairs};
use super::effect::compare;
use super::error::PastError;
use super::file_log::{Examination, Touch};
use super::files::Differences;
use super::interval::Interval;
use super::past::Past;
use super::store::VersionStore;
use super::versions::{OpenVersion, VersionQueue};
use crate::files::{Context, Progress, Unit};
use crate::git::{Blob, BlobId, Lack};
use crate::history::{Commit, Entry};

/// One run of git gives the versions of at least, and at most, this many touches.
const FEWEST_AT_ONCE: usize = 64;
const MOST_AT_ONCE: usize = 1024;

/// Examines those of the `touches` that have not been examined yet. Each comes with the path of
/// its file. Few versions are in memory at a time if the touches of one file stand together.
pub fn examine<'a>(
    touches: impl Iterator<Item = (&'a Path, &'a Touch)>,
    store: &VersionStore,
    context: &Context,
    progress: &Progress,
) -> Result<(), PastError> {
    let is_due = |touch: &Touch| touch.examination.get().is_none() && !touch.commit.is_cut_off;
    let due: Vec<_> = touches.filter(|(_, touch)| is_due(touch)).collect();
    progress.start(Unit::Versions, due.len());
    // With several portions for each core, none is left with much to do when the others are done.
    let at_once =
        (due.len() / (4 * rayon::current_num_threads())).clamp(FEWEST_AT_ONCE, MOST_AT_ONCE);
    due.par_chunks(at_once).try_for_each(|portion| {
        let wanted = portion
            .iter()
            .flat_map(|&(path, touch)| needed(touch).map(move |id| Blob { id, path }));
        let mut queue = VersionQueue::new(store, wanted)?;
        for &(path, touch) in portion {
            progress.go_on()?;
            let opened: Vec<_> =
                needed(touch).map(|id| queue.take(id)).collect::<Result<_, _>>()?;
            let versions: Result<Vec<_>, Lack> = opened.into_iter().collect();
            _ = touch.examination.set(versions.map(|versions| {
                Box::new(match versions.split_first() {
                    Some((new, parents)) => compare(
                        &Vec::from_iter(parents.iter().map(AsRef::as_ref)),
                        new,
                        path,
                        context,
                    ),
                    None => Examination::default(),
                })
            }));
            progress.advance(1);
        }
        Ok(())
    })
}

/// The versions to open, the new one first. To delete a file, or to move it as it is, edits nothing.
fn needed(touch: &Touch) -> impl Iterator<Item = BlobId> {
    let may_be_edit = touch.new.is_some() && touch.new != touch.old();
    touch.versions().filter(move |_| may_be_edit)
}

/// Whether `commit`, or with `None` today's work, added an entry that `is_sought` to any file that
/// was there before.
pub fn brings_entry(
    past: &Past,
    commit: Option<&Commit>,
    is_sought: &(dyn Fn(&Entry) -> bool + Sync),
    context: &Context,
    progress: &Progress,
) -> Result<bool, PastError> {
    let (store, today) = (&past.store, &context.overlay);
    let interval =
        commit.map_or(Interval::Uncommitted, |commit| Interval::Commit(commit.id.as_str().into()));
    let (older, present) = store.ends_of(&interval, progress)?;
    let pairs = Differences::between(store, older.as_ref(), &present, today, progress)?.all_pairs();
    for portion in fetch_pairs(&pairs, store, today)? {
        progress.go_on()?;
        let brings = |(pair, [old, new]): (&VersionPair, FetchedPair)| {
            let (Some(Ok(old)), Some(Ok(new))) = (old, new) else { return false };
            let found =
                compare(&[&OpenVersion::new(&old)], &OpenVersion::new(&new), &pair.path, context);
            found.added.iter().any(is_sought)
        };
        if portion?.into_par_iter().any(brings) {
            return Ok(true);
        }
    }
    Ok(false)
}
