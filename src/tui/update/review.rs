//! The Changes view: asking for its digest, and going through the files behind it.

use std::sync::Arc;

use super::Update;
use crate::report::digest::{Digested, Target};
use crate::tui::jobs::{DigestSource, Job};
use crate::tui::layout;
use crate::tui::state::{
    DigestScope, DigestView, JobKey, Motion, ReadingSubject, ReviewStop, Shared, State, Tour,
    passes,
};

pub(super) const STILL_COMPARING: &str = "Files are still being compared. Try again in a moment.";

impl Update<'_> {
    /// With no filter, a comparison that was named on the command line comes back.
    pub(super) fn show_digest(&mut self) {
        let named =
            self.state.past.comparison.clone().filter(|_| self.state.view.filter.is_empty());
        if named.is_some() || self.require_git() {
            let scope = named.map_or(DigestScope::Timeline, DigestScope::Comparison);
            self.state.view.readings.clear();
            self.open_reading(ReadingSubject::Digest(DigestView::new(scope)));
        }
    }

    fn digest_mut(&mut self) -> Option<&mut DigestView> {
        self.state.view.readings.iter_mut().find_map(|it| match &mut it.request.subject {
            ReadingSubject::Digest(view) => Some(view),
            _ => None,
        })
    }

    /// Sends for the digest that is open, unless it is there or on its way. That goes on while its
    /// files are read.
    pub(super) fn follow_digest(&mut self) {
        let state = &*self.state;
        let can_start = |view: &&DigestView| {
            state.loading.is_none() || !matches!(*view.scope, DigestScope::Timeline)
        };
        let wanted = state.digest().filter(|view| !view.is_final).filter(can_start);
        let wanted = wanted.map(|view| view.scope.clone());
        if wanted == state.past.asked_digest {
            return;
        }
        match &wanted {
            Some(scope) => self.start(Job::Digest(source_of(scope, self.state))),
            None => self.state.tickets.withdraw(JobKey::Digest),
        }
        self.state.past.asked_digest = wanted;
    }

    pub(super) fn digest_arrived(&mut self, title: String, digested: Arc<Digested>) {
        let Some(view) = self.digest_mut() else { return };
        view.is_final = digested.so_far.is_none();
        // While it is made anew, the whole old one is better than a part of the new.
        if view.is_final || view.digested().is_none_or(|old| old.so_far.is_some()) {
            view.found = Some((title, Shared(digested)));
        }
    }

    pub(super) fn close_readings(&mut self, cause: String) {
        self.state.view.readings.clear();
        self.state.inform(cause);
    }

    /// A file has been saved or a commit made, and the digest may show the files as they were.
    pub(super) fn renew_digest(&mut self) {
        let is_about_today = |view: &DigestView| match &*view.scope {
            DigestScope::Timeline => true,
            DigestScope::Batch { .. } => false,
            DigestScope::Comparison(interval) => interval.reaches_today(),
        };
        if let Some(view) = self.digest_mut().filter(|view| is_about_today(view)) {
            view.is_final = false;
            self.state.past.asked_digest = None;
        }
    }

    /// Opens the first of the files that the line under the cursor is about.
    pub(super) fn open_from_digest(&mut self, target: Option<&Target>) {
        match self.state.digest().and_then(|view| view.stop_for(target)) {
            Some(stop) => self.open_reading(ReadingSubject::Review(stop)),
            None if self.state.digest().is_some_and(|view| !view.is_final) => {
                self.state.inform(STILL_COMPARING)
            }
            None => self.state.inform("There is no change to go to here."),
        }
    }

    /// To the next change, a page at a time if that is far, and then into the next file.
    pub(super) fn review_on(&mut self) {
        let height = usize::from(layout::reading(self.state).1.height);
        let Some(reading) = self.state.reading().filter(|it| it.is_up_to_date()) else { return };
        let unseen = reading.cursor.top + height;
        match reading.first_stop(reading.cursor.selected + 1..reading.len()) {
            Some(line) if line <= unseen + height / 4 => self.bring_into_view(line),
            _ if unseen < reading.len() => self.page_on(),
            _ => self.change_file(true),
        }
    }

    /// The cursor goes to the first line that was not on the screen, so no change is passed over.
    fn page_on(&mut self) {
        if let Some(reading) = self.state.view.readings.last_mut() {
            reading.cursor.selected = reading.cursor.top;
        }
        self.move_in_reading(Motion::PageDown);
    }

    pub(super) fn review_back(&mut self) {
        let Some(reading) = self.state.reading().filter(|it| it.is_up_to_date()) else { return };
        match reading.first_stop((0..reading.cursor.selected).rev()) {
            Some(line) => self.bring_into_view(line),
            None => self.change_file(false),
        }
    }

    fn change_file(&mut self, forwards: bool) {
        let Some((digested, [before, after])) = self.state.review_neighbours() else { return };
        let (digested, next) =
            (digested.clone(), if forwards { after.first() } else { before.last() });
        let subject = self.state.view.readings.last_mut().map(|it| &mut it.request.subject);
        match (next, subject) {
            (Some(&pair), Some(ReadingSubject::Review(stop))) => {
                *stop = ReviewStop { digested, pair, ..stop.clone() }
            }
            _ if !forwards => self.state.inform("This is the first change."),
            _ if digested.so_far.is_some() => self.state.inform(STILL_COMPARING),
            _ => self.state.inform("That was the last change. Esc goes back to the digest."),
        }
    }

    /// After going through all the files, the digest's cursor is on the one that was read last.
    pub(super) fn return_to_digest(&mut self, from: &ReviewStop) {
        let target = Target::File(from.pair);
        let line = self.state.reading().and_then(|digest| digest.page()?.line_of(&target));
        if let Some(line) = line.filter(|_| from.tour == Tour::All) {
            self.bring_into_view(line);
        }
    }
}

fn source_of(scope: &DigestScope, state: &State) -> DigestSource {
    match scope {
        DigestScope::Timeline => {
            let filter = &state.view.filter;
            let edits = state.past.uncommitted.iter();
            let edits = edits.filter(|edit| passes(edit, filter, &state.shown.matcher));
            DigestSource::Rows {
                entries: Arc::clone(&state.past.entries),
                filter: Box::new(filter.clone()),
                uncommitted: edits.map(|edit| Arc::clone(&edit.file)).collect(),
            }
        }
        DigestScope::Batch { title, work } => DigestSource::Work(title.clone(), work.clone()),
        DigestScope::Comparison(interval) => DigestSource::Comparison(interval.clone()),
    }
}
