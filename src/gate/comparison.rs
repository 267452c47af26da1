//! A corpus held against one earlier commit.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::HashMap;

use super::copies::{self, CopiedEntries};
use super::known_findings::not_known_in;
use super::snapshot::Snapshot;
use crate::config::Config;
use crate::corpus::Corpus;
use crate::diff;
use crate::files::{self, Context, Found, Overlay};
use crate::git::{CommitId, Present, Repository};
use crate::history::{Entry, File, Finding};
use crate::revisions::{PastError, VersionStore};
use crate::rules::{self, pair_entries};

pub struct Comparison<'a> {
    corpus: &'a Corpus,
    past: Snapshot,
    /// For the path that a file has now, the file as it was, which may be under another name.
    earlier: HashMap<PathBuf, Arc<File>>,
    /// The files that have been edited or added since.
    edited: HashMap<&'a Path, &'a File>,
    copies: HashMap<&'a Path, CopiedEntries>,
}

impl<'a> Comparison<'a> {
    pub fn new(
        corpus: &'a Corpus,
        repository: &Repository,
        commit: &CommitId,
        present: &Present,
    ) -> Result<Self, PastError> {
        let now = &corpus.context.overlay;
        let store = VersionStore::Git(repository.clone());
        let past = Snapshot::of_commit(&store, commit, present, now, &corpus.sources().collect())?;
        let before = corpus_at(&past, corpus);
        let edited = changed_files(corpus, &past);
        let by_path = before.index.files.iter().map(|file| (file.path.clone(), Arc::clone(file)));
        let mut earlier: HashMap<_, _> = by_path.collect();
        // All are taken out first, since one may have moved to where another was.
        let moved =
            past.moves.all().filter_map(|(from, to)| Some((to.to_owned(), earlier.remove(from)?)));
        let moved: Vec<_> = moved.collect();
        earlier.extend(moved);
        let mut added = edited.clone();
        added.retain(|file| {
            let has_new_path = !past.overlay.exists(&file.path) || past.moves.has_left(&file.path);
            has_new_path && !earlier.contains_key(&file.path)
        });

        let day = if added.is_empty() { None } else { repository.day_of(commit)? };
        let copies = copies::find(&added, &before, now, day.unwrap_or(corpus.context.today));
        let edited = edited.into_iter().map(|file| (&*file.path, file)).collect();
        Ok(Self { corpus, past, earlier, edited, copies })
    }

    pub fn earlier_version(&self, file: &File) -> Option<&File> {
        self.earlier.get(&file.path).map(|old| &**old)
    }

    /// What is wrong in `new` and was not wrong then.
    pub fn new_findings(&self, new: &File) -> Vec<Finding> {
        let context = &self.corpus.context;
        let Some(old) = self.earlier_version(new) else {
            let mut findings = new.findings.clone();
            if let Some(CopiedEntries { source, entries }) = self.copies.get(&*new.path) {
                findings.extend(rules::check_copy(new, source, entries, context));
            }
            return findings;
        };
        // It is the same allocation if neither it nor anything that it depends on has changed.
        if std::ptr::eq(old, new) {
            return Vec::new();
        }
        let mut findings = not_known_in(old, new);
        if self.is_edited(new) {
            let needs_entry = !self.has_gained_entry(new, |_| true) && self.is_edit(old, new);
            findings.extend(rules::check_edit(old, new, needs_entry, context));
        }
        findings
    }

    /// The numbers of the entries that `new` has gained.
    pub fn new_entries(&self, new: &File) -> Vec<usize> {
        if !self.is_edited(new) {
            return Vec::new();
        }
        let pairs = pair_entries(self.earlier_version(new).unwrap_or(&File::default()), new);
        pairs.iter().enumerate().filter(|(_, pair)| pair.is_none()).map(|(at, _)| at).collect()
    }

    pub fn is_edited(&self, file: &File) -> bool {
        self.edited.contains_key(&*file.path)
    }

    /// Whether `new` lacks an entry that it had then.
    pub fn lacks_entry(&self, new: &File) -> bool {
        let old = self.earlier_version(new).filter(|_| self.is_edited(new));
        old.is_some_and(|old| pair_entries(new, old).contains(&None))
    }

    fn is_edit(&self, old: &File, new: &File) -> bool {
        let text = |file: &File, overlay| files::text_of(&file.path, overlay).unwrap_or_default();
        diff::is_edit(&text(old, &self.past.overlay), &text(new, &self.corpus.context.overlay))
    }

    /// Whether `file`, or a file that holds its history for it, has a new entry that `counts`.
    pub fn has_gained_entry(&self, file: &File, counts: impl Fn(&Entry) -> bool) -> bool {
        let holders = file.dependencies.iter().filter(|_| file.includes_history);
        let mut edited = holders.chain([&*file.path]).filter_map(|path| self.edited.get(path));
        edited.any(|new| {
            let pairs = pair_entries(self.earlier_version(new).unwrap_or(&File::default()), new);
            new.entries.iter().zip(pairs).any(|(entry, pair)| pair.is_none() && counts(entry))
        })
    }
}

fn changed_files<'a>(corpus: &'a Corpus, past: &Snapshot) -> Vec<&'a File> {
    let files = corpus.index.files.iter().map(|file| &**file);
    files.filter(|file| past.changed.contains(&file.path)).collect()
}

/// The corpus as it was, with the people that it had then but under today's rules, so that
/// tightening a rule makes nothing new.
fn corpus_at(past: &Snapshot, corpus: &Corpus) -> Corpus {
    let now = &corpus.context.overlay;
    let config = with_earlier_people(&corpus.context, past);
    let context = Context { overlay: past.overlay.clone(), config, ..corpus.context.clone() };
    let existed =
        |found: &&Found| !past.changed.contains(&found.path) || past.overlay.exists(&found.path);
    // A file that is not among those of today may be the older version of one that is.
    let is_gone = |path: &&PathBuf| {
        let has_left_unseen =
            || past.moves.has_left(path) && corpus.found().iter().all(|found| found.path != **path);
        files::has_tei_extension(path) && (!now.exists(path) || has_left_unseen())
    };
    let mut deleted: Vec<_> = past.changed.iter().filter(is_gone).collect();
    deleted.sort();
    let kept = corpus.found().iter().filter(existed).cloned();
    let found = kept.chain(deleted.into_iter().map(|path| Found::unlabelled(path))).collect();
    corpus.variant(context, &past.changed, found)
}

fn with_earlier_people(context: &Context, past: &Snapshot) -> Config {
    let mut config = context.config.clone();
    let parse = |path: &Path, overlay: &Overlay| {
        Config::parse(&overlay.read(path).ok()?, path, None, &|_| true).ok()
    };
    if let Some(path) = context.config.path.as_ref().filter(|path| past.changed.contains(*path))
        && let (Some(old), Some(new)) = (parse(path, &past.overlay), parse(path, &context.overlay))
        && (old.naming.is_complete() || !new.naming.is_complete())
    {
        let mut of_command_line = std::mem::replace(&mut config.naming, old.naming).people;
        of_command_line.retain(|roster| !new.naming.people.contains(roster));
        config.naming.people.extend(of_command_line);
    }
    config
}
