//! What the commits of the period did to the files.

use super::document::Align::{Number, Share, Text};
use super::document::{Field, Section, Table, Total};
use crate::report::digest::Digest;
use crate::text::{count, thousands};

const MOST_PATTERNS: usize = 10;

pub fn totals(digest: &Digest) -> Vec<Total> {
    let files = digest.file_totals().into_iter().map(|(number, what)| (number, "file", what));
    let words = [(digest.words.added, "word", "gained"), (digest.words.removed, "word", "lost")];
    let total = |(number, noun, what): (usize, &str, &str)| Total {
        number: thousands(number),
        label: format!("{noun}{} {what}", if number == 1 { "" } else { "s" }),
    };
    files.filter(|&(number, ..)| number > 0).chain(words).map(total).collect()
}

pub fn section(digest: &Digest) -> Section {
    let mut table =
        Table::new("", &[("What was done", Text), ("Changes", Number), ("Files", Share)]);
    let most = digest.patterns.first().map_or(0, |commonest| commonest.files);
    for pattern in digest.patterns.iter().take(MOST_PATTERNS) {
        let (changes, files) = (Field::number(pattern.changes), Field::share(pattern.files, most));
        table.rows.push(vec![Field::text(&pattern.name), changes, files]);
    }
    if digest.patterns.len() > MOST_PATTERNS {
        let rarer = count(digest.patterns.len() - MOST_PATTERNS, "rarer pattern");
        table.left_out = format!("Not shown: {rarer}.");
    }
    let lead = format!("{}.", digest.patterns_heading());
    Section::new("changes", "What changed", &lead, Vec::from_iter((most > 0).then_some(table)))
}
