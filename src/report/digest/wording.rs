//! The sentences of a digest, which are the same in every format.

use std::collections::BTreeMap;

use foldhash::HashSet;

use super::model::{Digest, DigestFile, FileOutcome, PatternCount};
use crate::text::{count, fit, thousands};

/// Up to this many commits are named one by one, and this many authors.
const COMMITS_NAMED: usize = 3;
const AUTHORS_NAMED: usize = 6;

impl Digest {
    /// Who did it, and how much was done.
    pub fn lead(&self) -> Vec<String> {
        let mut sentences = self.who_did_it();
        let totals = |all: Vec<(usize, &str)>, noun: &str| {
            let mut parts = all.into_iter().filter(|&(number, _)| number > 0);
            let first =
                parts.next().map(|(number, what)| format!("{} {what}", count(number, noun)));
            let rest = parts.map(|(number, what)| format!("{} {what}", thousands(number)));
            Vec::from_iter(first.into_iter().chain(rest)).join(", ")
        };
        let words = vec![(self.words.added, "gained"), (self.words.removed, "lost")];
        sentences.push(match [totals(self.file_totals(), "file"), totals(words, "word")] {
            [files, _] if files.is_empty() => "No TEI file differs.".to_owned(),
            [files, words] if words.is_empty() => format!("{files}. No words gained or lost."),
            [files, words] => format!("{files}. {words}."),
        });
        sentences.extend(self.notes.iter().cloned());
        sentences
    }

    fn who_did_it(&self) -> Vec<String> {
        let commits = self.authorship.commits();
        let Some(((_, first), (_, last))) = commits.first().zip(commits.last()) else {
            return Vec::new();
        };
        if commits.len() <= COMMITS_NAMED {
            let one_by_one = commits.iter().map(|(id, commit)| {
                let subject = fit(&commit.subject, 160);
                format!("{} by {} on {}: {subject}", id.short(), commit.author, commit.date.first)
            });
            return one_by_one.collect();
        }
        let authors = self.authorship.authors();
        let named =
            authors.iter().take(AUTHORS_NAMED).map(|&(name, commits)| match authors.len() {
                1 => name.to_string(),
                _ => format!("{name} ({})", thousands(commits)),
            });
        let mut names = Vec::from_iter(named).join(", ");
        if authors.len() > AUTHORS_NAMED {
            names += &format!(" and {}", count(authors.len() - AUTHORS_NAMED, "other"));
        }
        let period = match (first.date.first, last.date.first) {
            (first, last) if first == last => format!("on {first}"),
            (first, last) => format!("from {first} to {last}"),
        };
        vec![format!("{} {period}, by {names}.", count(commits.len(), "commit"))]
    }

    /// How many files had each outcome. A renamed file counts under its other outcome too.
    pub fn file_totals(&self) -> Vec<(usize, &'static str)> {
        let files = |test: fn(&DigestFile) -> bool| {
            let those = self.files.iter().filter(|file| test(file));
            HashSet::from_iter(those.map(|file| &file.label)).len()
        };
        vec![
            (files(|file| file.outcome == FileOutcome::New), "new"),
            (files(|file| file.outcome == FileOutcome::Changed), "changed"),
            (files(|file| file.is_renamed), "renamed"),
            (files(|file| file.outcome == FileOutcome::Deleted), "deleted"),
            (
                files(|file| file.outcome == FileOutcome::Same && !file.is_renamed),
                "only laid out anew",
            ),
            (files(|file| matches!(file.outcome, FileOutcome::NotCompared(_))), "not compared"),
        ]
    }

    /// As in `3 files to look at: 1 broken, 2 odd`.
    pub fn alerts_heading(&self) -> String {
        let (files, mut by_kind) = (self.alerted(), BTreeMap::<_, usize>::new());
        for alert in files.iter().flat_map(|file| &file.alerts) {
            *by_kind.entry(alert.kind).or_default() += 1;
        }
        let kinds =
            by_kind.iter().map(|(kind, &files)| format!("{} {}", thousands(files), kind.name()));
        let heading = format!("{} to look at", count(files.len(), "file"));
        match Vec::from_iter(kinds).join(", ") {
            kinds if kinds.is_empty() || files.len() == 1 => heading,
            kinds => format!("{heading}: {kinds}"),
        }
    }

    /// As in `4,776 changes in 3 patterns`.
    pub fn patterns_heading(&self) -> String {
        let changes = self.patterns.iter().map(|pattern| pattern.changes).sum();
        format!("{} in {}", count(changes, "change"), count(self.patterns.len(), "pattern"))
    }
}

impl DigestFile {
    /// The alerts of the file in one line, each with its fact.
    pub fn what_is_wrong(&self) -> String {
        let alerts =
            self.alerts.iter().map(|alert| format!("{}: {}", alert.kind.name(), alert.fact));
        match &self.outcome {
            FileOutcome::NotCompared(cause) if self.alerts.is_empty() => {
                format!("not compared: {cause}")
            }
            _ => Vec::from_iter(alerts).join(" · "),
        }
    }
}

impl PatternCount {
    pub fn files_in_words(&self) -> String {
        count(self.files, "file")
    }
}
