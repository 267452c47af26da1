//! The forms of ISO 8601 that name a day or a stretch of days.

use chrono::{Days, Months, NaiveDate, TimeDelta, Weekday};

use super::digits::{all_digits, digits};
use super::{Day, Moment, Span, Time, w3c};

pub fn parse(value: &str) -> Option<Span> {
    let Some((start, end)) = value.split_once('/') else { return point(value) };
    let (start, end) = if let Some(length) = end.strip_prefix('P') {
        let start = point(start)?.start?;
        (start, Duration::parse(length)?.last_day(start)?.into())
    } else if let Some(length) = start.strip_prefix('P') {
        let end = point(end)?.end?;
        (Duration::parse(length)?.first_day(end)?.into(), end)
    } else {
        // A bare `03/04` is not two centuries.
        (point(start).filter(|_| start.len() > 2)?.start?, point(&complete(start, end)?)?.end?)
    };
    Some(Span::period(start, end))
}

/// Whether TEI's datatype lets `value` pass as some form that names no day, such as a time, a
/// duration or a repetition. It would also pass `2021-02-30`, which no editor would.
pub fn is_other_form(value: &str) -> bool {
    let allowed = |c: char| c.is_ascii_digit() || ".,DHMPRSTWYZ/:+-".contains(c);
    let names_a_day = |part: &str| part.get(..4).is_some_and(all_digits);
    let is_sound = |part| !names_a_day(part) || point(part).is_some();
    !value.is_empty()
        && value.chars().all(allowed)
        && value.split('/').all(is_sound)
        && (value.contains([':', 'P', 'R', 'T', 'W']) || value.starts_with(['+', '-']))
}

/// An interval's end may leave out what it shares with the start: `2007-11-13/15`.
fn complete(start: &str, end: &str) -> Option<String> {
    let day_length = |value: &str| value.find('T').unwrap_or(value.len());
    if end.contains(':') && !end.contains('T') {
        return Some(format!("{}T{end}", start.get(..day_length(start))?));
    }
    let has_year = end.get(..4).is_some_and(all_digits) && !(end.len() == 4 && start.len() == 8);
    let shared = if has_year { 0 } else { day_length(start).checked_sub(day_length(end))? };
    // `2021/03` is March to its writer, not the years 2021 to 2003.
    (has_year || shared > 3).then(|| Some(format!("{}{end}", start.get(..shared)?)))?
}

fn point(value: &str) -> Option<Span> {
    let Some((day, time)) = value.split_once('T') else { return date(value) };
    let day = Moment { time: Some(clock(time)?), ..date(day)?.start? };
    Some(day.into())
}

fn date(value: &str) -> Option<Span> {
    if let Some(century) = digits(value, 2..=2) {
        let year = |offset| Moment::new(i64::from(century) * 100 + offset, None, None);
        return Some(Span::period(year(0)?, year(99)?));
    }
    let (year, rest) = value.split_at_checked(4)?;
    let year = i32::try_from(digits(year, 4..=4)?).ok()?;
    let day = |date: NaiveDate| Moment::from(Day::from(date));
    let inner = rest.strip_prefix('-').unwrap_or(rest);
    if let Some(week) = inner.strip_prefix('W') {
        let (week, weekday) = week.split_at_checked(2)?;
        let of_week =
            |weekday| NaiveDate::from_isoywd_opt(year, digits(week, 2..=2)?, weekday).map(day);
        if weekday.is_empty() {
            return Some(Span::period(of_week(Weekday::Mon)?, of_week(Weekday::Sun)?));
        }
        let number = digits(weekday.trim_start_matches('-'), 1..=1)?.checked_sub(1)?;
        return of_week(Weekday::try_from(u8::try_from(number).ok()?).ok()?).map(Span::from);
    }
    let moment = match (digits(inner, 3..=3), digits(rest, 4..=4)) {
        (Some(ordinal), _) => NaiveDate::from_yo_opt(year, ordinal).map(day),
        (_, Some(basic)) => Moment::new(year.into(), Some(basic / 100), Some(basic % 100)),
        _ if rest.is_empty() || rest.starts_with('-') => w3c::date(value),
        _ => None,
    };
    moment.map(Span::from)
}

/// `hh`, `hhmm` or `hhmmss`, with or without colons, a fraction and a zone.
fn clock(value: &str) -> Option<Time> {
    let (local, zone) =
        value.split_at_checked(value.find(['Z', '+', '-']).unwrap_or(value.len()))?;
    let seconds = |text: &str| {
        let packed = digits(&format!("{:0<6}", text.replace(':', "")), 6..=6)?;
        let (hours, minutes, seconds) = (packed / 10_000, packed / 100 % 100, packed % 100);
        (text.len() >= 2 && hours <= 24 && minutes < 60 && seconds <= 60)
            .then_some((hours * 60 + minutes) * 60 + seconds)
    };
    let minutes = |text: &str| i16::try_from(seconds(text)? / 60).ok();
    let zone = match zone.split_at_checked(1) {
        None | Some(("Z", "")) => 0,
        Some(("+", offset)) => minutes(offset)?,
        Some(("-", offset)) => -minutes(offset)?,
        Some(_) => return None,
    };
    Some(Time { millis: seconds(local.split(['.', ',']).next()?)? * 1000, zone })
}

#[derive(Default)]
struct Duration {
    months: u32,
    days: u64,
    seconds: i64,
}

impl Duration {
    /// What follows the `P`.
    fn parse(value: &str) -> Option<Self> {
        let (days, time) = value.split_once('T').unwrap_or((value, ""));
        let mut total = Self::default();
        for (part, in_time) in [(days, false), (time, true)] {
            for piece in part.split_inclusive(|c: char| c.is_ascii_uppercase()) {
                let (number, unit) = piece.split_at_checked(piece.len() - 1)?;
                let number = digits(number, 1..=6)?;
                match (unit, in_time) {
                    ("Y", false) => total.months = total.months.checked_add(number * 12)?,
                    ("M", false) => total.months = total.months.checked_add(number)?,
                    ("W", false) => total.days += u64::from(number) * 7,
                    ("D", false) => total.days += u64::from(number),
                    ("H", true) => total.seconds += i64::from(number) * 3600,
                    ("M", true) => total.seconds += i64::from(number) * 60,
                    ("S", true) => total.seconds += i64::from(number),
                    _ => return None,
                }
            }
        }
        (!value.is_empty()).then_some(total)
    }

    /// The last day touched: eight days from the 1st end on the 8th.
    fn last_day(&self, start: Moment) -> Option<Day> {
        let clock = i64::from(start.time.map_or(0, |time| time.millis / 1000));
        let day = start.first.to_date()?.checked_add_months(Months::new(self.months))?;
        let midnight = day.checked_add_days(Days::new(self.days))?.and_hms_opt(0, 0, 0)?;
        let end = midnight.checked_add_signed(TimeDelta::try_seconds(clock + self.seconds - 1)?)?;
        Some(Day::from(end.date()).max(start.first))
    }

    fn first_day(&self, end: Moment) -> Option<Day> {
        let clock = i64::from(end.time.map_or(86_400, |time| time.millis / 1000));
        let midnight = end.last().to_date()?.and_hms_opt(0, 0, 0)?;
        let start = midnight.checked_add_signed(TimeDelta::try_seconds(clock - self.seconds)?)?;
        let day = start.date().checked_sub_days(Days::new(self.days))?;
        Some(Day::from(day.checked_sub_months(Months::new(self.months))?).min(end.last()))
    }
}
