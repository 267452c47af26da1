//! Today's work: the edits that are not committed yet.

use std::sync::Arc;

use foldhash::HashMap;
use rayon::prelude::*;

use super::compare::{DiffStatus, FetchedPair, FileDiff, VersionPair, fetch_pairs};
use super::effect::compare;
use super::error::PastError;
use super::merging::{Incoming, IncomingFile};
use super::past::Past;
use super::versions::OpenVersion;
use crate::diff::{Difference, Summary};
use crate::files::{Context, Progress, Root};
use crate::git::Stored;
use crate::history::{File, Index};

#[derive(Clone)]
pub struct UncommittedEdit {
    pub file: Arc<File>,
    /// All that changed, in one line.
    pub summary: String,
    /// What an entry could say of it; `None` if only the layout or the history changed.
    pub description: Option<String>,
    /// The file was edited, can have a history, and gained no entry.
    pub lacks_entry: bool,
    /// The committed version.
    old: Option<Stored>,
    needs_entry: bool,
    pub has_new_entry: bool,
}

/// The edits to the files of `index`, by path. Those among `known` that still hold are not worked
/// out again.
pub fn uncommitted_edits(
    past: &Past,
    index: &Index,
    roots: &[Root],
    context: &Context,
    known: &[UncommittedEdit],
    progress: &Progress,
) -> Result<Vec<UncommittedEdit>, PastError> {
    let files = index.by_path();
    let known: HashMap<_, _> = known.iter().map(|edit| (&edit.file.path, edit)).collect();
    let (mut edits, mut open) = (Vec::new(), Vec::<VersionPair>::new());
    let incoming = Incoming::of(past, progress)?;
    for mut pair in past.uncommitted(progress)?.pairs(&past.store, roots, &context.config) {
        pair.old = incoming.start_of_work(&pair.path, pair.old);
        let Some(&file) = files.get(&*pair.path).filter(|_| pair.new.is_some()) else { continue };
        match known
            .get(&pair.path)
            .filter(|edit| edit.old == pair.old && edit.file.checksum == file.checksum)
        {
            Some(&edit) => edits.push(UncommittedEdit { file: Arc::clone(file), ..edit.clone() }),
            None => open.push(pair),
        }
    }
    for portion in fetch_pairs(&open, &past.store, &context.overlay)? {
        progress.go_on()?;
        let found = portion?.into_par_iter().map(|(pair, mut versions)| {
            let theirs = incoming.beside(&pair.path, pair.old.as_ref());
            let clashes = theirs
                .map(|theirs| take_in_other_branch(pair, &mut versions, theirs, past, context))
                .transpose()?;
            Ok(files.get(&*pair.path).and_then(|file| {
                UncommittedEdit::new(file, pair, versions, clashes.as_deref(), context)
            }))
        });
        edits.extend(found.collect::<Result<Vec<_>, PastError>>()?.into_iter().flatten());
    }
    edits.sort_by(|one, other| one.file.path.cmp(&other.file.path));
    mark_those_without_entry(&mut edits);
    Ok(edits)
}

/// Makes the committed version of a pair into what the merge would be with nobody's help: that
/// with the changes of the other branch. Returns those of them that clash, and so need settling.
fn take_in_other_branch(
    pair: &VersionPair,
    [committed, _]: &mut FetchedPair,
    incoming: &IncomingFile,
    past: &Past,
    context: &Context,
) -> Result<Vec<Difference>, PastError> {
    let theirs = VersionPair {
        old: incoming.base.clone(),
        new: Some(incoming.theirs.clone()),
        ..pair.clone()
    };
    let theirs = FileDiff::of_one(theirs, &past.store, &context.overlay)?;
    let (Some(diff), Some(Ok(bytes))) = (theirs.as_ref().and_then(FileDiff::diff), committed)
    else {
        return Ok(Vec::new());
    };
    let merged = diff.carry_over(0..diff.changes.len(), bytes);
    *bytes = merged.bytes;
    Ok(merged.clashes.iter().filter_map(|&change| diff.changes.get(change)).cloned().collect())
}

impl UncommittedEdit {
    /// During a merge, `clashes` are changes of the other branch, which the file may have too.
    /// `None` if it has no others.
    fn new(
        file: &Arc<File>,
        pair: &VersionPair,
        versions: FetchedPair,
        clashes: Option<&[Difference]>,
        context: &Context,
    ) -> Option<Self> {
        let examination = match &versions {
            [Some(Ok(old)), Some(Ok(new))] if old != new => {
                compare(&[&OpenVersion::new(old)], &OpenVersion::new(new), &file.path, context)
            }
            _ => Default::default(),
        };
        let changes = FileDiff::of(pair, versions);
        let is_own = |change: &Difference| {
            !clashes.unwrap_or_default().iter().any(|theirs| theirs.is_like(change))
        };
        let has_own =
            clashes.is_none() || changes.diff().is_some_and(|diff| diff.changes.iter().any(is_own));
        let can_have_history = file.header.is_some()
            || file.included_header.is_some()
            || !file.revision_descs.is_empty();
        (has_own && !changes.is_unchanged()).then(|| Self {
            file: Arc::clone(file),
            summary: match file.conflict {
                Some(_) => "git could not merge two versions".to_owned(),
                None => changes.summary(&is_own),
            },
            description: description_of(&changes, &is_own),
            lacks_entry: false,
            old: pair.old.clone(),
            needs_entry: can_have_history && examination.is_edit && file.conflict.is_none(),
            has_new_entry: !examination.added.is_empty(),
        })
    }
}

/// What an entry could say of those `changes` that count; `None` if they are only to the layout or
/// the history.
pub(super) fn description_of(
    changes: &FileDiff,
    counts: &dyn Fn(&Difference) -> bool,
) -> Option<String> {
    if let DiffStatus::Added(_) = changes.status {
        return Some("Made the file".to_owned());
    }
    let of_text = Summary::of(changes.diff()?, counts).without_history();
    (!of_text.is_empty()).then(|| of_text.to_string())
}

/// The entry for an edit may stand in a file that holds the history for the edited one.
fn mark_those_without_entry(edits: &mut [UncommittedEdit]) {
    let logged = edits.iter().filter(|edit| edit.has_new_entry);
    let logged: foldhash::HashSet<_> = logged.map(|edit| edit.file.path.clone()).collect();
    for UncommittedEdit { file, needs_entry, lacks_entry, .. } in edits {
        let holders = file.dependencies.iter().filter(|_| file.includes_history);
        *lacks_entry =
            *needs_entry && !holders.chain([&*file.path]).any(|path| logged.contains(path));
    }
}
