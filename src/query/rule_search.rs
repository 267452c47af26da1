//! The search among problems, which also looks at the names of the rules.

use super::causes::{CauseKey, FiledFinding, RuleGroup};
use super::{Catalogue, Filter, Matcher, Selection, Sort};
use crate::history::{File, Finding, Rule};

impl Filter {
    /// Whether the words of its search are in the name of `rule`.
    pub fn searches_for(&self, rule: Rule) -> bool {
        !self.search.trim().is_empty() && Matcher::new(&self.search).matches(rule.name())
    }
}

impl Catalogue {
    /// Like [`Self::causes`], and with the rules that the search names.
    pub fn searched_causes(
        &self,
        filter: &Filter,
        selection: &Selection,
        sort: Sort<CauseKey>,
    ) -> Vec<RuleGroup> {
        self.all_causes().count(self.is_found(filter, selection), sort)
    }

    /// The same findings, one by one.
    pub fn searched_findings(
        &self,
        filter: &Filter,
        selection: &Selection,
    ) -> impl Iterator<Item = (&File, &Finding)> {
        self.findings_where(self.is_found(filter, selection))
    }

    /// A finding of a rule that the search names need only pass the other filters. A rule's
    /// whole name finds nothing else, though `order` is also a word that entries use.
    fn is_found(&self, filter: &Filter, selection: &Selection) -> impl Fn(&FiledFinding) -> bool {
        let named = Vec::from_iter(Rule::ALL.iter().filter(|&&rule| filter.searches_for(rule)));
        let unsearched =
            if named.is_empty() { Selection::default() } else { self.select(filter, None) };
        let is_whole_name = Rule::named(filter.search.trim()).is_some();
        move |finding| {
            if named.contains(&&finding.rule) {
                finding.passes(filter, &unsearched)
            } else {
                !is_whole_name && finding.passes(filter, selection)
            }
        }
    }
}
