//! The jobs that ask git.

use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::snapshot::Snapshot;
use crate::diff::Zone;
use crate::files::{Context, Progress};
use crate::gate::{CommitIndexer, RowsWanted};
use crate::history::Index;
use crate::query::Catalogue;
use crate::report::marked::{Display, Mark, Passage, excerpts, linked_passages, unmarked_text};
use crate::revisions::{
    Blamer, DiffStatus, NoBlame, PastError, Revision, RevisionKey, UncommittedEdit,
    uncommitted_edits,
};
use crate::text;
use crate::tui::jobs::{Answer, OnScreen};
use crate::tui::panes;
use crate::tui::state::{
    CommitScope, Content, ReadingRequest, ReadingSubject, RevisionOf, RevisionPreview,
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
}

impl PastJob<'_> {
    fn context(&self) -> &Context {
        &self.snapshot.corpus.context
    }

    fn indexer<'a>(&'a self, index: &'a Index) -> Result<CommitIndexer<'a>, PastError> {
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
            CommitScope::None => return self.snapshot.past()?.read_ahead(None, self.progress),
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
            indexer.complete(RowsWanted { files, ..RowsWanted::default() })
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
    fn counted<T>(&self, work: impl FnOnce() -> T) -> T {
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
        preview.passages = passages.into_iter().take(PASSAGES_IN_PREVIEW).map(shortened).collect();
        RevisionPreview { commit: revision.commit, ..preview }
    }

    pub fn read(
        &self,
        request: &ReadingRequest,
        known: Option<Content>,
        asks_git: bool,
    ) -> Result<Content, NothingToRead> {
        match (&request.subject, known) {
            (ReadingSubject::Batch { files, .. }, Some(Content::Summaries(known))) => {
                Ok(self.summaries(request, files, known.to_vec())?)
            }
            (ReadingSubject::Batch { files, .. }, _) => {
                Ok(self.summaries(request, files, Vec::new())?)
            }
            (_, Some(known)) => Ok(known),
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

    /// The list is shown at once, and again now and then as its summaries come.
    fn summaries(
        &self,
        request: &ReadingRequest,
        files: &[RevisionOf],
        mut summaries: Vec<String>,
    ) -> Result<Content, PastError> {
        const FILES_AT_ONCE: usize = 8;
        const PAUSE: Duration = Duration::from_millis(250);
        let mut next_showing = Instant::now();
        for portion in files.get(summaries.len()..).unwrap_or_default().chunks(FILES_AT_ONCE) {
            let start = Instant::now();
            if start >= next_showing {
                let page = panes::page(request, Content::Summaries(summaries.as_slice().into()));
                (self.tell)(Answer::Read(Arc::new(page)));
                // Most of the time is to go into the work, however long the list is.
                next_showing = Instant::now() + PAUSE + 5 * start.elapsed();
            }
            self.snapshot.past()?.read_ahead(None, self.progress)?;
            let summary = |of| {
                let changes = self.find(of, None)?.and_then(|revision| revision.changes);
                Ok(changes.map_or("not known".to_owned(), |changes| changes.summary(&|_| true)))
            };
            summaries
                .extend(portion.par_iter().map(summary).collect::<Result<Vec<_>, PastError>>()?);
        }
        Ok(Content::Summaries(summaries.into()))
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

fn shortened(mut passage: Passage) -> Passage {
    let mut room = BYTES_IN_PASSAGE;
    for run in std::mem::take(&mut passage.runs) {
        let kept = text::prefix(&run.text, room);
        passage.push(kept, run.mark, run.is_markup);
        if kept.len() < run.text.len() {
            passage.push(" …", Mark::Remark, false);
            break;
        }
        room -= kept.len();
    }
    passage
}
