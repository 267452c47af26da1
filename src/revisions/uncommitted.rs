//! Today's work: the edits that are not committed yet.

use std::sync::Arc;

use foldhash::HashMap;
use rayon::prelude::*;

use super::compare::{DiffStatus, FetchedPair, FileDiff, VersionPair, fetch_pairs};
use super::effect::compare;
use super::error::PastError;
use super::past::Past;
use super::versions::OpenVersion;
use crate::diff::Summary;
use crate::files::{Context, Progress, Root};
use crate::git::Stored;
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
    for pair in past.uncommitted(progress)?.pairs(&past.store, roots, &context.config) {
        let Some(&file) = files.get(&*pair.path).filter(|_| pair.new.is_some()) else { continue };
        match known
            .get(&pair.path)
            .filter(|edit| edit.old == pair.old && edit.file.checksum == file.checksum)
        {
            Some(&edit) => edits.push(UncommittedEdit { file: Arc::clone(file), ..edit.clone() }),
            None => open.push(pair),
        }
    }
    for portion in open.chunks(FILES_AT_ONCE) {
        progress.go_on()?;
        let fetched = portion.par_iter().zip(fetch_pairs(portion, &past.store, &context.overlay)?);
        edits.par_extend(fetched.filter_map(|(pair, versions)| {
            UncommittedEdit::new(files.get(&*pair.path)?, pair, versions, context)
        }));
    }
    edits.sort_by(|one, other| one.file.path.cmp(&other.file.path));
    mark_those_without_entry(&mut edits);
    Ok(edits)
}

impl UncommittedEdit {
    /// `None` if the file is unchanged after all.
    fn new(
        file: &Arc<File>,
        pair: &VersionPair,
        versions: FetchedPair,
        context: &Context,
    ) -> Option<Self> {
        let examination = match &versions {
            [Some(Ok(old)), Some(Ok(new))] if old != new => {
                compare(&[&OpenVersion::new(old)], &OpenVersion::new(new), &file.path, context)
            }
            _ => Default::default(),
        };
        let changes = FileDiff::of(pair, versions);
        let can_have_history = file.header.is_some()
            || file.included_header.is_some()
            || !file.revision_descs.is_empty();
        (!changes.is_unchanged()).then(|| Self {
            file: Arc::clone(file),
            summary: changes.summary(&[]),
            description: description_of(&changes),
            lacks_entry: false,
            old: pair.old.clone(),
            needs_entry: can_have_history && examination.is_edit,
            has_new_entry: !examination.added.is_empty(),
        })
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
