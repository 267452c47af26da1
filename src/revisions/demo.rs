//! The demo's invented past: its older versions, and the commits that made them.
//!
//! They are worked out backwards from the files of today. Each dated entry was added by a commit of
//! its own day and author, and `assets/demo-edits.toml` says what else happened to the files.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use foldhash::HashMap;
use serde::Deserialize;

use crate::config::Config;
use crate::corpus::Corpus;
use crate::dates::{self, Day, Moment, Time};
use crate::files::{self, Context, Detail, Progress, demo_path};
use crate::git::{
    BlobId, CommitGraph, CommitId, DifferingFile, GraphCommit, NewCommit, Present, Stored,
    TouchedFile,
};
use crate::history::{Entry, File, Kind};
use crate::text::{Text, name_key};

/// The author of the entries that name nobody whom the demo knows.
const GENERAL_EDITOR: &str = "Harriet Wexcombe";

pub struct DemoPast {
    /// Oldest first.
    commits: Vec<DemoCommit>,
    versions: HashMap<BlobId, String>,
}

struct DemoCommit {
    commit: GraphCommit,
    /// For the name of each file that it touched, the id of the version that it made.
    made: BTreeMap<String, BlobId>,
}

#[derive(Default, Deserialize)]
struct InventedEdits {
    edit: Vec<InventedEdit>,
}

#[derive(Deserialize)]
struct InventedEdit {
    file: String,
    day: Option<String>,
    author: Option<Text>,
    subject: Option<Text>,
    /// Each is a text before and after.
    replace: Vec<(String, String)>,
}

/// Work on several files is one commit if all of this is the same.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct CommitKey {
    day: Day,
    author: Text,
    subject: Text,
}

/// What one commit did to one file.
#[derive(Default)]
struct FileEdits<'a> {
    entries: Vec<&'a Entry>,
    edits: Vec<&'a InventedEdit>,
}

impl DemoPast {
    pub fn new() -> Self {
        let edits = invented_edits();
        let (roots, overlay) = files::demo();
        let today = Day::new(2026, 1, 1).unwrap_or(Day::MAX);
        let context = Context { config: Config::default(), overlay, today, detail: Detail::Least };
        let corpus = Corpus::open(roots, context, &Progress::default());
        let (mut made_by, mut versions) =
            (BTreeMap::<CommitKey, BTreeMap<_, _>>::new(), HashMap::default());
        for file in &corpus.index.files {
            let is_own = |edit: &&InventedEdit| edit.file == file.label || edit.file == "*";
            let own_edits: Vec<_> = edits.iter().filter(is_own).collect();
            let mut text = files::text_of(&file.path, &corpus.context.overlay).unwrap_or_default();
            for uncommitted in own_edits.iter().filter(|edit| edit.day.is_none()) {
                uncommitted.undo(&mut text);
            }
            for (key, file_edits) in file_edits_by_commit(file, &own_edits).into_iter().rev() {
                if let Some(id) = BlobId::parse(format!("{:040x}", versions.len()).as_bytes()) {
                    made_by.entry(key).or_default().insert(file.label.clone(), id);
                    versions.insert(id, text.clone());
                }
                file_edits.undo(&mut text);
            }
        }
        let commits = made_by.into_iter().zip(1..).filter_map(|((key, made), number)| {
            Some(DemoCommit { commit: key.into_commit(number)?, made })
        });
        Self { commits: commits.collect(), versions }
    }

    /// Its commits, oldest first, for a real repository.
    pub fn commits(&self) -> Vec<NewCommit<'_>> {
        let commits =
            self.commits.iter().enumerate().map(|(number, DemoCommit { commit, made })| {
                let versions =
                    made.iter().filter_map(|(name, &id)| Some((name.as_str(), self.bytes(id)?)));
                // The files that are not TEI have been there from the start.
                let others = files::demo_files()
                    .filter(|(name, _)| number == 0 && !files::has_tei_extension(name));
                let others = others.filter_map(|(name, bytes)| Some((name.to_str()?, bytes)));
                NewCommit { commit, files: versions.chain(others).collect() }
            });
        commits.collect()
    }

    /// The commits up to and with `tip`, oldest first.
    fn up_to(&self, tip: Option<&CommitId>) -> &[DemoCommit] {
        let last = self.commits.iter().position(|each| Some(&each.commit.id) == tip);
        self.commits.split_at(last.map_or(0, |last| last + 1)).0
    }

    /// It understands `HEAD` or the start of an id, followed by `^` or by `~` and a number.
    pub(super) fn commit(&self, revision: &str) -> Option<CommitId> {
        let (name, way_back) =
            revision.split_at(revision.find(['^', '~']).unwrap_or(revision.len()));
        let steps = match way_back.strip_prefix('~').filter(|number| !number.is_empty()) {
            Some(number) => number.parse().ok()?,
            None => way_back.len(),
        };
        let is_named = |each: &&DemoCommit| {
            name == "HEAD" || (name.len() > 3 && each.commit.id.as_str().starts_with(name))
        };
        let found = self.commits.iter().rev().skip_while(|each| !is_named(each)).nth(steps)?;
        Some(found.commit.id.clone())
    }

    pub(super) fn bytes(&self, id: BlobId) -> Option<&[u8]> {
        self.versions.get(&id).map(String::as_bytes)
    }

    pub(super) fn graph(&self, tip: &CommitId) -> CommitGraph {
        let line = self.up_to(Some(tip));
        let commits = line.iter().rev().zip(1..).map(|(each, parent)| GraphCommit {
            parents: Some(parent).into_iter().filter(|&parent| parent < line.len()).collect(),
            ..each.commit.clone()
        });
        CommitGraph { commits: commits.collect() }
    }

    pub(super) fn touched_files(&self, commit: &CommitId) -> Option<Vec<TouchedFile>> {
        let (DemoCommit { made, .. }, earlier) = self.up_to(Some(commit)).split_last()?;
        let files = made.iter().map(|(name, &id)| TouchedFile {
            path: demo_path(Path::new(name)).into(),
            old: [last_version(earlier, name)].into(),
            new: Some(id),
        });
        Some(files.collect())
    }

    pub(super) fn files_in(&self, commit: &CommitId) -> Vec<(PathBuf, BlobId)> {
        let commits = self.up_to(Some(commit));
        tei_names()
            .filter_map(|name| Some((demo_path(Path::new(name)), last_version(commits, name)?)))
            .collect()
    }

    pub(super) fn differing_files(
        &self,
        old: Option<&CommitId>,
        new: &Present,
    ) -> Vec<DifferingFile> {
        let blob = |commits, name: &str| last_version(commits, name).map(Stored::Blob);
        let compare = |name: &str| {
            let path = demo_path(Path::new(name));
            let new = match new {
                Present::WorkTree => Some(Stored::File(path.clone())),
                Present::Index => blob(&self.commits, name),
                Present::Commit(commit) => blob(self.up_to(Some(commit)), name),
            };
            DifferingFile { path: path.into(), old: blob(self.up_to(old), name), new }
        };
        tei_names().map(compare).filter(|file| file.old != file.new).collect()
    }
}

