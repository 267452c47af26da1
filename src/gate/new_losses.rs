//! The work that has been lost since a commit. The log is read only if some file may have lost any.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::lost::{LossCheck, LossReport};
use super::since::{Baseline, SinceBaseline};
use crate::corpus::Corpus;
use crate::files::Progress;
use crate::git::GraphCommit;
use crate::revisions::{Incoming, Past, PastError};
use crate::rules::value_of_wiper;

pub fn new_losses(
    corpus: &Corpus,
    baseline: Baseline<'_>,
    since: &SinceBaseline,
) -> Result<LossReport, PastError> {
    let is_merging = !since.repository.merge_heads().is_empty();
    let commits = match &since.commits {
        Some([base, tip]) if base != tip => {
            since.repository.commits_between(Some(base), tip, &[])?
        }
        _ => Vec::new(),
    };
    if !is_merging && commits.is_empty() && !since.files.iter().any(|file| file.lacks_entry) {
        return Ok(LossReport::default());
    }
    let (past, progress) =
        (&Past::open(&corpus.roots, &corpus.context, baseline.tip())?, &Progress::default());
    let paths = suspects(corpus, since, &commits, past, progress)?;
    if paths.is_empty() {
        return Ok(LossReport::default());
    }
    let logs = &past.logs_of(&paths, None, progress)?;
    let mut report = LossCheck { past, logs, corpus, progress }.report(&corpus.index)?;
    let new_commits = BTreeSet::from_iter(commits.iter().map(|commit| value_of_wiper(&commit.id)));
    for (_, findings) in &mut report.findings {
        findings
            .retain(|finding| finding.value.as_deref().is_none_or(|it| new_commits.contains(it)));
    }
    Ok(report)
}

/// The files that may have lost work in the new `commits` or after them: those that lack an entry,
/// that two people have worked on, or that a merge may have touched.
fn suspects<'a>(
    corpus: &'a Corpus,
    since: &SinceBaseline,
    commits: &[GraphCommit],
    past: &Past,
    progress: &Progress,
) -> Result<Vec<&'a Path>, PastError> {
    let has_merge = commits.iter().any(|commit| commit.is_merge);
    let touched = past.store.touched_files(&Vec::from_iter(commits.iter().map(|it| &it.id)))?;
    let mut authors_of = BTreeMap::<&Path, BTreeSet<&str>>::new();
    for (commit, files) in commits.iter().zip(&touched) {
        for file in files.iter().flatten() {
            authors_of.entry(&file.path).or_default().insert(&commit.author);
        }
    }
    let incoming = Incoming::of(past, progress)?;
    let suspects = corpus.index.files.iter().zip(&since.files).filter(|(file, news)| {
        let authors = authors_of.get(&*file.path).map_or(0, BTreeSet::len);
        news.lacks_entry
            || authors > 1
            || (has_merge && (authors > 0 || news.is_edited))
            || incoming.of_file(&file.path).is_some()
    });
    Ok(suspects.map(|(file, _)| &*file.path).collect())
}
