//! Each person's share of the words and the tags. Scripts rely on the names of the fields.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::Serialize;

use crate::revisions::Blame;
use crate::text::{count, fit, name_key, pad, thousands, width};

#[derive(Default)]
pub struct Shares {
    /// By the key of the name, so that its spellings are one person.
    people: BTreeMap<String, Share>,
    /// How many of the words came with the commit that made their file.
    first_words: usize,
}

#[derive(Clone, Default, Serialize)]
pub struct Share {
    pub who: String,
    pub words: usize,
    pub tags: usize,
    /// Of all the words, and of all the tags, from 0 to 1.
    pub word_share: f64,
    pub tag_share: f64,
}

impl Shares {
    pub fn of(blame: &Blame) -> Self {
        let mut shares = Self::default();
        for attribution in &blame.attributions {
            shares.credit(attribution.person(), attribution.words, attribution.tags);
            if attribution.made_file {
                shares.first_words += attribution.words;
            }
        }
        shares
    }

    fn credit(&mut self, who: &str, words: usize, tags: usize) {
        let share = self
            .people
            .entry(name_key(who))
            .or_insert_with(|| Share { who: who.to_owned(), ..Share::default() });
        share.words += words;
        share.tags += tags;
    }

    pub fn add(&mut self, other: Self) {
        self.first_words += other.first_words;
        for share in other.people.into_values() {
            self.credit(&share.who, share.words, share.tags);
        }
    }

    /// Whoever wrote the most comes first.
    pub fn in_order(&self) -> Vec<Share> {
        let total =
            |part: fn(&Share) -> usize| self.people.values().map(part).sum::<usize>().max(1) as f64;
        let (words, tags) = (total(|share| share.words), total(|share| share.tags));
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
        (self.first_words > 0).then(|| {
            format!(
                "{} came with a file's first commit. git cannot tell who worked on a file before that, but its entries may.",
                count(self.first_words, "word")
            )
        })
    }

    /// A heading, and a line for each person.
    pub fn lines(&self, columns: usize) -> Vec<String> {
        const FIGURES: usize = 19;
        let all = self.in_order();
        let widest =
            all.iter().map(|share| width(&share.who)).fold("Contributor".len(), usize::max);
        let room = widest.min(columns.saturating_sub(2 * FIGURES).max(12));
        let line = |who: &str, words: &str, tags: &str| {
            format!("{}{words:>FIGURES$}{tags:>FIGURES$}", pad(&fit(who, room), room))
        };
        let people = all
            .iter()
            .map(|share| line(&share.who, &share.words_in_figures(), &share.tags_in_figures()));
        [line("Contributor", "Words", "Tags")].into_iter().chain(people).collect()
    }
}

impl Share {
    pub fn words_in_figures(&self) -> String {
        figures(self.words, self.word_share)
    }

    pub fn tags_in_figures(&self) -> String {
        figures(self.tags, self.tag_share)
    }
}

fn figures(number: usize, share: f64) -> String {
    let percent =
        if number > 0 && share < 0.005 { "<1".to_owned() } else { format!("{:.0}", 100.0 * share) };
    format!("{} {:>6}", thousands(number), format!("({percent}%)"))
}
