//! Who wrote each word and each tag of a file.

use std::cmp::Reverse;
use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;
use rayon::prelude::*;

use super::compare::{ReadVersion, read};
use super::examine::fetch;
use super::journal::{BlobId, Depth, Touch};
use super::past::{KEPT_ELSEWHERE, Past};
use super::rows::author;
use crate::diff::{Ancestry, Parent, TokenKind, Tracer, Version};
use crate::files::Context;
use crate::git::{GitError, Stored};
use crate::history::Commit;
use crate::text::{Text, name_key};

/// Versions are read side by side, as many at a time as have about this many tokens in all.
const TOKENS_AT_ONCE: usize = 600_000;

/// The key of the version on disk, which no blob has.
const ON_DISK: &str = "on disk";

pub struct Blame {
    pub label: String,
    pub version: Arc<Version>,
    /// Each of them has written something that is still there.
    pub attributions: Vec<Attribution>,
    /// For each token, its number among the `attributions`.
    numbers: Vec<u32>,
    /// Sentences on what cannot be known.
    pub warnings: Vec<String>,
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

/// Is told how many revisions have been passed, of how many, and says whether to go on.
pub type BlameObserver<'a> = dyn Fn(usize, usize) -> bool + 'a;

impl Blame {
    /// Of the file on disk, or if `is_committed_version`, of that in the past's newest commit.
    /// The inner error is a sentence that says why the file has no blame.
    pub fn of(
        past: &Past,
        path: &Path,
        label: &str,
        is_committed_version: bool,
        context: &Context,
        goes_on: &BlameObserver<'_>,
    ) -> Result<Result<Self, String>, GitError> {
        if past.is_kept_elsewhere(path) {
            return Ok(Err(KEPT_ELSEWHERE.to_owned()));
        }
        let (committed, touches) =
            rayon::join(|| past.committed_blob(path), || past.touches(path, Depth::SinceMade));
        let (committed, touches) = (committed?.map(BlobId::from), touches?);
        let stored = match &committed {
            _ if !is_committed_version => Stored::File(path.to_owned()),
            Some(id) => Stored::Blob(id.to_string()),
            None => return Ok(Err("That commit has no file of this name.".to_owned())),
        };
        let fetched = past.store.fetch(&[(path, &stored)], &context.overlay)?.pop();
        let ReadVersion { version, warning } =
            match read(fetched.unwrap_or(Ok(Vec::new())), "newest") {
                Ok(read) => read,
                Err(cause) => return Ok(Err(cause)),
            };
        let mut walk = Walk {
            past,
            path,
            context,
            tracer: Tracer::new(ON_DISK, &version),
            attributions: Vec::new(),
        };
        walk.pass_all(&version, committed.as_ref(), &touches, goes_on)?;

        let mut blame = Self {
            label: label.to_owned(),
            version,
            attributions: Vec::new(),
            numbers: Vec::new(),
            warnings: Vec::from_iter(warning),
        };
        let oldest = touches.last().map(|touch| Arc::clone(&touch.commit));
        blame.count(
            walk.tracer.finish(),
            &walk.attributions,
            &Attribution { commit: oldest, who: None, made_file: false, words: 0, tags: 0 },
        );
        unify_spellings(&mut blame.attributions);
        blame.warnings.extend(
            what_is_unknown(&blame.attributions, committed.is_some(), past).map(str::to_owned),
        );
        Ok(Ok(blame))
    }

    /// Keeps the attributions that are used, and counts their words and tags.
    fn count(&mut self, revisions: Vec<Option<u32>>, all: &[Attribution], unknown: &Attribution) {
        let mut renumbered = HashMap::default();
        for (token, revision) in self.version.tokens().iter().zip(revisions) {
            let number = *renumbered.entry(revision).or_insert_with(|| {
                self.attributions.push(
                    revision.and_then(|number| all.get(number as usize)).unwrap_or(unknown).clone(),
                );
                self.attributions.len() - 1
            });
            if let Some(attribution) = self.attributions.get_mut(number) {
                attribution.words += usize::from(token.kind == TokenKind::Word);
                attribution.tags += usize::from(token.kind == TokenKind::Start);
            }
            self.numbers.push(number as u32);
        }
    }

    /// The number among the attributions of the token at `position`.
    pub fn number_at(&self, position: usize) -> u32 {
        self.numbers.get(position).copied().unwrap_or(0)
    }

    pub fn attribution(&self, number: u32) -> Option<&Attribution> {
        self.attributions.get(number as usize)
    }
}

/// Names that differ only in case, accents or spacing are one person, as they are in entries.
fn unify_spellings(attributions: &mut [Attribution]) {
    let mut most_words_first = Vec::from_iter(attributions);
    most_words_first.sort_by_key(|attribution| Reverse(attribution.words));
    let mut spellings = HashMap::default();
    for who in most_words_first.into_iter().filter_map(|attribution| attribution.who.as_mut()) {
        *who = spellings.entry(name_key(who)).or_insert_with(|| who.clone()).clone();
    }
}

fn what_is_unknown(
    attributions: &[Attribution],
    is_known_to_git: bool,
    past: &Past,
) -> Option<&'static str> {
    let has_unknown = attributions.iter().any(|each| each.commit.is_some() && each.who.is_none());
    Some(match has_unknown {
        _ if !is_known_to_git => {
            "git does not know this file, so who wrote it cannot be told. Commit it, and later edits can be."
        }
        true if past.limits.is_shallow => {
            "This clone is shallow, so who wrote the older parts cannot be told. To get the older commits, run git fetch --unshallow."
        }
        true => {
            "This clone lacks older versions, so who wrote the older parts cannot be told. Clone it again without --filter."
        }
        false => return None,
    })
}

