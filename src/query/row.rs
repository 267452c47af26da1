//! What is kept at hand of each entry and each file.

use crate::dates::{Day, Span, Time};
use crate::history::{CommitEffect, Entry, File, Severity, Tally};

/// The position of an entry among all, in the order of files and then of the document.
pub type RowId = u32;

const NO_TIME: i32 = i32::MIN;

#[derive(Clone, Copy)]
pub struct Row {
    pub file: u32,
    pub entry: u32,
    /// The ends of its span. An end that is open or unknown is `Day::MIN` or `Day::MAX`.
    pub(super) first_day: Day,
    pub(super) last_day: Day,
    /// The time that it sorts by within its day, in milliseconds. Without one of its own, it has
    /// that of the entry before it on that day, or else [`NO_TIME`].
    pub(super) time: i32,
    /// Its number in the table of traits.
    pub(super) traits: u32,
    pub(super) is_placed: bool,
    /// It has a date that is neither in the future nor before any electronic text.
    pub(super) is_likely: bool,
    pub is_commit: bool,
    pub effect: Option<CommitEffect>,
    /// Its list runs oldest first.
    is_in_rising_list: bool,
    /// Its worst warning or error.
    pub problem: Option<Severity>,
    /// The worst problem outside the entries of its file, if it is the first of them.
    pub problem_of_file: Option<Severity>,
}

impl Row {
    pub(super) fn new(file: &File, at: usize, entry: &Entry, traits: u32) -> Self {
        let span = entry.date.span();
        let time = span.and_then(Span::time).map(Time::universal);
        Self {
            file: 0,
            entry: at as u32,
            first_day: span.and_then(Span::earliest).unwrap_or(Day::MIN),
            last_day: span.and_then(Span::latest).unwrap_or(Day::MAX),
            time: time.and_then(|time| time.try_into().ok()).unwrap_or(NO_TIME),
            is_in_rising_list: false,
            is_commit: entry.is_commit(),
            effect: entry.effect(),

            traits,
            is_placed: span.is_some(),
            is_likely: entry.likely_span().is_some(),
            problem: Severity::worst_problem(file.findings_of(Some(at))),
            problem_of_file: (at == 0)
                .then(|| Severity::worst_problem(file.findings_of(None)))
                .flatten(),
        }
    }

    /// The day that it sorts by.
    pub(super) fn anchor(&self) -> Day {
        if self.first_day == Day::MIN { self.last_day } else { self.first_day }
    }

    /// Among the entries of one file with the same day and time, this is higher for the newer.
    pub(super) fn place_in_list(&self) -> u32 {
        if self.is_in_rising_list { self.entry } else { !self.entry }
    }

    /// Whether stepping through problems stops here.
    pub fn is_stop(&self) -> bool {
        self.problem.or(self.problem_of_file).is_some() || self.is_unlogged()
    }

    pub fn is_unlogged(&self) -> bool {
        self.effect == Some(CommitEffect::Unlogged)
    }
}

/// Lets each entry without a time stand where its list puts it. `rows` are those of `file`.
pub(super) fn order_within_days(file: &File, mut rows: &mut [Row]) {
    for entries in
        file.written_entries().chunk_by(|above, below| above.container == below.container)
    {
        let Some(list) = rows.split_off_mut(..entries.len()) else { return };
        if is_rising(list) {
            for row in list.iter_mut() {
                row.is_in_rising_list = true;
            }
            inherit_times(list.iter_mut());
        } else {
            inherit_times(list.iter_mut().rev());
        }
    }
}

/// Judged by its first and last day or, if those are the same, by its first and last time.
fn is_rising(list: &[Row]) -> bool {
    let dated = list.iter().filter(|row| row.is_likely);
    let days = dated.clone().map(Row::anchor);
    let times = dated.map(|row| row.time).filter(|&time| time != NO_TIME);
    (days.clone().next(), times.clone().next())
        < (days.clone().next_back(), times.clone().next_back())
}

fn inherit_times<'a>(oldest_first: impl Iterator<Item = &'a mut Row>) {
    let mut previous = None;
    for row in oldest_first.filter(|row| row.is_placed) {
        if let Some((day, time)) = previous
            && day == row.anchor()
            && row.time == NO_TIME
        {
            row.time = time;
        }
        previous = Some((row.anchor(), row.time));
    }
}

/// What is known of a file's whole history.
#[derive(Clone, Copy)]
pub(super) struct FileFacts {
    pub tally: Tally,
    pub traits: u32,
    /// It has a warning or an error outside its entries.
    pub has_own_problem: bool,
    /// Its oldest and newest entry, leaving out dates that are surely wrong.
    pub ends: Option<[u32; 2]>,
    /// The last day on which one of them may have been made.
    pub touched_until: Option<Day>,
}

impl FileFacts {
    pub fn new(file: &File, rows: &[Row], traits: u32) -> Self {
        let undated = Self {
            tally: Tally::of(&file.findings),
            traits,
            has_own_problem: file.has_own_problem(),
            ends: None,
            touched_until: None,
        };
        undated.without(file, rows, &[])
    }

    /// The same file, dated without the rows that are `left_out`.
    pub fn without(self, file: &File, rows: &[Row], left_out: &[bool]) -> Self {
        // A stage of the source is no change to the file, and counts only if there is nothing else.
        let has_changes = file.entries.iter().any(|entry| !entry.is_stage());
        let all = rows
            .iter()
            .zip(&file.entries)
            .filter(|(row, _)| left_out.get(row.entry as usize) != Some(&true));
        let counted = all.filter(|(row, entry)| row.is_likely && entry.is_stage() != has_changes);
        let dated = counted.map(|(row, _)| row);
        let age = |row: &&Row| (row.anchor(), row.time, row.place_in_list());
        let ends = dated.clone().min_by_key(age).zip(dated.clone().max_by_key(age));
        let last_days =
            dated.map(|row| if row.last_day == Day::MAX { row.first_day } else { row.last_day });
        Self {
            ends: ends.map(|(oldest, newest)| [oldest.entry, newest.entry]),
            // A file whose dates are all left out has been untouched for ever.
            touched_until: last_days.max().or(self.touched_until.map(|_| Day::MIN)),
            ..self
        }
    }
}

/// An entry, and the row of the commit that added it.
#[derive(Clone, Copy)]
pub(super) struct Twins {
    pub entry: RowId,
    pub commit: RowId,
}

pub(super) struct WithoutBulk {
    /// For each row, whether it is a part of a bulk commit or of a batch as large as one.
    pub is_bulk: Vec<bool>,
    pub file_facts: Vec<FileFacts>,
}
