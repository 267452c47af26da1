//! The columns and cells of each tab.

mod cells;
mod contributors;
mod files;
mod grid;
mod problems;
mod timeline;
mod widths;

use std::sync::Arc;

pub use cells::{Cell, Column, Line, Shape, bar};
pub use contributors::display_name;
pub use grid::Grid;
pub use timeline::FILE_MARK;

use super::event::Exported;
use super::state::{Item, Rows, Selected, SortKey, State, Tab};
use crate::query::EntryKey;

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
    Some(match state.at(position)? {
        Selected::Entry(file, at, entry) => timeline::entry(state, file, at, entry),
        Selected::Commit(_, commit) => timeline::commit(commit),
        Selected::Contributor(row) => contributors::line(&state.catalogue, row),
        Selected::File(file, row) => files::line(&state.catalogue, file, row),
        Selected::Problem(row) => problems::line(&state.catalogue, row),
    })
}

pub fn export_name(tab: Tab) -> String {
    format!("teilog-{}.csv", tab.name().to_lowercase())
}

/// All the rows of the current tab, in full.
pub fn exported(state: &State) -> Exported {
    let catalogue = &state.catalogue;
    match (&state.shown.rows, state.view.spot().sort) {
        (Rows::Timeline(items), sort) => {
            let rows = items
                .iter()
                .filter_map(|item| if let Item::Entry(row) = item { Some(*row) } else { None });
            let key = if let SortKey::Entry(key) = sort.key { key } else { EntryKey::Date };
            Exported::Entries(Arc::clone(catalogue), rows.collect(), key)
        }
        (Rows::Contributors(rows), _) => Exported::Sheet(contributors::sheet(catalogue, rows)),
        (Rows::Files(rows), _) => Exported::Sheet(files::sheet(catalogue, rows)),
        (Rows::Problems(_), _) => Exported::Sheet(problems::sheet(state)),
    }
}
