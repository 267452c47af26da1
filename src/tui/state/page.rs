//! A revision, a blame or a digest, laid out in lines for the whole screen.

use std::sync::Arc;

use ratatui::text::Line;

use super::finding::Finds;
use crate::diff::Zone;
use crate::history::File;
use crate::report::digest::{Digested, Target};
use crate::report::marked::{ElementSource, Passage, has_links};
use crate::revisions::{Blame, DiffStatus, FileDiff, FileReview, Revision, RevisionKey};

/// One revision of one file.
#[derive(Clone)]
pub struct RevisionOf {
    pub file: Arc<File>,
    pub key: RevisionKey,
    /// The entry that it was reached from, whose passages are shown with it.
    pub entry: Option<usize>,
}

impl RevisionOf {
    /// Whether its entry is tied to passages of the text.
    pub fn has_links(&self) -> bool {
        self.entry
            .and_then(|number| self.file.entries.get(number))
            .is_some_and(|entry| has_links(&self.file, entry))
    }
}

impl PartialEq for RevisionOf {
    fn eq(&self, other: &Self) -> bool {
        self.file.path == other.file.path
            && self.file.checksum == other.file.checksum
            && self.key == other.key
            && self.entry == other.entry
    }
}

/// What a page was made from.
#[derive(Clone)]
pub enum Content {
    /// Without git, an entry has only the passages that it is tied to.
    Revision {
        revision: Option<Arc<Revision>>,
        linked: Arc<[Passage]>,
    },
    Blame(Arc<Blame>),
    Digest(Arc<Digested>),
    Review(Arc<FileReview>),
    Finds(Arc<Finds>),
}

pub struct Page {
    pub title: String,
    pub content: Content,
    pub lines: Vec<PageLine>,
    pub parts: Vec<PagePart>,
}

pub struct PageLine {
    /// Stands before the text, and is not searched.
    pub margin: Line<'static>,
    pub text: Line<'static>,
    /// Its number among the parts; `None` for a heading or a note.
    pub part: Option<usize>,
    /// Stepping from one change to the next stops here.
    pub is_stop: bool,
}

/// A passage, a stretch of one revision's words, or a line of a digest.
#[derive(Default)]
pub struct PagePart {
    pub place: String,
    /// In the file, as that version has it.
    pub line: u32,
    pub zone: Zone,
    pub text: String,
    /// The text as a search sees it.
    pub folded: String,
    /// Its number among the attributions of a blame, or among the results of a search.
    pub source: usize,
    /// The comparison that it is from, and the positions there of the changes that it shows.
    pub file: Option<Arc<FileDiff>>,
    pub changes: Vec<usize>,
    pub element: Option<ElementSource>,
    /// In a digest, what it is about.
    pub target: Option<Target>,
}

impl PagePart {
    /// The element that it shows, just as that version has it, unless that is malformed.
    pub fn xml(&self) -> Option<&str> {
        let ElementSource { is_in_older, range } = self.element.as_ref()?;
        let version = match &self.file.as_ref()?.status {
            DiffStatus::Edited(diff) if *is_in_older => &diff.old,
            DiffStatus::Edited(diff) => &diff.new,
            DiffStatus::Added(version) | DiffStatus::Deleted(version) => version,
            DiffStatus::Unchanged | DiffStatus::NotCompared(_) => return None,
        };
        version.file_text().get(range.clone()).filter(|xml| crate::xml::is_balanced(xml))
    }
}

impl Page {
    pub fn part_at(&self, line: usize) -> Option<&PagePart> {
        self.parts.get(self.lines.get(line)?.part?)
    }

    pub fn revision(&self) -> Option<&Arc<Revision>> {
        if let Content::Revision { revision, .. } = &self.content {
            revision.as_ref()
        } else {
            None
        }
    }

    /// The two versions that it compares.
    pub fn changes(&self) -> Option<&FileDiff> {
        match &self.content {
            Content::Review(review) => Some(&review.file),
            _ => self.revision()?.changes.as_deref(),
        }
    }

    pub fn blame(&self) -> Option<&Arc<Blame>> {
        if let Content::Blame(blame) = &self.content { Some(blame) } else { None }
    }
}
