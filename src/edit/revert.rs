//! Planning to take changes back in a file of today.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use super::change::{Change, Edit};
use super::refusal::Refusal;
use super::source;
use crate::diff::{Diff, Reversal};
use crate::files::Overlay;
use crate::text::either;
use crate::xml::{self, Original};

/// What comes of taking back some changes of one file.
pub struct Revert {
    /// `None` if the file stays as it is.
    pub edit: Option<Edit>,
    /// The positions of the changes that later work has overtaken.
    pub overtaken: BTreeSet<usize>,
    pub reversal: Reversal,
}

/// Takes back the `chosen` changes of `diff`, and those that they need, in the file at `path`.
pub fn revert(
    diff: &Diff,
    chosen: &BTreeSet<usize>,
    path: &Path,
    label: &str,
    overlay: &Overlay,
) -> Result<Revert, Refusal> {
    let old: Arc<[u8]> =
        overlay.read(path).map_err(|it| Refusal::Unreadable(it.to_string()))?.into();
    let text = Original::new(&old).ok_or(Refusal::UnsafeEncoding)?.text;
    let reversal = diff.reversal();
    let carried = reversal.take_back(chosen, &old);
    if !carried.clashes.is_empty() {
        require_well_formed(&text, diff)?;
    }
    if *carried.bytes == *old {
        return Ok(Revert { edit: None, overtaken: carried.clashes, reversal });
    }
    source::require_writable(path, overlay)?;
    let mut warnings = Vec::new();
    let others =
        Vec::from_iter(carried.made.difference(chosen).map(|index| format!("#{}", index + 1)));
    if !others.is_empty() {
        let others = others.join(", ");
        warnings.push(format!(
            "{label}: {others} had to be taken back too, since the chosen changes depend on that."
        ));
    }
    let made = || carried.made.iter().filter_map(|&index| diff.changes.get(index));
    if made().any(|change| change.new.contains("xml:id")) {
        warnings.extend(warning_of_lost_ids(&old, &carried.bytes, label));
    }
    let (path, label, new) = (path.to_owned(), label.to_owned(), Some(carried.bytes.into()));
    let changes = vec![Change { path, label: label.clone(), old: Some(Arc::clone(&old)), new }];
    let edit = Edit { changes, label, taken_back: carried.made.len(), warnings, ..Edit::default() };
    Ok(Revert { edit: Some(edit), overtaken: carried.clashes, reversal })
}

/// In a malformed version every change is in doubt, which is no fault of later work.
fn require_well_formed(today: &str, diff: &Diff) -> Result<(), Refusal> {
    if let Some(fault) = xml::first_fault(today) {
        return Err(Refusal::Malformed { line: fault.place.line, message: fault.message });
    }
    let is_sound =
        [&diff.old, &diff.new].iter().all(|it| xml::first_fault(it.file_text()).is_none());
    if is_sound { Ok(()) } else { Err(Refusal::MalformedVersion) }
}

/// An entry stays when its author's declaration is taken back, and so may a pointer of later work.
fn warning_of_lost_ids(before: &[u8], after: &[u8], label: &str) -> Option<String> {
    let lost = Diff::of_bytes(before, after).lost_ids();
    let pointers = either(lost.iter().map(|id| format!("#{id}")));
    (!lost.is_empty()).then(|| {
        format!("{label} still points to {pointers}, which it then no longer has. To mend that: teilog check")
    })
}
