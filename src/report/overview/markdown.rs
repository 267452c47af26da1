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
    document
        .totals
        .iter()
        .try_for_each(|total| writeln!(out, "- **{}** {}", total.number, total.label))?;
    for section in &document.sections {
        writeln!(out, "\n## {}", section.title)?;
        paragraph(&section.lead, out)?;
        section.charts.iter().try_for_each(|each| chart(each, out))?;
        section.tables.iter().try_for_each(|each| table(each, out))?;
    }
    writeln!(
        out,
        "\n---\n\nMade by teilog on {}, from the `<change>` entries of the files.",
        document.made
    )?;
    paragraph(document.unread.as_deref().unwrap_or_default(), out)
}

fn paragraph(text: &str, out: &mut impl Write) -> io::Result<()> {
    if text.is_empty() { Ok(()) } else { writeln!(out, "\n{}", markdown(text.trim_end())) }
}

fn chart(chart: &Chart, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "\n### {}\n\n| When | Number | |\n|---|--:|---|", chart.title)?;
    chart.bars.iter().try_for_each(|bar| {
        writeln!(
            out,
            "| {} | {} | {} |",
            bar.label,
            bar.value,
            "█".repeat((bar.height / 4.0).ceil() as usize)
        )
    })
}

fn table(table: &Table, out: &mut impl Write) -> io::Result<()> {
    if !table.caption.is_empty() {
        writeln!(out, "\n### {}", table.caption)?;
    }
    let titles: Vec<_> = table.columns.iter().map(|(title, _)| title.as_str()).collect();
    let rule = |(_, align): &(String, Align)| {
        if matches!(align, Align::Number | Align::Share) { "--:|" } else { "---|" }
    };
    writeln!(
        out,
        "\n| {} |\n|{}",
        titles.join(" | "),
        table.columns.iter().map(rule).collect::<String>()
    )?;
    let cell = |field: &Field| match (markdown(&field.text), markdown(&field.aside)) {
        (text, aside) if text.is_empty() || aside.is_empty() => text + &aside,
        (text, aside) => format!("{text} ({aside})"),
    };
    table.rows.iter().try_for_each(|row| {
        writeln!(
            out,
            "| {} |",
            row.iter().take(titles.len()).map(cell).collect::<Vec<_>>().join(" | ")
        )
    })?;
    paragraph(&table.left_out, out)
}
