//! `teilog diff`.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use super::args::DiffArgs;
use super::outcome::{Failure, Outcome};
use super::{destination, input, output, progress, wrong_path};
use crate::corpus::Request;
use crate::files::{Progress, Root, Unit};
use crate::git::GitError;
use crate::report::marked::{DiffFormat, DiffWriter};
use crate::revisions::{self, DiffStatus, FileDiff, Interval, VersionPair, VersionStore};

pub(super) fn run(args: &DiffArgs) -> Result<Outcome, Failure> {
    let file = args.output.as_deref();
    let format = destination::format(args.format, file, DiffFormat::of_file, DiffFormat::ENDINGS)?;
    let request = args.input.request_with_deleted()?;
    if request.stdin.is_some() || args.against.as_deref() == Some(Path::new("-")) {
        return Err(Failure::Usage("Standard input cannot be compared. Name the file.".into()));
    }
    let (store, pairs) =
        progress::show("Comparing", |progress| find_pairs(args, &request, progress))?;
    for root in request.roots.iter().filter(|root| !request.context.overlay.exists(&root.path)) {
        if !pairs.iter().any(|pair| pair.path.starts_with(&root.path)) {
            return Err(wrong_path::not_found(&root.typed));
        }
    }

    let (mut files_shown, mut outcome, mut complaints) = (0, Outcome::Clean, Vec::new());
    let columns = output::columns().filter(|_| file.is_none()).unwrap_or(100);
    let (progress, mut git_failure) = (Progress::default(), None);
    progress.start(Unit::Files, pairs.len());
    let mut portions = FileDiff::of_each(&pairs, &store, &request.context.overlay)?;
    let mut write_all = |mut out: &mut dyn Write| {
        let mut writer = DiffWriter::new(format, &args.kind, args.summary, columns);
        for portion in &mut portions {
            let compared = match portion {
                Ok(compared) => compared,
                Err(error) => return Err(io::Error::other(git_failure.insert(error).to_string())),
            };
            for file in compared.iter().filter(|file| !file.is_unchanged()) {
                complaints.extend(
                    file.warnings.iter().map(|warning| format!("{}: {warning}", file.label)),
                );
                if let DiffStatus::NotCompared(cause) = &file.status {
                    complaints.push(format!("{} was not compared. {cause}", file.label));
                    outcome = Outcome::Faults;
                }
                writer.add(file, &mut out)?;
                files_shown += 1;
            }
            progress.advance(compared.len());
        }
        writer.finish(args.input.title(&request.roots).in_sentence(), &in_words(args), &mut out)
    };
    let written = destination::write_paged(file, format == DiffFormat::Text, |out| {
        // On the screen, the changes themselves show that the work goes on.
        if file.is_none() && io::stdout().is_terminal() {
            write_all(out)
        } else {
            progress::show_of("Comparing", &progress, || write_all(out))
        }
    });
    git_failure.map_or(written, |error| Err(error.into()))?;
    complaints.extend(submodules_passed_over(&store, &request.roots)?);
    for complaint in &complaints {
        output::complain(complaint);
    }
    if files_shown == 0 && format == DiffFormat::Text {
        output::remark(&format!("{} No TEI file differs.", in_words(args)));
    }
    Ok(outcome)
}

fn find_pairs(
    args: &DiffArgs,
    request: &Request,
    progress: &Progress,
) -> Result<(VersionStore, Vec<VersionPair>), Failure> {
    let Request { roots, context, .. } = request;
    if let Some(old) = &args.against {
        let [new] = roots.as_slice() else {
            return Err(Failure::Usage(
                "With --against, name just one newer file or folder.".into(),
            ));
        };
        let [old, new] = [input::root(old)?, input::root(&new.typed)?];
        return Ok((
            VersionStore::None,
            revisions::pairs_in_folders(&old, &new, context, progress)?,
        ));
    }
    let store = VersionStore::open(roots, context).map_err(|error| match error {
        GitError::NoRepository(folder) => Failure::Usage(format!(
            "{} is not in a git repository. Name an older copy to compare with: --against OLD",
            folder.display()
        )),
        other => other.into(),
    })?;
    let pairs = revisions::pairs_in_store(&store, &interval(args), roots, context, progress)?;
    Ok((store, pairs))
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

fn interval(args: &DiffArgs) -> Interval<'_> {
    match (&args.commit, args.since, args.from.as_deref(), args.to.as_deref()) {
        _ if args.staged => Interval::Staged,
        (Some(commit), ..) => Interval::Commit(commit),
        (_, Some(since), ..) => Interval::Since(since.first),
        (_, _, None, None) => Interval::Uncommitted,
        (_, _, from, to) => Interval::Range { from: from.unwrap_or("HEAD"), to },
    }
}

/// What is compared, as a sentence.
fn in_words(args: &DiffArgs) -> String {
    match (&args.against, interval(args)) {
        (Some(old), _) => format!("Compared with {}.", old.display()),
        (_, Interval::Uncommitted) => "Compared with the last commit.".to_owned(),
        (_, Interval::Staged) => "Compared what is staged with the last commit.".to_owned(),
        (_, Interval::Commit(commit)) => {
            format!("Compared the commit {commit} with the one before it.")
        }
        (_, Interval::Since(day)) => format!("Compared with the last commit before {day}."),
        (_, Interval::Range { from, to: None }) => format!("Compared with {from}."),
        (_, Interval::Range { from, to: Some(to) }) => format!("Compared {to} with {from}."),
    }
}
