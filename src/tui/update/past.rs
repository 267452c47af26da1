//! Asking git for commits, for today's work and for what the selected row changed.

use std::sync::Arc;

use super::Update;
use crate::query::{Catalogue, EntryKey, Filter, Focus, Sort};
use crate::revisions::UncommittedEdit;
use crate::tui::event::Effect;
use crate::tui::jobs::{Job, OnScreen};
use crate::tui::layout::Areas;
use crate::tui::state::{Bookmark, CommitScope, JobKey, Pane, Selected, SortKey, Tab};

impl Update<'_> {
    /// Says why not, if git cannot be asked.
    pub(super) fn require_git(&mut self) -> bool {
        if !self.state.past.asks_git() {
            self.state.inform(self.state.past.why_no_git().to_owned());
        }
        self.state.past.asks_git()
    }

    pub(super) fn toggle_commits(&mut self) {
        if !self.require_git() {
            return;
        }
        self.keep_place();
        let view = &mut self.state.view;
        let is_on = view.commits == CommitScope::All;
        view.commits = if is_on { CommitScope::None } else { CommitScope::All };
        self.change_filter(|filter| filter.unlogged_only &= !is_on);
    }

    pub(super) fn show_commits_of_file(&mut self) {
        if let CommitScope::File(_) = self.state.view.commits {
            self.state.pane = Pane::Table;
            return self.back();
        }
        match self
            .state
            .selected_file()
            .or_else(|| self.state.lone_file())
            .map(|file| file.path.clone())
        {
            None => self.state.inform("There is no file to look up here."),
            Some(path) if self.require_git() => {
                self.show_file_with_commits(path, self.state.bookmark())
            }
            Some(_) => {}
        }
    }

    pub(super) fn show_file_with_commits(
        &mut self,
        path: std::path::PathBuf,
        bookmark: Option<Bookmark>,
    ) {
        self.descend(
            Filter { focus: Some(Focus::File(path.clone())), ..Filter::default() },
            |view| {
                if view.commits != CommitScope::All {
                    view.commits = CommitScope::File(path);
                }
                view.spot_mut().sort = Sort { key: SortKey::Entry(EntryKey::Date), reverse: false };
                view.spot_mut().bookmark = bookmark;
            },
        );
    }

    /// Takes the catalogue that the view asks for. Its commits are sent for if they are not there.
    pub(super) fn choose_catalogue(&mut self) {
        let (past, scope) = (&mut self.state.past, self.state.view.commits.clone());
        let with_commits = past.with_commits.as_ref().filter(|(own, _)| *own == scope);
        let wanted = Arc::clone(with_commits.map_or(&past.entries, |(_, catalogue)| catalogue));
        if !Arc::ptr_eq(&wanted, &self.state.catalogue) {
            self.effects
                .push(Effect::Discard(std::mem::replace(&mut self.state.catalogue, wanted)));
            self.state.found = None;
        }
        let is_asked = past
            .asked_scope
            .as_ref()
            .is_some_and(|asked| *asked == scope || scope == CommitScope::None);
        if !is_asked && past.asks_git() && self.state.loading.is_none() {
            let is_first = with_commits.is_none();
            if is_first {
                past.progress = Some("reading git's history…".to_owned());
            }
            past.asked_scope = Some(scope.clone());
            let entries = Arc::clone(&past.entries);
            let on_screen =
                (is_first && scope == CommitScope::All).then(|| self.on_screen()).flatten();
            self.start(Job::Commits { entries, scope, on_screen });
        }
    }

    /// What the table shows, unless it is empty.
    fn on_screen(&self) -> Option<OnScreen> {
        let (state, spot) = (&*self.state, self.state.view.spot());
        let height = usize::from(Areas::of(state).rows().height);
        let rows = (spot.cursor.top..).take(height).filter_map(|position| state.at(position));
        let (mut days, mut paths) = (Vec::new(), Vec::new());
        for row in rows {
            if let Selected::Entry(file, _, entry) = row {
                days.extend(entry.likely_span().map(|span| span.anchor()));
                paths.push(file.path.clone());
            } else if let Selected::File(file, _) = row {
                paths.push(file.path.clone());
            }
        }
        let is_newest_first =
            spot.sort == Sort { key: SortKey::Entry(EntryKey::Date), reverse: false };
        match days.into_iter().min() {
            Some(oldest) if is_newest_first && state.view.filter.focus.is_none() => {
                Some(OnScreen::Since(oldest))
            }
            _ => (!paths.is_empty()).then_some(OnScreen::Files(paths)),
        }
    }

    /// The files or the current commit have changed, so all that git has said may be out of date.
    pub(super) fn ask_git_again(&mut self) {
        let past = &mut self.state.past;
        past.asked_scope = None;
        if let Some((_, stale)) =
            past.with_commits.take_if(|(scope, _)| *scope != self.state.view.commits)
        {
            self.effects.push(Effect::Discard(stale));
        }
        if past.asks_git() {
            let job = Job::Uncommitted {
                entries: Arc::clone(&past.entries),
                known: Arc::clone(&past.uncommitted),
            };
            self.start(job);
        }
    }

    pub(super) fn committed(&mut self) {
        self.state.past.preview_at = None;
        self.renew_digest();
        self.ask_git_again();
        self.rearrange();
    }

    pub(super) fn commits_arrived(
        &mut self,
        scope: CommitScope,
        catalogue: Arc<Catalogue>,
        progress: Option<String>,
    ) {
        self.state.past.progress = progress;
        if let Some((_, earlier)) = self.state.past.with_commits.replace((scope.clone(), catalogue))
        {
            self.effects.push(Effect::Discard(earlier));
        }
        if scope == self.state.view.commits {
            self.rearrange();
        }
    }

    pub(super) fn tell_of_gaps(&mut self, gaps: &[String]) {
        if !gaps.is_empty() && !std::mem::replace(&mut self.state.past.has_told_gaps, true) {
            self.state.inform(gaps.join(" "));
        }
    }

    pub(super) fn commits_failed(&mut self, cause: String) {
        self.state.past.progress = None;
        if std::mem::take(&mut self.state.view.commits) != CommitScope::None {
            self.state.complain(cause);
            self.rearrange();
        }
    }

    pub(super) fn uncommitted_arrived(&mut self, edits: Arc<[UncommittedEdit]>) {
        if edits.is_empty() && self.state.past.uncommitted.is_empty() {
            return;
        }
        self.hold_place();
        self.state.past.uncommitted = edits;
        self.renew_digest();
        self.arrange_in_place();
    }

    /// Sends for what the selected row changed, once it is another.
    pub(super) fn follow_selection(&mut self) {
        let state = &mut *self.state;
        let asks_git = state.past.asks_git();
        let selected = state
            .selected()
            .filter(|_| state.view.tab == Tab::Timeline)
            .and_then(Selected::revision);
        let wanted = selected.filter(|of| asks_git || of.has_links());
        if wanted == state.past.preview_at {
            return;
        }
        // When commits arrive, an entry learns its commit. It is still the same revision.
        let is_same_entry =
            wanted.as_ref().zip(state.past.preview_at.as_ref()).is_some_and(|(new, old)| {
                new.entry.is_some() && new.entry == old.entry && new.file.path == old.file.path
            });
        state.past.preview.take_if(|_| !is_same_entry);
        state.past.preview_at.clone_from(&wanted);
        match wanted {
            Some(of) => self.start(Job::Preview { of, asks_git }),
            None => state.tickets.withdraw(JobKey::Preview),
        }
    }
}
