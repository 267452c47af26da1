//! Adding an entry to each of many documents, in each one's own habit.
//!
//! An [`Adder`] first learns what the corpus knows of each person (`people`, `fit`) and what its
//! files usually do (`habit`). For each document, an `Addition` then finds the place (`position`),
//! decides how to write the people there (`credit`, `header`), and writes the entry in the form
//! that the place allows (`form`, `content`). Last, all results are read again and checked.
//!
//! A [`SeriesAdder`] does the same for entries that differ from file to file. Both start from a
//! `Survey` of the corpus. An [`AuthorCheck`] says which of git's authors may be named in an entry.

mod addition;
mod authors;
mod content;
mod credit;
mod entry;
mod fit;
mod form;
mod habit;
mod header;
mod people;
mod position;
mod series;
mod survey;

use std::sync::Arc;

use foldhash::HashSet;
use rayon::prelude::*;

use super::plan::{LeftAlone, Plan};
use crate::corpus::Corpus;
use crate::history::File;
use addition::Addition;
use people::Sought;
use survey::{Survey, is_fragment};

pub use authors::AuthorCheck;
pub use entry::{NewEntry, Typed, one_line};
pub use series::{LeftOut, SeriesAdder};

pub struct Adder<'a> {
    survey: Survey<'a>,
    entry: &'a NewEntry,
    people: Vec<Sought<'a>>,
}

impl<'a> Adder<'a> {
    pub fn new(corpus: &'a Corpus, entry: &'a NewEntry) -> Self {
        let survey = Survey::of(corpus);
        Self { entry, people: survey.seek(&entry.who), survey }
    }

    /// Each name that is new to the corpus, with the known name that it may be a typo for.
    pub fn possible_typos(&self) -> impl Iterator<Item = (&str, &str)> {
        self.people.iter().filter_map(|sought| Some((sought.typed, sought.near.as_deref()?)))
    }

    /// The documents among `files`. A header that is included stands for its document, and a
    /// history that several share counts once.
    pub fn documents(&self, files: impl Iterator<Item = &'a Arc<File>>) -> Vec<Arc<File>> {
        let mut all: Vec<_> = files.filter_map(|file| self.survey.document_of(file)).collect();
        all.sort_by_key(|file| is_fragment(file));
        let mut held = HashSet::default();
        all.retain(|file| held.insert(self.survey.holder_of(file).path.clone()));
        all.into_iter().cloned().collect()
    }

    pub fn plan(&self, documents: &[Arc<File>]) -> Plan {
        let addition_to = |document| Addition {
            corpus: self.survey.corpus,
            customs: &self.survey.customs,
            entry: self.entry,
            people: &self.people,
            document,
            holder: self.survey.holder_of(document),
            pending: &[],
        };
        let additions: Vec<_> = documents.iter().map(|document| addition_to(document)).collect();
        let made: Vec<_> = additions.par_iter().map(Addition::make).collect();
        let changes = made.iter().flatten().flatten().flat_map(|unchecked| &unchecked.changes);
        let contents =
            changes.filter_map(|change| Some((change.path.clone(), change.new.clone()?)));
        let trial = self.survey.corpus.trial(contents);
        let results = trial.index.by_path();

        let mut plan = Plan::default();
        for (addition, made) in additions.iter().zip(made) {
            match made.transpose().map(|made| addition.check(made?, &results)) {
                Some(Ok(edit)) => plan.edits.push(edit),
                Some(Err(cause)) => {
                    plan.left_alone.push(LeftAlone::new(&addition.document.label, cause))
                }
                None => plan.done_before += 1,
            }
        }
        plan
    }
}
