//! A filter in words, for the browser and the report.

use std::path::PathBuf;

use super::facets::{Facet, Term};
use super::filter::{Dates, Filter, Focus};
use crate::text::quoted;

pub struct FilterPart {
    pub kind: FilterPartKind,
    pub name: &'static str,
    /// Empty if the name says it all.
    pub value: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FilterPartKind {
    Focus,
    Facet(Facet),
    Paths,
    Dates,
    Problems,
    /// It can only be given on the command line.
    Flag,
    Search,
}

impl Filter {
    pub fn parts(&self) -> Vec<FilterPart> {
        let mut parts = Vec::new();
        let mut add = |kind, name, value| parts.push(FilterPart { kind, name, value });
        match &self.focus {
            Some(Focus::File(path)) => {
                add(FilterPartKind::Focus, "file", names(std::slice::from_ref(path)))
            }
            Some(Focus::Cause(rule, value)) => {
                let value = value.as_deref().map(quoted).unwrap_or_default();
                add(FilterPartKind::Focus, rule.name(), value)
            }
            Some(Focus::Batch(_)) => add(FilterPartKind::Focus, "one batch", String::new()),
            None => {}
        }
        for (start, by_facet) in [("", &self.terms), ("all but ", &self.excluded)] {
            for (&facet, terms) in by_facet.iter() {
                add(
                    FilterPartKind::Facet(facet),
                    facet.name(),
                    format!("{start}{}", values(terms)),
                );
            }
        }
        for (start, paths) in [("", &self.paths.within), ("all but ", &self.paths.outside)] {
            if !paths.is_empty() {
                add(FilterPartKind::Paths, "files", format!("{start}{}", names(paths)));
            }
        }
        if self.dates != Dates::default() {
            add(FilterPartKind::Dates, "dates", self.dates.to_string());
        }
        if let Some(since) = self.untouched_since {
            add(FilterPartKind::Dates, "files", format!("untouched since {since}"));
        }
        if self.problems_only {
            add(FilterPartKind::Problems, "only problems", String::new());
        }
        if self.unlogged_only {
            add(FilterPartKind::Flag, "only unlogged commits", String::new());
        }
        if self.skips_bulk {
            add(FilterPartKind::Flag, "no bulk changes", String::new());
        }
        if !self.search.is_empty() {
            add(FilterPartKind::Search, "search", self.search.clone());
        }
        parts
    }
}

impl FilterPart {
    pub fn in_words(&self) -> String {
        if self.value.is_empty() {
            self.name.to_owned()
        } else {
            format!("{}: {}", self.name, self.value)
        }
    }
}

fn values(terms: &[Term]) -> String {
    let each = terms.iter().map(|term| if term.text().is_empty() { "(none)" } else { term.text() });
    each.collect::<Vec<_>>().join(", ")
}

fn names(paths: &[PathBuf]) -> String {
    let each = paths.iter().map(|path| path.file_name().unwrap_or_default().to_string_lossy());
    each.collect::<Vec<_>>().join(", ")
}
