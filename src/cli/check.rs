//! `teilog check`.

use std::io::Write;

use super::args::CheckArgs;
use super::outcome::{Failure, Outcome};
use super::{input, output};
use crate::git;
use crate::report::findings::{FindingFormat, Report};

pub(super) fn run(args: CheckArgs) -> Result<Outcome, Failure> {
    let format = args.format;
    if args.summary && matches!(format, FindingFormat::Github | FindingFormat::Sarif) {
        return Err(Failure::Usage(
            "--summary works with the formats text, concise and jsonl.".into(),
        ));
    }
    let request = args.input.request(true)?;
    if args.changed_since.is_some() && request.stdin.is_some() {
        return Err(Failure::Usage(
            "--changed-since needs files in a git repository, not standard input.".into(),
        ));
    }
    let corpus = input::read(request)?;
    let findings = match &args.changed_since {
        Some(revision) => git::new_findings(&corpus, revision)?,
        None => corpus.index.files.iter().map(|file| file.findings.clone()).collect(),
    };
    let fails = findings.iter().flatten().any(|finding| finding.severity >= args.fail_on);

    let files = corpus.index.files.iter().map(|file| &**file).zip(findings);
    let report = Report::new(files, args.min_severity, &corpus.context.overlay);
    let closing = report.closing_line(args.changed_since.as_deref(), corpus.index.unread());
    output::print(format.is_prose(), |out| {
        match (args.summary, format) {
            (true, FindingFormat::Jsonl) => report.write_summary_jsonl(out)?,
            (true, _) => report.write_summary(out)?,
            (false, _) => report.write(format, out)?,
        }
        if format.is_prose() { writeln!(out, "{closing}") } else { Ok(()) }
    })?;
    if !format.is_prose() {
        output::remark(&closing);
    }
    // The process is about to end, and freeing it piece by piece would only delay that.
    std::mem::forget(corpus);
    Ok(if fails { Outcome::Faults } else { Outcome::Clean })
}
