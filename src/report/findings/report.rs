//! The findings of a run, ready to be written.

use std::path::Path;

use super::advice::Advice;
use crate::files::{self, Overlay};
use crate::history::{File, Finding, Severity, Tally};
use crate::text::{count, printable};
use crate::xml::{Place, WrittenText, address};

/// The findings to be written.
pub struct Report<'a> {
    /// Every file, with its findings by line.
    pub files: Vec<(&'a File, Vec<&'a Finding>)>,
    /// Those below the severity asked for.
    pub hidden: Tally,
    pub overlay: &'a Overlay,
}

impl<'a> Report<'a> {
    pub fn new(
        files: impl Iterator<Item = (&'a File, &'a [Finding])>,
        least: Severity,
        overlay: &'a Overlay,
    ) -> Self {
        let mut files: Vec<_> =
            files.map(|(file, findings)| (file, Vec::from_iter(findings))).collect();
        let all = files.iter().flat_map(|(_, findings)| findings).copied();
        let hidden = Tally::of(all.filter(|finding| finding.severity < least));
        for (_, findings) in &mut files {
            findings.retain(|finding| finding.severity >= least);
            findings.sort_by_key(|finding| (finding.place, finding.rule));
        }
        Self { files, hidden, overlay }
    }

    pub fn findings(&self) -> impl Iterator<Item = (&'a File, &Finding)> {
        self.files
            .iter()
            .flat_map(|(file, findings)| findings.iter().map(move |finding| (*file, *finding)))
    }

    /// Each finding with the place where what it marks ends.
    pub(super) fn with_ends(&self) -> impl Iterator<Item = (&'a File, &Finding, Place)> {
        self.files.iter().filter(|(_, findings)| !findings.is_empty()).flat_map(
            |(file, findings)| {
                let source = files::text_of(&file.path, self.overlay).unwrap_or_default();
                let text = WrittenText::new(&source);
                Vec::from_iter(findings.iter().map(|&finding| {
                    (*file, finding, text.end_of(finding.place).unwrap_or(finding.place))
                }))
            },
        )
    }

    /// `Checked 12 files and 150 entries: 3 errors, 1 warning.`
    pub fn closing_line(&self, new: Option<&str>, unread: Option<String>) -> String {
        let entries = self.files.iter().map(|(file, _)| file.entries.len()).sum();
        let found = Tally::of(self.findings().map(|(_, finding)| finding)).in_words();
        let found = if found.is_empty() { "no findings" } else { &found };
        let since = new.map(|new| format!(" new {}", printable(new))).unwrap_or_default();
        let unread = unread.map(|unread| format!(" {}", printable(&unread))).unwrap_or_default();
        let mendable = self.findings().filter(|(file, finding)| file.can_mend(finding));
        let mendable = Advice::of(mendable.map(|(_, finding)| finding)).in_brief();
        let hidden = match self.hidden.parts().last() {
            Some((least, _)) => {
                format!(" Not shown: {} (--min-severity {}).", self.hidden.in_words(), least.name())
            }
            None => String::new(),
        };
        format!(
            "Checked {} and {}: {found}{since}.{mendable}{hidden}{unread}",
            count(self.files.len(), "file"),
            count(entries, "entry")
        )
    }
}

/// A file's label as GitHub matches it: with `/`, and without `./`.
pub fn portable_path(file: &File) -> String {
    address::with_slashes(&address::normalise(Path::new(&file.label)))
}
