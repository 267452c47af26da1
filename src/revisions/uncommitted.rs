//! Today's work: the edits that are not committed yet.

use std::sync::Arc;

use foldhash::HashMap;

use super::compare::{DiffStatus, FileDiff, VersionPair};
use super::files::pairs_in_store;
use super::store::{Interval, VersionStore};
use crate::diff::Summary;
use crate::files::{Context, Root};
use crate::git::{GitError, Stored};
use crate::history::{File, Index};

const FILES_AT_ONCE: usize = 32;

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
/// out again. What has been found is returned at once when `is_stopped`.
pub fn uncommitted_edits(
    store: &VersionStore,
    index: &Index,
    roots: &[Root],
    context: &Context,
    known: &[UncommittedEdit],
    is_stopped: &dyn Fn() -> bool,
) -> Result<Vec<UncommittedEdit>, GitError> {
    let files = index.by_path();
    let known: HashMap<_, _> = known.iter().map(|edit| (&edit.file.path, edit)).collect();
    let (mut edits, mut open) = (Vec::new(), Vec::<VersionPair>::new());
    for pair in pairs_in_store(store, &Interval::Uncommitted, roots, context)? {
        let Some(&file) = files.get(&*pair.path) else { continue };
        match known
            .get(&pair.path)
            .filter(|edit| edit.old == pair.old && edit.file.checksum == file.checksum)
        {
            Some(&edit) => edits.push(UncommittedEdit { file: Arc::clone(file), ..edit.clone() }),
            None => open.push(pair),
        }
    }
    for portion in open.chunks(FILES_AT_ONCE).take_while(|_| !is_stopped()) {
        for (pair, changes) in
            portion.iter().zip(FileDiff::of_each(portion, store, &context.overlay)?)
        {
            let file = files.get(&*pair.path).filter(|_| !changes.is_unchanged());
            edits.extend(file.map(|file| UncommittedEdit::new(file, pair.old.clone(), &changes)));
        }
    }
    edits.sort_by(|one, other| one.file.path.cmp(&other.file.path));
    mark_those_without_entry(&mut edits);
    Ok(edits)
}

impl UncommittedEdit {
    fn new(file: &Arc<File>, old: Option<Stored>, changes: &FileDiff) -> Self {
        let summary = changes.diff().map(|diff| Summary::of(diff, |_| true)).unwrap_or_default();
        let can_have_history = file.header.is_some()
            || file.included_header.is_some()
            || !file.revision_descs.is_empty();
        Self {
            file: Arc::clone(file),
            summary: changes.summary(&[]),
            description: description_of(changes),
            lacks_entry: false,
            old,
            needs_entry: can_have_history
                && changes
                    .diff()
                    .is_some_and(|diff| diff.old.fingerprint() != diff.new.fingerprint()),
            has_new_entry: summary.has_new_entry(),
        }
    }
}

/// What an entry could say of `changes`; `None` if only the layout or the history changed.
pub(super) fn description_of(changes: &FileDiff) -> Option<String> {
    if let DiffStatus::Added(_) = changes.status {
        return Some("Made the file".to_owned());
    }
    let of_text = Summary::of(changes.diff()?, |_| true).without_history();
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
