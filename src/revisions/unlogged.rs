//! The work that git recorded and no entry does, with the words for the entries that it lacks.

use std::collections::BTreeMap;
use std::sync::Arc;

use foldhash::HashSet;

use super::compare::{FileDiff, VersionPair};
use super::error::PastError;
use super::file_log::{FileLog, Touch};
use super::past::Past;
use super::subjects::says_nothing;
use super::uncommitted::description_of;
use crate::dates::Day;
use crate::files::{Context, Progress};
use crate::git::{BlobId, GitError, Stored};
use crate::history::{CommitEffect, File};
use crate::text::{Text, name_key};

const PAIRS_AT_ONCE: usize = 64;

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
            let Some((commit, author)) = row.commit().zip(row.who.first()) else { continue };
            let day = commit.date.first;
            let number = *numbers.entry((day, name_key(&author.name))).or_insert_with(|| {
                let (file, author) = (Arc::clone(file), author.name.clone());
                all.push(Self { file, author, day, log: Arc::clone(&log), positions: Vec::new() });
                all.len() - 1
            });
            if let Some(work) = all.get_mut(number) {
                work.positions
                    .extend(log.touches.iter().position(|touch| touch.commit.id == commit.id));
            }
        }
        Ok(all)
    }

    /// The text of an entry for each of `all`: the subjects of its commits or, where none of those
    /// says anything, the summary of what they changed.
    pub fn texts(all: &[Self], past: &Past, context: &Context) -> Result<Vec<String>, GitError> {
        let mut parts: Vec<_> = all.iter().map(Self::subjects).collect();
        let mut pairs = Vec::new();
        for (number, work) in all.iter().enumerate().filter(|(_, work)| work.subjects().is_empty())
        {
            pairs.extend(work.version_pairs().map(|pair| (number, pair)));
        }
        let (numbers, pairs): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
        for (numbers, pairs) in numbers.chunks(PAIRS_AT_ONCE).zip(pairs.chunks(PAIRS_AT_ONCE)) {
            let diffs = FileDiff::of_each(pairs, &past.store, &context.overlay)?;
            for (&number, changes) in numbers.iter().zip(&diffs) {
                if let Some(parts) = parts.get_mut(number) {
                    parts.extend(description_of(changes));
                }
            }
        }
        let text = |(work, parts): (&Self, Vec<String>)| match parts.is_empty() {
            false => parts.join("; "),
            true if work.own_touches().next().is_none() => "Edited the file in a merge".to_owned(),
            true => "Edited the file".to_owned(),
        };
        Ok(all.iter().zip(parts).map(text).collect())
    }

    /// A merge is left out, since its subject and most of its changes are about others' work.
    fn own_touches(&self) -> impl Iterator<Item = &Touch> {
        let touches = self.positions.iter().filter_map(|&position| self.log.touches.get(position));
        touches.filter(|touch| !touch.commit.is_merge)
    }

    /// The subjects that say something, each once.
    fn subjects(&self) -> Vec<String> {
        let stem = self.file.path.file_stem().unwrap_or_default().to_string_lossy();
        let mut seen = HashSet::default();
        let subjects = self.own_touches().map(|touch| touch.commit.subject.trim());
        subjects
            .filter(|subject| !says_nothing(subject, &stem) && seen.insert(subject.to_lowercase()))
            .map(str::to_owned)
            .collect()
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
            old_label: None,
            old: old.map(Stored::Blob),
            new: new.map(Stored::Blob),
            is_named: true,
        })
    }
}
