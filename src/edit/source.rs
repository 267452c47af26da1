//! What must hold of a file before it is edited, and after.

use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;

use super::change::Change;
use super::refusal::Refusal;
use super::save::{SaveError, check_replaceable};
use crate::files::Overlay;
use crate::history::{Checksum, File, Finding, Rule, Severity};
use crate::text::Text;
use crate::xml::{Original, Splice, WrittenText};

/// The bytes that `file` was read from, if it is well-formed and may be edited.
pub fn open(file: &File, overlay: &Overlay) -> Result<Arc<[u8]>, Refusal> {
    match file.faults.first() {
        Some(_) if file.findings.iter().any(Finding::settles_conflicts) => Err(Refusal::Conflicted),
        Some(fault) if !file.is_whole() => {
            Err(Refusal::Malformed { line: fault.place.line, message: fault.message.clone() })
        }
        _ => open_even_if_malformed(file, overlay),
    }
}

pub fn require_writable(path: &Path, overlay: &Overlay) -> Result<(), Refusal> {
    if overlay.is_on_disk(path) {
        check_replaceable(path, &path.metadata().map_err(|_| SaveError::Changed)?)?;
    } else if !overlay.is_in_memory() {
        return Err(Refusal::Piped);
    }
    Ok(())
}

pub fn open_even_if_malformed(file: &File, overlay: &Overlay) -> Result<Arc<[u8]>, Refusal> {
    require_writable(&file.path, overlay)?;
    match overlay.read(&file.path) {
        Ok(bytes) if Checksum::of(&bytes) == file.checksum => Ok(bytes.into()),
        _ => Err(SaveError::Changed.into()),
    }
}

/// `bytes` with the splices that `plan` makes for their text.
pub fn edited(
    bytes: &[u8],
    plan: impl FnOnce(&WrittenText<'_>) -> Result<Vec<Splice>, Refusal>,
) -> Result<Arc<[u8]>, Refusal> {
    let original = Original::new(bytes).ok_or(Refusal::UnsafeEncoding)?;
    let splices = plan(&WrittenText::new(&original.text))?;
    original.spliced(splices).map(Arc::from).ok_or(Refusal::UnsafeEncoding)
}

pub fn change(file: &File, old: Arc<[u8]>, new: Arc<[u8]>) -> Change {
    Change { path: file.path.clone(), label: file.label.clone(), old: Some(old), new: Some(new) }
}

/// Fails if `new` is malformed, or has an error that `old` lacks. An error about one of the
/// `repeated` values does not count: the file had that fault, and only has it once more.
pub fn check_no_new_error(old: &File, new: &File, repeated: &[&Text]) -> Result<(), Refusal> {
    let is_error = |finding: &&Finding| finding.severity == Severity::Error;
    let mut unmatched = HashMap::<(Rule, &Option<Text>), usize>::default();
    for error in old.findings.iter().filter(is_error) {
        *unmatched.entry((error.rule, &error.value)).or_default() += 1;
    }
    for error in new.findings.iter().filter(is_error) {
        let is_repeated = error.value.as_ref().is_some_and(|value| repeated.contains(&value));
        match unmatched.get_mut(&(error.rule, &error.value)) {
            Some(_) if is_repeated => {}
            Some(left) if *left > 0 => *left -= 1,
            _ => return Err(Refusal::NewError(error.message.clone())),
        }
    }
    if new.is_whole() { Ok(()) } else { Err(Refusal::NotAsMeant) }
}
