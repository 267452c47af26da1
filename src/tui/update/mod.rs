//! An event changes the state, and may ask for effects. Nothing here does I/O.
//!
//! [`update`] looks up the action for a key and calls the method for it, which stands in the file
//! for its kind of action. Afterwards, every cursor is brought back within what there is, and
//! whatever is now needed from git is sent for.

mod adding;
mod commands;
mod finding;
mod mouse;
mod navigate;
mod past;
mod popups;
mod problems;
mod reading;
mod refresh;
mod reverting;
mod review;
mod writing;

use crossterm::event::{KeyEvent, KeyEventKind};
use ratatui::layout::Rect;

use super::event::{Effect, Event};
use super::jobs::{Answer, Job};
use super::keymap::{self, Action, Key};
use super::layout::{self, Areas};
use super::panes;
use super::state::{JobKey, Motion, Pane, Popup, State};

pub fn update(state: &mut State, event: Event) -> Vec<Effect> {
    let mut update = Update { state, effects: Vec::new() };
    update.take(event);
    update.follow_digest();
    update.follow_reading();
    update.settle();
    update.follow_selection();
    update.effects
}

struct Update<'a> {
    state: &'a mut State,
    effects: Vec<Effect>,
}

impl Update<'_> {
    fn take(&mut self, event: Event) {
        match event {
            Event::Key(key) => self.key(key),
            Event::Mouse(mouse) => self.mouse(mouse),
            Event::Resize(width, height) => self.state.screen = Rect::new(0, 0, width, height),
            Event::Progress(done, total) => {
                self.state.loading = self.state.loading.map(|_| (done, total))
            }
            Event::NewDay(today) => self.state.today = today,
            Event::Loaded(catalogue) => self.loaded(catalogue),
            Event::AtWork(who) => self.fill_in_person(&who),
            Event::Committed => self.committed(),
            Event::Answered(ticket, _) if ticket.is_withdrawn() => {}
            Event::Answered(_, answer) => self.answered(answer),
            Event::ExportExists(path) => {
                (self.state.notice, self.state.popup) = (None, Some(Popup::Overwrite(path)));
            }
            Event::Saved(undoing) => self.state.undo.push(undoing),
            Event::Notice(notice) => self.state.notice = Some(notice),
        }
    }

    fn start(&mut self, job: Job) {
        self.effects.push(Effect::Start(self.state.tickets.issue(job.key()), job));
    }

    fn answered(&mut self, answer: Answer) {
        match answer {
            Answer::Searched { words, hits } => {
                self.state.found = Some((words, hits));
                self.change_filter(|_| {});
            }
            Answer::Proposed(proposal) => self.proposed(proposal),
            Answer::Found(finds) => self.finds_arrived(finds),
            Answer::Followed(stops) => self.trail_arrived(stops),
            Answer::Refused(cause) => self.state.complain(cause),
            Answer::Clashes(dialogue) => {
                (self.state.notice, self.state.popup) = (None, Some(Popup::Clash(dialogue)))
            }
            Answer::StillReadingCommits(count) => {
                self.state.past.progress = Some(format!("{count}…"))
            }
            Answer::FirstCommits { scope, catalogue } => self.commits_arrived(
                scope,
                catalogue,
                Some("reading the other commits…".to_owned()),
            ),
            Answer::AllCommits { scope, catalogue, gaps } => {
                self.commits_arrived(scope, catalogue, None);
                self.tell_of_gaps(&gaps);
            }
            Answer::Outlined(outline) => self.state.past.outline = outline,
            Answer::NoCommits(cause) => self.commits_failed(cause),
            Answer::Uncommitted(edits) => self.uncommitted_arrived(edits),
            Answer::NoPast(cause) => self.state.past.trouble = Some(cause),
            Answer::Previewed(preview) => self.state.past.preview = Some(preview),
            Answer::StillReading(count) => {
                self.still_reading(format!("Reading {count}… Esc stops."))
            }
            Answer::Read(page) => self.page_arrived(page),
            Answer::NothingToRead(cause) => self.nothing_to_read(cause),
            Answer::Digested { title, digested } => self.digest_arrived(title, digested),
            Answer::Failed(cause) => self.close_readings(cause),
        }
    }

    /// The user has gone on to something else, so no earlier wish may still change the view.
    fn move_on(&mut self) {
        self.state.notice = None;
        self.state.tickets.withdraw(JobKey::Proposal);
        self.state.tickets.withdraw(JobKey::Trail);
    }

    fn key(&mut self, event: KeyEvent) {
        let is_lone_release = self.state.held_keys.is_lone_release(event);
        let Some(key) = Key::of(event) else { return };
        if event.kind == KeyEventKind::Release {
            // It is only ever text, since it may also be the last key of an editor that has ended.
            if is_lone_release {
                self.type_in(key, event);
            }
            return;
        }
        self.move_on();
        match keymap::action(key, self.state.mode()) {
            Some(Action::Mark) if !matches!(&self.state.popup, Some(Popup::Picker(picker)) if picker.space_marks()) => {
                self.type_in(key, event)
            }
            Some(Action::Complete) if !self.complete() => self.type_in(key, event),
            Some(action) => self.act(action),
            None => self.type_in(key, event),
        }
    }

    fn act(&mut self, action: Action) {
        match action {
            Action::Move(motion) => self.go(motion),
            Action::Show(tab) => self.show(tab),
            Action::ShowDigest => self.show_digest(),
            Action::NextTab => self.show(self.state.view.tab.next()),
            Action::PreviousTab => self.show(self.state.view.tab.previous()),
            Action::Accept => match self.state.popup.take() {
                Some(popup) => self.accept(popup),
                None if self.state.reading().is_some() => self.open_from_reading(),
                None => self.open(),
            },
            Action::Back => match self.state.popup.take() {
                Some(popup) => self.cancel(popup),
                None if self.state.reading().is_some() => self.leave_reading(),
                None => self.back(),
            },
            Action::Mark => self.mark(),
            Action::MarkAndMove => {
                self.mark();
                self.go(Motion::Down);
            }
            Action::LeaveOut => self.leave_out(),
            Action::Fold => self.toggle_folding(),
            Action::History => self.show_history(),
            Action::Add => self.add(),
            Action::MarkRow => self.mark_row(),
            Action::Complete => {}
            Action::Fix => self.fix(),
            Action::Revert => self.revert(),
            Action::Decide(side) => self.decide_clash(side),
            Action::Merge => self.merge(),
            Action::Ignore => self.ignore(),
            Action::Undo => self.undo(),
            Action::Search => self.open_search(),
            Action::Pick(kind) => self.open_picker(kind),
            Action::OnlyProblems => self.change_filter(|filter| filter.problems_only ^= true),
            Action::NextSort => self.next_sort(),
            Action::Reverse => self.sort_by(self.state.view.spot().sort.key),
            Action::NextProblem => self.seek_problem(true),
            Action::PreviousProblem => self.seek_problem(false),
            Action::Validation => self.toggle_validation(),
            Action::Edit => self.edit(),
            Action::Copy => self.copy(),
            Action::Export => self.ask_export(),
            Action::Commits => self.show_commits_of_file(),
            Action::AllCommits => self.toggle_commits(),
            Action::ShowChanges => self.show_changes(),
            Action::Find => self.ask_what_to_find(),
            Action::Blame => self.show_blame(),
            Action::Read(action) => self.act_in_reading(action),
            Action::ReadAgain => self.effects.push(Effect::ReadAgain),
            Action::Help => self.open_help(),
            Action::Suspend => self.effects.push(Effect::Suspend),
            Action::Quit => self.effects.push(Effect::Quit),
        }
    }

    /// Brings every cursor within what there now is, and onto the screen.
    fn settle(&mut self) {
        let state = &mut *self.state;
        let rows = state.shown.rows.len();
        let cursor = &mut state.view.spot_mut().cursor;
        cursor.selected = cursor.selected.min(rows.saturating_sub(1));
        state.pane = match state.pane {
            Pane::Detail { scroll } if rows > 0 => {
                let room = layout::inside(Areas::of(state).detail);
                let lines = panes::detail(state, room.width.into()).lines.len();
                Pane::Detail { scroll: scroll.min(lines.saturating_sub(room.height.into())) }
            }
            Pane::Validation { selected } => {
                let (own, rest) = state.validation();
                (own.len() + rest.len())
                    .checked_sub(1)
                    .map_or(Pane::Table, |last| Pane::Validation { selected: selected.min(last) })
            }
            _ => Pane::Table,
        };
        let height = Areas::of(state).rows().height.into();
        state.view.spot_mut().cursor.settle(rows, height);

        let mut popup = state.popup.take();
        match &mut popup {
            Some(Popup::Picker(picker)) => {
                picker.cursor.settle(
                    picker.fitting.len(),
                    layout::picker(state, picker.fixed).1.height.into(),
                );
            }
            Some(Popup::Preview { proposal, scroll, .. }) => {
                let lines = panes::preview(proposal, layout::preview_width(state)).lines.len();
                *scroll = lines
                    .saturating_sub(layout::inside(layout::preview(state, lines)).height.into())
                    .min(*scroll);
            }
            Some(Popup::Help { here, scroll }) => {
                let room = layout::inside(layout::help(state));
                *scroll = panes::help(here, room.width.into())
                    .len()
                    .saturating_sub(room.height.into())
                    .min(*scroll);
            }
            _ => {}
        }
        state.popup = popup;
    }
}
