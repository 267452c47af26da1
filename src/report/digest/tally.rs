//! Counting the patterns of many files, and finding the few files that are not like the others.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::model::{Digest, DigestFile, Example, FileOutcome, PatternCount};
use crate::diff::{DifferenceKind, OTHER_TEXT, Pattern, Recurrences};
use crate::report::marked::example;
use crate::revisions::{Alert, AlertKind, Authorship, DiffStatus, FileReview};
use crate::text::Text;

/// Among fewer changed files than this, none is odd.
const FEWEST_FOR_ODD: usize = 20;

/// This many examples of "text changed" are kept, since some may yet get a pattern of their own.
const EXAMPLES_OF_OTHER_TEXT: usize = 32;

type Key = (DifferenceKind, Pattern);

/// What a pattern is called in the end. Two patterns that were counted apart may have one name.
type Name<'a> = (&'a str, DifferenceKind);

#[derive(Default)]
pub struct Tally {
    pub recurrences: Recurrences,
    /// A number for each pattern that has been met.
    numbers: HashMap<Key, u32>,
    files: Vec<TalliedFile>,
    examples: Vec<(Key, Example)>,
    examples_by_name: HashMap<Text, usize>,
    /// How many pairs of versions have been taken.
    pub pairs: usize,
}

struct TalliedFile {
    /// The `patterns` of this stay empty, since their positions are known only in a digest.
    file: DigestFile,
    is_listed: bool,
    /// The number of each of its patterns, and how many chosen changes have it.
    patterns: Vec<(u32, u32)>,
}

impl Tally {
    pub fn add(&mut self, review: &FileReview) {
        self.pairs += 1;
        if review.file.is_unchanged() {
            return;
        }
        let mut patterns = BTreeMap::<u32, u32>::new();
        for (index, change) in review.changes.iter().enumerate() {
            let key = (change.kind, self.recurrences.note(&change.pattern));
            if change.is_chosen {
                self.keep_example(&key, review, index);
            }
            let next = self.numbers.len() as u32;
            let number = *self.numbers.entry(key).or_insert(next);
            *patterns.entry(number).or_default() += u32::from(change.is_chosen);
        }
        let file = DigestFile {
            pair: self.pairs - 1,
            label: review.file.pair.label.clone(),
            outcome: outcome_of(review),
            is_renamed: review.file.pair.old_label.is_some(),
            summary: review.summary.clone(),
            words: review.words,
            alerts: review.alerts.clone(),
            patterns: Vec::new(),
        };
        let patterns = patterns.into_iter().collect();
        self.files.push(TalliedFile { file, is_listed: review.is_listed, patterns });
    }

    fn keep_example(&mut self, key: &Key, review: &FileReview, index: usize) {
        let name = self.recurrences.name_of(&key.1);
        let wanted = if name == OTHER_TEXT { EXAMPLES_OF_OTHER_TEXT } else { 1 };
        if self.examples_by_name.get(name).is_none_or(|&kept| kept < wanted) {
            *self.examples_by_name.entry(name.into()).or_default() += 1;
            let passage = review.file.diff().and_then(|diff| example(diff, index));
            let label = review.file.pair.label.clone();
            self.examples
                .push((key.clone(), Example { label, passage: passage.unwrap_or_default() }));
        }
    }

