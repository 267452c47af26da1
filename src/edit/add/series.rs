//! Adding entries that differ from file to file, and any number of them to one file.
//!
//! The work goes in rounds. In each, every document gets its next entry, and all are read again
//! and checked, so that the entry after it finds its place among those that are there by then.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::HashMap;
use rayon::prelude::*;

use super::addition::Addition;
use super::entry::NewEntry;
use super::people::Sought;
use super::survey::{Survey, is_fragment};
use crate::corpus::Corpus;
use crate::edit::change::{Change, Edit};
use crate::edit::plan::{LeftAlone, Plan};
use crate::edit::refusal::Refusal;
use crate::history::File;
use crate::text::Text;

pub struct SeriesAdder<'a> {
    survey: Survey<'a>,
    people: HashMap<&'a [Text], Vec<Sought<'a>>>,
    /// By the path of the file that holds the history.
    series: BTreeMap<PathBuf, Series<'a>>,
}

/// The entries for one history, oldest first.
struct Series<'a> {
    document: &'a Arc<File>,
    entries: Vec<&'a NewEntry>,
}

/// An entry that a file could not take, though it may have taken others.
pub struct LeftOut {
    pub label: String,
    pub who: String,
    pub cause: Refusal,
}

/// How far one series has come.
struct SeriesInProgress<'s, 'a> {
    holder: &'s Path,
    series: &'s Series<'a>,
    edit: Edit,
    done_before: usize,
    /// Why the file takes no entry at all.
    refusal: Option<Refusal>,
}

