//! Moving within a view, and from one view to another.

use std::sync::Arc;

use super::Update;
use crate::query::{Facet, Filter, Focus, Sort, Term};
use crate::tui::keymap::Motion;
use crate::tui::layout::{self, Areas};
use crate::tui::state::{
    Bookmark, Item, Pane, Popup, ProblemRow, Rows, Selected, SortKey, Tab, View,
};
use crate::tui::tables;

/// Positions that only `settle` knows the end of are moved within this.
const UNBOUNDED: usize = usize::MAX / 2;

impl Update<'_> {
    pub(super) fn go(&mut self, motion: Motion) {
        let state = &mut *self.state;
        let areas = Areas::of(state);
        let page = |area| layout::inside(area).height.into();
        match (&mut state.popup, &mut state.pane) {
            (Some(Popup::Picker(picker)), _) => {
                picker.cursor.selected = motion.from(picker.cursor.selected, UNBOUNDED, 10)
            }
            (Some(Popup::Help { scroll }), _) => {
                *scroll = motion.from(*scroll, UNBOUNDED, page(areas.table))
            }
            (Some(Popup::Export(_) | Popup::Overwrite(_)), _) => {}
            (_, Pane::Detail { scroll }) => {
                *scroll = motion.from(*scroll, UNBOUNDED, page(areas.detail))
            }
            (_, Pane::Validation { selected }) => *selected = motion.from(*selected, UNBOUNDED, 5),
            (_, Pane::Table) => {
                let (at, last) =
                    (state.view.spot().cursor.selected, state.shown.rows.len().saturating_sub(1));
                self.go_to(motion.from(at, last, page(areas.table)));
            }
        }
    }

    pub(super) fn go_to(&mut self, position: usize) {
        self.state.view.spot_mut().cursor.selected = position;
        self.keep_place();
    }

    pub(super) fn show(&mut self, tab: Tab) {
        (self.state.view.tab, self.state.pane) = (tab, Pane::Table);
        self.arrange_or_top();
    }

    /// Sorts by `key`, or the other way if that is the order already.
    pub(super) fn sort_by(&mut self, key: SortKey) {
        let spot = self.state.view.spot_mut();
        spot.sort = Sort { key, reverse: key == spot.sort.key && !spot.sort.reverse };
        spot.go_to_top();
        self.arrange();
    }

    pub(super) fn next_sort(&mut self) {
        let (keys, current) = (tables::sort_keys(self.state), self.state.view.spot().sort.key);
        let next = keys.iter().skip_while(|&&key| key != current).nth(1).or(keys.first());
        next.into_iter().for_each(|&key| self.sort_by(key));
    }

    /// Opens a narrower timeline, from which Esc leads back to this one.
    pub(super) fn descend(&mut self, filter: Filter, adjust: impl FnOnce(&mut View)) {
        self.keep_place();
        self.state.trail.push(self.state.view.clone());
        let view = &mut self.state.view;
        view.log.take_if(|_| filter.focus != view.filter.focus);
        (view.tab, view.filter, self.state.pane) = (Tab::Timeline, filter, Pane::Table);
        view.spot_mut().go_to_top();
        adjust(view);
        self.change_filter(|_| {});
    }

    pub(super) fn back(&mut self) {
        if self.state.pane != Pane::Table {
            self.state.pane = Pane::Table;
        } else if let Some(view) = self.state.trail.pop() {
            self.state.view = view;
            self.select();
            self.arrange();
            self.renew_log();
        } else if !self.state.view.filter.is_empty() {
            self.change_filter(|filter| *filter = Filter::default());
        }
    }

    pub(super) fn open(&mut self) {
        let mut filter = self.state.view.filter.clone();
        match (self.state.pane, self.state.selected()) {
            (Pane::Validation { .. }, _) => return self.go_to_finding(),
            (Pane::Detail { .. }, _) | (_, None) => return self.state.pane = Pane::Table,
            (_, Some(Selected::Entry(..) | Selected::Commit(..))) => {
                return self.state.pane = Pane::Detail { scroll: 0 };
            }
            (_, Some(Selected::Problem(ProblemRow::More(cause, _)))) => {
                let rule = cause.rule;
                self.keep_place();
                self.state.view.unfolded.insert(rule);
                return self.arrange_or_top();
            }
            (_, Some(Selected::Contributor(row))) => {
                filter.set(Facet::Who, vec![Term::Exactly(row.name.clone())])
            }
            (_, Some(Selected::File(file, row))) => {
                // It may be listed for its title or for a problem of its own, which no entry has.
                if row.entries == 0 {
                    filter = Filter::default();
                }
                filter.focus = Some(Focus::File(file.path.clone()));
            }
            (_, Some(Selected::Problem(row))) => {
                filter.focus = Some(Focus::Cause(row.cause().rule, row.cause().value.clone()));
                filter.problems_only = false;
            }
        }
        let is_cause = self.state.view.tab == Tab::Problems;
        self.descend(filter, |_| {});
        // A file too broken to have entries can only be shown among the files.
        if is_cause && self.state.shown.rows.is_empty() {
            self.show(Tab::Files);
        }
    }

    pub(super) fn toggle_validation(&mut self) {
        let (own, rest) = self.state.validation();
        match self.state.pane {
            Pane::Validation { .. } => self.state.pane = Pane::Table,
            _ if own.is_empty() && rest.is_empty() => {
                self.state.inform("There are no findings here.")
            }
            _ => self.state.pane = Pane::Validation { selected: 0 },
        }
    }

    fn go_to_finding(&mut self) {
        let Some((file, finding)) = self.state.selected_file().zip(self.state.selected_finding())
        else {
            return;
        };
        let Some(entry) = finding.entry else {
            return self
                .state
                .inform("This is about the file, not one entry. Press e to open it at the line.");
        };
        let (bookmark, focus) =
            (Bookmark::Entry(Arc::clone(file), entry), Some(Focus::File(file.path.clone())));
        self.state.pane = Pane::Table;
        match self.state.locate(&bookmark) {
            Some(position) => self.go_to(position),
            None => self.descend(Filter { focus, ..Filter::default() }, |view| {
                view.spot_mut().bookmark = Some(bookmark)
            }),
        }
    }

    /// Goes to the next row with a warning or an error, round the end if need be.
    pub(super) fn seek_problem(&mut self, forwards: bool) {
        let state = &*self.state;
        let has_problem = |at: &usize| match &state.shown.rows {
            Rows::Timeline(items) => match items.get(*at) {
                Some(&Item::Entry(row)) => {
                    state.catalogue.row(row).is_some_and(|row| row.is_stop())
                }
                _ => {
                    matches!(state.at(*at), Some(Selected::Commit(_, commit)) if commit.is_unlogged())
                }
            },
            Rows::Contributors(rows) => rows.get(*at).is_some_and(|row| row.is_lost),
            Rows::Files(rows) => {
                rows.get(*at).is_some_and(|row| state.catalogue.tally_of(row.file).has_problem())
            }
            Rows::Problems(rows) => {
                rows.get(*at).is_some_and(|row| row.cause().severity.is_problem())
            }
        };
        let (at, rows) = (state.view.spot().cursor.selected, state.shown.rows.len());
        let any = state.catalogue.tally.has_problem() || state.view.log.is_some();
        let found = match forwards {
            _ if !any => None,
            true => (at + 1..rows).chain(0..rows.min(at + 1)).find(has_problem),
            false => (at..rows).chain(0..at).rev().find(has_problem),
        };
        match found {
            Some(position) => {
                let height = usize::from(Areas::of(state).rows().height);
                let cursor = &mut self.state.view.spot_mut().cursor;
                if !(cursor.top..cursor.top + height).contains(&position) {
                    cursor.top = position.saturating_sub(height / 2);
                }
                self.go_to(position);
                self.state.pane = Pane::Table;
            }
            None if state.catalogue.tally.has_problem() => {
                self.state.inform("No row here has a problem. Press 4 to see the problems.")
            }
            None => self.state.inform("There are no problems."),
        }
    }
}
