//! What the cursor is on.

use std::sync::Arc;

use super::{Bookmark, Item, Pane, ProblemRow, Rows, State};
use crate::edit::{Mending, Way};
use crate::git::Commit;
use crate::history::{Certainty, Entry, File, Finding, Place};
use crate::query::{Batch, ContributorRow, FileRow, Focus, RowId};
use crate::rules::pair_entries;

#[derive(Clone, Copy)]
pub enum Selected<'a> {
    /// With its number in the file.
    Entry(&'a Arc<File>, usize, &'a Entry),
    Commit(&'a Arc<File>, &'a Commit),
    Contributor(&'a ContributorRow),
    File(&'a Arc<File>, &'a FileRow),
    Problem(&'a ProblemRow),
}

impl State {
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
                Item::Commit(at) => self.view.log.as_ref().and_then(|log| {
                    Some(Selected::Commit(&log.file, log.commits.get(at as usize)?))
                }),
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
            Selected::Entry(file, ..) | Selected::Commit(file, _) | Selected::File(file, _) => {
                Some(file)
            }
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
            Some(Selected::File(..) | Selected::Commit(..)) => {
                (file.findings.iter().collect(), Vec::new())
            }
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
            Selected::Entry(_, _, entry) => entry.place,
            Selected::Contributor(row) => self.catalogue.entry(row.last?.1)?.1.place,
            Selected::Problem(_) => own.first()?.place,
            Selected::File(file, _) | Selected::Commit(file, _) => {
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
        let finding = self
            .selected_finding()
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
            Selected::Entry(file, at, _) => Bookmark::Entry(Arc::clone(file), at),
            Selected::Commit(_, commit) => Bookmark::Commit(commit.id.clone()),
            Selected::Contributor(row) => Bookmark::Contributor(row.name.clone()),
            Selected::File(file, _) => Bookmark::File(file.path.clone()),
            Selected::Problem(row) => Bookmark::Cause(row.cause().rule, row.cause().value.clone()),
        })
    }

    /// The row of a bookmarked entry, if it passes the filter.
    pub fn row_of(&self, bookmark: &Bookmark) -> Option<RowId> {
        let Bookmark::Entry(old, at) = bookmark else { return None };
        let unchanged = self.catalogue.index.files.iter().position(|file| Arc::ptr_eq(file, old));
        let number = unchanged.or_else(|| self.catalogue.find_file(&old.path))?;
        let new = self.file(number)?;
        let moved = || {
            pair_entries(old, new).iter().position(|pair| pair.is_some_and(|(was, _)| was == *at))
        };
        let at = if unchanged.is_some() { *at } else { moved()? };
        self.catalogue.row_id(number, at).filter(|&row| self.shown.selection.has(row))
    }

    /// The position of a bookmark among the rows of the current tab.
    pub fn locate(&self, bookmark: &Bookmark) -> Option<usize> {
        match (bookmark, &self.shown.rows) {
            (Bookmark::Entry(..), Rows::Timeline(items)) => {
                let row = self.row_of(bookmark)?;
                let row =
                    self.shown.batch_of(row, &self.catalogue).map_or(row, |batch| batch.shown);
                items.iter().position(|&item| item == Item::Entry(row))
            }
            (Bookmark::Commit(id), Rows::Timeline(items)) => {
                let at =
                    self.view.log.as_ref()?.commits.iter().position(|commit| commit.id == *id)?;
                items.iter().position(|&item| item == Item::Commit(at as u32))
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
