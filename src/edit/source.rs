//! What must hold of a file before it is edited, and after.

use std::sync::Arc;

use foldhash::HashMap;

use super::change::Change;
use super::save::{SaveError, check_replaceable};
use crate::corpus::Overlay;
use crate::history::{Checksum, File, Finding, Severity};
use crate::xml::{Original, Splice, WrittenText};

/// Why a file or a place in it is left alone: a sentence that starts in lower case.
pub type Cause = String;

pub fn in_entity() -> Cause {
    "the place lies in an entity.".into()
}

/// The bytes that `file` was read from, if it may be edited.
pub fn open(file: &File, overlay: &Overlay) -> Result<Arc<[u8]>, Cause> {
    if let Some(fault) = file.faults.first().filter(|_| !file.is_whole()) {
        return Err(format!(
            "it must be mended by hand first. Line {}: {}",
            fault.place.line, fault.message
        ));
    }
    if overlay.is_on_disk(&file.path) {
        let metadata = file.path.metadata().map_err(|_| SaveError::Changed.to_string())?;
        check_replaceable(&metadata).map_err(|error| error.to_string())?;
    } else if !overlay.is_in_memory() {
        return Err("it was piped in, and is no file.".into());
    }
    let bytes = overlay.read(&file.path).ok().filter(|bytes| Checksum::of(bytes) == file.checksum);
    bytes.map(Arc::from).ok_or_else(|| SaveError::Changed.to_string())
}

/// `bytes` with the splices that `plan` makes for their text.
pub fn edited(
    bytes: &[u8],
    plan: impl FnOnce(&WrittenText<'_>) -> Result<Vec<Splice>, Cause>,
) -> Result<Arc<[u8]>, Cause> {
    let unsafe_encoding =
        || "its encoding cannot be written safely. Save it as UTF-8 first.".to_owned();
    let original = Original::new(bytes).ok_or_else(unsafe_encoding)?;
    let splices = plan(&WrittenText::new(&original.text))?;
    original.spliced(splices).map(Arc::from).ok_or_else(unsafe_encoding)
}

pub fn change(file: &File, old: Arc<[u8]>, new: Arc<[u8]>) -> Change {
    Change { path: file.path.clone(), label: file.label.clone(), old: Some(old), new: Some(new) }
}

pub fn check_no_new_error(old: &File, new: &File) -> Result<(), Cause> {
    let errors =
        |file| <[Finding]>::iter(file).filter(|finding| finding.severity == Severity::Error);
    let mut known = HashMap::<_, isize>::default();
    errors(&old.findings)
        .for_each(|error| *known.entry((error.rule, &error.value)).or_default() += 1);
    let fresh = errors(&new.findings).find(|error| {
        let left = known.entry((error.rule, &error.value)).or_default();
        *left -= 1;
        *left < 0
    });
    match fresh {
        Some(error) => Err(format!("the edit would bring a new error. {}", error.message)),
        None if !new.is_whole() => Err(not_as_meant()),
        None => Ok(()),
    }
}

pub fn not_as_meant() -> Cause {
    "the result would not read as it was meant.".into()
}
