//! The columns and cells of each tab.
//!
//! Each tab has a file that says which [`Column`]s it can have, and makes a [`Line`] of a row. A
//! [`Grid`] then shares the width of the screen among the columns that fit.

mod cells;
mod contributors;
mod files;
mod grid;
mod problems;
mod timeline;
mod widths;

use std::sync::Arc;

use super::event::Exported;
use super::state::{DigestScope, ReadingSubject, Rows, Selected, SortKey, State, Tab};
use crate::query::{EntryKey, Sort};
use crate::report::{EntryFormat, Sheet};

pub use cells::{Column, ColumnKind, Line, TableCell, bar};
pub use contributors::{ALIKE_MARK, display_name};
pub use grid::Grid;
pub use timeline::{COMMIT_MARK, FILE_MARK, UNCOMMITTED_MARK, UNLOGGED_MARK};

pub const MARKED_MARK: &str = "■";

/// Every column that the tab can have; `None` for one that says nothing in this corpus.
fn columns(state: &State) -> Vec<Option<Column>> {
    match state.view.tab {
        Tab::Timeline => timeline::columns(state),
        Tab::Contributors => contributors::columns(&state.catalogue),
        Tab::Files => files::columns(&state.catalogue),
        Tab::Problems => problems::columns(),
    }
}

/// The columns on the screen, each with its number among all that the tab can have.
fn shown_columns(state: &State) -> impl Iterator<Item = (usize, Column)> {
    let all = columns(state).into_iter().enumerate().filter_map(|(at, column)| Some((at, column?)));
    all.filter(|(_, column)| state.screen.width >= column.from_width)
}

/// The orders that `s` goes through.
pub fn sort_keys(state: &State) -> Vec<SortKey> {
    let unshown = match state.view.tab {
        Tab::Timeline => Some(SortKey::Entry(EntryKey::Document)),
        _ => None,
    };
    shown_columns(state).filter_map(|(_, column)| column.sort).chain(unshown).collect()
}

pub fn line(state: &State, position: usize) -> Option<Line> {
    let row = state.at(position)?;
    let mut line = match row {
        Selected::Entry(file, at, entry) => {
            timeline::entry(state, file, at, entry, state.batch_at(position))
        }
        Selected::Uncommitted(edit) => timeline::uncommitted(state, edit),
        Selected::Contributor(row) => contributors::line(&state.catalogue, row),
        Selected::File(file, row) => files::line(&state.catalogue, file, row),
        Selected::Problem(row) => problems::line(&state.catalogue, row),
    };
    if !state.marked.is_empty() && row.mark_key().is_some_and(|key| state.marked.contains_key(&key))
    {
        line.mark = ratatui::text::Span::styled(MARKED_MARK, super::theme::KEY);
    }
    Some(line)
}

pub fn export_name(state: &State) -> String {
    match state.reading().map(|reading| &reading.request.subject) {
        Some(
            ReadingSubject::Revision { .. }
            | ReadingSubject::Review(_)
            | ReadingSubject::Versions(_)
            | ReadingSubject::Search(_),
        ) => "teilog-changes.html".to_owned(),
        Some(ReadingSubject::Blame(_)) => "teilog-blame.html".to_owned(),
        Some(ReadingSubject::Digest(view)) if matches!(*view.scope, DigestScope::Batch { .. }) => {
            "teilog-batch.csv".to_owned()
        }
        Some(ReadingSubject::Digest(_)) => "teilog-digest.html".to_owned(),
        None => format!("teilog-{}.csv", state.view.tab.name().to_lowercase()),
    }
}

/// All the rows of the current tab, in full. Scripts rely on the names of the columns.
pub fn exported(state: &State, format: EntryFormat) -> Exported {
    let (catalogue, selection) = (&state.catalogue, &state.shown.selection);
    let same = |name| (name, name);
    let sheet = match (&state.shown.rows, state.view.spot().sort) {
        (Rows::Timeline(_), Sort { key, reverse }) => {
            let key = if let SortKey::Entry(key) = key { key } else { EntryKey::Date };
            return Exported::Entries(
                format,
                Arc::clone(catalogue),
                catalogue.sorted(selection, Sort { key, reverse }).collect(),
                key,
            );
        }
        (Rows::Contributors(rows), _) => {
            let columns = [
                ("name", "contributor"),
                same("entries"),
                same("files"),
                same("first"),
                same("last"),
                same("roles"),
                same("commits"),
            ];
            Sheet::of_contributors(catalogue, rows).select(&columns)
        }
        (Rows::Files(rows), _) => {
            let columns = [
                same("file"),
                same("title"),
                same("status"),
                same("last"),
                ("last_who", "by"),
                same("entries"),
                same("errors"),
                same("warnings"),
                same("commits"),
            ];
            Sheet::of_files(catalogue, rows).select(&columns)
        }
        // Every finding behind the rows, since a list of counts is nothing to work from.
        (Rows::Problems(_), _) => {
            Sheet::of_findings(catalogue.searched_findings(&state.view.filter, selection))
        }
    };
    Exported::Sheet(format, if format == EntryFormat::Xlsx { sheet } else { sheet.into_text() })
}
