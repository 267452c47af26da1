//! Entries summed up by contributor.

use super::order::{ranked, sort_summary};
use super::people::Person;
use super::{Activity, Catalogue, Facet, RowId, Selection, Sort};
use crate::dates::{Day, Moment};
use crate::text::Text;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ContributorKey {
    Name,
    #[default]
    Entries,
    Files,
    First,
    Last,
}

#[derive(Clone, Default)]
pub struct ContributorRow {
    /// Empty for the entries that name nobody.
    pub name: Text,
    pub entries: usize,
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
        let mut rows: Vec<_> = who.values.iter().zip(0..).map(blank).collect();
        let spark = |month: &i64| {
            let charted = activity.months().filter(|charted| charted.contains(month))?;
            usize::try_from(
                (month - charted.start()) * ContributorRow::SPARKS as i64
                    / (charted.end() - charted.start() + 1),
            )
            .ok()
        };
        let sparks: Vec<Option<usize>> = self.months.iter().map(spark).collect();
        for (id, row) in self.passing(selection) {
            for &value in who.members(row.traits) {
                let Some(sum) = rows.get_mut(value as usize) else { continue };
                sum.entries += 1;
                sum.files += usize::from(sum.last_file.replace(row.file) != Some(row.file));
                if !row.is_likely {
                    continue;
                }
                let this = (row.anchor(), id);
                (sum.first, sum.last) = (
                    Some(sum.first.map_or(this, |first| first.min(this))),
                    sum.last.max(Some(this)),
                );
                if let Some(count) = sparks
                    .get(row.month as usize)
                    .copied()
                    .flatten()
                    .and_then(|at| sum.activity.get_mut(at))
                {
                    *count += 1;
                }
            }
        }
        rows.retain(|row| row.entries > 0);
        rows.sort_by_key(|row| who.rank_of_value(row.value));
        sort_summary(&mut rows, sort.reverse, |row| match sort.key {
            _ if row.name.is_empty() => None,
            ContributorKey::Name => ranked(who.rank_of_value(row.value)),
            ContributorKey::Entries => Some(-(row.entries as i64)),
            ContributorKey::Files => Some(-(row.files as i64)),
            ContributorKey::First => row.first.map(|(day, _)| day.number()),
            ContributorKey::Last => row.last.map(|(day, _)| -day.number()),
        });
        rows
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
