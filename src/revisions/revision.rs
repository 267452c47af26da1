//! One revision of one file: which commit it is, and what it changed.

use std::path::Path;
use std::sync::Arc;

use super::adders::{adder_of, adders};
use super::authors::Authors;
use super::compare::{DiffStatus, FileDiff, VersionPair};
use super::error::PastError;
use super::examine::examine;
use super::file_log::{Origin, Touch};
use super::merging::Incoming;
use super::past::Past;
use super::spelling::is_same_place;
use super::store::VersionStore;
use crate::corpus::history_in;
use crate::files::{Context, Progress, text_of};
use crate::git::{BlobId, CommitId, Stored};
use crate::history::{Commit, Entry, File};
use crate::rules::pair_entries;
use crate::text::count;
use crate::xml;

/// At most this many commits before an entry are offered as the work that it records.
const MOST_BEFORE_ENTRY: usize = 12;

/// Which revision of a file is meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RevisionKey {
    /// The one that added the entry with this number.
    Entry(usize),
    /// That of the commit with this id.
    Commit(CommitId),
    Uncommitted,
    /// The newest one, committed or not.
    Latest,
}

impl RevisionKey {
    /// The revision behind a row of the index.
    pub fn of_row(number: usize, entry: &Entry) -> Self {
        entry.commit().map_or(Self::Entry(number), |commit| Self::Commit(commit.id.clone()))
    }
}

pub struct Revision {
    /// With its author in the spelling that is shown. `None` if it is not committed.
    pub commit: Option<Arc<Commit>>,
    /// `None` if its versions cannot be known.
    pub changes: Option<Arc<FileDiff>>,
    /// The numbers of the entries of today that it added.
    pub entries: Vec<usize>,
    /// The other end of the changes, if they reach over several revisions.
    pub pinned: Option<PinnedRevision>,
    /// Sentences on what the changes alone do not tell.
    pub notes: Vec<String>,
    /// If it only added an entry: what the commits just before it changed, which have none.
    pub unlogged_before: Option<Arc<FileDiff>>,
    /// All revisions of the file, newest first, and its own number among them.
    pub all: Arc<[RevisionKey]>,
    pub number: usize,
}

pub struct PinnedRevision {
    /// `None` for the edits that are not committed.
    pub commit: Option<Arc<Commit>>,
}

impl Revision {
    /// A sentence that says which two versions its changes lie between.
    pub fn in_words(&self) -> String {
        let name = |commit: &Option<Arc<Commit>>| match commit {
            Some(commit) => {
                format!("the commit {} by {} on {}", commit.short_id(), commit.author, commit.date)
            }
            None => "the edits that are not committed yet".to_owned(),
        };
        match &self.pinned {
            Some(pinned) => {
                format!("The changes between {} and {}.", name(&pinned.commit), name(&self.commit))
            }
            None => format!("The changes of {}.", name(&self.commit)),
        }
    }