/// The way back through the versions of one file.
struct Walk<'a> {
    past: &'a Past,
    path: &'a Path,
    context: &'a Context,
    tracer: Tracer,
    /// One for each revision that has been passed.
    attributions: Vec<Attribution>,
}

/// One revision: a commit, or else the edits on disk.
struct Step<'a> {
    commit: Option<&'a Arc<Commit>>,
    key: &'a str,
    parents: Vec<&'a BlobId>,
}

struct OpenVersion {
    version: Arc<Version>,
    is_broken: bool,
}

type OpenVersions<'a> = HashMap<&'a str, OpenVersion>;

impl Walk<'_> {
    fn pass_all(
        &mut self,
        newest: &Arc<Version>,
        committed: Option<&BlobId>,
        touches: &[Touch],
        goes_on: &BlameObserver<'_>,
    ) -> Result<(), GitError> {
        let on_disk = Step { commit: None, key: ON_DISK, parents: Vec::from_iter(committed) };
        let edits =
            touches.iter().filter(|touch| touch.old != touch.new || touch.other_old.is_some());
        let commits = edits.filter_map(|touch| {
            Some(Step {
                commit: Some(&touch.commit),
                key: touch.new.as_deref()?,
                parents: touch.parents().collect(),
            })
        });
        let mut waiting: Vec<_> = [on_disk].into_iter().chain(commits).collect();
        let total = waiting.len();
        let at_once = (TOKENS_AT_ONCE / newest.tokens().len().max(1)).clamp(2, 64);
        let mut open = OpenVersions::from_iter([(
            ON_DISK,
            OpenVersion { version: Arc::clone(newest), is_broken: false },
        )]);
        let mut passed = 0;
        while goes_on(passed.min(total), total) {
            let steps = self.take_next(&mut waiting, at_once);
            if steps.is_empty() {
                break;
            }
            passed += steps.len();
            self.open(&steps, &mut open)?;
            self.pass(&steps, &open);
        }
        Ok(())
    }

    /// The first steps that made a version which has been reached, or will be by those before them.
    ///
    /// git lists commits by date, and a wrong clock can put one before its child. So a step waits
    /// for as long as another that leads to its version does.
    fn take_next<'s>(&self, waiting: &mut Vec<Step<'s>>, most: usize) -> Vec<Step<'s>> {
        let mut reached = self.tracer.reached();
        let mut steps = Vec::new();
        while steps.len() < most {
            let is_awaited = |position: usize, step: &Step<'_>| {
                let mut later = waiting.iter().skip(position + 1);
                later.any(|other| {
                    reached.contains(other.key) && other.parents.iter().any(|id| ***id == *step.key)
                })
            };
            let ready =
                || waiting.iter().enumerate().filter(|(_, step)| reached.contains(step.key));
            let next = ready()
                .find(|&(position, step)| !is_awaited(position, step))
                .or_else(|| ready().next());
            let Some((position, _)) = next else { break };
            let step = waiting.remove(position);
            reached.remove(step.key);
            reached.extend(step.parents.iter().map(|&id| &**id));
            steps.push(step);
        }
        steps
    }

    /// Leaves in `open` just the versions that `steps` need.
    fn open<'s>(&self, steps: &[Step<'s>], open: &mut OpenVersions<'s>) -> Result<(), GitError> {
        let needed =
            || steps.iter().flat_map(|step| step.parents.iter().map(|&id| &**id).chain([step.key]));
        open.retain(|key, _| needed().any(|needed| needed == *key));
        let lacking: Vec<BlobId> =
            needed().filter(|key| !open.contains_key(key)).map(BlobId::from).collect();
        let fetched =
            fetch(lacking.iter().map(|id| (self.path, id)), &self.past.store, self.context)?;
        let fetched: Vec<_> = fetched
            .into_iter()
            .filter_map(|(id, bytes)| Some((needed().find(|&key| key == id)?, bytes)))
            .collect();
        let read_one = |(key, bytes)| match read(Ok(bytes), "older") {
            Ok(ReadVersion { version, warning }) => {
                (key, OpenVersion { version, is_broken: warning.is_some() })
            }
            Err(_) => (key, OpenVersion { version: Arc::new(Version::read("")), is_broken: true }),
        };
        open.extend(fetched.into_par_iter().map(read_one).collect::<Vec<_>>());
        Ok(())
    }

    fn pass(&mut self, steps: &[Step<'_>], open: &OpenVersions<'_>) {
        let compared: Vec<_> =
            steps.par_iter().map(|step| compare_with_parents(step, open)).collect();
        for (step, compared) in steps.iter().zip(compared) {
            let Some((version, parents)) = compared else { continue };
            let is_hidden = parents.len() < step.parents.len()
                || step.commit.is_some_and(|commit| commit.is_cut_off);
            let who = step
                .commit
                .filter(|_| !is_hidden)
                .map(|commit| author(commit, &self.context.config).clone());
            self.tracer.step_back(self.attributions.len() as u32, step.key, version, &parents);
            self.attributions.push(Attribution {
                commit: step.commit.cloned(),
                made_file: who.is_some() && step.parents.is_empty(),
                who,
                words: 0,
                tags: 0,
            });
        }
    }
}

/// The version that `step` made, and those of its parents that the clone has.
fn compare_with_parents<'a>(
    step: &Step<'a>,
    open: &'a OpenVersions<'_>,
) -> Option<(&'a Arc<Version>, Vec<Parent<'a>>)> {
    let newer = &open.get(step.key)?.version;
    let parent = |&key: &&'a BlobId| {
        let OpenVersion { version, is_broken } = open.get(&**key)?;
        Some(Parent {
            key,
            version,
            ancestry: Ancestry::between(version, newer),
            is_broken: *is_broken,
        })
    };
    Some((newer, step.parents.iter().filter_map(parent).collect()))
}
