//! `teilog blame`.

use std::io::Write;

use super::args::BlameArgs;
use super::outcome::{Failure, Outcome};
use super::{commits, destination, input, output, progress};
use crate::corpus::Request;
use crate::files::{Progress, Root};
use crate::report::marked::{DiffFormat, Shares, write_blame, write_shares};
use crate::revisions::{Authors, Blame, Blamer, NoBlame, Past};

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
    let past = Past::open(&request.roots, &request.context, args.at.as_deref())?;
    let columns = output::columns().filter(|_| file.is_none()).unwrap_or(100);
    let is_styled = format == DiffFormat::Text;
    let title = args.input.title(&request.roots);

    let (shares, outcome, warnings) = match only_file {
        Some(root) => {
            let blame = blame_of(&root, request, &past)?;
            if !args.summary {
                destination::write_paged(file, is_styled, |mut out: &mut dyn Write| {
                    write_blame(&blame, format, args.tags, columns, &mut out)
                })?;
            }
            (
                Shares::of(&blame),
                Outcome::faults_if(blame.has_unreadable),
                blame
                    .warnings
                    .iter()
                    .map(|warning| format!("{}: {warning}", blame.label))
                    .collect(),
            )
        }
        None => shares_of_all(request, &past)?,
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

fn blame_of(root: &Root, mut request: Request, past: &Past) -> Result<Blame, Failure> {
    let label = root.typed.to_string_lossy();
    // The file is read for its people, as whom git's authors are shown.
    let corpus = request.open(&Progress::default());
    let blame = progress::show(commits::READING, |progress| {
        let authors = &Authors::of(&corpus, past, progress)?;
        Blamer { past, authors, context: &corpus.context, progress }.one(&root.path, &label)
    })?;
    blame.map_err(|cause| Failure::Usage(format!("{label}: {cause}")))
}

/// With the sentences on what could not be told.
fn shares_of_all(request: Request, past: &Past) -> Result<(Shares, Outcome, Vec<String>), Failure> {
    let corpus = input::read(request)?;
    let files: Vec<_> = corpus.index.files.iter().map(|file| (&*file.path, &*file.label)).collect();
    let paths: Vec<_> = files.iter().map(|&(path, _)| path).collect();
    // The shares of one file, and a sentence if some or all of them cannot be told.
    let keep = |label: &str, blame: Result<Blame, NoBlame>| match blame {
        Ok(blame) => {
            let trouble = blame.warnings.last().filter(|_| blame.has_unreadable);
            (Shares::of(&blame), trouble.map(|trouble| format!("{label}: {trouble}")))
        }
        Err(NoBlame::KeptElsewhere | NoBlame::NotInCommit) => (Shares::default(), None),
        Err(cause) => (Shares::default(), Some(format!("{label} was left out. {cause}"))),
    };
    let (gaps, of_each) = progress::show(commits::READING, |progress| {
        let logs = past.logs_of(&paths, None, progress)?;
        let authors = &Authors::of(&corpus, past, progress)?;
        let of_each = Blamer { past, authors, context: &corpus.context, progress }
            .each(&files, &logs, keep)?;
        Ok::<_, Failure>((past.gaps(&corpus.index, &logs), of_each))
    })?;
    let (mut shares, mut troubles) = (Shares::default(), Vec::new());
    for (more, trouble) in of_each {
        shares.add(more);
        troubles.extend(trouble);
    }
    let outcome = Outcome::faults_if(gaps.has_unreadable || !troubles.is_empty());
    Ok((shares, outcome, [gaps.sentences, troubles].concat()))
}
