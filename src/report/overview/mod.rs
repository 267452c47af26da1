//! `teilog report`: a corpus at a glance, as a page or as Markdown.
//!
//! An [`Overview`] gathers the `Facts` once. `achieved`, `activity`, `people` and `sections` make sections of
//! them for a `ReportPage` (`document`), which a template writes as HTML, or `markdown` as text.

mod achieved;
mod activity;
mod document;
mod markdown;
mod people;
mod records;
mod sections;

use std::io::{self, Write};
use std::path::Path;

use askama::Template;

use super::format::ending;
use crate::dates::{Day, Moment, Precision, Span};
use crate::query::{Catalogue, Dates, EntryKey, Filter, FilterPart, RowId, Selection, Sort};
use crate::report::digest::Digest;
use crate::text::printable;
use document::ReportPage;
use records::Records;
use sections::Facts;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PageFormat {
    Html,
    Markdown,
}

impl PageFormat {
    pub fn of_file(path: &Path) -> Option<Self> {
        match ending(path)?.as_str() {
            "html" | "htm" => Some(Self::Html),
            "md" => Some(Self::Markdown),
            _ => None,
        }
    }
}

pub struct Overview<'a> {
    pub catalogue: &'a Catalogue,
    pub filter: &'a Filter,
    pub selection: &'a Selection,
    pub title: &'a str,
    pub today: Day,
    /// What changed in the period, if that is known.
    pub digest: Option<&'a Digest>,
}

impl Overview<'_> {
    pub fn write(&self, format: PageFormat, out: &mut impl Write) -> io::Result<()> {
        let document = self.document();
        match format {
            PageFormat::Html => document.write_into(out),
            PageFormat::Markdown => markdown::write(&document, out),
        }
    }

    fn document(&self) -> ReportPage {
        let Self { catalogue, filter, selection, .. } = *self;
        let rows: Vec<RowId> =
            catalogue.sorted(selection, Sort { key: EntryKey::Date, reverse: false }).collect();
        let facts = Facts {
            catalogue,
            filter,
            selection,
            rows: &rows,
            records: &Records::of(catalogue, selection),
            folded: &catalogue.fold(selection),
            activity: &catalogue.activity(selection),
        };
        // The dates are left out, since the period says them.
        let undated = Filter { dates: Dates::default(), ..filter.clone() };
        let in_words = |part: &FilterPart| printable(&part.in_words()).into_owned();
        let sections = [
            self.digest.map(achieved::section),
            activity::section(&facts),
            people::section(&facts),
            facts.statuses(),
            facts.history(),
            facts.untouched(),
            Some(facts.problems()),
        ];
        ReportPage {
            title: printable(self.title).into_owned(),
            period: period(&facts),
            filters: undated.parts().iter().map(in_words).collect(),
            made: Span::from(Moment::from(self.today)).in_words(),
            unread: catalogue.unread.as_deref().map(|unread| printable(unread).into_owned()),
            has_commits: facts.has_commits(),
            achieved: self.digest.map(achieved::totals).unwrap_or_default(),
            totals: facts.totals(),
            sections: sections.into_iter().flatten().collect(),
        }
    }
}

/// The period that was asked for, with an open end filled in from the entries.
fn period(facts: &Facts<'_>) -> String {
    let month = |months: i64| {
        Moment::new(months.div_euclid(12), Some(months.rem_euclid(12) as u32 + 1), None)
    };
    let (Dates { since, until }, months) = (facts.filter.dates, facts.activity.months());
    let since = since.or_else(|| month(*months.as_ref()?.start()));
    let until = until.or_else(|| month(*months.as_ref()?.end()));
    let words = |moment: Moment| Span::from(moment).in_words();
    match since.zip(until) {
        Some((since, until)) if since == until && since.precision == Precision::Year => {
            format!("The year {}", words(since))
        }
        Some((since, until)) if since == until => words(since),
        Some((since, until)) => format!("{} to {}", words(since), words(until)),
        None => "No entry has a date".to_owned(),
    }
}
