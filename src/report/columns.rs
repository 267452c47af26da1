//! Which columns of a table a terminal has room for, and how wide each is.

use super::cell::Cell;
use crate::text::{file_name, printable, share_width, width};

pub const GAP: &str = "  ";
/// The heading of the paths in a table of files.
pub const PATHS: &str = "file";

/// The columns that a narrow terminal does without, the first to go first.
const SPARE: [&str; 4] = ["spellings", "roles", "first", "status"];
const SPARE_AMONG_FILES: [&str; 7] =
    ["title", "first", "last_text", "warnings", "entries", "errors", "last_who"];
/// In a narrow terminal, these give their room to the text if they are mostly empty.
const SPARE_IF_EMPTY: [&str; 5] = ["Status", "File status", "status", "Contributor", "who"];
/// A terminal of this width has room even for a column that is mostly empty.
const ROOMY: usize = 100;
/// Without a terminal to fit, a longer cell just pushes the rest of its own row along.
const WIDEST_ALIGNED: usize = 60;
const DATE: usize = 11;
const SHORT_NAME: usize = 14;
const LONG_PATH: usize = 44;

pub struct TableColumn {
    /// Its place among all columns.
    pub at: usize,
    pub heading: &'static str,
    pub width: usize,
    /// With less than this, it is better to leave a spare column out.
    needs: usize,
    is_mostly_empty: bool,
}

/// The columns that are not empty throughout, fitted to a `terminal` of that width if there is one.
pub fn lay_out(
    headings: &[&'static str],
    rows: &[Vec<Cell>],
    terminal: Option<usize>,
) -> Vec<TableColumn> {
    let measured = headings.iter().enumerate().map(|(at, heading)| measure(at, heading, rows));
    let mut columns: Vec<_> = measured.flatten().collect();
    let Some(terminal) = terminal else {
        for column in &mut columns {
            column.width = column.width.min(WIDEST_ALIGNED);
        }
        return columns;
    };
    let total = |columns: &[TableColumn], of: fn(&TableColumn) -> usize| {
        columns.iter().map(of).sum::<usize>() + GAP.len() * columns.len().saturating_sub(1)
    };
    let is_of_files = headings.contains(&PATHS);
    let before = columns.len();
    if !is_of_files && terminal < ROOMY && total(&columns, |column| column.width) > terminal {
        columns
            .retain(|column| !(column.is_mostly_empty && SPARE_IF_EMPTY.contains(&column.heading)));
    }
    let freed = (before - columns.len()) * (DATE - GAP.len());
    for spare in if is_of_files { &SPARE_AMONG_FILES[..] } else { &SPARE } {
        if total(&columns, |column| column.needs) > terminal {
            columns.retain(|column| column.heading != *spare);
        }
    }
    let room = terminal.saturating_sub(total(&columns, |_| 0));
    narrow(&mut columns, room, freed, is_of_files);
    columns
}

fn measure(at: usize, heading: &'static str, rows: &[Vec<Cell>]) -> Option<TableColumn> {
    let texts = || rows.iter().filter_map(|row| row.get(at)).map(Cell::text);
    let widest = texts().map(|text| width(&printable(&text))).max().filter(|&widest| widest > 0)?;
    let widest = widest.max(width(heading));
    let needs = match heading {
        PATHS => (widest + 2).saturating_sub(shared_start(&Vec::from_iter(texts()))).min(LONG_PATH),
        _ => SHORT_NAME,
    };
    let is_mostly_empty = texts().filter(|text| text.is_empty()).count() * 2 > rows.len();
    Some(TableColumn { at, heading, width: widest, needs: needs.min(widest), is_mostly_empty })
}

/// The width of the folders that all `paths` start with, short of any file's own folder.
fn shared_start(paths: &[impl AsRef<str>]) -> usize {
    fn parent(path: &str) -> &str {
        let folder = path.strip_suffix(std::path::is_separator).unwrap_or(path);
        folder.strip_suffix(file_name(folder)).unwrap_or_default()
    }
    let mut outer = paths.iter().map(|path| parent(parent(path.as_ref())));
    let mut shared = outer.next().unwrap_or_default();
    for folder in outer {
        while !folder.starts_with(shared) {
            shared = parent(shared);
        }
    }
    width(shared)
}

/// Fits columns into `room`. Among files, each first gets what it needs. Otherwise each first gets
/// enough for a date, and the text a third with what was `freed` for it. Then they share the rest.
fn narrow(columns: &mut [TableColumn], room: usize, freed: usize, is_of_files: bool) {
    let floor = |column: &TableColumn| match column.heading {
        _ if is_of_files => column.needs,
        "Change" | "text" => (room / 3 + freed).min(room / 2).max(DATE).min(column.width),
        _ => DATE.min(column.width),
    };
    let mut least: Vec<_> = columns.iter().map(floor).collect();
    share_width(&mut least, room);
    let mut extra = Vec::from_iter(columns.iter().zip(&least).map(|(it, least)| it.width - least));
    share_width(&mut extra, room - least.iter().sum::<usize>());
    for ((column, least), extra) in columns.iter_mut().zip(least).zip(extra) {
        column.width = least + extra;
    }
}
