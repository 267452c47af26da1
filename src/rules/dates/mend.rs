//! What a wrong or missing date was meant to be.

use crate::dates::{self, Day, Precision, Reading, Shape, Span};
use crate::history::{Certainty, DoubtfulDate, Entry, Place, Remedy};
use crate::rules::help::Help;
use crate::tei::attribute::{FROM, TO, WHEN};
use crate::text::{self, either};

/// Help for a missing or unclear date where there is no `when` to add.
pub const IN_P4: &str = "Write the day in the entry's <date>, as YYYY-MM-DD; a year alone will do.";

const NO_SUCH_DAY: &str =
    "Write a date that exists, as YYYY-MM-DD; YYYY-MM and YYYY are also valid.";

/// Help for a dating attribute whose value is not a valid date.
pub fn misspelt(date: &DoubtfulDate, entry: &Entry, readings: &[Reading], today: Day) -> Help {
    let name = date.attribute.as_deref().unwrap_or(WHEN);
    if date.value.is_empty() {
        let help = Help::from(format!("Fill it in as {name}=\"YYYY-MM-DD\", or remove it."));
        return help.with(Certainty::Likely, Remedy::Drop { place: date.place, name: name.into() });
    }
    let remedies: Vec<_> = readings.iter().filter_map(|reading| respelt(date, reading)).collect();
    if remedies.is_empty() {
        return NO_SUCH_DAY.into();
    }
    let help = Help::from(format!("Write {}.", either(&remedies)));
    if readings.iter().any(|reading| !reading.is_whole) {
        return help.and(
            "That leaves out a part of what is written; a time follows the day as Thh:mm:ss.",
        );
    }
    let is_believable = |span: Span| entry.is_stage() || span.is_likely(today);
    let is_sure = matches!(readings, [only] if only.span.is_some_and(is_believable));
    help.with_each(if is_sure { Certainty::Sure } else { Certainty::Choice }, remedies)
}

/// The remedy that writes `reading` into the attribute of `date`. A period takes two attributes.
pub fn respelt(date: &DoubtfulDate, reading: &Reading) -> Option<Remedy> {
    let place = date.place;
    let name = date.attribute.clone()?;
    match reading.span? {
        Span { shape: Shape::Point, .. } => {
            Some(Remedy::SetValue { place, name, value: reading.spelling.clone() })
        }
        Span { start: Some(start), end: Some(end), .. } if name == WHEN => {
            let with =
                [(FROM, start), (TO, end)].map(|(name, day)| (name.into(), day.spelling().into()));
            Some(Remedy::Replace { place, with: with.into() })
        }
        _ => None,
    }
}

/// Help for a valid date that is far too late or too early.
pub fn unlikely(date: &DoubtfulDate, meant: &[Reading]) -> Help {
    let remedies: Vec<_> = meant.iter().filter_map(|reading| respelt(date, reading)).collect();
    match meant {
        [] => "Give the day on which the change was made.".into(),
        _ if remedies.is_empty() => {
            format!("Did you mean {}?", either(meant.iter().map(|meant| &meant.spelling))).into()
        }
        _ => Help::guess(remedies),
    }
}

/// Help for a `date` whose text has no one reading.
pub fn unclear(element: Place, readings: &[Reading]) -> Help {
    let remedies: Vec<_> =
        readings.iter().filter_map(|reading| add_when(element, reading.span?)).collect();
    if remedies.is_empty() {
        return "Add when=\"YYYY-MM-DD\" to the <date>.".into();
    }
    Help::from(format!("Add {} to the <date>.", either(&remedies)))
        .with_each(Certainty::Choice, remedies)
}

/// Help for an entry without a date.
pub fn absent(entry: &Entry, today: Day) -> Help {
    if entry.is_item {
        return "Add <date when=\"YYYY-MM-DD\"/>; a year alone will do.".into();
    }
    let has_dated_markup = entry.source().contains("when=");
    let day = only_day_in(&entry.text, today).filter(|_| !has_dated_markup);
    match day.and_then(|day| add_when(entry.place, day)) {
        Some(remedy) => Help::order(Certainty::Likely, remedy).and("Its text has that date."),
        None => "Add when=\"YYYY-MM-DD\"; a year alone will do.".into(),
    }
}

fn add_when(element: Place, span: Span) -> Option<Remedy> {
    let moment = span.start.filter(|_| span.shape == Shape::Point)?;
    Some(Remedy::AddAttribute { element, name: WHEN.into(), value: moment.spelling().into() })
}

/// The day that a text names in one word or in three, if it holds no other date of any kind.
fn only_day_in(text: &str, today: Day) -> Option<Span> {
    const LONGEST_TEXT: usize = 2000;
    if text.len() > LONGEST_TEXT {
        return None;
    }
    let bare = |word| str::trim_matches(word, |c: char| !c.is_alphanumeric());
    let words: Vec<_> = text::words(text).map(bare).collect();
    let day_in = |phrase: &[&str]| {
        let span = dates::judge_text(&phrase.join(" "), today).span()?;
        let is_day = span.start.is_some_and(|start| start.precision == Precision::Day);
        (is_day && span.shape == Shape::Point && span.is_likely(today)).then_some(span)
    };
    let mut only = None;
    for (at, word) in words.iter().enumerate().filter(|(_, word)| may_be_date(word)) {
        let around = words.get(at.saturating_sub(2)..words.len().min(at + 3))?;
        let is_plain = |word: &&str| word.chars().all(char::is_alphanumeric);
        let phrases = around.windows(3).filter(|three| three.iter().all(is_plain));
        let day = [[*word].as_slice()].into_iter().chain(phrases).find_map(day_in)?;
        if !has_year(word) || *only.get_or_insert(day) != day {
            return None;
        }
    }
    only
}

fn numbers_in(word: &str) -> impl Iterator<Item = &str> {
    word.split(|c: char| !c.is_ascii_digit()).filter(|number| !number.is_empty())
}

fn has_year(word: &str) -> bool {
    numbers_in(word).any(|number| number.len() == 4 && number.starts_with(['1', '2']))
}

/// Such as `1870`, `2021-03` or `3/4/21`.
fn may_be_date(word: &str) -> bool {
    has_year(word) || numbers_in(word).count() == 3
}
