//! Finding the entries that are dated a year before their commit, while opening few versions.
//!
//! Only an entry that lies a year before some commit to its file, or before today, is a suspect.
//! The versions of a file are opened only if it has one.

use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;
use rayon::prelude::*;

use super::examine::{adders, examine, fetch};
use super::journal::{BlobId, Journal, Touch};
use super::store::VersionStore;
use crate::corpus::history_in;
use crate::dates::Day;
use crate::files::Context;
use crate::git::GitError;
use crate::history::{Commit, File, Finding, Index, Rule};
use crate::rules::{self, day_of_work, is_a_year_before, may_be_late, pair_entries};
use crate::xml;

/// This many versions are fetched by one run of git.
const VERSIONS_AT_ONCE: usize = 128;

/// Gives the commits of a file, newest first.
pub type TouchesOf<'a> = dyn Fn(&Path) -> Result<Arc<[Touch]>, GitError> + 'a;

pub struct YearCheck<'a> {
    pub store: &'a VersionStore,
    /// The newest commit.
    pub tip: Option<&'a str>,
    pub context: &'a Context,
}

/// A file with entries that may have last year's number.
struct Suspect<'a> {
    /// Its place in the index.
    number: usize,
    file: &'a File,
    touches: Arc<[Touch]>,
    /// Each by its number, with its day.
    entries: Vec<(usize, Day)>,
}

