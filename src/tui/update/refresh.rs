//! Keeping what is shown in step with the filter and the corpus.

use std::sync::Arc;

use super::Update;
use crate::git::Log;
use crate::query::{Catalogue, EntryKey, Filter, Focus, Sort};
use crate::tui::jobs::{Job, JobKey};
use crate::tui::state::{Popup, SortKey, State};

impl Update<'_> {
    pub(super) fn change_filter(&mut self, change: impl FnOnce(&mut Filter)) {
        change(&mut self.state.view.filter);
        self.select();
        self.arrange_or_top();
    }

    /// While a long search is away the rows stay as they are, so that typing never waits.
    pub(super) fn change_search(&mut self, words: String) {
        self.state.view.filter.search = words;
        if !self.send_off_search() {
            self.change_filter(|_| {});
        }
    }

    /// Sends the search off if it is new and long, and says whether it was.
    fn send_off_search(&mut self) -> bool {
        let State { catalogue, view, .. } = &*self.state;
        let is_long = self.state.is_searching() && !catalogue.is_quick_to_search();
        if is_long {
            let (catalogue, words) = (Arc::clone(catalogue), view.filter.search.clone());
            self.start(Job::Search { catalogue, words });
        } else {
            self.state.tickets.withdraw(JobKey::Search);
        }
        is_long
    }

    /// Applies the filter. The last search's hits serve until a long one is back.
    pub(super) fn select(&mut self) {
        let is_away = self.send_off_search();
        let state = &mut *self.state;
        let words = state.view.filter.search.clone();
        if !is_away && state.found.as_ref().is_none_or(|(found, _)| *found != words) {
            state.found = state.catalogue.search(&words, &|| false).map(|hits| (words, hits));
        }
        state.shown.select(
            &state.catalogue,
            &state.view,
            state.found.as_ref().map(|(_, hits)| hits),
        );
    }

    /// Makes the rows, and says whether the bookmarked one is among them.
    pub(super) fn arrange(&mut self) -> bool {
        let state = &mut *self.state;
        state.shown.arrange(&state.catalogue, &state.view);
        let position =
            state.view.spot().bookmark.as_ref().and_then(|bookmark| state.locate(bookmark));
        state.view.spot_mut().member =
            state.view.spot().bookmark.as_ref().and_then(|bookmark| state.row_of(bookmark));
        position.inspect(|&position| state.view.spot_mut().cursor.follow(position)).is_some()
    }

    pub(super) fn arrange_or_top(&mut self) {
        if !self.arrange() {
            self.state.view.spot_mut().go_to_top();
        }
    }

    pub(super) fn keep_place(&mut self) {
        self.state.view.spot_mut().bookmark = self.state.bookmark();
    }

    pub(super) fn loaded(&mut self, catalogue: Arc<Catalogue>) {
        // A bookmark that is not found is kept: its file may only be half-saved.
        if self.state.view.spot().bookmark.is_none() {
            self.keep_place();
        }
        let was_loading = self.state.loading.take().is_some();
        (self.state.catalogue, self.state.found) = (catalogue, None);
        self.select();
        self.arrange();
        self.renew_log();
        if was_loading
            && let Some(Popup::Picker(early)) =
                self.state.popup.take_if(|popup| matches!(popup, Popup::Picker(_)))
        {
            self.reopen_picker(early);
        }
    }

    /// Asks for the view's commits again if their file has changed since.
    pub(super) fn renew_log(&mut self) {
        self.state.tickets.withdraw(JobKey::Log);
        let catalogue = &self.state.catalogue;
        if let Some(log) = &self.state.view.log
            && let Some(file) = catalogue
                .find_file(&log.file.path)
                .and_then(|number| catalogue.index.files.get(number))
            && !Arc::ptr_eq(file, &log.file)
        {
            self.start(Job::Log(Arc::clone(file)));
        }
    }

    pub(super) fn logged(&mut self, log: Arc<Log>) {
        let is_renewal =
            self.state.view.log.as_ref().is_some_and(|shown| shown.file.path == log.file.path);
        if is_renewal {
            self.state.view.log = Some(log);
            self.arrange();
        } else if log.commits.is_empty() {
            self.state.inform(format!("{} has not been committed yet.", log.file.label));
        } else {
            self.state.notice = None;
            let filter =
                Filter { focus: Some(Focus::File(log.file.path.clone())), ..Filter::default() };
            let bookmark = self.state.bookmark();
            self.descend(filter, |view| {
                view.log = Some(log);
                view.spot_mut().sort = Sort { key: SortKey::Entry(EntryKey::Date), reverse: false };
                view.spot_mut().bookmark = bookmark;
            });
        }
    }
}
