//! `teilog find`.

use std::collections::BTreeSet;
use std::io::Write;
use std::path::Path;

use super::args::{FindArgs, FindFormat};
use super::outcome::{Failure, Outcome};
use super::shell::UserShell;
use super::{destination, output, progress, wrong_path};
use crate::corpus::Request;
use crate::dates::{Day, Moment};
use crate::diff::Phrase;
use crate::git::{CommitId, GitError};
use crate::report::found::{self, Find, Whereabouts};
use crate::revisions::{
    Authors, Events, Past, PastError, PhraseEvent, PhraseFinder, searched_files,
};
use crate::text::{count, folded_words, printable, quoted};
use crate::xml::address::with_slashes;

/// The text ends with the commands for at most this many files.
const MOST_COMMANDS: usize = 20;

pub(super) fn run(args: &FindArgs) -> Result<Outcome, Failure> {
    let phrase = Phrase::new(&args.text).ok_or(Failure::Usage("Say what to look for.".into()))?;
    let request = args.input.request_with_deleted()?;
    let Request { roots, context, .. } = &request;
    let past = Past::open(roots, context, None).map_err(without_git)?;
    let dates = args.input.period(args.since.as_deref(), args.until.as_deref())?;
    let since = dates.since.map(|since| since.first);
    let days = since.unwrap_or(Day::MIN)..=dates.until.map_or(Day::MAX, Moment::last);
    let (finds, unreadable) = progress::show("Searching", |progress| {
        let files = searched_files(&past, roots, context, since, progress)?;
        let is_known = |path: &Path| {
            context.overlay.exists(path) || files.iter().any(|it| it.path.starts_with(path))
        };
        if let Some(unknown) = roots.iter().find(|root| !is_known(&root.path)) {
            return Err(wrong_path::not_found(&unknown.typed));
        }
        let finder = PhraseFinder { past: &past, phrase: &phrase, context, progress, days };
        let Events { mut events, unreadable } = finder.find(&files)?;
        let authors =
            Authors::in_files(events.iter().map(|it| &*it.pair.path), &past, context, progress)?;
        events.retain(|event| {
            (event.is_gone_today || !args.gone) && is_by(event, &args.who, &authors)
        });
        let finds =
            found::locate(events, &phrase, &past.store, &context.overlay, &authors, progress)?;
        Ok((finds, unreadable))
    })?;

    let columns = output::columns().unwrap_or(100);
    destination::write_paged(None, args.format == FindFormat::Text, |mut out: &mut dyn Write| {
        match args.format {
            FindFormat::Text => {
                found::write_text(&finds, columns, &mut out)?;
                advice(&finds, args)
                    .iter()
                    .try_for_each(|line| writeln!(out, "{}", printable(line)))
            }
            json => found::write_json(&finds, json == FindFormat::Json, &mut out),
        }
    })?;
    if finds.is_empty() {
        let which = if args.gone { "is gone from no file" } else { "never came or went" };
        let is_narrowed = !args.who.is_empty() || args.since.is_some() || args.until.is_some();
        let within = if is_narrowed { " within these filters" } else { "" };
        output::remark(&format!("Nothing was found: {} {which}{within}.", quoted(&args.text)));
    }
    for sentence in past.limits_in_words() {
        output::complain(&sentence);
    }
    if unreadable > 0 {
        let commits = count(unreadable, "revision");
        output::complain(&format!("{commits} could not be searched, since git lacks a version."));
    }
    Ok(Outcome::faults_if(unreadable > 0))
}

fn without_git(error: PastError) -> Failure {
    match error {
        PastError::Git(GitError::NoRepository(folder)) => Failure::Usage(format!(
            "{} is not in a git repository, so there are no older versions to search.",
            folder.display()
        )),
        other => other.into(),
    }
}

/// Each of `names` is some whole words of an author's name.
fn is_by(event: &PhraseEvent, names: &[String], authors: &Authors) -> bool {
    let fits = |name: &String| {
        event.commit.as_ref().is_some_and(|commit| {
            let own =
                [&authors.shown_name(commit), &commit.author].map(|it| folded_words(it)).concat();
            folded_words(name).iter().all(|word| own.contains(word))
        })
    };
    names.is_empty() || names.iter().any(fits)
}

/// For each file that lacks the phrase today, the command that undoes its last going.
fn advice(finds: &[Find], args: &FindArgs) -> Vec<String> {
    let mut seen = BTreeSet::new();
    let goings = finds.iter().filter(|find| find.event.is_gone_today && !find.event.came);
    let last = Vec::from_iter(goings.filter(|find| seen.insert(&find.event.pair.path)));
    if !last.is_empty() && !args.gone {
        let files = count(last.len(), "file");
        return vec![format!("It is gone from {files}. To see how to bring it back, add --gone.")];
    }
    let (deleted, edited): (Vec<_>, Vec<_>) =
        last.into_iter().partition(|find| find.event.pair.new.is_none());
    let demo = if args.input.demo { " --demo --diff" } else { "" };
    let mut lines = Vec::new();
    for (heading, goings) in [
        ("It went when a whole file was deleted. To get all of that file back:", deleted),
        ("To bring it back:", edited),
    ] {
        lines.extend((!goings.is_empty()).then(|| heading.to_owned()));
        let (shown, others) = goings.split_at(goings.len().min(MOST_COMMANDS));
        lines.extend(shown.iter().map(|find| format!("  {}", command_for(find, demo))));
        if !others.is_empty() {
            lines.push(format!(
                "  … and for {}, if you name them.",
                count(others.len(), "more file")
            ));
        }
    }
    lines
}

/// The command that undoes a going. Where no single changes are known to have taken the phrase, it
/// is one for git, which gives the whole older version.
fn command_for(Find { event, whereabouts, .. }: &Find, more_flags: &str) -> String {
    let Whereabouts { changes, is_in_entries, .. } = whereabouts;
    let shell = UserShell::detect();
    let here = dunce::canonicalize(".").unwrap_or_default();
    let path_then = pathdiff::diff_paths(&event.path_then, here).map(|path| with_slashes(&path));
    let name_then = shell.quote_path(path_then.as_ref().unwrap_or(&event.pair.label));
    let name_today = shell.quote_path(&event.pair.label);
    let commit = event.commit.as_ref().map(|commit| commit.short_id());
    let other_branch = event.compared_with.as_ref().map(CommitId::short);

    let older = match (commit, other_branch) {
        (_, Some(other)) => other.to_owned(),
        (Some(commit), None) => format!("{commit}~"),
        (None, None) => "HEAD".to_owned(),
    };
    if event.pair.new.is_none() {
        return format!("git restore --source {older} -- {name_then}");
    }
    if changes.is_empty() {
        return format!("git show {older}:./{name_then}");
    }
    let comparison = match (commit, other_branch) {
        (Some(merge), Some(other)) => format!("{name_then} --from {other} --to {merge}"),
        (Some(commit), None) => format!("{name_today} --commit {commit}"),
        (None, _) => name_today,
    };
    let numbers = String::from_iter(changes.iter().map(|index| format!(" --change {}", index + 1)));
    let kind = if *is_in_entries { " --kind entry" } else { "" };
    format!("teilog revert {comparison}{numbers}{kind}{more_flags}")
}
