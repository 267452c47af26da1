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

/// The revisions that changed a passage, newest first. The passage has this `range` in the version
/// `start` of the file at `path`.
pub fn trail(
    past: &Past,
    path: &Path,
    start: &Stored,
    range: Range<usize>,
    context: &Context,
    progress: &Progress,
) -> Result<Vec<TrailStop>, PastError> {
    let links = links_of(past, path, progress)?;
    let mut follower = Follower {
        texts: texts_of(&links, path, past, context)?,
        places: HashMap::from_iter([(start, range)]),
        differs: BTreeMap::new(),
        links: &links,
    };
    progress.start(Unit::Versions, follower.texts.len());
    let mut waiting = vec![start];
    while let Some(version) = waiting.pop() {
        progress.go_on()?;
        progress.advance(1);
        waiting.extend(follower.follow_from(version));
    }
    Ok((0..links.len()).filter_map(|position| follower.stop_at(position)).collect())
}

/// Follows a passage from one version into those before and after it.
struct Follower<'a> {
    links: &'a [Link],
    texts: HashMap<&'a Stored, Arc<String>>,
    /// The range of the passage in each version that is known to have it.
    places: HashMap<&'a Stored, Range<usize>>,
    /// By the position of a link and that of one of its origins, whether the passage differs there.
    differs: BTreeMap<(usize, usize), bool>,
}

impl<'a> Follower<'a> {
    /// Looks for the passage in each version next to `known`, and returns those that have it.
    fn follow_from(&mut self, known: &Stored) -> Vec<&'a Stored> {
        let Some(range) = self.places.get(known).cloned() else { return Vec::new() };
        let mut reached = Vec::new();
        for (position, link) in self.links.iter().enumerate() {
            for (side, origin) in link.origins.iter().enumerate() {
                let (age, other) = match known {
                    _ if self.differs.contains_key(&(position, side)) => continue,
                    _ if known == origin => (Age::Older, &link.version),
                    _ if *known == link.version => (Age::Newer, origin),
                    _ => continue,
                };
                let texts = self.texts.get(origin).zip(self.texts.get(&link.version));
                let Some((old, new)) = texts else { continue };
                let found = counterpart([old, new], age, &range);
                self.differs.insert((position, side), found.differs);
                if let Some(range) = found.range.filter(|_| !self.places.contains_key(other)) {
                    self.places.insert(other, range);
                    reached.push(other);
                }
            }
        }
        reached
    }

    /// `None` unless the link at this position changed the passage.
    fn stop_at(&self, position: usize) -> Option<TrailStop> {
        let Link { key, origins, version } = self.links.get(position)?;
        let place = self.places.get(version);
        // A merge changes the passage only if none of its branches had it so.
        let is_changed = match origins.len() {
            0 => place.is_some(),
            sides => (0..sides).all(|side| self.differs.get(&(position, side)) == Some(&true)),
        };
        let text_before = place.and_then(|range| self.texts.get(version)?.get(..range.start));
        let line = text_before.map(|text| bytecount::count(text.as_bytes(), b'\n') as u32 + 1);
        is_changed.then(|| TrailStop { key: key.clone(), line, version: version.clone() })
    }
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
