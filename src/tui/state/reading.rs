//! What is open on the whole screen, and where the user is in it.

use std::path::Path;
use std::sync::Arc;

use super::cursor::Cursor;
use super::finding::{Goal, PastSearch, Trail};
use super::page::{Content, Page, PagePart, RevisionOf};
use super::review::{DigestView, ReviewStop};
use crate::query::Matcher;
use crate::report::digest::Target;
use crate::report::found::Find;
use crate::revisions::{Attribution, RevisionKey, VersionPair};
use crate::text::Text;

#[derive(Clone, PartialEq)]
pub enum ReadingSubject {
    /// With a pinned revision, the changes are those between the two.
    Revision {
        of: RevisionOf,
        pinned: Option<RevisionKey>,
    },
    /// Of the file as it is on disk.
    Blame(RevisionOf),
    Digest(DigestView),
    Review(ReviewStop),
    Search(PastSearch),
    /// Two versions that are no revision of a file of today.
    Versions(VersionPair),
}

impl ReadingSubject {
    /// Whether the two show one text, though perhaps as it was at different times.
    pub fn is_same_text(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Blame(_), Self::Blame(_)) | (Self::Search(_), Self::Search(_)) => true,
            (Self::Review(one), Self::Review(other)) => one.versions() == other.versions(),
            _ => self == other,
        }
    }
}

/// All that a page depends on.
#[derive(Clone, PartialEq)]
pub struct ReadingRequest {
    pub subject: ReadingSubject,
    pub shows_tags: bool,
    /// The whole file is shown, and not only its changes.
    pub is_whole: bool,
    pub width: usize,
}

#[derive(Clone)]
pub struct Reading {
    pub request: ReadingRequest,
    /// The last one that has come, with what it was made for. It stays until the next is there.
    pub page: Option<(ReadingRequest, Arc<Page>)>,
    /// What to say until then.
    pub progress: String,
    pub cursor: Cursor,
    pub search: String,
    /// In a blame, the contributor who is picked out.
    pub picked: Option<Text>,
    /// Set while one passage is followed.
    pub trail: Option<Trail>,
    pub goal: Option<Goal>,
}

impl Reading {
    pub fn new(subject: ReadingSubject) -> Self {
        Self {
            request: ReadingRequest { subject, shows_tags: false, is_whole: false, width: 0 },
            page: None,
            progress: "Comparing…".to_owned(),
            cursor: Cursor::default(),
            search: String::new(),
            picked: None,
            trail: None,
            goal: None,
        }
    }

    pub fn page(&self) -> Option<&Page> {
        self.page.as_ref().map(|(_, page)| &**page)
    }

    /// Whether what is shown is all that was asked for.
    pub fn is_up_to_date(&self) -> bool {
        self.page.as_ref().is_some_and(|(request, _)| *request == self.request)
    }

    pub fn len(&self) -> usize {
        self.page().map_or(0, |page| page.lines.len())
    }

    /// The part that the cursor is in, or else the next one.
    pub fn part(&self) -> Option<&PagePart> {
        let page = self.page()?;
        (self.cursor.selected..page.lines.len()).find_map(|line| page.part_at(line))
    }

    pub fn attribution(&self) -> Option<&Attribution> {
        self.page()?.blame()?.attributions.get(self.part()?.source)
    }

    /// In a search of the past, the result at the cursor.
    pub fn find(&self) -> Option<&Find> {
        let Content::Finds(finds) = &self.page()?.content else { return None };
        finds.shown.get(self.part()?.source)
    }

    /// How many passages the search matches.
    pub fn matches(&self) -> usize {
        let matcher = Matcher::new(&self.search);
        self.page()
            .iter()
            .flat_map(|page| &page.parts)
            .filter(|it| matcher.matches(&it.folded))
            .count()
    }

    /// Whether its page can be laid out only once some other job has answered.
    pub fn is_waiting(&self) -> bool {
        match &self.request.subject {
            ReadingSubject::Digest(view) => view.found.is_none(),
            ReadingSubject::Search(search) => search.finds.is_none(),
            _ => false,
        }
    }

    /// In a digest, what the line under the cursor is about.
    pub fn target(&self) -> Option<&Target> {
        self.page()?.part_at(self.cursor.selected)?.target.as_ref()
    }

    /// The path of the file that is shown, or in a digest, of the one that the cursor is on.
    pub fn path(&self) -> Option<&Path> {
        match (&self.request.subject, self.target()) {
            (ReadingSubject::Revision { of, .. } | ReadingSubject::Blame(of), _) => {
                Some(&of.file.path)
            }
            (ReadingSubject::Review(stop), _) => Some(&stop.versions()?.path),
            (ReadingSubject::Digest(view), Some(&Target::Alert(pair) | &Target::File(pair))) => {
                Some(&view.digested()?.pairs.get(pair)?.path)
            }
            (ReadingSubject::Digest(_), _) => None,
            (ReadingSubject::Search(_), _) => Some(&self.find()?.event.pair.path),
            (ReadingSubject::Versions(pair), _) => Some(&pair.path),
        }
    }

    /// The revision that is asked for, as it stands among all revisions of its file.
    pub fn position(&self) -> Option<(&[RevisionKey], usize)> {
        let ReadingSubject::Revision { of, .. } = &self.request.subject else { return None };
        let revision = self.page()?.revision()?;
        let asked = revision.all.iter().position(|key| *key == of.key);
        Some((&revision.all, asked.unwrap_or(revision.number)))
    }

    pub fn is_picked(&self, part: &PagePart) -> bool {
        let attribution =
            self.page().and_then(Page::blame).and_then(|blame| blame.attributions.get(part.source));
        attribution
            .zip(self.picked.as_ref())
            .is_some_and(|(attribution, picked)| attribution.person() == picked)
    }

    /// The first of `lines` that has a match of the search; without one, that starts a passage of
    /// the picked contributor; and else that starts a change.
    pub fn first_stop(&self, mut lines: impl Iterator<Item = usize>) -> Option<usize> {
        let (page, matcher) = (self.page()?, Matcher::new(&self.search));
        let mut last_searched = None;
        lines.find(|&number| {
            let Some((line, part)) = page.lines.get(number).zip(page.part_at(number)) else {
                return false;
            };
            if self.search.trim().is_empty() {
                return line.is_stop && (self.picked.is_none() || self.is_picked(part));
            }
            let known = last_searched.filter(|&(searched, _)| searched == line.part);
            let (_, has_match) = *last_searched
                .insert(known.unwrap_or_else(|| (line.part, matcher.matches(&part.folded))));
            has_match && !matcher.highlights(&line.text.to_string()).is_empty()
        })
    }
}
