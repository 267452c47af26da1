//! What every rule is handed: the file, the configuration, and a place for its findings.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use super::help::Help;
use crate::config::{Config, Order};
use crate::dates::Day;
use crate::history::{Contributor, Entry, File, Finding, Place, Rule, Severity};
use crate::xml;

/// A finding as a rule words it, before the configuration gives it a severity.
pub struct Problem<'a> {
    pub rule: Rule,
    pub place: Place,
    pub value: Option<&'a str>,
    pub message: String,
    pub help: Help,
}

impl<'a> Problem<'a> {
    pub fn new(
        rule: Rule,
        place: Place,
        message: impl Into<String>,
        help: impl Into<Help>,
    ) -> Self {
        Self { rule, place, value: None, message: message.into(), help: help.into() }
    }

    /// Names the offending value, by which findings are grouped, ignored and mended.
    pub fn about(self, value: &'a str) -> Self {
        Self { value: Some(value), ..self }
    }
}

/// What the lists of other files say about those of this one.
#[derive(Clone, Copy)]
pub struct OrderHabit {
    /// The way that a list is taken to run if it could run either way.
    pub usual: Order,
    /// The way that nearly all lists in the file's folder run, or in the corpus if those are few.
    pub clear: Option<Order>,
}

impl Default for OrderHabit {
    fn default() -> Self {
        Self { usual: Order::NewestFirst, clear: None }
    }
}

impl OrderHabit {
    pub fn speaks_against(self, order: Order) -> bool {
        self.clear.is_some_and(|clear| clear != order)
    }
}

type Level = fn(Rule, &Config) -> Option<Severity>;

pub struct Checker<'a> {
    pub file: &'a File,
    pub config: &'a Config,
    pub today: Day,
    pub habit: OrderHabit,
    pub findings: Vec<Finding>,
    /// The level of a rule under a configuration; `None` if it is off.
    level: Level,
    visited: BTreeSet<Place>,
    credited: OnceCell<BTreeSet<&'a str>>,
}

impl<'a> Checker<'a> {
    pub fn new(file: &'a File, config: &'a Config, today: Day, level: Level) -> Self {
        let (habit, findings, visited, credited) = Default::default();
        Self { file, config, today, habit, findings, level, visited, credited }
    }

    pub fn is_on(&self, rule: Rule) -> bool {
        (self.level)(rule, self.config).is_some()
    }

    pub fn is_error(&self, rule: Rule) -> bool {
        (self.level)(rule, self.config) == Some(Severity::Error)
    }

    /// True only the first time for each place, so that what entries share is reported once.
    pub fn is_first_visit(&mut self, place: Place) -> bool {
        self.visited.insert(place)
    }

    /// Whether some entry of the file points to this id.
    pub fn is_credited(&self, id: &str) -> bool {
        let all = || {
            let people = self.file.entries.iter().flat_map(|entry| entry.who.iter());
            people.filter_map(|who| who.pointer.as_deref()).map(Contributor::id_part).collect()
        };
        self.credited.get_or_init(all).contains(id)
    }

    /// Reports a problem of one entry, or with `None` of the file.
    pub fn report(&mut self, entry: impl Into<Option<usize>>, problem: Problem<'_>) {
        let Problem { rule, place, value, message, help } = problem;
        // What an entity in another file stands for may well be right.
        if self.file.has_unread_entity && value.is_some_and(xml::has_unread_entity) {
            return;
        }
        let ignored = self.config.ignored.get(&rule);
        if ignored.zip(value).is_some_and(|(ignored, value)| ignored.contains(value)) {
            return;
        }
        let Some(severity) = (self.level)(rule, self.config) else { return };
        let Help { text: help, mut fixes } = help;
        fixes.retain(|fix| !(self.file.is_p4 && fix.remedy.needs_p5()));
        let entry = entry.into();
        let value = value.map(Into::into);
        let fixes = fixes.into();
        self.findings.push(Finding { rule, severity, place, entry, message, value, help, fixes });
    }
}

/// The intact entries of each list, in document order, with their numbers.
pub fn lists(file: &File) -> Vec<Vec<(usize, &Entry)>> {
    let mut lists = vec![Vec::new(); file.containers.len()];
    // Most files have all their entries in one list, the innermost.
    if let Some(last) = lists.last_mut() {
        last.reserve_exact(file.entries.len());
    }
    for (index, entry) in file.intact_entries() {
        if let Some(list) = entry.container.and_then(|container| lists.get_mut(container as usize))
        {
            list.push((index, entry));
        }
    }
    lists
}

/// The parts of a list that comments divide.
pub fn sections<'a, 'e>(
    list: &'a [(usize, &'e Entry)],
) -> impl Iterator<Item = &'a [(usize, &'e Entry)]> {
    list.chunk_by(|(_, above), (_, below)| above.section == below.section)
}
