//! Each person's entries and files, by year, the latest first.

use foldhash::HashMap;

use super::document::{Align, Field, Section, Table};
use super::sections::Facts;
use crate::query::{ContributorRow, Sort};
use crate::text::{count, either};

const MOST_PEOPLE: usize = 150;
const MOST_ALIKE: usize = 3;
/// With more years than this, the earliest share a column.
const MOST_YEARS: i64 = 11;

#[derive(Default)]
struct Work {
    entries: usize,
    files: usize,
    last_file: Option<u32>,
}

pub fn section(facts: &Facts<'_>) -> Option<Section> {
    let catalogue = facts.catalogue;
    let people = catalogue.contributors(facts.selection, facts.activity, Sort::default());
    people.iter().find(|person| !person.name.is_empty())?;
    let is_charted = |year: &i64| {
        facts.activity.months().is_some_and(|months| {
            (months.start().div_euclid(12)..=months.end().div_euclid(12)).contains(year)
        })
    };
    let years = catalogue.years(facts.selection).into_iter().map(|(year, _)| year);
    let years: Vec<i64> = years.filter(is_charted).collect();
    let columns: Vec<_> = years.iter().copied().take(MOST_YEARS as usize).collect();
    let earliest = columns.last().copied().unwrap_or_default();

    let mut work = HashMap::<(&str, i64), Work>::default();
    for id in (0..catalogue.len() as u32).filter(|&id| facts.selection.has(id)) {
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
            own.entries += 1;
            own.files += usize::from(own.last_file.replace(row.file) != Some(row.file));
        }
    }

    // A handful of entries is no reason for the darkest shade.
    let most = work.values().map(|work| work.entries).fold(100, usize::max);
    let files = |number| {
        if catalogue.index.files.len() > 1 { count(number, "file") } else { String::new() }
    };
    let row = |person: &ContributorRow| {
        let in_year = |&year: &i64| {
            work.get(&(person.name.as_str(), year))
                .map(|work| Field::share(work.entries, most).aside(&files(work.files)))
        };
        let mut name = Field::text(if person.name.is_empty() { "Not named" } else { &person.name });
        let alike = catalogue.alike(&person.name);
        if !alike.is_empty() {
            let others = either(alike.iter().take(MOST_ALIKE).map(|other| &other.name));
            name.aside = format!("≈ may be the same person as {others}");
        }
        let total = Field::number(person.entries).aside(&files(person.files));
        let by_year = columns.iter().map(|year| in_year(year).unwrap_or_default());
        [name, total].into_iter().chain(by_year).collect()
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
    if people.len() > MOST_PEOPLE {
        let others = count(people.len() - MOST_PEOPLE, "contributor");
        table.left_out = format!("Not shown: {others} with fewer entries.");
    }
    let lead = "How many entries each person made, and in how many files. An entry by two people \
                counts for both. One without a usable date counts only in the total.";
    Some(Section::new("people", "Who did what", lead, vec![table]))
}
