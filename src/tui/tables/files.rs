//! The Files tab.

use super::cells::{mark, who};
use super::widths::{name_width, path_column, usual_width};
use super::{Cell, Column, Line, Shape};
use crate::history::{Attribute, Entry, File};
use crate::query::{Catalogue, Facet, FileKey, FileRow};
use crate::report::Sheet;
use crate::text::width;
use crate::tui::state::SortKey;
use crate::tui::theme;

pub fn columns(catalogue: &Catalogue) -> Vec<Option<Column>> {
    let status = usual_width(catalogue.index.files.len(), 20, |file| {
        Some(width(status(catalogue.file(file)?)))
    });
    let by = SortKey::File;
    vec![
        Some(path_column(catalogue, 18).sorts(by(FileKey::Path))),
        Some(Column::new("Title", Shape::Wide, 40, 12).sorts(by(FileKey::Title))),
        catalogue
            .has(Facet::FileStatus)
            .then(|| Column::new("Status", Shape::Text, status, 9).sorts(by(FileKey::Status))),
        Some(Column::new("Last", Shape::Date, 10, 10).sorts(by(FileKey::Last))),
        catalogue.has(Facet::Who).then(|| {
            Column::new("By", Shape::People, name_width(catalogue), 10)
                .sorts(by(FileKey::By))
                .only_from(100)
        }),
        Some(Column::new("Entries", Shape::Number, 9, 9).sorts(by(FileKey::Entries)).only_from(70)),
        Some(
            Column::new("Problems", Shape::Number, 10, 10)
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
        Cell::searched(catalogue.short_label(file), theme::PLAIN),
        Cell::searched(file.title.as_deref().unwrap_or_default(), theme::PLAIN),
        Cell::new(status(file), theme::STATUS),
        match last.and_then(|entry| entry.date.label()) {
            Some(date) => Cell::new(date, theme::PLAIN),
            None => {
                Cell::new(if file.entries.is_empty() { "no history" } else { "–" }, theme::MUTED)
            }
        },
        Cell::new(last.map(|last| who(catalogue, last)).unwrap_or_default(), theme::ACCENT),
        Cell::number(row.entries),
        Cell::new(counts.join(" "), worst.map(theme::of_severity).unwrap_or_default()),
    ];
    Line { mark: mark(worst), cells }
}

pub fn sheet(catalogue: &Catalogue, rows: &[FileRow]) -> Sheet {
    let cells = |row: &FileRow| {
        let (file, last, tally) =
            (catalogue.file(row.file)?, last(catalogue, row), catalogue.tally_of(row.file));
        Some(vec![
            file.label.clone(),
            file.title.as_deref().unwrap_or_default().to_owned(),
            status(file).to_owned(),
            last.and_then(|entry| entry.date.label()).unwrap_or_default(),
            last.map(|last| catalogue.names(last)).unwrap_or_default(),
            row.entries.to_string(),
            tally.errors.to_string(),
            tally.warnings.to_string(),
        ])
    };
    let headings = vec!["file", "title", "status", "last", "by", "entries", "errors", "warnings"];
    Sheet { headings, rows: rows.iter().filter_map(cells).collect() }
}
