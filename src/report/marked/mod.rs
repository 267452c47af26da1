//! Text with marks on it: what a revision changed, or who wrote what.
//!
//! All of it is made of [`Passage`]s. `excerpts` makes those of a diff, with `tracked` marking the
//! steps and `folding` gathering like changes. The passages are then drawn as terminal text
//! (`terminal`), as a web page (`page`), or by the browser.
//! `blamed` makes the passages of a blame, with `shares` summing it up, and `linked` those that an
//! entry points to.

pub mod blamed;
mod excerpts;
mod folding;
mod format;
mod linked;
mod page;
mod passage;
mod pen;
mod remarks;
mod shares;
mod terminal;
#[cfg(test)]
mod tests;
mod tracked;

pub use blamed::{write_blame, write_shares};
pub use excerpts::{
    Display, changes_in_brief, example, excerpts, passages_of, passages_of_loss, unmarked_text,
    whole_text, words_around,
};
pub use format::DiffFormat;
pub use linked::{has_links, linked_passages};
pub use page::{MarkedPage, PageSection};
pub use passage::{ElementSource, Mark, Passage, Run};
pub use shares::Shares;
pub use terminal::{write_passages, write_runs};