    /// With `pinned`, the changes are those between that revision and this one. `None` if there is
    /// no such revision.
    pub fn find(
        past: &Past,
        file: &File,
        key: &RevisionKey,
        pinned: Option<&RevisionKey>,
        authors: &Authors,
        context: &Context,
        progress: &Progress,
    ) -> Result<Option<Self>, PastError> {
        if past.is_kept_elsewhere(&file.path) {
            return Ok(None);
        }
        let log = past.log_of(&file.path, progress)?;
        let start = Incoming::of(past, progress)?
            .start_of_work(&file.path, stored(log.committed.as_ref().map(|origin| origin.blob)));
        let path = log
            .committed
            .as_ref()
            .map_or_else(|| file.path.as_path().into(), |origin| Arc::clone(&origin.path));
        let committed =
            start.and_then(|start| start.blob()).map(|blob| Origin { path, blob, made_by: None });
        let (touches, committed) = (&*log.touches, committed.as_ref());
        let past = FilePast { store: &past.store, file, context, progress, touches, committed };
        let committed_text = past.committed_text()?;
        let is_edited = committed_text != text_of(&file.path, &context.overlay);
        let touch = match key {
            RevisionKey::Uncommitted => None,
            RevisionKey::Latest => {
                touches.iter().find(|touch| !is_edited && !touch.commit.is_merge)
            }
            &RevisionKey::Entry(number) if past.is_new_entry(number, committed_text.as_deref()) => {
                None
            }
            &RevisionKey::Entry(number) => {
                match adder_of(file, number, touches, past.store, context, progress)? {
                    None => return Ok(None),
                    found => found,
                }
            }
            RevisionKey::Commit(id) => match past.touch_of(id) {
                None => return Ok(None),
                found => found,
            },
        };
        let all = past.keys(is_edited || touch.is_none(), touch);
        let number_of = |key: &RevisionKey| all.iter().position(|other| other == key);
        let own = touch
            .map_or(RevisionKey::Uncommitted, |touch| RevisionKey::Commit(touch.commit.id.clone()));
        let number = number_of(&own).unwrap_or(0);
        let as_shown = |touch: &Touch| {
            Arc::new(Commit {
                author: authors.shown_name(&touch.commit),
                ..Commit::clone(&touch.commit)
            })
        };
        let mut revision = Self {
            commit: touch.map(as_shown),
            changes: None,
            pinned: None,
            entries: past.entries_added_by(touch)?,
            notes: Vec::new(),
            unlogged_before: None,
            all: all.as_slice().into(),
            number,
        };
        match pinned.filter(|&pinned| *pinned != own) {
            Some(pinned) => {
                let [older, newer] =
                    if number_of(pinned) > Some(number) { [pinned, &own] } else { [&own, pinned] };
                let touch =
                    if let RevisionKey::Commit(id) = pinned { past.touch_of(id) } else { None };
                revision.pinned = Some(PinnedRevision { commit: touch.map(as_shown) });
                revision.changes =
                    past.compare(past.version_after(older), past.version_after(newer), None)?;
            }
            None => past.describe(touch, &mut revision)?,
        }
        Ok(Some(revision))
    }
}

struct FilePast<'a> {
    store: &'a VersionStore,
    file: &'a File,
    context: &'a Context,
    progress: &'a Progress,
    touches: &'a [Touch],
    /// The version that today's work started from.
    committed: Option<&'a Origin>,
}

fn stored(id: Option<BlobId>) -> Option<Stored> {
    id.map(Stored::Blob)
}