fn tei_names() -> impl Iterator<Item = &'static str> {
    let names = files::demo_files().filter(|(name, _)| files::has_tei_extension(name));
    names.filter_map(|(name, _)| name.to_str())
}

fn last_version(commits: &[DemoCommit], name: &str) -> Option<BlobId> {
    commits.iter().rev().find_map(|each| each.made.get(name)).copied()
}

fn invented_edits() -> Vec<InventedEdit> {
    toml::from_str::<InventedEdits>(include_str!("../../assets/demo-edits.toml"))
        .unwrap_or_default()
        .edit
}

fn file_edits_by_commit<'a>(
    file: &'a File,
    edits: &[&'a InventedEdit],
) -> BTreeMap<CommitKey, FileEdits<'a>> {
    let entries = || file.entries.iter().filter(|entry| entry.kind == Kind::Revision);
    let day_of = |entry: &Entry| entry.likely_span().map(|span| span.anchor());
    let last_day = entries().filter_map(day_of).max().or(Day::new(2019, 10, 1)).unwrap_or(Day::MIN);
    let mut all = BTreeMap::<CommitKey, FileEdits<'_>>::new();
    for entry in entries() {
        let known = entry.who.iter().find(|who| who.is_resolved());
        let author = known.map_or(GENERAL_EDITOR.into(), |who| who.name.clone());
        let subject: Text = if entry.is_blank() {
            format!("Update {}", file.label).into()
        } else {
            entry.headline().into()
        };
        // An entry whose date is wrong is found by its words.
        let of_its_edit =
            || edits.iter().find(|edit| edit.subject.as_ref() == Some(&subject))?.day();
        let day = day_of(entry).or_else(of_its_edit).unwrap_or(last_day);
        all.entry(CommitKey { day, author, subject }).or_default().entries.push(entry);
    }
    if all.is_empty() {
        all.entry(CommitKey {
            day: last_day,
            author: GENERAL_EDITOR.into(),
            subject: format!("Add {}", file.label).into(),
        })
        .or_default();
    }
    for &edit in edits {
        let Some(day) = edit.day() else {
            continue;
        };
        let own = edit
            .author
            .clone()
            .zip(edit.subject.clone())
            .map(|(author, subject)| CommitKey { day, author, subject });
        if let Some(key) = own.or_else(|| all.keys().find(|key| key.day == day).cloned()) {
            all.entry(key).or_default().edits.push(edit);
        }
    }
    all
}

impl CommitKey {
    fn into_commit(self, number: u32) -> Option<GraphCommit> {
        // Any large odd factor makes ids that differ and look like git's.
        let digits = u128::from(number).wrapping_mul(0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835);
        let time = Time::new(9 + number / 60, number % 60, 0, Some(0));
        Some(GraphCommit {
            id: CommitId::parse(&format!("{digits:032x}{number:08x}"))?,
            parents: Default::default(),
            is_merge: false,
            mail: format!("{}@example.org", name_key(&self.author)).into(),
            author: self.author,
            date: Moment { time, ..self.day.into() },
            committed_on: self.day,
            subject: self.subject,
        })
    }
}

impl FileEdits<'_> {
    fn undo(&self, text: &mut String) {
        for edit in &self.edits {
            edit.undo(text);
        }
        for entry in &self.entries {
            if let Some((before, after)) = text.split_once(&*entry.source()) {
                *text = [before.trim_end(), after].concat();
            }
        }
    }
}

impl InventedEdit {
    fn day(&self) -> Option<Day> {
        Some(dates::calendar(self.day.as_deref()?)?.first)
    }

    fn undo(&self, text: &mut String) {
        for (before, after) in &self.replace {
            let (start, end) = after.split_once('…').unwrap_or((after, ""));
            let around = text
                .split_once(start)
                .and_then(|(head, rest)| Some((head, rest.split_once(end)?.1)));
            debug_assert!(around.is_some(), "{} lacks {after}", self.file);
            if let Some((head, tail)) = around {
                *text = [head, before, tail].concat();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{DemoPast, invented_edits};

    #[test]
    fn every_invented_edit_can_be_undone_and_leaves_a_well_formed_file() {
        assert!(invented_edits().len() > 50);
        for version in DemoPast::new().versions.into_values() {
            assert!(crate::xml::first_fault(&version).is_none(), "{version}");
        }
    }
}
