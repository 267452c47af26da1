//! `work-lost`: an edit that someone committed was wiped out, and the file still lacks it.
//!
//! Most undoing is meant, so only two signs count. `dropped` looks for merges that have the old
//! reading of what one branch changed, and `overwritten` for commits that took out a colleague's
//! entry together with its edit. Each gives `WipedWork`. `lacking` says which of that work the file
//! of today still lacks, and a [`LossCheck`] runs all three.

mod dropped;
mod lacking;
mod overwritten;
mod wiped;

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use rayon::prelude::*;

use self::wiped::{LoggedFile, Searcher, WipedWork};
use crate::corpus::Corpus;
use crate::files::Progress;
use crate::history::{Finding, Index, Rule};
use crate::revisions::{Authors, FileLogs, Past, PastError};
use crate::rules;

pub struct LossCheck<'a> {
    pub past: &'a Past,
    /// The logs of the files that are to be checked.
    pub logs: &'a FileLogs,
    pub corpus: &'a Corpus,
    pub progress: &'a Progress,
}

#[derive(Default)]
pub struct LossReport {
    /// Each file that has any findings, by its number in the index.
    pub findings: Vec<(usize, Vec<Finding>)>,
    /// A sentence that names the files which could not be searched in full, if there are any.
    pub unsearched: Option<String>,
}

impl LossReport {
    /// Gives the files of `index` these findings, in place of their earlier ones of this rule.
    pub fn put_into(&self, index: &mut Index) {
        for (number, findings) in &self.findings {
            if let Some(file) = index.files.get_mut(*number).map(Arc::make_mut) {
                file.findings.retain(|known| known.rule != Rule::WorkLost);
                file.add_findings(findings.clone());
            }
        }
    }
}

impl LossCheck<'_> {
    pub fn report(&self, index: &Index) -> Result<LossReport, PastError> {
        let Self { past, logs, corpus, progress } = *self;
        let context = &corpus.context;
        if rules::severity(Rule::WorkLost, &context.config).is_none() {
            return Ok(LossReport::default());
        }
        let well_formed = index.files.iter().enumerate().filter(|(_, file)| file.is_whole());
        let files = Vec::from_iter(well_formed.filter_map(|(number, file)| {
            Some(LoggedFile { number, file, log: logs.of(&file.path)? })
        }));
        let (authors, unread) = (&Authors::of(corpus, past, progress)?, Mutex::default());
        let searcher = Searcher { past, files: &files, corpus, authors, progress, unread };

        let searches =
            [searcher.dropped()?, searcher.dropped_by_open_merge()?, searcher.overwritten()?];
        let mut by_file = BTreeMap::<usize, Vec<WipedWork>>::new();
        for work in searches.into_iter().flatten() {
            by_file.entry(work.file).or_default().push(work);
        }
        let findings = by_file.into_par_iter().filter_map(|(number, wiped)| {
            let file = index.files.get(number)?;
            let losses = lacking::losses(wiped, &context.overlay.read(&file.path).ok()?);
            let findings = rules::check_losses(file, &losses, context);
            (!findings.is_empty()).then_some((number, findings))
        });
        Ok(LossReport { findings: findings.collect(), unsearched: searcher.unsearched() })
    }
}
