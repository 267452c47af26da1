//! Moving within a view, and from one view to another.

use std::sync::Arc;

use super::Update;
use crate::query::{Facet, Filter, Focus, RowId, Sort, Term};
use crate::tui::keymap::{Action, key_for};
use crate::tui::layout::{self, Areas};
use crate::tui::state::{
    Bookmark, CommitScope, FormField, Motion, Pane, Popup, ProblemRow, Selected, SortKey, Tab, View,
};
use crate::tui::tables;

/// Positions that only `settle` knows the end of are moved within this.
const UNBOUNDED: usize = usize::MAX / 2;

impl Update<'_> {
    pub(super) fn go(&mut self, motion: Motion) {
        if self.state.reading().is_some()
            && matches!(self.state.popup, None | Some(Popup::Search(_)))
        {
            return self.move_in_reading(motion);
        }
        let state = &mut *self.state;
        let areas = Areas::of(state);
        let page = |area| layout::inside(area).height.into();
        match (&mut state.popup, &mut state.pane) {
            (Some(Popup::Picker(picker)), _) => {
                picker.cursor.selected = motion.from(picker.cursor.selected, UNBOUNDED, 10);
                picker.has_moved = true;
            }
            (Some(Popup::Form(form)), _) => {
                form.focus = motion.from(form.focus, FormField::ALL.len() - 1, 10)
            }
            (Some(Popup::Help { scroll, .. } | Popup::Preview { scroll, .. }), _) => {
                *scroll = motion.from(*scroll, UNBOUNDED, page(areas.table))
            }
            (
                Some(Popup::Export(_) | Popup::Find(_) | Popup::Overwrite(_) | Popup::Clash(_)),
                _,
            ) => {}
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
        let spot = self.state.view.spot_mut();
        (spot.cursor.selected, spot.member) = (position, None);
        self.keep_place();
    }

    pub(super) fn show(&mut self, tab: Tab) {
        self.state.view.readings.clear();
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
        if let Some(&next) = keys.iter().skip_while(|&&key| key != current).nth(1).or(keys.first())
        {
            self.sort_by(next);
        }
    }

    /// Opens a narrower timeline, from which Esc leads back to this one.
    pub(super) fn descend(&mut self, filter: Filter, adjust: impl FnOnce(&mut View)) {
        self.keep_place();
        self.state.trail.push(self.state.view.clone());
        let view = &mut self.state.view;
        if matches!(view.commits, CommitScope::File(_)) && filter.focus != view.filter.focus {
            view.commits = CommitScope::None;
        }
        view.readings.clear();
        (view.tab, view.filter, self.state.pane) = (Tab::Timeline, filter, Pane::Table);
        view.spot_mut().go_to_top();
        adjust(view);
        self.change_filter(|_| {});
        // What is newer than the selected row comes on the screen too, as far as there is room.
        self.state.view.spot_mut().cursor.top = 0;
    }

    pub(super) fn back(&mut self) {
        if self.state.pane != Pane::Table {
            self.state.pane = Pane::Table;
        } else if !self.state.marked.is_empty() {
            self.state.marked.clear();
        } else if let Some(view) = self.state.trail.pop() {
            self.state.view = view;
            self.select();
            self.arrange();
        } else if !self.state.view.filter.is_empty() {
            self.change_filter(|filter| *filter = Filter::default());
        }
    }

    pub(super) fn open(&mut self) {
        let mut filter = self.state.view.filter.clone();
        match (self.state.pane, self.state.selected()) {
            (Pane::Validation { .. }, _) => return self.go_to_finding(),
            (Pane::Detail { .. }, _) | (_, None) => return self.state.pane = Pane::Table,
            (_, Some(Selected::Uncommitted(_))) => return self.show_changes(),
            (_, Some(Selected::Entry(_, _, entry))) if entry.is_commit() => {
                return self.show_changes();
            }
            (_, Some(Selected::Entry(..))) => {
                let Some(batch) = self.state.selected_batch() else {
                    return self.state.pane = Pane::Detail { scroll: 0 };
                };
                let bookmark = self.state.bookmark();
                filter.focus = Some(Focus::Batch(batch.key));
                return self.descend(filter, |view| view.spot_mut().bookmark = bookmark);
            }
            (_, Some(Selected::Problem(ProblemRow::Notes(..)))) => {
                self.keep_place();
                self.state.view.shows_notes = true;
                return self.arrange_or_top();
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
                if !self.state.catalogue.has_entry_of(row.file, &self.state.shown.selection) {
                    filter = Filter::default();
                }
                filter.focus = Some(Focus::File(file.path.clone()));
            }
            (_, Some(Selected::Problem(row))) => {
                filter.focus = Some(Focus::Cause(row.cause().rule, row.cause().value.clone()));
                filter.problems_only = false;
                // The entries do not hold the name of the rule.
                if filter.searches_for(row.cause().rule) {
                    filter.search.clear();
                }
            }
        }
        let is_cause = self.state.view.tab == Tab::Problems;
        self.descend(filter, |_| {});
        // A file without entries can only be shown among the files.
        let (catalogue, selection) = (&self.state.catalogue, &self.state.shown.selection);
        if is_cause
            && (0..selection.files.len())
                .any(|file| selection.has_file(file) && !catalogue.has_entry_of(file, selection))
        {
            self.show(Tab::Files);
        }
    }

    /// Selects a row, and if that is a batch, this entry of it.
    pub(super) fn go_to_member(&mut self, position: usize, member: Option<RowId>) {
        let spot = self.state.view.spot_mut();
        (spot.cursor.selected, spot.member) = (position, member);
        self.keep_place();
    }

    pub(super) fn toggle_folding(&mut self) {
        if matches!(self.state.view.filter.focus, Some(Focus::Batch(_)))
            && !self.state.trail.is_empty()
        {
            return self.back();
        }
        self.keep_place();
        self.state.view.folding = Some(!self.state.view.is_folded());
        self.arrange_or_top();
    }

    pub(super) fn show_history(&mut self) {
        let Some(file) = self.state.selected_file() else {
            return self.state.inform("There is no file to show here.");
        };
        let filter = Filter { focus: Some(Focus::File(file.path.clone())), ..Filter::default() };
        if filter != self.state.view.filter || self.state.view.tab != Tab::Timeline {
            let bookmark = self.state.bookmark();
            self.descend(filter, |view| view.spot_mut().bookmark = bookmark);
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
            return self.state.inform(format!(
                "This is about the file, not one entry. Press {} to open it at the line.",
                key_for(Action::Edit)
            ));
        };
        let (bookmark, focus) =
            (Bookmark::Entry(Arc::clone(file), entry), Some(Focus::File(file.path.clone())));
        self.state.pane = Pane::Table;
        match self.state.locate(&bookmark) {
            Some(position) => self.go_to_member(position, self.state.row_of(&bookmark)),
            None => self.descend(Filter { focus, ..Filter::default() }, |view| {
                view.spot_mut().bookmark = Some(bookmark)
            }),
        }
    }
}
