//! One revision of one file: which commit it is, and what it changed.

use std::path::Path;
use std::sync::Arc;

use super::compare::{DiffStatus, FileDiff, VersionPair};
use super::examine::{adders, examine};
use super::files::pairs_in_store;
use super::journal::{BlobId, Depth, Touch};
use super::past::Past;
use super::store::{Interval, VersionStore};
use crate::corpus::history_in;
use crate::diff::Summary;
use crate::files::{Context, Root, text_of};
use crate::git::{GitError, Stored};
use crate::history::{Commit, Entry, File};
use crate::rules::{Likeness, pair_entries};
use crate::text::{Text, count};
use crate::xml;

/// At most this many commits before an entry are offered as the work that it records.
const MOST_BEFORE_ENTRY: usize = 12;

/// Which revision of a file is meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RevisionKey {
    /// The one that added the entry with this number.
    Entry(usize),
    /// That of the commit with this id.
    Commit(Text),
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
    /// `None` if it is not committed.
    pub commit: Option<Arc<Commit>>,
    /// `None` if its versions cannot be known.
    pub changes: Option<FileDiff>,
    /// The numbers of the entries of today that it added.
    pub entries: Vec<usize>,
    /// The other end of the changes, if they reach over several revisions: a commit, or the disk.
    pub pinned: Option<Option<Arc<Commit>>>,
    /// Sentences on what the changes alone do not tell.
    pub notes: Vec<String>,
    /// If it only added an entry: what the commits just before it changed, which have none.
    pub unlogged_before: Option<FileDiff>,
    /// All revisions of the file, newest first, and its own number among them.
    pub all: Arc<[RevisionKey]>,
    pub number: usize,
}

impl Revision {
    /// What its changes are those of, as a sentence.
    pub fn in_words(&self) -> String {
        let name = |commit: &Option<Arc<Commit>>| match commit {
            Some(commit) => {
                format!("the commit {} by {} on {}", commit.short_id(), commit.author, commit.date)
            }
            None => "the edits that are not committed yet".to_owned(),
        };
        match &self.pinned {
            Some(pinned) => {
                format!("The changes between {} and {}.", name(pinned), name(&self.commit))
            }
            None => format!("The changes of {}.", name(&self.commit)),
        }
    }

    /// With `pinned`, the changes are those between that revision and this one. `None` if there is
    /// no such revision, or if the search for it was stopped.
    pub fn find(
        past: &Past,
        file: &File,
        key: &RevisionKey,
        pinned: Option<&RevisionKey>,
        context: &Context,
        is_stopped: &dyn Fn() -> bool,
    ) -> Result<Option<Self>, GitError> {
        if past.is_kept_elsewhere(&file.path) {
            return Ok(None);
        }
        let touches = past.touches(&file.path, Depth::All)?;
        let committed = past.committed_blob(&file.path)?.map(BlobId::from);
        let store = past.store.for_one_sitting();
        let past = FilePast { store, file, context, touches: &touches, committed };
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
            &RevisionKey::Entry(number) => match past.adder_of(number, is_stopped)? {
                None => return Ok(None),
                found => found,
            },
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
        let mut revision = Self {
            commit: touch.map(|touch| Arc::clone(&touch.commit)),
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
                revision.pinned = Some(touch.map(|touch| Arc::clone(&touch.commit)));
                revision.changes =
                    past.compare(past.version_after(older), past.version_after(newer), None)?;
            }
            None => past.describe(touch, &mut revision)?,
        }
        Ok(Some(revision))
    }
}

struct FilePast<'a> {
    store: VersionStore,
    file: &'a File,
    context: &'a Context,
    touches: &'a [Touch],
    /// Its version in the newest commit.
    committed: Option<BlobId>,
}

fn stored(id: Option<&BlobId>) -> Option<Stored> {
    id.map(|id| Stored::Blob(id.to_string()))
}

