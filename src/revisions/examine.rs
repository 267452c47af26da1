//! Opening the versions before and after a commit, to tell what it did to a file.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::ops::Range;
use std::path::Path;

use foldhash::HashMap;

use super::archive::Archive;
use super::journal::{BlobId, Examination, Touch};
use crate::corpus::history_in;
use crate::diff::{Version, closed_after, history_span, is_edit};
use crate::files::Context;
use crate::git::{GitError, Stored};
use crate::history::{Entry, File};
use crate::rules::{Likeness, pair_entries};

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
    let versions: HashMap<_, _> =
        bytes.iter().map(|(&id, bytes)| (id, OpenText::new(bytes))).collect();
    let absent = OpenText::new(&[]);
    for (path, touch) in open() {
        let version = |id: &BlobId| versions.get(&**id);
        let parents: Option<Vec<_>> = touch.parents().map(version).collect();
        let both = parents.zip(touch.new.as_ref().map_or(Some(&absent), version));
        _ = touch
            .examination
            .set(both.map(|(parents, new)| Box::new(compare(&parents, new, path, context))));
    }
    Ok(())
}

/// One version. Two commits look at it, so what is read of it is kept.
struct OpenText<'a> {
    text: Cow<'a, str>,
    history_span: Range<usize>,
    history: OnceCell<File>,
}

impl<'a> OpenText<'a> {
    fn new(bytes: &'a [u8]) -> Self {
        let text = xml::decode(bytes).text;
        Self { history_span: history_span(&text), text, history: OnceCell::new() }
    }

    fn written_history(&self) -> &str {
        self.text.get(self.history_span.clone()).unwrap_or_default()
    }

    fn history(&self, path: &Path, context: &Context) -> &File {
        self.history.get_or_init(|| {
            history_in(&closed_after(&self.text, self.history_span.end), path, context)
        })
    }
}

fn compare(
    parents: &[&OpenText<'_>],
    new: &OpenText<'_>,
    path: &Path,
    context: &Context,
) -> Examination {
    let added = || added_entries(parents, new, path, context);
    match parents {
        [] => Examination { added: added(), is_edit: true },
        [old] => {
            let added = added();
            Examination { is_edit: !added.is_empty() || is_edit(&old.text, &new.text), added }
        }
        branches => {
            let branches: Vec<_> =
                branches.iter().map(|branch| Version::read(&branch.text)).collect();
            let is_edit = Version::read(&new.text).has_more_than(&branches);
            Examination { added: if is_edit { added() } else { Vec::new() }, is_edit }
        }
    }
}

/// The entries of `new` that none of its `parents` has.
fn added_entries(
    parents: &[&OpenText<'_>],
    new: &OpenText<'_>,
    path: &Path,
    context: &Context,
) -> Vec<Entry> {
    if parents.iter().any(|parent| parent.written_history() == new.written_history()) {
        return Vec::new();
    }
    let history = new.history(path, context);
    let pairs: Vec<_> =
        parents.iter().map(|parent| pair_entries(parent.history(path, context), history)).collect();
    let is_new = |number: usize| pairs.iter().all(|pairs| pairs.get(number) == Some(&None));
    history
        .entries
        .iter()
        .enumerate()
        .filter(|&(number, _)| is_new(number))
        .map(|(_, entry)| entry.clone())
        .collect()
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
