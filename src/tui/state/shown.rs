//! The rows that a view comes to.

use std::cmp::Reverse;

use super::{SortKey, View};
use crate::dates::{Day, Time};
use crate::git::Log;
use crate::query::{
    Activity, Batch, Catalogue, Cause, ContributorRow, EntryKey, FileRow, Folded, Hits, Matcher,
    RowId, RuleGroup, Selection, Sort,
};

/// How many of a rule's values are shown until it is unfolded.
const FOLDED_VALUES: usize = 4;

#[derive(Default)]
pub struct Shown {
    pub selection: Selection,
    /// How many entries pass.
    pub entries: usize,
    pub activity: Activity,
    /// For highlighting what the search found.
    pub matcher: Matcher,
    /// Those of the current tab.
    pub rows: Rows,
    /// The batches of the selection, and whether the timeline has folded them.
    batches: Folded,
    is_folded: bool,
    /// The selection summed up by contributor, once a view has needed that.
    contributors: Option<Vec<ContributorRow>>,
}

pub enum Rows {
    Timeline(Vec<Item>),
    Contributors(Vec<ContributorRow>),
    Files(Vec<FileRow>),
    Problems(Vec<ProblemRow>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    /// An entry, which may stand for its batch.
    Entry(RowId),
    /// An index into the commits of the view's log.
    Commit(u32),
}

pub enum ProblemRow {
    Rule(Cause),
    Value(Cause),
    /// The values of a rule that are folded away: the first of them, and their number.
    More(Cause, usize),
    /// The rules that give only notes: their findings together, and the number of rules.
    Notes(Cause, usize),
}

impl ProblemRow {
    pub fn cause(&self) -> &Cause {
        match self {
            Self::Rule(cause)
            | Self::Value(cause)
            | Self::More(cause, _)
            | Self::Notes(cause, _) => cause,
        }
    }
}

impl Default for Rows {
    fn default() -> Self {
        Self::Timeline(Vec::new())
    }
}

impl Rows {
    pub fn len(&self) -> usize {
        match self {
            Self::Timeline(rows) => rows.len(),
            Self::Contributors(rows) => rows.len(),
            Self::Files(rows) => rows.len(),
            Self::Problems(rows) => rows.len(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

impl Shown {
    /// Applies the view's filter. [`Self::arrange`] must follow.
    pub fn select(&mut self, catalogue: &Catalogue, view: &View, hits: Option<&Hits>) {
        self.selection = catalogue.select(&view.filter, hits);
        let selection = &self.selection;
        self.entries = selection.count();
        (self.activity, self.batches) =
            rayon::join(|| catalogue.activity(selection), || catalogue.fold(selection));
        self.matcher = Matcher::new(&view.filter.search);
        self.contributors = None;
    }

    /// The batch that the timeline has folded a row into.
    pub fn batch_of(&self, row: RowId, catalogue: &Catalogue) -> Option<&Batch> {
        catalogue.batch_of(row, &self.batches).filter(|_| self.is_folded)
    }

    /// Makes the rows of the view's tab, in its order.
    pub fn arrange(&mut self, catalogue: &Catalogue, view: &View) {
        let (selection, Sort { key, reverse }) = (&self.selection, view.spot().sort);
        self.rows = match key {
            SortKey::Entry(key) => {
                // The buffer of a million rows is used again, since fresh memory is slow to touch.
                let mut items = if let Rows::Timeline(items) = &mut self.rows {
                    std::mem::take(items)
                } else {
                    Vec::new()
                };
                self.is_folded = view.is_folded();
                let wanted =
                    if self.is_folded { &self.batches.standing } else { &selection.entries };
                catalogue.fill_sorted(&mut items, wanted, Sort { key, reverse }, Item::Entry);
                if let Some(log) = &view.log {
                    merge_commits(&mut items, log, catalogue, Sort { key, reverse });
                }
                Rows::Timeline(items)
            }
            SortKey::Contributor(key) => {
                let sum_up = || catalogue.contributors(selection, &self.activity, Sort::default());
                let mut rows = self.contributors.get_or_insert_with(sum_up).clone();
                catalogue.sort_contributors(&mut rows, Sort { key, reverse });
                Rows::Contributors(rows)
            }
            SortKey::File(key) => Rows::Files(catalogue.files(selection, Sort { key, reverse })),
            SortKey::Cause(key) => {
                let groups =
                    catalogue.searched_causes(&view.filter, selection, Sort { key, reverse });
                let (open, notes): (Vec<_>, Vec<_>) = groups.into_iter().partition(|group| {
                    view.shows_notes
                        || group.total.severity.is_problem()
                        || view.filter.searches_for(group.total.rule)
                });
                let findings = notes.iter().map(|group| group.total.findings).sum();
                let notes = notes.first().map(|first| {
                    let mut all = first.total.clone();
                    all.findings = findings;
                    ProblemRow::Notes(all, notes.len())
                });
                Rows::Problems(
                    open.into_iter().flat_map(|group| fold(group, view)).chain(notes).collect(),
                )
            }
        };
    }
}

/// Puts commits among the entries by date, each above the entries of its day. In any other order
/// they follow the entries.
fn merge_commits(items: &mut Vec<Item>, log: &Log, catalogue: &Catalogue, sort: Sort<EntryKey>) {
    items.extend((0..log.commits.len() as u32).map(Item::Commit));
    let date = |item: &Item| -> Option<(Day, Option<i64>)> {
        match *item {
            Item::Entry(row) => Some((catalogue.entry(row)?.1.date.span()?.anchor(), None)),
            Item::Commit(at) => log
                .commits
                .get(at as usize)
                .map(|commit| (commit.date.first, commit.date.time.map(Time::universal))),
        }
    };
    match sort {
        Sort { key: EntryKey::Date, reverse: false } => {
            items.sort_by_key(|item| Reverse(date(item)))
        }
        Sort { key: EntryKey::Date, reverse: true } => {
            items.sort_by_key(|item| (date(item).is_none(), date(item)))
        }
        _ => {}
    }
}

fn fold(
    RuleGroup { total, mut values }: RuleGroup,
    view: &View,
) -> impl Iterator<Item = ProblemRow> {
    let is_folded = values.len() > FOLDED_VALUES + 1 && !view.unfolded.contains(&total.rule);
    let hidden = if is_folded { values.split_off(FOLDED_VALUES) } else { Vec::new() };
    let more = hidden.first().map(|first| ProblemRow::More(first.clone(), hidden.len()));
    [ProblemRow::Rule(total)]
        .into_iter()
        .chain(values.into_iter().map(ProblemRow::Value))
        .chain(more)
}
