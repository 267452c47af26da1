//! Opening the versions before and after a commit, to tell what it did to a file.

use std::borrow::Cow;
use std::path::Path;

use foldhash::HashMap;

use super::archive::Archive;
use super::journal::{BlobId, Examination, Touch};
use crate::corpus::history_in;
use crate::diff::{Version, narrowed};
use crate::files::Context;
use crate::git::{GitError, Stored};
use crate::history::{Entry, File};
use crate::rules::{Likeness, pair_entries};
use crate::tei::TeiName;
use crate::xml;

/// The bytes of those of the `wanted` versions that the archive has.
pub fn fetch<'a>(
    wanted: impl Iterator<Item = (&'a Path, &'a BlobId)>,
    archive: &Archive,
    context: &Context,
) -> Result<HashMap<&'a str, Vec<u8>>, GitError> {
    let mut seen = foldhash::HashSet::default();
    let (ids, stored): (Vec<&str>, Vec<_>) = wanted
        .filter(|&(_, id)| seen.insert(id))
        .map(|(path, id)| (&**id, (path, Stored::Blob(id.to_string()))))
        .unzip();
    let stored: Vec<_> = stored.iter().map(|(path, blob)| (*path, blob)).collect();
    let fetched = ids.into_iter().zip(archive.fetch(&stored, &context.overlay)?);
    Ok(fetched.filter_map(|(id, bytes)| Some((id, bytes.ok()?))).collect())
}

/// Examines those of the `touches` that have not been examined yet. All their versions are held in
/// memory at once.
pub fn examine(
    touches: &[(&Path, &Touch)],
    archive: &Archive,
    context: &Context,
) -> Result<(), GitError> {
    let open = || {
        touches
            .iter()
            .filter(|(_, touch)| touch.examination.get().is_none() && !touch.commit.is_cut_off)
    };
    let wanted = open().flat_map(|&(path, touch)| {
        touch.new.iter().chain(touch.parents()).map(move |id| (path, id))
    });
    let bytes = fetch(wanted, archive, context)?;
    let texts: HashMap<&str, Cow<'_, str>> =
        bytes.iter().map(|(&id, bytes)| (id, xml::decode(bytes).text)).collect();
    for (path, touch) in open() {
        let text = |id: &BlobId| texts.get(&**id).map(|text| &**text);
        let parents: Option<Vec<&str>> = touch.parents().map(text).collect();
        let versions = parents.zip(touch.new.as_ref().map_or(Some(""), text));
        _ = touch
            .examination
            .set(versions.map(|(parents, new)| Box::new(compare(&parents, new, path, context))));
    }
    Ok(())
}

fn compare(parents: &[&str], new: &str, path: &Path, context: &Context) -> Examination {
    let added = || added_entries(parents, new, path, context);
    match parents {
        [] => Examination { added: added(), is_edit: true },
        [old] if *old == new => Examination::default(),
        [old] => {
            let [old, new] = narrowed(old, new);
            let added = if may_touch_history(&new) { added() } else { Vec::new() };
            let is_edit = !added.is_empty()
                || Version::read(&old).fingerprint() != Version::read(&new).fingerprint();
            Examination { added, is_edit }
        }
        branches => {
            let branches: Vec<_> = branches.iter().map(|text| Version::read(text)).collect();
            let is_edit = Version::read(new).has_more_than(&branches);
            Examination { added: if is_edit { added() } else { Vec::new() }, is_edit }
        }
    }
}

fn may_touch_history(text: &str) -> bool {
    let has = |mark: &str| memchr::memmem::find(text.as_bytes(), mark.as_bytes()).is_some();
    has(TeiName::Change.spelling()) || has(TeiName::RevisionDesc.spelling())
}

/// The entries of `new` that none of its `parents` has.
fn added_entries(parents: &[&str], new: &str, path: &Path, context: &Context) -> Vec<Entry> {
    let mut added = history_in(new, path, context);
    for parent in parents {
        let mut pairs = pair_entries(&history_in(parent, path, context), &added).into_iter();
        added.entries.retain(|_| pairs.next() == Some(None));
    }
    added.entries
}

/// For each entry of `file`, the touch that added it, as far as those have been examined. Of two
/// that added the same entry, it is the older: the other only put back what had been lost.
pub fn adders<'a>(file: &File, touches: &'a [Touch]) -> Vec<Option<(&'a Touch, Likeness)>> {
    let (mut all_added, mut added_by) = (File::default(), Vec::new());
    for touch in touches.iter().rev() {
        for entry in touch.examined().iter().flat_map(|examination| &examination.added) {
            all_added.entries.push(entry.clone());
            added_by.push(touch);
        }
    }
    if added_by.is_empty() {
        return vec![None; file.entries.len()];
    }
    let adder = |(number, likeness): (usize, Likeness)| Some((*added_by.get(number)?, likeness));
    pair_entries(&all_added, file).into_iter().map(|pair| adder(pair?)).collect()
}
