//! The eight date and time forms of XML Schema 1.0, which TEI calls `teidata.temporal.w3c`.

use super::digits::{all_digits, digits, thousandths};
use super::{Day, Moment, Time};

/// `None` if `value` is invalid, and `Some(None)` if it is valid but has no year.
pub fn parse(value: &str) -> Option<Option<Moment>> {
    if let Some(day) = plain_day(value) {
        return Some(Some(day.into()));
    }
    let (value, zone) = split_zone(value)?;
    if let Some(rest) = value.strip_prefix("--") {
        return recurring(rest).map(|_| None);
    }
    if let Some((day, time)) = value.split_once('T') {
        let day = date(day).filter(|_| day.trim_start_matches('-').matches('-').count() == 2)?;
        return Some(Some(Moment { time: Some(clock(time, zone)?), ..day }));
    }
    if value.contains(':') { clock(value, zone).map(|_| None) } else { date(value).map(Some) }
}

/// A short cut for `YYYY-MM-DD`, which nearly every value is.
fn plain_day(value: &str) -> Option<Day> {
    let [_, _, _, _, b'-', _, _, b'-', _, _] = value.as_bytes() else { return None };
    let part = |from, length| digits(value.get(from..from + length)?, length..=length);
    Day::new(part(0, 4).filter(|&year| year > 0)?.into(), part(5, 2)?, part(8, 2)?)
}

/// Takes a closing `Z` or `±hh:mm` off, and gives it in minutes.
fn split_zone(value: &str) -> Option<(&str, Option<i16>)> {
    if let Some(rest) = value.strip_suffix('Z') {
        return Some((rest, Some(0)));
    }
    let (rest, zone) = value.split_at_checked(value.len().saturating_sub(6)).unwrap_or((value, ""));
    let Some((hours, minutes)) = zone.strip_prefix(['+', '-']).and_then(|z| z.split_once(':'))
    else {
        return Some((value, None));
    };
    let zone = Time::zone(zone.starts_with('-'), digits(hours, 2..=2)?, digits(minutes, 2..=2)?)?;
    Some((rest, Some(zone)))
}

/// `MM`, `MM-DD` or `-DD`, after the opening `--`.
fn recurring(value: &str) -> Option<Day> {
    let (month, day) = match value.split_once('-') {
        Some(("", day)) => ("01", day),
        Some(parts) => parts,
        None => (value, "01"),
    };
    const LEAP_YEAR: i64 = 2000;
    Day::new(LEAP_YEAR, digits(month, 2..=2)?, digits(day, 2..=2)?)
}

/// `YYYY`, `YYYY-MM` or `YYYY-MM-DD`.
pub fn date(value: &str) -> Option<Moment> {
    let (sign, rest) = value.strip_prefix('-').map_or((1, value), |rest| (-1, rest));
    let mut parts = rest.splitn(3, '-');
    let year = parts.next().filter(|year| all_digits(year))?;
    if year.len() < 4 || year == "0000" || (year.len() > 4 && year.starts_with('0')) {
        return None;
    }
    let mut part = || parts.next().map_or(Some(None), |part| digits(part, 2..=2).map(Some));
    Moment::new(sign * year.parse().unwrap_or(i64::MAX), part()?, part()?)
}

/// `hh:mm:ss` with any fraction.
fn clock(value: &str, zone: Option<i16>) -> Option<Time> {
    let (whole, fraction) = value.split_once('.').unwrap_or((value, "0"));
    let mut parts = whole.splitn(3, ':').map(|part| digits(part, 2..=2));
    let (hours, minutes, seconds) = (parts.next()??, parts.next()??, parts.next()??);
    Time::new(hours, minutes, seconds * 1000 + thousandths(fraction)?, zone)
}
