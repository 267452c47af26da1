//! What a report holds, ready for either format. The template escapes every text.

use askama::Template;

use crate::text::{fit, thousands};

#[derive(Template)]
#[template(path = "page.html")]
pub struct ReportPage {
    pub title: String,
    pub period: String,
    pub filters: Vec<String>,
    pub made: String,
    pub unread: Option<String>,
    /// Git's commits were asked for.
    pub has_commits: bool,
    /// What was done to the files. It stands before the totals of who logged what.
    pub achieved: Vec<Total>,
    pub totals: Vec<Total>,
    pub sections: Vec<Section>,
}

impl ReportPage {
    /// What a reader must know if the page has commits too.
    pub const TWO_RECORDS: &str = "Entries are what people wrote into the files' own histories. \
        Commits are what git recorded; each counts once, however many files it touched. One piece \
        of work may be both, so the two are never added up. Files and contributors are those that \
        have either.";
}

pub struct Total {
    pub number: String,
    pub label: String,
}

pub struct Section {
    pub id: &'static str,
    pub title: &'static str,
    pub lead: String,
    pub charts: Vec<Chart>,
    pub tables: Vec<Table>,
}

/// Bars over time. Lengths are percentages, so that the text keeps its size on any screen.
pub struct Chart {
    pub title: String,
    pub bars: Vec<Bar>,
    pub levels: Vec<Tick>,
    pub ticks: Vec<Tick>,
}

pub struct Bar {
    pub x: f64,
    pub width: f64,
    pub height: f64,
    pub label: String,
    pub value: String,
    /// It is the tallest, so its value is written above it.
    pub is_peak: bool,
}

pub struct Tick {
    pub at: f64,
    pub label: String,
    /// A phone has no room for it.
    pub is_minor: bool,
}

#[derive(Default)]
pub struct Table {
    pub caption: &'static str,
    /// Its class in the stylesheet.
    pub kind: &'static str,
    pub columns: Vec<(String, Align)>,
    pub rows: Vec<Vec<Field>>,
    /// What it leaves out; empty if nothing.
    pub left_out: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Align {
    Text,
    /// Broken only between words.
    Name,
    /// Never broken.
    Short,
    Number,
    /// A number with a bar.
    Share,
}

impl Align {
    pub fn class(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Name => "name",
            Self::Short => "short",
            Self::Number => "number",
            Self::Share => "share",
        }
    }
}

#[derive(Default)]
pub struct Field {
    pub text: String,
    /// In small print below it.
    pub aside: String,
    /// Its part of the largest in its table, from 0 to 1.
    pub share: f64,
}

impl Field {
    pub fn text(text: &str) -> Self {
        Self { text: fit(text, 280), ..Self::default() }
    }

    pub fn number(number: usize) -> Self {
        Self { text: thousands(number), ..Self::default() }
    }

    pub fn share(number: usize, most: usize) -> Self {
        Self { share: number as f64 / most.max(1) as f64, ..Self::number(number) }
    }

    pub fn aside(self, aside: &str) -> Self {
        Self { aside: fit(aside, 120), ..self }
    }

    /// One of five shades, by the cube root of its share. On a linear scale, the thousands of
    /// entries that a script writes would leave every other cell in the palest shade.
    pub fn shade(&self) -> u8 {
        (self.share.cbrt() * 5.0).ceil() as u8
    }
}

impl Section {
    pub fn new(id: &'static str, title: &'static str, lead: &str, tables: Vec<Table>) -> Self {
        Self { id, title, lead: lead.to_owned(), charts: Vec::new(), tables }
    }
}

impl Table {
    pub fn new(caption: &'static str, columns: &[(&str, Align)]) -> Self {
        let columns = columns.iter().map(|&(title, align)| (title.to_owned(), align)).collect();
        Self { caption, columns, ..Self::default() }
    }
}
