//! Which commit brought a file into the state that it is in.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use foldhash::HashMap;

use super::error::PastError;
use super::file_log::{FileLog, Origin, Touch};
use super::store::VersionStore;
use crate::git::{Blob, BlobId};

/// `holding` says which of some numbered facts hold in a version of the file. For each that holds
/// in its last commit, this gives the commit since which it has held without a break.
pub fn commits_since_which<'a>(
    log: &'a FileLog,
    store: &VersionStore,
    holding: impl Fn(&[u8]) -> BTreeSet<usize>,
) -> Result<BTreeMap<usize, &'a Touch>, PastError> {
    let mut known = HashMap::<BlobId, BTreeSet<usize>>::default();
    let mut facts_in = |origin: &Origin| -> Result<BTreeSet<usize>, PastError> {
        if let Some(facts) = known.get(&origin.blob) {
            return Ok(facts.clone());
        }
        let facts = read(store, origin.blob, &origin.path)?.map(|bytes| holding(&bytes));
        Ok(known.entry(origin.blob).or_insert(facts.unwrap_or_default()).clone())
    };
    let Some(committed) = &log.committed else { return Ok(BTreeMap::new()) };
    let (mut found, mut waiting) = (BTreeMap::new(), vec![(committed, facts_in(committed)?)]);
    while let Some((version, mut facts)) = waiting.pop() {
        let Some(touch) = version.made_by.and_then(|at| log.touches.get(at)) else { continue };
        for origin in &touch.origins {
            let older = &facts & &facts_in(origin)?;
            facts = &facts - &older;
            waiting.extend((!older.is_empty()).then_some((origin, older)));
        }
        found.extend(facts.into_iter().map(|fact| (fact, touch)));
    }
    Ok(found)
}

/// `None` if the store lacks it.
pub(super) fn read(
    store: &VersionStore,
    id: BlobId,
    path: &Path,
) -> Result<Option<Vec<u8>>, PastError> {
    Ok(store.read(vec![Blob { id, path }])?()?.ok())
}
