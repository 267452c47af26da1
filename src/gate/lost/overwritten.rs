//! Work that an old copy was saved over: another person's commit removed an entry, and undid the
//! edit that came with it.
//!
//! The search starts from the entries that a commit added and that the file lacks today. It goes
//! forward through the file's versions to the one that lost them, and only then compares any words.

use std::collections::BTreeSet;
use std::sync::Arc;

use rayon::prelude::*;

use super::wiped::{LoggedFile, Searcher, WipedWork, edits_among, present_in, says_it_reverts};
use crate::corpus::history_in;
use crate::diff::Diff;
use crate::git::{self, Blob, BlobId};
use crate::history::{Commit, File};
use crate::revisions::{PastError, Touch, examine, lacking_entries};
use crate::rules::LossCause;
use crate::text::name_key;
use crate::xml;

/// The entries that one commit added to a file, and that the file lacks today.
struct MissingEntries<'a> {
    added_by: &'a Touch,
    /// A history that holds just these entries.
    history: File,
    /// The positions in the file's log of the touches whose versions are known to have them.
    had_by: BTreeSet<usize>,
    removal: Option<Removal<'a>>,
}

/// The revision that took some entries out of a file.
#[derive(Clone, Copy)]
struct Removal<'a> {
    /// `None` if it is not committed yet.
    touch: Option<&'a Touch>,
    /// The last version that had the entries.
    before: BlobId,
}

/// An entry that came with its file or with a merge tells of no edit. A bulk commit is not opened.
fn may_log_edit(touch: &Touch) -> bool {
    touch.origins.len() == 1
        && !touch.commit.is_merge
        && !touch.is_restore
        && !touch.commit.is_bulk()
}

/// One value for each commit whose entries the file lacks, newest first.
fn missing_entries<'a>(logged: &LoggedFile<'a>) -> Vec<MissingEntries<'a>> {
    let history_of = |entries| File { entries, ..File::default() };
    let of_touch = |(position, touch): (usize, &'a Touch)| {
        let added = &touch.examined().filter(|found| !found.added.is_empty())?.added;
        let missing = lacking_entries(&history_of(added.clone()), logged.file);
        (!missing.is_empty()).then(|| MissingEntries {
            added_by: touch,
            history: history_of(missing),
            had_by: BTreeSet::from([position]),
            removal: None,
        })
    };
    let touches = logged.log.touches.iter().enumerate();
    touches.filter(|(_, touch)| may_log_edit(touch)).filter_map(of_touch).collect()
}

impl<'a> MissingEntries<'a> {
    /// Takes in the next newer version: that of `touch`, which is at this `position` in the log.
    /// `history` is what that version has.
    fn follow_into(&mut self, position: usize, touch: &'a Touch, history: &File) {
        let had_them = |made_by: usize| self.had_by.contains(&made_by);
        let origin = touch.origins.iter().find(|origin| origin.made_by.is_some_and(had_them));
        let Some(origin) = origin.filter(|_| self.removal.is_none()) else { return };
        if !history.is_whole() || lacking_entries(&self.history, history).is_empty() {
            self.had_by.insert(position);
        } else if !touch.commit.is_merge {
            self.removal = Some(Removal { touch: Some(touch), before: origin.blob });
        }
    }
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

    fn overwritten_in(&self, logged: &LoggedFile<'_>) -> Result<Vec<WipedWork>, PastError> {
        let (mut all_missing, mut found) = (missing_entries(logged), Vec::new());
        self.find_removals(&mut all_missing, logged)?;
        for MissingEntries { added_by, removal, .. } in all_missing {
            if let Some(removal) = removal.filter(|removal| !self.is_meant(removal, added_by)) {
                found.extend(self.undone_edit(logged, added_by, removal)?);
            }
        }
        Ok(found)
    }

