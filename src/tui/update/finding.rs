//! Searching the past, and following one passage through its revisions.

use std::sync::Arc;

use super::Update;
use crate::diff::Phrase;
use crate::git::Stored;
use crate::revisions::{RevisionKey, TrailStop, VersionPair};
use crate::tui::jobs::Job;
use crate::tui::state::{
    Finds, Goal, JobKey, PastSearch, Popup, Reading, ReadingSubject, RevisionOf, Shared, Trail,
};

impl Update<'_> {
    /// Opens the prompt for a search of the past, filled with the words of the present search.
    pub(super) fn ask_what_to_find(&mut self) {
        if self.require_git() {
            let words =
                self.state.reading().map_or(&self.state.view.filter.search, |it| &it.search);
            self.state.popup = Some(Popup::Find(words.as_str().into()));
        }
    }

    pub(super) fn find(&mut self, text: &str) {
        if Phrase::new(text).is_some() {
            let search = PastSearch { text: text.to_owned(), finds: None, is_running: true };
            self.state.view.readings.clear();
            self.open_reading(ReadingSubject::Search(search));
            self.still_reading("Searching the past… Esc stops.".to_owned());
            self.start(Job::Find(text.to_owned()));
        }
    }

    /// The newest search, even if the user has gone on from one of its results.
    fn search_mut(&mut self) -> Option<&mut PastSearch> {
        let views = self.state.trail.iter_mut().chain([&mut self.state.view]);
        views.flat_map(|view| &mut view.readings).rev().find_map(|it| {
            match &mut it.request.subject {
                ReadingSubject::Search(search) => Some(search),
                _ => None,
            }
        })
    }

    pub(super) fn finds_arrived(&mut self, finds: Arc<Finds>) {
        match self.search_mut() {
            Some(search) => {
                (search.is_running, search.finds) =
                    (finds.files_searched.is_some(), Some(Shared(finds)))
            }
            None => self.state.tickets.withdraw(JobKey::Find),
        }
    }

    /// Stops the search that is on the screen. Says whether its results stay there.
    pub(super) fn stop_finding(&mut self) -> bool {
        let subject = self.state.view.readings.last_mut().map(|it| &mut it.request.subject);
        let Some(ReadingSubject::Search(search)) = subject else { return false };
        let stays = std::mem::take(&mut search.is_running) && search.finds.is_some();
        self.state.tickets.withdraw(JobKey::Find);
        stays
    }

    /// Opens the revision of the result at the cursor.
    pub(super) fn open_find(&mut self) {
        let Some(find) = self.state.reading().and_then(Reading::find) else { return };
        let (event, entries) = (&find.event, &self.state.past.entries);
        let file = entries.find_file(&event.pair.path).and_then(|at| entries.index.files.get(at));
        let subject =
            match file.filter(|_| event.compared_with.is_none() && event.pair.new.is_some()) {
                Some(file) => {
                    let key =
                        event.commit.as_ref().map(|commit| RevisionKey::Commit(commit.id.clone()));
                    let key = key.unwrap_or(RevisionKey::Uncommitted);
                    let of = RevisionOf { file: Arc::clone(file), key, entry: None };
                    ReadingSubject::Revision { of, pinned: None }
                }
                None => ReadingSubject::Versions(VersionPair {
                    caption: find.revision_in_words(),
                    ..event.pair.clone()
                }),
            };
        let place = &find.whereabouts;
        let goal =
            place.changes.first().map_or(Goal::Line(place.passage.line), |&it| Goal::Change(it));
        self.open_reading(subject);
        if let Some(reading) = self.state.view.readings.last_mut() {
            reading.goal = Some(goal);
        }
    }

    /// Starts following the passage at the cursor, or stops that.
    pub(super) fn follow_passage(&mut self) {
        let Some(reading) = self.state.view.readings.last_mut() else { return };
        if reading.trail.take().is_some() {
            return self.state.inform("[ and ] step through all revisions again.");
        }
        let start = reading.path().zip(reading.part()).and_then(|(path, part)| {
            let element = part.element.as_ref()?;
            let version = match part.file.as_ref().map(|file| &file.pair) {
                Some(pair) if element.is_in_older || pair.new.is_none() => pair.old.clone()?,
                Some(pair) => pair.new.clone()?,
                None => Stored::File(path.to_owned()),
            };
            Some(Job::Follow { path: path.to_owned(), version, range: element.range.clone() })
        });
        match start {
            Some(job) if self.require_git() => {
                self.state.inform("Following this passage through its revisions…");
                self.start(job);
            }
            Some(_) => {}
            None => self.state.inform("Go to a passage first."),
        }
    }

    /// Shows the revision at hand if it changed the passage, and else the last one that did.
    pub(super) fn trail_arrived(&mut self, stops: Vec<TrailStop>) {
        let Some((reading, file)) = self.state.reading().zip(self.state.file_in_reading()) else {
            return;
        };
        let at_hand = reading.position().and_then(|(all, number)| all.get(number..));
        let is_here =
            |stop: &TrailStop| match (at_hand, reading.page().and_then(|page| page.changes())) {
                (Some(older), _) => older.contains(&stop.key),
                (None, changes) => {
                    changes.is_none_or(|it| it.pair.new.as_ref() == Some(&stop.version))
                }
            };
        let position = stops.iter().position(is_here).unwrap_or(0);
        if stops.is_empty() {
            return self.state.inform("No revision is known that changed this passage.");
        }
        if !matches!(reading.request.subject, ReadingSubject::Revision { .. }) {
            let of = RevisionOf { file: Arc::clone(file), key: RevisionKey::Latest, entry: None };
            self.open_reading(ReadingSubject::Revision { of, pinned: None });
        }
        if let Some(reading) = self.state.view.readings.last_mut() {
            reading.trail = Some(Trail { stops: stops.into(), position });
        }
        self.step_on_trail(Some, "");
        self.state.inform(
            "[ and ] now step only through the revisions that changed this passage. H ends that.",
        );
    }

    pub(super) fn step_on_trail(&mut self, to: impl Fn(usize) -> Option<usize>, at_the_end: &str) {
        let Some(Reading { trail: Some(trail), request, goal, .. }) =
            self.state.view.readings.last_mut()
        else {
            return;
        };
        let next =
            to(trail.position).and_then(|position| Some((position, trail.stops.get(position)?)));
        match (next, &mut request.subject) {
            (Some((position, stop)), ReadingSubject::Revision { of, .. }) => {
                if of.key != stop.key {
                    *of = RevisionOf {
                        file: Arc::clone(&of.file),
                        key: stop.key.clone(),
                        entry: None,
                    };
                    *goal = stop.line.map(Goal::Line);
                }
                trail.position = position;
            }
            _ => self.state.inform(at_the_end),
        }
    }
}
