//! The findings that are new since a commit.

use std::collections::BTreeSet;
use std::sync::Arc;

use rayon::prelude::*;

use super::comparison::Comparison;
use crate::corpus::Corpus;
use crate::dates::Span;
use crate::git::{CommitId, Present, Repository};
use crate::history::{Entry, File, Finding, Rule};
use crate::revisions::{PastError, repository_of};
use crate::rules;

/// What a corpus is held against.
#[derive(Clone, Copy)]
pub enum Baseline<'a> {
    /// The commit at which the current one and this revision parted.
    Since(&'a str),
    /// The current commit. The corpus is that of the index.
    Head,
    /// The commit at which these two parted. The corpus is that of `to`.
    Range { from: &'a str, to: &'a str },
}

impl<'a> Baseline<'a> {
    /// The revision whose past is read. `None` stands for the current commit.
    pub(super) fn tip(self) -> Option<&'a str> {
        if let Self::Range { to, .. } = self { Some(to) } else { None }
    }
}

/// A corpus held against a baseline.
pub struct SinceBaseline {
    pub repository: Repository,
    /// The commit that it was held against, and the last one since. `None` if there is no commit.
    pub commits: Option<[CommitId; 2]>,
    /// One for each file of the corpus.
    pub files: Vec<FileNews>,
}

#[derive(Default)]
pub struct FileNews {
    /// What is wrong now, and was not before.
    pub findings: Vec<Finding>,
    /// The numbers of its new entries.
    pub entries: Vec<usize>,
    pub is_edited: bool,
    /// It has lost an entry.
    pub lacks_entry: bool,
}

pub fn since_baseline(corpus: &Corpus, baseline: Baseline<'_>) -> Result<SinceBaseline, PastError> {
    let repository = repository_of(&corpus.roots)?;
    let (base, tip, present) = match baseline {
        Baseline::Since(revision) => {
            repository.require_no_conflicts()?;
            let head = repository.require_head()?;
            (repository.merge_base(revision, &head)?, head, Present::WorkTree)
        }
        Baseline::Range { from, to } => {
            let tip = repository.require_revision(to)?;
            (repository.merge_base(from, &tip)?, tip.clone(), Present::Commit(tip))
        }
        Baseline::Head => {
            let Some(head) = repository.head()? else {
                let all_new = |file: &Arc<File>| FileNews {
                    findings: file.findings.clone(),
                    ..FileNews::default()
                };
                let files = corpus.index.files.iter().map(all_new).collect();
                return Ok(SinceBaseline { repository, commits: None, files });
            };
            (head.clone(), head, Present::Index)
        }
    };
    let gate = Gate { corpus, repository: &repository, present };
    let mut files = gate.since(&base)?;
    if let Baseline::Head = baseline {
        gate.allow_amending(&tip, &mut files)?;
    }
    Ok(SinceBaseline { repository, commits: Some([base, tip]), files })
}

struct Gate<'a> {
    corpus: &'a Corpus,
    repository: &'a Repository,
    present: Present,
}

impl<'a> Gate<'a> {
    fn compare(&self, commit: &CommitId) -> Result<Comparison<'a>, PastError> {
        Comparison::new(self.corpus, self.repository, commit, &self.present)
    }

    fn since(&self, base: &CommitId) -> Result<Vec<FileNews>, PastError> {
        let since_base = self.compare(base)?;
        let merge = self.merge_in_progress()?;
        let judge_file = |file: &Arc<File>| {
            let mut findings = since_base.new_findings(file);
            if let Some(merge) = &merge {
                merge.keep_own_findings(file, &since_base, &mut findings);
                merge.add_lost_entries(file, self.corpus, &mut findings);
            }
            FileNews {
                findings,
                entries: since_base.new_entries(file),
                is_edited: since_base.is_edited(file),
                lacks_entry: since_base.lacks_entry(file),
            }
        };
        Ok(self.corpus.index.files.par_iter().map(judge_file).collect())
    }

    fn merge_in_progress(&self) -> Result<Option<Merge<'a>>, PastError> {
        let mut heads = self.repository.merge_heads();
        let Some(theirs) = heads.first().filter(|_| !matches!(self.present, Present::Commit(_)))
        else {
            return Ok(None);
        };
        let ours = self.repository.require_head()?;
        let base = self.repository.merge_base(theirs.as_str(), &ours).ok();
        heads.push(ours);
        Ok(Some(Merge {
            parents: heads.iter().map(|head| self.compare(head)).collect::<Result<_, _>>()?,
            base: base.map(|base| self.compare(&base)).transpose()?,
        }))
    }

    /// An entry of today's date that `head` added covers further edits to its file.
    fn allow_amending(&self, head: &CommitId, files: &mut [FileNews]) -> Result<(), PastError> {
        let is_unlogged = |finding: &Finding| finding.rule == Rule::ChangeUnlogged;
        let today = Some(self.corpus.context.today);
        let is_of_today = |entry: &Entry| {
            entry.date.span().map(|span| (Span::earliest(span), span.latest()))
                == Some((today, today))
        };
        let by_path = self.corpus.index.by_path();
        let has_entry_of_today = |file: &File| {
            let holders = file.dependencies.iter().filter(|_| file.includes_history);
            let holders = holders.filter_map(|path| by_path.get(path)).map(|holder| &***holder);
            holders.chain([file]).flat_map(|holder| &holder.entries).any(is_of_today)
        };
        let findings = files.iter_mut().map(|news| &mut news.findings);
        let mut candidates: Vec<_> = self.corpus.index.files.iter().zip(findings).collect();
        candidates.retain(|(file, findings)| {
            findings.iter().any(is_unlogged) && has_entry_of_today(file)
        });
        if candidates.is_empty() {
            return Ok(());
        }
        for parent in self.repository.parents(head)? {
            let since_parent = self.compare(&parent)?;
            candidates.retain(|(file, _)| since_parent.has_gained_entry(file, is_of_today));
        }
        for (_, findings) in candidates {
            findings.retain(|finding| !is_unlogged(finding));
        }
        Ok(())
    }
}

/// A merge that has not been committed yet.
struct Merge<'a> {
    parents: Vec<Comparison<'a>>,
    /// The commit at which the parents parted, unless they are unrelated.
    base: Option<Comparison<'a>>,
}

impl Merge<'_> {
    /// Nothing is new that a parent has already.
    fn keep_own_findings(
        &self,
        file: &File,
        since_base: &Comparison<'_>,
        findings: &mut Vec<Finding>,
    ) {
        let checksum =
            |comparison: &Comparison<'_>| Some(comparison.earlier_version(file)?.checksum);
        for parent in &self.parents {
            let since_parent = parent.new_findings(file);
            let identity = |finding: &Finding| (finding.rule, finding.place, finding.value.clone());
            let also_new: BTreeSet<_> = since_parent.iter().map(identity).collect();
            findings.retain(|finding| also_new.contains(&identity(finding)));
            // A file that both sides edited differs from each without anyone having edited it now.
            if checksum(parent) != checksum(since_base) {
                findings.retain(|finding| finding.rule != Rule::ChangeUnlogged);
            }
        }
    }

    fn add_lost_entries(&self, file: &File, corpus: &Corpus, findings: &mut Vec<Finding>) {
        let base = self.base.as_ref().and_then(|base| base.earlier_version(file));
        for parent in self.parents.iter().filter_map(|parent| parent.earlier_version(file)) {
            for lost in rules::check_merge(base, parent, file, &corpus.context) {
                if !findings
                    .iter()
                    .any(|known| known.rule == lost.rule && known.value == lost.value)
                {
                    findings.push(lost);
                }
            }
        }
    }
}
