//! What is wrong, in one shape for the browser and every output format.

use super::fix::{Certainty, Fix, LostEdit, Remedy};
use super::{Place, Rule};
use crate::text::{Text, count};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Note,
    Warning,
    Error,
}

impl Severity {
    pub const ALL: [Self; 3] = [Self::Note, Self::Warning, Self::Error];

    pub fn name(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }

    /// A sign that does not depend on colour.
    pub fn mark(self) -> &'static str {
        match self {
            Self::Note => "·",
            Self::Warning => "▲",
            Self::Error => "✖",
        }
    }

    /// Warnings and errors are problems; a note is only for information.
    pub fn is_problem(self) -> bool {
        self >= Self::Warning
    }

    /// That of the worst of `findings`, if it is a problem.
    pub fn worst_problem(findings: &[Finding]) -> Option<Self> {
        findings.iter().map(|finding| finding.severity).max().filter(|worst| worst.is_problem())
    }
}

#[derive(Clone, Debug)]
pub struct Finding {
    pub rule: Rule,
    pub severity: Severity,
    pub place: Place,
    /// The entry concerned, as an index into its file's `entries`.
    pub entry: Option<usize>,
    /// What is wrong.
    pub message: String,
    /// The offending value.
    pub value: Option<Text>,
    /// What to do about it.
    pub help: String,
    /// The ways to mend it, the best first.
    pub fixes: Box<[Fix]>,
}

impl Finding {
    /// Whether it is that of merge conflicts which teilog can settle.
    pub fn settles_conflicts(&self) -> bool {
        self.fixes.iter().any(|fix| matches!(fix.remedy, Remedy::KeepBoth(_)))
    }

    /// The work that its fix would bring back, if it is about lost work.
    pub fn lost_edits(&self) -> &[LostEdit] {
        match self.fixes.first() {
            Some(Fix { remedy: Remedy::BringBack(edits), .. }) => edits,
            _ => &[],
        }
    }

    /// How sure its best fix is.
    pub fn certainty(&self) -> Option<Certainty> {
        self.fixes.first().map(|fix| fix.certainty)
    }
}

/// Findings counted by severity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tally {
    pub errors: usize,
    pub warnings: usize,
    pub notes: usize,
}

impl std::iter::Sum for Tally {
    fn sum<I: Iterator<Item = Self>>(tallies: I) -> Self {
        tallies.fold(Self::default(), |sum, next| Self {
            errors: sum.errors + next.errors,
            warnings: sum.warnings + next.warnings,
            notes: sum.notes + next.notes,
        })
    }
}

impl Tally {
    pub fn of<'a>(findings: impl IntoIterator<Item = &'a Finding>) -> Self {
        let mut tally = Self::default();
        for finding in findings {
            match finding.severity {
                Severity::Error => tally.errors += 1,
                Severity::Warning => tally.warnings += 1,
                Severity::Note => tally.notes += 1,
            }
        }
        tally
    }

    pub fn has_problem(self) -> bool {
        self.errors + self.warnings > 0
    }

    /// Each severity that occurs and its count, worst first.
    pub fn parts(self) -> impl Iterator<Item = (Severity, usize)> {
        let counts = Severity::ALL.into_iter().zip([self.notes, self.warnings, self.errors]);
        counts.rev().filter(|&(_, number)| number > 0)
    }

    /// `2 errors, 1 note`; empty if there is nothing.
    pub fn in_words(self) -> String {
        let parts = self.parts().map(|(severity, number)| count(number, severity.name()));
        parts.collect::<Vec<_>>().join(", ")
    }
}
