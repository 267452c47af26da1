//! A digest as text, as JSON, as Markdown or as a web page. Scripts rely on the names of the fields.

use std::io::{self, Write};
use std::path::Path;

use anstyle::Style;
use serde::Serialize;

use super::lines::{Length, LineStyle};
use super::model::{Digest, DigestFile, PatternCount};
use crate::history::Severity;
use crate::report::escape::markdown;
use crate::report::format::ending;
use crate::report::json;
use crate::report::marked::{DiffFormat, Mark, PageSection, Passage, write_runs};
use crate::report::style::{BOLD, of_severity};
use crate::text::{count, thousands};

/// A page or a Markdown file lists this many alerts, and this many patterns.
const MOST_ON_PAGE: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DigestFormat {
    OfDiff(DiffFormat),
    Markdown,
}

impl Default for DigestFormat {
    fn default() -> Self {
        Self::OfDiff(DiffFormat::Text)
    }
}

impl DigestFormat {
    pub const ENDINGS: &str = ".html, .md, .txt, .json or .jsonl";

    pub fn of_file(path: &Path) -> Option<Self> {
        match ending(path)?.as_str() {
            "md" => Some(Self::Markdown),
            _ => DiffFormat::of_file(path).map(Self::OfDiff),
        }
    }
}

#[derive(Serialize)]
struct PatternRow<'a> {
    pattern: &'a str,
    kind: &'static str,
    changes: usize,
    files: usize,
}

impl Digest {
    pub fn write_text(&self, columns: usize, out: &mut impl Write) -> io::Result<()> {
        for line in self.lines(columns, Length::Short) {
            let (lead, rest) = match line.style {
                LineStyle::Alert => (of_severity(Severity::Warning), Style::new()),
                LineStyle::Heading => (Style::new(), BOLD),
                LineStyle::Plain | LineStyle::Example => Default::default(),
            };
            write!(out, "{lead}{}{lead:#}{rest}", line.lead)?;
            write_runs(&line.runs, out)?;
            writeln!(out, "{rest:#}")?;
        }
        Ok(())
    }

    pub fn write_json(&self, format: DiffFormat, out: &mut impl Write) -> io::Result<()> {
        let rows = self.patterns.iter().map(|pattern| PatternRow {
            pattern: &pattern.name,
            kind: pattern.kind.name(),
            changes: pattern.changes,
            files: pattern.files,
        });
        if format == DiffFormat::Json { json::array(out, rows) } else { json::lines(out, rows) }
    }

    fn alerts_on_page(&self) -> (Vec<&DigestFile>, Option<String>) {
        let mut files = self.alerted();
        let left_out = left_out(files.len(), "more file");
        files.truncate(MOST_ON_PAGE);
        (files, left_out)
    }

    fn patterns_on_page(&self) -> (&[PatternCount], Option<String>) {
        let shown = self.patterns.get(..MOST_ON_PAGE).unwrap_or(&self.patterns);
        (shown, left_out(self.patterns.len(), "rarer pattern"))
    }

    pub fn page_sections(&self) -> Vec<PageSection> {
        let ((files, more_files), (patterns, more_patterns)) =
            (self.alerts_on_page(), self.patterns_on_page());
        let of_file = |file: &DigestFile| {
            let mut passage = Passage { place: file.label.clone(), ..Passage::default() };
            passage.push(&file.what_is_wrong(), Mark::Kept, false);
            passage
        };
        let section = |name, left_out: Option<String>, passages| PageSection {
            name,
            summary: left_out.unwrap_or_default(),
            passages,
            ..PageSection::default()
        };
        let mut sections = vec![
            section(self.alerts_heading(), more_files, files.into_iter().map(of_file).collect()),
            section(self.patterns_heading(), more_patterns, patterns.iter().map(on_page).collect()),
        ];
        sections.retain(|section| !section.passages.is_empty());
        sections
    }

    pub fn write_markdown(&self, title: &str, lead: &str, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "# {}: what changed\n\n{}", markdown(title), markdown(lead))?;
        for sentence in self.lead() {
            writeln!(out, "\n{}", markdown(&sentence))?;
        }
        let (files, left_out) = self.alerts_on_page();
        if !files.is_empty() {
            writeln!(out, "\n## {}\n", self.alerts_heading())?;
        }
        for file in files {
            writeln!(out, "- {}: {}", markdown(&file.label), markdown(&file.what_is_wrong()))?;
        }
        left_out.map_or(Ok(()), |sentence| writeln!(out, "\n{sentence}"))?;
        let (patterns, left_out) = self.patterns_on_page();
        if !patterns.is_empty() {
            writeln!(out, "\n## {}\n", self.patterns_heading())?;
            writeln!(out, "| What | Changes | Files | Example |\n|---|--:|--:|---|")?;
        }
        for pattern in patterns {
            let [changes, files] = [pattern.changes, pattern.files].map(thousands);
            let (name, example) = (markdown(&pattern.name), example_in_markdown(pattern));
            writeln!(out, "| {name} | {changes} | {files} | {example} |")?;
        }
        left_out.map_or(Ok(()), |sentence| writeln!(out, "\n{sentence}"))
    }
}

fn left_out(all: usize, noun: &str) -> Option<String> {
    let more = all.checked_sub(MOST_ON_PAGE).filter(|&more| more > 0)?;
    Some(format!("Not shown: {}.", count(more, noun)))
}

fn on_page(pattern: &PatternCount) -> Passage {
    let counts = format!("{} in {}", count(pattern.changes, "change"), pattern.files_in_words());
    let mut passage =
        Passage { place: pattern.name.to_string(), remark: counts, ..Passage::default() };
    if let Some(example) = &pattern.example {
        passage.runs.clone_from(&example.passage.runs);
        passage.push(&format!(" ({})", example.label), Mark::Remark, false);
    }
    passage
}

fn example_in_markdown(pattern: &PatternCount) -> String {
    let Some(example) = &pattern.example else { return String::new() };
    let mut text = markdown(&example.label);
    text += if example.passage.runs.is_empty() { "" } else { ": " };
    for run in &example.passage.runs {
        let space = if run.text.starts_with(' ') { " " } else { "" };
        text += &match (run.mark, markdown(&run.text)) {
            (Mark::Added, own) => format!("{space}<ins>{own}</ins>"),
            (Mark::Removed, own) => format!("{space}<del>{own}</del>"),
            (_, own) => format!("{space}{own}"),
        };
    }
    text
}
