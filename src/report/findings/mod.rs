//! Findings in each format of `check`. Scripts rely on the names of the fields.
//!
//! A [`Report`] holds the findings of a run. The short formats are written here, and the longer
//! ones in `annotated`, `sarif` and `summary`. [`Advice`] says which command would mend them.

mod advice;
mod annotated;
mod report;
mod sarif;
mod summary;

pub use advice::Advice;
pub use report::Report;

use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;

use self::report::portable_path;
use super::format::{EntryFormat, ending};
use super::sheet::Sheet;
use super::style::{BOLD, of_severity};
use super::{escape, json};
use crate::history::{Certainty, File, Finding, Severity};
use crate::text::printable;
use crate::xml::{Place, address};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum FindingFormat {
    /// Each with its source line, and the place underlined
    #[default]
    Text,
    /// One line each, starting file:line:column:
    Concise,
    /// One JSON object a line
    Jsonl,
    /// Annotations for GitHub Actions
    Github,
    /// SARIF 2.1.0, for GitHub code scanning
    Sarif,
    /// For a validation engine of Oxygen XML Editor
    Oxygen,
    /// One JSON array
    Json,
    /// For spreadsheets
    Csv,
    /// A table to paste into a report
    Markdown,
    /// An Excel workbook
    Xlsx,
}

impl FindingFormat {
    pub const ENDINGS: &str = ".txt, .xlsx, .csv, .md, .json, .jsonl or .sarif";

    /// The format that a file's name asks for.
    pub fn of_file(path: &Path) -> Option<Self> {
        match EntryFormat::of_file(path) {
            Some(EntryFormat::Table) => Some(Self::Text),
            Some(EntryFormat::Jsonl) => Some(Self::Jsonl),
            Some(EntryFormat::Json) => Some(Self::Json),
            Some(EntryFormat::Csv) => Some(Self::Csv),
            Some(EntryFormat::Markdown) => Some(Self::Markdown),
            Some(EntryFormat::Xlsx) => Some(Self::Xlsx),
            None => (ending(path)? == "sarif").then_some(Self::Sarif),
        }
    }

    /// Whether people read it, so that the closing line belongs with it.
    pub fn is_prose(self) -> bool {
        matches!(self, Self::Text | Self::Concise)
    }
}

impl Report<'_> {
    pub fn write(&self, format: FindingFormat, out: &mut impl Write) -> io::Result<()> {
        let mut as_sheet = |format| Sheet::of_findings(self.findings()).write(format, None, out);
        match format {
            FindingFormat::Text => annotated::write(self, out),
            FindingFormat::Concise => {
                self.findings().try_for_each(|(file, finding)| concise(file, finding, out))
            }
            FindingFormat::Jsonl => json::lines(out, self.findings().map(FindingRecord::from)),
            FindingFormat::Github => {
                self.findings().try_for_each(|(file, finding)| github(file, finding, out))
            }
            FindingFormat::Sarif => json::lines(out, [sarif::log(self)]),
            FindingFormat::Oxygen => self
                .with_ends()
                .try_for_each(|(file, finding, end)| oxygen(file, finding, end, out)),
            FindingFormat::Json => json::array(out, self.findings().map(FindingRecord::from)),
            FindingFormat::Csv => as_sheet(EntryFormat::Csv),
            FindingFormat::Markdown => as_sheet(EntryFormat::Markdown),
            FindingFormat::Xlsx => as_sheet(EntryFormat::Xlsx),
        }
    }
}

fn concise(file: &File, finding: &Finding, out: &mut impl Write) -> io::Result<()> {
    let Finding { rule, severity, place, message, help, .. } = finding;
    let style = of_severity(*severity);
    let path = printable(&file.label);
    write!(out, "{BOLD}{path}:{}:{}:{BOLD:#} ", place.line, place.column)?;
    let text = format!("{} {}", printable(message), printable(help));
    writeln!(out, "{style}{}[{}]{style:#}: {text}", severity.name(), rule.name())
}

fn github(file: &File, finding: &Finding, out: &mut impl Write) -> io::Result<()> {
    let Finding { rule, severity, place, message, help, .. } = finding;
    let level = if *severity == Severity::Note { "notice" } else { severity.name() };
    let Place { line, column, .. } = place;
    let rule = rule.name();
    let path = portable_path(file);
    // GitHub shows ten annotations of a level. The rest are only in the log, as their messages.
    let message = escape::github_message(&format!("{path}:{line}: {message} [{rule}]\n{help}"));
    let path = escape::github_property(&path);
    writeln!(out, "::{level} file={path},line={line},col={column},title={rule}::{message}")
}

fn oxygen(file: &File, finding: &Finding, end: Place, out: &mut impl Write) -> io::Result<()> {
    let Finding { rule, severity, place, message, help, .. } = finding;
    let kind = if *severity == Severity::Error { 'E' } else { 'W' };
    let url = address::to_uri(&address::with_slashes(&file.path));
    writeln!(out, "Type: {kind}\nSystemID: {url}\nLine: {}\nColumn: {}", place.line, place.column)?;
    writeln!(out, "EndLine: {}\nEndColumn: {}", end.line, end.column)?;
    writeln!(out, "Description: {} {} [{}]", printable(message), printable(help), rule.name())
}

#[derive(Serialize)]
struct FindingRecord<'a> {
    file: &'a str,
    line: u32,
    column: u32,
    rule: &'static str,
    severity: &'static str,
    message: &'a str,
    value: Option<&'a str>,
    help: &'a str,
    fix: Option<&'static str>,
}

impl<'a> From<(&'a File, &'a Finding)> for FindingRecord<'a> {
    fn from((file, finding): (&'a File, &'a Finding)) -> Self {
        Self {
            file: &file.label,
            line: finding.place.line,
            column: finding.place.column,
            rule: finding.rule.name(),
            severity: finding.severity.name(),
            message: &finding.message,
            value: finding.value.as_deref(),
            help: &finding.help,
            fix: finding.certainty().and_then(Certainty::name),
        }
    }
}
