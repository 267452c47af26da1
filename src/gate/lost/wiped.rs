//! Work that some commit wiped out, and what both searches for it have in common.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex, PoisonError};

use crate::corpus::Corpus;
use crate::dates::Day;
use crate::diff::{Diff, Difference, DifferenceKind, Operation};
use crate::files::Progress;
use crate::git::{BlobBytes, Lack};
use crate::history::{Commit, File};
use crate::revisions::{Authors, FileLog, Past};
use crate::rules::LossCause;
use crate::tei::TeiName;
use crate::text::{count, folded_words};

pub struct WipedWork {
    /// The number of its file in the index.
    pub file: usize,
    pub cause: LossCause,
    /// The commit that wiped it out. `None` if the loss is not committed yet.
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
    /// By the label of each file of which some version could not be read, why that was.
    pub unread: Mutex<BTreeMap<String, Lack>>,
}

impl Searcher<'_> {
    /// The bytes of a `version` of this file. If there are none, that is noted.
    pub fn readable(&self, logged: &LoggedFile<'_>, version: BlobBytes) -> Option<Vec<u8>> {
        // Of a partial clone it is said once and for all that it lacks older versions.
        if let Err(lack) = version
            && lack != Lack::NotCloned
        {
            let mut unread = self.unread.lock().unwrap_or_else(PoisonError::into_inner);
            unread.insert(logged.file.label.clone(), lack);
        }
        version.ok()
    }

    /// A sentence on the files of which some version could not be read.
    pub fn unsearched(self) -> Option<String> {
        let unread = self.unread.into_inner().unwrap_or_else(PoisonError::into_inner);
        let (label, lack) = unread.first_key_value()?;
        Some(format!(
            "Lost work may have been missed in {}, such as {label}, since a version cannot be \
             read. {lack}",
            count(unread.len(), "file")
        ))
    }
}

/// Whether a change counts as work. Entries, comments and spaces do not, and nor does declaring
/// oneself in the header.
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

/// Whether the subject of a commit says that it takes something back, or speaks of a mistake.
pub fn says_it_reverts(commit: &Commit) -> bool {
    const STEMS: [&str; 4] = ["revert", "rollback", "mistak", "accident"];
    // These are whole words, since "undocumented" and an epigrapher's "restorations" take nothing back.
    const WORDS: [&str; 9] = [
        "undo",
        "undoes",
        "undoing",
        "undone",
        "undid",
        "restore",
        "restores",
        "restored",
        "restoring",
    ];
    folded_words(&commit.subject).iter().any(|word| {
        WORDS.contains(&word.as_str()) || STEMS.iter().any(|stem| word.starts_with(stem))
    })
}
