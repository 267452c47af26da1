//! What is wrong in a history. Each file here is one family of rules, with their explanations.

mod attributes;
mod checker;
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

pub use explanation::{Explanation, Given};
pub use order::direction_of_lists;
pub use pairing::{Likeness, pair_entries};

use self::checker::Checker;
use crate::config::Config;
use crate::dates::Day;
use crate::history::{File, Finding, Rule, Severity};

/// Every finding that one file gives by itself.
pub fn check(file: &File, config: &Config, today: Day) -> Vec<Finding> {
    let mut checker = Checker::new(file, config, today, severity);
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

/// The findings that come of `old` having become `new`. `needs_entry` says that its
/// content changed and that no file which holds its history for it gained an entry.
pub fn check_edit(
    old: &File,
    new: &File,
    needs_entry: bool,
    config: &Config,
    today: Day,
) -> Vec<Finding> {
    let mut checker = Checker::new(new, config, today, severity);
    edits::check(&mut checker, old, needs_entry);
    checker.findings
}

/// The level of `rule` under `config`; `None` if it is off.
pub fn severity(rule: Rule, config: &Config) -> Option<Severity> {
    config.levels.get(&rule).copied().unwrap_or(explain(rule).default)
}

pub fn explain(rule: Rule) -> &'static Explanation {
    match rule {
        Rule::XmlMalformed => &reading::XML_MALFORMED,
        Rule::FileRefused => &reading::FILE_REFUSED,
        Rule::Namespace => &reading::NAMESPACE,
        Rule::Encoding => &reading::ENCODING,
        Rule::DateInvalid => &dates::DATE_INVALID,
        Rule::DateConflict => &dates::DATE_CONFLICT,
        Rule::DateRange => &dates::DATE_RANGE,
        Rule::DateFuture => &dates::DATE_FUTURE,
        Rule::DateImplausible => &dates::DATE_IMPLAUSIBLE,
        Rule::DateMissing => &dates::DATE_MISSING,
        Rule::DateImprecise => &dates::DATE_IMPRECISE,
        Rule::WhoUnresolved => &contributors::WHO_UNRESOLVED,
        Rule::WhoMissingHash => &contributors::WHO_MISSING_HASH,
        Rule::PrefixUndefined => &contributors::PREFIX_UNDEFINED,
        Rule::WhoNotPointer => &contributors::WHO_NOT_POINTER,
        Rule::WhoUnchecked => &contributors::WHO_UNCHECKED,
        Rule::WhoPattern => &contributors::WHO_PATTERN,
        Rule::TargetUnresolved => &links::TARGET_UNRESOLVED,
        Rule::ChangeRefUnresolved => &links::CHANGE_REF_UNRESOLVED,
        Rule::IdDuplicate => &links::ID_DUPLICATE,
        Rule::TextEmpty => &wording::TEXT_EMPTY,
        Rule::CalendarEmpty => &wording::CALENDAR_EMPTY,
        Rule::CalendarDeprecated => &wording::CALENDAR_DEPRECATED,
        Rule::AttributeMissing => &attributes::ATTRIBUTE_MISSING,
        Rule::AttributeInvalid => &attributes::ATTRIBUTE_INVALID,
        Rule::AttributeUnknown => &attributes::ATTRIBUTE_UNKNOWN,
        Rule::StatusUnknown => &statuses::STATUS_UNKNOWN,
        Rule::StatusTypo => &statuses::STATUS_TYPO,
        Rule::StatusMismatch => &statuses::STATUS_MISMATCH,
        Rule::Order => &order::ORDER,
        Rule::OldestFirst => &order::OLDEST_FIRST,
        Rule::EntryDuplicate => &wording::ENTRY_DUPLICATE,
        Rule::Structure => &structure::STRUCTURE,
        Rule::HistoryMissing => &structure::HISTORY_MISSING,
        Rule::ChangeUnlogged => &edits::CHANGE_UNLOGGED,
        Rule::HistoryRewritten => &edits::HISTORY_REWRITTEN,
    }
}
