//! `teilog blame`.

use std::io::Write;

use rayon::prelude::*;

use super::args::BlameArgs;
use super::outcome::{Failure, Outcome};
use super::{destination, input, output, progress};
use crate::corpus::Request;
use crate::files::{Context, Progress, Root};
use crate::git::GitError;
use crate::report::marked::{DiffFormat, Shares, write_blame, write_shares};
use crate::revisions::{Blame, Past, VersionStore};

/// With more files than this, it is quicker to list the commits of all files once.
const FEW_FILES: usize = 4;

pub(super) fn run(args: &BlameArgs) -> Result<Outcome, Failure> {
    let file = args.output.as_deref();
    let format = destination::format(args.format, file, DiffFormat::of_file, DiffFormat::ENDINGS)?;
    let request = if args.at.is_some() {
        args.input.request_with_deleted()?
    } else {
        args.input.request(true)?
    };
    let only_file = match request.roots.as_slice() {
        _ if request.stdin.is_some() => {
            return Err(Failure::Usage(
                "git knows nothing of standard input. Name the file.".into(),
            ));
        }
        [root @ Root { is_folder: false, .. }] => Some(root.clone()),
        _ if args.summary => None,
        _ => {
            let example = if args.input.demo { "--demo letter-01.xml" } else { "letter.xml" };
            return Err(Failure::Usage(format!(
                "Name one file, as in: teilog blame {example}. For each person's share of many files, give --summary."
            )));
        }
    };
    let past =
        Past::new(VersionStore::open(&request.roots, &request.context)?, args.at.as_deref())?;
    let columns = output::columns().filter(|_| file.is_none()).unwrap_or(100);
    let is_styled = format == DiffFormat::Text;
    let title = args.input.title(&request.roots);

    let (shares, outcome, warnings) = match only_file {
        Some(root) => {
            let blame = blame_of(&root, &past, args, &request.context)?;
            if !args.summary {
                destination::write_paged(file, is_styled, |mut out: &mut dyn Write| {
                    write_blame(&blame, format, args.tags, columns, &mut out)
                })?;
            }
            (
                Shares::of(&blame),
                Outcome::Clean,
                blame
                    .warnings
                    .iter()
                    .map(|warning| format!("{}: {warning}", blame.label))
                    .collect(),
            )
        }
        None => shares_of_all(request, &past, args)?,
    };
    if args.summary {
        destination::write_paged(file, is_styled, |mut out: &mut dyn Write| {
            write_shares(&shares, format, title.in_sentence(), columns, &mut out)
        })?;
    }
    for warning in &warnings {
        output::complain(warning);
    }
    Ok(outcome)
}

fn blame_of(
    root: &Root,
    past: &Past,
    args: &BlameArgs,
    context: &Context,
) -> Result<Blame, Failure> {
    let label = root.typed.to_string_lossy();
    let blame = progress::show_counting("Reading git's history", "versions", |progress| {
        Blame::of(past, &root.path, &label, args.at.is_some(), context, &|done, total| {
            progress.set(done, total);
            true
        })
    })?;
    blame.map_err(|cause| Failure::Usage(format!("{label}: {cause}")))
}

/// With the sentences on what could not be told.
fn shares_of_all(
    request: Request,
    past: &Past,
    args: &BlameArgs,
) -> Result<(Shares, Outcome, Vec<String>), Failure> {
    let corpus = input::read(request)?;
    let files = &corpus.index.files;
    if files.len() > FEW_FILES {
        past.read_journal(&|| false)?;
    }
    let of_each = |progress: &Progress| -> Result<Vec<Result<Shares, String>>, GitError> {
        progress.add_work(files.len());
        let all = files.par_iter().map(|file| {
            progress.advance(1);
            let is_newer = args.at.is_some() && past.committed_blob(&file.path)?.is_none();
            if is_newer || past.is_kept_elsewhere(&file.path) {
                return Ok(Ok(Shares::default()));
            }
            let blame = Blame::of(
                past,
                &file.path,
                &file.label,
                args.at.is_some(),
                &corpus.context,
                &|_, _| true,
            )?;
            Ok(blame
                .map(|blame| Shares::of(&blame))
                .map_err(|cause| format!("{} was left out. {cause}", file.label)))
        });
        all.collect()
    };
    let (mut shares, mut outcome, mut warnings) =
        (Shares::default(), Outcome::Clean, past.gaps(&corpus.index));
    for of_file in progress::show("Reading git's history", of_each)? {
        match of_file {
            Ok(more) => shares.add(more),
            Err(cause) => {
                warnings.push(cause);
                outcome = Outcome::Faults;
            }
        }
    }
    Ok((shares, outcome, warnings))
}
