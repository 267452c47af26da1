//! The output of `teilog diff`, file by file. Scripts rely on the names of the fields.

use std::io::{self, Write};
use std::path::Path;

use askama::Template;
use serde::Serialize;

use super::excerpts::{Display, excerpts};
use super::page::{MarkedFile, MarkedPage};
use super::terminal;
use crate::diff::DifferenceKind;
use crate::report::format::ending;
use crate::report::json;
use crate::report::style::BOLD;
use crate::revisions::{DiffStatus, FileDiff};
use crate::text::{printable, wrap};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum DiffFormat {
    /// Marked text, fitted to the terminal
    #[default]
    Text,
    /// One JSON object a line
    Jsonl,
    /// One JSON array
    Json,
    /// A web page to send to a colleague
    Html,
}

impl DiffFormat {
    pub const ENDINGS: &str = ".html, .txt, .json or .jsonl";

    pub fn of_file(path: &Path) -> Option<Self> {
        match ending(path)?.as_str() {
            "txt" => Some(Self::Text),
            "jsonl" => Some(Self::Jsonl),
            "json" => Some(Self::Json),
            "html" | "htm" => Some(Self::Html),
            _ => None,
        }
    }
}

#[derive(Serialize)]
#[serde(untagged)]
enum DiffRow {
    Change {
        file: String,
        kind: &'static str,
        old: String,
        new: String,
        context: String,
        line: u32,
        r#where: String,
        /// Its number in this file, from 1.
        change: usize,
    },
    Summary {
        file: String,
        summary: String,
    },
}

/// Text and JSON lines are written as the files come. The other formats wait for the last one.
pub struct DiffWriter<'a> {
    format: DiffFormat,
    display: Display<'a>,
    only_summary: bool,
    columns: usize,
    rows: Vec<DiffRow>,
    page: MarkedPage,
}

impl<'a> DiffWriter<'a> {
    pub fn new(
        format: DiffFormat,
        kinds: &'a [DifferenceKind],
        only_summary: bool,
        columns: usize,
    ) -> Self {
        let display = Display { kinds, shows_tags: false };
        Self {
            format,
            display,
            only_summary,
            columns,
            rows: Vec::new(),
            page: MarkedPage::default(),
        }
    }

    pub fn add(&mut self, file: &FileDiff, out: &mut impl Write) -> io::Result<()> {
        match self.format {
            DiffFormat::Jsonl => json::lines(out, self.rows_of(file))?,
            DiffFormat::Json => self.rows.extend(self.rows_of(file)),
            DiffFormat::Html => self.page.files.push(self.marked(file)),
            DiffFormat::Text if self.only_summary => {
                let MarkedFile { name, summary, .. } = self.marked(file);
                writeln!(out, "{BOLD}{name}{BOLD:#}: {summary}")?;
            }
            DiffFormat::Text => {
                let MarkedFile { name, summary, passages, .. } = self.marked(file);
                for line in wrap(&format!("{name}: {summary}"), self.columns) {
                    writeln!(out, "{BOLD}{line}{BOLD:#}")?;
                }
                terminal::write(&passages, self.columns, out)?;
                if !passages.is_empty() {
                    writeln!(out)?;
                }
            }
        }
        Ok(())
    }

    /// `title` and `lead` head a web page.
    pub fn finish(self, title: &str, lead: &str, out: &mut impl Write) -> io::Result<()> {
        match self.format {
            DiffFormat::Json => json::array(out, self.rows),
            DiffFormat::Html => {
                let (title, lead) = (printable(title).into_owned(), printable(lead).into_owned());
                MarkedPage { kicker: "What changed", title, lead, ..self.page }.write_into(out)
            }
            DiffFormat::Text | DiffFormat::Jsonl => Ok(()),
        }
    }

    fn marked(&self, file: &FileDiff) -> MarkedFile {
        let cause =
            if let DiffStatus::NotCompared(cause) = &file.status { Some(cause) } else { None };
        let diff = file.diff().filter(|_| !self.only_summary);
        MarkedFile {
            name: printable(&file.label).into_owned(),
            summary: printable(&file.summary(&|change| self.display.shows(change))).into_owned(),
            warnings: file
                .warnings
                .iter()
                .chain(cause)
                .map(|text| printable(text).into_owned())
                .collect(),
            passages: diff.map(|diff| excerpts(diff, self.display)).unwrap_or_default(),
        }
    }

    /// A new or a deleted file is one row, as an element that came or went.
    fn rows_of(&self, file: &FileDiff) -> Vec<DiffRow> {
        let kinds = self.display.kinds;
        let is_wanted = |kind: DifferenceKind| kinds.is_empty() || kinds.contains(&kind);
        let whole_file = |old, new| DiffRow::Change {
            file: file.label.clone(),
            kind: DifferenceKind::Element.name(),
            old,
            new,
            context: file.summary(&|change| self.display.shows(change)),
            line: 1,
            r#where: "the whole file".to_owned(),
            change: 1,
        };
        match &file.status {
            _ if self.only_summary => {
                vec![DiffRow::Summary {
                    file: file.label.clone(),
                    summary: file.summary(&|change| self.display.shows(change)),
                }]
            }
            DiffStatus::Edited(diff) => {
                let wanted =
                    diff.changes.iter().zip(1..).filter(|(change, _)| is_wanted(change.kind()));
                let rows = wanted.map(|(change, number)| DiffRow::Change {
                    file: file.label.clone(),
                    kind: change.kind().name(),
                    old: change.old.clone(),
                    new: change.new.clone(),
                    context: diff.context(change),
                    line: diff.line(change),
                    r#where: diff.place(change),
                    change: number,
                });
                rows.collect()
            }
            _ if !is_wanted(DifferenceKind::Element) => Vec::new(),
            DiffStatus::Added(version) => vec![whole_file(String::new(), version.whole_xml())],
            DiffStatus::Deleted(version) => vec![whole_file(version.whole_xml(), String::new())],
            DiffStatus::Unchanged | DiffStatus::NotCompared(_) => Vec::new(),
        }
    }
}
