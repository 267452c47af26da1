//! A filter in words, for the browser and the report.

use std::path::PathBuf;

use super::facets::{Facet, Term};
use super::filter::{Dates, Filter, Focus};
use crate::text::quoted;

pub struct Part {
    pub kind: PartKind,
    pub name: &'static str,
    /// Empty if the name says it all.
    pub value: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PartKind {
    Focus,
    Facet(Facet),
    Paths,
    Dates,
    Problems,
    Search,
}

impl Filter {
    pub fn parts(&self) -> Vec<Part> {
        let mut parts = Vec::new();
        let mut add = |kind, name, value| parts.push(Part { kind, name, value });
        match &self.focus {
            Some(Focus::File(path)) => {
                add(PartKind::Focus, "file", names(std::slice::from_ref(path)))
            }
            Some(Focus::Cause(rule, value)) => {
                add(PartKind::Focus, rule.name(), value.as_deref().map(quoted).unwrap_or_default())
            }
            Some(Focus::Batch(_)) => add(PartKind::Focus, "one batch", String::new()),
            None => {}
        }
        for (start, by_facet) in [("", &self.terms), ("all but ", &self.excluded)] {
            by_facet.iter().for_each(|(&facet, terms)| {
                add(PartKind::Facet(facet), facet.name(), format!("{start}{}", values(terms)))
            });
        }
        for (start, paths) in [("", &self.paths.within), ("all but ", &self.paths.outside)] {
            if !paths.is_empty() {
                add(PartKind::Paths, "files", format!("{start}{}", names(paths)));
            }
        }
        if self.dates != Dates::default() {
            add(PartKind::Dates, "dates", self.dates.to_string());
        }
        if let Some(since) = self.untouched_since {
            add(PartKind::Dates, "files", format!("untouched since {since}"));
        }
        if self.problems_only {
            add(PartKind::Problems, "only problems", String::new());
        }
        if !self.search.is_empty() {
            add(PartKind::Search, "search", self.search.clone());
        }
        parts
    }
}

impl Part {
    pub fn in_words(&self) -> String {
        if self.value.is_empty() {
            self.name.to_owned()
        } else {
            format!("{}: {}", self.name, self.value)
        }
    }
}

fn values(terms: &[Term]) -> String {
    terms
        .iter()
        .map(|term| if term.text().is_empty() { "(none)" } else { term.text() })
        .collect::<Vec<_>>()
        .join(", ")
}

fn names(paths: &[PathBuf]) -> String {
    paths
        .iter()
        .map(|path| path.file_name().unwrap_or_default().to_string_lossy())
        .collect::<Vec<_>>()
        .join(", ")
}
