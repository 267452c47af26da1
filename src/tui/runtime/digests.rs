//! The job that makes the digest of the Changes view.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::past::PastJob;
use crate::dates::{Day, Moment};
use crate::gate::{RowDetail, RowsWanted};
use crate::history::File;
use crate::query::{Catalogue, Dates, Filter, FilterPart};
use crate::report::digest::{DigestMaker, DigestSoFar, Digested};
use crate::revisions::{Changeset, PastError, RevisionKey, Work};
use crate::text::count;
use crate::tui::jobs::{Answer, DigestSource};

const DAYS_IN_WEEK: u64 = 7;
const DAYS_IN_MONTH: u64 = 31;

/// What stands above a digest.
struct Heading {
    title: String,
    notes: Vec<String>,
}

impl PastJob<'_> {
    pub fn digest(&self, source: DigestSource) -> Result<(), PastError> {
        let (roots, context) = (&self.snapshot.corpus.roots, self.context());
        match source {
            DigestSource::Comparison(interval) => {
                let changeset =
                    self.counted(|| Changeset::find(&interval, roots, context, self.progress))?;
                let notes = Vec::from_iter(changeset.remark_on_branch(&interval));
                let heading = Heading { title: interval.name(), notes };
                self.make_digest(heading, |maker| maker.of_changeset(&changeset))
            }
            DigestSource::Work(title, work) => {
                self.digest_of_work(Heading { title, notes: Vec::new() }, &work)
            }
            DigestSource::Rows { entries, filter, uncommitted } => {
                let (mut heading, mut work) = self.counted(|| match filter.is_empty() {
                    true => self.newest_week(&entries, &uncommitted),
                    false => self.work_under(&entries, &filter),
                })?;
                for file in &uncommitted {
                    work.add(file, RevisionKey::Uncommitted);
                }
                if !uncommitted.is_empty() {
                    let files = count(uncommitted.len(), "file");
                    heading.notes.push(format!("This includes uncommitted edits to {files}."));
                }
                self.digest_of_work(heading, &work)
            }
        }
    }

    fn digest_of_work(&self, heading: Heading, work: &Work) -> Result<(), PastError> {
        let past = self.snapshot.past()?;
        let authors = self.counted(|| self.snapshot.authors(self.progress))?;
        self.counted(|| past.read_ahead(None, self.progress))?;
        self.make_digest(heading, |maker| maker.of_work(work, past, authors))
    }

    /// The digest is shown as soon as it has some files, and again now and then as the others come.
    fn make_digest(
        &self,
        Heading { title, notes }: Heading,
        make: impl FnOnce(DigestMaker<'_>) -> Result<Arc<Digested>, PastError>,
    ) -> Result<(), PastError> {
        const PAUSE: Duration = Duration::from_millis(200);
        let show = |digested| (self.tell)(Answer::Digested { title: title.clone(), digested });
        let mut next_showing = Instant::now() + PAUSE / 2;
        let meanwhile = &mut |so_far: DigestSoFar<'_>| {
            let start = Instant::now();
            if start >= next_showing {
                show(so_far());
                // Most of the time is to go into the work, however many files there are.
                next_showing = Instant::now() + PAUSE + 10 * start.elapsed();
            }
        };
        make(DigestMaker { context: self.context(), progress: self.progress, notes, meanwhile })
            .map(show)
    }

    /// The commits count too, whether the timeline shows them or not.
    fn with_commits(&self, entries: &Catalogue, filter: &Filter) -> Result<Catalogue, PastError> {
        let detail = if filter.unlogged_only { RowDetail::Effects } else { RowDetail::Authors };
        let since = filter.dates.since.map(|since| since.first);
        let wanted = RowsWanted { since, detail, ..RowsWanted::default() };
        Ok(entries.followed_by(self.indexer(&entries.index)?.provisional(wanted)?))
    }

    fn work_under(
        &self,
        entries: &Catalogue,
        filter: &Filter,
    ) -> Result<(Heading, Work), PastError> {
        let catalogue = self.with_commits(entries, filter)?;
        let parts = Vec::from_iter(filter.parts().iter().map(FilterPart::in_words));
        let of_other_name = |(name, commits)| {
            format!(
                "Left out: {} under the name {name}, who may be the same person. To count both \
                 names, go back, press C, and mark them in the list that c opens.",
                count(commits, "commit")
            )
        };
        let other_names = catalogue.commits_under_other_names(filter, None).into_iter();
        let heading =
            Heading { title: parts.join(" · "), notes: other_names.map(of_other_name).collect() };
        Ok((heading, Work::of_rows(&catalogue, &catalogue.search_and_select(filter))))
    }

    /// The seven days up to the last on which any file was worked on.
    fn newest_week(
        &self,
        entries: &Catalogue,
        uncommitted: &[Arc<File>],
    ) -> Result<(Heading, Work), PastError> {
        let week_up_to = |last: Day| {
            let since = last.days_earlier(DAYS_IN_WEEK - 1).map(Moment::from);
            Filter { dates: Dates { since, until: Some(last.into()) }, ..Filter::default() }
        };
        let last_commit = |catalogue: &Catalogue| {
            let commits = catalogue.index.files.iter().flat_map(|file| &file.entries);
            commits.filter_map(|entry| Some(entry.commit()?.date.first)).max()
        };
        let today = self.context().today;
        let newest = self.snapshot.past()?.newest_day(self.progress)?.unwrap_or(today);
        // The newest commits may have touched none of these files, but one of the last month mostly did.
        let recent = newest.days_earlier(DAYS_IN_MONTH).unwrap_or(newest);
        let mut catalogue = self.with_commits(entries, &week_up_to(recent))?;
        if uncommitted.is_empty() && last_commit(&catalogue).is_none_or(|last| last < recent) {
            catalogue = self.with_commits(entries, &Filter::default())?;
        }
        let last = last_commit(&catalogue).filter(|_| uncommitted.is_empty()).unwrap_or(today);
        let week = week_up_to(last);
        let work = Work::of_rows(&catalogue, &catalogue.search_and_select(&week)).without_entries();
        let title = format!("The newest week with work: {}", week.dates);
        Ok((Heading { title, notes: Vec::new() }, work))
    }
}
