//! Who wrote each word and each tag of a file.

use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;
use rayon::prelude::*;

use super::authors::Authors;
use super::error::{PastError, VersionError};
use super::file_log::{FileLog, FileLogs};
use super::past::{KEPT_ELSEWHERE, Past};
use super::versions::{OpenVersion, VersionQueue};
use super::walk::{Step, Walk};
use crate::diff::{TokenKind, Version};
use crate::files::{Context, Progress, Unit};
use crate::git::{Blob, Lack};
use crate::history::Commit;
use crate::text::Text;

/// One run of git gives the versions of at most this many files.
const FILES_AT_ONCE: usize = 64;

pub struct Blame {
    pub label: String,
    pub version: Arc<Version>,
    /// Each of them has written something that is still there.
    pub attributions: Vec<Attribution>,
    /// For each token, its number among the `attributions`.
    numbers: Vec<u32>,
    /// Sentences on what cannot be known.
    pub warnings: Vec<String>,
    /// A version that the repository should have could not be read.
    pub has_unreadable: bool,
}

/// A revision, as the source of some words.
#[derive(Clone)]
pub struct Attribution {
    /// `None` if they are not committed.
    pub commit: Option<Arc<Commit>>,
    /// `None` also if they were there before the commit, and this clone cannot tell since when.
    pub who: Option<Text>,
    /// It is the commit that put the file into git.
    pub made_file: bool,
    pub words: usize,
    pub tags: usize,
}

impl Attribution {
    /// The name, or why there is none.
    pub fn person(&self) -> &str {
        match (&self.who, &self.commit) {
            (Some(name), _) => name,
            (None, Some(_)) => "(not known)",
            (None, None) => "(not committed)",
        }
    }
}

/// Why one file has no blame.
#[derive(Debug, thiserror::Error)]
pub enum NoBlame {
    #[error("{KEPT_ELSEWHERE}")]
    KeptElsewhere,
    #[error("That commit has no file of this name.")]
    NotInCommit,
    #[error("The newest version {0}")]
    Unreadable(#[from] VersionError),
}

/// Blames files as they are today, or if the past ends at a named commit, as they are in that.
pub struct Blamer<'a> {
    pub past: &'a Past,
    pub authors: &'a Authors,
    pub context: &'a Context,
    pub progress: &'a Progress,
}

