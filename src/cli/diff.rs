//! `teilog diff`.

use std::io::Write;

use super::args::DiffArgs;
use super::comparison::{COMPARING, NamedChanges};
use super::outcome::{Failure, Outcome};
use super::{destination, output, progress};
use crate::files::{Progress, Unit};
use crate::report::digest::DigestFormat;
use crate::report::marked::DiffFormat;
use crate::report::{DiffOutput, DiffWriter};
use crate::revisions::{Authorship, DiffStatus, FileReview};
use crate::text::count;

pub(super) fn run(args: &DiffArgs) -> Result<Outcome, Failure> {
    let (file, form) = (args.output.as_deref(), output_of(args)?);
    let named = args.changes.find(&args.input)?;
    let columns = output::columns().filter(|_| file.is_none()).unwrap_or(100);
    let mut writer = DiffWriter::new(form, &named.choice, columns);
    let needs_authorship = writer.needs_authorship(named.changeset.pairs.len());
    let (seen, authorship) = std::thread::scope(|scope| {
        let authorship = scope.spawn(|| match needs_authorship {
            true => named.changeset.authorship(&named.request.context),
            false => Ok(Authorship::default()),
        });
        let seen = progress::show(COMPARING, |progress| compare(&named, &mut writer, progress));
        (seen, authorship.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    });
    let (seen, authorship) = (seen?, authorship?);
    named.require_numbers(seen.most_changes)?;

    let (title, lead) = (args.input.title(&named.request.roots), named.interval.in_words());
    let is_text = matches!(
        form,
        DiffOutput::Changes(DiffFormat::Text)
            | DiffOutput::Summary(DiffFormat::Text)
            | DiffOutput::Digest(DigestFormat::OfDiff(DiffFormat::Text))
    );
    destination::write_paged(file, is_text, |mut out: &mut dyn Write| {
        writer.finish(authorship, title.in_sentence(), &lead, &mut out)
    })?;
    match seen.warnings.as_slice() {
        // They would push the digest off the screen.
        [first, _, _, ..] if args.digest => output::complain(&format!(
            "{first} --summary gives {} like this.",
            count(seen.warnings.len() - 1, "more warning")
        )),
        all => all.iter().for_each(|warning| output::complain(warning)),
    }
    for failure in &seen.uncompared {
        output::complain(failure);
    }
    named.tell_caveats()?;
    if seen.listed == 0 && is_text {
        output::remark(&format!("{lead} {}", why_nothing(&named, &seen)));
    }
    Ok(Outcome::faults_if(!seen.uncompared.is_empty() || (args.exit_code && seen.has_change)))
}

fn output_of(args: &DiffArgs) -> Result<DiffOutput, Failure> {
    let file = args.output.as_deref();
    if args.digest {
        let named = args.format.map(DigestFormat::OfDiff);
        let format = destination::format(named, file, DigestFormat::of_file, DigestFormat::ENDINGS);
        return format.map(DiffOutput::Digest);
    }
    let format = destination::format(args.format, file, DiffFormat::of_file, DiffFormat::ENDINGS)?;
    Ok(if args.summary { DiffOutput::Summary(format) } else { DiffOutput::Changes(format) })
}

/// What was noted of the files while they were compared.
#[derive(Default)]
struct Seen {
    listed: usize,
    /// The most changes that any one file has, chosen or not.
    most_changes: usize,
    has_change: bool,
    warnings: Vec<String>,
    /// A sentence for each file that could not be compared.
    uncompared: Vec<String>,
}

fn compare(
    named: &NamedChanges,
    writer: &mut DiffWriter<'_>,
    progress: &Progress,
) -> Result<Seen, Failure> {
    let mut seen = Seen::default();
    progress.start(Unit::Files, named.changeset.pairs.len());
    for portion in named.reviewer().review(&named.changeset.pairs)? {
        for review in portion? {
            writer.add(&review)?;
            seen.note(&review);
            progress.advance(1);
        }
    }
    Ok(seen)
}

impl Seen {
    fn note(&mut self, review: &FileReview) {
        self.most_changes = self.most_changes.max(review.changes.len());
        if !review.is_listed {
            return;
        }
        let label = &review.file.pair.label;
        self.listed += 1;
        self.has_change |= review.has_chosen() || review.is_broken();
        self.warnings.extend(review.file.warnings.iter().map(|it| format!("{label}: {it}")));
        if let DiffStatus::NotCompared(cause) = &review.file.status {
            self.uncompared.push(format!("{label} was not compared. {cause}"));
        }
    }
}

fn why_nothing(named: &NamedChanges, seen: &Seen) -> String {
    if seen.most_changes > 0 {
        return "No change is left to show.".to_owned();
    }
    let of_branch = named.changeset.remark_on_branch(&named.interval);
    of_branch.unwrap_or_else(|| "No TEI file differs.".to_owned())
}
