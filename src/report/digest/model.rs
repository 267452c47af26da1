//! What a digest holds.

use crate::diff::{DifferenceKind, WordCounts};
use crate::report::marked::Passage;
use crate::revisions::{Alert, Authorship};
use crate::text::Text;

#[derive(Default)]
pub struct Digest {
    pub authorship: Authorship,
    /// Sentences on what it takes in or leaves out, where the reader might not expect that.
    pub notes: Vec<String>,
    /// The files that have something to show, in the order in which they were compared.
    pub files: Vec<DigestFile>,
    /// The patterns that are in the most files come first.
    pub patterns: Vec<PatternCount>,
    pub words: WordCounts,
}

#[derive(Clone)]
pub struct DigestFile {
    /// Its position among the pairs of versions that were compared.
    pub pair: usize,
    pub label: String,
    pub outcome: FileOutcome,
    pub is_renamed: bool,
    pub summary: String,
    pub words: WordCounts,
    /// The gravest first.
    pub alerts: Vec<Alert>,
    /// The positions in the digest of the patterns that it has.
    pub patterns: Vec<usize>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum FileOutcome {
    New,
    Changed,
    /// Only the layout or the name of the file has changed.
    Same,
    Deleted,
    /// The sentence says why the file was not compared.
    NotCompared(String),
}

pub struct PatternCount {
    pub name: Text,
    pub kind: DifferenceKind,
    pub changes: usize,
    pub files: usize,
    pub example: Option<Example>,
}

#[derive(Clone)]
pub struct Example {
    pub label: String,
    /// The passage is empty if the example is a new or a deleted file.
    pub passage: Passage,
}

impl DigestFile {
    /// Whether it must be looked at, since it has an alert or could not be compared.
    pub fn needs_attention(&self) -> bool {
        !self.alerts.is_empty() || matches!(self.outcome, FileOutcome::NotCompared(_))
    }
}

impl Digest {
    pub fn files_with<'a>(&'a self, pattern: &'a str) -> impl Iterator<Item = &'a DigestFile> {
        let is_it = move |&at: &usize| self.patterns.get(at).is_some_and(|it| it.name == pattern);
        self.files.iter().filter(move |file| file.patterns.iter().any(is_it))
    }

    /// The files that need attention, the gravest first.
    pub fn alerted(&self) -> Vec<&DigestFile> {
        let mut files = Vec::from_iter(self.files.iter().filter(|file| file.needs_attention()));
        files.sort_by_key(|file| file.alerts.first().map(|alert| alert.kind));
        files
    }
}
