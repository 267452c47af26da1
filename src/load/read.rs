//! One file, from its bytes to what is kept of it.

use std::path::Path;
use std::sync::Arc;

use super::extract::{self, UnresolvedFile};
use super::included_files::IncludedFiles;
use super::outline::{FileContent, Outline};
use crate::files::{Context, Detail, Overlay, ReadError, has_tei_extension};
use crate::history::{Checksum, Conflict, ConflictSide, Fault, FaultKind, File, Place};
use crate::xml::conflicts::{Side, Sides};
use crate::xml::{self, Decoded, address, decode};

/// Never fails: what goes wrong becomes a fault of the file.
pub fn read(
    path: &Arc<Path>,
    context: &Context,
    included_files: &IncludedFiles,
) -> (Outline, UnresolvedFile) {
    let bytes = match context.overlay.read(path) {
        Ok(bytes) => bytes,
        Err(error) => {
            let is_missing = matches!(error, ReadError::Missing);
            let content = if is_missing { FileContent::Missing } else { FileContent::Refused };
            let help = match error {
                ReadError::TooLarge => "Split it into smaller files, or exclude it in teilog.toml.",
                _ => "Make it a readable file, or exclude it in teilog.toml.",
            };
            return unread(path, content, error.to_string(), help);
        }
    };
    let Decoded { text, fault } = decode(&bytes);
    if is_link(&text, path, &context.overlay) {
        return (Outline::new(Arc::clone(path), FileContent::Link), UnresolvedFile::default());
    }
    let parsed = xml::parse(&text, extract::parts(context.detail), |tree| {
        extract::extract(tree, path, context, included_files)
    });
    let (mut outline, mut unresolved) =
        parsed.unwrap_or_else(|fault| faulty(path, FileContent::NotXml, fault));
    unresolved.file.checksum = Checksum::of(&bytes);
    unresolved.file.size = bytes.len();
    if !outline.is_whole && outline.content != FileContent::Tei {
        outline.content = match extract::appearance(&text) {
            // Its root may be hidden in an entity, or just not have been reached.
            FileContent::NotXml
                if unresolved.file.faults.iter().any(|f| f.kind == FaultKind::Refused) =>
            {
                FileContent::Refused
            }
            content => content,
        };
    }
    if outline.content == FileContent::NotXml {
        let message =
            if text.trim().is_empty() { "The file is empty." } else { "The file is not XML." };
        let help =
            "Restore it from a backup, or if it is not meant to be XML, give it another ending.";
        unresolved.file.faults =
            vec![Fault::new(FaultKind::Malformed, Place::default(), message, help)];
    } else {
        unresolved.file.faults.extend(fault);
    }
    if !outline.is_whole {
        unresolved.file.conflict = conflict(&text, path, context).map(Box::new);
    }
    (outline, unresolved)
}

/// The versions in a text with merge conflicts. `None` if it has none, or is broken in other ways too.
fn conflict(text: &str, path: &Arc<Path>, context: &Context) -> Option<Conflict> {
    let Sides { ours, theirs, base } = xml::conflicts::sides(text)?;
    let read = |side: Side| {
        let file = xml::parse(&side.text, extract::parts(Detail::Least), |tree| {
            extract::extract(tree, path, context, &IncludedFiles::default()).1.file
        });
        file.ok().filter(File::is_whole).map(|file| ConflictSide { side, file })
    };
    Some(Conflict { ours: read(ours)?, theirs: read(theirs)?, base: base.and_then(read) })
}

/// Where git cannot make a link, as on Windows, it writes the link's target with no line end.
fn is_link(text: &str, path: &Path, overlay: &Overlay) -> bool {
    let is_one_line = (1..1024).contains(&text.len()) && !text.contains(['<', '\n', '\0']);
    let looks_like_path =
        || has_tei_extension(text.as_ref()) && (text.contains('/') || !text.contains(' '));
    is_one_line
        && (looks_like_path()
            || (!text.trim().is_empty() && overlay.exists(&address::beside(path, text))))
}

/// A file or folder that could not be opened.
pub fn unread(
    path: &Arc<Path>,
    content: FileContent,
    message: String,
    help: &str,
) -> (Outline, UnresolvedFile) {
    faulty(path, content, Fault::new(FaultKind::Refused, Place::default(), message, help))
}

fn faulty(path: &Arc<Path>, content: FileContent, fault: Fault) -> (Outline, UnresolvedFile) {
    let mut unresolved = UnresolvedFile::default();
    unresolved.file.faults.push(fault);
    (Outline::new(Arc::clone(path), content), unresolved)
}

/// The history in one version of a file, with its pointers not followed.
pub fn history_in(text: &str, path: &Path, context: &Context) -> File {
    let read = |tree: &xml::Tree<'_>| {
        extract::extract(tree, &path.into(), context, &IncludedFiles::default()).1.file
    };
    xml::parse(text, extract::parts(Detail::Least), read)
        .unwrap_or_else(|fault| File { faults: vec![fault], ..File::default() })
}
