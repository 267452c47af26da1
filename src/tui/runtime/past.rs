//! The jobs that ask git.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::shared::Shared;
use crate::diff::Zone;
use crate::git::GitError;
use crate::history::Index;
use crate::query::Catalogue;
use crate::report::marked::{Display, Mark, Passage, excerpts, linked_passages, unmarked_text};
use crate::revisions::{
    Blame, DiffStatus, Revision, RevisionKey, Stage, UncommittedEdit, VersionsToOpen,
    uncommitted_edits,
};
use crate::text::{self, count, thousands};
use crate::tui::jobs::{Answer, Ticket};
use crate::tui::panes;
use crate::tui::state::{
    CommitScope, Content, ReadingRequest, ReadingSubject, RevisionOf, RevisionPreview,
};

/// A preview has this many passages, and this many bytes of each.
const PASSAGES_IN_PREVIEW: usize = 12;
const BYTES_IN_PASSAGE: usize = 600;

pub struct PastJob<'a> {
    pub shared: &'a Shared,
    pub ticket: &'a Ticket,
    pub tell: &'a dyn Fn(Answer),
}

/// Spaces out the answers of a long job, so that most of its time goes into the work.
struct Pace(Cell<Instant>);

impl Pace {
    const PAUSE: Duration = Duration::from_millis(250);

    fn new() -> Self {
        Self(Cell::new(Instant::now() + Self::PAUSE))
    }

    fn now_and_then(&self, answer: impl FnOnce()) {
        let start = Instant::now();
        if start >= self.0.get() {
            answer();
            self.0.set(Instant::now() + Self::PAUSE + 5 * start.elapsed());
        }
    }
}

