//! Dates as people write them: `25.03.2021`, `19-Oct-00`, `June 25, 2001`, `2010年11月4日`.
//!
//! Any word that is not understood means no reading at all: "before June 2001" is not June 2001.

use chrono::Datelike;

use super::digits::digits;
use super::{Day, Moment, Precision, Reading, Shape, Span, clock};
use crate::text::fold;

/// In English, German, French, Italian, Spanish, Portuguese and Dutch, without accents, and as
/// Roman numerals. The first three or more letters of a name are enough.
const MONTHS: [&str; 12] = [
    "i january januar janner janvier gennaio enero janeiro januari",
    "ii february februar fevrier febbraio febrero fevereiro februari",
    "iii march marz maerz mrz mars marzo marco maart",
    "iv april avril aprile abril",
    "v may mai maggio mayo maio mei",
    "vi june juni juin giugno junio junho",
    "vii july juli juillet luglio julio julho",
    "viii august aout agosto augustus",
    "ix september septembre settembre septiembre setembro",
    "x october oktober octobre ottobre octubre outubro",
    "xi november novembre noviembre novembro",
    "xii december dezember decembre dicembre diciembre dezembro",
];

/// Words that say nothing about which day it is.
const FILLERS: &str = "st nd rd th er of on at the de del le il den um uhr date 年 月 日 년 월 일";

const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/// No date is longer, even with a keyword of version control around it.
pub const MAX_LENGTH: usize = 200;

/// Japanese eras, each with the year before its first.
const ERAS: [(&str, u32); 5] =
    [("明治", 1867), ("大正", 1911), ("昭和", 1925), ("平成", 1988), ("令和", 2018)];

#[derive(Clone, Copy)]
enum Part {
    /// Of four digits.
    Year(u32),
    Month(u32),
    /// One or two digits: a day, a month or (if two) a year.
    Small {
        value: u32,
        may_be_year: bool,
    },
}

pub fn readings(written: &str, today: Day) -> Vec<Reading> {
    if written.len() > MAX_LENGTH {
        return Vec::new();
    }
    let keyword = in_keyword(written);
    let clock::Split { rest, time, is_whole } = clock::split(keyword.as_deref().unwrap_or(written));
    let text = with_separator(&rest).unwrap_or_else(|| fold(&rest));
    let parts = parts(&text).unwrap_or_default();
    let mut spans = arrange(&parts, &text, today);
    spans.sort_by_key(Span::anchor);
    spans.dedup();
    let read = |span: Span| {
        let day =
            span.start.filter(|day| span.shape == Shape::Point && day.precision == Precision::Day);
        let timed = day.map_or(span, |day| Moment { time, ..day }.into());
        let is_whole =
            is_whole && timed.time() == time && keyword.is_none() && !says_more(&text, &span);
        Reading { is_whole, ..timed.into() }
    };
    spans.into_iter().map(read).chain(as_range(&parts, &text)).collect()
}

/// The date in `$Date: … $` or `$Id: … $`, as version control expands them.
fn in_keyword(written: &str) -> Option<String> {
    let value = written.strip_prefix('$')?.strip_suffix('$')?.split_once(':')?.1;
    let value = value.split('(').next()?.trim_matches([':', '#', ' ']);
    let is_day = |word: &str| {
        matches!(word.as_bytes(), [b'1' | b'2', _, _, _, b'-' | b'/', _, _, b'-' | b'/', _, _])
    };
    let from_day = value.split(' ').skip_while(|word| !is_day(word));
    let is_numeric =
        |word: &&str| word.starts_with(|c: char| c.is_ascii_digit() || "+-".contains(c));
    let numeric: Vec<_> = from_day.take_while(is_numeric).collect();
    Some(if numeric.is_empty() { value.to_owned() } else { numeric.join(" ") })
}

/// Puts back the separator that `2023-0614` and `202306-14` lack. `2010-2011` is two years.
fn with_separator(text: &str) -> Option<String> {
    let (first, second) = text.trim().split_once(['-', '/', '.'])?;
    let is_short_of_one = match (digits(first, 4..=6)?, digits(second, 2..=4)?) {
        (year, day) if (first.len(), second.len()) == (4, 4) => day < year && day <= 1231,
        _ => (first.len(), second.len()) == (6, 2),
    };
    let all = format!("{first}{second}");
    is_short_of_one
        .then(|| Some(format!("{}-{}-{}", all.get(..4)?, all.get(4..6)?, all.get(6..)?)))?
}

/// The day of the week that `word` names, from Monday as 0.
fn weekday(word: &str) -> Option<usize> {
    WEEKDAYS.iter().position(|name| word.len() >= 3 && name.starts_with(word))
}

/// Whether `text` says more than `span` does: that it is open, doubtful, or on another weekday.
fn says_more(text: &str, span: &Span) -> bool {
    let actual = span.anchor().to_date().map(|date| date.weekday().num_days_from_monday() as usize);
    let mut named = text.split(|c: char| !c.is_alphabetic()).filter_map(weekday);
    let is_dash = |c: char| matches!(c, '-' | '–' | '—' | '/' | '+');
    named.any(|day| Some(day) != actual)
        || text.trim().starts_with(is_dash)
        || text.trim().ends_with(is_dash)
        || text.contains(['[', '*', '#', '_', '…', '≤', '≥'])
        || text.contains("..")
}

