//! The life of one paragraph, line or field: the revisions that changed it.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;

use super::error::PastError;
use super::past::Past;
use super::revision::RevisionKey;
use crate::diff::{Age, counterpart};
use crate::files::{Context, Progress, Unit};
use crate::git::Stored;
use crate::xml;

/// A revision that changed the passage.
#[derive(Clone, Debug, PartialEq)]
pub struct TrailStop {
    pub key: RevisionKey,
    /// Where the passage starts in the version that it made, unless it took the passage out.
    pub line: Option<u32>,
    /// The version that it made.
    pub version: Stored,
}

/// One revision: the versions that it started from, and the one that it made.
struct Link {
    key: RevisionKey,
    origins: Vec<Stored>,
    version: Stored,
}

/// The stops of the passage that has this `range` in the version `start` of the file at `path`,
/// newest first.
pub fn trail(
    past: &Past,
    path: &Path,
    (start, range): (Stored, Range<usize>),
    context: &Context,
    progress: &Progress,
) -> Result<Vec<TrailStop>, PastError> {
    let links = links_of(past, path, progress)?;
    let texts = texts_of(&links, path, past, context)?;
    // For each version that has been reached, where it has the passage.
    let mut places = HashMap::from_iter([(&start, Some(range))]);
    // By the positions of a link and of its origin, whether the passage differs between the two.
    let mut differs = BTreeMap::<(usize, usize), bool>::new();
    let mut waiting = vec![&start];
    progress.start(Unit::Versions, texts.len());
    while let Some(known) = waiting.pop() {
        progress.go_on()?;
        progress.advance(1);
        let Some(range) = places.get(known).cloned().flatten() else { continue };
        for (position, link) in links.iter().enumerate() {
            for (side, origin) in link.origins.iter().enumerate() {
                let (age, other) = match known {
                    _ if differs.contains_key(&(position, side)) => continue,
                    _ if known == origin => (Age::Older, &link.version),
                    _ if *known == link.version => (Age::Newer, origin),
                    _ => continue,
                };
                let Some((old, new)) = texts.get(origin).zip(texts.get(&link.version)) else {
                    continue;
                };
                let found = counterpart([old, new], age, &range);
                differs.insert((position, side), found.differs);
                if places.get(other).is_none_or(Option::is_none) {
                    places.insert(other, found.range);
                    waiting.push(other);
                }
            }
        }
    }
    let stop = |(position, link): (usize, &Link)| {
        let place = places.get(&link.version)?.as_ref();
        // A merge changes the passage only if none of its branches had it so.
        let is_changed =
            (0..link.origins.len()).all(|side| differs.get(&(position, side)) == Some(&true));
        let before = place.and_then(|range| texts.get(&link.version)?.get(..range.start));
        let line = before.map(|before| bytecount::count(before.as_bytes(), b'\n') as u32 + 1);
        (is_changed && (place.is_some() || !link.origins.is_empty())).then(|| TrailStop {
            key: link.key.clone(),
            line,
            version: link.version.clone(),
        })
    };
    Ok(links.iter().enumerate().filter_map(stop).collect())
}

/// Newest first, starting with what is not committed.
fn links_of(past: &Past, path: &Path, progress: &Progress) -> Result<Vec<Link>, PastError> {
    let log = past.log_of(path, progress)?;
    let today = Link {
        key: RevisionKey::Uncommitted,
        origins: log.committed.iter().map(|origin| Stored::Blob(origin.blob)).collect(),
        version: Stored::File(path.to_owned()),
    };
    let commits = log.touches.iter().filter_map(|touch| {
        Some(Link {
            key: RevisionKey::Commit(touch.commit.id.clone()),
            origins: touch.origins.iter().map(|origin| Stored::Blob(origin.blob)).collect(),
            version: Stored::Blob(touch.new?),
        })
    });
    Ok([today].into_iter().chain(commits).collect())
}

fn texts_of<'a>(
    links: &'a [Link],
    path: &Path,
    past: &Past,
    context: &Context,
) -> Result<HashMap<&'a Stored, Arc<String>>, PastError> {
    let fetched = past
        .store
        .fetch(links.iter().map(|link| (path, &link.version)).collect(), &context.overlay)?;
    let mut texts = HashMap::default();
    for (link, bytes) in links.iter().zip(fetched) {
        if let Ok(bytes) = bytes? {
            texts.insert(&link.version, Arc::new(xml::decode(&bytes).text.into_owned()));
        }
    }
    Ok(texts)
}
