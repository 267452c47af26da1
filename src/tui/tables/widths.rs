//! How wide a column should be for this corpus.

use super::cells::{Column, ColumnKind, who};
use crate::history::{Entry, File};
use crate::query::Catalogue;
use crate::text::{self, file_stem};

/// The width that nearly all of the texts fit, judged by a sample so that it takes no time.
/// It follows the corpus and not the filter, so columns stay put.
pub fn usual_width(count: usize, most: usize, width_of: impl Fn(usize) -> Option<usize>) -> usize {
    let mut widths: Vec<_> = (0..count)
        .step_by(count / 150 + 1)
        .filter_map(width_of)
        .filter(|&width| width > 0)
        .collect();
    widths.sort_unstable();
    widths.get(widths.len() * 49 / 50).map_or(0, |&width| width.min(most))
}

/// Whether more than half of the entries leave a column empty, judged by a sample too.
pub fn is_mostly_empty(catalogue: &Catalogue, is_filled: impl Fn(&File, &Entry) -> bool) -> bool {
    let rows = (0..catalogue.len()).step_by(catalogue.len() / 150 + 1);
    let sample = rows.filter_map(|row| catalogue.entry(row as u32));
    sample.clone().filter(|(file, entry)| is_filled(file, entry)).count() * 2 < sample.count()
}

pub fn name_width(catalogue: &Catalogue) -> usize {
    usual_width(catalogue.len(), 26, |row| {
        Some(text::width(&who(catalogue, catalogue.entry(row as u32)?.1)))
    })
}

/// It gets at least `least` columns, if names are that long.
pub fn path_column(catalogue: &Catalogue, least: usize) -> Column {
    // There is always room for the number of files of a batch.
    let batch = text::count(catalogue.index.files.len(), "file").len();
    let width = |part: fn(&str) -> &str| {
        usual_width(catalogue.index.files.len(), 44, |file| {
            Some(text::width(part(catalogue.short_label(catalogue.file(file)?))))
        })
    };
    Column::new(
        "File",
        ColumnKind::Path,
        width(|path| path).max(batch),
        width(file_stem).min(least).max(batch),
    )
}
