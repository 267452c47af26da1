//! What tables are made of.

use ratatui::style::Style;
use ratatui::text::Span;

use super::super::state::SortKey;
use super::super::theme;
use crate::history::{Entry, Severity};
use crate::query::Catalogue;
use crate::text::{self, thousands};

#[derive(Clone, Copy)]
pub struct Column {
    pub title: &'static str,
    pub sort: Option<SortKey>,
    pub shape: ColumnKind,
    /// What it would like, and the least that it can do with.
    pub width: (usize, usize),
    /// The narrowest table that has it.
    pub from_width: u16,
    /// It is mostly empty, so a narrow table gives its room to the wide column.
    pub gives_way: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ColumnKind {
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
    pub fn new(title: &'static str, shape: ColumnKind, wanted: usize, least: usize) -> Self {
        // There must be room for the title and the arrow of the sort.
        let titled = text::width(title) + 2;
        Self {
            title,
            sort: None,
            shape,
            width: (wanted.max(titled), least.min(wanted).max(titled)),
            from_width: 0,
            gives_way: false,
        }
    }

    pub fn sorts(self, key: SortKey) -> Self {
        Self { sort: Some(key), ..self }
    }

    pub fn gives_way_if(self, gives_way: bool) -> Self {
        Self { gives_way, ..self }
    }

    pub fn only_from(self, from_width: u16) -> Self {
        Self { from_width, ..self }
    }
}

#[derive(Clone, Default)]
pub struct TableCell {
    pub text: String,
    pub style: Style,
    /// The search looks here, so its matches are shown.
    pub is_searched: bool,
}

impl TableCell {
    pub fn new(text: impl Into<String>, style: Style) -> Self {
        Self { text: text.into(), style, is_searched: false }
    }

    pub fn searched(text: &str, style: Style) -> Self {
        Self { text: text::prefix(text, 1000).to_owned(), style, is_searched: true }
    }

    pub fn number(number: usize) -> Self {
        Self::new(thousands(number), theme::PLAIN)
    }
}

/// One row: its mark, and a cell for each column that the tab can have.
pub struct Line {
    pub mark: Span<'static>,
    pub cells: Vec<TableCell>,
}

pub fn mark(severity: Option<Severity>) -> Span<'static> {
    severity
        .map(|severity| Span::styled(severity.mark(), theme::of_severity(severity)))
        .unwrap_or_default()
}

/// The block that stands for `value` out of `most`, in the `row`th of `rows` from the bottom.
/// Height follows the square root, or one script run over every file would flatten all other work.
pub fn bar(value: usize, most: usize, row: usize, rows: usize) -> char {
    let eighths = ((value as f64 / most.max(1) as f64).sqrt() * (rows * 8) as f64).ceil() as usize;
    " ▁▂▃▄▅▆▇█".chars().nth(eighths.saturating_sub(row * 8).min(8)).unwrap_or(' ')
}

pub fn is_lost(entry: &Entry) -> bool {
    entry.who.first().is_some_and(|who| who.is_lost())
}

/// `Ada Example +1`, or `bx?` for a pointer that leads nowhere.
pub fn who(catalogue: &Catalogue, entry: &Entry) -> String {
    let Some((first, others)) = entry.who.split_first() else { return String::new() };
    let more = if others.is_empty() { String::new() } else { format!(" +{}", others.len()) };
    format!("{}{}{more}", catalogue.name(first), if is_lost(entry) { "?" } else { "" })
}
