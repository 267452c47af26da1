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

pub struct LoggedFile<'a> {
    /// Its number in the index.
    pub number: usize,
    pub file: &'a File,
    pub log: &'a FileLog,
}

/// Looks for wiped work in some files.
pub struct Searcher<'a> {
    pub past: &'a Past,
    pub files: &'a [LoggedFile<'a>],
    pub corpus: &'a Corpus,
    pub authors: &'a Authors,
    pub progress: &'a Progress,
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

/// `changes` without those of each passage in which one `is_doubtful`. Half of an edit is not
/// worth bringing back.
pub fn without_passages_of(
    diff: &Diff,
    changes: &BTreeSet<usize>,
    is_doubtful: impl Fn(&Difference) -> bool,
) -> BTreeSet<usize> {
    let all = || changes.iter().filter_map(|&index| diff.changes.get(index));
    let doubtful = BTreeSet::from_iter(all().filter(|it| is_doubtful(it)).map(|it| diff.place(it)));
    all().filter(|it| !doubtful.contains(&diff.place(it))).map(|it| it.index).collect()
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
