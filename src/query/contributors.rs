//! Entries summed up by contributor.

use std::ops::Range;

use super::order::{ranked, sort_summary};
use super::people::Person;
use super::row::Row;
use super::{Activity, Catalogue, Facet, RowId, Selection, Sort};
use crate::dates::{Day, Moment};
use crate::text::Text;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ContributorKey {
    Name,
    #[default]
    Entries,
    Commits,
    Files,
    First,
    Last,
}

#[derive(Clone, Default)]
pub struct ContributorRow {
    /// Empty for the entries that name nobody.
    pub name: Text,
    pub entries: usize,
    /// Each counts once, however many files it touched.
    pub commits: usize,
    pub files: usize,
    /// Their earliest and latest entry, leaving out dates that are surely wrong.
    pub first: Option<(Day, RowId)>,
    pub last: Option<(Day, RowId)>,
    /// Entries in equal parts of the chart's time.
    pub activity: [usize; Self::SPARKS],
    /// A pointer to them leads nowhere.
    pub is_lost: bool,
    value: u32,
    last_file: Option<u32>,
}

impl ContributorRow {
    pub const SPARKS: usize = 11;

    fn add(&mut self, id: RowId, row: &Row, spark: Option<usize>) {
        self.entries += usize::from(!row.is_commit);
        self.files += usize::from(self.last_file.replace(row.file) != Some(row.file));
        if row.is_likely {
            self.cover((row.anchor(), id));
        }
        if let Some(count) = spark.and_then(|at| self.activity.get_mut(at)) {
            *count += 1;
        }
    }

    /// Takes in the same person's sums for other files.
    fn absorb(&mut self, other: &Self) {
        self.entries += other.entries;
        self.files += other.files;
        for end in other.first.into_iter().chain(other.last) {
            self.cover(end);
        }
        for (count, more) in self.activity.iter_mut().zip(other.activity) {
            *count += more;
        }
    }

    fn cover(&mut self, entry: (Day, RowId)) {
        if self.first.is_none_or(|first| entry < first) {
            self.first = Some(entry);
        }
        if self.last.is_none_or(|last| entry > last) {
            self.last = Some(entry);
        }
    }
}

impl Catalogue {
    pub fn contributors(
        &self,
        selection: &Selection,
        activity: &Activity,
        sort: Sort<ContributorKey>,
    ) -> Vec<ContributorRow> {
        let who = self.facets().of(Facet::Who);
        let blank = |(name, value): (&Text, u32)| ContributorRow {
            name: name.clone(),
            is_lost: self.person(name).is_some_and(|person| person.is_lost),
            value,
            ..ContributorRow::default()
        };
        let blanks: Vec<_> = who.values.iter().zip(0..).map(blank).collect();
        let spark = |month: &i64| {
            let charted = activity.months().filter(|charted| charted.contains(month))?;
            let length = charted.end() - charted.start() + 1;
            usize::try_from((month - charted.start()) * ContributorRow::SPARKS as i64 / length).ok()
        };
        let sparks: Vec<Option<usize>> = self.months.iter().map(spark).collect();
        let sum_up = |files: Range<usize>| {
            let mut sums = blanks.clone();
            let ids =
                self.rows_of(files.start).start as RowId..self.rows_of(files.end).start as RowId;
            for (id, row) in
                ids.filter(|&id| selection.has(id)).filter_map(|id| Some((id, self.row(id)?)))
            {
                let month = self.month_of.get(id as usize);
                let spark = month.and_then(|&month| *sparks.get(month as usize)?);
                for &value in who.members(row.traits) {
                    if let Some(sum) = sums.get_mut(value as usize) {
                        sum.add(id, row, spark);
                    }
                }
            }
            sums
        };
        let (half, all) = (self.starts.len() / 2, self.starts.len());
        let (mut rows, later) = rayon::join(|| sum_up(0..half), || sum_up(half..all));
        for (row, later) in rows.iter_mut().zip(later) {
            row.absorb(&later);
        }
        if self.has_commits() {
            for commit in self.first_row_of_each_commit(selection).filter_map(|id| self.row(id)) {
                if let Some(row) = who
                    .members(commit.traits)
                    .first()
                    .and_then(|&value| rows.get_mut(value as usize))
                {
                    row.commits += 1;
                }
            }
        }
        rows.retain(|row| row.files > 0);
        self.sort_contributors(&mut rows, sort);
        rows
    }

    pub fn sort_contributors(&self, rows: &mut [ContributorRow], sort: Sort<ContributorKey>) {
        let who = self.facets().of(Facet::Who);
        rows.sort_by_key(|row| who.rank_of_value(row.value));
        sort_summary(rows, sort.reverse, |row| match sort.key {
            _ if row.name.is_empty() => None,
            ContributorKey::Name => ranked(who.rank_of_value(row.value)),
            ContributorKey::Entries => Some(-((row.entries as i64) << 32 | row.commits as i64)),
            ContributorKey::Commits => Some(-(row.commits as i64)),
            ContributorKey::Files => Some(-(row.files as i64)),
            ContributorKey::First => row.first.map(|(day, _)| day.number()),
            ContributorKey::Last => row.last.map(|(day, _)| -day.number()),
        });
    }

    /// A contributor's roles over the whole corpus, the commonest first.
    pub fn roles(&self, contributor: &ContributorRow) -> Vec<&str> {
        self.person(&contributor.name).map(Person::roles).unwrap_or_default()
    }

    /// The date of an entry as precisely as it is known, and no more so.
    pub fn moment(&self, row: RowId) -> Option<Moment> {
        let span = self.entry(row)?.1.date.span()?;
        span.start.or(span.end)
    }
}
