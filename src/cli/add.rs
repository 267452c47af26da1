//! `teilog add`, with a message or with `--describe`.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::args::AddArgs;
use super::outcome::{Failure, Outcome};
use super::{output, progress};
use crate::corpus::{Corpus, Request};
use crate::edit::{Adder, LeftAlone, NewEntry, Plan, Refusal, SeriesAdder, Typed};
use crate::files::Detail;
use crate::gate::{self, Baseline, FileNews};
use crate::git;
use crate::history::{File, Rule};
use crate::revisions::{Past, uncommitted_edits};
use crate::text::count;

pub(super) fn run(args: &AddArgs) -> Result<Outcome, Failure> {
    if args.input.paths.is_empty() && args.changed_since.is_none() && !args.input.demo {
        return Err(Failure::Usage("Name the files or folders to add the entry to (. is this folder), or give --changed-since HEAD.".into()));
    }
    let mut corpus = args.write.read(&args.input, Detail::People)?;
    let entry = entry(args, &corpus)?;
    // The files are found by this rule even where `check` is told not to report it.
    corpus.context.config.levels.remove(&Rule::ChangeUnlogged);
    let files = files(args, &corpus)?;
    if args.describe && !files.is_empty() {
        return add_descriptions(args, &corpus, &files, &entry);
    }

    let adder = Adder::new(&corpus, &entry);
    let documents = adder.documents(files.into_iter());
    if documents.is_empty() {
        return Ok(nowhere_to_add(args));
    }
    if !confirm(args, &entry, adder.possible_typos(), documents.len())? {
        return Ok(Outcome::Faults);
    }
    let done = args.write.carry_out(&corpus, &documents, |portion| adder.plan(portion))?;
    conclude(args, &done, &corpus)
}