impl<'a> FilePast<'a> {
    fn touch_of(&self, id: &CommitId) -> Option<&'a Touch> {
        self.touches.iter().find(|touch| touch.commit.id == *id)
    }

    fn committed_text(&self) -> Result<Option<String>, PastError> {
        let Some(blob) = stored(self.committed.map(|origin| origin.blob)) else { return Ok(None) };
        let wanted = vec![(&*self.file.path, &blob)];
        let fetched = self.store.fetch(wanted, &self.context.overlay)?.next().transpose()?;
        Ok(fetched.and_then(Result::ok).map(|bytes| xml::decode(&bytes).text.into_owned()))
    }

    fn is_new_entry(&self, number: usize, committed_text: Option<&str>) -> bool {
        committed_text.is_none_or(|text| {
            let committed = history_in(text, &self.file.path, self.context);
            pair_entries(&committed, self.file).get(number) == Some(&None)
        })
    }

    fn examine(&self, touches: impl IntoIterator<Item = &'a Touch>) -> Result<(), PastError> {
        let with_paths = touches.into_iter().map(|touch| (&*self.file.path, touch));
        examine(with_paths, self.store, self.context, self.progress)
    }

    /// Merges are passed over, since what they bring in has revisions of its own.
    fn keys(&self, is_edited: bool, shown: Option<&Touch>) -> Vec<RevisionKey> {
        let is_shown = |touch: &Touch| shown.is_some_and(|shown| std::ptr::eq(shown, touch));
        let commits = self.touches.iter().filter(|touch| !touch.commit.is_merge || is_shown(touch));
        let commits = commits.map(|touch| RevisionKey::Commit(touch.commit.id.clone()));
        is_edited.then_some(RevisionKey::Uncommitted).into_iter().chain(commits).collect()
    }

    fn entries_added_by(&self, touch: Option<&'a Touch>) -> Result<Vec<usize>, PastError> {
        let Some(touch) = touch else { return Ok(Vec::new()) };
        self.examine([touch])?;
        let adders =
            adders(self.file, self.touches).into_iter().take(self.file.written_entries().len());
        let is_own =
            |adder: Option<(&Touch, _)>| adder.is_some_and(|(adder, _)| std::ptr::eq(adder, touch));
        Ok(adders
            .enumerate()
            .filter(|&(_, adder)| is_own(adder))
            .map(|(number, _)| number)
            .collect())
    }

    fn version_after(&self, key: &RevisionKey) -> Option<Stored> {
        match key {
            RevisionKey::Commit(id) => stored(self.touch_of(id)?.new),
            _ => Some(Stored::File(self.file.path.clone())),
        }
    }

    fn compare(
        &self,
        old: Option<Stored>,
        new: Option<Stored>,
        old_label: Option<String>,
    ) -> Result<Option<Arc<FileDiff>>, PastError> {
        let File { path, label, .. } = self.file;
        let pair = VersionPair {
            path: path.clone(),
            label: label.clone(),
            old_label,
            old,
            new,
            is_named: true,
            ..VersionPair::default()
        };
        Ok(FileDiff::of_one(pair, self.store, &self.context.overlay)?.map(Arc::new))
    }

    /// The changes from `origin` to `new`, which stands at `path`.
    fn compare_with_origin(
        &self,
        origin: Option<&Origin>,
        new: Option<Stored>,
        path: &Path,
    ) -> Result<Option<Arc<FileDiff>>, PastError> {
        let renamed =
            origin.filter(|origin| *origin.path != *path && !is_same_place(&origin.path, path));
        let old_name = renamed.map(|origin| self.store.name_of(&origin.path));
        self.compare(stored(origin.map(|origin| origin.blob)), new, old_name)
    }

    /// Fills in the changes of `touch`, or else those that are not committed.
    fn describe(&self, touch: Option<&'a Touch>, revision: &mut Revision) -> Result<(), PastError> {
        let Some(touch) = touch else {
            let on_disk = self.version_after(&RevisionKey::Uncommitted);
            revision.changes =
                self.compare_with_origin(self.committed, on_disk, &self.file.path)?;
            return Ok(());
        };
        if touch.commit.is_cut_off {
            revision.notes.push("This clone is shallow and ends here, so what happened up to this commit is hidden. To see it, run git fetch --unshallow.".to_owned());
            return Ok(());
        }
        revision.changes =
            self.compare_with_origin(touch.origins.first(), stored(touch.new), &touch.path)?;
        match revision.changes.as_ref().map(|changes| &changes.status) {
            Some(DiffStatus::Added(_)) => {
                revision.notes.push("This commit made the file, which began like this:".to_owned())
            }
            _ if touch.commit.is_merge => revision.notes.push(
                "This is a merge, so its changes include those of the other branch.".to_owned(),
            ),
            _ if touch.is_restore => revision.notes.push(
                "This commit put the file back. It is compared with the version that was deleted."
                    .to_owned(),
            ),
            Some(DiffStatus::Edited(diff))
                if !revision.entries.is_empty()
                    && diff.old.fingerprint() == diff.new.fingerprint() =>
            {
                self.offer_earlier_work(touch, revision)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn offer_earlier_work(&self, touch: &Touch, revision: &mut Revision) -> Result<(), PastError> {
        let earlier = self.touches.iter().skip_while(|other| !std::ptr::eq(*other, touch)).skip(1);
        let earlier = earlier.filter(|other| !other.commit.is_merge).take(MOST_BEFORE_ENTRY);
        let earlier = earlier.take_while(|other| !other.made_file() && !other.commit.is_bulk());
        self.examine(earlier.clone())?;
        let unlogged: Vec<_> = earlier
            .take_while(|other| other.examined().is_some_and(|found| found.added.is_empty()))
            .collect();
        let has_edit =
            unlogged.iter().any(|other| other.examined().is_some_and(|found| found.is_edit));
        if let Some(first) = unlogged.last().filter(|_| has_edit) {
            revision.unlogged_before =
                self.compare(stored(first.old()), stored(touch.old()), None)?;
            let (commits, have) = match unlogged.len() {
                1 => ("commit".to_owned(), "has"),
                several => (count(several, "commit"), "have"),
            };
            revision.notes.push(format!("It changed nothing else. The {commits} just before it {have} no entry, and may be the work that is meant."));
        }
        Ok(())
    }
}
