//! The work behind some rows of a timeline, as pairs of versions.
//!
//! Revisions of one file that follow each other become one pair. Where someone else's revision lies
//! between two, they stay apart, so that only the work that was asked for is shown.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::adders::{adder_of, likely_adders};
use super::authors::Authors;
use super::changeset::Authorship;
use super::compare::VersionPair;
use super::error::PastError;
use super::examine::examine;
use super::file_log::{FileLog, Touch};
use super::merging::Incoming;
use super::past::Past;
use super::revision::RevisionKey;
use crate::files::{Context, Progress};
use crate::git::Stored;
use crate::history::File;
use crate::query::{Catalogue, Selection, Sort};
use crate::text::count;

/// Some revisions of some files, by the paths of the files.
#[derive(Clone, Default)]
pub struct Work(BTreeMap<PathBuf, WorkOnFile>);

#[derive(Clone)]
pub struct WorkOnFile {
    file: Arc<File>,
    revisions: Vec<RevisionKey>,
}

/// Finds the versions around some [`Work`], and notes on the way who did it.
pub struct WorkFinder<'a> {
    past: &'a Past,
    authors: &'a Authors,
    context: &'a Context,
    progress: &'a Progress,
    incoming: Incoming,
    pub authorship: Authorship,
}

impl Work {
    pub fn of_rows(catalogue: &Catalogue, selection: &Selection) -> Self {
        let mut work = Self::default();
        for row in catalogue.sorted(selection, Sort::default()).filter_map(|id| catalogue.row(id)) {
            let (file, number) = (catalogue.index.files.get(row.file as usize), row.entry as usize);
            if let Some((file, entry)) =
                file.and_then(|file| Some((file, file.entries.get(number)?)))
            {
                work.add(file, RevisionKey::of_row(number, entry));
            }
        }
        work
    }

    /// Only what is known to be a commit. An entry's date need not be that of its work.
    pub fn without_entries(mut self) -> Self {
        for work in self.0.values_mut() {
            work.revisions.retain(|key| !matches!(key, RevisionKey::Entry(_)));
        }
        self.0.retain(|_, work| !work.revisions.is_empty());
        self
    }

    pub fn add(&mut self, file: &Arc<File>, revision: RevisionKey) {
        let new = || WorkOnFile { file: Arc::clone(file), revisions: Vec::new() };
        self.0.entry(file.path.clone()).or_insert_with(new).revisions.push(revision);
    }

    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.0.keys()
    }

    pub fn files(&self) -> Vec<&WorkOnFile> {
        self.0.values().collect()
    }
}

impl WorkOnFile {
    /// The numbers of the entries whose commits have yet to be found.
    fn entries(&self) -> impl Iterator<Item = usize> {
        self.revisions.iter().filter_map(|key| match key {
            &RevisionKey::Entry(number) => Some(number),
            _ => None,
        })
    }
}

impl<'a> WorkFinder<'a> {
    pub fn new(
        past: &'a Past,
        authors: &'a Authors,
        context: &'a Context,
        progress: &'a Progress,
    ) -> Result<Self, PastError> {
        let incoming = Incoming::of(past, progress)?;
        Ok(Self { past, authors, context, progress, incoming, authorship: Authorship::default() })
    }

    pub fn pairs(&mut self, files: &[&WorkOnFile]) -> Result<Vec<VersionPair>, PastError> {
        let paths: Vec<&Path> = files.iter().map(|work| &*work.file.path).collect();
        let logs = self.past.logs_of(&paths, None, self.progress)?;
        // The likeliest commits of all these entries are opened together, by one run of git.
        let likeliest = files.iter().flat_map(|work| {
            let (file, touches) = (&work.file, logs.touches(&work.file.path));
            let first = move |number| likely_adders(file, number, touches).first().copied();
            work.entries().filter_map(first).map(|touch| (&*file.path, touch))
        });
        examine(likeliest, &self.past.store, self.context, self.progress)?;
        let (mut pairs, unknown) = (Vec::new(), FileLog::default());
        for work in files {
            let log = logs.of(&work.file.path).unwrap_or(&unknown);
            pairs.extend(self.pairs_of_file(work, log)?);
        }
        Ok(pairs)
    }

