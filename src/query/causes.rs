//! Findings grouped by rule and then by value, so that one unknown id in 700 files is one cause.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::{Filter, RowId, Selection, Sort};
use crate::history::{Finding, Rule, Severity};
use crate::text::Text;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CauseKey {
    /// The worst first, and of those the commonest.
    #[default]
    Severity,
    Name,
    Findings,
    Files,
}

/// The findings of one rule with one value, or of one rule in all.
#[derive(Clone, Debug)]
pub struct Cause {
    pub rule: Rule,
    pub severity: Severity,
    pub value: Option<Text>,
    pub findings: usize,
    pub files: usize,
    /// The first finding: its file, and its number there.
    pub first: (usize, usize),
    last_file: Option<usize>,
}

pub struct RuleGroup {
    /// The rule as a whole; its `first` is that of its first value.
    pub total: Cause,
    /// Empty if the rule's findings have no values.
    pub values: Vec<Cause>,
}

/// Every finding with its cause looked up, so that counting them under a filter needs no hashing.
#[derive(Default)]
pub(super) struct Causes {
    /// Every cause, with counts of zero. The total of each rule stands at the rule's number.
    pub blank: Vec<Cause>,
    pub members: Vec<FiledFinding>,
}

pub(super) struct FiledFinding {
    pub rule: Rule,
    pub is_problem: bool,
    /// Its value's cause.
    pub cause: Option<u32>,
    pub file: u32,
    pub finding: u32,
    pub row: Option<RowId>,
}

impl FiledFinding {
    pub fn passes(&self, filter: &Filter, selection: &Selection) -> bool {
        let has_file = || selection.has_file(self.file as usize);
        (self.is_problem || !filter.problems_only)
            && self.row.map_or_else(has_file, |row| selection.has(row))
    }
}

impl Causes {
    /// `row_of` gives the row of a file's entry.
    pub fn new<'a>(
        files: impl Iterator<Item = impl IntoIterator<Item = &'a Finding>>,
        row_of: impl Fn(usize, usize) -> Option<RowId>,
    ) -> Self {
        let blank = |rule, severity, value| Cause {
            rule,
            severity,
            value,
            findings: 0,
            files: 0,
            first: (0, 0),
            last_file: None,
        };
        let mut causes = Self {
            blank: Rule::ALL.iter().map(|&rule| blank(rule, Severity::Note, None)).collect(),
            members: Vec::new(),
        };
        let mut numbers = HashMap::default();
        for (file, findings) in files.enumerate() {
            for (finding, number) in findings.into_iter().zip(0..) {
                let Finding { rule, severity, .. } = *finding;
                if let Some(whole) = causes.blank.get_mut(rule as usize) {
                    whole.severity = severity;
                }
                let cause = finding.value.as_ref().map(|value| {
                    *numbers.entry((rule, value)).or_insert_with(|| {
                        causes.blank.push(blank(rule, severity, Some(value.clone())));
                        causes.blank.len() as u32 - 1
                    })
                });
                let row = finding.entry.and_then(|entry| row_of(file, entry));
                causes.members.push(FiledFinding {
                    rule,
                    is_problem: severity.is_problem(),
                    cause,
                    file: file as u32,
                    finding: number,
                    row,
                });
            }
        }
        causes
    }

    pub fn count(
        &self,
        passes: impl Fn(&FiledFinding) -> bool,
        sort: Sort<CauseKey>,
    ) -> Vec<RuleGroup> {
        let mut causes = self.blank.clone();
        for member in self.members.iter().filter(|member| passes(member)) {
            let file = member.file as usize;
            for number in [member.rule as u32].into_iter().chain(member.cause) {
                let Some(cause) = causes.get_mut(number as usize) else { continue };
                if cause.findings == 0 {
                    cause.first = (file, member.finding as usize);
                }
                cause.findings += 1;
                cause.files += usize::from(cause.last_file.replace(file) != Some(file));
            }
        }
        causes.retain(|cause| cause.findings > 0);
        causes.sort_by(|a, b| {
            let by_count = |cause: &Cause| (Reverse(cause.severity), Reverse(cause.findings));
            let by_name = || (a.rule.name(), &a.value).cmp(&(b.rule.name(), &b.value));
            let order = match sort.key {
                CauseKey::Severity => by_count(a).cmp(&by_count(b)),
                CauseKey::Name => by_name(),
                CauseKey::Findings => b.findings.cmp(&a.findings),
                CauseKey::Files => b.files.cmp(&a.files),
            };
            if sort.reverse { order.reverse() } else { order }.then_with(by_name)
        });
        let (totals, values): (Vec<_>, Vec<_>) =
            causes.into_iter().partition(|cause| cause.value.is_none());
        let group = |mut total: Cause| {
            let values: Vec<_> =
                values.iter().filter(|cause| cause.rule == total.rule).cloned().collect();
            total.first = values.first().map_or(total.first, |value| value.first);
            RuleGroup { total, values }
        };
        totals.into_iter().map(group).collect()
    }
}

/// Groups the findings of each file, the worst and commonest first.
pub fn group_by_cause<'a>(
    files: impl Iterator<Item = impl IntoIterator<Item = &'a Finding>>,
) -> Vec<RuleGroup> {
    Causes::new(files, |_, _| None).count(|_| true, Sort::default())
}
