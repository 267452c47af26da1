//! Mending findings. One fix can bring out or settle another, so a file is mended in rounds: the
//! fixes that do not overlap are made, and the result is read and checked again.
//!
//! A [`Mending`] says which findings to mend and how. The [`Mender`] runs the rounds for all files
//! together, and a `FileUnderRepair` keeps the state of each.

mod repair;
mod request;

use std::sync::Arc;

use rayon::prelude::*;

use super::bring_back::{bring_back, warning_of_overtaken};
use super::plan::{LeftAlone, Plan};
use super::refusal::Refusal;
use super::settle::Settlements;
use crate::corpus::Corpus;
use crate::history::{File, Finding, Index, Rule};
use repair::{FileUnderRepair, Rewrite};

pub use request::{Mending, Way};

/// No real file needs this many rounds. The limit only makes sure that mending ends.
const MOST_ROUNDS: usize = 200;

pub struct Mender<'a> {
    pub corpus: &'a Corpus,
    pub mending: &'a Mending,
    /// For the files in conflict that git's index has. Of any other, the marks are read.
    pub settlements: &'a Settlements,
}

impl Mender<'_> {
    /// The files that have something to mend.
    pub fn files(&self) -> Vec<Arc<File>> {
        self.files_in(&self.corpus.index)
    }

    /// The same for an index of the corpus that has more findings than its own.
    pub fn files_in(&self, index: &Index) -> Vec<Arc<File>> {
        let has_work = |file: &&Arc<File>| {
            self.settlements.contains_key(&file.path)
                || file.findings.iter().any(|finding| self.mending.fix_for(file, finding).is_some())
        };
        index.files.iter().filter(has_work).cloned().collect()
    }

    fn open(&self, file: &Arc<File>) -> Result<FileUnderRepair, Refusal> {
        let context = &self.corpus.context;
        if let Some(settled) = self.settlements.get(&file.path) {
            let rewrite = Rewrite {
                bytes: settled.clone()?,
                rule: Rule::XmlMalformed,
                findings: 1,
                warning: None,
            };
            return FileUnderRepair::rewriting(file, &context.overlay, |_| Ok(rewrite));
        }
        let is_wanted_loss =
            |it: &&Finding| !it.lost_edits().is_empty() && self.mending.fix_for(file, it).is_some();
        let losses = Vec::from_iter(file.findings.iter().filter(is_wanted_loss));
        if losses.is_empty() {
            return FileUnderRepair::open(file, self.mending, &context.overlay);
        }
        FileUnderRepair::rewriting(file, &context.overlay, |bytes| {
            let mut edits = Vec::from_iter(losses.iter().flat_map(|loss| loss.lost_edits()));
            edits.sort_by_key(|edit| edit.turn);
            let warning = warning_of_overtaken(&edits, &file.label);
            let bytes = bring_back(&edits, bytes, &file.path, context)?;
            Ok(Rewrite { bytes, rule: Rule::WorkLost, findings: losses.len(), warning })
        })
    }

    pub fn plan(&self, files: &[Arc<File>]) -> Plan {
        let mut plan = Plan::default();
        let mut repairs = Vec::new();
        for file in files {
            match self.open(file) {
                Ok(repair) => repairs.push(repair),
                Err(cause) => plan.left_alone.push(LeftAlone::new(&file.label, cause)),
            }
        }
        for _ in 0..MOST_ROUNDS {
            repairs.par_iter_mut().for_each(|repair| repair.attempt(self.mending));
            let attempts: Vec<_> = repairs.iter().filter_map(FileUnderRepair::attempted).collect();
            if attempts.is_empty() {
                break;
            }
            let trial = self.corpus.trial(attempts.into_iter());
            let results = trial.index.by_path();
            for repair in repairs.iter_mut() {
                repair.judge(&results, self.mending);
            }
        }
        for repair in repairs {
            repair.finish(&mut plan);
        }
        plan
    }
}
