//! Mending findings. One fix can bring out or settle another, so a file is mended in rounds: the
//! fixes that do not overlap are made, and the result is read and checked again.
//!
//! A [`Mending`] says which findings to mend and how. The [`Mender`] runs the rounds for all files
//! together, and a `FileUnderRepair` keeps the state of each.

mod repair;
mod request;

use std::sync::Arc;

use rayon::prelude::*;

use super::plan::{LeftAlone, Plan};
use super::settle::Settlements;
use crate::corpus::Corpus;
use crate::history::{File, Index};
use repair::FileUnderRepair;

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

    pub fn plan(&self, files: &[Arc<File>]) -> Plan {
        let mut plan = Plan::default();
        let mut repairs = Vec::new();
        for file in files {
            let overlay = &self.corpus.context.overlay;
            let opened = match self.settlements.get(&file.path).cloned() {
                Some(settled) => {
                    settled.and_then(|it| FileUnderRepair::settling(file, it, overlay))
                }
                None => FileUnderRepair::open(file, self.mending, overlay),
            };
            match opened {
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
