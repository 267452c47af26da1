//! The work that git recorded and no entry does, with the words for the entries that it lacks.

use std::collections::BTreeMap;
use std::sync::Arc;

use foldhash::HashSet;

use super::authors::Authors;
use super::compare::{FileDiff, VersionPair};
use super::error::PastError;
use super::file_log::{FileLog, Touch};
use super::past::Past;
use super::subjects::says_nothing;
use super::uncommitted::description_of;
use crate::dates::Day;
use crate::files::{Context, Progress};
use crate::git::{BlobId, GitError, Stored};
use crate::history::{Commit, CommitEffect, File};
use crate::text::Text;

/// A subject says little of one file if it has no more words than this, or is about more files.
const FEW_WORDS: usize = 2;
const FEW_FILES: usize = 10;

/// What one person did to one file on one day, in commits that are `unlogged`.
pub struct UnloggedWork {
    /// As it was read, without its commits.
    pub file: Arc<File>,
    pub author: Text,
    pub day: Day,
    log: Arc<FileLog>,
    /// The positions of its commits in that log, oldest first.
    positions: Vec<usize>,
}

impl UnloggedWork {
    /// The unlogged work in `file`, oldest first. `with_commits` is the same file with the rows of its commits.
    pub fn in_file(
        file: &Arc<File>,
        with_commits: &File,
        past: &Past,
        authors: &Authors,
    ) -> Result<Vec<Self>, PastError> {
        let rows = with_commits.entries.iter().rev().filter(|row| row.is_date_likely);
        let rows: Vec<_> =
            rows.filter(|row| row.effect() == Some(CommitEffect::Unlogged)).collect();
        if rows.is_empty() {
            return Ok(Vec::new());
        }
        let log = past.log_of(&file.path, &Progress::default())?;
        let (mut all, mut numbers) = (Vec::new(), BTreeMap::new());
        for row in rows {
            let Some(commit) = row.commit() else { continue };
            let is_it = |touch: &Touch| touch.commit.id == commit.id && !touch.is_restore;
            let Some(position) = log.touches.iter().position(is_it) else { continue };
            let (day, author) = (commit.date.first, authors.shown_name(commit));
            let number = *numbers.entry((day, author.clone())).or_insert_with(|| {
                let (file, log) = (Arc::clone(file), Arc::clone(&log));
                all.push(Self { file, author, day, log, positions: Vec::new() });
                all.len() - 1
            });
            if let Some(work) = all.get_mut(number) {
                work.positions.push(position);
            }
        }
        Ok(all)
    }

    /// The text of an entry for each of `all`: the subjects of its commits, and where those do not
    /// tell what was done to this file, the summary of that.
    pub fn texts(all: &[Self], past: &Past, context: &Context) -> Result<Vec<String>, GitError> {
        let mut summaries = vec![Vec::new(); all.len()];
        let mut pairs = Vec::new();
        for (number, work) in all.iter().enumerate().filter(|(_, work)| work.needs_summary()) {
            pairs.extend(work.version_pairs().map(|pair| (number, pair)));
        }
        let (numbers, pairs): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
        let mut numbers = numbers.into_iter();
        let describe = |changes: FileDiff| description_of(&changes, &|_| true);
        for portion in FileDiff::map_each(&pairs, &past.store, &context.overlay, describe)? {
            for (description, number) in portion?.into_iter().zip(&mut numbers) {
                if let Some(summaries) = summaries.get_mut(number) {
                    summaries.extend(description);
                }
            }
        }
        Ok(all
            .iter()
            .zip(summaries)
            .map(|(work, summaries)| work.text(&summaries.join("; ")))
            .collect())
    }

    fn text(&self, summary: &str) -> String {
        let subjects =
            Vec::from_iter(self.subjects().map(|commit| commit.subject.trim())).join("; ");
        match (subjects.as_str(), summary) {
            ("", "") if self.own_touches().next().is_none() => {
                "Edited the file in a merge".to_owned()
            }
            ("", "") => "Edited the file".to_owned(),
            (only, "") | ("", only) => only.to_owned(),
            _ => format!("{subjects} ({summary})"),
        }
    }

    fn needs_summary(&self) -> bool {
        let says_little = |commit: &Commit| {
            commit.subject.split_whitespace().count() <= FEW_WORDS || commit.files > FEW_FILES
        };
        self.subjects().next().is_none() || self.subjects().any(says_little)
    }

    /// A merge is left out, since its subject and most of its changes are about others' work.
    fn own_touches(&self) -> impl Iterator<Item = &Touch> {
        let touches = self.positions.iter().filter_map(|&position| self.log.touches.get(position));
        touches.filter(|touch| !touch.commit.is_merge)
    }

    /// The commits whose subjects say something, one for each subject.
    fn subjects(&self) -> impl Iterator<Item = &Commit> {
        let stem = self.file.path.file_stem().unwrap_or_default().to_string_lossy();
        let mut seen = HashSet::default();
        self.own_touches().map(|touch| &*touch.commit).filter(move |commit| {
            let subject = commit.subject.trim();
            !says_nothing(subject, &stem) && seen.insert(subject.to_lowercase())
        })
    }

    /// The versions before and after each run of commits that no other commit interrupts.
    fn version_pairs(&self) -> impl Iterator<Item = VersionPair> {
        let mut runs: Vec<(Option<BlobId>, Option<BlobId>)> = Vec::new();
        for touch in self.own_touches() {
            match runs.last_mut() {
                Some((_, end)) if *end == touch.old() => *end = touch.new,
                _ => runs.push((touch.old(), touch.new)),
            }
        }
        runs.into_iter().map(move |(old, new)| VersionPair {
            path: self.file.path.clone(),
            label: self.file.label.clone(),
            old: old.map(Stored::Blob),
            new: new.map(Stored::Blob),
            is_named: true,
            ..VersionPair::default()
        })
    }
}
