//! `teilog add`.

use foldhash::HashSet;

use super::args::AddArgs;
use super::outcome::{Failure, Outcome};
use super::output;
use crate::corpus::Request;
use crate::edit::{Adder, NewEntry, Typed};
use crate::files::Detail;
use crate::git::{self, Baseline};
use crate::history::{Finding, Rule};
use crate::text::count;

pub(super) fn run(args: &AddArgs) -> Result<Outcome, Failure> {
    if args.input.paths.is_empty() && args.changed_since.is_none() && !args.input.demo {
        return Err(Failure::Usage("Name the files or folders to add the entry to (. is this folder), or give --changed-since HEAD.".into()));
    }
    let mut corpus = args.write.read(&args.input, Detail::People)?;
    let who = if args.who.is_empty() {
        Vec::from_iter(git::usual_person(Request::start(&corpus.roots)))
    } else {
        args.who.clone()
    };
    if who.is_empty() {
        return Err(Failure::Usage("Say who made the change with --who, or once and for all with TEILOG_WHO or git's user.name.".into()));
    }
    let [when, status, r#type, role] = [&args.when, &args.status, &args.r#type, &args.role]
        .map(|typed| typed.as_deref().unwrap_or_default());
    let entry = NewEntry::new(
        Typed { text: &args.message, who: &who, when, status, r#type, role },
        corpus.context.today,
    )
    .map_err(Failure::Usage)?;

    // The files are found by this rule even where `check` is told not to report it.
    corpus.context.config.levels.remove(&Rule::ChangeUnlogged);
    let new = args
        .changed_since
        .as_deref()
        .map(|revision| git::new_findings(&corpus, Baseline::Since(revision)))
        .transpose()?;
    let is_unlogged = |findings: &Vec<Finding>| {
        findings.iter().any(|finding| finding.rule == Rule::ChangeUnlogged)
    };
    let asked_for: HashSet<_> = corpus.found().iter().map(|found| &found.path).collect();
    let files = corpus.index.files.iter().enumerate();
    let files = files.filter(|&(number, file)| {
        asked_for.contains(&file.path)
            && new.as_ref().is_none_or(|new| new.get(number).is_some_and(is_unlogged))
    });
    let adder = Adder::new(&corpus, &entry);
    let documents = adder.documents(files.map(|(_, file)| file));
    if documents.is_empty() {
        output::remark(if new.is_some() {
            "Every edited file already has an entry."
        } else {
            "None of these files has a header or a history to add to."
        });
        return Ok(if new.is_some() { Outcome::Clean } else { Outcome::Faults });
    }
    for (typed, near) in adder.possible_slips().filter(|_| entry.role.is_some()) {
        let question = format!(
            "{typed} is new to these files, and would be added to their headers. Did you mean {near}?"
        );
        if !args.write.confirm_with(&question, &format!("Add {typed} anyway?"))? {
            return Ok(Outcome::Faults);
        }
    }
    if documents.len() > 1
        && !args.write.confirm(&format!(
            "This adds an entry by {} to {}.",
            who.join(" and "),
            count(documents.len(), "file")
        ))?
    {
        return Ok(Outcome::Faults);
    }

    let done = args.write.carry_out(&corpus, &documents, |portion| adder.plan(portion))?;
    let mut said = format!(
        "{} the entry to {}.",
        if args.write.diff { "Would add" } else { "Added" },
        count(done.edits.len(), "file")
    );
    for (files, fate) in
        [(done.done_before, "It was already in"), (done.left_alone.len(), "Left alone:")]
    {
        if files > 0 {
            said += &format!(" {fate} {}.", count(files, "file"));
        }
    }
    args.write.conclude(&[said], &done, &corpus)
}
