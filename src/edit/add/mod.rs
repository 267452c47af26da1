//! Adding an entry to each of many documents, in each one's own habit.

mod compose;
mod credit;
mod entry;
mod habit;
mod people;
mod position;

use std::path::Path;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::change::Change;
use super::declare::Declarer;
use super::plan::{Edit, LeftAlone, Plan};
use super::remedies::set_value;
use super::source::{self, Cause, in_entity};
use crate::corpus::Corpus;
use crate::history::{Attribute, Entry, File, Kind};
use crate::xml::{Splice, WrittenText};
use credit::Credited;
use habit::Habit;
use people::Sought;

pub use entry::{NewEntry, Typed, one_line};
pub struct Adder<'a> {
    corpus: &'a Corpus,
    entry: &'a NewEntry,
    people: Vec<Sought<'a>>,
    /// For each document, the file that holds its history for it.
    holders: HashMap<&'a Path, &'a Arc<File>>,
}

/// The edit of one document, not yet read again.
struct Draft<'a> {
    document: &'a File,
    holder: &'a File,
    who: Vec<Credited>,
    changes: Vec<Change>,
}

impl<'a> Adder<'a> {
    pub fn new(corpus: &'a Corpus, entry: &'a NewEntry) -> Self {
        let files = corpus.index.by_path();
        let mut holders = HashMap::<&Path, &Arc<File>>::default();
        let newest = |file: &File| {
            Habit::of(file).newest.and_then(|entry| entry.likely_span()).map(|span| span.anchor())
        };
        for document in corpus.index.files.iter().filter(|file| file.includes_history) {
            let guests = document.dependencies.iter().filter_map(|path| files.get(path).copied());
            let holding = guests.filter(|guest| {
                guest.header.is_none()
                    && corpus.read_files().host_of(&guest.path).is_some()
                    && Habit::of(guest).newest.is_some()
            });
            let own = Some(document).filter(|document| Habit::of(document).newest.is_some());
            holders.extend(
                holding
                    .chain(own)
                    .max_by_key(|file| (newest(file), std::cmp::Reverse(&file.path)))
                    .map(|holder| (&*document.path, holder)),
            );
        }
        Self {
            corpus,
            entry,
            people: entry.who.iter().map(|typed| Sought::new(typed, corpus)).collect(),
            holders,
        }
    }

    /// The documents among `files`. A history that several share, or that is there itself, counts once.
    pub fn documents(&self, files: impl Iterator<Item = &'a Arc<File>>) -> Vec<Arc<File>> {
        let (documents, fragments): (Vec<_>, Vec<_>) =
            files.partition(|file| file.header.is_some() || !file.is_whole());
        let is_history = |file: &&Arc<File>| {
            !file.revision_descs.is_empty()
                || file.entries.iter().any(|entry| entry.kind == Kind::Revision)
        };
        let mut held = HashSet::default();
        let all = documents.into_iter().chain(fragments.into_iter().filter(is_history));
        all.filter(|file| held.insert(self.holder_of(file).path.clone())).cloned().collect()
    }

    fn holder_of<'f>(&'f self, document: &'f File) -> &'f File {
        self.holders.get(&*document.path).map_or(document, |holder| holder)
    }

    pub fn plan(&self, documents: &[Arc<File>]) -> Plan {
        let drafts: Vec<_> = documents.par_iter().map(|document| self.draft(document)).collect();
        let changes = drafts.iter().flatten().flatten().flat_map(|draft| &draft.changes);
        let trial = self
            .corpus
            .trial(changes.filter_map(|change| Some((change.path.clone(), change.new.clone()?))));
        let (results, mut plan) = (trial.index.by_path(), Plan::default());
        for (document, draft) in documents.iter().zip(drafts) {
            match draft.and_then(|draft| {
                draft.map(|draft| self.check(&draft, &results).map(|()| draft)).transpose()
            }) {
                Ok(Some(draft)) => {
                    plan.edits.push(Edit { changes: draft.changes, ..Edit::default() })
                }
                Ok(None) => plan.done_before += 1,
                Err(cause) => plan.left_alone.push(LeftAlone::new(&document.label, cause)),
            }
        }
        plan
    }

