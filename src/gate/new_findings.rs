//! All that is newly wrong since a commit: what a comparison shows, lost work and wrong years.

use std::path::Path;

use foldhash::HashSet;

use super::last_year::YearCheck;
use super::lost::LossReport;
use super::new_losses::new_losses;
use super::since::{Baseline, since_baseline};
use crate::corpus::Corpus;
use crate::files::Progress;
use crate::history::{Entry, File, Finding};
use crate::revisions::{Past, PastError};
use crate::rules::{day_of_work, is_a_year_old};

pub struct NewFindings {
    /// One list for each file of the corpus.
    pub by_file: Vec<Vec<Finding>>,
    /// A sentence that names the files which could not be searched for lost work, if there are any.
    pub unsearched: Option<String>,
}

/// What is wrong in `corpus` now and was not at `baseline`. The log is read only if work may have
/// been lost, or a new entry is about a year old or more.
pub fn new_findings(corpus: &Corpus, baseline: Baseline<'_>) -> Result<NewFindings, PastError> {
    let Corpus { roots, context, index, .. } = corpus;
    let since = since_baseline(corpus, baseline)?;
    let LossReport { findings: losses, unsearched } = new_losses(corpus, baseline, &since)?;
    let (mut findings, new_entries): (Vec<_>, Vec<_>) =
        since.files.into_iter().map(|news| (news.findings, news.entries)).unzip();
    add_to(&mut findings, losses);
    let (mut suspects, mut paths) = (HashSet::default(), Vec::<&Path>::new());
    for (file, numbers) in index.files.iter().zip(new_entries) {
        let entries = numbers.iter().filter_map(|&number| file.entries.get(number));
        let is_old = |entry: &&Entry| {
            day_of_work(entry).is_some_and(|day| is_a_year_old(day, context.today))
        };
        let known = suspects.len();
        suspects.extend(
            entries
                .filter(is_old)
                .map(|entry| (&*file.path, (entry.place.line, entry.place.column))),
        );
        if suspects.len() > known || file.includes_history {
            paths.push(&file.path);
        }
    }
    if suspects.is_empty() {
        return Ok(NewFindings { by_file: findings, unsearched });
    }
    let (past, progress) = (Past::open(roots, context, baseline.tip())?, &Progress::default());
    let logs = &past.logs_of(&paths, None, progress)?;
    let is_asked = |file: &File, entry: &Entry| {
        suspects.contains(&(&*file.path, (entry.place.line, entry.place.column)))
    };
    let check = YearCheck { past: &past, logs, context, progress };
    add_to(&mut findings, check.findings(index, &is_asked)?);
    Ok(NewFindings { by_file: findings, unsearched })
}

/// `more` come with the numbers of their files.
fn add_to(findings: &mut [Vec<Finding>], more: Vec<(usize, Vec<Finding>)>) {
    for (file, more) in more {
        if let Some(findings) = findings.get_mut(file) {
            findings.extend(more);
        }
    }
}
