//! Which changes are meant, when not all are.

use super::change::DifferenceKind;
use super::pattern::{Pattern, Recurrences};

/// A change is chosen if it meets every one of these conditions that is given.
#[derive(Clone, Default, PartialEq)]
pub struct Choice {
    pub kinds: Vec<DifferenceKind>,
    /// The numbers that the changes have in their file, from 1.
    pub numbers: Vec<usize>,
    /// The name of the change's pattern must hold one of these texts.
    pub patterns: Vec<String>,
    /// The name must hold none of these texts.
    pub not_patterns: Vec<String>,
    /// The name must be exactly this.
    pub whole_pattern: Option<String>,
    /// The replacements that recur in the whole comparison. Only a choice by pattern needs them.
    pub recurrences: Recurrences,
}

impl Choice {
    pub fn goes_by_pattern(&self) -> bool {
        !self.patterns.is_empty() || !self.not_patterns.is_empty() || self.whole_pattern.is_some()
    }

    pub fn is_all(&self) -> bool {
        !self.singles_out() && self.not_patterns.is_empty()
    }

    /// Whether some changes are asked for. A choice that only leaves some out singles out none.
    pub fn singles_out(&self) -> bool {
        let names_nothing =
            self.kinds.is_empty() && self.numbers.is_empty() && self.patterns.is_empty();
        !names_nothing || self.whole_pattern.is_some()
    }

    pub fn takes(&self, number: usize, kind: DifferenceKind, pattern: &Pattern) -> bool {
        (self.kinds.is_empty() || self.kinds.contains(&kind))
            && (self.numbers.is_empty() || self.numbers.contains(&number))
            && (!self.goes_by_pattern() || self.takes_name(self.recurrences.name_of(pattern)))
    }

    /// Only A to Z match in either case, since a pattern may tell of other letters changing theirs.
    fn takes_name(&self, name: &str) -> bool {
        let lower = name.to_ascii_lowercase();
        let is_held = |text: &String| lower.contains(&text.to_ascii_lowercase());
        (self.patterns.is_empty() || self.patterns.iter().any(is_held))
            && !self.not_patterns.iter().any(is_held)
            && self.whole_pattern.as_ref().is_none_or(|whole| whole == name)
    }
}
