//! Signs that a revision damaged a file.

use std::path::Path;

use super::compare::{FileDiff, Repair};
use crate::corpus::history_in;
use crate::diff::{Diff, Operation};
use crate::files::Context;
use crate::history::{Entry, File};
use crate::rules::pair_entries;
use crate::text::{count, fit, thousands};

/// The gravest first. Scripts rely on the names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum AlertKind {
    Broken,
    EntryLost,
    IdLost,
    Shrank,
    /// Only a digest can tell, since it takes all the other files.
    Odd,
}

#[derive(Clone)]
pub struct Alert {
    pub kind: AlertKind,
    /// What is the matter, in a few words.
    pub fact: String,
}

impl AlertKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Broken => "broken",
            Self::EntryLost => "entry-lost",
            Self::IdLost => "id-lost",
            Self::Shrank => "shrank",
            Self::Odd => "odd",
        }
    }
}

/// The alerts that the two versions of a file give by themselves.
pub fn alerts_of(file: &FileDiff, context: &Context) -> Vec<Alert> {
    let mut alerts = Vec::new();
    let mut add = |kind, fact| alerts.push(Alert { kind, fact });
    if let Some(Repair::Broken(fault)) = &file.repair {
        add(AlertKind::Broken, fault.replacen("The XML is not well-formed: ", "", 1));
    }
    let Some(diff) = file.diff() else { return alerts };
    match lost_entries(diff, &file.pair.path, context).as_slice() {
        [] => {}
        [entry] => add(AlertKind::EntryLost, format!("lost {}", in_brief(entry))),
        all @ [first, ..] => add(
            AlertKind::EntryLost,
            format!("lost {}, such as {}", count(all.len(), "entry"), in_brief(first)),
        ),
    }
    if let ids @ [_, ..] = diff.lost_ids().as_slice() {
        add(AlertKind::IdLost, fit(&format!("still points to #{}", ids.join(", #")), 100));
    }
    if let Some([had, has]) = diff.shrinkage() {
        add(AlertKind::Shrank, format!("from {} to {}", thousands(had), count(has, "word")));
    }
    alerts
}

fn lost_entries(diff: &Diff, path: &Path, context: &Context) -> Vec<Entry> {
    let may_lose = |operation| !matches!(operation, Operation::Added | Operation::Moved);
    if !diff.changes.iter().any(|change| change.is_in_history && may_lose(change.operation)) {
        return Vec::new();
    }
    let [old, new]: [File; 2] =
        [&diff.old, &diff.new].map(|version| history_in(version.file_text(), path, context));
    lacking_entries(&old, &new)
}

/// The entries of `old` that `new` has none like. An empty one says nothing, and so is no loss.
pub fn lacking_entries(old: &File, new: &File) -> Vec<Entry> {
    let who = |entry: &Entry| entry.who_attribute().map(|who| who.value.clone());
    // Someone who goes on with their work may add to their entry, and give it the new date.
    let is_extended = |entry: &Entry| {
        let is_it = |now: &Entry| who(now) == who(entry) && now.text.starts_with(&*entry.text);
        new.entries
            .iter()
            .zip(pair_entries(old, new))
            .any(|(now, pair)| pair.is_none() && is_it(now))
    };
    let with_pairs = old.entries.iter().zip(pair_entries(new, old));
    let lost = with_pairs
        .filter(|(entry, pair)| pair.is_none() && !entry.is_blank() && !is_extended(entry));
    lost.map(|(entry, _)| entry.clone()).collect()
}

fn in_brief(entry: &Entry) -> String {
    let date = entry.date.label().map(|date| format!(" of {date}")).unwrap_or_default();
    format!("“{}”{date}", fit(&entry.headline(), 60))
}
