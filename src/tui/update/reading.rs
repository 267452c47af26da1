//! Opening a revision, a blame or a digest on the whole screen, and the keys that work there.

use std::sync::Arc;

use super::Update;
use crate::git::Stored;
use crate::query::{Filter, Focus};
use crate::report::digest::Target;
use crate::report::marked::Shares;
use crate::revisions::{RevisionKey, VersionPair};
use crate::tui::jobs::Job;
use crate::tui::keymap::{Action, ReadingAction, key_for};
use crate::tui::layout;
use crate::tui::state::{
    Bookmark, Cursor, DigestScope, DigestView, JobKey, Motion, Offer, Page, Pick, Picker, Popup,
    Reading, ReadingSubject, RevisionOf, Selected, Topic,
};

impl Update<'_> {
    fn reading_mut(&mut self) -> Option<&mut Reading> {
        self.state.view.readings.last_mut()
    }

    pub(super) fn open_reading(&mut self, subject: ReadingSubject) {
        let mut reading = Reading::new(subject);
        reading.request.shows_tags =
            self.state.reading().is_some_and(|outer| outer.request.shows_tags);
        self.state.view.readings.push(reading);
    }

    pub(super) fn show_changes(&mut self) {
        let Some((selected, of)) =
            self.state.selected().and_then(|selected| Some((selected, selected.revision()?)))
        else {
            return self.state.inform("Choose an entry or a file to see what was changed.");
        };
        let subject =
            match (selected, self.state.work_of_batch().filter(|_| self.state.past.asks_git())) {
                (Selected::Entry(_, _, entry), Some(work)) => {
                    let title = entry.headline().into_owned();
                    ReadingSubject::Digest(DigestView::new(DigestScope::Batch { title, work }))
                }
                _ => ReadingSubject::Revision { of: of.clone(), pinned: None },
            };
        if of.has_links() || self.require_git() {
            self.open_reading(subject);
        }
    }

    pub(super) fn show_blame(&mut self) {
        let state = &*self.state;
        match state.reading().map_or(state.selected_file(), |_| state.file_in_reading()).cloned() {
            None => self.state.inform("There is no file to show here."),
            Some(file) if self.require_git() => {
                self.open_reading(ReadingSubject::Blame(RevisionOf {
                    file,
                    key: RevisionKey::Uncommitted,
                    entry: None,
                }))
            }
            Some(_) => {}
        }
    }

    /// Enter: from a digest to a file, from a blame to a revision, and from that to its row in the
    /// timeline.
    pub(super) fn open_from_reading(&mut self) {
        let Some(reading) = self.state.reading() else { return };
        let of = match &reading.request.subject {
            ReadingSubject::Revision { of, .. } => return self.go_to_timeline(of.clone()),
            ReadingSubject::Digest(_) => {
                return self.open_from_digest(reading.target().cloned().as_ref());
            }
            ReadingSubject::Search(_) => return self.open_find(),
            ReadingSubject::Review(_) | ReadingSubject::Versions(_) => {
                if let Some(path) = self.state.file_in_reading().map(|file| file.path.clone())
                    && self.require_git()
                {
                    self.show_file_with_commits(path, None);
                }
                return;
            }
            ReadingSubject::Blame(of) => reading.attribution().map(|attribution| {
                let key = attribution.commit.as_ref().map_or(RevisionKey::Uncommitted, |commit| {
                    RevisionKey::Commit(commit.id.clone())
                });
                RevisionOf { key, ..of.clone() }
            }),
        };
        if let Some(of) = of {
            self.open_reading(ReadingSubject::Revision { of, pinned: None });
        }
    }

    fn go_to_timeline(&mut self, RevisionOf { file, .. }: RevisionOf) {
        let Some(revision) = self.state.reading().and_then(Reading::page).and_then(Page::revision)
        else {
            return;
        };
        let path = file.path.clone();
        let bookmark = match (revision.entries.first(), &revision.commit) {
            (Some(&entry), _) => Bookmark::Entry(file, entry),
            (None, None) => Bookmark::Uncommitted(path.clone()),
            (None, Some(commit)) => {
                return self.show_file_with_commits(
                    path.clone(),
                    Some(Bookmark::Commit(path, commit.id.clone())),
                );
            }
        };
        self.descend(Filter { focus: Some(Focus::File(path)), ..Filter::default() }, |view| {
            view.spot_mut().bookmark = Some(bookmark)
        });
    }

    /// Esc: first stops a search, or ends the picking out of a person.
    pub(super) fn leave_reading(&mut self) {
        if self.stop_finding() {
            return;
        }
        match self.reading_mut() {
            Some(reading) if !reading.search.is_empty() => reading.search.clear(),
            Some(reading) if reading.picked.is_some() => reading.picked = None,
            _ => {
                let left = self.state.view.readings.pop().map(|left| left.request.subject);
                if let Some(ReadingSubject::Review(stop)) = left {
                    self.return_to_digest(&stop);
                }
            }
        }
    }

    pub(super) fn move_in_reading(&mut self, motion: Motion) {
        let page = usize::from(layout::reading(self.state).1.height);
        let Some(reading) = self.reading_mut() else { return };
        let last = reading.len().saturating_sub(1);
        if let Motion::PageUp | Motion::PageDown = motion {
            reading.cursor.top = motion.from(reading.cursor.top, last, page);
        }
        reading.cursor.selected = motion.from(reading.cursor.selected, last, page);
    }

    pub(super) fn act_in_reading(&mut self, action: ReadingAction) {
        let Some(reading) = self.state.view.readings.last_mut() else { return };
        let (at, lines) = (reading.cursor.selected, reading.len());
        let subject = Some(&reading.request.subject).filter(|_| reading.search.is_empty());
        let is_review = matches!(subject, Some(ReadingSubject::Review(_)));
        match action {
            ReadingAction::Next if matches!(subject, Some(ReadingSubject::Digest(_))) => {
                let file = reading.target().filter(|target| matches!(target, Target::File(_)));
                let file = file.cloned();
                self.open_from_digest(file.as_ref())
            }
            ReadingAction::Next if is_review => self.review_on(),
            ReadingAction::Previous if is_review => self.review_back(),
            ReadingAction::Next => self.jump((at + 1..lines).chain(0..lines.min(at + 1))),
            ReadingAction::Previous => self.jump((at..lines).chain(0..at).rev()),
            ReadingAction::Follow => self.follow_passage(),
            ReadingAction::Older if reading.trail.is_some() => self.step_on_trail(
                |position| position.checked_add(1),
                "This is the passage's first wording.",
            ),
            ReadingAction::Newer if reading.trail.is_some() => self.step_on_trail(
                |position| position.checked_sub(1),
                "This is the passage's last change.",
            ),
            ReadingAction::Older => {
                self.step(|number| number.checked_add(1), "This is the file's first revision.")
            }
            ReadingAction::Newer => {
                self.step(|number| number.checked_sub(1), "This is the file's newest revision.")
            }
            ReadingAction::WholeFile => reading.request.is_whole ^= true,
            ReadingAction::Tags => reading.request.shows_tags ^= true,
            ReadingAction::Pin => self.pin(),
            ReadingAction::PickOut => self.offer_writers(),
        }
    }

    pub(super) fn search_in_reading(&mut self, words: String) {
        let Some(reading) = self.reading_mut() else { return };
        reading.search = words;
        let (at, lines) = (reading.cursor.selected, reading.len());
        if !reading.search.trim().is_empty() {
            self.jump((at..lines).chain(0..at));
        }
    }

    /// Goes to the first of `lines` that is a stop.
    fn jump(&mut self, lines: impl Iterator<Item = usize>) {
        let Some(reading) = self.state.reading().filter(|reading| reading.len() > 0) else {
            return;
        };
        match reading.first_stop(lines) {
            Some(line) => self.bring_into_view(line),
            None if reading.search.is_empty() => {
                self.state.inform("There is no change to go to here.")
            }
            None if self.state.popup.is_some() => {}
            None => self.tell_of_no_match(),
        }
    }

    pub(super) fn tell_of_no_match(&mut self) {
        let offer = format!(" Press {} to search the past.", key_for(Action::Find));
        let offer = if self.state.past.asks_git() { &offer } else { "" };
        self.state.inform(format!("Nothing here matches the search.{offer}"));
    }

    /// Selects `line`, with some room below it.
    pub(super) fn bring_into_view(&mut self, line: usize) {
        let height = usize::from(layout::reading(self.state).1.height);
        let Some(Reading { cursor, .. }) = self.reading_mut() else { return };
        if !(cursor.top..cursor.top + height * 3 / 4).contains(&line) {
            cursor.top = line.saturating_sub(height / 4);
        }
        cursor.selected = line;
    }

    fn step(&mut self, to: impl Fn(usize) -> Option<usize>, at_the_end: &str) {
        let Some(reading) = self.state.view.readings.last_mut() else { return };
        let Some((all, number)) = reading.position() else { return };
        match (to(number).and_then(|number| all.get(number)).cloned(), &mut reading.request.subject)
        {
            (Some(key), ReadingSubject::Revision { of, .. }) => {
                *of = RevisionOf { file: Arc::clone(&of.file), key, entry: None }
            }
            _ => self.state.inform(at_the_end),
        }
    }

    fn pin(&mut self) {
        let Some(reading) = self.state.view.readings.last_mut() else { return };
        let shown = reading.position().and_then(|(all, number)| all.get(number).cloned());
        if let ReadingSubject::Revision { pinned, .. } = &mut reading.request.subject
            && pinned.take().is_none()
            && shown.is_some()
        {
            *pinned = shown;
            self.state.inform("Pinned. Step to another revision with [ or ] to compare the two.");
        }
    }

    fn offer_writers(&mut self) {
        let Some(blame) = self.state.reading().and_then(Reading::page).and_then(Page::blame) else {
            return;
        };
        let people = Shares::of(blame).in_order().into_iter();
        let offers = people.map(|share| {
            Offer::new(
                Pick::Person(share.who.as_str().into()),
                &share.who,
                "",
                (share.words, "word"),
            )
        });
        self.state.popup = Some(Popup::Picker(Picker::new(Topic::Writer, offers.collect())));
    }

    pub(super) fn pick_out(&mut self, name: &str) {
        let Some(reading) = self.reading_mut() else { return };
        reading.picked = Some(name.into());
        reading.search.clear();
        let (at, lines) = (reading.cursor.selected, reading.len());
        self.jump((at..lines).chain(0..at));
    }

    /// Sends for the page that the reading asks for, unless that is there or on its way.
    pub(super) fn follow_reading(&mut self) {
        let (width, height) =
            (layout::reading_width(self.state), layout::reading(self.state).1.height.into());
        let asks_git = self.state.past.asks_git();
        let mut wanted = None;
        if let Some(reading) = self.reading_mut() {
            reading.request.width = width;
            reading.cursor.settle(reading.len(), height);
            let reusable = reading
                .page
                .as_ref()
                .filter(|(made_for, _)| made_for.subject == reading.request.subject);
            let known = reusable.map(|(_, page)| page.content.clone());
            wanted = (!reading.is_up_to_date() && !reading.is_waiting())
                .then(|| (reading.request.clone(), known));
        }
        if wanted.as_ref().map(|(request, _)| request) == self.state.past.asked_reading.as_ref() {
            return;
        }
        self.state.past.asked_reading = wanted.as_ref().map(|(request, _)| request.clone());
        match wanted {
            Some((request, known)) => self.start(Job::Read { request, known, asks_git }),
            None => self.state.tickets.withdraw(JobKey::Reading),
        }
    }

    pub(super) fn still_reading(&mut self, progress: String) {
        if let Some(reading) = self.reading_mut() {
            reading.progress = progress;
        }
    }

    pub(super) fn page_arrived(&mut self, page: Arc<Page>) {
        let Some(reading) = self.reading_mut() else { return };
        let is_first = reading.page.is_none();
        match reading.take_page(Arc::clone(&page)) {
            Some(line) if is_first && page.blame().is_some() => {
                reading.cursor = Cursor { selected: line, top: line }
            }
            Some(line) => {
                reading.cursor = Cursor::default();
                self.bring_into_view(line);
            }
            None => {}
        }
        if let Some(warning) = page.blame().and_then(|it| it.warnings.last()).filter(|_| is_first) {
            self.state.inform(warning.clone());
        }
    }

    pub(super) fn nothing_to_read(&mut self, cause: String) {
        self.state.view.readings.pop();
        self.state.inform(cause);
    }

    /// What shows a file as it is on disk follows each save.
    pub(super) fn renew_readings(&mut self) {
        let entries = &self.state.past.entries;
        for reading in &mut self.state.view.readings {
            if let ReadingSubject::Revision { of, .. } | ReadingSubject::Blame(of) =
                &mut reading.request.subject
                && of.key == RevisionKey::Uncommitted
                && let Some(file) = entries
                    .find_file(&of.file.path)
                    .and_then(|number| entries.index.files.get(number))
            {
                of.file = Arc::clone(file);
            }
            if let ReadingSubject::Review(stop) = &mut reading.request.subject {
                let is_on_disk = |pair: &VersionPair| matches!(pair.new, Some(Stored::File(_)));
                stop.saves += usize::from(stop.versions().is_some_and(is_on_disk));
            }
        }
    }
}
