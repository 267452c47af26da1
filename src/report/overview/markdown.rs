//! The report as Markdown. Each chart becomes a table.

use std::io::{self, Write};

use super::document::{Align, Chart, Field, ReportPage, Table};
use crate::report::escape::markdown;

pub fn write(document: &ReportPage, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "# {}\n\nRevision history: {}.", markdown(&document.title), document.period)?;
    if !document.filters.is_empty() {
        writeln!(out, "\nFiltered by {}.", markdown(&document.filters.join("; ")))?;
    }
    writeln!(out)?;
    for total in document.achieved.iter().chain(&document.totals) {
        writeln!(out, "- **{}** {}", total.number, total.label)?;
    }
    if document.has_commits {
        paragraph(ReportPage::TWO_RECORDS, out)?;
    }
    for section in &document.sections {
        writeln!(out, "\n## {}", section.title)?;
        paragraph(&section.lead, out)?;
        for each in &section.charts {
            chart(each, out)?;
        }
        for each in &section.tables {
            table(each, out)?;
        }
    }
    let made = &document.made;
    let and_git = if document.has_commits { " and from git's commits" } else { "" };
    writeln!(
        out,
        "\n---\n\nMade by teilog on {made}, from the `<change>` entries of the files{and_git}."
    )?;
    paragraph(document.unread.as_deref().unwrap_or_default(), out)
}

fn paragraph(text: &str, out: &mut impl Write) -> io::Result<()> {
    if text.is_empty() { Ok(()) } else { writeln!(out, "\n{}", markdown(text.trim_end())) }
}

fn chart(chart: &Chart, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "\n### {}\n\n| When | Number | |\n|---|--:|---|", chart.title)?;
    for bar in &chart.bars {
        let blocks = "█".repeat((bar.height / 4.0).ceil() as usize);
        writeln!(out, "| {} | {} | {blocks} |", bar.label, bar.value)?;
    }
    Ok(())
}

fn table(table: &Table, out: &mut impl Write) -> io::Result<()> {
    if !table.caption.is_empty() {
        writeln!(out, "\n### {}", table.caption)?;
    }
    let titles: Vec<_> = table.columns.iter().map(|(title, _)| title.as_str()).collect();
    let rule = |(_, align): &(String, Align)| {
        if matches!(align, Align::Number | Align::Share) { "--:|" } else { "---|" }
    };
    let rules: String = table.columns.iter().map(rule).collect();
    writeln!(out, "\n| {} |\n|{rules}", titles.join(" | "))?;
    let cell = |field: &Field| match (markdown(&field.text), markdown(&field.aside)) {
        (text, aside) if text.is_empty() || aside.is_empty() => text + &aside,
        (text, aside) => format!("{text} ({aside})"),
    };
    for row in &table.rows {
        let cells: Vec<_> = row.iter().take(titles.len()).map(cell).collect();
        writeln!(out, "| {} |", cells.join(" | "))?;
    }
    paragraph(&table.left_out, out)
}