impl<'a> FilePast<'a> {
    fn touch_of(&self, id: &str) -> Option<&'a Touch> {
        self.touches.iter().find(|touch| touch.commit.id == id)
    }

    fn committed_text(&self) -> Result<Option<String>, GitError> {
        let Some(blob) = stored(self.committed.as_ref()) else { return Ok(None) };
        let mut fetched = self.store.fetch(&[(&self.file.path, &blob)], &self.context.overlay)?;
        Ok(fetched.pop().and_then(Result::ok).map(|bytes| xml::decode(&bytes).text.into_owned()))
    }

    fn is_new_entry(&self, number: usize, committed_text: Option<&str>) -> bool {
        committed_text.is_none_or(|text| {
            let committed = history_in(text, &self.file.path, self.context);
            pair_entries(&committed, self.file).get(number) == Some(&None)
        })
    }

    fn examine(&self, touches: impl IntoIterator<Item = &'a Touch>) -> Result<(), GitError> {
        let with_paths: Vec<(&Path, _)> =
            touches.into_iter().map(|touch| (&*self.file.path, touch)).collect();
        examine(&with_paths, &self.store, self.context)
    }

    /// Opens the commits that are nearest to the entry's date first, since one of those mostly is it.
    fn adder_of(
        &self,
        number: usize,
        is_stopped: &dyn Fn() -> bool,
    ) -> Result<Option<&'a Touch>, GitError> {
        const ENOUGH_TO_SETTLE: usize = 16;
        let day =
            self.file.entries.get(number).and_then(|entry| entry.date.span()?.anchor().to_date());
        let distance = |touch: &&Touch| {
            let days = touch
                .commit
                .date
                .first
                .to_date()
                .zip(day)
                .map(|(committed, dated)| (committed - dated).num_days());
            // An entry is seldom committed before its date.
            (touch.commit.is_merge, days.map(|days| if days < 0 { -8 * days } else { days }))
        };
        let mut candidates: Vec<_> = self.touches.iter().rev().collect();
        candidates.sort_by_key(distance);
        let mut opened = 0;
        loop {
            let adder = adders(self.file, self.touches).get(number).copied().flatten();
            let is_settled = adder.is_some_and(|(_, likeness)| {
                likeness == Likeness::Same || opened >= ENOUGH_TO_SETTLE
            });
            if is_settled || opened >= candidates.len() {
                let cut_off = self.touches.iter().find(|touch| touch.commit.is_cut_off);
                return Ok(adder.map(|(touch, _)| touch).or(cut_off));
            }
            if is_stopped() {
                return Ok(None);
            }
            let more = (2 * opened).clamp(2, 32);
            self.examine(candidates.iter().copied().skip(opened).take(more))?;
            opened += more;
        }
    }

    /// Merges are passed over, since what they bring in has revisions of its own.
    fn keys(&self, is_edited: bool, shown: Option<&Touch>) -> Vec<RevisionKey> {
        let is_shown = |touch: &Touch| shown.is_some_and(|shown| std::ptr::eq(shown, touch));
        let commits = self.touches.iter().filter(|touch| !touch.commit.is_merge || is_shown(touch));
        let commits = commits.map(|touch| RevisionKey::Commit(touch.commit.id.clone()));
        is_edited.then_some(RevisionKey::Uncommitted).into_iter().chain(commits).collect()
    }

    fn entries_added_by(&self, touch: Option<&'a Touch>) -> Result<Vec<usize>, GitError> {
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
            RevisionKey::Commit(id) => stored(self.touch_of(id)?.new.as_ref()),
            _ => Some(Stored::File(self.file.path.clone())),
        }
    }

    fn compare(
        &self,
        old: Option<Stored>,
        new: Option<Stored>,
        old_name: Option<&str>,
    ) -> Result<Option<FileDiff>, GitError> {
        let File { path, label, .. } = self.file;
        let old_label = old_name.map(str::to_owned);
        let pair = VersionPair {
            path: path.clone(),
            label: label.clone(),
            old_label,
            old,
            new,
            is_named: true,
        };
        Ok(FileDiff::of_each(&[pair], &self.store, &self.context.overlay)?.pop())
    }

    /// The committed version, and its name if the file has been renamed since.
    fn before_uncommitted(&self) -> Result<(Option<Stored>, Option<String>), GitError> {
        if self.committed.is_some() {
            return Ok((stored(self.committed.as_ref()), None));
        }
        let root = Root::in_memory(&self.file.label, self.file.path.clone());
        let pair =
            pairs_in_store(&self.store, &Interval::Uncommitted, &[root], self.context)?.pop();
        Ok(pair.map(|pair| (pair.old, pair.old_label)).unwrap_or_default())
    }

    /// Fills in the changes of `touch`, or else those that are not committed.
    fn describe(&self, touch: Option<&'a Touch>, revision: &mut Revision) -> Result<(), GitError> {
        let Some(touch) = touch else {
            let (old, old_name) = self.before_uncommitted()?;
            revision.changes = self.compare(
                old,
                self.version_after(&RevisionKey::Uncommitted),
                old_name.as_deref(),
            )?;
            return Ok(());
        };
        if touch.commit.is_cut_off {
            revision.notes.push("This clone is shallow and ends here, so what happened up to this commit is hidden. To see it, run git fetch --unshallow.".to_owned());
            return Ok(());
        }
        revision.changes = self.compare(
            stored(touch.old.as_ref()),
            stored(touch.new.as_ref()),
            touch.old_name.as_deref(),
        )?;
        match revision.changes.as_ref().map(|changes| &changes.status) {
            Some(DiffStatus::Added(_)) => {
                revision.notes.push("This commit made the file, which began like this:".to_owned())
            }
            _ if touch.commit.is_merge => revision.notes.push(
                "This is a merge, so its changes include those of the other branch.".to_owned(),
            ),
            Some(DiffStatus::Edited(diff))
                if !revision.entries.is_empty()
                    && Summary::of(diff, |_| true).without_history().is_empty() =>
            {
                self.offer_earlier_work(touch, revision)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn offer_earlier_work(&self, touch: &Touch, revision: &mut Revision) -> Result<(), GitError> {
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
                self.compare(stored(first.old.as_ref()), stored(touch.old.as_ref()), None)?;
            let (commits, have) = match unlogged.len() {
                1 => ("commit".to_owned(), "has"),
                several => (count(several, "commit"), "have"),
            };
            revision.notes.push(format!("It changed nothing else. The {commits} just before it {have} no entry, and may be the work that is meant."));
        }
        Ok(())
    }
}
