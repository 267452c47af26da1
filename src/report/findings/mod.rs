//! Findings in each format of `check`. Scripts rely on the names of the fields.

mod annotated;
mod sarif;
mod summary;

use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;

use super::style::{BOLD, of_severity};
use super::{escape, json};
use crate::history::{File, Finding, Severity, Tally};
use crate::load::Store;
use crate::text::{count, printable};
use crate::xml::address;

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
}

impl FindingFormat {
    /// Whether people read it, so that the closing line belongs with it.
    pub fn is_prose(self) -> bool {
        matches!(self, Self::Text | Self::Concise)
    }
}

/// The findings to be written.
pub struct Report<'a> {
    /// Every file, with its findings by line.
    files: Vec<(&'a File, Vec<Finding>)>,
    /// Those below the severity asked for.
    hidden: Tally,
    store: &'a Store,
}

impl<'a> Report<'a> {
    pub fn new(
        files: impl Iterator<Item = (&'a File, Vec<Finding>)>,
        least: Severity,
        store: &'a Store,
    ) -> Self {
        let mut files: Vec<_> = files.collect();
        let hidden = Tally::of(
            files
                .iter()
                .flat_map(|(_, findings)| findings)
                .filter(|finding| finding.severity < least),
        );
        for (_, findings) in &mut files {
            findings.retain(|finding| finding.severity >= least);
            findings.sort_by_key(|finding| (finding.place, finding.rule));
        }
        Self { files, hidden, store }
    }

    fn findings(&self) -> impl Iterator<Item = (&'a File, &Finding)> {
        self.files
            .iter()
            .flat_map(|(file, findings)| findings.iter().map(move |finding| (*file, finding)))
    }

    pub fn write(&self, format: FindingFormat, out: &mut impl Write) -> io::Result<()> {
        match format {
            FindingFormat::Text => annotated::write(self, out),
            FindingFormat::Concise => {
                self.findings().try_for_each(|(file, finding)| concise(file, finding, out))
            }
            FindingFormat::Jsonl => json::lines(out, self.findings().map(Record::from)),
            FindingFormat::Github => {
                self.findings().try_for_each(|(file, finding)| github(file, finding, out))
            }
            FindingFormat::Sarif => json::lines(out, [sarif::log(self)]),
        }
    }

    /// `Checked 12 files and 150 entries: 3 errors, 1 warning.`
    pub fn closing_line(&self, since: Option<&str>) -> String {
        let entries = self.files.iter().map(|(file, _)| file.entries.len()).sum();
        let found = Tally::of(self.findings().map(|(_, finding)| finding)).in_words();
        let found = if found.is_empty() { "no findings" } else { &found };
        let since =
            since.map(|revision| format!(" new since {}", printable(revision))).unwrap_or_default();
        let hidden = match self.hidden.parts().last() {
            Some((least, _)) => {
                format!(" Not shown: {} (--min-severity {}).", self.hidden.in_words(), least.name())
            }
            None => String::new(),
        };
        format!(
            "Checked {} and {}: {found}{since}.{hidden}",
            count(self.files.len(), "file"),
            count(entries, "entry")
        )
    }
}

fn concise(file: &File, finding: &Finding, out: &mut impl Write) -> io::Result<()> {
    let Finding { rule, severity, place, message, help, .. } = finding;
    let (style, path) = (of_severity(*severity), printable(&file.label));
    write!(out, "{BOLD}{path}:{}:{}:{BOLD:#} ", place.line, place.column)?;
    writeln!(
        out,
        "{style}{}[{}]{style:#}: {} {}",
        severity.name(),
        rule.name(),
        printable(message),
        printable(help)
    )
}

fn github(file: &File, finding: &Finding, out: &mut impl Write) -> io::Result<()> {
    let Finding { rule, severity, place, message, help, .. } = finding;
    let level = if *severity == Severity::Note { "notice" } else { severity.name() };
    let (path, message) = (
        escape::github_property(&portable_path(file)),
        escape::github_message(&format!("{message}\n{help}")),
    );
    writeln!(
        out,
        "::{level} file={path},line={},col={},title={}::{message}",
        place.line,
        place.column,
        rule.name()
    )
}

/// A file's label as GitHub matches it: with `/`, and without `./`.
fn portable_path(file: &File) -> String {
    address::with_slashes(&address::normalise(Path::new(&file.label)))
}

#[derive(Serialize)]
struct Record<'a> {
    file: &'a str,
    line: u32,
    column: u32,
    rule: &'static str,
    severity: &'static str,
    message: &'a str,
    value: Option<&'a str>,
    help: &'a str,
}

impl<'a> From<(&'a File, &'a Finding)> for Record<'a> {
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
        }
    }
}
