//! The Timeline tab.

use ratatui::text::Span;

use super::cells::{is_lost, mark, who};
use super::widths::{is_mostly_empty, name_width, path_column, usual_width};
use super::{Column, ColumnKind, Line, TableCell};
use crate::history::{CommitEffect, Dating, Entry, File, Severity};
use crate::query::{Batch, EntryKey, Facet, Focus};
use crate::revisions::UncommittedEdit;
use crate::text::{count, width};
use crate::tui::state::{SortKey, State};
use crate::tui::theme;

/// On a file's first entry, when the file has a problem outside its entries.
pub const FILE_MARK: &str = "!";

/// On a commit or an uncommitted edit; the second if it has no entry.
pub const COMMIT_MARK: &str = "●";
pub const UNCOMMITTED_MARK: &str = "+";
pub const UNLOGGED_MARK: &str = "○";

pub fn columns(state: &State) -> Vec<Option<Column>> {
    let catalogue = &*state.catalogue;
    let usual = |most, text: &dyn Fn(&File, &Entry) -> Option<usize>| {
        usual_width(catalogue.len(), most, |row| {
            catalogue.entry(row as u32).and_then(|(file, entry)| text(file, entry))
        })
    };
    let date = usual(21, &|_, entry| Some(width(&entry.date.label()?))).max(11);
    let status_width =
        usual(20, &|file, entry| catalogue.shown_status(file, entry).map(width)).max(9);
    let one_file =
        catalogue.index.files.len() < 2 || matches!(state.view.filter.focus, Some(Focus::File(_)));
    // A file's status says nothing about entries when it is the same for all of them.
    let has_status =
        catalogue.has(Facet::Status) || (catalogue.varies(Facet::FileStatus) && !one_file);
    let (status_title, from_width) =
        if catalogue.has(Facet::Status) { ("Status", 70) } else { ("File status", 100) };
    let by = SortKey::Entry;
    // A column stays while the rows are sorted or filtered by it.
    let is_spare = |key, facet| {
        !one_file
            && state.view.spot().sort.key != by(key)
            && !state.view.filter.terms.contains_key(&facet)
    };
    let few_are_named = is_mostly_empty(catalogue, |_, entry| !entry.who.is_empty());
    let few_have_status =
        is_mostly_empty(catalogue, |file, entry| catalogue.shown_status(file, entry).is_some());
    vec![
        Some(Column::new("Date", ColumnKind::Date, date, 11).sorts(by(EntryKey::Date))),
        catalogue.has(Facet::Who).then(|| {
            Column::new("Contributor", ColumnKind::People, name_width(catalogue), 16)
                .sorts(by(EntryKey::Who))
                .gives_way_if(
                    few_are_named
                        && !catalogue.has_commits()
                        && is_spare(EntryKey::Who, Facet::Who),
                )
        }),
        has_status.then(|| {
            Column::new(status_title, ColumnKind::Text, status_width, 9)
                .sorts(by(EntryKey::Status))
                .only_from(from_width)
                .gives_way_if(few_have_status && is_spare(EntryKey::Status, Facet::Status))
        }),
        (!one_file).then(|| path_column(catalogue, 11).sorts(by(EntryKey::File)).only_from(60)),
        Some(Column::new("Change", ColumnKind::Wide, 60, 20).sorts(by(EntryKey::Text))),
    ]
}

pub fn entry(state: &State, file: &File, at: usize, entry: &Entry, batch: Option<&Batch>) -> Line {
    let worst = Severity::worst_problem(file.findings_of(Some(at)));
    let of_file = Severity::worst_problem(file.findings_of(None)).filter(|_| at == 0);
    let (worst, of_file) =
        batch.map_or((worst, of_file), |batch| (batch.problem, batch.problem_of_file));
    let is_unlogged =
        batch.map_or(entry.effect() == Some(CommitEffect::Unlogged), |batch| batch.has_unlogged);
    let mark = match (worst, of_file) {
        _ if entry.is_commit() => work_mark(is_unlogged, Span::styled(COMMIT_MARK, theme::MUTED)),
        (None, Some(severity)) => Span::styled(FILE_MARK, theme::of_severity(severity)),
        (worst, _) => mark(worst),
    };
    let is_nested =
        state.view.spot().sort.key == SortKey::Entry(EntryKey::Document) && entry.depth > 0;
    let indent = if is_nested {
        format!("{}└ ", "  ".repeat(usize::from(entry.depth) - 1))
    } else {
        String::new()
    };
    let summary = entry.headline();
    let is_minor = entry.text.is_empty()
        || matches!(entry.effect(), Some(CommitEffect::Trivial | CommitEffect::Bulk));
    let text = if summary.is_empty() { "(no text)" } else { crate::text::prefix(&summary, 1000) };
    let cells = vec![
        match &entry.date {
            Dating::Placed(span) => TableCell::new(span.to_string(), theme::PLAIN),
            Dating::Unplaced(written) => TableCell::new(format!("({written})"), theme::MUTED),
            Dating::Absent => TableCell::new("–", theme::MUTED),
        },
        TableCell::searched(
            &who(&state.catalogue, entry),
            if is_lost(entry) { theme::of_severity(Severity::Error) } else { theme::ACCENT },
        ),
        // The files of a batch need not share their own status.
        TableCell::new(
            batch
                .map_or_else(|| state.catalogue.shown_status(file, entry), |_| entry.status())
                .unwrap_or_default(),
            theme::STATUS,
        ),
        match batch {
            Some(batch) => TableCell::new(count(batch.files, "file"), theme::STRONG),
            None => TableCell::searched(state.catalogue.short_label(file), theme::MUTED),
        },
        TableCell::searched(&(indent + text), if is_minor { theme::MUTED } else { theme::PLAIN }),
    ];
    Line { mark, cells }
}

fn work_mark(is_unlogged: bool, otherwise: Span<'static>) -> Span<'static> {
    if is_unlogged {
        Span::styled(UNLOGGED_MARK, theme::of_severity(Severity::Warning))
    } else {
        otherwise
    }
}

pub fn uncommitted(state: &State, edit: &UncommittedEdit) -> Line {
    let (remark, style) = if edit.file.conflict.is_some() {
        ("in conflict", theme::of_severity(Severity::Error))
    } else if edit.lacks_entry {
        ("no entry yet", theme::of_severity(Severity::Warning))
    } else {
        ("", theme::PLAIN)
    };
    let cells = vec![
        TableCell::new("uncommitted", theme::GOOD),
        TableCell::new(remark, style),
        TableCell::default(),
        TableCell::searched(state.catalogue.short_label(&edit.file), theme::MUTED),
        TableCell::searched(&edit.summary, theme::PLAIN),
    ];
    Line { mark: work_mark(edit.lacks_entry, Span::styled(UNCOMMITTED_MARK, theme::GOOD)), cells }
}
