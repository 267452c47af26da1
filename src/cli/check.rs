//! `teilog check`.

use std::env;

use super::args::CheckArgs;
use super::outcome::{Failure, Outcome};
use super::shell::UserShell;
use super::{commits, destination, input, output, progress};
use crate::corpus::{Corpus, Request};
use crate::files::Progress;
use crate::gate::{self, Baseline, Staged};
use crate::history::Rule;
use crate::report::findings::{FindingFormat, Report};
use crate::text::printable;

pub(super) fn run(args: CheckArgs) -> Result<Outcome, Failure> {
    let file = args.output.as_deref();
    let format =
        destination::format(args.format, file, FindingFormat::of_file, FindingFormat::ENDINGS)?;
    let mut request = args.input.unconfigured(true)?;
    refuse_conflicts(&args, format, &request)?;
    // When it runs for a push, pre-commit asks about a range of commits, and nothing is staged.
    let [from, to] = ["PRE_COMMIT_FROM_REF", "PRE_COMMIT_TO_REF"]
        .map(|name| env::var(name).ok().filter(|revision| args.staged && !revision.is_empty()));
    let is_checkout = env::var_os("PRE_COMMIT_CHECKOUT_TYPE").is_some();
    // A first push has no range, since all of it is new.
    let is_first_push =
        args.staged && from.is_none() && env::var_os("PRE_COMMIT_REMOTE_NAME").is_some();
    let baseline = match (args.changed_since.as_deref(), from.as_deref(), to.as_deref()) {
        _ if is_first_push => None,
        (_, Some(_), _) if is_checkout => return Ok(Outcome::Clean),
        (_, Some(from), Some(to)) => Some(Baseline::Range { from, to }),
        (Some(revision), ..) | (_, Some(revision), None) => Some(Baseline::Since(revision)),
        (None, None, _) => args.staged.then_some(Baseline::Head),
    };
    let (context, roots) = (request.context.clone(), request.roots.clone());
    let open = |staged: Staged| progress::show("Reading", |progress| staged.open(progress));
    let corpus = match baseline {
        Some(Baseline::Head) => Staged::of_index(request)?.map(open),
        Some(Baseline::Range { to, .. }) => Some(open(Staged::of_commit(request, to)?)),
        None if is_first_push => {
            let pushed = env::var("PRE_COMMIT_LOCAL_BRANCH").unwrap_or_else(|_| "HEAD".to_owned());
            Some(open(Staged::of_commit(request, &pushed)?))
        }
        Some(Baseline::Since(_)) | None => {
            request.reconfigure()?;
            Some(input::read(request)?)
        }
    };
    let has_staged = corpus.is_some();
    let mut corpus =
        corpus.unwrap_or_else(|| Corpus::of(Vec::new(), roots, context, &Progress::default()));
    let reads_commits = args.commits && baseline.is_none();
    let lacks_versions = reads_commits && commits::add_findings(&mut corpus)? == Outcome::Faults;

    let new = baseline
        .filter(|_| has_staged)
        .map(|baseline| gate::new_findings(&corpus, baseline))
        .transpose()?;
    if let Some(sentence) = new.as_ref().and_then(|new| new.unsearched.as_ref()) {
        output::complain(sentence);
    }
    let files = corpus.index.files.iter().enumerate().map(|(number, file)| {
        let own = new.as_ref().and_then(|new| new.by_file.get(number));
        (&**file, own.unwrap_or(&file.findings).as_slice())
    });
    let fails = lacks_versions
        || files
            .clone()
            .flat_map(|(_, findings)| findings)
            .any(|finding| finding.severity >= args.fail_on);
    let report = Report::new(files, args.min_severity, &corpus.context.overlay);
    let closing = if has_staged {
        closing_line(&report, baseline, &args, &corpus)
    } else {
        "Nothing is staged.".to_owned()
    };
    let is_inline = format.is_prose() && file.is_none();
    destination::write(file, &corpus, format.is_prose(), |mut out| {
        match (args.summary, format) {
            (true, FindingFormat::Jsonl) => report.write_summary_jsonl(&mut out)?,
            (true, _) => report.write_summary(&mut out)?,
            (false, _) => report.write(format, &mut out)?,
        }
        if format.is_prose() { writeln!(out, "{closing}") } else { Ok(()) }
    })?;
    // Oxygen reads both streams, and would add the line to the last description.
    if !is_inline && format != FindingFormat::Oxygen {
        output::remark(&closing);
    }
    // The process is about to end, and freeing it piece by piece would only delay that.
    std::mem::forget(corpus);
    Ok(if fails { Outcome::Faults } else { Outcome::Clean })
}

fn refuse_conflicts(
    args: &CheckArgs,
    format: FindingFormat,
    request: &Request,
) -> Result<(), Failure> {
    let refuse = |why: &str| Err(Failure::Usage(why.into()));
    if args.summary && !format.is_prose() && format != FindingFormat::Jsonl {
        refuse("--summary works with the formats text, concise and jsonl.")
    } else if args.staged && args.changed_since.is_some() {
        refuse(
            "--staged checks the next commit, and --changed-since checks the files on disk. Give only one of them.",
        )
    } else if (args.staged || args.changed_since.is_some()) && request.stdin.is_some() {
        refuse("--staged and --changed-since need files in a git repository, not standard input.")
    } else if args.commits && request.stdin.is_some() {
        refuse("--commits needs files in a git repository, not standard input.")
    } else if format == FindingFormat::Xlsx {
        destination::require_file_for_workbook(args.output.as_deref())
    } else {
        Ok(())
    }
}

fn closing_line(
    report: &Report<'_>,
    baseline: Option<Baseline<'_>>,
    args: &CheckArgs,
    corpus: &Corpus,
) -> String {
    let (new, revision) = match baseline {
        Some(Baseline::Since(revision) | Baseline::Range { from: revision, .. }) => {
            (Some(format!("since {revision}")), UserShell::detect().quote(&printable(revision)))
        }
        Some(Baseline::Head) => (Some("in this commit".to_owned()), "HEAD".into()),
        None => (None, "".into()),
    };
    let mut line = report.closing_line(new.as_deref(), corpus.index.unread());
    if report.findings().any(|(_, finding)| finding.rule == Rule::ChangeUnlogged) {
        let then = if args.staged { ", and git add the files again" } else { "" };
        line += &format!(
            " To log the edits, run: teilog add{} --changed-since {revision} -m \"what was changed\"{then}",
            args.input.as_typed()
        );
    }
    line
}
