//! A date as the stretch of time it covers.

use std::fmt;

use chrono::{Datelike, Days, Month};

use super::Day;

/// How exactly a date is given, coarsest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Precision {
    Year,
    Month,
    /// From Monday to Sunday. Only a date that the user types can be one.
    Week,
    Day,
}

/// A time of day, as written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Time {
    /// Since midnight.
    pub millis: u32,
    /// Minutes ahead of UTC.
    pub zone: Option<i16>,
}

impl Time {
    /// The time, if a clock shows it. 24:00:00 is the end of the day, and second 60 a leap second.
    pub fn new(hours: u32, minutes: u32, millis: u32, zone: Option<i16>) -> Option<Self> {
        let total = (hours * 60 + minutes) * 60_000 + millis;
        (minutes < 60 && millis < 61_000 && total <= 86_400_000)
            .then_some(Self { millis: total, zone })
    }

    /// A zone in minutes, if the world has one so far from UTC.
    pub fn zone(is_behind: bool, hours: u32, minutes: u32) -> Option<i16> {
        let offset = i16::try_from(hours * 60 + minutes).ok()?;
        (minutes < 60 && offset <= 14 * 60).then_some(if is_behind { -offset } else { offset })
    }

    /// Milliseconds from midnight UTC of the day as written.
    pub fn universal(self) -> i64 {
        i64::from(self.millis) - i64::from(self.zone.unwrap_or(0)) * 60_000
    }
}

/// As XML Schema writes it.
impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let seconds = self.millis / 1000;
        write!(f, "{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)?;
        if !self.millis.is_multiple_of(1000) {
            write!(f, ".{}", format!("{:03}", self.millis % 1000).trim_end_matches('0'))?;
        }
        match self.zone {
            None => Ok(()),
            Some(0) => f.write_str("Z"),
            Some(zone) => {
                let sign = if zone < 0 { '-' } else { '+' };
                write!(f, "{sign}{:02}:{:02}", zone.abs() / 60, zone.abs() % 60)
            }
        }
    }
}

/// One written date: a year, a month, a day, or a time on a day.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Moment {
    pub first: Day,
    pub precision: Precision,
    pub time: Option<Time>,
}

impl Moment {
    /// The moment with as many parts as are given, if the calendar has it.
    pub fn new(year: i64, month: Option<u32>, day: Option<u32>) -> Option<Self> {
        let precision = match (month, day) {
            (_, Some(_)) => Precision::Day,
            (Some(_), None) => Precision::Month,
            (None, None) => Precision::Year,
        };
        let first = Day::new(year, month.unwrap_or(1), day.unwrap_or(1))?;
        Some(Self { first, precision, time: None })
    }

    pub fn last(self) -> Day {
        match self.precision {
            Precision::Year => self.first.end_of_year(),
            Precision::Month => self.first.end_of_month(),
            Precision::Week => {
                let sunday = self.first.to_date().and_then(|it| it.checked_add_days(Days::new(6)));
                sunday.map_or(self.first, Day::from)
            }
            Precision::Day => self.first,
        }
    }

    /// The W3C form, with the time.
    pub fn spelling(self) -> String {
        self.time.map_or_else(|| self.to_string(), |time| format!("{self}T{time}"))
    }

    /// Its first and last millisecond on one scale, by the clock as written or in UTC.
    fn instants(self, universal: bool) -> (i64, i64) {
        const DAY: i64 = 86_400_000;
        let midnight = |day: Day| match day.to_date() {
            Some(date) => i64::from(date.num_days_from_ce()) * DAY,
            None => day.year().saturating_mul(366 * DAY),
        };
        let start = midnight(self.first);
        match self.time {
            Some(time) => {
                let clock = if universal { time.universal() } else { time.millis.into() };
                (start.saturating_add(clock), start.saturating_add(clock))
            }
            None if self.precision == Precision::Day => (start, start.saturating_add(DAY - 1)),
            None => (start, midnight(self.last()).saturating_add(DAY - 1)),
        }
    }

    /// `27 February 2024`, with the time if there is one.
    fn in_words(self) -> String {
        let month = u8::try_from(self.first.month()).ok().and_then(|m| Month::try_from(m).ok());
        let (month, year) = (month.map_or("", |month| month.name()), self.first.year());
        let date = match self.precision {
            Precision::Year => year.to_string(),
            Precision::Month => format!("{month} {year}"),
            Precision::Week => format!("the week of {} {month} {year}", self.first.day()),
            Precision::Day => format!("{} {month} {year}", self.first.day()),
        };
        match self.time.map(|time| time.millis / 60_000) {
            Some(minutes) => format!("{date}, {:02}:{:02}", minutes / 60, minutes % 60),
            None => date,
        }
    }
}

