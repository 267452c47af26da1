//! What `teilog rules` and the manual say about each rule.

use crate::history::{Certainty, Rule, Severity};

pub struct Explanation {
    pub rule: Rule,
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
    /// What `teilog fix` does about it, and how surely for the wrong example.
    pub fix: Option<(Certainty, &'static str)>,
}

pub enum Given {
    Nothing,
    /// This `teilog.toml`.
    Config(&'static str),
    /// This earlier version of the file.
    Before(&'static str),
    /// This older file, of which the example is a copy.
    CopyOf(&'static str),
    /// The day of the commit that added the example's entries.
    CommittedOn(&'static str),
    /// What two branches did, of whose merge the example is the result.
    Merged(&'static str),
}

impl Explanation {
    /// What it finds, without the Markdown.
    pub fn plain_finds(&self) -> String {
        self.finds.replace('`', "")
    }

    /// Which command mends it, and how.
    pub fn fix_in_words(&self) -> Option<String> {
        let (certainty, does) = self.fix?;
        let flags = match certainty {
            Certainty::Sure => String::new(),
            Certainty::Likely => " --likely".to_owned(),
            Certainty::Choice => format!(" --rule {}", self.rule.name()),
        };
        let commits = if self.rule.needs_commits() { " --commits" } else { "" };
        Some(format!("`teilog fix{commits}{flags}` {does}."))
    }

    pub fn default_name(&self) -> &'static str {
        self.default.map_or("off", Severity::name)
    }
}
