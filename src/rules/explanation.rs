//! What `teilog rules` and the manual say about each rule.

use super::{
    attributes, contributors, dates, edits, links, order, reading, statuses, structure, wording,
};
use crate::history::{Rule, Severity};

pub struct Explanation {
    /// `None` if the rule is off unless it is turned on.
    pub default: Option<Severity>,
    /// One line, for the table of rules.
    pub finds: &'static str,
    /// Why it matters, and what is left alone.
    pub detail: &'static str,
    /// XML that the rule reports: entries, parts of a header, or a whole file.
    pub wrong: &'static str,
    /// The same, mended.
    pub right: &'static str,
    /// What the examples take for granted.
    pub given: Given,
}

pub enum Given {
    Nothing,
    /// This `teilog.toml`.
    Config(&'static str),
    /// This earlier version of the file.
    Before(&'static str),
}

impl Explanation {
    /// What it finds, without the Markdown.
    pub fn plain_finds(&self) -> String {
        self.finds.replace('`', "")
    }

    pub fn default_name(&self) -> &'static str {
        self.default.map_or("off", Severity::name)
    }
}

pub fn explain(rule: Rule) -> &'static Explanation {
    match rule {
        Rule::XmlMalformed => &reading::XML_MALFORMED,
        Rule::FileRefused => &reading::FILE_REFUSED,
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