    /// `None` if it has the entry already.
    fn draft<'f>(&'f self, document: &'f File) -> Result<Option<Draft<'f>>, Cause> {
        let (holder, overlay) = (self.holder_of(document), &self.corpus.context.overlay);
        let is_apart = holder.path != document.path;
        if !document.is_whole() {
            source::open(document, overlay)?;
        }
        let in_holder = |cause| {
            if is_apart {
                format!("its history is in {}, and {cause}", holder.label)
            } else {
                cause
            }
        };
        let old = source::open(holder, overlay).map_err(in_holder)?;
        let habit = Habit::of(holder);
        let who = credit::credit(
            &self.people,
            &habit,
            document,
            self.entry.role.as_deref(),
            self.corpus,
        )?;
        if holder.entries.iter().any(|entry| self.is_it(entry, &who)) {
            return Ok(None);
        }
        who.iter().try_for_each(|person| person.doubt.clone().map_or(Ok(()), Err))?;

        let declarations = |text: &WrittenText<'_>| -> Result<Vec<Splice>, Cause> {
            who.iter()
                .filter_map(|person| person.declaration.as_ref())
                .map(|person| Ok(Declarer::of(document, text)?.declare(person)))
                .collect()
        };
        let status = self.status_to_update(holder, &habit);
        let set_status = |text: &WrittenText<'_>, is_borrowed| -> Result<_, Cause> {
            let own = status
                .filter(|&(_, borrowed)| borrowed == is_borrowed)
                .zip(self.entry.status.as_ref());
            own.map(|((status, _), value)| {
                Ok(set_value(&text.attribute(status.place()).ok_or_else(in_entity)?, value))
            })
            .transpose()
        };
        let mut changes = Vec::new();
        if is_apart
            && (who.iter().any(|person| person.declaration.is_some())
                || status.is_some_and(|(_, is_borrowed)| is_borrowed))
        {
            let old = source::open(document, overlay)?;
            let new = source::edited(&old, |text| {
                Ok(declarations(text)?.into_iter().chain(set_status(text, true)?).collect())
            })?;
            changes.push(source::change(document, old, new));
        }
        let new = source::edited(&old, |text| {
            let entry = position::insert(self.entry, &who, &habit, holder, text, self.corpus)?;
            let declared = if is_apart { Vec::new() } else { declarations(text)? };
            Ok(declared.into_iter().chain([entry]).chain(set_status(text, false)?).collect())
        });
        changes.push(source::change(holder, old, new.map_err(in_holder)?));
        Ok(Some(Draft { document, holder, who, changes }))
    }

    /// The status of the `revisionDesc`, and whether that stands in the file that includes
    /// `holder`. An entry for a day gone by does not undo a later change of status.
    fn status_to_update<'f>(
        &self,
        holder: &'f File,
        habit: &Habit<'_>,
    ) -> Option<(&'f Attribute, bool)> {
        let (value, desc) = (self.entry.status.as_ref()?, holder.revision_descs.first()?);
        let is_outdated = holder
            .entries
            .iter()
            .any(|other| other.status().is_some() && self.entry.is_older_than(other));
        let status =
            Attribute::find(&desc.statuses, habit.status_attribute).or(desc.statuses.first());
        Some((status.filter(|status| !is_outdated && status.token() != value)?, desc.is_borrowed))
    }

    fn is_it(&self, entry: &Entry, who: &[Credited]) -> bool {
        self.entry.is_said_by(entry)
            && entry.who.len() == who.len()
            && entry.who.iter().zip(who).all(|(read, meant)| meant.is(read))
    }

    /// The one difference must be the entry, as it was meant.
    fn check(&self, draft: &Draft<'_>, results: &HashMap<&Path, &Arc<File>>) -> Result<(), Cause> {
        let result = |file: &File| results.get(&*file.path).ok_or_else(source::not_as_meant);
        source::check_no_new_error(draft.document, result(draft.document)?)?;
        let (old, new) = (draft.holder, result(draft.holder)?);
        source::check_no_new_error(old, new)?;
        let is_same = |old: &Entry, new: &Entry| {
            let written = |entry| <[Attribute]>::iter(entry).map(|each| (&each.name, &each.value));
            old.text == new.text && written(&old.attributes).eq(written(&new.attributes))
        };
        let at =
            old.entries.iter().zip(&new.entries).take_while(|(old, new)| is_same(old, new)).count();
        let is_as_meant = new.entries.len() == old.entries.len() + 1
            && old
                .entries
                .iter()
                .skip(at)
                .zip(new.entries.iter().skip(at + 1))
                .all(|(old, new)| is_same(old, new))
            && new.entries.get(at).is_some_and(|added| {
                self.is_it(added, &draft.who) && !added.who.iter().any(|who| who.is_lost())
            });
        if is_as_meant { Ok(()) } else { Err(source::not_as_meant()) }
    }
}
