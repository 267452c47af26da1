//! Adding an entry to each of many documents, in each one's own habit.
//!
//! An [`Adder`] first learns what the corpus knows of each person (`people`, `fit`) and what its
//! files usually do (`habit`). For each document, an `Addition` then finds the place (`position`),
//! decides how to write the people there (`credit`, `header`), and writes the entry in the form
//! that the place allows (`form`, `content`). Last, all results are read again and checked.

mod addition;
mod content;
mod credit;
mod entry;
mod fit;
mod form;
mod habit;
mod header;
mod people;
mod position;

use std::cmp::Reverse;
use std::path::Path;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::plan::{LeftAlone, Plan};
use crate::corpus::Corpus;
use crate::history::{File, Kind};
use addition::Addition;
use habit::{Customs, Habit};
use people::Sought;

pub use entry::{NewEntry, Typed, one_line};

pub struct Adder<'a> {
    corpus: &'a Corpus,
    entry: &'a NewEntry,
    people: Vec<Sought<'a>>,
    customs: Customs,
    by_path: HashMap<&'a Path, &'a Arc<File>>,
}

impl<'a> Adder<'a> {
    pub fn new(corpus: &'a Corpus, entry: &'a NewEntry) -> Self {
        let mut files = corpus.index.files.clone();
        files.extend(corpus.neighbours());
        Self {
            corpus,
            entry,
            people: entry.who.iter().map(|typed| Sought::new(typed, corpus, &files)).collect(),
            customs: Customs::of(&files),
            by_path: corpus.index.by_path(),
        }
    }

    /// Each name that is new to the corpus, with the known name that it may be a slip for.
    pub fn possible_slips(&self) -> impl Iterator<Item = (&str, &str)> {
        self.people.iter().filter_map(|sought| Some((sought.typed, sought.near.as_deref()?)))
    }

    /// The documents among `files`. A header that is included stands for its document, and a
    /// history that several share counts once.
    pub fn documents(&self, files: impl Iterator<Item = &'a Arc<File>>) -> Vec<Arc<File>> {
        let header_of = |file: &'a Arc<File>| {
            let included = file.included_header.as_deref().filter(|_| file.is_whole());
            included.and_then(|path| self.by_path.get(path).copied()).unwrap_or(file)
        };
        let (documents, fragments): (Vec<_>, Vec<_>) =
            files.map(header_of).partition(|file| file.header.is_some() || !file.is_whole());
        let is_history = |file: &&Arc<File>| {
            !file.revision_descs.is_empty()
                || file.entries.iter().any(|entry| entry.kind == Kind::Revision)
        };
        let mut held = HashSet::default();
        let all = documents.into_iter().chain(fragments.into_iter().filter(is_history));
        all.filter(|file| held.insert(self.holder_of(file).path.clone())).cloned().collect()
    }

    /// The file that has the newest entry of `document`: itself, or a file that it includes.
    fn holder_of<'f>(&'f self, document: &'f File) -> &'f File {
        if !document.includes_history {
            return document;
        }
        let is_included_history = |file: &&File| {
            file.header.is_none() && self.corpus.cache().includer_of(&file.path).is_some()
        };
        let dependencies = document.dependencies.iter().filter_map(|path| self.by_path.get(path));
        let included = dependencies.map(|file| &***file).filter(is_included_history);
        let newest = included.chain([document]).filter_map(|file| {
            let day = Habit::of(file).newest?.likely_span().map(|span| span.anchor());
            Some((day, file))
        });
        let holder = newest.max_by_key(|&(day, file)| (day, Reverse(&file.path)));
        holder.map_or(document, |(_, file)| file)
    }

    pub fn plan(&self, documents: &[Arc<File>]) -> Plan {
        let addition_to = |document| Addition {
            corpus: self.corpus,
            customs: &self.customs,
            entry: self.entry,
            people: &self.people,
            document,
            holder: self.holder_of(document),
        };
        let additions: Vec<_> = documents.iter().map(|document| addition_to(document)).collect();
        let made: Vec<_> = additions.par_iter().map(Addition::make).collect();
        let changes = made.iter().flatten().flatten().flat_map(|unchecked| &unchecked.changes);
        let contents =
            changes.filter_map(|change| Some((change.path.clone(), change.new.clone()?)));
        let trial = self.corpus.trial(contents);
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
