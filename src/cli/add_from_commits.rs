//! `teilog add --from-commits`.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

use foldhash::HashSet;

use super::args::AddArgs;
use super::init::toml_string;
use super::outcome::{Failure, Outcome};
use super::{commits, output, progress};
use crate::config::FILE_NAME;
use crate::corpus::Corpus;
use crate::dates::Moment;
use crate::edit::{AuthorCheck, LeftOut, NewEntry, Refusal, SeriesAdder, Typed, one_line};
use crate::files::{Detail, Progress};
use crate::gate::{RowDetail, RowsWanted};
use crate::history::{File, Index};
use crate::query::Catalogue;
use crate::revisions::{Authors, Past, UnloggedWork};
use crate::text::{Text, count, pad, printable};

pub(super) fn run(args: &AddArgs) -> Result<Outcome, Failure> {
    let since = args.input.date("--since", args.since.as_deref())?;
    let corpus = args.write.read(&args.input, Detail::People)?;
    let past = commits::past(&corpus)?;
    let wanted = RowsWanted { detail: RowDetail::Effects, ..RowsWanted::default() };
    let commits::Indexed { index: with_commits, outcome: of_reading } =
        commits::index(&corpus, &past, wanted)?;
    let mut work = unlogged_work(since, &corpus, &with_commits, &past)?;
    if work.is_empty() && of_reading == Outcome::Faults {
        return Ok(of_reading);
    }
    if work.is_empty() {
        let period = since.map(|since| format!(" since {since}")).unwrap_or_default();
        output::remark(&format!("No commit{period} to these files lacks an entry."));
        return Ok(Outcome::Clean);
    }
    let unplaced = take_out_unplaced(&mut work, &corpus);
    let entries = entries(args, &work, &corpus, &past)?;
    let adder = SeriesAdder::new(&corpus, entries.iter().map(|(file, entry)| (*file, entry)));
    let documents = adder.documents();
    let statement = format!(
        "This adds up to {} to {}, in the names of those who made the commits.",
        count(adder.entry_count(), "entry"),
        count(documents.len(), "file")
    );
    if adder.entry_count() > 1 && !args.write.confirm(&statement)? {
        return Ok(Outcome::Faults);
    }

    let mut left_out = Vec::new();
    let done =
        args.write.carry_out(&corpus, &documents, |portion| adder.plan(portion, &mut left_out))?;
    name_left_out(&left_out);
    name_unplaced(&unplaced, with_commits);
    let mut said = format!(
        "{} {} to {}.",
        if args.write.diff { "Would add" } else { "Added" },
        count(done.edits.iter().map(|edit| edit.added).sum(), "entry"),
        count(done.edits.len(), "file")
    );
    let missing = left_out.len() + unplaced.values().sum::<usize>();
    if missing > 0 {
        said += &format!(" Left out: {}.", count(missing, "entry"));
    }
    if !done.left_alone.is_empty() {
        said += &format!(" Left alone: {}.", count(done.left_alone.len(), "file"));
    }
    let outcome = args.write.conclude(&[said], &done, &corpus)?;
    Ok(if missing > 0 { Outcome::Faults } else { outcome.max(of_reading) })
}

fn unlogged_work(
    since: Option<Moment>,
    corpus: &Corpus,
    with_commits: &Index,
    past: &Past,
) -> Result<Vec<UnloggedWork>, Failure> {
    let asked_for: HashSet<_> = corpus.found().iter().map(|found| &found.path).collect();
    let (mut work, authors) = (Vec::new(), Authors::of(corpus, past, &Progress::default())?);
    for (file, with_commits) in corpus.index.files.iter().zip(&with_commits.files) {
        let can_have_history = file.header.is_some()
            || file.included_header.is_some()
            || !file.revision_descs.is_empty()
            || !file.is_whole();
        if can_have_history && asked_for.contains(&file.path) {
            work.extend(UnloggedWork::in_file(file, with_commits, past, &authors)?);
        }
    }
    let first = since.map(|since| since.first);
    // An author's clock may be a day ahead, and an entry must not lie in the future.
    work.retain(|work| {
        first.is_none_or(|first| work.day >= first) && work.day <= corpus.context.today
    });
    Ok(work)
}

