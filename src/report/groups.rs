//! Files, contributors, batches and findings as sheets. Scripts rely on the names of the fields.

use super::cell::Cell;
use super::sheet::Sheet;
use crate::history::{Attribute, Entry, File, Finding};
use crate::query::{Catalogue, ContributorRow, FileRow, Person, RowId, Selection};

fn who(catalogue: &Catalogue, entry: Option<&Entry>) -> Cell {
    Cell::list(entry.into_iter().flat_map(|entry| entry.who.iter()).map(|who| catalogue.name(who)))
}

/// The column about commits comes last, so that the others keep their places without it.
fn with_commits<T>(catalogue: &Catalogue, columns: impl IntoIterator<Item = T>, last: T) -> Vec<T> {
    columns.into_iter().chain(catalogue.index.has_commit_columns.then_some(last)).collect()
}

impl Sheet {
    pub fn of_files(catalogue: &Catalogue, rows: &[FileRow]) -> Self {
        let cells = |row: &FileRow| {
            let entry = |row: Option<RowId>| Some(catalogue.entry(row?)?.1);
            let file = catalogue.file(row.file)?;
            let last = entry(row.last);
            let tally = catalogue.tally_of(row.file);
            let cells = [
                file.label.as_str().into(),
                file.title.as_deref().into(),
                file.statuses().first().map(Attribute::token).into(),
                row.entries.into(),
                Cell::date(entry(row.first).and_then(|first| first.date.label())),
                Cell::date(last.and_then(|last| last.date.label())),
                who(catalogue, last),
                last.map(|last| &*last.text).into(),
                tally.errors.into(),
                tally.warnings.into(),
            ];
            Some(with_commits(catalogue, cells, row.commits.into()))
        };
        let headings = [
            "file",
            "title",
            "status",
            "entries",
            "first",
            "last",
            "last_who",
            "last_text",
            "errors",
            "warnings",
        ];
        Self {
            headings: with_commits(catalogue, headings, "commits"),
            rows: rows.iter().filter_map(cells).collect(),
        }
    }

    pub fn of_contributors(catalogue: &Catalogue, rows: &[ContributorRow]) -> Self {
        let cells = |row: &ContributorRow| {
            let [first, last] = [row.first, row.last]
                .map(|end| Cell::date(end.and_then(|(_, row)| catalogue.moment(row))));
            let cells = [
                row.name.as_str().into(),
                Cell::list(catalogue.person(&row.name).map(Person::spellings).unwrap_or_default()),
                Cell::list(catalogue.alike(&row.name).into_iter().map(|other| other.name.as_str())),
                Cell::list(catalogue.roles(row)),
                row.entries.into(),
                row.files.into(),
                first,
                last,
            ];
            with_commits(catalogue, cells, row.commits.into())
        };
        let headings = ["name", "spellings", "maybe", "roles", "entries", "files", "first", "last"];
        Self {
            headings: with_commits(catalogue, headings, "commits"),
            rows: rows.iter().map(cells).collect(),
        }
    }

    /// `rows` are those of `selection`, in order.
    pub fn of_batches(
        catalogue: &Catalogue,
        selection: &Selection,
        rows: impl Iterator<Item = RowId>,
    ) -> Self {
        let folded = catalogue.fold(selection);
        let cells = |row| {
            let (_, entry) = catalogue.entry(row)?;
            let (entries, files) = catalogue
                .batch_of(row, &folded)
                .map_or((1, 1), |batch| (batch.entries, batch.files));
            let said = [
                Cell::date(entry.date.label()),
                who(catalogue, Some(entry)),
                entry.status().into(),
                Cell::from(&*entry.text),
            ];
            let entries = if entry.is_commit() { 0 } else { entries };
            let commit =
                entry.commit().filter(|_| entry.is_commit()).map(|commit| commit.id.as_str());
            Some(with_commits(
                catalogue,
                said.into_iter().chain([entries.into(), files.into()]),
                commit.into(),
            ))
        };
        let headings = with_commits(
            catalogue,
            ["date", "who", "status", "text", "entries", "files"],
            "commit",
        );
        Self { headings, rows: catalogue.folded(rows, &folded).filter_map(cells).collect() }
    }

    pub fn of_findings<'a>(findings: impl Iterator<Item = (&'a File, &'a Finding)>) -> Self {
        let cells = |(file, finding): (&File, &Finding)| {
            vec![
                file.label.as_str().into(),
                Cell::Number(finding.place.line as usize),
                finding.rule.name().into(),
                finding.severity.name().into(),
                finding.value.as_deref().into(),
                finding.message.as_str().into(),
                finding.help.as_str().into(),
            ]
        };
        Self {
            headings: vec!["file", "line", "rule", "severity", "value", "message", "help"],
            rows: findings.map(cells).collect(),
        }
    }
}
