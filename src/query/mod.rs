//! Filtering, searching, sorting and grouping: the same code for `list` and the browser.
//!
//! A [`Catalogue`] has one small [`Row`] for each entry, and most files here add methods to it. A
//! [`Filter`], with the [`Hits`] of its search, gives a [`Selection`] of rows (`select`). That is
//! then put in order (`sort`), or summed up by file, contributor, batch, cause or month.

mod activity;
mod alike;
mod batches;
mod bulk;
mod catalogue;
mod causes;
mod choices;
mod commits;
mod contributors;
mod facets;
mod files;
mod filter;
mod fold;
mod haystack;
mod matcher;
mod merges;
mod no_match;
mod order;
mod parts;
mod people;
mod problems;
mod row;
mod rule_search;
mod search;
mod select;
mod sort;
#[cfg(test)]
mod tests;
mod traits;

pub use activity::Activity;
pub use batches::{Batch, Folded};
pub use catalogue::{Catalogue, CorpusName};
pub use causes::{Cause, CauseKey, RuleGroup, group_by_cause};
pub use contributors::{ContributorKey, ContributorRow};
pub use facets::{Facet, Term};
pub use files::{FileKey, FileRow};
pub use filter::{Dates, Filter, Focus, Paths, Selection};
pub use haystack::Hits;
pub use matcher::Matcher;
pub use order::{EntryKey, Sort};
pub use parts::{FilterPart, FilterPartKind};
pub use people::Person;
pub use row::{Row, RowId};
