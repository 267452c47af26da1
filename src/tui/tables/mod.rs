//! The columns and cells of each tab.

mod contributors;
mod files;
mod grid;
mod problems;
mod timeline;

use std::sync::Arc;

use ratatui::style::Style;
use ratatui::text::Span;

pub use contributors::display_name;
pub use grid::Grid;
pub use timeline::FILE_MARK;

use super::event::Exported;
use super::state::{Item, Rows, Selected, SortKey, State, Tab};
use super::theme;
use crate::history::Severity;
use crate::query::{Catalogue, EntryKey};
use crate::text::{self, file_stem, thousands};

#[derive(Clone, Copy)]
pub struct Column {
    pub title: &'static str,
    pub sort: Option<SortKey>,
    pub shape: Shape,
    /// What it would like, and the least that it can do with.
    width: (usize, usize),
    /// The narrowest table that has it.
    from_width: u16,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Text,
    /// Takes the room that is left.
    Wide,
    /// A name, which is cut before the `+1` that says there are others.
    People,
    /// Cut at its start.
    Path,
    /// To the right; sorted with the largest first.
    Number,
    /// Sorted with the latest first.
    Date,
}

impl Column {
    fn new(title: &'static str, shape: Shape, wanted: usize, least: usize) -> Self {
        // There must be room for the title and the arrow of the sort.
        let titled = text::width(title) + 2;
        Self {
            title,
            sort: None,
            shape,
            width: (wanted.max(titled), least.min(wanted).max(titled)),
            from_width: 0,
        }
    }

    fn sorts(self, key: SortKey) -> Self {
        Self { sort: Some(key), ..self }
    }

    fn only_from(self, from_width: u16) -> Self {
        Self { from_width, ..self }
    }
}

#[derive(Clone, Default)]
pub struct Cell {
    pub text: String,
    pub style: Style,
    /// The search looks here, so its matches are shown.
    pub is_searched: bool,
}

impl Cell {
    fn new(text: impl Into<String>, style: Style) -> Self {
        Self { text: text.into(), style, is_searched: false }
    }

    fn searched(text: &str, style: Style) -> Self {
        Self { text: text::prefix(text, 1000).to_owned(), style, is_searched: true }
    }

    fn number(number: usize) -> Self {
        Self::new(thousands(number), theme::PLAIN)
    }
}

/// One row: its mark, and a cell for each column that the tab can have.
pub struct Line {
    pub mark: Span<'static>,
    cells: Vec<Cell>,
}

fn mark(severity: Option<Severity>) -> Span<'static> {
    severity
        .map(|severity| Span::styled(severity.mark(), theme::of_severity(severity)))
        .unwrap_or_default()
}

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

/// The width that nearly all of so many texts fit, judged by a sample so that it takes no time.
/// It follows the corpus and not the filter, so columns stay put.
fn usual_width(count: usize, most: usize, width_of: impl Fn(usize) -> Option<usize>) -> usize {
    let mut widths: Vec<_> = (0..count)
        .step_by(count / 150 + 1)
        .filter_map(width_of)
        .filter(|&width| width > 0)
        .collect();
    widths.sort_unstable();
    widths.get(widths.len() * 49 / 50).map_or(0, |&width| width.min(most))
}

fn name_width(catalogue: &Catalogue) -> usize {
    usual_width(catalogue.len(), 26, |row| {
        Some(text::width(&timeline::who(catalogue.entry(row as u32)?.1)))
    })
}

/// It gets at least `least` columns, if names are that long.
fn path_column(catalogue: &Catalogue, least: usize) -> Column {
    let width = |part: fn(&str) -> &str| {
        usual_width(catalogue.index.files.len(), 44, |file| {
            Some(text::width(part(catalogue.short_label(catalogue.file(file)?))))
        })
    };
    Column::new("File", Shape::Path, width(|path| path), width(file_stem).min(least))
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

/// The block that stands for `value` out of `most`, in the `row`th of `rows` from the bottom.
/// Height follows the square root, or one script run over every file would flatten all other work.
pub fn bar(value: usize, most: usize, row: usize, rows: usize) -> char {
    let eighths = ((value as f64 / most.max(1) as f64).sqrt() * (rows * 8) as f64).ceil() as usize;
    " ▁▂▃▄▅▆▇█".chars().nth(eighths.saturating_sub(row * 8).min(8)).unwrap_or(' ')
}
