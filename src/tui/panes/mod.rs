//! What the panes and the help screen say, as lines of a given width.
//!
//! Each file here fills a [`Page`] from the state. `view` draws the page, and `update` counts its
//! lines to know how far it can be scrolled.

mod entry;
mod help;
mod page;
mod passages;
mod preview;
mod source;
mod spreads;
mod summaries;
mod validation;

pub use help::help;
pub use page::{Page, highlighted};
pub use preview::preview;
pub use spreads::spread;
pub use validation::validation;

use super::state::{Selected, State};
use crate::tui::theme;

/// All about the selected row.
pub fn detail(state: &State, width: usize) -> Page {
    let mut page = Page::new(width);
    match state.selected() {
        Some(Selected::Entry(file, _, entry)) if entry.is_commit() => {
            summaries::commit(&mut page, state, file, entry)
        }
        Some(Selected::Entry(file, _, entry)) => entry::describe(&mut page, state, file, entry),
        Some(Selected::Uncommitted(edit)) => summaries::uncommitted(&mut page, state, edit),
        Some(Selected::Contributor(row)) => {
            summaries::contributor(&mut page, &state.catalogue, row)
        }
        Some(Selected::File(file, row)) => {
            summaries::file(&mut page, &state.catalogue, file, row);
            if let Some(unread) = &state.catalogue.unread {
                page.text(unread, theme::MUTED);
            }
        }
        Some(Selected::Problem(row)) => summaries::rule(&mut page, row.cause()),
        None => {}
    }
    page
}
