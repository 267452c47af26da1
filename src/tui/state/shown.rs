//! The rows that a view comes to.

use super::{SortKey, View};
use crate::query::{
    Activity, Batch, Catalogue, Cause, ContributorRow, FileRow, Filter, Focus, Folded, Hits,
    Matcher, RowId, RuleGroup, Selection, Sort,
};
use crate::revisions::UncommittedEdit;
use crate::text::Text;
use crate::text::fold;

/// How many of a rule's values are shown until it is unfolded.
const FOLDED_VALUES: usize = 4;

#[derive(Default)]
pub struct Shown {
    pub selection: Selection,
    /// If there are commits: the selection without those that an entry of it stands for.
    listed: Option<Selection>,
    /// How many entries pass, and how many commits.
    pub entries: usize,
    pub commits: usize,
    /// Names that may be the chosen contributor's, with their commits that are left out.
    pub commits_of_alike: Vec<(Text, usize)>,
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
    /// An entry or a commit, which may stand for its batch.
    Entry(RowId),
    /// The edit with this number among those that are not committed.
    Uncommitted(u32),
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
        let of_alike = catalogue.commits_under_other_names(&view.filter, hits).into_iter();
        self.commits_of_alike = of_alike.map(|(name, commits)| (name.into(), commits)).collect();
        self.selection = catalogue.select(&view.filter, hits);
        (self.entries, self.commits) = catalogue.entries_and_commits(&self.selection);
        self.listed = catalogue.without_twins(&self.selection);
        let selection = self.listed.as_ref().unwrap_or(&self.selection);
        (self.activity, self.batches) =
            rayon::join(|| catalogue.activity(selection), || catalogue.fold(selection));
        self.matcher = Matcher::new(&view.filter.search);
        self.contributors = None;
    }

    /// The batch that the timeline has folded a row into.
    pub fn batch_of(&self, row: RowId, catalogue: &Catalogue) -> Option<&Batch> {
        catalogue.batch_of(row, &self.batches).filter(|_| self.is_folded)
    }

    /// The rows that the timeline has, folded or not.
    pub fn listed(&self) -> &Selection {
        self.listed.as_ref().unwrap_or(&self.selection)
    }

    /// Makes the rows of the view's tab, in its order.
    pub fn arrange(&mut self, catalogue: &Catalogue, view: &View, uncommitted: &[UncommittedEdit]) {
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
                    if self.is_folded { &self.batches.standing } else { &self.listed().entries };
                catalogue.fill_sorted(&mut items, wanted, Sort { key, reverse }, Item::Entry);
                let edits = uncommitted
                    .iter()
                    .zip(0..)
                    .filter(|(edit, _)| passes(edit, &view.filter, &self.matcher));
                items.splice(0..0, edits.map(|(_, number)| Item::Uncommitted(number)));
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
                    open.into_iter()
                        .flat_map(|group| fold_values(group, view))
                        .chain(notes)
                        .collect(),
                )
            }
        };
    }
}

/// An edit that is not committed has only a file and a summary to be filtered by.
pub fn passes(edit: &UncommittedEdit, filter: &Filter, matcher: &Matcher) -> bool {
    let is_in_focus = match &filter.focus {
        Some(Focus::File(path)) => *path == edit.file.path,
        other => other.is_none(),
    };
    let of_edits = Filter {
        paths: filter.paths.clone(),
        search: filter.search.clone(),
        focus: filter.focus.clone(),
        skips_bulk: filter.skips_bulk,
        ..Filter::default()
    };
    let is_found = || {
        filter.search.is_empty()
            || matcher.matches(&fold(&format!("{} {}", edit.file.label, edit.summary)))
    };
    of_edits == *filter && is_in_focus && filter.paths.take(&edit.file.path) && is_found()
}

fn fold_values(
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
