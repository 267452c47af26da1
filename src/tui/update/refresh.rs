//! Keeping what is shown in step with the filter and the corpus.

use std::sync::Arc;

use super::Update;
use crate::query::{Catalogue, Filter};
use crate::tui::jobs::Job;
use crate::tui::state::{CommitScope, JobKey, Popup, State};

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
        self.choose_catalogue();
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
        state.shown.arrange(&state.catalogue, &state.view, &state.past.uncommitted);
        let position =
            state.view.spot().bookmark.as_ref().and_then(|bookmark| state.locate(bookmark));
        state.view.spot_mut().member =
            state.view.spot().bookmark.as_ref().and_then(|bookmark| state.row_of(bookmark));
        position.inspect(|&position| state.view.spot_mut().cursor.follow(position)).is_some()
    }

    pub(super) fn arrange_or_top(&mut self) {
        // A row that is still on its way from git is gone to when it comes.
        if !self.arrange() && !self.state.is_awaiting_commits() {
            self.state.view.spot_mut().go_to_top();
        }
    }

    pub(super) fn keep_place(&mut self) {
        self.state.view.spot_mut().bookmark = self.state.bookmark();
    }

    /// A bookmark that is not found is kept: its file may only be half-saved.
    pub(super) fn hold_place(&mut self) {
        if self.state.view.spot().bookmark.is_none() {
            self.keep_place();
        }
    }

    /// Makes the rows again and keeps the selection. If the first row was in sight, it stays so.
    pub(super) fn arrange_in_place(&mut self) {
        let was_at_top = self.state.view.spot().cursor.top == 0;
        self.arrange();
        if was_at_top {
            self.state.view.spot_mut().cursor.top = 0;
        }
    }

    /// Takes in a catalogue that has come without the user's doing.
    pub(super) fn rearrange(&mut self) {
        self.hold_place();
        self.select();
        self.arrange_in_place();
    }

    pub(super) fn loaded(&mut self, catalogue: Arc<Catalogue>) {
        let was_loading = self.state.loading.take().is_some();
        if was_loading && catalogue.entry_count() == 0 && self.state.past.asks_git() {
            self.state.view.commits = CommitScope::All;
        }
        self.state.past.entries = catalogue;
        self.ask_git_again();
        self.renew_readings();
        if !was_loading {
            self.renew_digest();
        }
        self.rearrange();
        if was_loading
            && let Some(Popup::Picker(early)) =
                self.state.popup.take_if(|popup| matches!(popup, Popup::Picker(_)))
        {
            self.reopen_picker(early);
        }
    }
}