/// Returns the authors of whom it is not sure who they are, each with their number of entries.
fn take_out_unplaced(work: &mut Vec<UnloggedWork>, corpus: &Corpus) -> BTreeMap<Text, usize> {
    let mut authors = BTreeMap::<Text, usize>::new();
    for each in work.iter() {
        *authors.entry(each.author.clone()).or_default() += 1;
    }
    let check = AuthorCheck::new(corpus);
    let can_be_written = |author: &str| matches!(one_line(author, "name"), Ok(Some(_)));
    authors.retain(|author, _| !can_be_written(author) || !check.can_place(author));
    work.retain(|each| !authors.contains_key(&each.author));
    authors
}

fn entries<'a>(
    args: &AddArgs,
    work: &'a [UnloggedWork],
    corpus: &Corpus,
    past: &Past,
) -> Result<Vec<(&'a Arc<File>, NewEntry)>, Failure> {
    let context = &corpus.context;
    let texts = progress::show("Comparing", |_| UnloggedWork::texts(work, past, context))?;
    let [r#type, role] =
        [&args.r#type, &args.role].map(|typed| typed.as_deref().unwrap_or_default());
    let mut entries = Vec::new();
    for (work, text) in work.iter().zip(texts) {
        let (who, when) = ([work.author.to_string()], work.day.label());
        let typed =
            Typed { text: "Edited the file", who: &who, when: &when, status: "", r#type, role };
        let entry = NewEntry::new(typed, context.today).map_err(Failure::Usage)?;
        entries.push((&work.file, entry.saying(&text)));
    }
    Ok(entries)
}

/// One line for each person and cause, with the first file as an example.
fn name_left_out(left_out: &[LeftOut]) {
    let mut by_cause = BTreeMap::<_, Vec<_>>::new();
    for left in left_out {
        let cause = match left.cause {
            Refusal::NeedsRole { .. } => "it does not declare them. To add them to the header of \
                 such files, give --role. If it has them under another name, say so under [names]."
                .to_owned(),
            _ => left.cause.to_string(),
        };
        by_cause.entry((&left.who, cause)).or_default().push(&left.label);
    }
    for ((who, cause), labels) in by_cause {
        let Some(first) = labels.first() else { continue };
        let files = match labels.iter().collect::<HashSet<_>>().len() - 1 {
            0 => first.to_string(),
            others => format!("{first} and {}", count(others, "other file")),
        };
        let entries = count(labels.len(), "entry");
        output::complain(&format!("Left out {entries} by {who} for {files}: {cause}"));
    }
}

/// As lines for `[names]`, with a suggestion where the entries point to one.
fn name_unplaced(unplaced: &BTreeMap<Text, usize>, with_commits: Index) {
    if unplaced.is_empty() {
        return;
    }
    output::complain(&format!(
        "Left out the commits of {} whom teilog cannot place among the people of these files. To \
         place them, give each the name or initials that the files use, under [names] in \
         {FILE_NAME}. A name that is filled in here is only a suggestion:",
        count(unplaced.len(), "author")
    ));
    let catalogue = Catalogue::new(with_commits);
    let merges = catalogue.suggested_merges();
    let mut authors = Vec::from_iter(unplaced);
    authors.sort_by_key(|&(_, entries)| Reverse(entries));
    for (author, &entries) in authors {
        let mut alike = catalogue.alike(author).into_iter().map(|person| person.name.as_str());
        let merged = merges.get(author.as_str()).map(|merge| merge.into);
        let is_placed = |name: &&str| !unplaced.contains_key(*name);
        let name = merged.filter(is_placed).or_else(|| alike.find(is_placed)).unwrap_or_default();
        let line = format!("{} = {}", toml_string(author), toml_string(name));
        output::remark(&printable(&format!("  {}  # {}", pad(&line, 44), count(entries, "entry"))));
    }
}