/// The reading as a stretch of time, which `2011/12`, `10-12 May 2011` and `May 10-12` have.
fn as_range(parts: &[Part], text: &str) -> Option<Reading> {
    use Part::{Month, Small, Year};
    let is_joined = |from: u32, to: u32| {
        let tight = text.replace(" - ", "-").replace('–', "-");
        from < to
            && [format!("{from}-{to}"), format!("{from}-{to:02}")]
                .iter()
                .any(|pair| tight.contains(pair))
    };
    match *parts {
        [Year(from), Small { value, may_be_year: true }]
            if (from + 1) % 100 == value && !text.contains(['.', '年', '년']) =>
        {
            let year = |year: u32| Moment::new(year.into(), None, None);
            Some(Span::period(year(from)?, year(from + 1)?).into())
        }
        [Small { value: from, .. }, Small { value: to, .. }, Month(month), Year(year)]
        | [Month(month), Small { value: from, .. }, Small { value: to, .. }, Year(year)]
            if is_joined(from, to) =>
        {
            let day = |day| Moment::new(year.into(), Some(month), Some(day));
            Some(Span::period(day(from)?, day(to)?).into())
        }
        [Month(month), Small { value: from, .. }, Small { value: to, .. }]
            if to <= 31 && is_joined(from, to) && text.matches('-').count() <= 1 =>
        {
            let month = chrono::Month::try_from(u8::try_from(month).ok()?).ok()?.name();
            let spelling = format!("{from} to {to} {month} of some year").into();
            Some(Reading { span: None, spelling, is_whole: false })
        }
        _ => None,
    }
}

fn parts(text: &str) -> Option<Vec<Part>> {
    if text.contains(['?', '<', '>', '~']) {
        return None;
    }
    let mut parts = Vec::new();
    let mut era = None;
    let mut rest = text;
    while let Some(start) = rest.find(char::is_alphanumeric) {
        rest = rest.get(start..)?;
        let is_number = rest.starts_with(|c: char| c.is_ascii_digit());
        let ends = |c: char| !c.is_alphanumeric() || c.is_ascii_digit() != is_number;
        let (token, after) = rest.split_at_checked(rest.find(ends).unwrap_or(rest.len()))?;
        rest = after;
        if let Some(value) = digits(token, 1..=2) {
            parts.push(match era.take() {
                Some(start) => Part::Year(start + value),
                None => Part::Small { value, may_be_year: token.len() == 2 },
            });
        } else if is_number {
            parts.push(Part::Year(digits(token.trim_start_matches('0'), 4..=4)?));
        } else if let Some(&(_, start)) = ERAS.iter().find(|(name, _)| *name == token) {
            era = Some(start);
        } else if !FILLERS.split(' ').any(|filler| filler == token) && weekday(token).is_none() {
            parts.push(Part::Month(month(token)?));
        }
    }
    Some(parts)
}

fn month(word: &str) -> Option<u32> {
    let fits = |name: &str| {
        name == word || (word.len() >= 3 && name.starts_with(word) && !name.starts_with("vii"))
    };
    let mut fitting = (1..).zip(MONTHS).filter(|(_, names)| names.split(' ').any(fits));
    fitting.next().filter(|_| fitting.next().is_none()).map(|(number, _)| number)
}

/// Every way to take the parts as a date, by the orders that people use.
fn arrange(parts: &[Part], text: &str, today: Day) -> Vec<Span> {
    use Part::{Month, Small, Year};
    let day = |year: Part, month, day| {
        let in_year = |year| Moment::new(year, Some(month), Some(day));
        match year {
            Year(year) => in_year(year.into()),
            // Two digits mean the latest such year in which the day is not in the future.
            Small { value, may_be_year: true } => {
                let year = today.year() - (today.year() - i64::from(value)).rem_euclid(100);
                in_year(year).filter(|moment| moment.first <= today).or_else(|| in_year(year - 100))
            }
            _ => None,
        }
    };
    let moments = match *parts {
        [Year(from), Year(to)] if from < to => {
            let year = |year: u32| Moment::new(year.into(), None, None);
            return year(from).zip(year(to)).map(|(a, b)| Span::period(a, b)).into_iter().collect();
        }
        [Year(y)] => vec![Moment::new(y.into(), None, None)],
        [Year(y), Month(m) | Small { value: m, .. }]
        | [Month(m) | Small { value: m, .. }, Year(y)] => {
            vec![Moment::new(y.into(), Some(m), None)]
        }
        // There is no month 25, so `2023-25-05` has its day first.
        [Year(y), Small { value: d @ 13.., .. }, Month(m) | Small { value: m, .. }]
        | [Year(y), Month(m) | Small { value: m, .. }, Small { value: d, .. }]
        | [Small { value: d, .. }, Month(m), Year(y)]
        | [Month(m), Small { value: d, .. }, Year(y)] => vec![day(Year(y), m, d)],
        [Small { value: a, .. }, Small { value: b, .. }, Year(y)] => {
            vec![day(Year(y), a, b), day(Year(y), b, a)]
        }
        [Small { value: d, .. }, Month(m), y] | [Month(m), Small { value: d, .. }, y] => {
            vec![day(y, m, d)]
        }
        [first @ Small { value: a, .. }, Small { value: b, .. }, last @ Small { value: c, .. }] => {
            let year_first = day(first, b, c);
            if text.contains(['年', '년']) {
                vec![year_first]
            } else {
                let likely = year_first.filter(|_| a > 31 || text.contains('-'));
                vec![likely, day(last, a, b), day(last, b, a)]
            }
        }
        _ => Vec::new(),
    };
    moments.into_iter().flatten().map(Span::from).collect()
}
