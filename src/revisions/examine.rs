//! Opening the versions before and after a commit, to tell what it did to a file.

use std::collections::VecDeque;
use std::path::Path;

use foldhash::HashMap;

use super::effect::{OpenText, compare};
use super::journal::{BlobId, Examination, Touch};
use super::store::VersionStore;
use crate::files::Context;
use crate::git::{Blob, GitError, Stored};
use crate::history::File;
use crate::rules::{Likeness, pair_entries};

/// The bytes of those of the `wanted` versions that the store has.
pub fn fetch<'a>(
    wanted: impl Iterator<Item = (&'a Path, &'a BlobId)>,
    store: &VersionStore,
    context: &Context,
) -> Result<HashMap<&'a str, Vec<u8>>, GitError> {
    let mut seen = foldhash::HashSet::default();
    let (ids, stored): (Vec<&str>, Vec<_>) = wanted
        .filter(|&(_, id)| seen.insert(id))
        .map(|(path, id)| (&**id, (path, Stored::Blob(id.to_string()))))
        .unzip();
    let stored: Vec<_> = stored.iter().map(|(path, blob)| (*path, blob)).collect();
    let fetched = ids.into_iter().zip(store.fetch(&stored, &context.overlay)?);
    Ok(fetched.filter_map(|(id, bytes)| Some((id, bytes.ok()?))).collect())
}

/// Examines those of the `touches` that have not been examined yet. Each is examined as soon as git
/// has given its versions, so few are in memory if the touches of one file stand together.
pub fn examine(
    touches: &[(&Path, &Touch)],
    store: &VersionStore,
    context: &Context,
) -> Result<(), GitError> {
    let mut waiting: VecDeque<_> = touches.iter().copied().collect();
    waiting.retain(|(_, touch)| touch.examination.get().is_none() && !touch.commit.is_cut_off);
    let (mut blobs, mut versions) = (Vec::new(), WantedVersions::default());
    for &(path, touch) in &waiting {
        for id in touch.versions() {
            if versions.want(id) {
                blobs.push(Blob { id, path });
            }
        }
    }
    store.check_out(&blobs, |position, bytes| {
        if let Some(blob) = blobs.get(position) {
            versions.receive(blob.id, bytes);
        }
        while let Some((path, touch)) = waiting.pop_front_if(|(_, next)| versions.are_there(next)) {
            _ = touch.examination.set(versions.examine(touch, path, context).map(Box::new));
            versions.release(touch);
        }
    })
}

/// By their ids.
#[derive(Default)]
struct WantedVersions<'a>(HashMap<&'a str, WantedVersion>);

#[derive(Default)]
struct WantedVersion {
    /// How many touches still need it.
    uses: usize,
    has_come: bool,
    /// It stays `None` if the clone lacks the version.
    text: Option<Box<OpenText>>,
}

impl<'a> WantedVersions<'a> {
    /// Whether this is the first time that it is wanted.
    fn want(&mut self, id: &'a str) -> bool {
        let version = self.0.entry(id).or_default();
        version.uses += 1;
        version.uses == 1
    }

    fn receive(&mut self, id: &str, bytes: Option<Vec<u8>>) {
        if let Some(version) = self.0.get_mut(id) {
            version.has_come = true;
            version.text = bytes.map(|bytes| Box::new(OpenText::new(bytes)));
        }
    }

    fn are_there(&self, touch: &Touch) -> bool {
        touch.versions().all(|id| self.0.get(&**id).is_some_and(|version| version.has_come))
    }

    fn examine(&self, touch: &Touch, path: &Path, context: &Context) -> Option<Examination> {
        let text = |id: &BlobId| self.0.get(&**id)?.text.as_deref();
        let parents: Vec<_> = touch.parents().map(text).collect::<Option<_>>()?;
        Some(match &touch.new {
            Some(id) => compare(&parents, text(id)?, path, context),
            None => compare(&parents, &OpenText::new(Vec::new()), path, context),
        })
    }

    fn release(&mut self, touch: &Touch) {
        for id in touch.versions() {
            if let Some(version) = self.0.get_mut(&**id) {
                version.uses -= 1;
                version.text.take_if(|_| version.uses == 0);
            }
        }
    }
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