impl Blamer<'_> {
    pub fn one(&self, path: &Path, label: &str) -> Result<Result<Blame, NoBlame>, PastError> {
        let logs = self.past.logs_of(&[path], None, self.progress)?;
        let mut only = self.each(&[(path, label)], &logs, |_, blame| blame)?;
        Ok(only.pop().unwrap_or(Err(NoBlame::NotInCommit)))
    }

    /// For each of `files`, given by its path and label, what `keep` makes of its label and blame.
    pub fn each<T: Send>(
        &self,
        files: &[(&Path, &str)],
        logs: &FileLogs,
        keep: impl Fn(&str, Result<Blame, NoBlame>) -> T + Sync,
    ) -> Result<Vec<T>, PastError> {
        let unknown = FileLog::default();
        let plan = |&(path, label)| {
            let log = logs.of(path).unwrap_or(&unknown);
            (path, label, log, Step::all_in(log, self.past.reaches_today()))
        };
        let plans: Vec<_> = files.iter().map(plan).collect();
        self.progress.start(Unit::Versions, plans.iter().map(|(.., steps)| steps.len()).sum());
        let at_once = (files.len() / (4 * rayon::current_num_threads())).clamp(1, FILES_AT_ONCE);
        let portions = plans.par_chunks(at_once).map(|portion| {
            let wanted = portion.iter().flat_map(|&(path, _, _, ref steps)| {
                steps.iter().flat_map(Step::versions).map(move |id| Blob { id, path })
            });
            let mut queue = VersionQueue::new(&self.past.store, wanted)?;
            let blame = |&(path, label, log, ref steps): &(_, _, _, Vec<_>)| {
                let on_disk = self.version_on_disk(path);
                let known = on_disk.as_ref().ok().and_then(Option::as_ref);
                let walk = Walk::through(steps, known, &mut queue, self.progress)?;
                Ok(keep(label, on_disk.and_then(|_| self.conclude(walk, label, log))))
            };
            portion.iter().map(blame).collect::<Result<Vec<T>, PastError>>()
        });
        Ok(portions.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
    }

    /// `None` if it is a committed version that is blamed.
    fn version_on_disk(&self, path: &Path) -> Result<Option<Arc<OpenVersion>>, NoBlame> {
        if self.past.is_kept_elsewhere(path) {
            return Err(NoBlame::KeptElsewhere);
        }
        let bytes = self.past.reaches_today().then(|| self.context.overlay.read(path)).transpose();
        Ok(bytes.map_err(VersionError::from)?.map(|bytes| Arc::new(OpenVersion::new(&bytes))))
    }

    fn conclude(&self, walk: Walk<'_>, label: &str, log: &FileLog) -> Result<Blame, NoBlame> {
        let newest = walk.newest.ok_or(NoBlame::NotInCommit)?.map_err(VersionError::from)?;
        newest.require_comparable()?;
        let mut blame = Blame {
            label: label.to_owned(),
            version: Arc::clone(newest.tokens()),
            attributions: Vec::new(),
            numbers: Vec::new(),
            warnings: Vec::from_iter(newest.warning("newest")),
            has_unreadable: false,
        };
        let mut numbers = HashMap::default();
        for (token, writer) in newest.tokens().tokens().iter().zip(walk.writers) {
            let number =
                *numbers.entry(writer.map(|writer| writer.step.key)).or_insert_with(|| {
                    let touch = writer.map_or(log.touches.last(), |writer| writer.step.touch);
                    let known = touch.filter(|_| writer.is_some_and(|writer| writer.is_sure));
                    blame.attributions.push(Attribution {
                        commit: touch.map(|touch| Arc::clone(&touch.commit)),
                        who: known.map(|touch| self.authors.shown_name(&touch.commit)),
                        made_file: known.is_some_and(|touch| touch.made_file()),
                        words: 0,
                        tags: 0,
                    });
                    blame.attributions.len() - 1
                });
            if let Some(attribution) = blame.attributions.get_mut(number) {
                attribution.words += usize::from(token.kind == TokenKind::Word);
                attribution.tags += usize::from(token.kind == TokenKind::Start);
            }
            blame.numbers.push(number as u32);
        }
        blame.tell_what_is_unknown(log, walk.lack, self.past);
        Ok(blame)
    }
}

impl Blame {
    /// The number among the attributions of the token at `position`.
    pub fn number_at(&self, position: usize) -> u32 {
        self.numbers.get(position).copied().unwrap_or(0)
    }

    pub fn attribution(&self, number: u32) -> Option<&Attribution> {
        self.attributions.get(number as usize)
    }

    /// `lack` is why some version could not be read.
    fn tell_what_is_unknown(&mut self, log: &FileLog, lack: Option<Lack>, past: &Past) {
        let has_unknown =
            self.attributions.iter().any(|each| each.commit.is_some() && each.who.is_none());
        let warning = match lack {
            _ if log.committed.is_none() => {
                "git does not know this file, so who wrote it cannot be told. Commit it, and later edits can be.".to_owned()
            }
            _ if !has_unknown => return,
            None if past.store.limits().is_shallow => {
                "This clone is shallow, so who wrote the older parts cannot be told. To get the older commits, run git fetch --unshallow.".to_owned()
            }
            Some(Lack::NotCloned) => {
                "This clone lacks older versions, so who wrote the older parts cannot be told. Clone it again without --filter.".to_owned()
            }
            _ => {
                self.has_unreadable = true;
                let lack = lack.unwrap_or(Lack::Damaged);
                format!("Who wrote the older parts cannot be told, since a version cannot be read. {lack}")
            }
        };
        self.warnings.push(warning);
    }
}
