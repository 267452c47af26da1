//! The keys that would do something on the screen as it is. The footer and the help offer these.

use super::keymap::{self, Action, Binding, ReadingAction};
use super::state::{
    CommitScope, Mode, Picker, PickerKind, Popup, ProblemRow, Reading, ReadingSubject, Selected,
    State, Tab, Topic,
};
use crate::history::Rule;
use crate::query::{Facet, Focus};

pub struct UsefulKey {
    pub binding: &'static Binding,
    pub name: String,
    /// A word or two for what it would do.
    pub label: &'static str,
}

/// One key for each action that would do something, in the order of the table of keys.
pub fn useful_keys(state: &State) -> Vec<UsefulKey> {
    let mut keys = Vec::<UsefulKey>::new();
    for binding in keymap::bindings(state.mode()).filter(|binding| !binding.hint.is_empty()) {
        if keys.iter().all(|known| known.binding.action != binding.action) {
            keys.extend(hint(binding, state).map(|(name, label)| UsefulKey {
                binding,
                name,
                label,
            }));
        }
    }
    keys
}

/// The key and its label, if it would do something now.
fn hint(binding: &Binding, state: &State) -> Option<(String, &'static str)> {
    let (mode, has_rows) = (state.mode(), !state.shown.rows.is_empty());
    let is_in_table = matches!(mode, Mode::Timeline | Mode::Summary);
    let key = binding.keys.first()?.name();
    if let Some(reading) = state.reading().filter(|_| state.popup.is_none()) {
        let key = if let Action::Move(_) = binding.action { "↑↓".to_owned() } else { key };
        return Some((key, label_in_reading(binding, reading, state)?));
    }
    let applies = match binding.action {
        Action::Accept
            if matches!(
                &state.popup,
                Some(Popup::Picker(Picker {
                    topic: Topic::Writer | Topic::AddTo | Topic::Revert(_),
                    ..
                }))
            ) =>
        {
            return Some((key, "choose"));
        }
        Action::Back if matches!(state.popup, Some(Popup::Preview { form: Some(_), .. })) => {
            return Some((key, "back to the form"));
        }
        Action::Back if is_in_table && !state.marked.is_empty() => return Some((key, "unmark")),
        Action::Complete => {
            matches!(&state.popup, Some(Popup::Form(form)) if form.completion(&state.catalogue).is_some())
        }
        Action::ShowChanges => state
            .selected()
            .and_then(Selected::revision)
            .is_some_and(|of| state.past.asks_git() || of.has_links()),
        Action::Blame => {
            state.past.asks_git() && state.selected().and_then(Selected::revision).is_some()
        }
        Action::AllCommits if state.view.commits == CommitScope::All => {
            return Some((key, "hide commits"));
        }
        Action::AllCommits | Action::Find => state.past.asks_git(),
        Action::MarkRow => {
            matches!(state.selected(), Some(Selected::Uncommitted(_) | Selected::File(..)))
                || (!state.marked.is_empty() && state.view.tab == Tab::Timeline)
        }
        Action::Move(_) => {
            return (has_rows || !is_in_table).then(|| ("↑↓".to_owned(), binding.hint));
        }
        Action::Back if is_in_table && state.trail.is_empty() => {
            return (!state.view.filter.is_empty()).then_some((key, "clear"));
        }

        Action::Fold => {
            return (state.catalogue.index.files.len() > 1
                && !matches!(state.view.filter.focus, Some(Focus::File(_))))
            .then(|| (key, if state.view.is_folded() { binding.hint } else { "fold" }));
        }
        Action::History => {
            has_rows
                && state.lone_file().is_none()
                && matches!(state.view.tab, Tab::Timeline | Tab::Files)
        }
        Action::Add => {
            matches!(state.view.tab, Tab::Timeline | Tab::Files)
                || state.to_mend().is_some_and(|(_, finding)| finding.rule == Rule::ChangeUnlogged)
        }
        Action::Fix => state.to_mend().is_some(),
        Action::Merge => matches!(state.selected(), Some(Selected::Contributor(_))),
        Action::Ignore => matches!(state.selected(), Some(Selected::Problem(ProblemRow::Value(_)))),
        Action::Undo => !state.undo.is_empty(),
        Action::LeaveOut => !matches!(
            &state.popup,
            Some(Popup::Picker(Picker { topic: Topic::Filter(PickerKind::Dates), .. }))
        ),
        Action::Pick(PickerKind::Files) => state.lone_file().is_none(),
        Action::Pick(PickerKind::Kind) => state.catalogue.varies(Facet::Kind),
        Action::Pick(kind) => kind.is_of_use(&state.catalogue),
        Action::NextProblem | Action::OnlyProblems => {
            state.catalogue.tally.has_problem() && state.view.tab != Tab::Problems
        }
        Action::Validation => {
            let has_findings = state.selected_file().is_some_and(|file| !file.findings.is_empty());
            has_findings
                && mode != Mode::Validation
                && matches!(state.view.tab, Tab::Timeline | Tab::Files)
        }
        Action::Commits => {
            has_rows && state.past.asks_git() && !matches!(state.view.commits, CommitScope::File(_))
        }
        Action::Accept if !is_in_table => true,
        Action::Accept
        | Action::NextSort
        | Action::Reverse
        | Action::Edit
        | Action::Copy
        | Action::Export => has_rows,
        _ => true,
    };
    applies.then_some((key, binding.hint))
}

