//! `teilog rules`.

use std::io::{self, Write};

use super::outcome::{Failure, Outcome};
use super::output;
use crate::history::Rule;
use crate::report::{BOLD, of_severity};
use crate::rules::{Given, explain};
use crate::text::wrap;

pub(super) fn run(rule: Option<Rule>) -> Result<Outcome, Failure> {
    let columns = output::columns();
    match rule {
        Some(rule) => output::print(true, |out| one(rule, columns.unwrap_or(80).min(100), out))?,
        None => output::print(true, |out| all(columns.unwrap_or(usize::MAX), out))?,
    }
    Ok(Outcome::Clean)
}

fn all(columns: usize, out: &mut impl Write) -> io::Result<()> {
    const INDENT: usize = 32;
    for &rule in Rule::ALL {
        let explanation = explain(rule);
        let style = explanation.default.map(of_severity).unwrap_or_default();
        let finds = wrap(&explanation.plain_finds(), columns.saturating_sub(INDENT).max(20));
        let finds = finds.join(&format!("\n{:INDENT$}", ""));
        writeln!(
            out,
            "{:<23}{style}{:<9}{style:#}{finds}",
            rule.name(),
            explanation.default_name()
        )?;
    }
    writeln!(out, "\nFor one rule with examples: teilog rules date-future")
}

fn one(rule: Rule, columns: usize, out: &mut impl Write) -> io::Result<()> {
    let explanation = explain(rule);
    writeln!(out, "{BOLD}{}{BOLD:#} (default: {})\n", rule.name(), explanation.default_name())?;
    let prose = format!("{}. {}", explanation.plain_finds(), explanation.detail);
    writeln!(out, "{}", wrap(&prose, columns).join("\n"))?;
    if let Some(fix) = explanation.fix_in_words() {
        writeln!(out, "\n{}", wrap(&fix, columns).join("\n"))?;
    }
    let given = match explanation.given {
        Given::Nothing => None,
        Given::Config(toml) => Some(("With this in teilog.toml", toml)),
        Given::CopyOf(xml) => Some(("In the file that was copied", xml)),
        Given::CommittedOn(day) => Some(("The day of the commit", day)),
        Given::Merged(what) => Some(("After a merge, where", what)),
        Given::Before(xml) => Some(("Before the edit", xml)),
    };
    for (heading, example) in
        given.into_iter().chain([("Wrong", explanation.wrong), ("Right", explanation.right)])
    {
        writeln!(out, "\n{BOLD}{heading}:{BOLD:#}")?;
        example.lines().try_for_each(|line| writeln!(out, "    {line}"))?;
    }
    Ok(())
}
