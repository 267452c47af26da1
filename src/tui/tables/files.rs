//! The Files tab.

use super::cells::{mark, who};
use super::widths::{name_width, path_column, usual_width};
use super::{Column, ColumnKind, Line, TableCell};
use crate::history::{Attribute, Entry, File};
use crate::query::{Catalogue, Facet, FileKey, FileRow};
use crate::text::width;
use crate::tui::state::SortKey;
use crate::tui::theme;

pub fn columns(catalogue: &Catalogue) -> Vec<Option<Column>> {
    let status = usual_width(catalogue.index.files.len(), 20, |file| {
        Some(width(status(catalogue.file(file)?)))
    });
    let (by, has_both) =
        (SortKey::File, catalogue.has(Facet::Who) && catalogue.has(Facet::FileStatus));
    vec![
        Some(path_column(catalogue, 18).sorts(by(FileKey::Path))),
        Some(Column::new("Last", ColumnKind::Date, 10, 10).sorts(by(FileKey::Last))),
        catalogue.has(Facet::Who).then(|| {
            Column::new("By", ColumnKind::People, name_width(catalogue), 14)
                .sorts(by(FileKey::By))
                .only_from(50)
        }),
        Some(
            Column::new("Title", ColumnKind::Wide, 40, 12)
                .sorts(by(FileKey::Title))
                .only_from(if has_both { 100 } else { 76 }),
        ),
        catalogue.has(Facet::FileStatus).then(|| {
            Column::new("Status", ColumnKind::Text, status, 9)
                .sorts(by(FileKey::Status))
                .only_from(70)
        }),
        Some(
            Column::new("Entries", ColumnKind::Number, 9, 9)
                .sorts(by(FileKey::Entries))
                .only_from(78),
        ),
        Some(
            Column::new("Problems", ColumnKind::Number, 10, 10)
                .sorts(by(FileKey::Problems))
                .only_from(60),
        ),
    ]
}

fn status(file: &File) -> &str {
    file.statuses().first().map_or("", Attribute::token)
}

fn last<'a>(catalogue: &'a Catalogue, row: &FileRow) -> Option<&'a Entry> {
    catalogue.entry(row.last?).map(|(_, entry)| entry)
}

pub fn line(catalogue: &Catalogue, file: &File, row: &FileRow) -> Line {
    let (last, tally) = (last(catalogue, row), catalogue.tally_of(row.file));
    let problems: Vec<_> = tally.parts().filter(|(severity, _)| severity.is_problem()).collect();
    let worst = problems.first().map(|&(severity, _)| severity);
    let counts: Vec<_> =
        problems.iter().map(|(severity, count)| format!("{} {count}", severity.mark())).collect();
    let cells = vec![
        TableCell::searched(catalogue.short_label(file), theme::PLAIN),
        match last.and_then(|entry| entry.date.label()) {
            Some(date) => TableCell::new(date, theme::PLAIN),
            None => TableCell::new(
                if file.entries.is_empty() { "no history" } else { "–" },
                theme::MUTED,
            ),
        },
        TableCell::new(last.map(|last| who(catalogue, last)).unwrap_or_default(), theme::ACCENT),
        TableCell::searched(file.title.as_deref().unwrap_or_default(), theme::PLAIN),
        TableCell::new(status(file), theme::STATUS),
        TableCell::number(row.entries),
        TableCell::new(counts.join(" "), worst.map(theme::of_severity).unwrap_or_default()),
    ];
    Line { mark: mark(worst), cells }
}
