//! The demo's invented past: its older versions, and the commits that made them.
//!
//! They are worked out backwards from the files of today. Each dated entry was added by a commit of
//! its own day and author, and `assets/demo-edits.toml` says what else happened to the files.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;

use crate::config::Config;
use crate::corpus::Corpus;
use crate::dates::{self, Day, Moment, Time};
use crate::files::{self, Context, Detail, Progress, demo_path};
use crate::git::{DifferingFile, GitError, LogReader, Present, RawChange, RawStatus, Stored};
use crate::history::{Commit, Entry, File, Kind};
use crate::text::Text;

/// The author of the entries that name nobody whom the demo knows.
const GENERAL_EDITOR: &str = "Harriet Wexcombe";

pub struct DemoPast {
    /// Oldest first.
    commits: Vec<DemoCommit>,
    /// The id of a version is its number here.
    versions: Vec<String>,
}

struct DemoCommit {
    commit: Commit,
    /// For the name of each file that it touched, the id of the version that it made.
    made: BTreeMap<String, String>,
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
            (BTreeMap::<CommitKey, BTreeMap<_, _>>::new(), Vec::new());
        for file in &corpus.index.files {
            let own_edits: Vec<_> = edits.iter().filter(|edit| edit.file == file.label).collect();
            let mut text = files::text_of(&file.path, &corpus.context.overlay).unwrap_or_default();
            for uncommitted in own_edits.iter().filter(|edit| edit.day.is_none()) {
                uncommitted.undo(&mut text);
            }
            for (key, file_edits) in file_edits_by_commit(file, &own_edits).into_iter().rev() {
                made_by
                    .entry(key)
                    .or_default()
                    .insert(file.label.clone(), versions.len().to_string());
                versions.push(text.clone());
                file_edits.undo(&mut text);
            }
        }
        let commits = made_by.into_iter().zip(1..).map(|((key, made), number)| DemoCommit {
            commit: key.into_commit(number, made.len()),
            made,
        });
        Self { commits: commits.collect(), versions }
    }

    /// Each commit, oldest first, with the name and the text of each file that it touched.
    pub fn commits(&self) -> impl Iterator<Item = (&Commit, Vec<(&str, Vec<u8>)>)> {
        self.commits.iter().enumerate().map(|(number, DemoCommit { commit, made })| {
            let versions =
                made.iter().filter_map(|(name, id)| Some((name.as_str(), self.bytes(id)?)));
            // The files that are not TEI have been there from the start.
            let others = files::demo_files()
                .filter(|(name, _)| number == 0 && !files::has_tei_extension(name));
            let others = others.filter_map(|(name, bytes)| Some((name.to_str()?, bytes.to_vec())));
            (commit, versions.chain(others).collect())
        })
    }

    /// The commits up to and with `tip`, oldest first.
    fn up_to(&self, tip: Option<&str>) -> &[DemoCommit] {
        let last = self.commits.iter().position(|each| Some(each.commit.id.as_str()) == tip);
        self.commits.split_at(last.map_or(0, |last| last + 1)).0
    }

    /// It understands `HEAD` or the start of an id, followed by `^` or by `~` and a number.
    pub(super) fn commit(&self, revision: &str) -> Result<String, GitError> {
        let find = || {
            let (name, way_back) =
                revision.split_at(revision.find(['^', '~']).unwrap_or(revision.len()));
            let steps = match way_back.strip_prefix('~').filter(|number| !number.is_empty()) {
                Some(number) => number.parse().ok()?,
                None => way_back.len(),
            };
            let is_named = |each: &&DemoCommit| {
                name == "HEAD" || (name.len() > 3 && each.commit.id.starts_with(name))
            };
            self.commits.iter().rev().skip_while(|each| !is_named(each)).nth(steps)
        };
        find()
            .map(|found| found.commit.id.to_string())
            .ok_or_else(|| GitError::NotInDemo(revision.to_owned()))
    }

    pub(super) fn last_commit_before(&self, day: Day) -> Option<String> {
        self.commits
            .iter()
            .rfind(|each| each.commit.date.first < day)
            .map(|each| each.commit.id.to_string())
    }

    pub(super) fn bytes(&self, id: &str) -> Option<Vec<u8>> {
        Some(self.versions.get(id.parse::<usize>().ok()?)?.clone().into_bytes())
    }

    pub(super) fn blob_at(&self, commit: &str, path: &Path) -> Option<String> {
        let name = path.file_name()?.to_str().filter(|name| demo_path(Path::new(name)) == path)?;
        last_version(self.up_to(Some(commit)), name).map(str::to_owned)
    }

    pub(super) fn differing_files(&self, old: Option<&str>, new: &Present) -> Vec<DifferingFile> {
        let blob =
            |commits, name: &str| last_version(commits, name).map(|id| Stored::Blob(id.to_owned()));
        let compare = |name: &str| {
            let path = demo_path(Path::new(name));
            let new = match new {
                Present::WorkTree => Some(Stored::File(path.clone())),
                Present::Index => blob(&self.commits, name),
                Present::Commit(commit) => blob(self.up_to(Some(commit)), name),
            };
            DifferingFile { path, old: blob(self.up_to(old), name), new }
        };
        let names = files::demo_files().filter(|(name, _)| files::has_tei_extension(name));
        names
            .filter_map(|(name, _)| name.to_str())
            .map(compare)
            .filter(|file| file.old != file.new)
            .collect()
    }

    pub(super) fn log(&self, tip: &str, read: &mut LogReader<'_>) {
        let mut commits = self.up_to(Some(tip));
        while let Some((DemoCommit { commit, made }, earlier)) = commits.split_last() {
            let changes = made.iter().map(|(name, id)| {
                let old = last_version(earlier, name);
                let status = if old.is_some() { RawStatus::Modified } else { RawStatus::Added };
                RawChange {
                    status,
                    old,
                    new: Some(id),
                    path: name.as_bytes(),
                    old_path: None,
                    other_old: None,
                }
            });
            if read(commit.clone(), &changes.collect::<Vec<_>>()).is_break() {
                return;
            }
            commits = earlier;
        }
    }
}

fn last_version<'a>(commits: &'a [DemoCommit], name: &str) -> Option<&'a str> {
    commits.iter().rev().find_map(|each| each.made.get(name)).map(String::as_str)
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
    fn into_commit(self, number: u32, files: usize) -> Commit {
        // Any large odd factor makes ids that differ and look like git's.
        let digits = u128::from(number).wrapping_mul(0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835);
        let time = Time::new(9 + number / 60, number % 60, 0, Some(0));
        Commit {
            id: format!("{digits:032x}{number:08x}").into(),
            author: self.author,
            date: Moment { time, ..self.day.into() },
            subject: self.subject,
            files,
            is_merge: false,
            is_cut_off: false,
        }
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
        for version in DemoPast::new().versions {
            assert!(crate::xml::first_fault(&version).is_none(), "{version}");
        }
    }
}
