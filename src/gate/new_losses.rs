//! The work that has been lost since a commit. The log is read only if some file may have lost any.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::lost::LossCheck;
use super::since::{Baseline, SinceBaseline};
use crate::corpus::Corpus;
use crate::files::Progress;
use crate::git::GraphCommit;
use crate::history::Finding;
use crate::revisions::{Incoming, Past, PastError};
use crate::rules::value_of_wiper;

/// By the numbers of their files.
pub fn new_losses(
    corpus: &Corpus,
    baseline: Baseline<'_>,
    since: &SinceBaseline,
) -> Result<Vec<(usize, Vec<Finding>)>, PastError> {
    let is_merging = !since.repository.merge_heads().is_empty();
    let commits = match &since.commits {
        Some([base, tip]) if base != tip => {
            since.repository.commits_between(Some(base), tip, &[])?
        }
        _ => Vec::new(),
    };
    if !is_merging && commits.is_empty() && !since.files.iter().any(|file| file.lacks_entry) {
        return Ok(Vec::new());
    }
    let tip = if let Baseline::Range { to, .. } = baseline { Some(to) } else { None };
    let (past, progress) =
        (&Past::open(&corpus.roots, &corpus.context, tip)?, &Progress::default());
    let has_merge = commits.iter().any(|commit| commit.is_merge);
    let touched = past.store.touched_files(&Vec::from_iter(commits.iter().map(|it| &it.id)))?;
    let mut authors_of = BTreeMap::<&Path, BTreeSet<&str>>::new();
    for (GraphCommit { author, .. }, files) in commits.iter().zip(&touched) {
        for file in files.iter().flatten() {
            authors_of.entry(&file.path).or_default().insert(author);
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
    let paths = Vec::from_iter(suspects.map(|(file, _)| &*file.path));
    if paths.is_empty() {
        return Ok(Vec::new());
    }
    let logs = &past.logs_of(&paths, None, progress)?;
    let mut found = LossCheck { past, logs, corpus, progress }.findings(&corpus.index)?;
    let new_commits = BTreeSet::from_iter(commits.iter().map(|commit| value_of_wiper(&commit.id)));
    for (_, findings) in &mut found {
        findings
            .retain(|finding| finding.value.as_deref().is_none_or(|it| new_commits.contains(it)));
    }
    Ok(found)
}
