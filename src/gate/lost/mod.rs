//! `work-lost`: an edit that someone committed was wiped out, and the file still lacks it.
//!
//! Most undoing is meant, so only two signs count. `dropped` looks for merges that have the old
//! reading of what one branch changed, and `overwritten` for commits that took out a colleague's
//! entry together with its edit. Each gives [`WipedWork`]. A [`LossCheck`] then reports what the
//! file of today is `lacking` of that work.

mod dropped;
mod lacking;
mod overwritten;
mod wiped;

use std::collections::BTreeMap;
use std::sync::Arc;

use rayon::prelude::*;

use self::lacking::still_lacking;
use self::wiped::{LoggedFile, Searcher, WipedWork, is_edit};
use crate::corpus::Corpus;
use crate::diff::Diff;
use crate::files::Progress;
use crate::history::{File, Finding, Index, LostEdit, Rule};
use crate::revisions::{Authors, FileLogs, Past, PastError};
use crate::rules::{self, Loss};

pub struct LossCheck<'a> {
    pub past: &'a Past,
    /// Those of the files that are asked about.
    pub logs: &'a FileLogs,
    pub corpus: &'a Corpus,
    pub progress: &'a Progress,
}

impl LossCheck<'_> {
    /// `index` with the findings.
    pub fn put_into(&self, mut index: Index) -> Result<Index, PastError> {
        for (number, findings) in self.findings(&index)? {
            if let Some(file) = index.files.get_mut(number).map(Arc::make_mut) {
                file.findings.retain(|known| known.rule != Rule::WorkLost);
                file.add_findings(findings);
            }
        }
        Ok(index)
    }

    /// The findings, by the numbers of their files.
    pub fn findings(&self, index: &Index) -> Result<Vec<(usize, Vec<Finding>)>, PastError> {
        let Self { past, logs, corpus, progress } = *self;
        if rules::severity(Rule::WorkLost, &corpus.context.config).is_none() {
            return Ok(Vec::new());
        }
        let with_logs = index.files.iter().enumerate().filter(|(_, file)| file.is_whole());
        let files = Vec::from_iter(with_logs.filter_map(|(number, file)| {
            Some(LoggedFile { number, file, log: logs.of(&file.path)? })
        }));
        let authors = &Authors::of(corpus, past, progress)?;
        let searcher = Searcher { past, files: &files, corpus, authors, progress };
        let mut by_file = BTreeMap::<usize, Vec<WipedWork>>::new();
        for work in [searcher.dropped()?, searcher.dropped_now()?, searcher.overwritten()?]
            .into_iter()
            .flatten()
        {
            by_file.entry(work.file).or_default().push(work);
        }
        let findings = by_file.into_par_iter().filter_map(|(number, works)| {
            let file = index.files.get(number)?;
            Some((number, rules::check_losses(file, &self.losses(file, works), &corpus.context)))
        });
        Ok(findings.filter(|(_, findings)| !findings.is_empty()).collect())
    }

    /// One for each commit that wiped out something which `file` still lacks.
    fn losses(&self, file: &File, mut works: Vec<WipedWork>) -> Vec<Loss> {
        let Ok(today) = self.corpus.context.overlay.read(&file.path) else { return Vec::new() };
        // Later work may build on earlier, and what was wiped out twice counts for the last time.
        works.sort_by_key(|work| {
            (work.made_on, std::cmp::Reverse(work.wiper.as_ref().map(|it| it.date.first)))
        });
        let (mut losses, mut restored) = (Vec::<Loss>::new(), today.clone());
        for (turn, work) in works.into_iter().enumerate() {
            let wanted = still_lacking(&work.diff, &work.changes, &restored);
            let carried = work.diff.carry_over(wanted, &restored);
            let edits = || {
                carried
                    .made
                    .iter()
                    .filter_map(|&at| work.diff.changes.get(at))
                    .filter(|it| is_edit(it))
            };
            let Some(first) = edits().next() else { continue };
            let edit = LostEdit {
                versions: [&work.diff.old, &work.diff.new]
                    .map(|it| Arc::new(it.file_text().to_owned())),
                changes: carried.made.iter().copied().collect(),
                turn,
            };
            let same_wiper = |loss: &&mut Loss| {
                loss.wiper.as_ref().map(|it| &it.id) == work.wiper.as_ref().map(|it| &it.id)
            };
            match losses.iter_mut().find(same_wiper) {
                Some(loss) => {
                    loss.count += edits().count();
                    loss.edits.push(edit);
                }
                None => losses.push(Loss {
                    cause: work.cause,
                    wiper: work.wiper.clone(),
                    writer: work.writer.clone(),
                    what: first.in_brief(60),
                    count: edits().count(),
                    line: line_of_edit(&today, &work.diff.carry_over([first.index], &today).bytes),
                    edits: vec![edit],
                }),
            }
            restored = carried.bytes;
        }
        losses
    }
}

/// The first line of `today` that is not as it is in `restored`, outside the history.
fn line_of_edit(today: &[u8], restored: &[u8]) -> u32 {
    let diff = Diff::of_bytes(restored, today);
    diff.changes.iter().find(|change| !change.is_in_history).map_or(1, |change| diff.line(change))
}
