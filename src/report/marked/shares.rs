//! Each person's share of the words and the tags. Scripts rely on the names of the fields.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::Serialize;

use crate::history::BULK_FILES;
use crate::revisions::{Attribution, Blame};
use crate::text::{count, fit, pad, printable, thousands, width};

/// By the name of each person.
#[derive(Default)]
pub struct Shares {
    people: BTreeMap<String, Share>,
}

#[derive(Clone, Default, Serialize)]
pub struct Share {
    pub who: String,
    pub words: usize,
    pub tags: usize,
    /// Of all the words, and of all the tags, from 0 to 1.
    pub word_share: f64,
    pub tag_share: f64,
    /// How many of the `words` came with the first commit of their file.
    pub imported: usize,
    /// How many of the others came with a bulk commit.
    pub bulk: usize,
}

impl Shares {
    pub fn of(blame: &Blame) -> Self {
        let mut shares = Self::default();
        for attribution @ &Attribution { words, tags, made_file, .. } in &blame.attributions {
            let is_bulk = attribution.who.is_some()
                && attribution.commit.as_ref().is_some_and(|commit| commit.is_bulk());
            shares.credit(Share {
                who: attribution.person().to_owned(),
                words,
                tags,
                imported: if made_file { words } else { 0 },
                bulk: if is_bulk && !made_file { words } else { 0 },
                ..Share::default()
            });
        }
        shares
    }

    fn credit(&mut self, more: Share) {
        let share = self.people.entry(more.who.clone()).or_default();
        share.words += more.words;
        share.tags += more.tags;
        share.imported += more.imported;
        share.bulk += more.bulk;
        share.who = more.who;
    }

    pub fn add(&mut self, other: Self) {
        for share in other.people.into_values() {
            self.credit(share);
        }
    }

    fn total(&self, part: fn(&Share) -> usize) -> usize {
        self.people.values().map(part).sum()
    }

    /// Whoever wrote the most comes first.
    pub fn in_order(&self) -> Vec<Share> {
        let [words, tags] = [self.total(|share| share.words), self.total(|share| share.tags)]
            .map(|total| total.max(1) as f64);
        let rounded = |fraction: f64| (fraction * 10_000.0).round() / 10_000.0;
        let measured = |share: &Share| Share {
            word_share: rounded(share.words as f64 / words),
            tag_share: rounded(share.tags as f64 / tags),
            ..share.clone()
        };
        let mut all: Vec<_> = self
            .people
            .values()
            .filter(|share| share.words + share.tags > 0)
            .map(measured)
            .collect();
        all.sort_by_key(|share| Reverse((share.words, share.tags)));
        all
    }

    /// Many files are older than their repository, and whoever put them into it wrote none of that.
    pub fn caveat(&self) -> Option<String> {
        let (imported, bulk) = (self.total(|share| share.imported), self.total(|share| share.bulk));
        let sentences = [
            (imported > 0).then(|| format!(
                "Imported: {} came with a file's first commit. git cannot tell who worked on a file before that, but its entries may.",
                count(imported, "word")
            )),
            (bulk > 0).then(|| format!("Bulk: {} came with a commit to over {BULK_FILES} files.", count(bulk, "word"))),
            (imported + bulk > 0).then(|| "Written: all the others.".to_owned()),
        ];
        Some(Vec::from_iter(sentences.into_iter().flatten()).join(" "))
            .filter(|all| !all.is_empty())
    }

    /// The headings, and then the cells of each person.
    pub fn table(&self) -> Vec<Vec<String>> {
        let written = self.total(Share::written).max(1) as f64;
        let sets_apart = self.total(|share| share.imported + share.bulk) > 0;
        let people = self.in_order().into_iter().map(|share| {
            [
                printable(&share.who).into_owned(),
                figures(share.words, share.word_share),
                figures(share.tags, share.tag_share),
                thousands(share.imported),
                thousands(share.bulk),
                figures(share.written(), share.written() as f64 / written),
            ]
        });
        let headings =
            ["Contributor", "Words", "Tags", "Imported", "Bulk", "Written"].map(str::to_owned);
        let columns = if sets_apart { headings.len() } else { 3 };
        [headings]
            .into_iter()
            .chain(people)
            .map(|row| row.into_iter().take(columns).collect())
            .collect()
    }

    /// The table as lines of text.
    pub fn lines(&self, columns: usize) -> Vec<String> {
        const GAP: usize = 2;
        const NARROWEST_NAME: usize = 11;
        let table = self.table();
        let widest = |column| {
            table.iter().filter_map(|row| row.get(column)).map(|cell: &String| width(cell)).max()
        };
        let widths: Vec<usize> = (1..).map_while(widest).map(|widest| widest + GAP).collect();
        let room = widest(0)
            .unwrap_or(0)
            .min(columns.saturating_sub(widths.iter().sum()).max(NARROWEST_NAME));
        let line = |row: &Vec<String>| {
            let name = row.first().map(|name| pad(&fit(name, room), room));
            let numbers =
                row.iter().skip(1).zip(&widths).map(|(cell, width)| format!("{cell:>width$}"));
            name.into_iter().chain(numbers).collect()
        };
        table.iter().map(line).collect()
    }
}

impl Share {
    /// The words that came neither with a file's first commit nor with a bulk one.
    fn written(&self) -> usize {
        self.words - self.imported - self.bulk
    }
}

fn figures(number: usize, share: f64) -> String {
    let percent =
        if number > 0 && share < 0.005 { "<1".to_owned() } else { format!("{:.0}", 100.0 * share) };
    format!("{} {:>6}", thousands(number), format!("({percent}%)"))
}
