//! Bringing back work that a merge or an old copy wiped out.

use std::path::Path;
use std::sync::Arc;

use super::interleave::with_entries_in_order;
use super::refusal::Refusal;
use crate::diff::Diff;
use crate::files::Context;
use crate::history::LostEdit;
use crate::text::count;

/// `bytes` with the lost `edits` made again, one after the other.
pub fn bring_back(
    edits: &[&LostEdit],
    mut bytes: Arc<[u8]>,
    path: &Path,
    context: &Context,
) -> Result<Arc<[u8]>, Refusal> {
    for LostEdit { versions: [old, new], changes, .. } in edits {
        let carried = Diff::of_texts([old, new]).carry_over(changes.iter().copied(), &bytes);
        if !carried.clashes.is_empty() {
            return Err(Refusal::BuildsOnLostWork);
        }
        let versions = [old.as_bytes(), &bytes, new.as_bytes()];
        bytes = with_entries_in_order(versions, carried.bytes, path, context)?;
    }
    Ok(bytes)
}

/// A sentence for the user, if only a part of what the file with this `label` lost comes back.
pub fn warning_of_overtaken(edits: &[&LostEdit], label: &str) -> Option<String> {
    let overtaken: usize = edits.iter().map(|edit| edit.overtaken).sum();
    (overtaken > 0).then(|| {
        format!(
            "{label} gets back only a part of the lost edit, since later work has overtaken {}. \
             Read whether the rest still fits.",
            count(overtaken, "change")
        )
    })
}
