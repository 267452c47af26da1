//! Which command would mend what is left.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::edit::Mending;
use crate::history::{Certainty, Finding};
use crate::text::{count, printable, thousands};

/// With fewer findings than this, a cause is as quickly mended by hand.
const WORTH_A_COMMAND: usize = 5;

#[derive(Default)]
pub struct Advice<'a> {
    sure: usize,
    likely: usize,
    /// Some of the likely fixes are made only with `--commits`.
    needs_commits: bool,
    /// The ids that lead to nobody and have no such fix, with their numbers of findings.
    undeclared: BTreeMap<&'a str, usize>,
}

impl<'a> Advice<'a> {
    pub fn of(findings: impl Iterator<Item = &'a Finding>) -> Self {
        let mut advice = Self::default();
        for finding in findings {
            match (finding.certainty(), Mending::declarable_id(finding)) {
                (Some(Certainty::Sure), _) => advice.sure += 1,
                (Some(Certainty::Likely), _) => {
                    advice.likely += 1;
                    advice.needs_commits |= finding.rule.needs_commits();
                }
                (_, Some(id)) => *advice.undeclared.entry(id).or_default() += 1,
                _ => {}
            }
        }
        advice
    }

    fn likely_flags(&self) -> &'static str {
        if self.needs_commits { "--commits --likely" } else { "--likely" }
    }

    /// A sentence with a space before it, or nothing.
    pub fn in_brief(&self) -> String {
        let flags = self.likely_flags();
        let can = match (self.sure, self.likely) {
            (0, 0) if self.undeclared.values().any(|&findings| findings >= WORTH_A_COMMAND) => {
                return " `teilog fix` says how to mend many of them at once.".into();
            }
            (0, 0) => return String::new(),
            (0, likely) => format!("`teilog fix {flags}` can mend {}", thousands(likely)),
            (sure, 0) => format!("`teilog fix` can mend {}", thousands(sure)),
            (sure, likely) => format!(
                "`teilog fix` can mend {}, and {} more with {flags}",
                thousands(sure),
                thousands(likely)
            ),
        };
        format!(" {can}. In the browser, press f.")
    }

    /// Each command with what it would do. `command` is `teilog fix` with its paths.
    pub fn commands(&self, command: &str) -> Vec<String> {
        let mut lines = Vec::new();
        if self.sure > 0 {
            lines.push(format!("To make {}:\n  {command}", count(self.sure, "sure fix")));
        }
        if self.likely > 0 {
            lines.push(format!(
                "To mend {} with likely fixes (add --diff to see them first):\n  {command} {}",
                count(self.likely, "finding"),
                self.likely_flags()
            ));
        }
        let mut causes: Vec<_> =
            self.undeclared.iter().filter(|&(_, &findings)| findings >= WORTH_A_COMMAND).collect();
        causes.sort_by_key(|&(_, findings)| Reverse(findings));
        for (id, &findings) in causes.into_iter().take(3) {
            let id = printable(id);
            lines.push(format!(
                "To mend {} by saying who #{id} is (or replace it, with --to \"#other\"):\n  \
                 {command} --value \"#{id}\" --who \"NAME\" --role \"ROLE\"",
                count(findings, "finding")
            ));
        }
        lines
    }
}
