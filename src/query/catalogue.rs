//! The index laid out for speed: one small row for each entry, so that a filter is one pass over
//! an array and a sort is a look-up.

use std::sync::OnceLock;

use super::causes::Causes;
use super::facets::Facets;
use super::haystack::Haystack;
use super::order::{EntryKey, Orders};
use super::row::{FileFacts, Row, RowId};
use crate::dates::Day;
use crate::history::{Entry, File, Finding, Index, Severity, Tally};

#[derive(Default)]
pub struct Catalogue {
    pub index: Index,
    pub tally: Tally,
    /// What was passed over, in words.
    pub unread: Option<String>,
    pub(super) rows: Vec<Row>,
    /// The first row of each file.
    pub(super) starts: Vec<RowId>,
    /// The months that have entries, rising, as counted by [`Day::months`].
    pub(super) months: Vec<i64>,

    /// The length of the folder that all labels start with.
    common_folder: usize,
    facets: OnceLock<Facets>,
    pub(super) orders: Orders,
    pub(super) haystack: OnceLock<Haystack>,
    pub(super) causes: OnceLock<Causes>,
    pub(super) file_facts: OnceLock<Vec<FileFacts>>,
}

impl Catalogue {
    pub fn new(index: Index) -> Self {
        let (mut rows, mut starts) = (Vec::with_capacity(index.entry_count()), Vec::new());
        for (number, file) in index.files.iter().enumerate() {
            starts.push(rows.len() as RowId);

            let has_own_problem = file.has_own_problem();
            rows.extend(file.entries.iter().enumerate().map(|(at, entry)| {
                let (span, findings) = (entry.date.span(), file.findings_of(Some(at)));
                let (first, last) =
                    span.map_or((None, None), |span| (span.earliest(), span.latest()));
                Row {
                    file: number as u32,
                    entry: at as u32,
                    days: (first.unwrap_or(Day::MIN), last.unwrap_or(Day::MAX)),
                    month: entry.likely_span().map(|_| 0),

                    is_placed: span.is_some(),
                    has_problem: Severity::worst_problem(findings).is_some(),
                    speaks_for_file: has_own_problem && at == 0,
                }
            }));
        }
        let months = number_months(&mut rows);
        let (tally, common_folder) = (Tally::of(index.findings()), common_folder(&index));
        Self {
            unread: index.unread(),
            index,
            tally,
            rows,
            starts,
            months,
            common_folder,
            ..Self::default()
        }
    }

    /// Works out now all that is otherwise left until it is first needed.
    pub fn prepared(self) -> Self {
        // The order of texts needs the haystack, and the two take as long as all the rest.
        let others = EntryKey::ALL.into_iter().filter(|&key| key != EntryKey::Text);
        rayon::join(
            || (self.haystack(), self.order(EntryKey::Text)),
            || (others.for_each(|key| _ = self.order(key)), self.file_facts(), self.all_causes()),
        );
        self
    }

    pub(super) fn facets(&self) -> &Facets {
        self.facets.get_or_init(|| Facets::new(&self.index))
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, id: RowId) -> Option<&Row> {
        self.rows.get(id as usize)
    }

    pub fn row_id(&self, file: usize, entry: usize) -> Option<RowId> {
        Some(self.starts.get(file)? + entry as RowId)
    }

    pub fn file(&self, number: usize) -> Option<&File> {
        self.index.files.get(number).map(|file| &**file)
    }

    pub fn entry(&self, id: RowId) -> Option<(&File, &Entry)> {
        let row = self.row(id)?;
        let file = self.file(row.file as usize)?;
        Some((file, file.entries.get(row.entry as usize)?))
    }

    pub fn findings(&self, id: RowId) -> &[Finding] {
        let of_row =
            |row: &Row| Some(self.file(row.file as usize)?.findings_of(Some(row.entry as usize)));
        self.row(id).and_then(of_row).unwrap_or_default()
    }

    /// A file's label without the folder that all files share.
    pub fn short_label<'a>(&self, file: &'a File) -> &'a str {
        file.label.get(self.common_folder..).unwrap_or(&file.label)
    }
}

/// Gives each row that has a month the number of that month, and returns the months.
fn number_months(rows: &mut [Row]) -> Vec<i64> {
    let distinct: foldhash::HashSet<i64> =
        rows.iter().filter(|row| row.month.is_some()).map(|row| row.anchor().months()).collect();
    let mut months = Vec::from_iter(distinct);
    months.sort_unstable();
    for row in rows {
        row.month =
            row.month.and(months.binary_search(&row.anchor().months()).ok()).map(|at| at as u32);
    }
    months
}

fn common_folder(index: &Index) -> usize {
    let Some(first) = index.files.first().map(|file| file.label.as_str()) else { return 0 };
    let shared = |label: &str| first.bytes().zip(label.bytes()).take_while(|(a, b)| a == b).count();
    let common = index.files.iter().map(|file| shared(&file.label)).min().unwrap_or(0);
    crate::text::prefix(first, common).rfind(std::path::is_separator).map_or(0, |at| at + 1)
}
