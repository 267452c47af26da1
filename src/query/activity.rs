//! How many entries fall in each month.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::{Catalogue, Selection};

/// Entries further apart than this are not charted together: a stage of 1880 would squeeze twenty
/// years of revisions into one corner.
const LONGEST_GAP: i64 = 25 * 12;

#[derive(Default)]
pub struct Activity {
    /// Each month that has entries, rising, as counted by `Day::months`.
    months: Vec<(i64, usize)>,
    /// How many entries have no date, or one far from the rest.
    pub left_out: usize,
}

impl Activity {
    /// From the first month to the last.
    pub fn months(&self) -> Option<RangeInclusive<i64>> {
        Some(self.months.first()?.0..=self.months.last()?.0)
    }

    /// The entries in `months`.
    pub fn within(&self, months: RangeInclusive<i64>) -> usize {
        let from = self.months.partition_point(|(month, _)| month < months.start());
        let later = self.months.iter().skip(from);
        later.take_while(|(month, _)| months.contains(month)).map(|(_, count)| count).sum()
    }
}

impl Catalogue {
    /// The busiest stretch of time in `selection`.
    pub fn activity(&self, selection: &Selection) -> Activity {
        let (months, total) = self.by_month(selection);
        let entries =
            |stretch: &[(i64, usize)]| stretch.iter().map(|(_, count)| count).sum::<usize>();
        let stretches = months.chunk_by(|a, b| b.0 - a.0 <= LONGEST_GAP);
        let busiest = stretches.max_by_key(|stretch| entries(stretch)).unwrap_or_default();
        Activity { months: busiest.to_vec(), left_out: total - entries(busiest) }
    }

    /// The years in which entries of `selection` start, latest first, with how many do.
    pub fn years(&self, selection: &Selection) -> Vec<(i64, usize)> {
        let mut years = BTreeMap::new();
        for (month, count) in self.by_month(selection).0 {
            *years.entry(month.div_euclid(12)).or_default() += count;
        }
        years.into_iter().rev().collect()
    }

    /// The months with their counts, and the number of entries in all.
    fn by_month(&self, selection: &Selection) -> (Vec<(i64, usize)>, usize) {
        let mut months: Vec<_> = self.months.iter().map(|&month| (month, 0)).collect();
        for (&month, &passes) in self.month_of.iter().zip(&selection.entries) {
            if let Some((_, count)) = months.get_mut(month as usize) {
                *count += usize::from(passes);
            }
        }
        months.retain(|&(_, count)| count > 0);
        months.sort_unstable();
        (months, selection.count())
    }
}
