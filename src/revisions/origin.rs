//! Which commit brought a file into the state that it is in.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;

use super::error::PastError;
use super::file_log::{FileLog, Origin, Touch};
use super::store::VersionStore;
use crate::git::{Blob, BlobId};

/// The numbers of some facts about a version, such as that it has a certain change.
type Facts = BTreeSet<usize>;

/// `facts_in` says which facts hold in a version of the file. For each that holds in the version
/// `start`, this gives the commit since which it has held without a break. A fact is left out if the
/// way back ends at a version that cannot be read, or that lies beyond the log.
pub fn commits_since_which<'a>(
    log: &'a FileLog,
    start: Option<&'a Origin>,
    store: &VersionStore,
    facts_in: impl Fn(&[u8]) -> Facts,
) -> Result<BTreeMap<usize, &'a Touch>, PastError> {
    let Some(start) = start else { return Ok(BTreeMap::new()) };
    // One run of git gives the versions, newest first, for as long as more are asked for.
    let older_touches = log.touches.iter().skip(start.made_by.unwrap_or(0));
    let mut versions = [start].into_iter().chain(older_touches.flat_map(|touch| &touch.origins));
    let blobs = versions.clone().map(|version| Blob { id: version.blob, path: &version.path });
    let mut next_version = store.read(blobs.collect())?;
    let mut known = HashMap::<BlobId, Option<Facts>>::default();
    let mut facts_of = |wanted: &Origin| -> Result<Option<Facts>, PastError> {
        while !known.contains_key(&wanted.blob)
            && let Some(version) = versions.next()
        {
            let bytes = next_version()?.ok();
            known.entry(version.blob).or_insert_with(|| bytes.map(|bytes| facts_in(&bytes)));
        }
        Ok(known.get(&wanted.blob).cloned().flatten())
    };

    let mut found = BTreeMap::new();
    let mut waiting = vec![(start, facts_of(start)?.unwrap_or_default())];
    while let Some((version, mut facts)) = waiting.pop() {
        let Some(touch) = version.made_by.and_then(|at| log.touches.get(at)) else { continue };
        for origin in &touch.origins {
            let Some(facts_before) = facts_of(origin)? else {
                facts.clear();
                break;
            };
            let inherited = &facts & &facts_before;
            facts = &facts - &inherited;
            waiting.extend((!inherited.is_empty()).then_some((origin, inherited)));
        }
        found.extend(facts.into_iter().map(|fact| (fact, touch)));
    }
    Ok(found)
}
