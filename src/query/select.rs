//! Applying a filter.

use std::sync::Arc;

use super::{Catalogue, Dates, Filter, Focus, Hits, Row, RowId, Selection};
use crate::history::File;

impl Catalogue {
    /// What passes `filter`, whose search gave `hits`.
    pub fn select(&self, filter: &Filter, hits: Option<&Hits>) -> Selection {
        let mut entries = hits.map_or_else(|| vec![true; self.len()], |hits| hits.entries.clone());

        let mut files = match hits {
            _ if filter.concerns_entries() => vec![false; self.starts.len()],
            Some(hits) => hits.files.clone(),
            None => vec![true; self.starts.len()],
        };
        if let Some(accepted) = self.accepted(filter) {
            let is_accepted = |traits: u32| accepted.get(traits as usize) == Some(&true);
            keep(&mut entries, &self.rows, |row| is_accepted(row.traits));
            keep(&mut files, &self.file_facts, |facts| is_accepted(facts.traits));
        }
        if filter.untouched_since.is_some() || !filter.paths.is_empty() {
            let takes = |(number, file): (usize, &Arc<File>)| {
                filter
                    .untouched_since
                    .is_none_or(|since| self.is_untouched(number, since, filter.skips_bulk))
                    && filter.paths.take(&file.path)
            };
            let taken: Vec<bool> = self.index.files.iter().enumerate().map(takes).collect();
            keep(&mut entries, &self.rows, |row| taken.get(row.file as usize) == Some(&true));
            keep(&mut files, &taken, |&taken| taken);
        }
        if filter.dates != Dates::default() {
            let (since, until) = filter.dates.days();
            keep(&mut entries, &self.rows, |row| {
                row.is_placed && row.first_day <= until && row.last_day >= since
            });
        }
        if filter.problems_only {
            keep(&mut entries, &self.rows, |row| row.problem.is_some());
            keep(&mut files, &self.file_facts, |facts| facts.has_own_problem);
        }
        if filter.unlogged_only {
            keep(&mut entries, &self.rows, Row::is_unlogged);
        }
        if filter.skips_bulk {
            keep(&mut entries, &self.without_bulk().is_bulk, |is_bulk| !is_bulk);
        }
        match &filter.focus {
            Some(Focus::Batch(key)) => {
                for (passes, is_member) in entries.iter_mut().zip(self.batches().members(*key)) {
                    *passes &= is_member;
                }
            }
            Some(focus) => self.narrow(focus, &mut entries, &mut files),
            None => {}
        }
        let mut selection = Selection { entries, files: Vec::new(), skips_bulk: filter.skips_bulk };
        for (file, passes) in files.iter_mut().enumerate() {
            *passes |= self.has_entry_of(file, &selection);
        }
        selection.files = files;
        selection
    }

    /// What passes `filter`, with its search run here and now.
    pub fn search_and_select(&self, filter: &Filter) -> Selection {
        self.select(filter, self.search(&filter.search, &|| false).as_ref())
    }

    pub fn has_entry_of(&self, file: usize, selection: &Selection) -> bool {
        selection.entries.get(self.rows_of(file)).is_some_and(|own| own.contains(&true))
    }

    /// For each number of traits, whether the filter's terms take it; `None` if it has no terms.
    fn accepted(&self, filter: &Filter) -> Option<Vec<bool>> {
        let wanted = filter.terms.iter().map(|terms| (terms, true));
        let all = wanted.chain(filter.excluded.iter().map(|terms| (terms, false)));
        let mut accepted = None;
        for ((&facet, terms), is_wanted) in all {
            let taken = self.facets().accepted(&self.traits.all, facet, terms);
            keep(accepted.get_or_insert_with(|| vec![true; taken.len()]), &taken, |&taken| {
                taken == is_wanted
            });
        }
        accepted
    }

    fn narrow(&self, focus: &Focus, entries: &mut [bool], files: &mut [bool]) {
        let mut rest = entries;
        for (file, passes) in self.index.files.iter().zip(files) {
            let Some(own) = rest.split_off_mut(..file.entries.len()) else { break };
            // A finding that belongs to no entry is shown with all the entries of its file.
            let is_whole = match focus {
                Focus::File(path) => is_at(file, path),
                _ => file.findings_of(None).iter().any(|finding| focus.takes(finding)),
            };
            *passes &= is_whole;
            match focus {
                _ if is_whole => {}
                Focus::Cause(..) if !file.findings.is_empty() => {
                    let has_it =
                        |at| file.findings_of(Some(at)).iter().any(|finding| focus.takes(finding));
                    for (at, passes) in own.iter_mut().enumerate() {
                        *passes = *passes && has_it(at);
                    }
                }
                _ => own.fill(false),
            }
        }
    }

    /// The rows that pass, in the order of their ids.
    pub(super) fn passing<'a>(
        &'a self,
        selection: &'a Selection,
    ) -> impl Iterator<Item = (RowId, &'a Row)> {
        let rows = (0..).zip(&self.rows).zip(&selection.entries);
        rows.filter(|(_, passes)| **passes).map(|(row, _)| row)
    }

    pub fn find_file(&self, path: &std::path::Path) -> Option<usize> {
        self.index.files.iter().position(|file| is_at(file, path))
    }
}

/// Leaves passing only those whose item passes `test`.
fn keep<T>(passing: &mut [bool], items: &[T], test: impl Fn(&T) -> bool) {
    for (passes, item) in passing.iter_mut().zip(items) {
        *passes &= test(item);
    }
}

/// Paths in the index are normal, so their bytes can be compared, which is much quicker.
fn is_at(file: &File, path: &std::path::Path) -> bool {
    file.path.as_os_str() == path.as_os_str()
}
