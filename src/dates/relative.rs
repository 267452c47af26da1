//! Dates that are said from today: `yesterday`, `last month`, `3 weeks ago`.

use chrono::{Days, Months, Weekday};

use super::digits::digits;
use super::{Day, Moment, Precision};

const NUMBERS: [&str; 12] = [
    "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven",
    "twelve",
];

/// `last year`, `last month` and `last week` are all of that time; `3 weeks ago` is one day. Hyphens
/// or dots may stand for the spaces, so that a shell needs no quotation marks.
pub fn relative(typed: &str, today: Day) -> Option<Moment> {
    let typed = typed.trim().to_lowercase();
    if !typed.starts_with(char::is_alphanumeric) || !typed.ends_with(char::is_alphabetic) {
        return None;
    }
    let words: Vec<_> = typed.split([' ', '-', '.']).filter(|word| !word.is_empty()).collect();
    let month_of = |day: Day| Moment::new(day.year(), Some(day.month()), None);
    match words.as_slice() {
        ["today"] => Some(today.into()),
        ["yesterday"] => Some(earlier(today, 1, "day")?.into()),
        ["this", "week"] => week_of(today),
        ["last", "week"] => week_of(earlier(today, 1, "week")?),
        ["this", "month"] => month_of(today),
        ["last", "month"] => month_of(earlier(today, 1, "month")?),
        ["this", "year"] => Moment::new(today.year(), None, None),
        ["last", "year"] => Moment::new(today.year() - 1, None, None),
        [many, unit, "ago"] => Some(earlier(today, number(many)?, unit)?.into()),
        _ => None,
    }
}

fn week_of(day: Day) -> Option<Moment> {
    let monday = day.to_date()?.week(Weekday::Mon).checked_first_day()?;
    Some(Moment { first: monday.into(), precision: Precision::Week, time: None })
}

fn number(word: &str) -> Option<u32> {
    let word = if word == "a" { "one" } else { word };
    let spelt = NUMBERS.into_iter().zip(1..).find(|&(name, _)| name == word);
    spelt.map(|(_, number)| number).or_else(|| digits(word, 1..=4))
}

/// A month before 31 March is the last day of February.
fn earlier(today: Day, number: u32, unit: &str) -> Option<Day> {
    let date = today.to_date()?;
    let earlier = match unit.strip_suffix('s').unwrap_or(unit) {
        "day" => date.checked_sub_days(Days::new(number.into())),
        "week" => date.checked_sub_days(Days::new(u64::from(number) * 7)),
        "month" => date.checked_sub_months(Months::new(number)),
        "year" => date.checked_sub_months(Months::new(number * 12)),
        _ => None,
    };
    earlier.map(Day::from)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn said_on((month, day): (u32, u32), typed: &str) -> Option<String> {
        relative(typed, Day::new(2024, month, day).unwrap()).map(|moment| moment.to_string())
    }

    #[test]
    fn words_count_back_from_today() {
        for (typed, meant) in [
            ("Today", "2024-01-01"),
            ("yesterday", "2023-12-31"),
            ("this month", "2024-01"),
            (" last  month ", "2023-12"),
            ("this year", "2024"),
            ("last-year", "2023"),
            ("3 weeks ago", "2023-12-11"),
            ("a day ago", "2023-12-31"),
            ("two.years.ago", "2022-01-01"),
        ] {
            assert_eq!(said_on((1, 1), typed).as_deref(), Some(meant), "{typed}");
        }
        assert_eq!(said_on((3, 31), "1 month ago").as_deref(), Some("2024-02-29"));
    }

    #[test]
    fn a_week_runs_from_monday_to_sunday() {
        let days = |today, typed| {
            let week = relative(typed, Day::new(2024, 3, today).unwrap()).unwrap();
            format!("{} {}", week.first, week.last())
        };
        assert_eq!(days(3, "this week"), "2024-02-26 2024-03-03");
        assert_eq!(days(4, "this week"), "2024-03-04 2024-03-10");
        assert_eq!(days(4, "last-week"), "2024-02-26 2024-03-03");
    }

    #[test]
    fn other_words_are_no_date() {
        for typed in
            ["", "last", "tomorrow", "3 weeks", "-3 days ago", "today..", "99999999999 years ago"]
        {
            assert_eq!(said_on((1, 1), typed), None, "{typed}");
        }
    }
}
