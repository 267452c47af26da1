//! The findings that `check` and `fix` need git's log for.

use super::since::{Baseline, new_findings_and_entries};
use crate::corpus::Corpus;
use crate::git::GitError;
use crate::history::{Finding, Index};
use crate::revisions::Depth;
use crate::revisions::Past;
use crate::revisions::VersionStore;
use crate::rules::{day_of_work, is_a_year_old};

/// For more files than this, reading the whole log is quicker than reading that of each.
const FEW_FILES: usize = 4;

/// The index of `corpus` with its `date-last-year` findings, and without rows for the commits.
pub fn index_with_wrong_years(corpus: &Corpus, past: &Past) -> Result<Index, GitError> {
    match past.read_journal(&|| false)? {
        Some(journal) => {
            past.year_check(&corpus.context).put_into(&corpus.index, &|_| true, journal)
        }
        None => Ok(corpus.index.clone()),
    }
}

/// For each file of `corpus`, what is wrong now and was not at `baseline`. The log is read only if
/// a new entry is about a year old or more.
pub fn new_findings(
    corpus: &Corpus,
    baseline: Baseline<'_>,
) -> Result<Vec<Vec<Finding>>, GitError> {
    let (mut findings, mut entries) = new_findings_and_entries(corpus, baseline)?;
    for (file, entries) in corpus.index.files.iter().zip(&mut entries) {
        let day_of = |at: usize| day_of_work(file.entries.get(at)?);
        entries
            .retain(|&at| day_of(at).is_some_and(|day| is_a_year_old(day, corpus.context.today)));
    }
    let files = entries.iter().filter(|entries| !entries.is_empty()).count();
    if files == 0 {
        return Ok(findings);
    }
    let tip = if let Baseline::Range { to, .. } = baseline { Some(to) } else { None };
    let past = Past::new(VersionStore::open(&corpus.roots, &corpus.context)?, tip)?;
    if files > FEW_FILES {
        past.read_journal(&|| false)?;
    }
    let is_new = |file: usize, entry| entries.get(file).is_some_and(|new| new.contains(&entry));
    let check = past.year_check(&corpus.context);
    for (file, wrong_years) in
        check.findings(&corpus.index, &is_new, &|path| past.touches(path, Depth::All))?
    {
        if let Some(findings) = findings.get_mut(file) {
            findings.extend(wrong_years);
        }
    }
    Ok(findings)
}
