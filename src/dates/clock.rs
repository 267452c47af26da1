//! A time of day as people and programs write it beside a date: `9:15 pm`, `09:15:00 +0100`.

use std::sync::LazyLock;

use regex::{Captures, Regex};

use super::Time;
use super::digits::{digits, thousandths};

/// An hour never follows a digit or a date's separator: in `2019-07-20:10:30`, the 20 is the day.
const PATTERN: &str = r"(?x)
    (?:^|[^-+./0-9])
    (?<all>
        (?<hours>[0-9]{1,2}):(?<minutes>[0-9]{2})
        (?::(?<seconds>[0-9]{2})(?:[.,](?<fraction>[0-9]+))?)?
        (?:\ ?(?<half>[apAP])\.?[mM](?-u:\b)\.?)?
        (?:\ ?(?<utc>[zZ]|UTC|GMT|utc|gmt)(?-u:\b))?
        (?:\ ?(?<sign>[-+])(?<zone_hours>[0-9]{2}):?(?<zone_minutes>[0-9]{2})?(?-u:\b))?
        (?:\ (?<zone_name>[A-Z][A-Za-z]{1,3}T|MSK|MEZ|MESZ|WIB|WITA|ces?t|e[sd]t)(?-u:\b))?
    )";

/// A text with its time taken out.
pub struct Split {
    pub rest: String,
    pub time: Option<Time>,
    /// `time` says all that was taken out.
    pub is_whole: bool,
}

pub fn split(text: &str) -> Split {
    static CLOCK: LazyLock<Option<Regex>> = LazyLock::new(|| Regex::new(PATTERN).ok());
    let found = text.contains(':').then(|| CLOCK.as_ref()?.captures(text)).flatten();
    let Some((all, found)) = found.and_then(|found| Some((found.name("all")?, found))) else {
        return Split { rest: text.into(), time: None, is_whole: true };
    };
    let before = text.get(..all.start()).unwrap_or_default();
    let joined =
        before.strip_suffix(['T', 't']).filter(|day| day.ends_with(|c: char| c.is_ascii_digit()));
    let mut after = text.get(all.end()..).unwrap_or_default();
    // OCT and SEPT look like the names of zones.
    let name = found.name("zone_name");
    let month = name.filter(|name| matches!(name.as_str(), "OCT" | "OKT" | "SEPT" | "AOUT"));
    if let Some(month) = month {
        after = text.get(month.start()..).unwrap_or_default();
    }
    // git and Mercurial put the year between the time and its zone.
    let is_zone =
        |word: &str| word.strip_prefix(['+', '-']).and_then(|it| digits(it, 4..=4)).is_some();
    let before_zone = after.trim_end().rsplit_once(' ').filter(|(_, last)| is_zone(last));
    let after = before_zone.map_or(after, |(year, _)| year);
    let time = time(&found);
    let is_exact = found.name("fraction").is_none_or(|fraction| fraction.len() <= 3);
    Split {
        rest: format!("{} {after}", joined.unwrap_or(before)),
        time,
        is_whole: time.is_some() && is_exact && name == month && before_zone.is_none(),
    }
}

fn time(found: &Captures<'_>) -> Option<Time> {
    let part = |name: &str| found.name(name).map(|part| part.as_str());
    let number = |name: &str| part(name).and_then(|digits| digits.parse().ok()).unwrap_or(0);
    let hours = match (part("half"), number("hours")) {
        (None, hours) => hours,
        (Some("a" | "A"), hours @ 1..=12) => hours % 12,
        (Some("p" | "P"), hours @ 1..=23) => hours % 12 + 12,
        _ => return None,
    };
    let zone = match part("sign") {
        Some(sign) => Some(Time::zone(sign == "-", number("zone_hours"), number("zone_minutes"))?),
        None => part("utc").map(|_| 0),
    };
    let millis = number("seconds") * 1000 + thousandths(part("fraction").unwrap_or("0"))?;
    Time::new(hours, number("minutes"), millis, zone).filter(|_| number("seconds") < 60)
}
