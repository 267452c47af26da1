//! Which commit brought a file into the state that it is in.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;

use super::error::PastError;
use super::file_log::{FileLog, Origin, Touch};
use super::store::VersionStore;
use crate::git::{Blob, BlobId};

/// `holding` says which of some numbered facts hold in a version of the file. For each that holds
/// in the version `start`, this gives the commit since which it has held without a break.
pub fn commits_since_which<'a>(
    log: &'a FileLog,
    start: Option<&'a Origin>,
    store: &VersionStore,
    holding: impl Fn(&[u8]) -> BTreeSet<usize>,
) -> Result<BTreeMap<usize, &'a Touch>, PastError> {
    let Some(start) = start else { return Ok(BTreeMap::new()) };
    // One run of git gives the versions, newest first, for as long as more are asked for.
    let versions = [start].into_iter().chain(
        log.touches.iter().skip(start.made_by.unwrap_or(0)).flat_map(|touch| &touch.origins),
    );
    let blobs = versions.clone().map(|origin| Blob { id: origin.blob, path: &origin.path });
    let (mut next_version, mut coming) = (store.read(blobs.collect())?, versions);
    let mut known = HashMap::<BlobId, BTreeSet<usize>>::default();
    let mut facts_in = |origin: &Origin| -> Result<BTreeSet<usize>, PastError> {
        while !known.contains_key(&origin.blob)
            && let Some(next) = coming.next()
        {
            let bytes = next_version()?;
            known
                .entry(next.blob)
                .or_insert_with(|| bytes.map(|it| holding(&it)).unwrap_or_default());
        }
        Ok(known.get(&origin.blob).cloned().unwrap_or_default())
    };
    let (mut found, mut waiting) = (BTreeMap::new(), vec![(start, facts_in(start)?)]);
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
