//! Work that some commit wiped out, and what both searches for it have in common.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::corpus::Corpus;
use crate::dates::Day;
use crate::diff::{Diff, Difference, DifferenceKind, Operation};
use crate::files::Progress;
use crate::history::{Commit, File};
use crate::revisions::{Authors, FileLog, Past};
use crate::rules::LossCause;
use crate::tei::TeiName;
use crate::text::folded_words;
use crate::xml;

pub struct WipedWork {
    /// The number of its file in the index.
    pub file: usize,
    pub cause: LossCause,
    /// `None` if that is not committed yet.
    pub wiper: Option<Arc<Commit>>,
    /// Who did the work, and when.
    pub writer: String,
    pub made_on: Day,
    /// The work is some changes of this diff, given by their positions.
    pub diff: Diff,
    pub changes: BTreeSet<usize>,
}

/// A file with its number in the index, and its log.
pub type LoggedFile<'a> = (usize, &'a File, &'a FileLog);

pub struct Searcher<'a> {
    pub past: &'a Past,
    pub files: &'a [LoggedFile<'a>],
    pub corpus: &'a Corpus,
    pub authors: &'a Authors,
    pub progress: &'a Progress,
}

pub fn diff_of(old: &[u8], new: &[u8]) -> Diff {
    Diff::of_texts(
        [old, new].map(|bytes| Arc::new(xml::decode(bytes).text.into_owned())).each_ref(),
    )
}

/// Declaring oneself in the header is no edit, and nor is what needs no entry.
pub fn is_edit(change: &Difference) -> bool {
    let is_declaration =
        change.operation == Operation::Added && TeiName::of(&change.element) == TeiName::RespStmt;
    !is_declaration
        && change.operation != Operation::Respaced
        && !matches!(change.kind(), DifferenceKind::Entry | DifferenceKind::Comment)
}

pub fn edits_among<'a>(
    diff: &'a Diff,
    changes: &'a BTreeSet<usize>,
) -> impl Iterator<Item = usize> {
    changes.iter().copied().filter(|&index| diff.changes.get(index).is_some_and(is_edit))
}

/// Those of the `changes` of `diff` that the version with these `bytes` has.
pub fn present_in(diff: &Diff, changes: &BTreeSet<usize>, bytes: &[u8]) -> BTreeSet<usize> {
    let carried = diff.carry_over(changes.iter().copied(), bytes);
    &(changes - &carried.made) - &carried.clashes
}

/// Its subject says that it takes something back, or speaks of a mistake.
pub fn says_it_reverts(commit: &Commit) -> bool {
    let starts = ["revert", "undo", "undid", "rollback", "restor", "mistak", "accident"];
    folded_words(&commit.subject).iter().any(|word| starts.iter().any(|it| word.starts_with(it)))
}
