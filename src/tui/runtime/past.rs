//! The jobs that ask git.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use super::snapshot::Snapshot;
use crate::diff::{Choice, Zone};
use crate::files::{Context, Progress};
use crate::gate::{CommitIndexer, RowsWanted};
use crate::history::Index;
use crate::query::Catalogue;
use crate::report::marked::{Display, Passage, excerpts, linked_passages, unmarked_text};
use crate::revisions::{
    Blamer, DiffStatus, NoBlame, PastError, Reviewer, Revision, RevisionKey, UncommittedEdit,
    VersionPair, VersionStore, uncommitted_edits,
};
use crate::tui::jobs::{Answer, OnScreen};
use crate::tui::state::{
    CommitScope, Content, PastOutline, ReadingRequest, ReadingSubject, RevisionOf, RevisionPreview,
};

/// A preview has this many passages, and this many bytes of each.
const PASSAGES_IN_PREVIEW: usize = 12;
const BYTES_IN_PASSAGE: usize = 600;

pub struct PastJob<'a> {
    pub snapshot: &'a Snapshot,
    pub progress: &'a Progress,
    pub tell: &'a (dyn Fn(Answer) + Sync),
}

/// Why a screen cannot be filled.
#[derive(Debug, thiserror::Error)]
pub enum NothingToRead {
    #[error(transparent)]
    Past(#[from] PastError),
    #[error(transparent)]
    NoBlame(#[from] NoBlame),
    #[error("{0}")]
    NoRevision(String),
    #[error("These changes are no longer there.")]
    Gone,
}

impl PastJob<'_> {
    pub(super) fn context(&self) -> &Context {
        &self.snapshot.corpus.context
    }

    pub(super) fn indexer<'a>(&'a self, index: &'a Index) -> Result<CommitIndexer<'a>, PastError> {
        Ok(CommitIndexer {
            past: self.snapshot.past()?,
            corpus: &self.snapshot.corpus,
            index,
            progress: self.progress,
        })
    }

    /// The index with the findings that only the commits show.
    pub fn findings(&self) -> Result<Index, PastError> {
        Ok(self.indexer(&self.snapshot.corpus.index)?.findings_only()?.0)
    }

    pub fn commits(
        &self,
        entries: &Catalogue,
        scope: &CommitScope,
        on_screen: Option<&OnScreen>,
    ) -> Result<(), PastError> {
        let only_file = match scope {
            CommitScope::None => return self.outline(&entries.index),
            CommitScope::File(path) => Some([path.as_path()]),
            CommitScope::All => None,
        };
        let catalogue_of = |index: Index| {
            let catalogue = Arc::new(entries.followed_by(index));
            catalogue.prepare();
            catalogue
        };
        let work = || {
            let indexer = self.indexer(&entries.index)?;
            if let Some(on_screen) = on_screen {
                let catalogue = catalogue_of(first_commits(&indexer, on_screen)?);
                (self.tell)(Answer::FirstCommits { scope: scope.clone(), catalogue });
            }
            let files = only_file.as_ref().map(|only| only.as_slice());
            indexer.complete(RowsWanted { files, finds_lost_work: true, ..RowsWanted::default() })
        };
        let (index, gaps) = self
            .progress
            .shown_by(|count| (self.tell)(Answer::StillReadingCommits(count)), work)?;
        let (scope, catalogue) = (scope.clone(), catalogue_of(index));
        (self.tell)(Answer::AllCommits {
            scope,
            catalogue: Arc::clone(&catalogue),
            gaps: gaps.sentences,
        });
        catalogue.prepare_rest();
        self.outline(&entries.index)
    }

    /// This also reads the log ahead, so that it is at hand when a file is asked about.
    fn outline(&self, index: &Index) -> Result<(), PastError> {
        let past = self.snapshot.past()?;
        let paths = Vec::from_iter(index.files.iter().map(|file| &*file.path));
        let logs = past.logs_of(&paths, None, self.progress)?;
        let commits_of_file = index.files.iter().filter_map(|file| {
            let commits = logs.touches(&file.path).len();
            (commits > file.entries.len()).then(|| (file.path.clone(), commits))
        });
        let tags = past.store.repository().map(|git| git.tag_days()).transpose()?;
        (self.tell)(Answer::Outlined(PastOutline {
            commits: BTreeSet::from_iter(logs.all_touches().map(|(_, touch)| touch.number)).len(),
            commits_of_file: commits_of_file.collect(),
            tags: tags.unwrap_or_default(),
        }));
        Ok(())
    }

    pub fn uncommitted(&self, entries: &Catalogue, known: &[UncommittedEdit]) -> Answer {
        let past = match self.snapshot.past() {
            Ok(past) => past,
            Err(error) => return Answer::NoPast(error.to_string()),
        };
        let (roots, context) = (&self.snapshot.corpus.roots, self.context());
        let edits = uncommitted_edits(past, &entries.index, roots, context, known, self.progress);
        // git may fail while it is at work in the repository itself. The next save asks again.
        Answer::Uncommitted(edits.map_or_else(|_| known.into(), Arc::from))
    }

    fn linked(&self, of: &RevisionOf) -> Vec<Passage> {
        let entry =
            of.entry.and_then(|number| of.file.entries.get(number)).filter(|_| of.has_links());
        entry
            .map(|entry| linked_passages(&of.file, entry, &self.context().overlay))
            .unwrap_or_default()
    }

    fn why_not_found(&self, of: &RevisionOf) -> Result<String, PastError> {
        Ok(self.snapshot.past()?.why_not_found(&of.file.path).to_owned())
    }

    fn find(
        &self,
        of: &RevisionOf,
        pinned: Option<&RevisionKey>,
    ) -> Result<Option<Revision>, PastError> {
        Revision::find(
            self.snapshot.past()?,
            &of.file,
            &of.key,
            pinned,
            self.snapshot.authors(self.progress)?,
            self.context(),
            self.progress,
        )
    }

    /// Does `work`, and shows its count if it takes long.
    pub(super) fn counted<T>(&self, work: impl FnOnce() -> T) -> T {
        self.progress.shown_by(|count| (self.tell)(Answer::StillReading(count)), work)
    }

    /// Nobody asked for it, so whatever goes wrong is passed over in silence.
    pub fn preview(&self, of: &RevisionOf, asks_git: bool) -> RevisionPreview {
        let mut preview = RevisionPreview {
            linked: self.linked(of).into_iter().take(PASSAGES_IN_PREVIEW).collect(),
            ..RevisionPreview::default()
        };
        let revision = match asks_git.then(|| self.find(of, None)) {
            Some(Ok(Some(revision))) => revision,
            Some(Ok(None)) => {
                return RevisionPreview {
                    notes: Vec::from_iter(self.why_not_found(of)),
                    ..preview
                };
            }
            _ => return preview,
        };
        preview.summary =
            revision.changes.as_ref().map(|changes| changes.summary(&|_| true)).unwrap_or_default();
        preview.notes = revision.notes;
        preview
            .notes
            .extend(revision.changes.iter().flat_map(|changes| &changes.warnings).cloned());
        if let Some(DiffStatus::NotCompared(cause)) =
            revision.changes.as_ref().map(|changes| &changes.status)
        {
            preview.notes.push(cause.clone());
        }
        let mut passages = match revision
            .unlogged_before
            .as_ref()
            .or(revision.changes.as_ref())
            .map(|shown| &shown.status)
        {
            Some(DiffStatus::Edited(diff)) => excerpts(diff, Display::default()),
            Some(DiffStatus::Added(version)) => {
                let mut all = unmarked_text(version, false);
                all.sort_by_key(|passage| passage.zone != Zone::Text);
                all
            }
            _ => Vec::new(),
        };
        // The entry is on the screen already.
        passages.retain(|passage| of.entry.is_none() || passage.zone != Zone::History);
        preview.more = passages.len().saturating_sub(PASSAGES_IN_PREVIEW);
        preview.passages = passages
            .into_iter()
            .take(PASSAGES_IN_PREVIEW)
            .map(|it| it.shortened(BYTES_IN_PASSAGE))
            .collect();
        RevisionPreview { commit: revision.commit, ..preview }
    }

    fn review(
        &self,
        pair: &VersionPair,
        store: &VersionStore,
        choice: &Choice,
    ) -> Result<Content, NothingToRead> {
        let reviewer = Reviewer { store, choice, context: self.context() };
        let reviews =
            reviewer.review(std::slice::from_ref(pair)).and_then(|mut it| it.next().transpose());
        let review = reviews.map_err(PastError::from)?.and_then(|mut reviews| reviews.pop());
        Ok(Content::Review(Arc::new(review.ok_or(NothingToRead::Gone)?)))
    }

    pub fn read(
        &self,
        request: &ReadingRequest,
        known: Option<Content>,
        asks_git: bool,
    ) -> Result<Content, NothingToRead> {
        match (&request.subject, known) {
            (_, Some(known)) => Ok(known),
            (ReadingSubject::Digest(view), None) => {
                Ok(Content::Digest(Arc::clone(&view.digested().ok_or(NothingToRead::Gone)?.0)))
            }
            (ReadingSubject::Search(search), None) => {
                Ok(Content::Finds(Arc::clone(&search.finds.as_ref().ok_or(NothingToRead::Gone)?.0)))
            }
            (ReadingSubject::Review(stop), None) => {
                let pair = stop.versions().ok_or(NothingToRead::Gone)?;
                self.review(pair, &stop.digested.store, &stop.choice())
            }
            (ReadingSubject::Versions(pair), None) => {
                self.review(pair, &self.snapshot.past()?.store, &Choice::default())
            }
            (ReadingSubject::Revision { of, pinned }, None) => {
                let linked = self.linked(of);
                let found = asks_git.then(|| self.counted(|| self.find(of, pinned.as_ref())));
                match found.transpose()?.flatten() {
                    None if linked.is_empty() => {
                        Err(NothingToRead::NoRevision(self.why_not_found(of)?))
                    }
                    revision => Ok(Content::Revision {
                        revision: revision.map(Arc::new),
                        linked: linked.into(),
                    }),
                }
            }
            (ReadingSubject::Blame(RevisionOf { file, .. }), None) => {
                let (past, context) = (self.snapshot.past()?, self.context());
                let blame = self.counted(|| {
                    let authors = self.snapshot.authors(self.progress)?;
                    Blamer { past, authors, context, progress: self.progress }
                        .one(&file.path, &file.label)
                })?;
                Ok(Content::Blame(Arc::new(blame?)))
            }
        }
    }
}

fn first_commits(indexer: &CommitIndexer<'_>, on_screen: &OnScreen) -> Result<Index, PastError> {
    match on_screen {
        &OnScreen::Since(day) => {
            indexer.provisional(RowsWanted { since: Some(day), ..RowsWanted::default() })
        }
        OnScreen::Files(paths) => {
            let paths: Vec<&Path> = paths.iter().map(AsRef::as_ref).collect();
            indexer.provisional(RowsWanted { files: Some(&paths), ..RowsWanted::default() })
        }
    }
}