    fn name_of<'a>(&self, (kind, pattern): &'a Key) -> Name<'a> {
        (self.recurrences.name_of(pattern), *kind)
    }

    /// The digest of the files that have been added so far.
    pub fn digest(&self, authorship: Authorship) -> Digest {
        let names: HashMap<u32, Name<'_>> =
            self.numbers.iter().map(|(key, &number)| (number, self.name_of(key))).collect();
        let by_name = |file: &TalliedFile| {
            let mut counts = BTreeMap::<Name<'_>, usize>::new();
            for (name, chosen) in
                file.patterns.iter().filter_map(|(it, n)| names.get(it).zip(Some(n)))
            {
                *counts.entry(*name).or_default() += *chosen as usize;
            }
            counts
        };
        let named: Vec<NamedFile<'_>> =
            self.files.iter().map(|file| (file, by_name(file))).collect();
        let patterns = self.pattern_counts(&named);
        let positions: HashMap<Name<'_>, usize> =
            patterns.iter().map(|pattern| (pattern.name.as_str(), pattern.kind)).zip(0..).collect();
        let oddness = Oddness::among(&named);
        let mut digest = Digest { authorship, ..Digest::default() };
        for named in named.iter().filter(|(tallied, _)| tallied.is_listed) {
            let mut file = named.0.file.clone();
            file.patterns =
                chosen(named).filter_map(|(name, _)| positions.get(name).copied()).collect();
            file.alerts.extend(oddness.as_ref().and_then(|oddness| oddness.alert_for(named)));
            digest.words += file.words;
            digest.files.push(file);
        }
        Digest { patterns, ..digest }
    }

    fn pattern_counts(&self, files: &[NamedFile<'_>]) -> Vec<PatternCount> {
        let mut counts = BTreeMap::<Name<'_>, (usize, HashSet<&str>)>::new();
        for named in files {
            for (name, changes) in chosen(named) {
                let (all_changes, labels) = counts.entry(*name).or_default();
                *all_changes += changes;
                labels.insert(&named.0.file.label);
            }
        }
        let examples: HashMap<Name<'_>, &Example> =
            self.examples.iter().rev().map(|(key, example)| (self.name_of(key), example)).collect();
        let counted = counts.into_iter().map(|((name, kind), (changes, labels))| PatternCount {
            name: name.into(),
            kind,
            changes,
            files: labels.len(),
            example: examples.get(&(name, kind)).map(|&example| example.clone()),
        });
        let mut patterns = Vec::from_iter(counted);
        patterns.sort_by_key(|pattern| Reverse((pattern.files, pattern.changes)));
        patterns
    }
}

/// A file with the names of its patterns, and how many chosen changes have each.
type NamedFile<'a> = (&'a TalliedFile, BTreeMap<Name<'a>, usize>);

fn chosen<'a>((_, counts): &'a NamedFile<'_>) -> impl Iterator<Item = (&'a Name<'a>, &'a usize)> {
    counts.iter().filter(|&(_, &changes)| changes > 0)
}

fn outcome_of(review: &FileReview) -> FileOutcome {
    match &review.file.status {
        DiffStatus::Added(_) => FileOutcome::New,
        DiffStatus::Deleted(_) => FileOutcome::Deleted,
        DiffStatus::NotCompared(cause) => FileOutcome::NotCompared(cause.clone()),
        _ if review.changes.is_empty() && review.file.repair.is_none() => FileOutcome::Same,
        _ => FileOutcome::Changed,
    }
}

/// How many of the changed files have each pattern, chosen or not.
struct Oddness<'a> {
    changed: usize,
    files_with: HashMap<Name<'a>, usize>,
    /// How many have a change of text that is not one of the common replacements.
    with_own_wording: usize,
}

impl<'a> Oddness<'a> {
    /// `None` unless the files are so alike that one can stand out.
    fn among(files: &[NamedFile<'a>]) -> Option<Self> {
        let changed = || files.iter().filter(|(it, _)| it.file.outcome == FileOutcome::Changed);
        let mut oddness = Self {
            changed: changed().count(),
            files_with: HashMap::default(),
            with_own_wording: 0,
        };
        for name in changed().flat_map(|(_, counts)| counts.keys()) {
            *oddness.files_with.entry(*name).or_default() += 1;
        }
        let is_own_wording = |name @ &(pattern, kind): &Name<'a>| {
            kind == DifferenceKind::Text && (pattern == OTHER_TEXT || !oddness.is_common(name))
        };
        oddness.with_own_wording =
            changed().filter(|(_, counts)| counts.keys().any(is_own_wording)).count();
        let usual = changed().filter(|(_, counts)| counts.keys().all(|it| oddness.is_common(it)));
        (oddness.changed >= FEWEST_FOR_ODD && 5 * usual.count() >= 4 * oddness.changed)
            .then_some(oddness)
    }

    fn count_of(&self, name: &Name<'a>) -> usize {
        self.files_with.get(name).copied().unwrap_or(0)
    }

    /// More than a tenth of the files have it.
    fn is_common(&self, name: &Name<'a>) -> bool {
        self.count_of(name) > self.changed / 10
    }

    /// Where many files have wording of their own, no one wording is rare.
    fn is_rare(&self, name: &Name<'a>) -> bool {
        let files = if name.1 == DifferenceKind::Text {
            self.with_own_wording
        } else {
            self.count_of(name)
        };
        !self.is_common(name) && files <= (self.changed / 50).clamp(3, 5)
    }

    fn alert_for(&self, (tallied, counts): &NamedFile<'a>) -> Option<Alert> {
        let rare = Vec::from_iter(counts.keys().filter(|name| self.is_rare(name)).map(|it| it.0));
        (tallied.file.outcome == FileOutcome::Changed && !rare.is_empty())
            .then(|| Alert { kind: AlertKind::Odd, fact: rare.join(", ") })
    }
}
