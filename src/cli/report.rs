//! `teilog report`.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::args::ReportArgs;
use super::outcome::{Failure, Outcome};
use super::{commits, comparison, destination, no_match, output, progress};
use crate::corpus::Corpus;
use crate::dates::{Day, Moment};
use crate::gate::RowsWanted;
use crate::query::{Activity, Catalogue, Filter, Selection, Sort};
use crate::report::digest::{DigestMaker, Digested};
use crate::report::{Overview, PageFormat};
use crate::revisions::{Authors, Changeset, Interval, Work};
use crate::text::either;

pub(super) fn run(args: ReportArgs) -> Result<Outcome, Failure> {
    let ((filter, _), file) = (args.filter.filter(&args.input)?, args.output.as_path());
    let format = PageFormat::of_file(file)
        .ok_or_else(|| destination::unknown_ending(file, ".html or .md"))?;
    let wanted = args.filter.wants_commits().then(RowsWanted::default);
    let (corpus, commits::Indexed { index, outcome }) =
        commits::read(args.input.request(true)?, wanted)?;
    let catalogue = Catalogue::new(index);
    let selection = catalogue.search_and_select(&filter);
    if selection.count() == 0 {
        return Err(destination::not_written(file, &no_match::why_empty(&catalogue, &filter)));
    }
    let title = args.title.unwrap_or_else(|| catalogue.heading(&args.input.title(&corpus.roots)));
    let digest = match filter.dates.since.filter(|_| args.filter.wants_commits()) {
        Some(since) => Some(digest_since(since.first, &filter, &corpus, &catalogue, &selection)?),
        None => None,
    };
    let overview = Overview {
        digest: digest.as_ref().map(|digested| &digested.digest),
        catalogue: &catalogue,
        filter: &filter,
        selection: &selection,
        title: &title,
        today: corpus.context.today,
    };
    destination::write(Some(file), &corpus, false, |mut out| overview.write(format, &mut out))?;
    name_alike(&catalogue, &selection, args.filter.wants_commits());
    // On a terminal, that has been said already.
    if !std::io::IsTerminal::is_terminal(&std::io::stderr()) {
        output::remark(&format!("Wrote {}.", file.display()));
    }
    // The process is about to end, and freeing it piece by piece would only delay that.
    std::mem::forget((corpus, catalogue));
    Ok(outcome)
}

/// What changed in the period. If the filter asks for more than that, it is what its rows changed.
fn digest_since(
    since: Day,
    filter: &Filter,
    corpus: &Corpus,
    catalogue: &Catalogue,
    selection: &Selection,
) -> Result<Arc<Digested>, Failure> {
    let Corpus { roots, context, .. } = corpus;
    progress::show(comparison::COMPARING, |progress| {
        let maker = DigestMaker { context, progress, notes: Vec::new(), meanwhile: &mut |_| {} };
        let past = commits::past(corpus)?;
        // A clone that lacks commits may lack the one before the period.
        let is_whole_period = *filter == Filter { dates: filter.dates, ..Filter::default() }
            && !past.store.limits().is_shallow
            && past.store.head()?.is_some();
        if is_whole_period {
            let until = filter.dates.until.map_or(Day::MAX, Moment::last);
            let interval = Interval::Period { since, until: Some(until) };
            return Ok(maker.of_changeset(&Changeset::find(&interval, roots, context, progress)?)?);
        }
        let authors = Authors::of(corpus, &past, progress)?;
        Ok(maker.of_work(&Work::of_rows(catalogue, selection), &past, &authors)?)
    })
}

/// The report is for sending, so it is said here that some of its people may be one.
fn name_alike(catalogue: &Catalogue, selection: &Selection, has_commits: bool) {
    let mut named = BTreeSet::new();
    for person in catalogue.contributors(selection, &Activity::default(), Sort::default()) {
        let alike = catalogue.alike(&person.name).into_iter().map(|other| &other.name);
        let others: Vec<_> = alike.filter(|&other| !named.contains(other)).collect();
        if !others.is_empty() {
            output::remark(&format!(
                "≈ {} may be the same person as {}.",
                person.name,
                either(others)
            ));
            named.insert(person.name);
        }
    }
    if !named.is_empty() {
        let flag = if has_commits { " --commits" } else { "" };
        output::remark(&format!(
            "The report counts them apart. teilog init{flag} gives the lines that join them."
        ));
    }
}
