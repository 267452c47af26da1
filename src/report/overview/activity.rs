//! The charts of activity over time.

use chrono::Month;

use super::document::{Bar, Chart, Section, Tick};
use super::records::Records;
use super::sections::Facts;
use crate::query::{Activity, Selection};
use crate::text::{count, thousands};

/// The stretches that a bar may stand for, in months.
const UNITS: [(i64, &str); 5] =
    [(1, "month"), (3, "quarter"), (12, "year"), (120, "decade"), (1200, "century")];
const MOST_BARS: i64 = 52;

pub fn section(facts: &Facts<'_>) -> Option<Section> {
    let months = facts.activity.months()?;
    let (first, last) = (months.start().div_euclid(12) * 12, months.end().div_euclid(12) * 12 + 12);
    let (unit, name) = UNITS.into_iter().find(|(unit, _)| (last - first) / unit <= MOST_BARS)?;
    let scale = Scale { first, unit, bars: (last - first + unit - 1) / unit };
    let Records { entries, commits, .. } = facts.records;
    let (mut charts, mut lead) = (Vec::new(), String::new());
    let [of_entries, of_commits] = [entries, commits].map(|rows| facts.catalogue.activity(rows));
    if of_entries.months().is_some() {
        charts.push(scale.chart(format!("Entries in each {name}"), &of_entries));
    }

    let mut once =
        Selection { entries: vec![false; facts.catalogue.len()], ..Selection::default() };
    for row in facts.pieces_of_work() {
        if let Some(passes) = once.entries.get_mut(row as usize) {
            *passes = true;
        }
    }
    if once.count() * 10 < entries.count() * 8 {
        let activity = facts.catalogue.activity(&once);
        charts.push(scale.chart(format!("Pieces of work in each {name}"), &activity));
        lead += "The second chart counts an entry that was written into many files at once as one \
                 piece of work. ";
    }
    if of_commits.months().is_some() {
        charts.push(scale.chart(format!("Commits in each {name}"), &of_commits));
    }
    let left_out = [(entries, &of_entries, "entry"), (commits, &of_commits, "commit")]
        .map(|(rows, activity, noun)| (rows.count() - activity.within(months.clone()), noun));
    let left_out = left_out.into_iter().filter(|&(number, _)| number > 0);
    let left_out = Vec::from_iter(left_out.map(|(number, noun)| count(number, noun))).join(" and ");
    if !left_out.is_empty() {
        let charts =
            if facts.has_commits() && charts.len() > 1 { "charts leave" } else { "chart leaves" };
        lead += &format!("The {charts} out {left_out} whose date is missing or far from the rest.");
    }
    Some(Section { charts, ..Section::new("activity", "Activity over time", &lead, Vec::new()) })
}

struct Scale {
    /// The month that the first bar starts with.
    first: i64,
    unit: i64,
    bars: i64,
}

impl Scale {
    fn chart(&self, title: String, activity: &Activity) -> Chart {
        let starts = || (0..self.bars).map(|bar| self.first + bar * self.unit);
        let counts: Vec<_> =
            starts().map(|start| activity.within(start..=start + self.unit - 1)).collect();
        let most = counts.iter().copied().max().unwrap_or(0);
        let step = round_step(most);
        let slot = 100.0 / self.bars as f64;
        let top = (most.div_ceil(step) * step).max(1);
        let peak = counts.iter().position(|&count| count == most);
        let bars = starts().zip(&counts).enumerate().filter(|&(_, (_, &count))| count > 0).map(
            |(at, (start, &count))| Bar {
                x: (at as f64 + 0.12) * slot,
                width: 0.76 * slot,
                height: (100.0 * count as f64 / top as f64).max(0.8),
                label: self.label(start),
                value: thousands(count),
                is_peak: Some(at) == peak,
            },
        );
        let levels = (0..=top).step_by(step).map(|level| Tick {
            at: 100.0 - 100.0 * level as f64 / top as f64,
            label: thousands(level),
            is_minor: false,
        });
        Chart { title, bars: bars.collect(), levels: levels.collect(), ticks: self.ticks() }
    }

    fn ticks(&self) -> Vec<Tick> {
        let months = self.bars * self.unit;
        let every = if months <= 12 { 1 } else { (months / 12 / 15 + 1) * 12 }.max(self.unit);
        let all = (0..months).step_by(every as usize);
        let thinned = all.clone().count().div_ceil(6).max(1);
        let tick = |(number, offset): (usize, i64)| Tick {
            // A label stands under the middle of its month or year.
            at: 100.0 * (offset as f64 + every.min(12).max(self.unit) as f64 / 2.0) / months as f64,
            label: if every == 1 {
                month_name(offset).chars().take(3).collect()
            } else {
                (self.first + offset).div_euclid(12).to_string()
            },
            is_minor: number % thinned != 0,
        };
        all.enumerate().map(tick).collect()
    }

    fn label(&self, start: i64) -> String {
        let year = start.div_euclid(12);
        match self.unit {
            1 => format!("{} {year}", month_name(start)),
            3 => format!("{} to {} {year}", month_name(start), month_name(start + 2)),
            12 => year.to_string(),
            unit => format!("{year} to {}", year + unit / 12 - 1),
        }
    }
}

fn month_name(months: i64) -> &'static str {
    Month::try_from(months.rem_euclid(12) as u8 + 1).map_or("", |month| month.name())
}

/// The least of 1, 2, 5, 10, 20 and so on of which four reach `most`.
fn round_step(most: usize) -> usize {
    let mut steps = (0..12).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_usize.pow(power)));
    steps.find(|step| step * 4 >= most).unwrap_or(most)
}
