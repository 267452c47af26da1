//! An index with git's record beside the entries: a row for each commit, and the findings that
//! only the commits show.

use std::path::Path;

use super::last_year::YearCheck;
use super::lost::LossCheck;
use crate::corpus::Corpus;
use crate::dates::Day;
use crate::files::Progress;
use crate::history::{Entry, File, Index};
use crate::revisions::{
    Authors, FileLogs, Gaps, Past, PastError, Touch, adders, examine, with_commits,
};

/// An entry may be committed some days before its date, and `date-last-year` looks at the edits of
/// the month around one.
const DAYS_BEFORE_ENTRY: u64 = 35;

/// Which rows will be looked at. Only what those need is worked out, and any others may be wrong.
#[derive(Clone, Copy, Default)]
pub struct RowsWanted<'a> {
    /// The paths of the files whose rows are wanted. `None` means all files.
    pub files: Option<&'a [&'a Path]>,
    /// Only the rows that reach to this day or later are wanted.
    pub since: Option<Day>,
    pub detail: RowDetail,
    /// The findings of `work-lost` too, which take some time and belong to no row.
    pub finds_lost_work: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum RowDetail {
    /// Who made each commit, and when. No versions are opened.
    Authors,
    /// Also what each commit did. The rows of entries are not looked at.
    Effects,
    /// Also which commit added each entry, and the findings.
    #[default]
    Everything,
}

pub struct CommitIndexer<'a> {
    pub past: &'a Past,
    pub corpus: &'a Corpus,
    /// The index of the corpus, perhaps with more findings than the corpus has.
    pub index: &'a Index,
    pub progress: &'a Progress,
}

impl RowsWanted<'_> {
    /// The day from which the commits are needed, as far as that is known before any file is read.
    pub fn first_day(&self) -> Option<Day> {
        self.since.filter(|_| self.detail != RowDetail::Authors)
    }

    fn has_entry(&self, entry: &Entry) -> bool {
        let reaches = |since| {
            entry.date.span().is_some_and(|span| span.latest().is_none_or(|last| last >= since))
        };
        self.detail == RowDetail::Everything && self.since.is_none_or(reaches)
    }
}