fn label_in_reading(binding: &Binding, reading: &Reading, state: &State) -> Option<&'static str> {
    let Some(page) = reading.page() else {
        return matches!(binding.action, Action::Back | Action::Quit).then_some(binding.hint);
    };
    let (position, request) = (reading.position(), &reading.request);
    let is_revision = matches!(request.subject, ReadingSubject::Revision { .. });
    let has_changes = page.changes().is_some();
    let applies = match binding.action {
        Action::Back if !reading.search.is_empty() || reading.picked.is_some() => {
            return Some("clear");
        }
        Action::Read(ReadingAction::Next) if !reading.search.is_empty() => {
            return Some("next match");
        }
        Action::Read(ReadingAction::Next) if reading.picked.is_some() => return Some("their next"),
        Action::Read(ReadingAction::Next) if state.mode() == Mode::Digest => {
            return (!page.parts.is_empty()).then_some("read them all");
        }
        Action::Read(ReadingAction::Next) if state.mode() == Mode::Review => true,
        Action::Read(ReadingAction::Next) => {
            is_revision && reading.first_stop(0..reading.len()).is_some()
        }
        Action::Read(ReadingAction::Older) => {
            position.is_some_and(|(all, number)| number + 1 < all.len())
        }
        Action::Read(ReadingAction::Newer) => position.is_some_and(|(_, number)| number > 0),
        Action::Read(ReadingAction::Pin)
            if matches!(request.subject, ReadingSubject::Revision { pinned: Some(_), .. }) =>
        {
            return Some("unpin");
        }
        Action::Read(ReadingAction::Pin) => position.is_some_and(|(all, _)| all.len() > 1),
        Action::Read(ReadingAction::WholeFile) if request.is_whole => return Some("only changes"),
        Action::Read(ReadingAction::WholeFile) => {
            page.changes().is_some_and(|file| file.diff().is_some())
        }
        Action::Read(ReadingAction::Tags) if request.shows_tags => return Some("hide tags"),
        Action::Export if state.mode() == Mode::Finds => false,
        Action::Read(ReadingAction::Tags) | Action::Export => has_changes || !is_revision,
        Action::Accept if page.revision().is_some_and(|revision| revision.entries.is_empty()) => {
            return Some("in the timeline");
        }
        Action::Accept if is_revision => page.revision().is_some(),
        Action::Accept if state.mode() == Mode::Review => state.past.asks_git(),
        Action::Accept | Action::Copy => reading.part().is_some(),
        Action::Blame => state.past.asks_git() && reading.path().is_some(),
        Action::Edit => reading.path().is_some(),
        Action::Read(ReadingAction::Follow) if reading.trail.is_some() => {
            return Some("all revisions");
        }
        Action::Read(ReadingAction::Follow) => {
            state.past.asks_git() && reading.part().is_some_and(|it| it.element.is_some())
        }
        Action::Find => state.past.asks_git(),
        Action::Undo => !state.undo.is_empty(),
        Action::Revert => {
            reading.target().is_some()
                || reading.part().is_some_and(|part| !part.changes.is_empty())
        }
        _ => true,
    };
    applies.then_some(binding.hint)
}
