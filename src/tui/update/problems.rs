//! Stepping from one problem to the next, also within a folded batch.

use super::Update;
use crate::query::{Row, RowId};
use crate::tui::keymap::{Action, key_for};
use crate::tui::layout::Areas;
use crate::tui::state::{Item, Pane, Rows, Selected, State, Tab};

impl Update<'_> {
    /// Goes to the next row with a warning or an error, round the end if need be.
    pub(super) fn seek_problem(&mut self, forwards: bool) {
        let state = &*self.state;
        let (at, rows) = (state.view.spot().cursor.selected, state.shown.rows.len());
        let within = state.member().and_then(|member| {
            let mut stops = stops_within(state, at).into_iter();
            if forwards {
                stops.find(|&row| row > member)
            } else {
                stops.rfind(|&row| row < member)
            }
        });
        let is_stop = |&position: &usize| is_stop(state, position);
        let found = match forwards {
            _ if within.is_some() => Some(at),
            _ if !state.catalogue.tally.has_problem()
                && !state.catalogue.has_commits()
                && state.past.uncommitted.is_empty() =>
            {
                None
            }
            true => (at + 1..rows).chain(0..rows.min(at + 1)).find(is_stop),
            false => (at..rows).chain(0..at).rev().find(is_stop),
        };
        let Some(position) = found else {
            let elsewhere = format!(
                "No row here has a problem. Press {} to see the problems.",
                key_for(Action::Show(Tab::Problems))
            );
            return self.state.inform(if self.state.catalogue.tally.has_problem() {
                elsewhere
            } else {
                "There are no problems.".into()
            });
        };
        let member = within.or_else(|| stops_within(state, position).pop().filter(|_| !forwards));
        let height = usize::from(Areas::of(state).rows().height);
        let cursor = &mut self.state.view.spot_mut().cursor;
        if !(cursor.top..cursor.top + height).contains(&position) {
            cursor.top = position.saturating_sub(height / 2);
        }
        self.go_to_member(position, member);
        self.state.pane = Pane::Table;
    }
}

/// The entries with a problem in the batch at `position`.
fn stops_within(state: &State, position: usize) -> Vec<RowId> {
    let Some(batch) =
        state.batch_at(position).filter(|batch| batch.is_stop() && !batch.has_unlogged)
    else {
        return Vec::new();
    };
    let members = state.catalogue.members(batch, state.shown.listed());
    members.filter(|&row| state.catalogue.row(row).is_some_and(Row::is_stop)).collect()
}

fn is_stop(state: &State, position: usize) -> bool {
    match &state.shown.rows {
        // The entry that stands for a batch has a problem if any has.
        Rows::Timeline(items) => match items.get(position) {
            Some(&Item::Entry(row)) => state.catalogue.row(row).is_some_and(Row::is_stop),
            _ => {
                matches!(state.at(position), Some(Selected::Uncommitted(edit)) if edit.lacks_entry)
            }
        },
        Rows::Contributors(rows) => rows.get(position).is_some_and(|row| row.is_lost),
        Rows::Files(rows) => {
            rows.get(position).is_some_and(|row| state.catalogue.tally_of(row.file).has_problem())
        }
        Rows::Problems(rows) => {
            rows.get(position).is_some_and(|row| row.cause().severity.is_problem())
        }
    }
}
