//! Finding the entries that are dated a year before their commit, while opening few versions.
//!
//! Only an entry that lies a year before some commit to its file, or before today, is a suspect.
//! The versions of a file are opened only if it has one.

use std::collections::hash_map::Entry::Vacant;
use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;

use crate::corpus::history_in;
use crate::dates::Day;
use crate::files::{Context, Progress};
use crate::git::Stored;
use crate::history::{Commit, Entry, File, Finding, Index, Rule};
use crate::revisions::{FileLogs, Past, PastError, Touch, adders, brings_entry, examine};
use crate::rules::{self, day_of_work, is_a_year_before, may_be_late, pair_entries};
use crate::xml;

/// This many versions are fetched by one run of git.
const VERSIONS_AT_ONCE: usize = 128;

/// An entry is old if it is committed more than this many days after its date, or after that date
/// with the year put right.
const RECENT_DAYS: u64 = 31;

/// Says whether an entry of a file is to be checked.
pub type IsAsked<'a> = dyn Fn(&File, &Entry) -> bool + 'a;

pub struct YearCheck<'a> {
    pub past: &'a Past,
    /// Those of the files that are asked about, and of the documents that include them.
    pub logs: &'a FileLogs,
    pub context: &'a Context,
    pub progress: &'a Progress,
}

/// A file with entries that may have last year's number.
struct Suspect<'a> {
    /// Its place in the index.
    number: usize,
    file: &'a File,
    touches: &'a [Touch],
    /// Each by its number, with its day.
    entries: Vec<(usize, Day)>,
}

impl<'a> YearCheck<'a> {
    /// `index` with the findings.
    pub fn put_into(&self, index: &'a Index, is_asked: &IsAsked<'_>) -> Result<Index, PastError> {
        let found = self.findings(index, is_asked)?;
        let mut index = index.clone();
        for (number, findings) in found {
            let Some(file) = index.files.get_mut(number).map(Arc::make_mut) else { continue };
            file.findings.retain(|known| known.rule != Rule::DateLastYear);
            file.add_findings(findings);
        }
        Ok(index)
    }

    /// The findings, by the numbers of their files.
    pub fn findings(
        &self,
        index: &'a Index,
        is_asked: &IsAsked<'_>,
    ) -> Result<Vec<(usize, Vec<Finding>)>, PastError> {
        if rules::severity(Rule::DateLastYear, &self.context.config).is_none() {
            return Ok(Vec::new());
        }
        let suspects = self.suspects(index, is_asked);
        self.open(&suspects, Suspect::touches_a_year_later)?;
        self.open(&suspects, Suspect::ordinary_touches)?;
        self.open(&suspects, Suspect::bulk_touches)?;
        let (mut found, mut is_squashed) = (Vec::new(), HashMap::default());
        for suspects in suspects.chunks(VERSIONS_AT_ONCE) {
            for (suspect, new) in suspects.iter().zip(self.uncommitted(suspects)?) {
                let mut entries = suspect.committed();
                entries.extend(new.into_iter().map(|entry| (entry, None)));
                entries.retain(|&(entry, commit)| {
                    !suspect.may_be_late(
                        entry,
                        commit.map_or(self.context.today, |commit| commit.date.first),
                    )
                });
                for &(_, commit) in &entries {
                    if let Vacant(unknown) = is_squashed.entry(commit.map(|commit| &commit.id)) {
                        unknown.insert(self.brings_other_old_entries(commit)?);
                    }
                }
                entries.retain(|(_, commit)| {
                    is_squashed.get(&commit.map(|commit| &commit.id)) == Some(&false)
                });
                found.push((
                    suspect.number,
                    rules::check_years(suspect.file, &entries, self.context),
                ));
            }
        }
        found.retain(|(_, findings)| !findings.is_empty());
        Ok(found)
    }

    /// A squashed branch brings entries of many months, and some of them are a year old by chance.
    fn brings_other_old_entries(&self, commit: Option<&Commit>) -> Result<bool, PastError> {
        let written_on = commit.map_or(self.context.today, |commit| commit.date.first);
        let is_near = |day: Day| day.days_apart(written_on).is_none_or(|days| days <= RECENT_DAYS);
        let is_other_old = |entry: &Entry| {
            day_of_work(entry).is_some_and(|day| {
                day < written_on && !is_near(day) && !is_near(day.a_year_later())
            })
        };
        brings_entry(self.past, commit, &is_other_old, self.context, self.progress)
    }