/// With `--describe`, each file gives it another text.
fn entry(args: &AddArgs, corpus: &Corpus) -> Result<NewEntry, Failure> {
    let who = if args.who.is_empty() {
        Vec::from_iter(git::usual_person(Request::start(&corpus.roots)))
    } else {
        args.who.clone()
    };
    if who.is_empty() {
        return Err(Failure::Usage("Say who made the change with --who, or once and for all with TEILOG_WHO or git's user.name.".into()));
    }
    let text = args.message.as_deref().unwrap_or("Edited the file");
    let tagged = args.when.as_deref().and_then(|when| args.input.day_of_tag(when));
    let when = tagged.map(|day| day.to_string()).or_else(|| args.when.clone());
    let [when, status, r#type, role] = [&when, &args.status, &args.r#type, &args.role]
        .map(|typed| typed.as_deref().unwrap_or_default());
    NewEntry::new(Typed { text, who: &who, when, status, r#type, role }, corpus.context.today)
        .map_err(Failure::Usage)
}

/// Those that were asked for and, with `--changed-since`, lack an entry.
fn files<'a>(args: &AddArgs, corpus: &'a Corpus) -> Result<Vec<&'a Arc<File>>, Failure> {
    let new = args
        .changed_since
        .as_deref()
        .map(|revision| gate::since_baseline(corpus, Baseline::Since(revision)))
        .transpose()?;
    let is_unlogged =
        |news: &FileNews| news.findings.iter().any(|finding| finding.rule == Rule::ChangeUnlogged);
    let asked_for: HashSet<_> = corpus.found().iter().map(|found| &found.path).collect();
    let files = corpus.index.files.iter().enumerate().filter(|&(number, file)| {
        asked_for.contains(&file.path)
            && new.as_ref().is_none_or(|new| new.files.get(number).is_some_and(is_unlogged))
    });
    Ok(files.map(|(_, file)| file).collect())
}

fn add_descriptions(
    args: &AddArgs,
    corpus: &Corpus,
    files: &[&Arc<File>],
    entry: &NewEntry,
) -> Result<Outcome, Failure> {
    let Corpus { roots, context, index, .. } = corpus;
    let past = Past::open(roots, context, None)?;
    let edits = progress::show("Comparing", |progress| {
        uncommitted_edits(&past, index, roots, context, &[], progress)
    })?;
    let edits: HashMap<_, _> = edits.iter().map(|edit| (&edit.file.path, edit)).collect();
    let named: HashSet<_> = roots.iter().map(|root| &root.path).collect();
    let (mut entries, mut left_alone, mut done_before) = (Vec::new(), Vec::new(), 0);
    for &file in files {
        let edit = edits.get(&file.path);
        // An earlier run that declared the person has itself changed the summary.
        let was_run_before = entry.role.is_some()
            && edit.is_some_and(|edit| edit.has_new_entry)
            && file.entries.iter().any(|own| own.date.label().as_deref() == Some(&entry.when));
        match edit.and_then(|edit| edit.description.as_ref()) {
            Some(_) if was_run_before => done_before += 1,
            Some(text) => entries.push((file, entry.saying(text))),
            None if args.changed_since.is_some() || named.contains(&file.path) => {
                left_alone.push(LeftAlone::new(&file.label, Refusal::NothingToDescribe));
            }
            None => {}
        }
    }
    let adder = SeriesAdder::new(corpus, entries.iter().map(|(file, entry)| (*file, entry)));
    let documents = adder.documents();
    if documents.is_empty() && left_alone.is_empty() && done_before == 0 {
        if !entries.is_empty() {
            return Ok(nowhere_to_add(args));
        }
        output::remark("None of these files has an uncommitted edit to describe.");
        return Ok(Outcome::Clean);
    }
    if !confirm(args, entry, adder.possible_typos(), documents.len())? {
        return Ok(Outcome::Faults);
    }
    let mut done =
        args.write.carry_out(corpus, &documents, |portion| adder.plan_one_each(portion))?;
    for left in &left_alone {
        output::complain(&left.to_string());
    }
    done.left_alone.extend(left_alone);
    done.done_before += done_before;
    conclude(args, &done, corpus)
}

fn nowhere_to_add(args: &AddArgs) -> Outcome {
    if args.changed_since.is_some() {
        output::remark("Every edited file already has an entry.");
        Outcome::Clean
    } else {
        output::remark("None of these files has a header or a history to add to.");
        Outcome::Faults
    }
}

fn confirm<'a>(
    args: &AddArgs,
    entry: &NewEntry,
    typos: impl Iterator<Item = (&'a str, &'a str)>,
    files: usize,
) -> Result<bool, Failure> {
    for (typed, near) in typos.filter(|_| entry.role.is_some()) {
        let question = format!(
            "{typed} is new to these files, and would be added to their headers. Did you mean {near}?"
        );
        if !args.write.confirm_with(&question, &format!("Add {typed} anyway?"))? {
            return Ok(false);
        }
    }
    let statement =
        format!("This adds an entry by {} to {}.", entry.who.join(" and "), count(files, "file"));
    Ok(files <= 1 || args.write.confirm(&statement)?)
}

fn conclude(args: &AddArgs, done: &Plan, corpus: &Corpus) -> Result<Outcome, Failure> {
    let mut said = format!(
        "{} {} entry to {}.",
        if args.write.diff { "Would add" } else { "Added" },
        if args.describe { "an" } else { "the" },
        count(done.edits.len(), "file")
    );
    for (files, ending) in
        [(done.done_before, "It was already in"), (done.left_alone.len(), "Left alone:")]
    {
        if files > 0 {
            said += &format!(" {ending} {}.", count(files, "file"));
        }
    }
    let lacks_person = |left: &LeftAlone| matches!(left.cause, Refusal::NeedsRole { .. });
    if args.who.is_empty() && done.left_alone.iter().any(lacks_person) {
        said +=
            "\nYour name was taken from TEILOG_WHO or git's user.name. To give another, use --who.";
    }
    args.write.conclude(&[said], done, corpus)
}
