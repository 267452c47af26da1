//! The output of `teilog diff`. Scripts rely on the names of the fields.
//!
//! Nothing is written until the last file has come, since a pattern, an alert and the digest at the
//! top all depend on the other files.

use std::io::{self, Write};

use askama::Template;
use serde::Serialize;

use super::digest::{Digest, DigestFile, DigestFormat, Tally};
use super::json;
use super::marked::{DiffFormat, Display, MarkedPage, PageSection, excerpts, write_passages};
use super::style::BOLD;
use crate::diff::{Choice, Pattern};
use crate::revisions::{Authorship, DiffStatus, FileReview};
use crate::text::{printable, wrap};

/// The text and the page of more files than this open with the digest.
const MOST_WITHOUT_DIGEST: usize = 20;

/// How much is told, and in which format.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DiffOutput {
    Changes(DiffFormat),
    Summary(DiffFormat),
    Digest(DigestFormat),
}

#[derive(Serialize)]
struct ChangeRow {
    file: String,
    kind: &'static str,
    old: String,
    new: String,
    context: String,
    line: u32,
    r#where: String,
    /// The number of the change in its file, from 1.
    change: usize,
    pattern: String,
}

#[derive(Serialize)]
struct SummaryRow<'a> {
    file: &'a str,
    summary: &'a str,
    words_added: usize,
    words_removed: usize,
    alerts: Vec<&'static str>,
}

pub struct DiffWriter<'a> {
    output: DiffOutput,
    choice: &'a Choice,
    columns: usize,
    tally: Tally,
    text: Vec<u8>,
    rows: Vec<(ChangeRow, Pattern)>,
    files: Vec<PageSection>,
}

impl<'a> DiffWriter<'a> {
    pub fn new(output: DiffOutput, choice: &'a Choice, columns: usize) -> Self {
        let (tally, text, rows, files) = Default::default();
        Self { output, choice, columns, tally, text, rows, files }
    }

    /// Whether what is written will name the commits, given how many files were compared.
    pub fn needs_authorship(&self, files: usize) -> bool {
        match self.output {
            DiffOutput::Digest(DigestFormat::OfDiff(DiffFormat::Json | DiffFormat::Jsonl)) => false,
            DiffOutput::Digest(_) => true,
            DiffOutput::Changes(DiffFormat::Text | DiffFormat::Html) => files > MOST_WITHOUT_DIGEST,
            DiffOutput::Changes(_) | DiffOutput::Summary(_) => false,
        }
    }

    pub fn add(&mut self, review: &FileReview) -> io::Result<()> {
        self.tally.add(review);
        match self.output {
            _ if !review.is_listed => {}
            DiffOutput::Changes(DiffFormat::Json | DiffFormat::Jsonl) => {
                self.rows.extend(rows_of(review))
            }
            DiffOutput::Changes(DiffFormat::Html) | DiffOutput::Summary(DiffFormat::Html) => {
                self.files.push(self.marked(review))
            }
            DiffOutput::Changes(DiffFormat::Text) => {
                let PageSection { name, summary, passages, .. } = self.marked(review);
                for line in wrap(&format!("{name}: {summary}"), self.columns) {
                    writeln!(self.text, "{BOLD}{line}{BOLD:#}")?;
                }
                write_passages(&passages, self.columns, &mut self.text)?;
                self.text.extend((!passages.is_empty()).then_some(b'\n'));
            }
            DiffOutput::Summary(_) | DiffOutput::Digest(_) => {}
        }
        Ok(())
    }

    /// `title` and `lead` head a page.
    pub fn finish(
        self,
        authorship: Authorship,
        title: &str,
        lead: &str,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let digest = self.tally.digest(authorship);
        let opens_with_digest = self.needs_authorship(digest.files.len());
        let named = |(row, pattern): (ChangeRow, Pattern)| ChangeRow {
            pattern: self.tally.recurrences.name_of(&pattern).to_owned(),
            ..row
        };
        match self.output {
            DiffOutput::Digest(format) => {
                write_digest(&digest, format, title, lead, self.columns, out)
            }
            DiffOutput::Changes(DiffFormat::Html) | DiffOutput::Summary(DiffFormat::Html) => {
                let digest = opens_with_digest.then_some(&digest);
                write_page(digest, self.files, title, lead, out)
            }
            DiffOutput::Changes(DiffFormat::Text) => {
                if opens_with_digest {
                    digest.write_text(self.columns, out)?;
                    writeln!(out)?;
                }
                out.write_all(&self.text)
            }
            DiffOutput::Changes(DiffFormat::Json) => {
                json::array(out, self.rows.into_iter().map(named))
            }
            DiffOutput::Changes(DiffFormat::Jsonl) => {
                json::lines(out, self.rows.into_iter().map(named))
            }
            DiffOutput::Summary(DiffFormat::Json) => {
                json::array(out, digest.files.iter().map(summary_row))
            }
            DiffOutput::Summary(DiffFormat::Jsonl) => {
                json::lines(out, digest.files.iter().map(summary_row))
            }
            DiffOutput::Summary(DiffFormat::Text) => {
                digest.files.iter().try_for_each(|file| write_summary_line(file, out))
            }
        }
    }

