//! Text with marks on it: what a revision changed, or who wrote what.
//!
//! All of it is made of [`Passage`]s. `excerpts` makes those of a diff, with `tracked` marking the
//! steps and `folding` gathering like changes. The passages are then drawn as terminal text
//! (`terminal`), as a web page (`page`), or by the browser. `rows` gives the changes as JSON.

mod excerpts;
mod folding;
mod page;
mod passage;
mod remarks;
mod rows;
mod terminal;
mod tracked;

pub use excerpts::{Display, excerpts, whole_text};
pub use page::{MarkedFile, MarkedPage};
pub use passage::{Mark, Passage, Run};
pub use rows::{DiffFormat, DiffWriter};
