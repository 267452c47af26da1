//! Comparing many files for the sake of their digest alone.

use std::sync::Arc;

use super::model::Digest;
use super::tally::Tally;
use crate::diff::{Choice, Recurrences};
use crate::files::{Context, Progress, Unit};
use crate::git::{CommitId, Present};
use crate::revisions::{
    AlertKind, Authors, Authorship, Changeset, Past, PastError, Reviewer, VersionPair,
    VersionStore, Work, WorkFinder,
};

/// A digest, with all that it takes to show the changes behind any of its lines.
pub struct Digested {
    pub digest: Digest,
    pub store: VersionStore,
    pub pairs: Vec<VersionPair>,
    /// The pairs have the paths of this commit. Without one, they have those of today.
    pub commit_of_paths: Option<CommitId>,
    recurrences: Recurrences,
    /// Until all files have been compared: how many have been, and how many there are.
    pub so_far: Option<(usize, usize)>,
}

impl Digested {
    /// Takes just the changes that have this pattern in the digest.
    pub fn choice_of(&self, pattern: &str) -> Choice {
        let (whole_pattern, recurrences) = (Some(pattern.to_owned()), self.recurrences.clone());
        Choice { whole_pattern, recurrences, ..Choice::default() }
    }
}

/// Gives the digest of the files that have been compared so far.
pub type DigestSoFar<'a> = &'a dyn Fn() -> Arc<Digested>;

pub struct DigestMaker<'a> {
    pub context: &'a Context,
    pub progress: &'a Progress,
    /// These become the `notes` of the digest.
    pub notes: Vec<String>,
    /// This is called after every few files, so that a part of the digest can be shown.
    pub meanwhile: &'a mut dyn FnMut(DigestSoFar<'_>),
}

impl DigestMaker<'_> {
    pub fn of_changeset(mut self, changeset: &Changeset) -> Result<Arc<Digested>, PastError> {
        let Changeset { store, pairs, .. } = changeset;
        let (authorship, mut tally) = (changeset.authorship(self.context)?, Tally::default());
        let notes = self.notes.clone();
        let commit =
            if let Present::Commit(commit) = &changeset.newer { Some(commit) } else { None };
        let of = |tally: &Tally, so_far| {
            let digested = digested(tally, &authorship, &notes, store, pairs, so_far);
            Arc::new(Digested { commit_of_paths: commit.cloned(), ..digested })
        };
        self.compare(store, pairs, &mut tally, |tally| {
            of(tally, Some((tally.pairs, pairs.len())))
        })?;
        Ok(of(&tally, None))
    }

    pub fn of_work(
        mut self,
        work: &Work,
        past: &Past,
        authors: &Authors,
    ) -> Result<Arc<Digested>, PastError> {
        const FILES_AT_ONCE: usize = 128;
        let (context, progress, store) = (self.context, self.progress, &past.store);
        let mut finder = WorkFinder::new(past, authors, context, progress)?;
        let notes = self.notes.clone();
        let (files, mut tally, mut pairs) = (work.files(), Tally::default(), Vec::new());
        for (portion, before) in files.chunks(FILES_AT_ONCE).zip((0..).step_by(FILES_AT_ONCE)) {
            let more = finder.pairs(portion)?;
            pairs.extend(more.iter().cloned());
            let start = tally.pairs;
            self.compare(store, &more, &mut tally, |tally| {
                let done = before + (tally.pairs - start).min(portion.len());
                digested(
                    tally,
                    &finder.authorship,
                    &notes,
                    store,
                    &pairs,
                    Some((done, files.len())),
                )
                .into()
            })?;
        }
        Ok(digested(&tally, &finder.authorship, &notes, store, &pairs, None).into())
    }

    fn compare(
        &mut self,
        store: &VersionStore,
        pairs: &[VersionPair],
        tally: &mut Tally,
        so_far: impl Fn(&Tally) -> Arc<Digested>,
    ) -> Result<(), PastError> {
        let reviewer = Reviewer { store, choice: &Choice::default(), context: self.context };
        self.progress.start(Unit::Files, pairs.len());
        for portion in reviewer.review(pairs)? {
            self.progress.go_on()?;
            for review in portion? {
                tally.add(&review);
                self.progress.advance(1);
            }
            (self.meanwhile)(&|| so_far(tally));
        }
        Ok(())
    }
}

fn digested(
    tally: &Tally,
    authorship: &Authorship,
    notes: &[String],
    store: &VersionStore,
    pairs: &[VersionPair],
    so_far: Option<(usize, usize)>,
) -> Digested {
    let mut digest = Digest { notes: notes.to_vec(), ..tally.digest(authorship.clone()) };
    // What is rare among the first files need not be among all.
    for file in digest.files.iter_mut().filter(|_| so_far.is_some()) {
        file.alerts.retain(|alert| alert.kind != AlertKind::Odd);
    }
    Digested {
        digest,
        commit_of_paths: None,
        store: store.clone(),
        pairs: pairs.to_vec(),
        recurrences: tally.recurrences.clone(),
        so_far,
    }
}
