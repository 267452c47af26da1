//! What git's authors are called among the people of a corpus.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;

use super::error::PastError;
use super::past::Past;
use crate::corpus::Corpus;
use crate::files::{Context, Found, Progress};
use crate::git::GraphCommit;
use crate::history::{Commit, NameUse, Spellings, SpeltIn};
use crate::text::Text;

pub struct Authors {
    /// The spellings in the entries, the headers and all commits, whichever files those touched.
    pub spellings: Arc<Spellings>,
    /// Maps an author's name in git to the one that `[names]` gives.
    configured: HashMap<Text, Text>,
}

impl Authors {
    pub fn of(corpus: &Corpus, past: &Past, progress: &Progress) -> Result<Self, PastError> {
        Ok(Self::among(corpus, &past.graph(progress)?.commits))
    }

    /// For a command that reads no corpus. Only the first of the files at `paths` are read.
    pub fn in_files<'a>(
        paths: impl Iterator<Item = &'a Path>,
        past: &Past,
        context: &Context,
        progress: &Progress,
    ) -> Result<Self, PastError> {
        Ok(Self::among(&sample_of(paths, context), &past.graph(progress)?.commits))
    }

    pub(super) fn among(corpus: &Corpus, commits: &[GraphCommit]) -> Self {
        let entries = corpus.index.files.iter().flat_map(|file| &file.entries);
        let in_entries = entries.flat_map(|entry| entry.who.iter()).map(|who| who.name.as_str());
        let declared =
            corpus.cache().declared().flat_map(|(_, people)| people).map(|person| person.name);
        let in_git = commits.iter().map(|commit| commit.author.as_str());
        let (mut in_git, mut configured) =
            (Vec::from_iter(counted(in_git, SpeltIn::Git)), HashMap::default());
        for author in &mut in_git {
            if let Some(name) = corpus.context.config.naming.names.get(author.name) {
                configured.insert(author.name.into(), name.clone());
                author.name = name;
            }
        }
        let uses = counted(in_entries, SpeltIn::Entries)
            .chain(counted(declared, SpeltIn::Header))
            .chain(in_git);
        Self { spellings: Arc::new(Spellings::new(uses)), configured }
    }

    /// The name of the author of `commit`, after `[names]`.
    pub fn configured_name<'a>(&'a self, commit: &'a Commit) -> &'a Text {
        self.configured.get(&commit.author).unwrap_or(&commit.author)
    }

    /// The spelling in which the author of `commit` is shown.
    pub fn shown_name(&self, commit: &Commit) -> Text {
        self.shown(&commit.author)
    }

    /// As in `Ada Quill on 2021-03-04 (commit 3f2a9c1d)`.
    pub fn who_and_when(&self, commit: &Commit) -> String {
        format!(
            "{} on {} (commit {})",
            self.shown_name(commit),
            commit.date.first,
            commit.short_id()
        )
    }

    pub(super) fn shown(&self, in_git: &Text) -> Text {
        self.spellings.shown(self.configured.get(in_git).unwrap_or(in_git)).into()
    }
}

/// A corpus of the first few of the files at `paths`. Reading all would take longer than the rest.
pub(super) fn sample_of<'a>(paths: impl Iterator<Item = &'a Path>, context: &Context) -> Corpus {
    const MOST_FILES: usize = 100;
    let paths = BTreeSet::from_iter(paths).into_iter().filter(|path| context.overlay.exists(path));
    let found = paths.take(MOST_FILES).map(Found::unlabelled).collect();
    Corpus::of(found, Vec::new(), context.clone(), &Progress::default())
}

fn counted<'a>(
    names: impl Iterator<Item = &'a str>,
    place: SpeltIn,
) -> impl Iterator<Item = NameUse<'a>> {
    let mut counts = HashMap::<&str, usize>::default();
    for name in names.filter(|name| !name.is_empty()) {
        *counts.entry(name).or_default() += 1;
    }
    counts.into_iter().map(move |(name, count)| NameUse { name, place, count })
}
