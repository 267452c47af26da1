//! The forms of ISO 8601 that name a day or a stretch of days.

use chrono::{NaiveDate, Weekday};

use super::digits::{all_digits, digits, thousandths};
use super::duration::Duration;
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

/// Whether `value` is one of ISO 8601's forms that have no place on a timeline: a time, a day
/// without a year, an expanded year, a duration, or a repetition.
pub fn is_other_form(value: &str) -> bool {
    let is_duration = |part: &str| part.strip_prefix('P').and_then(Duration::parse).is_some();
    let is_time = |part: &str| {
        part.strip_prefix('T').or(part.contains(':').then_some(part)).and_then(clock).is_some()
    };
    let is_signed = |part: &str| {
        let unsigned = part.strip_prefix('+').map(|rest| rest.trim_start_matches('0'));
        part.starts_with(['+', '-']) && w3c::parse(unsigned.unwrap_or(part)).is_some()
    };
    let is_instant = |part: &str| is_time(part) || is_signed(part) || point(part).is_some();
    let is_unplaced = |value: &str| match value.split_once('/') {
        None => is_duration(value) || is_time(value) || is_signed(value),
        Some((start, end)) if is_duration(start) => is_instant(end),
        Some((start, end)) => {
            (is_time(start) || is_signed(start)) && (is_instant(end) || is_duration(end))
        }
    };
    match value.strip_prefix('R').and_then(|rest| rest.split_once('/')) {
        Some((times, interval)) => {
            (times.is_empty() || all_digits(times))
                && (parse(interval).is_some() || is_unplaced(interval))
        }
        None => is_unplaced(value),
    }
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

/// `hh`, `hhmm` or `hhmmss`, with or without colons, with a fraction of the last, and a zone.
fn clock(value: &str) -> Option<Time> {
    let (local, zone) =
        value.split_at_checked(value.find(['Z', '+', '-']).unwrap_or(value.len()))?;
    let zone = match zone.split_at_checked(1) {
        None => None,
        Some(("Z", "")) => Some(0),
        Some((sign @ ("+" | "-"), offset)) => Some(match *pairs(offset)? {
            [hours] => Time::zone(sign == "-", hours, 0)?,
            [hours, minutes] => Time::zone(sign == "-", hours, minutes)?,
            _ => return None,
        }),
        Some(_) => return None,
    };
    let (whole, fraction) = local.split_once(['.', ',']).unwrap_or((local, "0"));
    let fraction = thousandths(fraction)?;
    match *pairs(whole)? {
        [hours] => Time::new(hours, fraction * 60 / 1000, fraction * 3600 % 60_000, zone),
        [hours, minutes] => Time::new(hours, minutes, fraction * 60, zone),
        [hours, minutes, seconds] => Time::new(hours, minutes, seconds * 1000 + fraction, zone),
        _ => None,
    }
}

/// Numbers of two digits, with colons between all of them or none.
fn pairs(text: &str) -> Option<Vec<u32>> {
    if text.contains(':') {
        return text.split(':').map(|pair| digits(pair, 2..=2)).collect();
    }
    (0..text.len()).step_by(2).map(|at| digits(text.get(at..at + 2)?, 2..=2)).collect()
}
