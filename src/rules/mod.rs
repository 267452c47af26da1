//! What is wrong in a history.
//!
//! Most files here are one family of rules: their [`Explanation`]s, and a function that checks
//! them. That function describes each `Problem`, with its `Help`, to the `Checker`, which applies
//! the configuration and makes a [`Finding`] of it.

mod attributes;
mod checker;
mod conflicts;
mod contributors;
mod dates;
mod dead_ends;
mod edits;
mod explanation;
mod help;
mod last_year;
mod links;
mod lost;
mod order;
mod pairing;
mod placeholders;
mod reading;
mod statuses;
mod structure;
#[cfg(test)]
mod tests;
mod wording;

pub use checker::OrderHabit;
pub use conflicts::must_precede;
pub use explanation::{Explanation, Given};
pub use last_year::{day_of_work, is_a_year_before, is_a_year_old, may_be_late};
pub use lost::{Loss, LossCause, value_of_wiper};
pub use order::{
    Habits, direction_of, direction_of_lists, is_affected_by, may_depend_on_habit, usual_order,
};
pub use pairing::{Likeness, pair_entries};

use std::sync::LazyLock;

use self::checker::Checker;
use crate::config::Config;
use crate::dates::Day;
use crate::files::Context;
use crate::history::{Commit, File, Finding, Rule, Severity};

const FAMILIES: [&[Explanation]; 13] = [
    reading::RULES,
    dates::RULES,
    last_year::RULES,
    contributors::RULES,
    links::RULES,
    wording::RULES,
    placeholders::RULES,
    attributes::RULES,
    statuses::RULES,
    order::RULES,
    structure::RULES,
    edits::RULES,
    lost::RULES,
];

/// Every finding that one file gives by itself. `habit` is how the lists of other files run.
pub fn check(file: &File, config: &Config, today: Day, habit: OrderHabit) -> Vec<Finding> {
    let mut checker = Checker::new(file, config, today, severity);
    checker.habit = habit;
    reading::check(&mut checker);
    for (index, entry) in file.intact_entries() {
        dates::check(&mut checker, index, entry);
        contributors::check(&mut checker, index, entry);
        attributes::check(&mut checker, index, entry);
        wording::check(&mut checker, index, entry);
        placeholders::check(&mut checker, index, entry);
    }
    attributes::check_containers(&mut checker);
    statuses::check(&mut checker);
    links::check(&mut checker);
    order::check(&mut checker);
    wording::check_duplicates(&mut checker);
    structure::check(&mut checker);
    checker.findings
}

/// The findings for entries that `parent` added since `base`, and that the merged file `new` lacks.
pub fn check_merge(
    base: Option<&File>,
    parent: &File,
    new: &File,
    context: &Context,
) -> Vec<Finding> {
    // This loses a colleague's record without anyone having meant to, so it stops the commit.
    let level =
        |rule, config: &Config| config.levels.get(&rule).copied().unwrap_or(Some(Severity::Error));
    let mut checker = Checker::new(new, &context.config, context.today, level);
    edits::check_merge(&mut checker, base, parent);
    checker.findings
}

/// The findings that come of `old` having become `new`. `needs_entry` says that its content
/// changed, and that no file which holds its history for it gained an entry.
pub fn check_edit(old: &File, new: &File, needs_entry: bool, context: &Context) -> Vec<Finding> {
    let mut checker = Checker::new(new, &context.config, context.today, severity);
    edits::check(&mut checker, old, needs_entry);
    checker.findings
}

/// The finding for a new file that has these of its entries from the file `source`.
pub fn check_copy(new: &File, source: &str, entries: &[usize], context: &Context) -> Vec<Finding> {
    let mut checker = Checker::new(new, &context.config, context.today, severity);
    edits::check_copy(&mut checker, source, entries);
    checker.findings
}

/// The findings for entries, given by their numbers, that are dated a year before the commit that
/// added them or, for `None`, before today.
pub fn check_years(
    file: &File,
    entries: &[(usize, Option<&Commit>)],
    context: &Context,
) -> Vec<Finding> {
    let mut checker = Checker::new(file, &context.config, context.today, severity);
    for &(number, commit) in entries {
        last_year::check(&mut checker, number, commit);
    }
    checker.findings
}

pub fn check_losses(file: &File, losses: &[Loss], context: &Context) -> Vec<Finding> {
    let mut checker = Checker::new(file, &context.config, context.today, severity);
    losses.iter().for_each(|loss| lost::check(&mut checker, loss));
    checker.findings
}

/// The level of `rule` under `config`; `None` if it is off.
pub fn severity(rule: Rule, config: &Config) -> Option<Severity> {
    let default = match explain(rule).default {
        Some(Severity::Warning) => config.warnings.or(Some(Severity::Warning)),
        other => other,
    };
    config.levels.get(&rule).copied().unwrap_or(default)
}

pub fn explain(rule: Rule) -> &'static Explanation {
    static IN_ORDER: LazyLock<Vec<&Explanation>> = LazyLock::new(|| {
        let mut all: Vec<_> = FAMILIES.into_iter().flatten().collect();
        all.sort_by_key(|explanation| explanation.rule);
        all
    });
    // A test makes sure that every rule is in one family.
    IN_ORDER.get(rule as usize).copied().unwrap_or(&reading::XML_MALFORMED)
}
