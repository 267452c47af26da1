//! The files that git has left in conflict: their three versions, and who wrote each side.

use std::path::Path;
use std::sync::Arc;

use super::authors::Authors;
use super::error::PastError;
use super::origin::commits_since_which;
use super::past::Past;
use super::store::VersionStore;
use crate::corpus::Corpus;
use crate::diff::{Clash, Merge, Side};
use crate::edit::{Mending, OpenClash, Refusal, Settlements, ThreeVersions};
use crate::files::Progress;
use crate::git::{Blob, CommitId, GitError, Repository};
use crate::xml;

/// Settles those files of `corpus` that `mending` takes, and of which git's index has three versions.
/// Without git there are none.
pub fn settlements(
    corpus: &Corpus,
    mending: &Mending,
    progress: &Progress,
) -> Result<Settlements, PastError> {
    let mut settlements = Settlements::default();
    let is_wanted = corpus.index.files.iter().any(|file| mending.settles(file));
    let store =
        is_wanted.then(|| VersionStore::open(&corpus.roots, &corpus.context).ok()).flatten();
    let Some(store @ VersionStore::Git(repository)) = &store else { return Ok(settlements) };
    let (unmerged, mut writers) = (repository.unmerged_files()?, None);
    for file in corpus.index.files.iter().filter(|file| mending.settles(file)) {
        let path = &*file.path;
        let Some(&[Some(base), Some(ours), Some(theirs)]) = unmerged.get(path) else { continue };
        let mut next = store.read([base, ours, theirs].map(|id| Blob { id, path }).into())?;
        let (Ok(base), Ok(ours), Ok(theirs)) = (next()?, next()?, next()?) else { continue };
        let Ok(on_disk) = corpus.context.overlay.read(path) else { continue };
        let versions = ThreeVersions { base, ours, theirs };
        let settled = if !is_as_git_left_it(&on_disk, path, &versions, repository)? {
            // With no mark left, someone has settled it and has yet to tell git.
            if !xml::conflicts::has_mark(&xml::decode(&on_disk).text) {
                continue;
            }
            Err(Refusal::EditedSinceMerge)
        } else {
            match versions.merge() {
                Ok(merge) if mending.preference.decides(&merge) => versions
                    .settle(&merge, &mending.preference, path, &corpus.context)
                    .map(|bytes| with_line_ends_of(&on_disk, bytes)),
                Ok(merge) => {
                    let writers = match &mut writers {
                        Some(writers) => writers,
                        None => writers.insert(Writers::of(corpus, repository, progress)?),
                    };
                    Err(Refusal::Clashes(writers.clashes(&merge, path, progress)?))
                }
                Err(cause) => Err(cause),
            }
        };
        settlements.insert(file.path.clone(), settled);
    }
    Ok(settlements)
}

/// Line ends and the style of the marks do not count.
fn is_as_git_left_it(
    on_disk: &[u8],
    path: &Path,
    ThreeVersions { base, ours, theirs }: &ThreeVersions,
    repository: &Repository,
) -> Result<bool, GitError> {
    let text = |bytes: &[u8]| xml::decode(bytes).text.into_owned();
    let today = text(on_disk);
    if repository.as_left_by_merge(path).is_some_and(|left| text(&left) == today) {
        return Ok(true);
    }
    match xml::conflicts::sides(&today) {
        Some(sides) => {
            let merged =
                repository.merged_by_lines([base, ours, theirs])?.map(|bytes| text(&bytes));
            Ok(merged
                .iter()
                .map(|it| it.trim_end())
                .eq([&sides.ours, &sides.theirs].map(|it| it.text.trim_end())))
        }
        // git takes UTF-16 for binary, and leaves our version as it is.
        None => Ok(on_disk == ours && on_disk.contains(&0)),
    }
}

/// git may give a file on disk other line ends than it keeps.
fn with_line_ends_of(on_disk: &[u8], settled: Arc<[u8]>) -> Arc<[u8]> {
    let is_converted = !settled.contains(&b'\r')
        && on_disk.split(|&byte| byte == b'\n').rev().skip(1).all(|line| line.ends_with(b"\r"))
        && on_disk.contains(&b'\r');
    match is_converted {
        true => Vec::from_iter(settled.split(|&byte| byte == b'\n')).join(&b"\r\n"[..]).into(),
        false => settled,
    }
}

/// The past and the authors of our branch and of theirs, for telling who wrote a reading.
struct Writers([Option<(Past, Authors)>; 2]);

impl Writers {
    fn of(
        corpus: &Corpus,
        repository: &Repository,
        progress: &Progress,
    ) -> Result<Self, PastError> {
        let side = |tip: Option<CommitId>| {
            let Some(tip) = tip else { return Ok(None) };
            let past = Past::open(&corpus.roots, &corpus.context, Some(tip.as_str()))?;
            Authors::of(corpus, &past, progress).map(|authors| Some((past, authors)))
        };
        Ok(Self([side(repository.head()?)?, side(repository.incoming_commit())?]))
    }

    fn clashes(
        &self,
        merge: &Merge,
        path: &Path,
        progress: &Progress,
    ) -> Result<Vec<OpenClash>, PastError> {
        let open = |clash: &Clash| OpenClash {
            place: clash.place.clone(),
            readings: clash.readings.clone(),
            writers: [None, None],
        };
        let mut clashes = Vec::from_iter(merge.clashes.iter().map(open));
        for (known, side) in self.0.iter().zip([Side::Ours, Side::Theirs]) {
            let Some((past, authors)) = known else { continue };
            let log = past.log_of(path, progress)?;
            let touches =
                commits_since_which(&log, log.committed.as_ref(), &past.store, |bytes| {
                    merge.clashes_read_as(side, bytes)
                })?;
            for (at, touch) in touches {
                if let Some(writer) =
                    clashes.get_mut(at).and_then(|it| it.writers.get_mut(side as usize))
                {
                    *writer = Some(authors.who_and_when(&touch.commit));
                }
            }
        }
        Ok(clashes)
    }
}
