//! The flags that name changes and narrow them down, as `diff`, `revert` and the browser take them.

use std::path::{Path, PathBuf};

use super::args::{ChangeArgs, InputArgs, VersionArgs};
use super::outcome::Failure;
use super::{input, output, progress, wrong_path};
use crate::corpus::Request;
use crate::diff::Choice;
use crate::files::Root;
use crate::git::GitError;
use crate::revisions::{Changeset, Interval, PastError, Reviewer, VersionStore};
use crate::text::count;

pub(super) const COMPARING: &str = "Comparing";

/// The changes that the user has named.
pub(super) struct NamedChanges {
    pub request: Request,
    pub interval: Interval,
    pub changeset: Changeset,
    pub choice: Choice,
}

impl VersionArgs {
    /// `None` if none of these flags is given.
    pub(super) fn interval(&self) -> Result<Option<Interval>, Failure> {
        if let Some(old) = &self.against {
            refuse_standard_input(old == Path::new("-"))?;
            return Ok(Some(Interval::Against(input::root(old)?)));
        }
        let from = self.from.clone().unwrap_or_else(|| "HEAD".to_owned());
        let range = self.is_given().then(|| Interval::Range { from, to: self.to.clone() });
        let commit = self.commit.clone().map(Interval::Commit);
        Ok(commit.or(self.branch.clone().map(Interval::Branch)).or(range))
    }
}

impl ChangeArgs {
    /// `None` if no flag names what is compared.
    pub(super) fn interval(&self, input: &InputArgs) -> Result<Option<Interval>, Failure> {
        let dates = input.period(self.since.as_deref(), self.until.as_deref())?;
        let until = dates.until.map(|until| until.last());
        Ok(match (dates.since, &self.changed_since) {
            _ if self.staged => Some(Interval::Staged),
            (Some(since), _) => Some(Interval::Period { since: since.first, until }),
            (_, Some(branch)) => Some(Interval::ChangedSince(branch.clone())),
            (None, None) => self.versions.interval()?,
        })
    }

    pub(super) fn find(&self, input: &InputArgs) -> Result<NamedChanges, Failure> {
        let request = input.request_with_deleted()?;
        refuse_standard_input(request.stdin.is_some())?;
        if !self.change.is_empty() && !matches!(&*request.roots, [root] if !root.is_folder) {
            return Err(Failure::Usage(
                "Each file numbers its changes by itself, so name one file with --change.".into(),
            ));
        }
        let interval = self.interval(input)?.unwrap_or(Interval::Uncommitted);
        let changeset = changeset(&interval, &request)?;
        let mut choice = Choice {
            kinds: self.kind.clone(),
            numbers: self.change.iter().map(|number| number.get()).collect(),
            patterns: self.pattern.clone(),
            not_patterns: self.not_pattern.clone(),
            ..Choice::default()
        };
        if choice.goes_by_pattern() {
            let reviewer =
                Reviewer { store: &changeset.store, choice: &choice, context: &request.context };
            choice.recurrences = progress::show("Finding patterns", |progress| {
                reviewer.recurrences(&changeset.pairs, progress)
            })?;
        }
        Ok(NamedChanges { request, interval, changeset, choice })
    }
}

impl NamedChanges {
    pub fn reviewer(&self) -> Reviewer<'_> {
        let (store, context) = (&self.changeset.store, &self.request.context);
        Reviewer { store, choice: &self.choice, context }
    }

    /// Fails if `--change` names a number that a file with this many `changes` does not have.
    pub fn require_numbers(&self, changes: usize) -> Result<(), Failure> {
        let Some(number) = self.choice.numbers.iter().find(|&&number| number > changes) else {
            return Ok(());
        };
        let has = count(changes, "change");
        Err(Failure::Usage(format!("There is no change {number}: the file has {has} here.")))
    }

    /// Says on standard error what the comparison leaves out, or shows the wrong way round.
    pub fn tell_caveats(&self) -> Result<(), Failure> {
        for sentence in submodules_passed_over(&self.changeset.store, &self.request.roots)? {
            output::complain(&sentence);
        }
        if let Interval::Range { from, to } = &self.interval
            && self.changeset.have_ends_parted()?
        {
            let (newer, flag) = match to {
                Some(to) if to != "HEAD" => (to.as_str(), format!("--branch {to}")),
                _ => ("this branch", format!("--changed-since {from}")),
            };
            output::complain(&format!(
                "{from} and {newer} have parted, so the work on {from} shows as undone. \
                 For only the work on {newer}, use {flag}."
            ));
        }
        Ok(())
    }
}

pub(super) fn changeset(interval: &Interval, request: &Request) -> Result<Changeset, Failure> {
    let Request { roots, context, .. } = request;
    let found =
        progress::show(COMPARING, |progress| Changeset::find(interval, roots, context, progress));
    let changeset = found.map_err(|error| match error {
        PastError::Git(GitError::NoRepository(folder)) => Failure::Usage(format!(
            "{} is not in a git repository. Name an older copy to compare with: --against OLD",
            folder.display()
        )),
        other => other.into(),
    })?;
    let is_known = |root: &&Root| {
        let has_versions = || changeset.pairs.iter().any(|pair| pair.path.starts_with(&root.path));
        context.overlay.exists(&root.path)
            || (!matches!(interval, Interval::Against(_)) && has_versions())
    };
    match roots.iter().find(|root| !is_known(root)) {
        Some(unknown) => Err(wrong_path::not_found(&unknown.typed)),
        None => Ok(changeset),
    }
}

fn refuse_standard_input(is_named: bool) -> Result<(), Failure> {
    match is_named {
        true => Err(Failure::Usage("Standard input cannot be compared. Name the file.".into())),
        false => Ok(()),
    }
}

/// A sentence for each submodule below `roots`, of whose files the store knows nothing.
fn submodules_passed_over(store: &VersionStore, roots: &[Root]) -> Result<Vec<String>, GitError> {
    let Some(repository) = store.repository() else { return Ok(Vec::new()) };
    let mut folders = repository.submodules()?;
    folders.retain(|folder| roots.iter().any(|root| folder.starts_with(&root.path)));
    let sentence = |folder: &PathBuf| {
        let name = repository.name_of(folder);
        format!("{name} is a submodule, and was not compared. Run teilog diff in that folder.")
    };
    Ok(folders.iter().map(sentence).collect())
}
