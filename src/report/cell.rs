//! One value of a row, with its type, so that each format can write it as such.

use std::borrow::Cow;

use serde::Serialize;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Cell {
    Absent,
    Text(String),
    Number(usize),
    /// A date as it is shown: a day, a month, a year, a span, or text that could not be read.
    Date(String),
    List(Vec<String>),
}

impl Cell {
    pub fn date(label: Option<impl ToString>) -> Self {
        label.map_or(Self::Absent, |label| Self::Date(label.to_string()))
    }

    pub fn list<'a>(items: impl IntoIterator<Item = &'a str>) -> Self {
        Self::List(items.into_iter().map(str::to_owned).collect())
    }

    pub fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Absent => "".into(),
            Self::Text(text) | Self::Date(text) => text.into(),
            Self::Number(number) => number.to_string().into(),
            Self::List(items) => items.join("; ").into(),
        }
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<Option<&str>> for Cell {
    fn from(text: Option<&str>) -> Self {
        text.map_or(Self::Absent, Self::from)
    }
}

impl From<usize> for Cell {
    fn from(number: usize) -> Self {
        Self::Number(number)
    }
}
