//! What the panes and the help screen say, as lines of a given width.
//!
//! Each file here fills a [`WrappedText`] from the state. `view` draws the wrapped, and `update` counts its
//! lines to know how far it can be scrolled.

mod clash;
mod entry;
mod help;
mod pages;
mod passages;
mod preview;
mod source;
mod summaries;
mod validation;
mod wrapped;

pub use clash::clash;
pub use help::help;
pub use pages::page;
pub use preview::preview;
pub use validation::validation;
pub use wrapped::{WrappedText, highlighted};

use super::state::{Selected, State};
use crate::tui::theme;

/// All about the selected row.
pub fn detail(state: &State, width: usize) -> WrappedText {
    let mut wrapped = WrappedText::new(width);
    match state.selected() {
        Some(Selected::Entry(file, _, entry)) if entry.is_commit() => {
            summaries::commit(&mut wrapped, state, file, entry)
        }
        Some(Selected::Entry(file, _, entry)) => entry::describe(&mut wrapped, state, file, entry),
        Some(Selected::Uncommitted(edit)) => summaries::uncommitted(&mut wrapped, state, edit),
        Some(Selected::Contributor(row)) => {
            summaries::contributor(&mut wrapped, &state.catalogue, row)
        }
        Some(Selected::File(file, row)) => {
            summaries::file(&mut wrapped, &state.catalogue, file, row);
            if let Some(unread) = &state.catalogue.unread {
                wrapped.text(unread, theme::MUTED);
            }
        }
        Some(Selected::Problem(row)) => {
            match state.catalogue.first_finding(row.cause()).map_or(&[][..], |it| it.lost_edits()) {
                [] => summaries::rule(&mut wrapped, row.cause()),
                edits => passages::lost_work(&mut wrapped, edits),
            }
        }
        None => {}
    }
    wrapped
}
