//! The findings that are new since a commit.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use foldhash::HashSet;
use rayon::prelude::*;

use super::changes::{self, Past, Present};
use super::excuses::unexcused;
use super::repository::{GitError, Repository};
use super::{copies, renames};
use crate::config::Config;
use crate::corpus::Corpus;
use crate::history::{Checksum, File, Finding, Rule};
use crate::load::{self, Context, Found};
use crate::rules::{self, pair_entries};

/// What a corpus is held against.
#[derive(Clone, Copy)]
pub enum Baseline<'a> {
    /// The commit at which the current one and this revision parted.
    Since(&'a str),
    /// The current commit. The corpus is that of [`super::Staged`].
    Head,
}

/// For each file of `corpus`, what is wrong now and was not before. During a merge, nothing is
/// new that a parent has.
pub fn new_findings(
    corpus: &Corpus,
    baseline: Baseline<'_>,
) -> Result<Vec<Vec<Finding>>, GitError> {
    let repository = Repository::of_roots(&corpus.roots)?;
    let (base, present) = match baseline {
        Baseline::Since(revision) => {
            repository.require_no_conflicts()?;
            (Some(repository.merge_base(revision)?), Present::WorkTree)
        }
        Baseline::Head => (repository.commit("HEAD")?, Present::Index),
    };
    let Some(base) = base else {
        return Ok(corpus.index.files.iter().map(|file| file.findings.clone()).collect());
    };
    let mut parents = repository.merge_heads();
    if !parents.is_empty() {
        parents.extend(Some(repository.require_commit()?).filter(|head| *head != base));
    }
    let mut verdicts = against(&base, &repository, present, corpus)?;
    for parent in parents {
        verdicts
            .iter_mut()
            .zip(against(&parent, &repository, present, corpus)?)
            .for_each(|(verdict, other)| verdict.agree_with(&other));
    }
    Ok(verdicts.into_iter().map(|verdict| verdict.findings).collect())
}

/// What is new in one file, against one commit.
struct Verdict {
    findings: Vec<Finding>,
    /// Of the file in that commit.
    old: Option<Checksum>,
}

impl Verdict {
    fn agree_with(&mut self, other: &Self) {
        let shared: BTreeSet<_> = other
            .findings
            .iter()
            .map(|finding| (finding.rule, finding.place, &finding.value))
            .collect();
        // A file that both sides edited differs from each without anyone having edited it now.
        let is_merged = self.old != other.old;
        self.findings.retain(|finding| {
            shared.contains(&(finding.rule, finding.place, &finding.value))
                && !(is_merged && finding.rule == Rule::ChangeUnlogged)
        });
    }
}

fn against(
    commit: &str,
    repository: &Repository,
    present: Present,
    corpus: &Corpus,
) -> Result<Vec<Verdict>, GitError> {
    let Context { overlay: now, config, today, .. } = &corpus.context;
    let past = changes::past(repository, commit, present, now, &corpus.sources().collect())?;
    let (then, before) = (&past.overlay, corpus_at(&past, corpus));
    let (mut deleted, edited) = (changed_files(&before, &past), changed_files(corpus, &past));
    deleted.retain(|file| !now.exists(&file.path));
    let mut added: Vec<_> =
        edited.iter().copied().filter(|file| !then.exists(&file.path)).collect();
    let mut earlier = renames::pair(&deleted, then, &added, now);
    added.retain(|file| !earlier.contains_key(&*file.path));
    earlier.extend(before.index.files.iter().map(|file| (&*file.path, &**file)));
    let day = if added.is_empty() { None } else { repository.day_of(commit)? };
    let copies = copies::find(&added, &before, now, day.unwrap_or(*today));

    let gained_entry = |new: &&File| {
        earlier.get(&*new.path).is_none_or(|old| pair_entries(old, new).contains(&None))
    };
    let logged: HashSet<&Path> =
        edited.into_iter().filter(gained_entry).map(|file| &*file.path).collect();
    let compare = |new: &File, old: &File| {
        // The same allocation: neither it nor anything that it depends on has changed.
        if std::ptr::eq(old, new) {
            return Vec::new();
        }
        let mut findings = unexcused(old, new);
        if past.changed.contains(&new.path) {
            let content =
                |file: &File, overlay| load::fingerprint(&load::text_of(&file.path, overlay)?);
            let is_logged_elsewhere =
                new.includes_history && new.dependencies.iter().any(|path| logged.contains(path));
            let needs_entry = !is_logged_elsewhere && content(old, then) != content(new, now);
            findings.extend(rules::check_edit(old, new, needs_entry, config, *today));
        }
        findings
    };
    let verdict = |new: &Arc<File>| match earlier.get(&*new.path) {
        Some(old) => Verdict { findings: compare(new, old), old: Some(old.checksum) },
        None => {
            let copied = copies.get(&*new.path).map(|copy| {
                rules::check_copy(new, &copy.source.label, &copy.entries, config, *today)
            });
            Verdict {
                findings: new
                    .findings
                    .iter()
                    .cloned()
                    .chain(copied.into_iter().flatten())
                    .collect(),
                old: None,
            }
        }
    };
    Ok(corpus.index.files.par_iter().map(verdict).collect())
}

fn changed_files<'a>(corpus: &'a Corpus, past: &Past) -> Vec<&'a File> {
    let files = corpus.index.files.iter().map(|file| &**file);
    files.filter(|file| past.changed.contains(&file.path)).collect()
}

/// The corpus as it was, with the people that it had then but under today's rules, so that
/// tightening a rule makes nothing new.
fn corpus_at(past: &Past, corpus: &Corpus) -> Corpus {
    let mut context = Context { overlay: past.overlay.clone(), ..corpus.context.clone() };
    let path = context.config.path.clone().filter(|path| past.changed.contains(path));
    let parse = |path: &Path, overlay: &load::Overlay| {
        Config::parse(&overlay.read(path).ok()?, path, None, &|_| true).ok()
    };
    if let Some(path) = path
        && let (Some(old), Some(new)) =
            (parse(&path, &past.overlay), parse(&path, &corpus.context.overlay))
        && (old.naming.is_complete() || !new.naming.is_complete())
    {
        let mut people = std::mem::replace(&mut context.config.naming, old.naming).people;
        // What remains are the rosters of the command line.
        people.retain(|roster| !new.naming.people.contains(roster));
        context.config.naming.people.extend(people);
    }
    let existed =
        |found: &&Found| !past.changed.contains(&found.path) || past.overlay.exists(&found.path);
    let mut deleted: Vec<_> = past
        .changed
        .iter()
        .filter(|path| load::has_tei_extension(path) && !corpus.context.overlay.exists(path))
        .collect();
    deleted.sort();
    let deleted = deleted.into_iter().map(|path| Found {
        path: path.clone(),
        label: String::new(),
        is_named: false,
        is_link: false,
        unlisted: None,
    });
    corpus.variant(
        context,
        &past.changed,
        corpus.found().iter().filter(existed).cloned().chain(deleted).collect(),
    )
}
