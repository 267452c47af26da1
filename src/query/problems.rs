//! The findings of what passes a filter.

use super::causes::{Cause, CauseKey, Causes, FiledFinding, RuleGroup};
use super::{Catalogue, Filter, Selection, Sort};
use crate::history::{File, Finding};

impl Catalogue {
    pub(super) fn all_causes(&self) -> &Causes {
        let files = self.index.files.iter().map(|file| file.findings.as_slice());
        self.causes.get_or_init(|| Causes::new(files, |file, entry| self.row_id(file, entry)))
    }

    /// The findings of what passes `filter`, grouped.
    pub fn causes(
        &self,
        filter: &Filter,
        selection: &Selection,
        sort: Sort<CauseKey>,
    ) -> Vec<RuleGroup> {
        self.all_causes().count(|member| member.passes(filter, selection), sort)
    }

    /// The same findings, one by one.
    pub fn findings_within(
        &self,
        filter: &Filter,
        selection: &Selection,
    ) -> impl Iterator<Item = (&File, &Finding)> {
        self.findings_where(|member| member.passes(filter, selection))
    }

    pub(super) fn findings_where(
        &self,
        passes: impl Fn(&FiledFinding) -> bool,
    ) -> impl Iterator<Item = (&File, &Finding)> {
        let members = self.all_causes().members.iter();
        members.filter(move |member| passes(member)).filter_map(|member| {
            let file = self.file(member.file as usize)?;
            Some((file, file.findings.get(member.finding as usize)?))
        })
    }

    pub fn first_finding(&self, cause: &Cause) -> Option<&Finding> {
        self.file(cause.first.0)?.findings.get(cause.first.1)
    }
}
