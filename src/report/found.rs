//! What `teilog find` found: each event with its passage. Scripts rely on the names of the fields.

use std::io::{self, Write};

use serde::Serialize;

use super::json;
use super::marked::{Mark, Passage, changes_in_brief, words_around, write_passages};
use super::style::BOLD;
use crate::diff::{Age, Diff, Occurrence, Phrase, Version};
use crate::files::{Overlay, Progress, Unit};
use crate::git::GitError;
use crate::revisions::{Authors, DiffStatus, FileDiff, PhraseEvent, VersionStore};
use crate::text::{Text, fit, printable, wrap};

/// A change of more steps than this is not shown whole, but only the words around the phrase.
const LONG_CHANGE: usize = 40;

#[derive(Clone)]
pub struct Find {
    pub event: PhraseEvent,
    /// The author of its commit, in the spelling that is shown.
    pub who: Option<Text>,
    pub whereabouts: Whereabouts,
}

/// Where a phrase came or went.
#[derive(Clone, Default)]
pub struct Whereabouts {
    /// The positions of the changes that brought or took the phrase, between the versions of its pair.
    pub changes: Vec<usize>,
    /// All of the `changes` are to entries of the history.
    pub is_in_entries: bool,
    /// The words around the phrase.
    pub context: String,
    pub passage: Passage,
}

#[derive(Serialize)]
struct FindRow<'a> {
    file: &'a str,
    event: &'static str,
    commit: Option<&'a str>,
    date: Option<String>,
    who: Option<&'a str>,
    subject: Option<&'a str>,
    change: Option<usize>,
    r#where: &'a str,
    context: &'a str,
}

/// Compares the versions of each of `events`, to say where the phrase stood. Newest first.
pub fn locate(
    mut events: Vec<PhraseEvent>,
    phrase: &Phrase,
    store: &VersionStore,
    today: &Overlay,
    authors: &Authors,
    progress: &Progress,
) -> Result<Vec<Find>, GitError> {
    // git is quickest if the versions of one file are asked for together.
    events.sort_by(|one, other| (&one.pair.path, one.order).cmp(&(&other.pair.path, other.order)));
    progress.start(Unit::Versions, events.len());
    let pairs = Vec::from_iter(events.iter().map(|event| event.pair.clone()));
    let (mut finds, mut events) = (Vec::new(), events.into_iter());
    for portion in FileDiff::map_each(&pairs, store, today, |file| place_in(&file, phrase))? {
        for (place, event) in portion?.into_iter().zip(&mut events) {
            let who = event.commit.as_ref().map(|commit| authors.shown_name(commit));
            finds.push(Find { event, who, whereabouts: place.unwrap_or_default() });
            progress.advance(1);
        }
        if progress.is_stopped() {
            break;
        }
    }
    finds.sort_by_key(|find| find.event.order);
    Ok(finds)
}

fn place_in(file: &FileDiff, phrase: &Phrase) -> Option<Whereabouts> {
    let first_in = |version: &Version, mark| {
        Some(around(version, phrase.occurrences_in(version.file_text()).first()?, mark))
    };
    match &file.status {
        DiffStatus::Added(version) => first_in(version, Mark::Added),
        DiffStatus::Deleted(version) => first_in(version, Mark::Removed),
        DiffStatus::Edited(diff) => place_in_diff(diff, phrase),
        DiffStatus::Unchanged | DiffStatus::NotCompared(_) => None,
    }
}

fn place_in_diff(diff: &Diff, phrase: &Phrase) -> Option<Whereabouts> {
    let [old, new] =
        [&diff.old, &diff.new].map(|version| phrase.occurrences_in(version.file_text()));
    let (age, mark, occurrences) = if new.len() > old.len() {
        (Age::Newer, Mark::Added, new)
    } else {
        (Age::Older, Mark::Removed, old)
    };
    let with_changes =
        occurrences.iter().map(|occurrence| (occurrence, diff.changes_at(age, occurrence)));
    // An occurrence that was only replaced by another is not the one that came or went.
    let explains = |(_, changes): &(&Occurrence, Vec<usize>)| {
        changes.iter().filter_map(|&index| diff.changes.get(index)).any(|change| {
            let [old, new] = [&change.old, &change.new].map(|xml| phrase.count_in(xml));
            old == 0 || new == 0 || (new > old) == (age == Age::Newer)
        })
    };
    let Some((occurrence, changes)) = with_changes.clone().find(explains) else {
        return Some(around(diff.version(age), occurrences.first()?, mark));
    };
    let own = Vec::from_iter(changes.iter().filter_map(|&index| diff.changes.get(index)));
    let mut place = around(diff.version(age), occurrence, mark);
    if own.iter().map(|change| change.steps.len()).sum::<usize>() <= LONG_CHANGE {
        place.passage = changes_in_brief(diff, &changes).unwrap_or(place.passage);
    }
    place.passage.line = diff.line(own.first()?);
    Some(Whereabouts {
        is_in_entries: own.iter().all(|change| change.is_to_entries()),
        changes,
        ..place
    })
}

fn around(version: &Version, occurrence: &Occurrence, mark: Mark) -> Whereabouts {
    let passage = words_around(version, version.tokens_of(occurrence), mark);
    let words = passage.runs.iter().filter(|run| run.mark != Mark::Remark);
    Whereabouts {
        context: words.map(|run| run.text.as_str()).collect(),
        passage,
        ..Whereabouts::default()
    }
}

impl Find {
    pub fn event_name(&self) -> &'static str {
        if self.event.came { "came" } else { "went" }
    }

    /// The day, the author, the id and the subject of the commit.
    pub fn revision_in_words(&self) -> String {
        match (&self.event.commit, &self.who) {
            (Some(commit), Some(who)) => {
                format!(
                    "{} · {who} · {} {}",
                    commit.date.first,
                    commit.short_id(),
                    fit(&commit.subject, 100)
                )
            }
            _ => "not committed yet".to_owned(),
        }
    }

    fn row(&self) -> FindRow<'_> {
        let commit = self.event.commit.as_deref();
        let Whereabouts { changes, context, passage, .. } = &self.whereabouts;
        FindRow {
            file: &self.event.pair.label,
            event: self.event_name(),
            commit: commit.map(|commit| commit.id.as_str()),
            date: commit.map(|commit| commit.date.first.to_string()),
            who: self.who.as_deref(),
            subject: commit.map(|commit| commit.subject.as_str()),
            change: changes.first().filter(|_| self.event.compared_with.is_none()).map(|at| at + 1),
            r#where: &passage.place,
            context,
        }
    }
}

pub fn write_json(finds: &[Find], is_array: bool, out: &mut impl Write) -> io::Result<()> {
    let rows = finds.iter().map(Find::row);
    if is_array { json::array(out, rows) } else { json::lines(out, rows) }
}

pub fn write_text(finds: &[Find], columns: usize, out: &mut impl Write) -> io::Result<()> {
    for find in finds {
        let from = if find.event.came { "into" } else { "from" };
        let label = printable(&find.event.pair.label);
        writeln!(out, "{BOLD}{} {from} {label}{BOLD:#}", find.event_name())?;
        for line in wrap(&find.revision_in_words(), columns.saturating_sub(2)) {
            writeln!(out, "  {line}")?;
        }
        write_passages(std::slice::from_ref(&find.whereabouts.passage), columns, out)?;
        writeln!(out)?;
    }
    Ok(())
}