impl<'a> SeriesAdder<'a> {
    /// Each entry comes with the file that it is about. Those for a fragment that can have no
    /// history are passed over.
    pub fn new(
        corpus: &'a Corpus,
        wanted: impl IntoIterator<Item = (&'a Arc<File>, &'a NewEntry)>,
    ) -> Self {
        let survey = Survey::of(corpus);
        let (mut people, mut all) = (HashMap::default(), BTreeMap::<_, Series<'_>>::new());
        for (file, entry) in wanted {
            let Some(document) = survey.document_of(file) else { continue };
            people.entry(entry.who.as_slice()).or_insert_with(|| survey.seek(&entry.who));
            let holder = survey.holder_of(document).path.clone();
            let series = all.entry(holder).or_insert(Series { document, entries: Vec::new() });
            if is_fragment(series.document) {
                series.document = document;
            }
            series.entries.push(entry);
        }
        for series in all.values_mut() {
            series.entries.sort_by_key(|entry| entry.moment.first);
        }
        Self { survey, people, series: all }
    }

    /// Each name that is new to the corpus, with the known name that it may be a typo for.
    pub fn possible_typos(&self) -> impl Iterator<Item = (&str, &str)> {
        let all = self.people.values().flatten();
        all.filter_map(|sought| Some((sought.typed, sought.near.as_deref()?)))
    }

    pub fn documents(&self) -> Vec<Arc<File>> {
        self.series.values().map(|series| Arc::clone(series.document)).collect()
    }

    pub fn entry_count(&self) -> usize {
        self.series.values().map(|series| series.entries.len()).sum()
    }

    /// For entries of which each file gets one, so that a file that refuses it is left alone.
    pub fn plan_one_each(&self, documents: &[Arc<File>]) -> Plan {
        let mut left_out = Vec::new();
        let mut plan = self.plan(documents, &mut left_out);
        plan.left_alone
            .extend(left_out.into_iter().map(|left| LeftAlone::new(&left.label, left.cause)));
        plan
    }

    /// One edit for each of `documents`, with all the entries that it can take.
    pub fn plan(&self, documents: &[Arc<File>], left_out: &mut Vec<LeftOut>) -> Plan {
        let series_of = |document: &Arc<File>| {
            self.series.get_key_value(self.survey.holder_of(document).path.as_path())
        };
        let mut all: Vec<_> =
            documents.iter().filter_map(series_of).map(SeriesInProgress::new).collect();
        let rounds = all.iter().map(|each| each.series.entries.len()).max().unwrap_or(0);
        let mut so_far = None;
        for round in 0..rounds {
            let corpus = so_far.as_ref().unwrap_or(self.survey.corpus);
            so_far = Some(self.add_round(round, corpus, &mut all, left_out));
        }
        let mut plan = Plan::default();
        for each in all {
            match each.refusal {
                Some(cause) => {
                    plan.left_alone.push(LeftAlone::new(&each.series.document.label, cause))
                }
                None if each.edit.added > 0 => plan.edits.push(each.edit),
                None => plan.done_before += usize::from(each.done_before > 0),
            }
        }
        plan
    }

    /// Adds the entry with this number of each series. Returns `corpus` with those that came out right.
    fn add_round(
        &self,
        round: usize,
        corpus: &Corpus,
        all: &mut [SeriesInProgress<'_, 'a>],
        left_out: &mut Vec<LeftOut>,
    ) -> Corpus {
        let mut active: Vec<_> = all.iter_mut().collect();
        active.retain(|each| each.refusal.is_none() && round < each.series.entries.len());
        let additions: Vec<_> =
            active.iter().map(|each| self.addition(each, round, corpus)).collect();
        let made: Vec<_> = additions
            .par_iter()
            .map(|addition| addition.as_ref().ok_or(Refusal::NotAsMeant)?.make())
            .collect();
        let tried = made.iter().flatten().flatten().count();
        let trial =
            trial_of(corpus, made.iter().flatten().flatten().flat_map(|made| &made.changes));
        let results = trial.index.by_path();
        let check = |(addition, made): (&Option<Addition<'_>>, Result<Option<_>, Refusal>)| {
            let both = addition.as_ref().zip(made?);
            both.map(|(addition, made)| addition.check(made, &results)).transpose()
        };
        let outcomes: Vec<_> = additions.iter().zip(made).map(check).collect();
        let kept = outcomes.iter().flatten().flatten();
        let next = if kept.clone().count() == tried {
            trial
        } else {
            trial_of(corpus, kept.flat_map(|edit| &edit.changes))
        };
        for (each, outcome) in active.into_iter().zip(outcomes) {
            match outcome {
                Ok(Some(edit)) => each.take(edit),
                Ok(None) => each.done_before += 1,
                Err(cause) if cause.is_about_entry() => left_out.push(each.left_out(round, cause)),
                Err(cause) => each.refusal = Some(cause),
            }
        }
        next
    }

    fn addition<'r>(
        &'r self,
        each: &'r SeriesInProgress<'_, 'a>,
        round: usize,
        corpus: &'r Corpus,
    ) -> Option<Addition<'r>> {
        let entry = each.series.entries.get(round)?;
        Some(Addition {
            corpus,
            customs: &self.survey.customs,
            entry,
            people: self.people.get(entry.who.as_slice())?,
            document: corpus.cache().file(&each.series.document.path)?,
            holder: corpus.cache().file(each.holder)?,
            pending: &each.edit.changes,
        })
    }
}

fn trial_of<'c>(corpus: &Corpus, changes: impl Iterator<Item = &'c Change>) -> Corpus {
    corpus.trial(changes.filter_map(|change| Some((change.path.clone(), change.new.clone()?))))
}

impl<'s, 'a> SeriesInProgress<'s, 'a> {
    fn new((holder, series): (&'s PathBuf, &'s Series<'a>)) -> Self {
        Self { holder, series, edit: Edit::default(), done_before: 0, refusal: None }
    }

    /// Joins `next` to the edit so far, so that each file changes once.
    fn take(&mut self, next: Edit) {
        for change in next.changes {
            match self.edit.changes.iter_mut().find(|earlier| earlier.path == change.path) {
                Some(earlier) => earlier.new = change.new,
                None => self.edit.changes.push(change),
            }
        }
        // A person must be declared before an entry points to them.
        self.edit.changes.sort_by_key(|change| change.path == self.holder);
        self.edit.added += next.added;
        self.edit.warnings.extend(next.warnings);
    }

    fn left_out(&self, round: usize, cause: Refusal) -> LeftOut {
        let who = self.series.entries.get(round).map(|entry| entry.who.join(" and "));
        LeftOut { label: self.series.document.label.clone(), who: who.unwrap_or_default(), cause }
    }
}
