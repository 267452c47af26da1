//! The way back through the versions of one file, which finds the revision that brought each token.

use std::sync::Arc;

use foldhash::HashSet;
use rayon::prelude::*;

use super::error::PastError;
use super::file_log::{FileLog, Origin, Touch};
use super::versions::{OpenVersion, Opened, VersionQueue};
use crate::diff::{Ancestry, Parent, Tracer};
use crate::files::Progress;
use crate::git::{BlobId, Lack};

/// Versions are compared side by side, as many at a time as have about this many bytes in all.
const BYTES_AT_ONCE: usize = 4 << 20;

/// One revision: a commit, or else the edits on disk.
#[derive(Clone, Copy)]
pub struct Step<'a> {
    /// 0 for the edits on disk, and for a commit one more than its position in the log.
    pub key: usize,
    pub touch: Option<&'a Touch>,
    origins: &'a [Origin],
}

impl<'a> Step<'a> {
    /// The revisions that led to the newest version, newest first.
    pub fn all_in(log: &'a FileLog, starts_on_disk: bool) -> Vec<Self> {
        let on_disk = Self { key: 0, touch: None, origins: log.committed.as_slice() };
        let mut steps = Vec::from_iter(starts_on_disk.then_some(on_disk));
        let mut reached: HashSet<usize> = log.committed.iter().filter_map(key_of).collect();
        for (touch, key) in log.touches.iter().zip(1..) {
            if reached.contains(&key) {
                reached.extend(touch.origins.iter().filter_map(key_of));
                steps.push(Self { key, touch: Some(touch), origins: &touch.origins });
            }
        }
        steps
    }

    /// The blob that it made, if it is a commit, and then those that it started from.
    pub fn versions(&self) -> impl Iterator<Item = BlobId> {
        let made = self.touch.and_then(|touch| touch.new);
        made.into_iter().chain(self.origins.iter().map(|origin| origin.blob))
    }
}

/// The key of the step that made `origin`.
fn key_of(origin: &Origin) -> Option<usize> {
    origin.made_by.map(|position| position + 1)
}

/// The revision at which the trail of a token ends.
#[derive(Clone, Copy)]
pub struct Writer<'a> {
    pub step: Step<'a>,
    /// All the versions before it could be read, so the token is not older.
    pub is_sure: bool,
}

pub struct Walk<'a> {
    /// The version that is blamed.
    pub newest: Option<Opened>,
    /// For each of its tokens. `None` where the log gives out before the writer is found.
    pub writers: Vec<Option<Writer<'a>>>,
    /// Why some version could not be read.
    pub lack: Option<Lack>,
}

/// A step with its versions.
struct OpenStep<'a> {
    step: Step<'a>,
    new: Option<Opened>,
    parents: Vec<Opened>,
}

impl<'a> Walk<'a> {
    /// Takes from `queue` all the versions of `steps`, in their order.
    pub fn through(
        steps: &[Step<'a>],
        on_disk: Option<&Arc<OpenVersion>>,
        queue: &mut VersionQueue<'_>,
        progress: &Progress,
    ) -> Result<Self, PastError> {
        let mut walk = Self { newest: None, writers: Vec::new(), lack: None };
        let (mut tracer, mut passed) = (Tracer::default(), Vec::new());
        let mut waiting = steps.iter();
        while waiting.len() > 0 {
            progress.go_on()?;
            let portion = open_next(&mut waiting, on_disk, queue)?;
            if let Some(first) = portion.first().filter(|_| passed.is_empty()) {
                walk.newest.clone_from(&first.new);
                if let Some(Ok(newest)) = &first.new {
                    tracer = Tracer::new(first.step.key, newest.tokens());
                }
            }
            let compared: Vec<_> = portion.par_iter().map(OpenStep::compare_with_parents).collect();
            for (open, parents) in portion.iter().zip(compared) {
                let OpenStep { step, new, .. } = open;
                let lack = open.parents.iter().find_map(|parent| parent.as_ref().err().copied());
                let lack =
                    lack.or(step.touch.filter(|touch| touch.made_file()).and_then(Touch::lack));
                let is_cut_off = step.touch.is_some_and(|touch| touch.commit.is_cut_off);
                if let Some(Ok(new)) = new {
                    tracer.step_back(
                        passed.len() as u32,
                        step.key,
                        &new.comparable_text(),
                        &parents,
                    );
                }
                passed.push(Writer { step: *step, is_sure: lack.is_none() && !is_cut_off });
                walk.lack = walk.lack.or(lack);
            }
            progress.advance(portion.len());
        }
        let writer = |revision: Option<u32>| passed.get(revision? as usize).copied();
        walk.writers = tracer.finish().into_iter().map(writer).collect();
        Ok(walk)
    }
}

/// Opens the next of the `waiting` steps, as many as should be in memory at once.
fn open_next<'a>(
    waiting: &mut std::slice::Iter<'_, Step<'a>>,
    on_disk: Option<&Arc<OpenVersion>>,
    queue: &mut VersionQueue<'_>,
) -> Result<Vec<OpenStep<'a>>, PastError> {
    let (mut portion, mut bytes) = (Vec::new(), 0);
    while (bytes < BYTES_AT_ONCE || portion.len() < 2)
        && let Some(&step) = waiting.next()
    {
        let mut versions = step.versions().map(|id| queue.take(id));
        let new = match step.touch {
            Some(_) => versions.next().transpose()?,
            None => on_disk.cloned().map(Ok),
        };
        let parents: Vec<Opened> = versions.collect::<Result<_, _>>()?;
        bytes += parents.iter().flatten().map(|parent| parent.text().len()).sum::<usize>();
        portion.push(OpenStep { step, new, parents });
    }
    Ok(portion)
}

impl OpenStep<'_> {
    /// Its parents, as far as the store has them.
    fn compare_with_parents(&self) -> Vec<Parent<'_>> {
        let Some(Ok(new)) = &self.new else { return Vec::new() };
        let parents = self.step.origins.iter().zip(&self.parents).filter_map(|(origin, old)| {
            let old = old.as_ref().ok()?;
            Some(Parent {
                key: key_of(origin),
                ancestry: Ancestry::between(&old.comparable_text(), &new.comparable_text()),
                is_broken: Box::new(|| !old.is_well_formed()),
            })
        });
        parents.collect()
    }
}