    /// Sets the `removal` of each, unless it was a merge that left the entries out.
    fn find_removals<'a>(
        &self,
        all_missing: &mut [MissingEntries<'a>],
        logged: &LoggedFile<'a>,
    ) -> Result<(), PastError> {
        let LoggedFile { file, log, .. } = *logged;
        let Some(&oldest) = all_missing.last().and_then(|missing| missing.had_by.first()) else {
            return Ok(());
        };
        let later = log.touches.iter().enumerate().take(oldest).rev();
        let later = later.filter_map(|(position, touch)| Some((position, touch, touch.new?)));
        let blobs = later.clone().map(|(_, touch, id)| Blob { id, path: &touch.path });
        let mut next_version = self.past.store.read(blobs.collect())?;
        for (position, touch, _) in later {
            if all_missing.iter().all(|missing| missing.removal.is_some()) {
                return Ok(());
            }
            let Some(bytes) = self.readable(logged, next_version()?) else { continue };
            let history = history_in(&xml::decode(&bytes).text, &file.path, &self.corpus.context);
            for missing in all_missing.iter_mut() {
                missing.follow_into(position, touch, &history);
            }
        }
        // Entries that the newest commit still has were taken out today.
        let Some(committed) = &log.committed else { return Ok(()) };
        for missing in all_missing {
            if committed.made_by.is_some_and(|position| missing.had_by.contains(&position)) {
                missing.removal.get_or_insert(Removal { touch: None, before: committed.blob });
            }
        }
        Ok(())
    }

    /// People may take back their own work, and anybody may who says so.
    fn is_meant(&self, removal: &Removal<'_>, added_by: &Touch) -> bool {
        let Some(Touch { commit, .. }) = removal.touch else {
            return self.is_by_user(&added_by.commit);
        };
        says_it_reverts(commit)
            || self.authors.shown_name(commit) == self.authors.shown_name(&added_by.commit)
    }

    /// Whether the author of `commit` is the person who sits at this computer.
    fn is_by_user(&self, commit: &Commit) -> bool {
        let user = self.past.store.repository().and_then(|git| git::usual_person(&git.top));
        let names = [self.authors.shown_name(commit), commit.author.clone()];
        user.is_some_and(|user| names.iter().any(|name| name_key(name) == name_key(&user)))
    }

    /// The work of the commit that added the entries, if their `removal` undid all of it.
    fn undone_edit(
        &self,
        logged: &LoggedFile<'_>,
        added_by: &Touch,
        removal: Removal<'_>,
    ) -> Result<Option<WipedWork>, PastError> {
        let Some((old, new)) = added_by.old().zip(added_by.new) else { return Ok(None) };
        let ids = [old, new, removal.before].into_iter().chain(removal.touch.and_then(|it| it.new));
        let blobs = ids.map(|id| Blob { id, path: &added_by.path });
        let mut next_version = self.past.store.read(blobs.collect())?;
        let mut next = || next_version().map(|version| self.readable(logged, version));
        let (old, new, before) = (next()?, next()?, next()?);
        let after = match removal.touch {
            Some(_) => next()?,
            None => self.corpus.context.overlay.read(&logged.file.path).ok(),
        };
        let (Some(old), Some(new), Some(before), Some(after)) = (old, new, before, after) else {
            return Ok(None);
        };

        let diff = Diff::of_bytes(&old, &new);
        let still_there = present_in(&diff, &BTreeSet::from_iter(0..diff.changes.len()), &before);
        let redone = diff.carry_over(still_there.iter().copied(), &after);
        // Someone who corrects a part of the edit has seen it. An old copy has none of it.
        let is_all_gone = edits_among(&diff, &still_there)
            .all(|edit| redone.made.contains(&edit) || redone.clashes.contains(&edit));
        Ok(is_all_gone.then(|| WipedWork {
            file: logged.number,
            cause: LossCause::OldCopy,
            wiper: removal.touch.map(|touch| Arc::clone(&touch.commit)),
            writer: self.authors.who_and_when(&added_by.commit),
            made_on: added_by.commit.date.first,
            changes: &redone.made & &still_there,
            diff,
        }))
    }
}