    /// The touches that are meant, oldest first, and whether the edits of today are too.
    fn touches<'l>(
        &self,
        work: &WorkOnFile,
        log: &'l FileLog,
    ) -> Result<(Vec<&'l Touch>, bool), PastError> {
        let (mut commits, mut has_today) = (foldhash::HashSet::default(), false);
        for key in &work.revisions {
            let commit = match key {
                RevisionKey::Commit(id) => Some(id),
                &RevisionKey::Entry(number) => {
                    let (store, touches) = (&self.past.store, &log.touches);
                    adder_of(&work.file, number, touches, store, self.context, self.progress)?
                        .map(|touch| &touch.commit.id)
                }
                RevisionKey::Uncommitted | RevisionKey::Latest => None,
            };
            has_today |= commit.is_none();
            commits.extend(commit);
        }
        let mut touches: Vec<_> =
            log.touches.iter().rev().filter(|touch| commits.contains(&touch.commit.id)).collect();
        // The changes of a merge are mostly those of the other branch, which has its own commits.
        if touches.iter().any(|touch| !touch.commit.is_merge) {
            touches.retain(|touch| !touch.commit.is_merge);
        }
        touches.retain(|touch| !touch.commit.is_cut_off);
        Ok((touches, has_today))
    }

    fn pairs_of_file(
        &mut self,
        work: &WorkOnFile,
        log: &FileLog,
    ) -> Result<Vec<VersionPair>, PastError> {
        let File { path, label, .. } = &*work.file;
        let (touches, has_today) = self.touches(work, log)?;
        let mut runs = Vec::<RevisionRun>::new();
        for touch in touches {
            self.authorship.add(&touch.commit, self.authors);
            let (commit, origin) = (&touch.commit, touch.origins.first());
            let author = self.authors.shown_name(commit);
            let renamed = origin.filter(|origin| origin.path != touch.path);
            RevisionRun {
                old: touch.old().map(Stored::Blob),
                new: touch.new.map(Stored::Blob),
                old_label: renamed.map(|origin| self.past.store.name_of(&origin.path)),
                captions: vec![format!("{} · {author} · {}", commit.date.first, commit.subject)],
            }
            .join_to(&mut runs);
        }
        if has_today {
            let committed = log.committed.as_ref().map(|origin| Stored::Blob(origin.blob));
            RevisionRun {
                old: self.incoming.start_of_work(path, committed),
                new: Some(Stored::File(path.clone())),
                old_label: None,
                captions: vec!["not committed yet".to_owned()],
            }
            .join_to(&mut runs);
        }
        let pair = |run: RevisionRun| VersionPair {
            path: path.clone(),
            label: label.clone(),
            caption: run.caption(),
            old_label: run.old_label,
            old: run.old,
            new: run.new,
            is_named: true,
            is_gone: false,
        };
        Ok(runs.into_iter().map(pair).collect())
    }
}

/// Revisions of one file that follow each other.
struct RevisionRun {
    old: Option<Stored>,
    new: Option<Stored>,
    old_label: Option<String>,
    /// One caption for each of the revisions.
    captions: Vec<String>,
}

impl RevisionRun {
    fn join_to(self, earlier: &mut Vec<Self>) {
        match earlier.iter_mut().rfind(|before| before.new == self.old) {
            Some(before) => {
                before.new = self.new;
                before.old_label = before.old_label.take().or(self.old_label);
                before.captions.extend(self.captions);
            }
            None => earlier.push(self),
        }
    }

    fn caption(&self) -> String {
        match self.captions.as_slice() {
            [.., _, last] => {
                format!("{}, the last: {last}", count(self.captions.len(), "revision"))
            }
            one => one.concat(),
        }
    }
}
