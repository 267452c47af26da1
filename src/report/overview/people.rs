//! Each person's entries, commits and files, by year, the latest first.

use foldhash::HashMap;

use super::document::{Align, Field, Section, Table};
use super::records::Record;
use super::sections::Facts;
use crate::query::{ContributorKey, ContributorRow, Sort};
use crate::text::count;

const MOST_PEOPLE: usize = 150;
/// With more years than this, the earliest share a column.
const MOST_YEARS: i64 = 11;

#[derive(Default)]
struct Work {
    /// Entries or commits.
    count: usize,
    files: usize,
    last_file: Option<u32>,
}

pub fn section(facts: &Facts<'_>) -> Option<Section> {
    let (lead, tables) = if facts.has_commits() {
        let lead = "How many entries and commits each person made, and in how many files. An entry \
                    by two people counts for both. One without a usable date counts only in the \
                    total. A commit counts for its author.";
        let captions = [(Record::Entries, "Entries by year"), (Record::Commits, "Commits by year")];
        let by_year = captions
            .into_iter()
            .filter_map(|(record, caption)| Some(Table { caption, ..by_year(facts, record)? }));
        (lead, [in_all(facts)].into_iter().chain(by_year).collect())
    } else {
        let lead = "How many entries each person made, and in how many files. An entry by two \
                    people counts for both. One without a usable date counts only in the total.";
        (lead, vec![by_year(facts, Record::Entries)?])
    };
    Some(Section::new("people", "Who did what", lead, tables))
}

/// Each person's entries beside their commits.
fn in_all(facts: &Facts<'_>) -> Table {
    let people = facts.catalogue.contributors(facts.selection, facts.activity, Sort::default());
    let numbers = ["Entries", "Commits", "Files"].map(|title| (title, Align::Number));
    let mut table = Table::new("In all", &[&[("Contributor", Align::Name)], &numbers[..]].concat());
    for person in people.iter().take(MOST_PEOPLE) {
        let numbers = [person.entries, person.commits, person.files].map(Field::number);
        table.rows.push([name(person)].into_iter().chain(numbers).collect());
    }
    Table { left_out: left_out(&people, "entries"), ..table }
}

fn name(person: &ContributorRow) -> Field {
    Field::text(if person.name.is_empty() { "Not named" } else { &person.name })
}

fn left_out(people: &[ContributorRow], counted: &str) -> String {
    match people.len().saturating_sub(MOST_PEOPLE) {
        0 => String::new(),
        others => format!("Not shown: {} with fewer {counted}.", count(others, "contributor")),
    }
}

/// `None` if that record names nobody.
fn by_year(facts: &Facts<'_>, record: Record) -> Option<Table> {
    let (catalogue, selection) = (facts.catalogue, facts.records.rows(record));
    let (key, counted) = match record {
        Record::Entries => (ContributorKey::Entries, "entries"),
        Record::Commits => (ContributorKey::Commits, "commits"),
    };
    let people = catalogue.contributors(selection, facts.activity, Sort { key, reverse: false });
    people.iter().find(|person| !person.name.is_empty())?;
    let is_charted = |year: &i64| {
        facts.activity.months().is_some_and(|months| {
            (months.start().div_euclid(12)..=months.end().div_euclid(12)).contains(year)
        })
    };
    let years = catalogue.years(selection).into_iter().map(|(year, _)| year);
    let years: Vec<i64> = years.filter(is_charted).collect();
    let columns: Vec<_> = years.iter().copied().take(MOST_YEARS as usize).collect();
    let earliest = columns.last().copied().unwrap_or_default();

    let mut work = HashMap::<(&str, i64), Work>::default();
    for id in (0..catalogue.len() as u32).filter(|&id| selection.has(id)) {
        let Some(((_, entry), row)) = catalogue.entry(id).zip(catalogue.row(id)) else { continue };
        let Some(span) = entry.likely_span().filter(|span| is_charted(&span.anchor().year()))
        else {
            continue;
        };
        let mut names: Vec<_> = entry.who.iter().map(|who| catalogue.name(who)).collect();
        names.extend(entry.who.is_empty().then_some(""));
        names.sort_unstable();
        names.dedup();
        for name in names {
            let own = work.entry((name, span.anchor().year().max(earliest))).or_default();
            own.count += usize::from(facts.records.counts(id));
            own.files += usize::from(own.last_file.replace(row.file) != Some(row.file));
        }
    }

    // A handful of entries is no reason for the darkest shade.
    let most = work.values().map(|work| work.count).fold(100, usize::max);
    let files = |number| {
        if catalogue.index.files.len() > 1 { count(number, "file") } else { String::new() }
    };
    let row = |person: &ContributorRow| {
        let in_year = |&year: &i64| {
            work.get(&(person.name.as_str(), year))
                .map(|work| Field::share(work.count, most).aside(&files(work.files)))
        };
        let total = Field::number(person.entries + person.commits).aside(&files(person.files));
        let by_year = columns.iter().map(|year| in_year(year).unwrap_or_default());
        [name(person), total].into_iter().chain(by_year).collect()
    };
    let mut table = Table {
        kind: "years",
        ..Table::new("", &[("Contributor", Align::Name), ("Total", Align::Number)])
    };
    let title = |&year: &i64| {
        let is_shared = year == earliest && years.len() > columns.len();
        if is_shared { format!("up to {year}") } else { year.to_string() }
    };
    table.columns.extend(columns.iter().map(|year| (title(year), Align::Number)));
    table.rows = people.iter().take(MOST_PEOPLE).map(row).collect();
    Some(Table { left_out: left_out(&people, counted), ..table })
}
