//! `teilog revert`.

use std::io::{self, Write};
use std::sync::OnceLock;

use super::args::RevertArgs;
use super::comparison::NamedChanges;
use super::outcome::{Failure, Outcome};
use super::shell::UserShell;
use super::{output, progress};
use crate::corpus::Request;
use crate::diff::DifferenceKind;
use crate::edit::{self, Plan};
use crate::files::Progress;
use crate::git::Present;
use crate::report::marked::{passages_of, write_passages};
use crate::revisions::{
    Authors, Changeset, Interval, Past, Reverter, give_paths_of_today, made_once,
};
use crate::text::{count, printable};

/// Before it asks, teilog shows the changes to this many files, and this many passages of each.
const FILES_SHOWN: usize = 10;
const PASSAGES_SHOWN: usize = 20;

/// The closing command names at most this many files.
const FILES_NAMED: usize = 5;

pub(super) fn run(args: &RevertArgs) -> Result<Outcome, Failure> {
    if args.input.paths.is_empty() && args.changes.interval(&args.input)?.is_none() {
        return Err(Failure::Usage(
            "Say what to take back: a file or folder, for its edits that are not committed, or a \
             commit with --commit. teilog diff shows the changes first."
                .into(),
        ));
    }
    args.write.require_writable(&args.input)?;
    let (mut named, progress) = (args.changes.find(&args.input)?, &Progress::default());
    let Request { roots, context, .. } = &named.request;
    let Changeset { store, pairs, newer, .. } = &mut named.changeset;
    let mut made_on = None;
    if let Present::Commit(commit) = newer {
        give_paths_of_today(pairs, commit, store, roots, context, progress)?;
        made_on = store.repository().map(|git| git.day_of(commit)).transpose()?.flatten();
    }
    let is_in_git = !matches!(named.interval, Interval::Against(_));
    let past = is_in_git.then(|| Past::open(roots, context, None)).transpose()?;
    let paths = Vec::from_iter(named.changeset.pairs.iter().map(|pair| &*pair.path));
    let authors = OnceLock::new();
    let reverter = Reverter {
        past: past.as_ref(),
        authors: &|past| {
            made_once(&authors, || {
                Authors::in_files(paths.iter().copied(), past, context, progress)
            })
        },
        context,
        progress,
        takes_entries: named.choice.kinds.contains(&DifferenceKind::Entry),
        is_staged: named.changeset.newer == Present::Index,
        made_on,
        folder_for_copies: edit::folder_for_copies(),
    };
    let mut entries_kept = 0;
    let plans = named.reviewer().review(&named.changeset.pairs)?.map(|reviews| {
        let reviews = reviews?;
        for review in &reviews {
            named.require_numbers(review.changes.len())?;
            let (entries, _) = review.chosen_entries_and_others();
            entries_kept += if reverter.takes_entries { 0 } else { entries.len() };
        }
        Ok((reviews.len(), reverter.plan(&reviews)?))
    });
    let done = if args.write.asks() {
        let plans: Vec<_> = progress::show("Comparing", |_| plans.collect::<Result<_, Failure>>())?;
        if !confirm(args, &plans)? {
            return Ok(Outcome::Faults);
        }
        args.write.carry_out_plans(&paths, &context.overlay, plans.into_iter().map(Ok))?
    } else {
        args.write.carry_out_plans(&paths, &context.overlay, plans)?
    };
    named.tell_caveats()?;
    let lines = account(args, &named, &done, entries_kept, &reverter);
    args.write.say(&lines)?;
    Ok(Outcome::faults_if(!done.left_alone.is_empty()))
}

/// Shows what would be done to the files, and asks.
fn confirm(args: &RevertArgs, plans: &[(usize, Plan)]) -> Result<bool, Failure> {
    let edits = Vec::from_iter(plans.iter().flat_map(|(_, plan)| &plan.edits));
    if edits.is_empty() {
        return Ok(true);
    }
    let (mut out, columns) = (anstream::stderr(), output::columns().unwrap_or(80));
    for change in edits.iter().flat_map(|edit| &edit.changes).take(FILES_SHOWN) {
        let passages = passages_of(change);
        let (shown, others) = passages.split_at(passages.len().min(PASSAGES_SHOWN));
        writeln!(out, "{} will change like this:", printable(&change.label))?;
        write_passages(shown, columns, &mut out)?;
        if !others.is_empty() {
            writeln!(out, "  … and in {}.", count(others.len(), "more passage"))?;
        }
    }
    let changes = count(edits.iter().map(|edit| edit.taken_back).sum(), "change");
    let mut statement = format!("This takes back {changes} in {}.", count(edits.len(), "file"));
    let left: usize = plans.iter().map(|(_, plan)| plan.left_alone.len()).sum();
    if left > 0 {
        statement += &format!(" {} cannot be, and will be named.", count(left, "other"));
    }
    io::stderr().flush()?;
    args.write.confirm(&statement)
}

/// What was taken back, where the copies are, and the command that logs it.
fn account(
    args: &RevertArgs,
    named: &NamedChanges,
    done: &Plan,
    entries_kept: usize,
    reverter: &Reverter<'_>,
) -> Vec<String> {
    let verb = if args.write.diff { "Would take back" } else { "Took back" };
    let changes = count(done.edits.iter().map(|edit| edit.taken_back).sum(), "change");
    let mut lines = vec![match done.edits.len() {
        0 if done.done_before > 0 => format!("{verb} nothing: those changes are gone already."),
        0 if done.left_alone.is_empty() => {
            format!("{} There is nothing to take back.", named.interval.in_words())
        }
        0 => format!("{verb} nothing."),
        files => format!("{verb} {changes} in {}.", count(files, "file")),
    }];
    if entries_kept > 0 {
        let kept = count(entries_kept, "change");
        lines.push(format!(
            "The history stays as it is. To take back its {kept}, use --kind entry."
        ));
    }
    if done.edits.is_empty() || args.write.diff {
        return lines;
    }
    lines.extend(edit::tell_of_copies(&done.edits, &reverter.folder_for_copies));
    let shell = UserShell::detect();
    let files = match done.edits.len() {
        ..=FILES_NAMED => {
            Vec::from_iter(done.edits.iter().map(|edit| shell.quote_path(&edit.label))).join(" ")
        }
        _ if reverter.past.is_some() => "--changed-since HEAD".to_owned(),
        _ => args.input.as_typed().trim_start().to_owned(),
    };
    let message = shell.quote(&format!("Took back changes ({})", lasting_name(named)));
    lines.push(printable(&format!("To log this: teilog add {files} -m {message}")).into_owned());
    lines
}

/// The comparison as an entry should name it. What was typed, such as `HEAD`, may mean another commit
/// tomorrow.
fn lasting_name(NamedChanges { interval, changeset, .. }: &NamedChanges) -> String {
    let older = changeset.older.as_ref().map(|id| id.short().to_owned());
    let newer = match &changeset.newer {
        Present::Commit(id) => Some(id.short().to_owned()),
        _ => None,
    };
    match (interval, older, newer) {
        (Interval::Commit(_), _, Some(commit)) => Interval::Commit(commit).name(),
        (Interval::Range { .. } | Interval::ChangedSince(_), Some(from), to) => {
            Interval::Range { from, to }.name()
        }
        _ => interval.name(),
    }
}
