//! The findings that are new since a commit.

use std::collections::VecDeque;
use std::hash::Hash;
use std::path::Path;

use foldhash::{HashMap, HashSet};

use super::changes::{self, Past};
use super::renames;
use super::repository::{GitError, Repository};
use crate::config::Config;
use crate::corpus::{Corpus, Request};
use crate::history::{File, Finding, Rule};
use crate::load::{self, Context, Found};
use crate::rules::{self, pair_entries};

/// For each file of `corpus`, what is wrong now and was not at the merge base with `revision`.
pub fn new_findings(corpus: &Corpus, revision: &str) -> Result<Vec<Vec<Finding>>, GitError> {
    let repository = Repository::open(Request::start(&corpus.roots))?;
    if let Some(outside) = corpus.roots.iter().find(|root| !root.path.starts_with(&repository.top))
    {
        return Err(GitError::OtherRepository(outside.path.clone()));
    }
    let known: HashSet<&Path> =
        corpus.loader().paths().chain(corpus.context.config.path.as_deref()).collect();
    let is_read = |path: &Path| load::has_tei_extension(path) || known.contains(path);
    let past = changes::past(
        &repository,
        &repository.merge_base(revision)?,
        &corpus.context.store,
        is_read,
    )?;
    let before = corpus_at(&past, corpus);

    let (now, then) = (&corpus.context.store, &past.store);
    let changed = |file: &&File| past.changed.contains(&file.path);
    let deleted: Vec<_> = before
        .index
        .files
        .iter()
        .map(|file| &**file)
        .filter(changed)
        .filter(|file| !now.exists(&file.path))
        .collect();
    let added: Vec<_> = corpus
        .index
        .files
        .iter()
        .map(|file| &**file)
        .filter(changed)
        .filter(|file| !then.exists(&file.path))
        .collect();
    let mut earlier = renames::pair(&deleted, then, &added, now);
    earlier.extend(before.index.files.iter().map(|file| (&*file.path, &**file)));

    let gained_entry = |new: &&File| {
        earlier.get(&*new.path).is_none_or(|old| pair_entries(old, new).contains(&None))
    };
    let logged: HashSet<&Path> = corpus
        .index
        .files
        .iter()
        .map(|file| &**file)
        .filter(changed)
        .filter(gained_entry)
        .map(|file| &*file.path)
        .collect();
    let compare = |new: &File| {
        let Some(&old) = earlier.get(&*new.path) else { return new.findings.clone() };
        // The same allocation: neither it nor anything that it depends on has changed.
        if std::ptr::eq(old, new) {
            return Vec::new();
        }
        let mut findings = not_in(old, new);
        if changed(&new) {
            let content =
                |file: &File, store| load::fingerprint(&load::text_of(&file.path, store)?);
            let is_logged_elsewhere = new.includes_history
                && new.dependencies.iter().any(|path| logged.contains(&**path));
            let is_edited = content(old, then) != content(new, now);
            findings.extend(rules::check_edit(
                old,
                new,
                is_edited && !is_logged_elsewhere,
                &corpus.context,
            ));
        }
        findings
    };
    Ok(corpus.index.files.iter().map(|file| compare(file)).collect())
}

/// The corpus as it was, with the people that it had then but under today's rules, so that
/// tightening a rule makes nothing new.
fn corpus_at(past: &Past, corpus: &Corpus) -> Corpus {
    let mut context = Context { store: past.store.clone(), ..corpus.context.clone() };
    let path = context.config.path.clone().filter(|path| past.changed.contains(path));
    let parse = |path: &Path, store: &load::Store| {
        Config::parse(&store.read(path).ok()?, path, None, &|_| true).ok()
    };
    if let Some(path) = path
        && let (Some(old), Some(new)) =
            (parse(&path, &past.store), parse(&path, &corpus.context.store))
        && (old.naming.has_roster() || !new.naming.has_roster())
    {
        let mut people = std::mem::replace(&mut context.config.naming, old.naming).people;
        // What remains are the rosters of the command line.
        people.retain(|roster| !new.naming.people.contains(roster));
        context.config.naming.people.extend(people);
    }
    let existed =
        |found: &&Found| !past.changed.contains(&found.path) || past.store.exists(&found.path);
    let mut deleted: Vec<_> = past
        .changed
        .iter()
        .filter(|path| load::has_tei_extension(path) && !path.exists())
        .collect();
    deleted.sort();
    let deleted = deleted.into_iter().map(|path| Found {
        path: path.clone(),
        label: String::new(),
        is_named: false,
        unlisted: None,
    });
    corpus.variant(
        context,
        &past.changed,
        corpus.found().iter().filter(existed).cloned().chain(deleted).collect(),
    )
}

/// The findings of `new` that answer to none of `old`. Each old one excuses one new one, whatever
/// its line.
fn not_in(old: &File, new: &File) -> Vec<Finding> {
    let pairs = pair_entries(old, new);
    let was = |finding: &Finding| {
        finding.entry.map(|entry| pairs.get(entry).copied().flatten().map(|(old, _)| old))
    };
    let (mut excuses, mut fresh): (Vec<_>, Vec<_>) =
        (old.findings.iter().collect(), new.findings.iter().collect());
    let cause = |finding: &Finding, entry| (finding.rule, finding.value.clone(), entry);
    excuse(
        &mut excuses,
        &mut fresh,
        |old| cause(old, old.entry.map(Some)),
        |new| Some(cause(new, was(new))),
    );
    // Which entry these rules blame can shift when others come and go.
    let shifts = |rule| {
        matches!(
            rule,
            Rule::Order
                | Rule::EntryDuplicate
                | Rule::StatusMismatch
                | Rule::IdDuplicate
                | Rule::Structure
        )
    };
    let is_in_old_entry = |finding: &Finding| was(finding) != Some(None);
    excuse(
        &mut excuses,
        &mut fresh,
        |old| cause(old, None),
        |new| (shifts(new.rule) && is_in_old_entry(new)).then(|| cause(new, None)),
    );
    // Mending a broken file brings out the faults that the break had hidden.
    if !old.is_whole() {
        fresh.retain(|finding| !matches!(was(finding), Some(Some(_))));
    }
    fresh.into_iter().cloned().collect()
}

/// Takes out the pairs of an old and a new finding that have the same key.
fn excuse<K: Eq + Hash>(
    old: &mut Vec<&Finding>,
    new: &mut Vec<&Finding>,
    old_key: impl Fn(&Finding) -> K,
    new_key: impl Fn(&Finding) -> Option<K>,
) {
    let mut waiting = HashMap::<K, VecDeque<_>>::default();
    old.drain(..)
        .for_each(|finding| waiting.entry(old_key(finding)).or_default().push_back(finding));
    new.retain(|finding| {
        new_key(finding).and_then(|key| waiting.get_mut(&key)?.pop_front()).is_none()
    });
    old.extend(waiting.into_values().flatten());
}
