//! Applying a filter.

use super::facets::Facet;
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
        for (&facet, terms) in &filter.terms {
            let values = self.facets().of(facet);
            let accepted = values.accepted(terms);
            let is_accepted = |&set: &u32| accepted.get(set as usize) == Some(&true);
            keep(&mut entries, &values.set_of, is_accepted);
            if facet == Facet::FileStatus {
                keep(&mut files, &self.facets().file_statuses, is_accepted);
            }
        }
        if filter.dates != Dates::default() {
            let (since, until) = filter.dates.days();
            keep(&mut entries, &self.rows, |row| {
                row.is_placed && row.days.0 <= until && row.days.1 >= since
            });
        }
        if filter.problems_only {
            keep(&mut entries, &self.rows, |row| row.has_problem);
            keep(&mut files, self.file_facts(), |facts| facts.has_own_problem);
        }
        if let Some(focus) = &filter.focus {
            self.narrow(focus, &mut entries, &mut files);
        }
        let mut selection = Selection { entries, files: Vec::new() };
        self.passing(&selection).for_each(|(_, row)| {
            files.get_mut(row.file as usize).into_iter().for_each(|file| *file = true)
        });
        selection.files = files;
        selection
    }

    fn narrow(&self, focus: &Focus, entries: &mut [bool], files: &mut [bool]) {
        let mut rest = entries;
        for (file, passes) in self.index.files.iter().zip(files) {
            let Some(own) = rest.split_off_mut(..file.entries.len()) else { break };
            // A finding that belongs to no entry is shown with all the entries of its file.
            let is_whole = match focus {
                Focus::File(path) => is_at(file, path),
                Focus::Cause(..) => {
                    file.findings_of(None).iter().any(|finding| focus.takes(finding))
                }
            };
            *passes &= is_whole;
            match focus {
                _ if is_whole => {}
                Focus::Cause(..) if !file.findings.is_empty() => {
                    let has_it =
                        |at| file.findings_of(Some(at)).iter().any(|finding| focus.takes(finding));
                    own.iter_mut()
                        .enumerate()
                        .for_each(|(at, passes)| *passes = *passes && has_it(at));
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
        (0..)
            .zip(&self.rows)
            .zip(&selection.entries)
            .filter(|(_, passes)| **passes)
            .map(|(row, _)| row)
    }

    pub fn find_file(&self, path: &std::path::Path) -> Option<usize> {
        self.index.files.iter().position(|file| is_at(file, path))
    }
}

/// Leaves passing only those whose item passes `test`.
fn keep<T>(passing: &mut [bool], items: &[T], test: impl Fn(&T) -> bool) {
    passing.iter_mut().zip(items).for_each(|(passes, item)| *passes &= test(item));
}

/// Paths in the index are normal, so their bytes can be compared, which is much quicker.
fn is_at(file: &File, path: &std::path::Path) -> bool {
    file.path.as_os_str() == path.as_os_str()
}
