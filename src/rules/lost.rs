//! Work that was wiped out without anyone having meant it. `gate` finds it, and this words it.

use std::sync::Arc;

use super::checker::{Checker, Problem};
use super::help::Help;
use super::{Explanation, Given};
use crate::git::CommitId;
use crate::history::{Certainty, Commit, LostEdit, Place, Remedy, Rule, Severity};
use crate::text::{count, prefix};

pub const RULES: &[Explanation] = &[Explanation {
    rule: Rule::WorkLost,
    default: Some(Severity::Warning),
    finds: "An edit that a merge or an old copy wiped out (with `--commits`, `--changed-since` or `--staged`)",
    detail: "Most undoing is meant, so only two cases are reported. In the first, a merge has the old \
             reading of something that one branch changed and the other did not. That happens when a \
             conflict is settled by keeping one side whole, so settle conflicts with `teilog fix \
             --likely`. In the second, another person's commit took out an entry and undid all of the \
             edit that came with it. That happens when a file stays open in the editor during a pull, \
             or a copy comes back by mail, so close your files before you pull, and read `teilog diff` \
             before you commit. The rule is silent if the commit says that it reverts or speaks of a mistake, if the passage \
             has been rewritten or the edit made again, and for a second case whose entry came with the \
             file or with a commit of over 100 files. Comments, spaces and declaring oneself in the \
             header are no edits. If a loss was meant, ignore its value, which names the commit.",
    wrong: "<p>We sail on Monday with ten casks.</p>",
    right: "<p>We sail on Tuesday with ten casks.</p>",
    given: Given::Merged("one branch wrote Tuesday for Monday, and the other ten for nine"),
    fix: Some((Certainty::Choice, "brings the edit and its entry back, and keeps all later work")),
}];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LossCause {
    Merge,
    OldCopy,
}

/// All that one commit wiped out of one file.
pub struct Loss {
    pub cause: LossCause,
    /// The commit that wiped it out. `None` if the loss is not committed yet.
    pub wiper: Option<Arc<Commit>>,
    /// Who made the first of the lost changes, and when.
    pub writer: String,
    /// That change in brief.
    pub what: String,
    /// The line in the file of today at which it belongs.
    pub line: u32,
    /// How many changes were lost.
    pub count: usize,
    pub edits: Vec<LostEdit>,
}

/// The value of the findings for what this commit wiped out.
pub fn value_of_wiper(commit: &CommitId) -> &str {
    prefix(commit.as_str(), 10)
}

pub(super) fn check(checker: &mut Checker<'_>, loss: &Loss) {
    let value = loss.wiper.as_ref().map(|commit| value_of_wiper(&commit.id));
    let commit =
        loss.wiper.as_ref().zip(value).map(|(it, value)| format!("{value} of {}", it.date.first));
    let how = match (loss.cause, commit) {
        (LossCause::Merge, Some(commit)) => format!("The merge {commit} has the older reading."),
        (LossCause::Merge, None) => "This merge has the older reading.".to_owned(),
        (LossCause::OldCopy, Some(commit)) => {
            format!("It went with its entry in the commit {commit}.")
        }
        (LossCause::OldCopy, None) => {
            "It has gone with its entry since the last commit.".to_owned()
        }
    };
    let more = if loss.count > 1 {
        format!(" and {}", count(loss.count - 1, "more change"))
    } else {
        String::new()
    };
    let message =
        format!("An edit by {} is no longer in the file: {}{more}. {how}", loss.writer, loss.what);
    let only = value.map(|value| format!(" --value {value}")).unwrap_or_default();
    let help = Help::from(format!(
        "If that was not meant, bring it back with: teilog fix --commits --rule work-lost{only}"
    ))
    .with(Certainty::Choice, Remedy::BringBack(loss.edits.clone()));
    let problem = Problem::new(
        Rule::WorkLost,
        Place { line: loss.line, column: 1, ..Place::default() },
        message,
        help,
    );
    checker.report(None, if let Some(value) = value { problem.about(value) } else { problem });
}