impl CommitIndexer<'_> {
    /// The index with its commits, and what cannot be known of those.
    pub fn complete(&self, wanted: RowsWanted<'_>) -> Result<(Index, Gaps), PastError> {
        let files = self.files(wanted);
        let start = self.start_of_period(&files, wanted);
        let mut logs = self.examined_logs(&files, start, wanted.detail)?;
        if let Some(start) = start {
            let mut doubtful = files;
            doubtful
                .retain(|file| needs_older_commits(file, logs.touches(&file.path), start, wanted));
            if !doubtful.is_empty() {
                logs.replace(self.examined_logs(&doubtful, None, wanted.detail)?);
            }
        }
        let is_asked =
            |file: &File, entry: &Entry| logs.of(&file.path).is_some() && wanted.has_entry(entry);
        let mut checked = self.year_check(&logs).put_into(self.index, &is_asked)?;
        let gaps = match wanted.finds_lost_work {
            true => self.add_lost_work(&mut checked, &logs)?,
            false => self.past.gaps(self.index, &logs),
        };
        Ok((self.with_rows(&checked, &logs)?, gaps))
    }

    /// A quick first answer. It has no findings, and opens no commit before the period.
    pub fn provisional(&self, wanted: RowsWanted<'_>) -> Result<Index, PastError> {
        let logs = self.examined_logs(&self.files(wanted), wanted.since, wanted.detail)?;
        self.with_rows(self.index, &logs)
    }

    /// The index with the findings, and without rows for the commits.
    pub fn findings_only(&self) -> Result<(Index, Gaps), PastError> {
        let logs =
            self.examined_logs(&self.files(RowsWanted::default()), None, RowDetail::Authors)?;
        let mut checked = self.year_check(&logs).put_into(self.index, &|_, _| true)?;
        let gaps = self.add_lost_work(&mut checked, &logs)?;
        Ok((checked, gaps))
    }

    fn with_rows(&self, index: &Index, logs: &FileLogs) -> Result<Index, PastError> {
        let authors = Authors::of(self.corpus, self.past, self.progress)?;
        Ok(with_commits(index, logs, &authors, &self.corpus.context))
    }

    fn files(&self, wanted: RowsWanted<'_>) -> Vec<&File> {
        let is_wanted =
            |file: &&File| wanted.files.is_none_or(|paths| paths.contains(&&*file.path));
        self.index.files.iter().map(|file| &**file).filter(is_wanted).collect()
    }

    fn year_check<'a>(&'a self, logs: &'a FileLogs) -> YearCheck<'a> {
        YearCheck { past: self.past, logs, context: &self.corpus.context, progress: self.progress }
    }

    /// Puts the findings of `work-lost` into `index`. Returns all that could not be read so far.
    fn add_lost_work(&self, index: &mut Index, logs: &FileLogs) -> Result<Gaps, PastError> {
        let Self { past, corpus, progress, .. } = *self;
        let report = LossCheck { past, logs, corpus, progress }.report(index)?;
        report.put_into(index);
        let mut gaps = past.gaps(self.index, logs);
        gaps.has_unreadable |= report.unsearched.is_some();
        gaps.sentences.extend(report.unsearched);
        Ok(gaps)
    }

    /// The first day whose commits bear on the rows that are wanted.
    fn start_of_period(&self, files: &[&File], wanted: RowsWanted<'_>) -> Option<Day> {
        let since = wanted.first_day()?;
        let entries =
            files.iter().flat_map(|file| &file.entries).filter(|entry| wanted.has_entry(entry));
        let first_entry = entries.filter_map(|entry| Some(entry.date.span()?.anchor())).min();
        first_entry
            .map_or(Some(since), |first| Some(first.days_earlier(DAYS_BEFORE_ENTRY)?.min(since)))
    }

    /// The logs of `files`, in which the commits from the day `since` on have been examined.
    fn examined_logs(
        &self,
        files: &[&File],
        since: Option<Day>,
        detail: RowDetail,
    ) -> Result<FileLogs, PastError> {
        let paths: Vec<&Path> = files.iter().map(|file| &*file.path).collect();
        let logs = self.past.logs_of(&paths, since, self.progress)?;
        let is_due = |touch: &Touch| {
            let is_in_period = since.is_none_or(|since| touch.commit.date.first >= since);
            detail != RowDetail::Authors && is_in_period && !touch.commit.is_bulk()
        };
        let touches = paths
            .iter()
            .flat_map(|&path| logs.touches(path).iter().map(move |touch| (path, touch)));
        examine(
            touches.filter(|(_, touch)| is_due(touch)),
            &self.past.store,
            &self.corpus.context,
            self.progress,
        )?;
        Ok(logs)
    }
}

/// Whether the commits before the day `start` may change a wanted row of `file`.
fn needs_older_commits(file: &File, touches: &[Touch], start: Day, wanted: RowsWanted<'_>) -> bool {
    let is_recent = |entry: &Entry| entry.date.span().is_some_and(|span| span.anchor() >= start);
    // A file that comes with no recent entry may be one that was deleted before, and is put back.
    let may_be_restore = |touch: &Touch| {
        touch.made_file()
            && touch.examined().is_some_and(|found| !found.added.iter().any(is_recent))
    };
    // An entry that no recent commit added was dated ahead, or is not committed. A bulk commit is
    // not opened, and is taken to have added it.
    let has_entry_from_before = || {
        let mut with_adders = file.entries.iter().zip(adders(file, touches));
        with_adders.any(|(entry, adder)| adder.is_none() && wanted.has_entry(entry))
            && !touches.iter().any(|touch| touch.commit.is_bulk())
    };
    touches.iter().any(may_be_restore)
        || (wanted.detail == RowDetail::Everything && has_entry_from_before())
}
