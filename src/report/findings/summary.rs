//! Thousands of findings as the few causes behind them.

use std::io::{self, Write};

use serde_json::json;

use super::Report;
use crate::query::{Cause, RuleGroup, group_by_cause};
use crate::report::json;
use crate::report::style::of_severity;
use crate::rules::explain;
use crate::text::{count, fit, fit_tail, pad, quoted, thousands};

/// The values shown for each rule in text; JSON has them all.
const VALUES_SHOWN: usize = 20;

impl Report<'_> {
    fn groups(&self) -> Vec<RuleGroup> {
        group_by_cause(self.files.iter().map(|(_, findings)| findings.iter().copied()))
    }

    pub fn write_summary(&self, out: &mut impl Write) -> io::Result<()> {
        for RuleGroup { total, values } in self.groups() {
            let style = of_severity(total.severity);
            let finds = explain(total.rule).plain_finds();
            let findings = count(total.findings, total.severity.name());
            let files = count(total.files, "file");
            let rule = total.rule.name();
            writeln!(out, "{style}{rule}{style:#}: {findings} in {files}. {finds}.")?;
            let whole = values.is_empty().then_some(&total);
            for cause in values.iter().take(VALUES_SHOWN).chain(whole) {
                let value = cause.value.as_deref().map(quoted).unwrap_or_default();
                let cut = if value.contains("://") { fit_tail } else { fit };
                let value = pad(&cut(&value, 30), 30);
                let files = pad(&count(cause.files, "file"), 11);
                let example = fit(&self.example(cause).unwrap_or_default(), 200);
                writeln!(out, "{:>9}  {value}  {files}  {example}", thousands(cause.findings))?;
            }
            if values.len() > VALUES_SHOWN {
                let more = count(values.len() - VALUES_SHOWN, "more value");
                writeln!(out, "{:>9}  and {more}", "")?;
            }
            writeln!(out)?;
        }
        Ok(())
    }

    /// One object for each rule and value.
    pub fn write_summary_jsonl(&self, out: &mut impl Write) -> io::Result<()> {
        let record = |cause: &Cause| {
            json!({
                "rule": cause.rule.name(),
                "severity": cause.severity.name(),
                "value": cause.value,
                "count": cause.findings,
                "files": cause.files,
            })
        };
        for RuleGroup { values, .. } in self.groups() {
            json::lines(out, values.iter().map(record))?;
        }
        let unvalued = self.files.iter().map(|(_, findings)| {
            findings.iter().copied().filter(|finding| finding.value.is_none())
        });
        json::lines(out, group_by_cause(unvalued).iter().map(|group| record(&group.total)))
    }

    /// Where the first finding of a cause is.
    fn example(&self, cause: &Cause) -> Option<String> {
        let (file, finding) = cause.first;
        let (file, findings) = self.files.get(file)?;
        Some(format!("{}:{}", file.label, findings.get(finding)?.place.line))
    }
}
