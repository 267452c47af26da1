//! Calendar days. chrono's years end near 262,000, but `when="20250714"` is a valid year to a
//! schema, and such typos must be kept, sorted and shown.

use std::fmt;

use chrono::{Datelike, NaiveDate};

use crate::text::Text;

/// A day of the proleptic Gregorian calendar, packed so that days compare as numbers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Day(i64);

impl Day {
    /// Before every day; stands for an open start.
    pub const MIN: Self = Self(i64::MIN);
    /// After every day; stands for an open end.
    pub const MAX: Self = Self(i64::MAX);
    /// Years of more than 15 digits are held as this one.
    const LAST_YEAR: i64 = 999_999_999_999_999;

    /// The day, if the calendar has it.
    pub fn new(year: i64, month: u32, day: u32) -> Option<Self> {
        let exists = (1..=12).contains(&month) && (1..=days_in(year, month)).contains(&day);
        exists.then(|| Self::pack(year.clamp(-Self::LAST_YEAR, Self::LAST_YEAR), month, day))
    }

    fn pack(year: i64, month: u32, day: u32) -> Self {
        Self(year << 9 | i64::from(month << 5 | day))
    }

    /// By the computer's clock, in its time zone.
    pub fn today() -> Self {
        chrono::Local::now().date_naive().into()
    }

    pub fn year(self) -> i64 {
        self.0 >> 9
    }

    pub fn month(self) -> u32 {
        (self.0 >> 5 & 15) as u32
    }

    pub fn day(self) -> u32 {
        (self.0 & 31) as u32
    }

    /// A number that is greater for a later day.
    pub fn number(self) -> i64 {
        self.0
    }

    /// Months since the start of year 0.
    pub fn months(self) -> i64 {
        self.year() * 12 + i64::from(self.month()) - 1
    }

    /// The same day of the next year, or for 29 February the day before.
    pub fn a_year_later(self) -> Self {
        let year = self.year() + 1;
        Self::pack(year, self.month(), self.day().min(days_in(year, self.month())))
    }

    pub fn days_apart(self, other: Self) -> Option<u64> {
        Some((self.to_date()? - other.to_date()?).num_days().unsigned_abs())
    }

    pub fn days_earlier(self, days: u64) -> Option<Self> {
        let date = self.to_date()?.checked_sub_days(chrono::Days::new(days))?;
        Self::new(date.year().into(), date.month(), date.day())
    }

    pub fn end_of_month(self) -> Self {
        Self::pack(self.year(), self.month(), days_in(self.year(), self.month()))
    }

    pub fn end_of_year(self) -> Self {
        Self::pack(self.year(), 12, 31)
    }

    /// The same day for calendar arithmetic, if chrono reaches that far.
    pub fn to_date(self) -> Option<NaiveDate> {
        NaiveDate::from_ymd_opt(self.year().try_into().ok()?, self.month(), self.day())
    }

    /// As XML Schema writes it: the year has at least four digits, after any sign. The digits are
    /// put together by hand because `format!` is slow enough to show in a long listing.
    pub fn label(self) -> Text {
        let year = self.year().unsigned_abs();
        let pair = |number: u64| [number / 10 % 10, number % 10].map(|digit| b'0' + digit as u8);
        let [[c1, c2], [y1, y2], [m1, m2], [d1, d2]] =
            [year / 100, year, self.month().into(), self.day().into()].map(pair);
        let mut label = Text::from(if self.year() < 0 { "-" } else { "" });
        if year > 9999 {
            label += &(year / 10_000).to_string();
        }
        label += str::from_utf8(&[c1, c2, y1, y2, b'-', m1, m2, b'-', d1, d2]).unwrap_or_default();
        label
    }
}

fn days_in(year: i64, month: u32) -> u32 {
    match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

impl From<NaiveDate> for Day {
    fn from(date: NaiveDate) -> Self {
        Self::pack(date.year().into(), date.month(), date.day())
    }
}

impl fmt::Display for Day {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.label())
    }
}

impl fmt::Debug for Day {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
