//! What the user has chosen to look at.

use std::collections::BTreeSet;

use super::{Bookmark, CommitScope, Cursor, Reading};
use crate::history::Rule;
use crate::query::{CauseKey, ContributorKey, EntryKey, FileKey, Filter, Focus, RowId, Sort};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Timeline,
    Contributors,
    Files,
    Problems,
}

impl Tab {
    pub const ALL: [Self; 4] = [Self::Timeline, Self::Contributors, Self::Files, Self::Problems];

    pub fn name(self) -> &'static str {
        match self {
            Self::Timeline => "Timeline",
            Self::Contributors => "Contributors",
            Self::Files => "Files",
            Self::Problems => "Problems",
        }
    }

    /// The tab to the right, going round.
    pub fn next(self) -> Self {
        Self::ALL.into_iter().cycle().nth(self as usize + 1).unwrap_or(self)
    }

    pub fn previous(self) -> Self {
        Self::ALL.into_iter().find(|tab| tab.next() == self).unwrap_or(self)
    }
}

/// What a tab is sorted by. Which kind of key it is also says which tab.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SortKey {
    Entry(EntryKey),
    Contributor(ContributorKey),
    File(FileKey),
    Cause(CauseKey),
}

/// Where one is in a tab.
#[derive(Clone)]
pub struct Spot {
    pub sort: Sort<SortKey>,
    pub cursor: Cursor,
    /// The row last chosen, to be found again when the rows change. Without one, the top.
    pub bookmark: Option<Bookmark>,
    /// The entry of the selected batch that the panes show, if it is not the usual one.
    pub member: Option<RowId>,
}

#[derive(Clone)]
pub struct View {
    pub tab: Tab,
    /// The same for all tabs.
    pub filter: Filter,
    spots: [Spot; Tab::ALL.len()],
    pub commits: CommitScope,
    /// What has been opened on the whole screen from this view. The last one is shown.
    pub readings: Vec<Reading>,
    /// The rules whose values are all shown in Problems.
    pub unfolded: BTreeSet<Rule>,
    /// Problems shows the rules that give only notes one by one.
    pub shows_notes: bool,
    /// Whether batches are folded, once the user has said.
    pub folding: Option<bool>,
}

impl View {
    pub fn new(filter: Filter, sort: Sort<EntryKey>) -> Self {
        let spot = |key, reverse| Spot {
            sort: Sort { key, reverse },
            cursor: Cursor::default(),
            bookmark: None,
            member: None,
        };
        let spots = [
            spot(SortKey::Entry(sort.key), sort.reverse),
            spot(SortKey::Contributor(ContributorKey::default()), false),
            spot(SortKey::File(FileKey::default()), false),
            spot(SortKey::Cause(CauseKey::default()), false),
        ];
        Self {
            tab: Tab::Timeline,
            filter,
            spots,
            commits: CommitScope::None,
            readings: Vec::new(),
            unfolded: BTreeSet::new(),
            shows_notes: false,
            folding: None,
        }
    }

    pub fn is_folded(&self) -> bool {
        let is_open = matches!(self.filter.focus, Some(Focus::Batch(_) | Focus::File(_)));
        !is_open && self.folding.unwrap_or(self.spot().sort.key == SortKey::Entry(EntryKey::Date))
    }

    pub fn spot(&self) -> &Spot {
        let [timeline, ..] = &self.spots;
        self.spots.get(self.tab as usize).unwrap_or(timeline)
    }

    pub fn spot_mut(&mut self) -> &mut Spot {
        let [timeline, contributors, files, problems] = &mut self.spots;
        match self.tab {
            Tab::Timeline => timeline,
            Tab::Contributors => contributors,
            Tab::Files => files,
            Tab::Problems => problems,
        }
    }
}

impl Spot {
    pub fn go_to_top(&mut self) {
        (self.cursor, self.bookmark, self.member) = (Cursor::default(), None, None);
    }
}
