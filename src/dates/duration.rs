//! ISO 8601's durations, such as `P8D` and `PT1.5H`.

use chrono::{Months, TimeDelta};

use super::digits::{digits, thousandths};
use super::{Day, Moment};

#[derive(Default)]
pub struct Duration {
    months: u32,

    seconds: i64,
}

impl Duration {
    /// What follows the `P`.
    pub fn parse(value: &str) -> Option<Self> {
        let (days, time) = value.split_once('T').unwrap_or((value, ""));
        if value.is_empty() || value.ends_with('T') {
            return None;
        }
        let mut total = Self::default();
        let mut has_fraction = false;
        for (part, mut units, in_time) in [(days, "YMWD", false), (time, "HMS", true)] {
            for piece in part.split_inclusive(|c: char| c.is_ascii_uppercase()) {
                let unit = piece.chars().next_back()?;
                // Units come largest first, and only the last may have a fraction.
                units = units.split_once(unit).filter(|_| !has_fraction)?.1;
                let number = piece.strip_suffix(unit)?;
                let (whole, fraction) = number.split_once(['.', ',']).unwrap_or((number, "0"));
                has_fraction = whole != number;
                total.add(digits(whole, 1..=6)?, thousandths(fraction)?, unit, in_time);
            }
        }
        Some(total)
    }

    fn add(&mut self, whole: u32, thousandths: u32, unit: char, in_time: bool) {
        const DAY: i64 = 86_400;
        let seconds = match (unit, in_time) {
            ('Y', _) => 365 * DAY,
            ('M', false) => 30 * DAY,
            ('W', _) => 7 * DAY,
            ('D', _) => DAY,
            ('H', _) => 3600,
            ('M', true) => 60,
            _ => 1,
        };
        self.seconds += i64::from(thousandths) * seconds / 1000;
        match (unit, in_time) {
            ('Y', _) => self.months += whole * 12,
            ('M', false) => self.months += whole,
            _ => self.seconds += i64::from(whole) * seconds,
        }
    }

    /// The last day touched: eight days from the 1st end on the 8th.
    pub fn last_day(&self, start: Moment) -> Option<Day> {
        let clock = i64::from(start.time.map_or(0, |time| time.millis / 1000));
        let day = start.first.to_date()?.checked_add_months(Months::new(self.months))?;
        let midnight = day.and_hms_opt(0, 0, 0)?;
        let end = midnight.checked_add_signed(TimeDelta::try_seconds(clock + self.seconds - 1)?)?;
        Some(Day::from(end.date()).max(start.first))
    }

    pub fn first_day(&self, end: Moment) -> Option<Day> {
        let clock = i64::from(end.time.map_or(86_400, |time| time.millis / 1000));
        let midnight = end.last().to_date()?.and_hms_opt(0, 0, 0)?;
        let start = midnight.checked_add_signed(TimeDelta::try_seconds(clock - self.seconds)?)?;
        Some(Day::from(start.date().checked_sub_months(Months::new(self.months))?).min(end.last()))
    }
}
