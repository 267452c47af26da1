//! What is wrong in a history. Each file here is one family of rules, with their explanations.

mod attributes;
mod contributors;
mod dates;
mod edits;
mod explanation;
mod links;
mod order;
mod pairing;
mod reading;
mod statuses;
mod structure;
#[cfg(test)]
mod tests;
mod wording;

pub use edits::check_edit;
pub use explanation::{Explanation, Given, explain};
pub use order::direction_of_lists;
pub use pairing::{Likeness, pair_entries};

use crate::config::Config;
use crate::dates::Day;
use crate::history::{Entry, File, Finding, Kind, Place, Rule, Severity};
use crate::load::Context;

/// Every finding that one file gives by itself.
pub fn check(file: &File, context: &Context) -> Vec<Finding> {
    let mut checker = Checker::new(file, context);
    reading::check(&mut checker);
    for (index, entry) in file.intact_entries() {
        dates::check(&mut checker, index, entry);
        contributors::check(&mut checker, index, entry);
        attributes::check(&mut checker, index, entry);
        wording::check(&mut checker, index, entry);
    }
    attributes::check_containers(&mut checker);
    statuses::check(&mut checker);
    links::check(&mut checker);
    order::check(&mut checker);
    wording::check_duplicates(&mut checker);
    structure::check(&mut checker);
    checker.findings
}

/// The level of `rule` under `config`; `None` if it is off.
pub fn severity(rule: Rule, config: &Config) -> Option<Severity> {
    config.levels.get(&rule).copied().unwrap_or(explain(rule).default)
}

/// A finding as a rule words it, before the configuration gives it a severity.
struct Problem<'a> {
    rule: Rule,
    place: Place,
    value: Option<&'a str>,
    message: String,
    help: String,
}

struct Checker<'a> {
    file: &'a File,
    config: &'a Config,
    today: Day,
    findings: Vec<Finding>,
}

impl<'a> Checker<'a> {
    fn new(file: &'a File, context: &'a Context) -> Self {
        Self { file, config: &context.config, today: context.today, findings: Vec::new() }
    }

    fn is_on(&self, rule: Rule) -> bool {
        severity(rule, self.config).is_some()
    }

    /// Reports a problem of one entry, or with `None` of the file.
    fn report(&mut self, entry: impl Into<Option<usize>>, problem: Problem<'_>) {
        let (entry, Problem { rule, place, value, message, help }) = (entry.into(), problem);
        if let Some(severity) = severity(rule, self.config) {
            self.findings.push(Finding {
                rule,
                severity,
                place,
                entry,
                message,
                value: value.map(Into::into),
                help,
            });
        }
    }
}

/// The intact entries of each list, in document order, with their numbers.
fn lists(file: &File) -> Vec<Vec<(usize, &Entry)>> {
    let mut lists = vec![Vec::new(); file.containers.len()];
    for (index, entry) in file.intact_entries() {
        if let Some(list) = entry.container.and_then(|container| lists.get_mut(container as usize))
        {
            list.push((index, entry));
        }
    }
    lists
}

/// Stages in the writing of a source are often bare labels, so some rules pass them over.
fn is_stage(entry: &Entry) -> bool {
    entry.kind == Kind::Creation
}
