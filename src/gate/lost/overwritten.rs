//! Work that an old copy was saved over: another person's commit removed an entry, and undid the
//! edit that came with it.

use std::collections::BTreeSet;
use std::sync::Arc;

use rayon::prelude::*;

use super::wiped::{LoggedFile, Searcher, WipedWork, edits_among, present_in, says_it_reverts};
use crate::corpus::history_in;
use crate::diff::Diff;
use crate::git::{self, Blob, BlobId};
use crate::history::{Commit, File};
use crate::revisions::{FileLog, PastError, Touch, examine, lacking_entries};
use crate::rules::LossCause;
use crate::text::name_key;
use crate::xml;

/// What took an entry out of a file.
struct Wiping {
    /// `None` if it is not committed yet.
    commit: Option<Arc<Commit>>,
    before: Vec<u8>,
    after: Vec<u8>,
}

/// An entry that came with its file or with a merge tells of no edit. A bulk commit is not opened.
fn may_log_edit(touch: &Touch) -> bool {
    touch.origins.len() == 1
        && !touch.commit.is_merge
        && !touch.is_restore
        && !touch.commit.is_bulk()
}

impl Searcher<'_> {
    pub fn overwritten(&self) -> Result<Vec<WipedWork>, PastError> {
        let touches = self.files.iter().flat_map(|&LoggedFile { file, log, .. }| {
            log.touches.iter().filter(|touch| may_log_edit(touch)).map(|touch| (&*file.path, touch))
        });
        examine(touches, &self.past.store, &self.corpus.context, self.progress)?;
        let found = self.files.par_iter().map(|file| self.overwritten_in(file));
        Ok(found.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
    }

    fn overwritten_in(
        &self,
        &LoggedFile { number, file, log }: &LoggedFile<'_>,
    ) -> Result<Vec<WipedWork>, PastError> {
        let mut found = Vec::new();
        for (position, touch) in log.touches.iter().enumerate().filter(|(_, it)| may_log_edit(it)) {
            let Some(added) = touch.examined().map(|it| &it.added).filter(|it| !it.is_empty())
            else {
                continue;
            };
            let missing = File {
                entries: lacking_entries(&File { entries: added.clone(), ..File::default() }, file),
                ..File::default()
            };
            if missing.entries.is_empty() {
                continue;
            }
            let Some(wiping) = self.wiping(&missing, position, file, log)? else { continue };
            let is_meant = match &wiping.commit {
                Some(commit) => {
                    says_it_reverts(commit) || self.is_one_person(commit, &touch.commit)
                }
                None => self.is_at_work(&touch.commit),
            };
            if is_meant {
                continue;
            }
            let [old, new] = [touch.old(), touch.new].map(|id| self.read(id, touch));
            let (Some(old), Some(new)) = (old?, new?) else { continue };
            let diff = Diff::of_bytes(&old, &new);
            let standing =
                present_in(&diff, &BTreeSet::from_iter(0..diff.changes.len()), &wiping.before);
            let after = diff.carry_over(standing.iter().copied(), &wiping.after);
            // Someone who corrects a part of the edit has seen it. An old copy has none of it.
            let is_all_gone = edits_among(&diff, &standing)
                .all(|it| after.made.contains(&it) || after.clashes.contains(&it));
            if is_all_gone {
                found.push(WipedWork {
                    file: number,
                    cause: LossCause::OldCopy,
                    wiper: wiping.commit,
                    writer: self.authors.who_and_when(&touch.commit),
                    made_on: touch.commit.date.first,
                    changes: &after.made & &standing,
                    diff,
                });
            }
        }
        Ok(found)
    }

    /// Goes forward from the touch at `position` to what took out the `missing` entries. `None` if
    /// that was a merge.
    fn wiping(
        &self,
        missing: &File,
        position: usize,
        file: &File,
        log: &FileLog,
    ) -> Result<Option<Wiping>, PastError> {
        let lacks_them = |bytes: &[u8]| {
            let history = history_in(&xml::decode(bytes).text, &file.path, &self.corpus.context);
            history.is_whole() && !lacking_entries(missing, &history).is_empty()
        };
        let mut having = BTreeSet::from([position]);
        for (later, touch) in log.touches.iter().enumerate().take(position).rev() {
            let had =
                touch.origins.iter().find(|it| it.made_by.is_some_and(|at| having.contains(&at)));
            let Some(had) = had else { continue };
            let Some(after) = self.read(touch.new, touch)? else { continue };
            if !lacks_them(&after) {
                having.insert(later);
            } else if !touch.commit.is_merge {
                let commit = Some(Arc::clone(&touch.commit));
                return Ok(self.read(Some(had.blob), touch)?.map(|before| Wiping {
                    commit,
                    before,
                    after,
                }));
            }
        }
        let last =
            log.committed.as_ref().and_then(|it| it.made_by).filter(|at| having.contains(at));
        let Some(last) = last.and_then(|at| log.touches.get(at)) else { return Ok(None) };
        let today = self.corpus.context.overlay.read(&file.path).ok();
        Ok(self.read(last.new, last)?.zip(today).map(|(before, after)| Wiping {
            commit: None,
            before,
            after,
        }))
    }

    fn read(&self, version: Option<BlobId>, touch: &Touch) -> Result<Option<Vec<u8>>, PastError> {
        let Some(id) = version else { return Ok(None) };
        Ok(self.past.store.read(vec![Blob { id, path: &touch.path }])?()?.ok())
    }

    fn is_one_person(&self, one: &Commit, other: &Commit) -> bool {
        self.authors.shown_name(one) == self.authors.shown_name(other)
    }

    /// Whether the author of `commit` is the person who sits at this computer.
    fn is_at_work(&self, commit: &Commit) -> bool {
        let person = self.past.store.repository().and_then(|it| git::usual_person(&it.top));
        let names = [self.authors.shown_name(commit), commit.author.clone()];
        person.is_some_and(|person| names.iter().any(|name| name_key(name) == name_key(&person)))
    }
}
