//! Entries over time.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};

use super::paint::{put, row};
use crate::text::thousands;
use crate::tui::state::State;
use crate::tui::tables::bar;
use crate::tui::theme;

/// The stretches that a bar may stand for, in months.
const UNITS: [(i64, &str); 7] = [
    (1, "month"),
    (2, "2 months"),
    (3, "quarter"),
    (6, "half-year"),
    (12, "year"),
    (60, "5 years"),
    (600, "50 years"),
];

const WIDEST_BAR: usize = 4;

/// The room for the key to the chart.
const LEGEND: u16 = 22;

pub fn draw(state: &State, area: Rect, buffer: &mut Buffer) {
    let (activity, area) = (&state.shown.activity, area.inner(Margin::new(1, 0)));
    let Some(months) = activity.months().filter(|_| area.height > 0 && area.width > 2 * LEGEND)
    else {
        return;
    };
    // Whole years, so that the same place in a year is always the same season.
    let (first_year, last_year) = (months.start().div_euclid(12), months.end().div_euclid(12));
    let (first_label, last_label) = (format!("{first_year} "), format!(" {last_year}"));
    let is_flat = area.height == 1;
    let labels = if is_flat { first_label.len() + last_label.len() } else { 0 };
    let (room, span) = (
        usize::from(area.width - LEGEND).saturating_sub(labels),
        (last_year - first_year + 1) * 12,
    );
    let bars = |unit: i64| (span + unit - 1) / unit;
    let bar_width = |unit| (room / bars(unit).max(1) as usize).min(WIDEST_BAR);
    // The finest unit that fits, or a coarser one if wider bars make much better use of the room.
    let mut fitting = UNITS.into_iter().filter(|&(unit, _)| bar_width(unit) > 0);
    let fills = |&(unit, _): &_| 4 * bars(unit) as usize * bar_width(unit) >= 3 * room;
    let Some((unit, unit_name)) = fitting.clone().take(2).find(fills).or(fitting.next()) else {
        return;
    };
    let starts = (0..bars(unit)).map(|bar| first_year * 12 + bar * unit);
    let counts: Vec<_> =
        starts.clone().map(|start| activity.within(start..=start + unit - 1)).collect();
    let (most, width) = (counts.iter().copied().max().unwrap_or(0), bar_width(unit));

    let rows = usize::from(area.height - 1).max(1);
    for level in 0..rows {
        let solid = if width > 2 { width - 1 } else { width };
        let block = |&count| match bar(count, most, level, rows) {
            ' ' if level == 0 && is_flat => Span::styled(format!("{:<width$}", "_"), theme::MUTED),
            block => {
                Span::styled(format!("{:<width$}", block.to_string().repeat(solid)), theme::ACCENT)
            }
        };
        let mut line: Line<'_> = counts.iter().map(block).collect();
        if is_flat {
            line.spans.insert(0, Span::styled(first_label.as_str(), theme::MUTED));
            line.push_span(Span::styled(last_label.as_str(), theme::MUTED));
        }
        put(buffer, row(area, rows - 1 - level), line);
    }
    put(
        buffer,
        area,
        Line::styled(format!("peak {} / {unit_name}", thousands(most)), theme::MUTED)
            .right_aligned(),
    );
    if !is_flat {
        put(buffer, row(area, rows), Line::styled(axis(starts, width), theme::MUTED));
        if activity.left_out > 0 {
            put(
                buffer,
                row(area, 1),
                Line::styled(format!("{} not charted", thousands(activity.left_out)), theme::MUTED)
                    .right_aligned(),
            );
        }
    }
}

/// A tick and a year under each bar that starts one, where there is room.
fn axis(starts: impl Iterator<Item = i64>, width: usize) -> String {
    let mut axis = String::new();
    for (bar, start) in starts.enumerate().filter(|(_, start)| start.rem_euclid(12) == 0) {
        if let Some(gap) = (bar * width).checked_sub(axis.chars().count()) {
            axis += &format!("{:gap$}└{} ", "", start.div_euclid(12));
        }
    }
    axis
}