    fn marked(&self, review: &FileReview) -> PageSection {
        let file = &review.file;
        let cause =
            if let DiffStatus::NotCompared(cause) = &file.status { Some(cause) } else { None };
        let diff = file.diff().filter(|_| matches!(self.output, DiffOutput::Changes(_)));
        let display = Display { shows_numbers: true, ..Display::of(review, self.choice) };
        let warnings = file.warnings.iter().chain(cause);
        PageSection {
            name: printable(&file.pair.label).into_owned(),
            summary: printable(&review.summary).into_owned(),
            warnings: warnings.map(|text| printable(text).into_owned()).collect(),
            passages: diff.map(|diff| excerpts(diff, display)).unwrap_or_default(),
        }
    }
}

/// `title` and `lead` head a page or a Markdown file.
pub fn write_digest(
    digest: &Digest,
    format: DigestFormat,
    title: &str,
    lead: &str,
    columns: usize,
    out: &mut impl Write,
) -> io::Result<()> {
    match format {
        DigestFormat::Markdown => digest.write_markdown(title, lead, out),
        DigestFormat::OfDiff(DiffFormat::Text) if digest.files.is_empty() => Ok(()),
        DigestFormat::OfDiff(DiffFormat::Text) => digest.write_text(columns, out),
        DigestFormat::OfDiff(DiffFormat::Html) => {
            write_page(Some(digest), Vec::new(), title, lead, out)
        }
        DigestFormat::OfDiff(json) => digest.write_json(json, out),
    }
}

fn write_page(
    digest: Option<&Digest>,
    files: Vec<PageSection>,
    title: &str,
    lead: &str,
    out: &mut impl Write,
) -> io::Result<()> {
    let safe = |text: &str| printable(text).into_owned();
    let page = MarkedPage {
        kicker: "What changed",
        title: safe(title),
        lead: safe(lead),
        headlines: digest.into_iter().flat_map(Digest::lead).map(|it| safe(&it)).collect(),
        sections: digest.into_iter().flat_map(Digest::page_sections).chain(files).collect(),
        ..MarkedPage::default()
    };
    page.write_into(out)
}

fn summary_row(file: &DigestFile) -> SummaryRow<'_> {
    SummaryRow {
        file: &file.label,
        summary: &file.summary,
        words_added: file.words.added,
        words_removed: file.words.removed,
        alerts: file.alerts.iter().map(|alert| alert.kind.name()).collect(),
    }
}

fn write_summary_line(file: &DigestFile, out: &mut impl Write) -> io::Result<()> {
    write!(out, "{BOLD}{}{BOLD:#}: {}", printable(&file.label), printable(&file.summary))?;
    match summary_row(file).alerts.join(", ") {
        alerts if alerts.is_empty() => writeln!(out),
        alerts => writeln!(out, " {BOLD}(alert: {alerts}){BOLD:#}"),
    }
}

/// A new or a deleted file is one row, as an element that came or went.
fn rows_of(review: &FileReview) -> impl Iterator<Item = (ChangeRow, Pattern)> {
    let chosen = review.changes.iter().enumerate().filter(|(_, change)| change.is_chosen);
    chosen.filter_map(|(index, reviewed)| {
        let whole_file = |old, new| (old, new, review.summary.clone(), 1, "the whole file".into());
        let (old, new, context, line, r#where) = match &review.file.status {
            DiffStatus::Edited(diff) => {
                let change = diff.changes.get(index)?;
                let (old, new) = (change.old.clone(), change.new.clone());
                (old, new, diff.context(change), diff.line(change), diff.place(change))
            }
            DiffStatus::Added(version) => whole_file(String::new(), version.whole_xml()),
            DiffStatus::Deleted(version) => whole_file(version.whole_xml(), String::new()),
            DiffStatus::Unchanged | DiffStatus::NotCompared(_) => return None,
        };
        let (file, kind) = (review.file.pair.label.clone(), reviewed.kind.name());
        let (change, pattern) = (index + 1, String::new());
        let row = ChangeRow { file, kind, old, new, context, line, r#where, change, pattern };
        Some((row, reviewed.pattern.clone()))
    })
}
