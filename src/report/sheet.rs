//! Rows of text under headings, as a table for a terminal, a spreadsheet or a report.

use std::io::{self, Write};

use serde::{Serialize, Serializer};

use super::cell::Cell;
use super::columns::{GAP, PATHS, lay_out};
use super::style::BOLD;
use super::{EntryFormat, escape, json, workbook};
use crate::text::{fit, fit_path, fit_with_folder, pad};

#[derive(Debug, Default, PartialEq)]
pub struct Sheet {
    pub headings: Vec<&'static str>,
    pub rows: Vec<Vec<Cell>>,
}

impl Sheet {
    /// `columns` is the width that a table must fit.
    pub fn write(
        &self,
        format: EntryFormat,
        columns: Option<usize>,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let objects = self.rows.iter().map(|row| Object(&self.headings, row));
        match format {
            EntryFormat::Table => self.write_table(columns, out),
            EntryFormat::Jsonl => json::lines(out, objects),
            EntryFormat::Json => json::array(out, objects),
            EntryFormat::Csv => write_csv(&self.headings, self.rows.iter(), out),
            EntryFormat::Markdown => self.write_markdown(out),
            EntryFormat::Xlsx => workbook::write(&self.headings, self.rows.iter(), out),
        }
    }

    /// The same rows with only these columns, if it has them, each under a heading that may be new.
    pub fn select(self, columns: &[(&str, &'static str)]) -> Self {
        let position = |old: &str| self.headings.iter().position(|&own| own == old);
        let positions: Vec<_> = columns.iter().filter_map(|(old, _)| position(old)).collect();
        let pick = |row: &[Cell]| positions.iter().filter_map(|&at| row.get(at).cloned()).collect();
        let rows = self.rows.iter().map(|row| pick(row));
        Self {
            headings: columns
                .iter()
                .filter(|(old, _)| position(old).is_some())
                .map(|&(_, new)| new)
                .collect(),
            rows: rows.collect(),
        }
    }

    /// The files of a batch, each with what the batch changed in it.
    pub fn of_summaries<'a>(rows: impl Iterator<Item = (&'a str, &'a str)>) -> Self {
        Self {
            headings: vec!["file", "summary"],
            rows: rows.map(|(file, summary)| vec![file.into(), summary.into()]).collect(),
        }
    }

    /// The same rows with every cell as text.
    pub fn into_text(mut self) -> Self {
        for cell in self.rows.iter_mut().flatten() {
            *cell = cell.text().into_owned().into();
        }
        self
    }

    /// Leaves out the columns that are empty throughout, and fits the rest to `columns` if given.
    pub fn write_table(&self, columns: Option<usize>, out: &mut impl Write) -> io::Result<()> {
        let shown = lay_out(&self.headings, &self.rows, columns);
        let line = |cell: &dyn Fn(usize) -> Option<String>| {
            let cells = shown.iter().map(|column| {
                let text = cell(column.at).unwrap_or_default();
                let cut = match column.heading {
                    PATHS => fit_with_folder,
                    "File" => fit_path,
                    _ => fit,
                };
                pad(&cut(&text, columns.map_or(usize::MAX, |_| column.width)), column.width)
            });
            cells.collect::<Vec<_>>().join(GAP).trim_end().to_owned()
        };
        if !self.rows.is_empty() {
            let headings = line(&|at| self.headings.get(at).map(|heading| heading.to_string()));
            writeln!(out, "{BOLD}{headings}{BOLD:#}")?;
        }
        self.rows.iter().try_for_each(|row| {
            writeln!(out, "{}", line(&|at| row.get(at).map(|cell| cell.text().into_owned())))
        })
    }

    fn write_markdown(&self, out: &mut impl Write) -> io::Result<()> {
        let rules = "---|".repeat(self.headings.len());
        writeln!(out, "| {} |\n|{rules}", self.headings.join(" | "))?;
        let cells = |row: &[Cell]| {
            row.iter().map(|cell| escape::markdown(&cell.text())).collect::<Vec<_>>().join(" | ")
        };
        self.rows.iter().try_for_each(|row| writeln!(out, "| {} |", cells(row)))
    }
}

struct Object<'a>(&'a [&'static str], &'a [Cell]);

impl Serialize for Object<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().zip(self.1))
    }
}

pub fn write_csv(
    headings: &[&str],
    rows: impl Iterator<Item = impl AsRef<[Cell]>>,
    out: &mut impl Write,
) -> io::Result<()> {
    // Without a byte-order mark, Excel takes the file for Windows-1252.
    out.write_all("\u{feff}".as_bytes())?;
    let mut writer = csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(out);
    // Unwrapped, so that a closed pipe is still known for what it is.
    let plain = |error: csv::Error| match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    };
    writer.write_record(headings).map_err(plain)?;
    for row in rows {
        writer
            .write_record(row.as_ref().iter().map(|cell| escape::csv_cell(&cell.text())))
            .map_err(plain)?;
    }
    writer.flush()
}