    fn suspects(&self, index: &'a Index, is_asked: &IsAsked<'_>) -> Vec<Suspect<'a>> {
        let (today, includers) = (self.context.today, includers(index));
        let mut suspects = Vec::new();
        for (number, file) in index.files.iter().enumerate() {
            let days = file.entries.iter().enumerate().filter(|(_, entry)| is_asked(file, entry));
            let mut entries: Vec<_> =
                days.filter_map(|(at, entry)| Some((at, day_of_work(entry)?))).collect();
            if entries.is_empty() {
                continue;
            }
            let touches = self.logs.touches(&file.path);
            entries.retain(|&(_, day)| {
                is_a_year_before(day, today)
                    || touches.iter().any(|touch| may_have_wrong_year(touch, day))
            });
            // An entry for a day on which the file really was edited is a late one, not a mistyped one.
            let documents = includers.get(&*file.path).into_iter().flatten().copied();
            for path in documents.chain([&*file.path]) {
                let edits = self.logs.touches(path);
                entries.retain(|&(_, day)| edits.iter().all(|edit| edit.commit.date.first != day));
            }
            if !entries.is_empty() && !touches.is_empty() {
                suspects.push(Suspect { number, file, touches, entries });
            }
        }
        suspects
    }

    /// Examines the touches that `choose` gives for each suspect.
    fn open(
        &self,
        suspects: &[Suspect<'a>],
        choose: fn(&Suspect<'a>) -> Vec<&'a Touch>,
    ) -> Result<(), PastError> {
        let chosen = suspects.iter().flat_map(|suspect| {
            choose(suspect).into_iter().map(|touch| (&*suspect.file.path, touch))
        });
        examine(chosen, &self.past.store, self.context, self.progress)
    }

    /// For each suspect, its entries of a year ago that the newest commit surely lacks.
    fn uncommitted(&self, suspects: &[Suspect<'_>]) -> Result<Vec<Vec<usize>>, PastError> {
        // What a merge brings in was committed on another branch.
        let is_merging =
            self.past.store.repository().is_some_and(|git| !git.merge_heads().is_empty());
        let (mut all, mut committed) = (Vec::new(), Vec::new());
        for suspect in suspects {
            let mut entries = suspect.without_commit();
            let origin = self.logs.of(&suspect.file.path).and_then(|log| log.committed.as_ref());
            entries.retain(|&(_, day)| {
                is_a_year_before(day, self.context.today) && origin.is_some() && !is_merging
            });
            if let Some(origin) = origin.filter(|_| !entries.is_empty()) {
                committed.push((&*suspect.file.path, Stored::Blob(origin.blob)));
            }
            all.push(Vec::from_iter(entries.into_iter().map(|(at, _)| at)));
        }
        let wanted: Vec<_> = committed.iter().map(|(path, version)| (*path, version)).collect();
        let open = suspects.iter().zip(&mut all).filter(|(_, entries)| !entries.is_empty());
        for ((Suspect { file, .. }, entries), bytes) in
            open.zip(self.past.store.fetch(wanted, &self.context.overlay)?)
        {
            let old = bytes?
                .ok()
                .map(|bytes| history_in(&xml::decode(&bytes).text, &file.path, self.context));
            let pairs =
                old.filter(File::is_whole).map(|old| pair_entries(&old, file)).unwrap_or_default();
            entries.retain(|&at| pairs.get(at) == Some(&None));
        }
        Ok(all)
    }
}

impl<'a> Suspect<'a> {
    /// The touches that lie a year after one of its entries, without the bulk ones.
    fn touches_a_year_later(&self) -> Vec<&'a Touch> {
        let may_tell =
            |touch: &&Touch| self.entries.iter().any(|&(_, day)| may_have_wrong_year(touch, day));
        self.touches.iter().filter(|touch| !touch.commit.is_bulk()).filter(may_tell).collect()
    }

    /// All touches but the bulk ones, if a finding is still possible. An older commit may have added the
    /// entry that a later one only put back.
    fn ordinary_touches(&self) -> Vec<&'a Touch> {
        if self.committed().is_empty() && self.bulk_touches().is_empty() {
            return Vec::new();
        }
        self.touches.iter().filter(|touch| !touch.commit.is_bulk()).collect()
    }

    fn may_be_late(&self, entry: usize, written_on: Day) -> bool {
        let edits = self.touches.iter().filter(|touch| !touch.made_file());
        let day = self.file.entries.get(entry).and_then(day_of_work);
        day.is_some_and(|day| {
            may_be_late(day, written_on, edits.map(|edit| edit.commit.date.first))
        })
    }

    /// The bulk touches that lie a year after an entry which no other commit is known to have added.
    fn bulk_touches(&self) -> Vec<&'a Touch> {
        let entries = self.without_commit();
        let may_tell =
            |touch: &&Touch| entries.iter().any(|&(_, day)| may_have_wrong_year(touch, day));
        self.touches.iter().filter(|touch| touch.commit.is_bulk()).filter(may_tell).collect()
    }

    fn without_commit(&self) -> Vec<(usize, Day)> {
        let adders = adders(self.file, self.touches);
        let is_unknown = |&(at, _): &(usize, Day)| adders.get(at).is_none_or(Option::is_none);
        self.entries.iter().copied().filter(is_unknown).collect()
    }

    /// The entries that a commit added a year late, with the date that they still have.
    fn committed(&self) -> Vec<(usize, Option<&Commit>)> {
        let adders = adders(self.file, self.touches);
        let with_commit = |&(at, day): &(usize, Day)| {
            let (touch, _) = (*adders.get(at)?)?;
            let has_day =
                touch.examined()?.added.iter().any(|entry| day_of_work(entry) == Some(day));
            (has_day && may_have_wrong_year(touch, day)).then_some((at, Some(&*touch.commit)))
        };
        self.entries.iter().filter_map(with_commit).collect()
    }
}

/// A commit that made the file proves nothing, since the file may have been written long before.
fn may_have_wrong_year(touch: &Touch, day: Day) -> bool {
    !touch.made_file() && is_a_year_before(day, touch.commit.date.first)
}

/// For each file, the documents whose history it may hold.
fn includers(index: &Index) -> HashMap<&Path, Vec<&Path>> {
    let mut includers = HashMap::<_, Vec<_>>::default();
    for document in index.files.iter().filter(|file| file.includes_history) {
        for holder in document.dependencies.iter() {
            includers.entry(holder).or_default().push(&*document.path);
        }
    }
    includers
}
