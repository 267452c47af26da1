//! Passages as text for a terminal.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};

use super::passage::{Mark, Passage, Run};
use crate::text::wrap;

const PLACE: Style = AnsiColor::Cyan.on_default();

fn style_of(run: &Run) -> Style {
    match run.mark {
        Mark::Added => AnsiColor::Green.on_default().bold(),
        Mark::Removed => AnsiColor::Red.on_default(),
        Mark::Linked => Style::new().bold(),
        Mark::Kept | Mark::By(_) if !run.is_markup => Style::new(),
        Mark::Kept | Mark::By(_) | Mark::Remark => Style::new().dimmed(),
    }
}

pub fn write_runs(runs: &[Run], out: &mut impl Write) -> io::Result<()> {
    runs.iter()
        .try_for_each(|run| write!(out, "{style}{}{style:#}", run.text, style = style_of(run)))
}

pub fn write_passages(
    passages: &[Passage],
    columns: usize,
    out: &mut impl Write,
) -> io::Result<()> {
    let mut last_heading = String::new();
    for passage in passages {
        let heading = passage.heading();
        if heading != last_heading {
            for line in wrap(&heading, columns.saturating_sub(2)) {
                writeln!(out, "  {PLACE}{line}{PLACE:#}")?;
            }
        }
        for line in passage.lines(columns.saturating_sub(4)) {
            write!(out, "    ")?;
            write_runs(&line, out)?;
            writeln!(out)?;
        }
        last_heading = heading;
    }
    Ok(())
}