impl From<Day> for Moment {
    fn from(first: Day) -> Self {
        Self { first, precision: Precision::Day, time: None }
    }
}

/// The W3C form, without the time. A week has no such form, and is said in words.
impl fmt::Display for Moment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unknown = match self.precision {
            Precision::Year => "-01-01",
            Precision::Month => "-01",
            Precision::Week => return write!(f, "the week of {}", self.first.label()),
            Precision::Day => "",
        };
        let label = self.first.label();
        f.write_str(crate::text::prefix(&label, label.len() - unknown.len()))
    }
}

/// What the ends of a span mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// `when`: both ends are one moment.
    Point,
    /// `from` and `to`: the work went on throughout.
    Period,
    /// `notBefore` and `notAfter`: it happened at some time within.
    Window,
}

/// A date that has a place on the timeline. One end may be open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: Option<Moment>,
    pub end: Option<Moment>,
    pub shape: Shape,
}

impl Span {
    pub fn period(start: Moment, end: Moment) -> Self {
        Self { start: Some(start), end: Some(end), shape: Shape::Period }
    }

    pub fn earliest(&self) -> Option<Day> {
        self.start.map(|start| start.first)
    }

    pub fn latest(&self) -> Option<Day> {
        self.end.map(Moment::last)
    }

    /// The day that it sorts by.
    pub fn anchor(&self) -> Day {
        self.earliest().or(self.latest()).unwrap_or(Day::MIN)
    }

    /// The time that it sorts by, within its day.
    pub fn time(&self) -> Option<Time> {
        self.start.or(self.end)?.time
    }

    /// Its first and last millisecond by the clock as written; an open end is unbounded. Among
    /// `mixed_zones` a time covers both that and its time in UTC, since either may be what counts.
    pub fn bounds(&self, mixed_zones: bool) -> (i64, i64) {
        if let (Shape::Point, Some(moment @ Moment { time: None, .. })) = (self.shape, self.start) {
            return moment.instants(false);
        }
        let first = |start: Moment| start.instants(false).0.min(start.instants(mixed_zones).0);
        let last = |end: Moment| end.instants(false).1.max(end.instants(mixed_zones).1);
        (self.start.map_or(-i64::MAX, first), self.end.map_or(i64::MAX, last))
    }

    /// Whether the times among `spans` are in more than one zone.
    pub fn mix_zones<'a>(spans: impl Iterator<Item = &'a Self>) -> bool {
        let mut zones = spans.filter_map(|span| Some(span.time()?.zone.unwrap_or(0)));
        zones.next().is_some_and(|first| zones.any(|zone| zone != first))
    }

    /// Whether it ends before it starts.
    pub fn is_reversed(&self) -> bool {
        let (Some(start), Some(end)) = (self.start, self.end) else { return false };
        let universal = start.time.is_some() && end.time.is_some();
        self.shape != Shape::Point && end.instants(universal).1 < start.instants(universal).0
    }

    /// `27 February 2024`, `between 1880 and May 1881`.
    pub fn in_words(&self) -> String {
        match (self.shape, self.start.map(Moment::in_words), self.end.map(Moment::in_words)) {
            (Shape::Period, Some(start), Some(end)) => format!("from {start} to {end}"),
            (Shape::Window, Some(start), Some(end)) => format!("between {start} and {end}"),
            (Shape::Period, Some(start), None) => format!("from {start}"),
            (Shape::Window, Some(start), None) => format!("not before {start}"),
            (Shape::Period, None, Some(end)) => format!("until {end}"),
            (Shape::Window, None, Some(end)) => format!("not after {end}"),
            (_, start, _) => start.unwrap_or_default(),
        }
    }
}

impl From<Moment> for Span {
    fn from(moment: Moment) -> Self {
        Self { start: Some(moment), end: Some(moment), shape: Shape::Point }
    }
}

/// A short label: `2021-03`, `1881–1882-02`, `≥ 1880-12`.
impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.shape, self.start, self.end) {
            (Shape::Point, Some(moment), _) => moment.fmt(f),
            (_, Some(start), Some(end)) => write!(f, "{start}–{end}"),
            (_, Some(start), None) => write!(f, "≥ {start}"),
            (_, None, Some(end)) => write!(f, "≤ {end}"),
            (_, None, None) => Ok(()),
        }
    }
}
