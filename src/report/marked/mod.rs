//! Text with marks on it: what a revision changed, or who wrote what.
//!
//! All of it is made of [`Passage`]s. `excerpts` makes those of a diff, with `tracked` marking the
//! steps and `folding` gathering like changes. The passages are then drawn as terminal text
//! (`terminal`), as a web page (`page`), or by the browser. `rows` gives the changes as JSON.
//! `blamed` makes the passages of a blame, with `shares` summing it up, and `linked` those that an
//! entry points to.

pub mod blamed;
mod excerpts;
mod folding;
mod linked;
mod page;
mod passage;
mod pen;
mod remarks;
mod rows;
mod shares;
mod terminal;
#[cfg(test)]
mod tests;
mod tracked;

pub use blamed::{write_blame, write_shares};
pub use excerpts::{Display, excerpts, unmarked_text, whole_text};
pub use linked::{has_links, linked_passages};
pub use passage::{Mark, Passage, Run};
pub use rows::{DiffFormat, DiffWriter};
pub use shares::Shares;
