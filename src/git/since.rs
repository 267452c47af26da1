//! The findings that are new since a commit.

use std::path::Path;

use foldhash::HashSet;

use super::changes::{self, Past};
use super::excuses::unexcused;
use super::renames;
use super::repository::{GitError, Repository};
use crate::config::Config;
use crate::corpus::{Corpus, Request};
use crate::history::{File, Finding};
use crate::load::{self, Context, Found};
use crate::rules::{self, pair_entries};

/// For each file of `corpus`, what is wrong now and was not at the merge base with `revision`.
pub fn new_findings(corpus: &Corpus, revision: &str) -> Result<Vec<Vec<Finding>>, GitError> {
    let repository = Repository::open(Request::start(&corpus.roots))?;
    if let Some(outside) = corpus.roots.iter().find(|root| !repository.holds(root.folder())) {
        return Err(GitError::OtherRepository(outside.path.clone()));
    }
    let read = corpus.sources().collect();
    let now = &corpus.context.overlay;
    let past = changes::past(&repository, &repository.merge_base(revision)?, now, &read)?;
    let (then, before) = (&past.overlay, corpus_at(&past, corpus));

    let (mut deleted, edited) = (changed_files(&before, &past), changed_files(corpus, &past));
    deleted.retain(|file| !now.exists(&file.path));
    let added: Vec<_> = edited.iter().copied().filter(|file| !then.exists(&file.path)).collect();
    let mut earlier = renames::pair(&deleted, then, &added, now);
    earlier.extend(before.index.files.iter().map(|file| (&*file.path, &**file)));

    let gained_entry = |new: &&File| {
        earlier.get(&*new.path).is_none_or(|old| pair_entries(old, new).contains(&None))
    };
    let logged: HashSet<&Path> =
        edited.into_iter().filter(gained_entry).map(|file| &*file.path).collect();
    let compare = |new: &File| {
        let Some(&old) = earlier.get(&*new.path) else { return new.findings.clone() };
        // The same allocation: neither it nor anything that it depends on has changed.
        if std::ptr::eq(old, new) {
            return Vec::new();
        }
        let mut findings = unexcused(old, new);
        if past.changed.contains(&new.path) {
            let content =
                |file: &File, overlay| load::fingerprint(&load::text_of(&file.path, overlay)?);
            let is_logged_elsewhere = new.includes_history
                && new.dependencies.iter().any(|path| logged.contains(&**path));
            let needs_entry = !is_logged_elsewhere && content(old, then) != content(new, now);
            findings.extend(rules::check_edit(
                old,
                new,
                needs_entry,
                &corpus.context.config,
                corpus.context.today,
            ));
        }
        findings
    };
    Ok(corpus.index.files.iter().map(|file| compare(file)).collect())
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
        .filter(|path| load::has_tei_extension(path) && !path.exists())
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