impl PastJob<'_> {
    pub fn commits(&self, entries: &Catalogue, scope: &CommitScope) -> Result<(), GitError> {
        let past = self.shared.past()?;
        let only = match scope {
            CommitScope::None => {
                return past.read_journal(&|| self.ticket.is_withdrawn()).map(drop);
            }
            CommitScope::File(path) => Some(path.as_path()),
            CommitScope::All => None,
        };
        let catalogue_of = |index: Index| {
            let catalogue = Arc::new(entries.followed_by(index));
            catalogue.prepare();
            catalogue
        };
        let (pace, context) = (Pace::new(), self.shared.context());
        let index = past.put_commits_into(
            &entries.index,
            only,
            VersionsToOpen::AllButBulk,
            &context,
            &mut |stage, index_so_far| {
                pace.now_and_then(|| {
                    let progress = match stage {
                        Stage::Listing { commits } => {
                            format!("{} so far…", count(commits, "commit"))
                        }
                        Stage::Comparing { done, total } => {
                            format!("comparing versions, {}%…", 100 * done / total.max(1))
                        }
                    };
                    (self.tell)(Answer::SomeCommits {
                        scope: scope.clone(),
                        catalogue: catalogue_of(index_so_far()),
                        progress,
                    });
                });
                if self.ticket.is_withdrawn() {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            },
        )?;
        if let Some(catalogue) = index.map(catalogue_of) {
            let gaps = past.gaps(&entries.index);
            (self.tell)(Answer::AllCommits {
                scope: scope.clone(),
                catalogue: Arc::clone(&catalogue),
                gaps,
            });
            catalogue.prepare_rest();
        }
        Ok(())
    }

    pub fn uncommitted(&self, entries: &Catalogue, known: &[UncommittedEdit]) -> Answer {
        let past = match self.shared.past() {
            Ok(past) => past,
            Err(error) => return Answer::NoPast(error.to_string()),
        };
        let (roots, context) = (self.shared.roots(), self.shared.context());
        let edits =
            uncommitted_edits(&past.store, &entries.index, &roots, &context, known, &|| {
                self.ticket.is_withdrawn()
            });
        // git may fail while it is at work in the repository itself. The next save asks again.
        Answer::Uncommitted(edits.map_or_else(|_| known.into(), Arc::from))
    }

    fn linked(&self, of: &RevisionOf) -> Vec<Passage> {
        let entry =
            of.entry.and_then(|number| of.file.entries.get(number)).filter(|_| of.has_links());
        entry
            .map(|entry| linked_passages(&of.file, entry, &self.shared.context().overlay))
            .unwrap_or_default()
    }

    fn why_not_found(&self, of: &RevisionOf) -> Result<String, GitError> {
        Ok(self.shared.past()?.why_not_found(&of.file.path).to_owned())
    }

    /// Nobody asked for it, so whatever goes wrong is passed over in silence.
    pub fn preview(&self, of: &RevisionOf, asks_git: bool) -> RevisionPreview {
        let mut preview = RevisionPreview {
            linked: self.linked(of).into_iter().take(PASSAGES_IN_PREVIEW).collect(),
            ..RevisionPreview::default()
        };
        let revision = match asks_git.then(|| find(self.shared, self.ticket, of, None)) {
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
            revision.changes.as_ref().map(|changes| changes.summary(&[])).unwrap_or_default();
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

    /// The inner error is a sentence that says why there is nothing to read.
    pub fn read(
        &self,
        request: &ReadingRequest,
        known: Option<Content>,
        asks_git: bool,
    ) -> Result<Result<Content, String>, GitError> {
        Ok(match (&request.subject, known) {
            (ReadingSubject::Batch { files, .. }, known) => {
                let known = if let Some(Content::Summaries(known)) = known {
                    known.to_vec()
                } else {
                    Vec::new()
                };
                Ok(self.summaries(request, files, known)?)
            }
            (_, Some(known)) => Ok(known),
            (ReadingSubject::Revision { of, pinned }, None) => {
                let linked = self.linked(of);
                let found = asks_git.then(|| find(self.shared, self.ticket, of, pinned.as_ref()));
                match found.transpose()?.flatten() {
                    None if linked.is_empty() => Err(self.why_not_found(of)?),
                    revision => Ok(Content::Revision {
                        revision: revision.map(Arc::new),
                        linked: linked.into(),
                    }),
                }
            }
            (ReadingSubject::Blame(RevisionOf { file, .. }), None) => {
                let goes_on = |done, total| {
                    (self.tell)(Answer::StillReading(format!(
                        "Reading version {} of {}… Esc stops.",
                        thousands(done),
                        thousands(total)
                    )));
                    !self.ticket.is_withdrawn()
                };
                let blame = Blame::of(
                    &*self.shared.past()?,
                    &file.path,
                    &file.label,
                    false,
                    &self.shared.context(),
                    &goes_on,
                )?;
                blame.map(|blame| Content::Blame(Arc::new(blame)))
            }
        })
    }

    /// The list is shown at once, and again now and then as its summaries come.
    fn summaries(
        &self,
        request: &ReadingRequest,
        files: &[RevisionOf],
        mut summaries: Vec<String>,
    ) -> Result<Content, GitError> {
        const FILES_AT_ONCE: usize = 8;
        let show = |summaries: &[String]| {
            (self.tell)(Answer::Read(Arc::new(panes::page(
                request,
                Content::Summaries(summaries.into()),
            ))))
        };
        let (pace, shared, ticket) = (Pace::new(), self.shared, self.ticket);
        if summaries.len() < files.len() {
            show(&summaries);
            shared.past()?.read_journal(&|| ticket.is_withdrawn())?;
        }
        for portion in files
            .split_at(summaries.len().min(files.len()))
            .1
            .chunks(FILES_AT_ONCE)
            .take_while(|_| !ticket.is_withdrawn())
        {
            let summary = |of| {
                let changes = find(shared, ticket, of, None)?.and_then(|revision| revision.changes);
                Ok(changes.map_or("not known".to_owned(), |changes| changes.summary(&[])))
            };
            summaries
                .extend(portion.par_iter().map(summary).collect::<Result<Vec<_>, GitError>>()?);
            pace.now_and_then(|| show(&summaries));
        }
        Ok(Content::Summaries(summaries.into()))
    }
}

fn find(
    shared: &Shared,
    ticket: &Ticket,
    of: &RevisionOf,
    pinned: Option<&RevisionKey>,
) -> Result<Option<Revision>, GitError> {
    Revision::find(&*shared.past()?, &of.file, &of.key, pinned, &shared.context(), &|| {
        ticket.is_withdrawn()
    })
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
