//! The Contributors tab.

use ratatui::text::Span;

use super::cells::mark;
use super::widths::name_width;
use super::{Column, ColumnKind, Line, TableCell, bar};
use crate::dates::Day;
use crate::history::Severity;
use crate::query::{Catalogue, ContributorKey, ContributorRow, RowId};
use crate::tui::state::SortKey;
use crate::tui::theme;

/// On a contributor who is probably also listed under another name.
pub const ALIKE_MARK: &str = "≈";

pub fn columns(catalogue: &Catalogue) -> Vec<Option<Column>> {
    let by = SortKey::Contributor;
    vec![
        Some(
            Column::new("Contributor", ColumnKind::Text, name_width(catalogue).max(24), 15)
                .sorts(by(ContributorKey::Name)),
        ),
        Some(Column::new("Entries", ColumnKind::Number, 9, 9).sorts(by(ContributorKey::Entries))),
        catalogue.has_commits().then(|| {
            Column::new("Commits", ColumnKind::Number, 9, 9).sorts(by(ContributorKey::Commits))
        }),
        Some(Column::new("Files", ColumnKind::Number, 7, 7).sorts(by(ContributorKey::Files))),
        Some(
            Column::new("First", ColumnKind::Text, 10, 10)
                .sorts(by(ContributorKey::First))
                .only_from(if catalogue.has_commits() { 92 } else { 66 }),
        ),
        Some(Column::new("Last", ColumnKind::Date, 10, 10).sorts(by(ContributorKey::Last))),
        Some(
            Column::new(
                "Activity",
                ColumnKind::Text,
                ContributorRow::SPARKS,
                ContributorRow::SPARKS,
            )
            .only_from(80),
        ),
        Some(Column::new("Roles", ColumnKind::Wide, 16, 12).only_from(100)),
    ]
}

pub fn display_name(row: &ContributorRow) -> String {
    match row.name.as_str() {
        "" => "(no contributor)".to_owned(),
        name => format!("{name}{}", if row.is_lost { "?" } else { "" }),
    }
}

fn date(catalogue: &Catalogue, entry: Option<(Day, RowId)>) -> String {
    entry
        .and_then(|(_, row)| catalogue.moment(row))
        .map(|moment| moment.to_string())
        .unwrap_or_default()
}

pub fn line(catalogue: &Catalogue, row: &ContributorRow) -> Line {
    // The tallest bar stops short of the row above.
    let most = row.activity.iter().copied().max().unwrap_or(0) * 2;
    let cells = vec![
        TableCell::searched(
            &display_name(row),
            if row.name.is_empty() { theme::MUTED } else { theme::ACCENT },
        ),
        TableCell::number(row.entries),
        TableCell::number(row.commits),
        TableCell::number(row.files),
        TableCell::new(date(catalogue, row.first), theme::PLAIN),
        TableCell::new(date(catalogue, row.last), theme::PLAIN),
        TableCell::new(
            row.activity.iter().map(|&count| bar(count, most, 0, 1)).collect::<String>(),
            theme::ACCENT,
        ),
        TableCell::new(catalogue.roles(row).join("; "), theme::MUTED),
    ];
    let mark = match catalogue.alike(&row.name).as_slice() {
        [] => mark(row.is_lost.then_some(Severity::Error)),
        _ => Span::styled(ALIKE_MARK, theme::STATUS),
    };
    Line { mark, cells }
}
