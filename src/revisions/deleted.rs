//! The logs of the files that are no longer there.

use std::path::Path;
use std::sync::Arc;

use foldhash::HashSet;

use super::error::PastError;
use super::file_log::{FileLog, FileLogs, Touch};
use super::log::{Depth, Log};
use super::past::Past;
use super::trace::trace_from;
use crate::dates::Day;
use crate::files::Progress;
use crate::git::BlobId;

impl Past {
    /// The logs of the files that were at a path which `is_asked`, and are none of those of today,
    /// whose logs are `known`. Each comes with its last path.
    pub(super) fn logs_of_deleted(
        &self,
        known: &FileLogs,
        is_asked: &dyn Fn(&Path) -> bool,
        since: Option<Day>,
        progress: &Progress,
    ) -> Result<Vec<(Arc<Path>, FileLog)>, PastError> {
        let (log, depth) = self.listed_log(since, progress)?;
        let mut traced: HashSet<(usize, Option<BlobId>, Arc<Path>)> = HashSet::default();
        let key = |touch: &Touch| (touch.number, touch.new, Arc::clone(&touch.path));
        traced.extend(known.all_touches().map(|(_, touch)| key(touch)));
        let paths = log.touched_paths(depth).into_iter().filter(|path| is_asked(path));
        let mut changes = Vec::from_iter(paths.flat_map(|path| log.changes_at(path, depth)));
        changes.sort_by_key(|change| (change.number, &change.file.path));
        let (mut logs, today) = (Vec::new(), &self.uncommitted(progress)?.moves);
        for change in changes {
            let (number, path) = (change.number, &change.file.path);
            let start = match (change.file.new, change.file.old.first(), log.graph.parents(number))
            {
                _ if traced.contains(&(number, change.file.new, Arc::clone(path))) => continue,
                (Some(version), ..) => (path, version, number),
                // A deletion starts a log only if the version that it deleted lies beyond the depth.
                (None, Some(&Some(version)), &[parent]) if since.is_some() => {
                    (path, version, parent)
                }
                (None, ..) => continue,
            };
            if change.file.new.is_none()
                && log.moves(change, 0, progress)?.is_some_and(|it| it.has_left(path))
            {
                continue;
            }
            let mut found = trace_from(log, start, depth, progress)?;
            found.touches.iter().for_each(|touch| _ = traced.insert(key(touch)));
            let is_committed =
                log.file(path).is_some_and(|file| file.blob == start.1) && !today.has_left(path);
            found.committed.take_if(|_| !is_committed);
            self.hide_moves_away(&mut found, log, depth, progress)?;
            logs.push((Arc::clone(path), found));
        }
        Ok(logs)
    }

    /// A file that has moved to where nobody asked for it was not deleted.
    fn hide_moves_away(
        &self,
        found: &mut FileLog,
        log: &Log,
        depth: Depth,
        progress: &Progress,
    ) -> Result<(), PastError> {
        for touch in found.touches.iter_mut().filter(|touch| touch.new.is_none()) {
            let own =
                log.changes_at(&touch.path, depth).into_iter().find(|it| it.number == touch.number);
            let moves = own.map(|change| log.moves(change, 0, progress)).transpose()?.flatten();
            if moves.is_some_and(|moves| moves.has_left(&touch.path)) {
                touch.new = touch.old();
            }
        }
        Ok(())
    }
}
