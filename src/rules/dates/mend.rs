//! What a wrong date was probably meant to be.

use super::Reading;
use crate::dates::{Shape, Span};
use crate::text::either;

/// Help for a value outside its datatype.
pub fn misspelt(name: &str, value: &str, readings: &[Reading]) -> String {
    let written = |reading: &Reading| match reading.span {
        Some(Span { shape: Shape::Period, start: Some(start), end: Some(end) }) => {
            format!("from=\"{start}\" to=\"{end}\"")
        }
        _ => format!("{name}=\"{}\"", reading.spelling),
    };
    let has_time = readings.iter().any(|reading| !reading.is_whole);
    let time = if has_time {
        " That leaves out a part of what is written; a time follows the day as Thh:mm:ss."
    } else {
        ""
    };
    match readings {
        [] if value.is_empty() => {
            format!("Fill it in as {name}=\"YYYY-MM-DD\", or remove it.")
        }
        [] => "Write a day that the calendar has, as YYYY-MM-DD; YYYY-MM and YYYY are also valid."
            .into(),
        readings => format!(
            "Write {}.{time}",
            either(readings.iter().filter(|reading| reading.span.is_some()).map(written))
        ),
    }
}

/// Help for a valid date that is far too late or too early.
pub fn unlikely(meant: &[Reading]) -> String {
    match meant {
        [] => "Give the day on which the change was made.".into(),
        _ => format!("Did you mean {}?", either(meant.iter().map(|meant| &meant.spelling))),
    }
}
