//! Dates as people write them: `25.03.2021`, `19-Oct-00`, `June 25, 2001`, `2010年11月4日`.
//!
//! Any word that is not understood means no reading at all: "before June 2001" is not June 2001.

use super::digits::digits;
use super::{Day, Moment, Span};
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

/// Words that say nothing about which day it is. `date` is from CVS's `$Date: … $`.
const FILLERS: &str = "st nd rd th er of on the de del le il den date mon tue tues wed thu thur \
    thurs fri sat sun monday tuesday wednesday thursday friday saturday sunday 年 月 日 년 월 일";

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

pub fn readings(written: &str, today: Day) -> Vec<Span> {
    if written.len() > 100 {
        return Vec::new();
    }
    let folded = without_time(&fold(written));
    let mut readings = arrange(&parts(&folded).unwrap_or_default(), &folded, today);
    readings.sort_by_key(Span::anchor);
    readings.dedup();
    readings
}

/// Drops a time of day and its zone, wherever they stand.
fn without_time(text: &str) -> String {
    let is_zone = |word: &str| {
        matches!(word, "am" | "pm" | "utc" | "gmt" | "cet" | "cest" | "est" | "edt" | "z")
            || word.strip_prefix(['+', '-']).is_some_and(|offset| digits(offset, 4..=4).is_some())
    };
    let (mut kept, mut after_time) = (Vec::new(), false);
    for word in text.split_whitespace() {
        match word.split_once(':') {
            Some((before, _)) if before.ends_with(|c: char| c.is_ascii_digit()) => {
                // What is left of the hour is a date, if the two were joined by a T or a zone's sign.
                kept.push(
                    before.trim_end_matches(|c: char| c.is_ascii_digit()).trim_end_matches('t'),
                );
                after_time = true;
            }
            _ if after_time && is_zone(word) => {}
            _ => kept.push(word),
        }
    }
    kept.join(" ")
}

fn parts(text: &str) -> Option<Vec<Part>> {
    if text.contains(['?', '<', '>', '~']) {
        return None;
    }
    let (mut parts, mut era, mut rest) = (Vec::new(), None, text);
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
        } else if !FILLERS.split(' ').any(|filler| filler == token) {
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
        [Year(y), Month(m) | Small { value: m, .. }, Small { value: d, .. }]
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