impl YearCheck<'_> {
    /// `index` with the findings of all the files that are `wanted`.
    pub fn put_into(
        &self,
        index: &Index,
        is_wanted: &dyn Fn(&File) -> bool,
        journal: &Journal,
    ) -> Result<Index, GitError> {
        let is_asked =
            |number: usize, _| index.files.get(number).is_some_and(|file| is_wanted(file));
        let found = self.findings(index, &is_asked, &|path| Ok(journal.touches(path)))?;
        let mut index = index.clone();
        for (number, findings) in found {
            let Some(file) = index.files.get_mut(number).map(Arc::make_mut) else { continue };
            file.findings.retain(|known| known.rule != Rule::DateLastYear);
            file.add_findings(findings);
        }
        Ok(index)
    }

    /// The findings, by the numbers of their files. `is_asked` is given the numbers of a file and
    /// of an entry in it.
    pub fn findings(
        &self,
        index: &Index,
        is_asked: &dyn Fn(usize, usize) -> bool,
        touches_of: &TouchesOf<'_>,
    ) -> Result<Vec<(usize, Vec<Finding>)>, GitError> {
        if rules::severity(Rule::DateLastYear, &self.context.config).is_none() {
            return Ok(Vec::new());
        }
        let suspects = self.suspects(index, is_asked, touches_of)?;
        self.open(&suspects, Suspect::touches_a_year_later)?;
        self.open(&suspects, Suspect::ordinary_touches)?;
        self.open(&suspects, Suspect::bulk_touches)?;
        let mut found = Vec::new();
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
                found.push((
                    suspect.number,
                    rules::check_years(suspect.file, &entries, self.context),
                ));
            }
        }
        found.retain(|(_, findings)| !findings.is_empty());
        Ok(found)
    }

    fn suspects<'i>(
        &self,
        index: &'i Index,
        is_asked: &dyn Fn(usize, usize) -> bool,
        touches_of: &TouchesOf<'_>,
    ) -> Result<Vec<Suspect<'i>>, GitError> {
        let (today, includers) = (self.context.today, includers(index));
        let mut suspects = Vec::new();
        for (number, file) in index.files.iter().enumerate() {
            let days = file.entries.iter().enumerate().filter(|&(at, _)| is_asked(number, at));
            let mut entries: Vec<_> =
                days.filter_map(|(at, entry)| Some((at, day_of_work(entry)?))).collect();
            if entries.is_empty() {
                continue;
            }
            let touches = touches_of(&file.path)?;
            entries.retain(|&(_, day)| {
                is_a_year_before(day, today)
                    || touches.iter().any(|touch| may_have_wrong_year(touch, day))
            });
            // An entry for a day on which the file really was edited is a late one, not a mistyped one.
            let documents = includers.get(&*file.path).into_iter().flatten().copied();
            for path in documents.chain([&*file.path]) {
                let edits = if entries.is_empty() || path == file.path {
                    Arc::clone(&touches)
                } else {
                    touches_of(path)?
                };
                entries.retain(|&(_, day)| edits.iter().all(|edit| edit.commit.date.first != day));
            }
            if !entries.is_empty() && !touches.is_empty() {
                suspects.push(Suspect { number, file, touches, entries });
            }
        }
        Ok(suspects)
    }

    fn open<'s, 'i>(
        &self,
        suspects: &'s [Suspect<'i>],
        choose: fn(&'s Suspect<'i>) -> Vec<&'s Touch>,
    ) -> Result<(), GitError> {
        let mut due = Vec::new();
        for suspect in suspects {
            due.extend(choose(suspect).into_iter().map(|touch| (&*suspect.file.path, touch)));
        }
        due.retain(|(_, touch)| touch.examination.get().is_none());
        let (store, context) = (self.store, self.context);
        due.par_chunks(VERSIONS_AT_ONCE).try_for_each(|portion| examine(portion, store, context))
    }

    /// For each suspect, its entries of a year ago that the newest commit lacks.
    fn uncommitted(&self, suspects: &[Suspect<'_>]) -> Result<Vec<Vec<usize>>, GitError> {
        let candidates = |suspect: &Suspect<'_>| -> Vec<usize> {
            let open = suspect.without_commit().into_iter();
            open.filter(|&(_, day)| is_a_year_before(day, self.context.today))
                .map(|(at, _)| at)
                .collect()
        };
        let mut entries: Vec<_> = suspects.iter().map(candidates).collect();
        // The log names the last version without another run of git, and that rules out nearly all.
        self.keep_those_lacking(suspects, &mut entries, |suspect| {
            Ok(suspect.touches.first().and_then(|touch| touch.new.clone()))
        })?;
        self.keep_those_lacking(suspects, &mut entries, |suspect| {
            // What a merge brings in was committed on another branch.
            let is_merging =
                self.store.repository().is_some_and(|git| !git.merge_heads().is_empty());
            let Some(tip) = self.tip.filter(|_| !is_merging) else { return Ok(None) };
            Ok(self.store.blob_at(tip, &suspect.file.path)?.map(BlobId::from))
        })?;
        Ok(entries)
    }

    /// Keeps of each suspect's `entries` those that a version surely lacks.
    fn keep_those_lacking(
        &self,
        suspects: &[Suspect<'_>],
        entries: &mut [Vec<usize>],
        version_of: impl Fn(&Suspect<'_>) -> Result<Option<BlobId>, GitError>,
    ) -> Result<(), GitError> {
        let mut open = Vec::new();
        for (suspect, entries) in suspects.iter().zip(entries).filter(|(_, own)| !own.is_empty()) {
            match version_of(suspect)? {
                Some(id) => open.push(((suspect.file, id), entries)),
                None => entries.clear(),
            }
        }
        if open.is_empty() {
            return Ok(());
        }
        let (versions, entries): (Vec<_>, Vec<_>) = open.into_iter().unzip();
        let wanted = versions.iter().map(|(file, id)| (&*file.path, id));
        let fetched = fetch(wanted, self.store, self.context)?;
        for ((file, id), entries) in versions.iter().zip(entries) {
            let read =
                |bytes: &Vec<u8>| history_in(&xml::decode(bytes).text, &file.path, self.context);
            let old = fetched.get(&**id).map(read).filter(File::is_whole);
            let pairs = old.map(|old| pair_entries(&old, file)).unwrap_or_default();
            entries.retain(|&at| pairs.get(at) == Some(&None));
        }
        Ok(())
    }
}

impl Suspect<'_> {
    /// Those that lie a year after one of its entries, without the bulk ones.
    fn touches_a_year_later(&self) -> Vec<&Touch> {
        let may_tell =
            |touch: &&Touch| self.entries.iter().any(|&(_, day)| may_have_wrong_year(touch, day));
        self.touches.iter().filter(|touch| !touch.commit.is_bulk()).filter(may_tell).collect()
    }

    /// All but the bulk ones, if a finding is still possible. An older commit may have added the
    /// entry that a later one only put back.
    fn ordinary_touches(&self) -> Vec<&Touch> {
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

    /// Those that lie a year after an entry which no other commit is known to have added.
    fn bulk_touches(&self) -> Vec<&Touch> {
        let entries = self.without_commit();
        let may_tell =
            |touch: &&Touch| entries.iter().any(|&(_, day)| may_have_wrong_year(touch, day));
        self.touches.iter().filter(|touch| touch.commit.is_bulk()).filter(may_tell).collect()
    }

    fn without_commit(&self) -> Vec<(usize, Day)> {
        let adders = adders(self.file, &self.touches);
        let is_unknown = |&(at, _): &(usize, Day)| adders.get(at).is_none_or(Option::is_none);
        self.entries.iter().copied().filter(is_unknown).collect()
    }

    /// The entries that a commit added a year late, with the date that they still have.
    fn committed(&self) -> Vec<(usize, Option<&Commit>)> {
        let adders = adders(self.file, &self.touches);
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
