//! What the cursor is on.

use std::path::PathBuf;
use std::sync::Arc;

use super::{Bookmark, Item, MarkKey, Pane, ProblemRow, RevisionOf, Rows, State};
use crate::edit::{Mending, Preference, Way};
use crate::history::{Certainty, Entry, File, Finding, Place, Rule};
use crate::query::{Batch, ContributorRow, FileRow, Focus, RowId};
use crate::revisions::{RevisionKey, UncommittedEdit, Work};
use crate::rules::pair_entries;

#[derive(Clone, Copy)]
pub enum Selected<'a> {
    /// An entry or a commit, with its number in the file.
    Entry(&'a Arc<File>, usize, &'a Entry),
    Uncommitted(&'a UncommittedEdit),
    Contributor(&'a ContributorRow),
    File(&'a Arc<File>, &'a FileRow),
    Problem(&'a ProblemRow),
}

impl Selected<'_> {
    /// `None` for a row that cannot be marked.
    pub fn mark_key(self) -> Option<MarkKey> {
        match self {
            Self::Entry(file, number, _) => Some((file.path.clone(), Some(number))),
            Self::File(file, _) | Self::Uncommitted(UncommittedEdit { file, .. }) => {
                Some((file.path.clone(), None))
            }
            Self::Contributor(_) | Self::Problem(_) => None,
        }
    }

    /// The revision that the row stands for; for a file, its newest.
    pub fn revision(self) -> Option<RevisionOf> {
        let (file, key, entry) = match self {
            Self::Entry(file, number, entry) => (
                file,
                RevisionKey::of_row(number, entry),
                Some(number).filter(|_| !entry.is_commit()),
            ),
            Self::Uncommitted(edit) => (&edit.file, RevisionKey::Uncommitted, None),
            Self::File(file, _) => (file, RevisionKey::Latest, None),
            Self::Contributor(_) | Self::Problem(_) => return None,
        };
        Some(RevisionOf { file: Arc::clone(file), key, entry })
    }
}

impl State {
    /// The revisions behind the rows of the selected batch.
    pub fn work_of_batch(&self) -> Option<Work> {
        let members = self.catalogue.members(self.selected_batch()?, self.shown.listed());
        let mut work = Work::default();
        for of in members.filter_map(|row| self.entry(row)?.revision()) {
            work.add(&of.file, of.key);
        }
        Some(work)
    }

    /// The files of the marked rows, each once.
    pub fn marked_files(&self) -> Vec<PathBuf> {
        let files: std::collections::BTreeSet<_> = self.marked.values().flatten().collect();
        files.into_iter().cloned().collect()
    }

    pub fn selected(&self) -> Option<Selected<'_>> {
        match self.member() {
            Some(member) => self.entry(member),
            None => self.at(self.view.spot().cursor.selected),
        }
    }

    /// The batch that a row of the timeline stands for.
    pub fn batch_at(&self, position: usize) -> Option<&Batch> {
        let Rows::Timeline(items) = &self.shown.rows else { return None };
        let &Item::Entry(row) = items.get(position)? else { return None };
        self.shown.batch_of(row, &self.catalogue)
    }

    pub fn selected_batch(&self) -> Option<&Batch> {
        self.batch_at(self.view.spot().cursor.selected)
    }

    /// The entry of the selected batch that is shown.
    pub fn member(&self) -> Option<RowId> {
        let batch = self.selected_batch()?;
        let is_in_it = |&row: &RowId| {
            self.shown.selection.has(row)
                && self.shown.batch_of(row, &self.catalogue).is_some_and(|own| own.key == batch.key)
        };
        self.view.spot().member.filter(is_in_it).or(Some(batch.shown))
    }

    /// What stands in a row of the current tab.
    pub fn at(&self, position: usize) -> Option<Selected<'_>> {
        match &self.shown.rows {
            Rows::Timeline(items) => match *items.get(position)? {
                Item::Entry(row) => self.entry(row),
                Item::Uncommitted(number) => {
                    self.past.uncommitted.get(number as usize).map(Selected::Uncommitted)
                }
            },
            Rows::Contributors(rows) => rows.get(position).map(Selected::Contributor),
            Rows::Files(rows) => {
                rows.get(position).and_then(|row| Some(Selected::File(self.file(row.file)?, row)))
            }
            Rows::Problems(rows) => rows.get(position).map(Selected::Problem),
        }
    }

    fn file(&self, number: usize) -> Option<&Arc<File>> {
        self.catalogue.index.files.get(number)
    }

    fn entry(&self, row: RowId) -> Option<Selected<'_>> {
        let row = self.catalogue.row(row)?;
        let file = self.file(row.file as usize)?;
        Some(Selected::Entry(file, row.entry as usize, file.entries.get(row.entry as usize)?))
    }

    /// The file that the selected row is about; for a row about many, the first or the latest.
    pub fn selected_file(&self) -> Option<&Arc<File>> {
        match self.selected()? {
            Selected::Entry(file, ..)
            | Selected::Uncommitted(UncommittedEdit { file, .. })
            | Selected::File(file, _) => Some(file),
            Selected::Contributor(row) => self.file(self.catalogue.row(row.last?.1)?.file as usize),
            Selected::Problem(row) => self.file(row.cause().first.0),
        }
    }

    /// The findings of the validation pane: those of the selected row, and the rest of its file's.
    pub fn validation(&self) -> (Vec<&Finding>, Vec<&Finding>) {
        let Some(file) = self.selected_file() else { return Default::default() };
        let (mut own, mut rest): (Vec<_>, Vec<_>) = match self.selected() {
            Some(Selected::Entry(_, at, _)) => {
                file.findings.iter().partition(|finding| finding.entry == Some(at))
            }
            Some(Selected::Problem(row)) => {
                (self.catalogue.first_finding(row.cause()).into_iter().collect(), Vec::new())
            }
            Some(Selected::Uncommitted(_)) => (Vec::new(), file.findings.iter().collect()),
            Some(Selected::File(..)) => (file.findings.iter().collect(), Vec::new()),
            Some(Selected::Contributor(_)) | None => Default::default(),
        };
        // What the view was opened for comes first, then the worst.
        let is_sought =
            |finding| self.view.filter.focus.as_ref().is_none_or(|focus| focus.takes(finding));
        for findings in [&mut own, &mut rest] {
            findings
                .sort_by_key(|finding| (!is_sought(finding), std::cmp::Reverse(finding.severity)));
        }
        (own, rest)
    }

    /// Whether the selected row has a warning or an error, or its file has one outside its entries.
    pub fn has_problem_in_row(&self) -> bool {
        match self.selected() {
            Some(Selected::Entry(file, at, entry)) if !entry.is_commit() => {
                file.has_own_problem()
                    || file
                        .findings_of(Some(at))
                        .iter()
                        .any(|finding| finding.severity.is_problem())
            }
            Some(Selected::Uncommitted(edit)) => edit.file.has_own_problem(),
            _ => false,
        }
    }

    /// The finding that the validation pane has selected, when the keys are there.
    pub fn selected_finding(&self) -> Option<&Finding> {
        let Pane::Validation { selected } = self.pane else { return None };
        let (own, rest) = self.validation();
        own.into_iter().chain(rest).nth(selected)
    }

    /// Where in [`Self::selected_file`] an editor should open.
    pub fn selected_place(&self) -> Option<Place> {
        let (own, rest) = self.validation();
        let sought =
            self.view.filter.focus.as_ref().filter(|focus| matches!(focus, Focus::Cause(..)));
        let sought = sought.and_then(|focus| {
            own.iter().chain(&rest).copied().find(|finding| focus.takes(finding))
        });
        if let Some(finding) = self.selected_finding().or(sought) {
            return Some(finding.place);
        }
        Some(match self.selected()? {
            Selected::Entry(_, _, entry) if !entry.is_commit() => entry.place,
            Selected::Entry(..) | Selected::Uncommitted(_) => {
                let first_change =
                    self.past.preview.as_ref().and_then(|preview| preview.passages.first());
                Place { line: first_change.map_or(1, |passage| passage.line), ..Place::default() }
            }
            Selected::Contributor(row) => self.catalogue.entry(row.last?.1)?.1.place,
            Selected::Problem(_) => own.first()?.place,
            Selected::File(file, _) => {
                let problem = own
                    .first()
                    .filter(|finding| finding.severity.is_problem())
                    .map(|finding| finding.place);
                problem.or(file.revision_descs.first().map(|desc| desc.place)).unwrap_or_default()
            }
        })
    }

    /// The one file that is shown, even if it has no rows.
    pub fn lone_file(&self) -> Option<&Arc<File>> {
        match &self.view.filter.focus {
            Some(Focus::File(path)) => self.file(self.catalogue.find_file(path)?),
            _ => self.file(0).filter(|_| self.catalogue.index.files.len() == 1),
        }
    }

    /// The findings that are selected for mending, and the first of them.
    pub fn to_mend(&self) -> Option<(Mending, &Finding)> {
        let mending = |rule, value, only| Mending {
            rules: vec![rule],
            value,
            only,
            way: Way::UpTo(Certainty::Sure),
            role: None,
            preference: Preference::Neither,
        };
        match self.selected()? {
            Selected::Problem(ProblemRow::Rule(cause) | ProblemRow::Value(cause)) => {
                return Some((
                    mending(cause.rule, cause.value.clone(), None),
                    self.catalogue.first_finding(cause)?,
                ));
            }
            Selected::Problem(_) => return None,
            _ => {}
        }
        let (own, rest) = self.validation();
        let of_file = rest.into_iter().filter(|finding| finding.entry.is_none());
        let problems: Vec<_> = own
            .into_iter()
            .chain(of_file)
            .filter(|finding| finding.severity.is_problem())
            .collect();
        // Nothing else can be mended in a file while it is in conflict.
        let is_in_conflict = self.selected_file()?.conflict.is_some();
        let is_conflict = |finding: &&Finding| is_in_conflict && finding.rule == Rule::XmlMalformed;
        let finding = self
            .selected_finding()
            .or_else(|| problems.iter().copied().find(is_conflict))
            .or_else(|| problems.iter().copied().find(|finding| !finding.fixes.is_empty()))
            .or(problems.first().copied())?;
        Some((
            mending(
                finding.rule,
                finding.value.clone(),
                Some((self.selected_file()?.path.clone(), finding.place)),
            ),
            finding,
        ))
    }

    pub fn bookmark(&self) -> Option<Bookmark> {
        Some(match self.selected()? {
            Selected::Entry(file, at, entry) => {
                match entry.commit().filter(|_| entry.is_commit()) {
                    Some(commit) => Bookmark::Commit(file.path.clone(), commit.id.clone()),
                    None => Bookmark::Entry(Arc::clone(file), at),
                }
            }
            Selected::Uncommitted(edit) => Bookmark::Uncommitted(edit.file.path.clone()),
            Selected::Contributor(row) => Bookmark::Contributor(row.name.clone()),
            Selected::File(file, _) => Bookmark::File(file.path.clone()),
            Selected::Problem(row) => Bookmark::Cause(row.cause().rule, row.cause().value.clone()),
        })
    }

    /// The row of a bookmarked entry or commit, if the timeline has it.
    pub fn row_of(&self, bookmark: &Bookmark) -> Option<RowId> {
        if let Bookmark::Commit(path, id) = bookmark {
            let number = self.catalogue.find_file(path)?;
            let entries = self.file(number)?.entries.iter().enumerate();
            let of_commit =
                entries.filter(|(_, entry)| entry.commit().is_some_and(|commit| commit.id == *id));
            return of_commit
                .filter_map(|(at, _)| self.catalogue.row_id(number, at))
                .find(|&row| self.shown.listed().has(row));
        }
        let Bookmark::Entry(old, at) = bookmark else { return None };
        let unchanged = self.catalogue.index.files.iter().position(|file| Arc::ptr_eq(file, old));
        let number = unchanged.or_else(|| self.catalogue.find_file(&old.path))?;
        let new = self.file(number)?;
        let moved = || {
            pair_entries(old, new).iter().position(|pair| pair.is_some_and(|(was, _)| was == *at))
        };
        let at = if old.checksum == new.checksum { *at } else { moved()? };
        self.catalogue.row_id(number, at).filter(|&row| self.shown.selection.has(row))
    }

    /// The position of a bookmark among the rows of the current tab.
    pub fn locate(&self, bookmark: &Bookmark) -> Option<usize> {
        match (bookmark, &self.shown.rows) {
            (Bookmark::Entry(..) | Bookmark::Commit(..), Rows::Timeline(items)) => {
                let row = self.row_of(bookmark)?;
                let row =
                    self.shown.batch_of(row, &self.catalogue).map_or(row, |batch| batch.shown);
                items.iter().position(|&item| item == Item::Entry(row))
            }
            (Bookmark::Uncommitted(path), Rows::Timeline(items)) => {
                let number =
                    self.past.uncommitted.iter().position(|edit| edit.file.path == *path)?;
                items.iter().position(|&item| item == Item::Uncommitted(number as u32))
            }
            (Bookmark::Contributor(name), Rows::Contributors(rows)) => {
                let name = self.catalogue.person(name).map_or(name, |person| &person.name);
                rows.iter().position(|row| row.name == *name)
            }
            (Bookmark::File(path), Rows::Files(rows)) => {
                let number = self.catalogue.find_file(path)?;
                rows.iter().position(|row| row.file == number)
            }
            (Bookmark::Cause(rule, value), Rows::Problems(rows)) => rows
                .iter()
                .map(ProblemRow::cause)
                .position(|cause| cause.rule == *rule && cause.value == *value),
            _ => None,
        }
    }
}
