//! Filtering, searching, sorting and grouping: the same code for `list` and the browser.

mod activity;
mod catalogue;
mod causes;
mod choices;
mod contributors;
mod facets;
mod files;
mod filter;
mod matcher;
mod search;
mod sort;
#[cfg(test)]
mod tests;

pub use activity::Activity;
pub use catalogue::{Catalogue, Row, RowId};
pub use causes::{Cause, CauseKey, RuleGroup, group_by_cause};
pub use contributors::{ContributorKey, ContributorRow};
pub use facets::Facet;
pub use files::{FileKey, FileRow};
pub use filter::{Dates, Filter, Focus, Selection, Term};
pub use matcher::Matcher;
pub use search::Hits;
pub use sort::{EntryKey, Sort};
