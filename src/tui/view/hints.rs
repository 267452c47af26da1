//! The footer: the few keys that matter most here, and any notice above them.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};

use super::paint::{put, put_all};
use crate::history::Severity;
use crate::tui::keymap::{Action, ReadingAction};
use crate::tui::panes::WrappedText;
use crate::tui::state::{Mode, Notice, PickerKind, State};
use crate::tui::theme;
use crate::tui::useful_keys::{UsefulKey, useful_keys};

/// However wide the screen is. The help has the rest.
const MOST_KEYS: usize = 11;

pub fn draw(state: &State, area: Rect, buffer: &mut Buffer) {
    let mut keys = useful_keys(state);
    while keys.len() > MOST_KEYS || line_of(&keys).width() > usize::from(area.width) + 1 {
        let ranked =
            keys.iter().enumerate().map(|(at, key)| (rank(key.binding.action, state.mode()), at));
        let Some((_, least_needed)) = ranked.max() else { break };
        keys.remove(least_needed);
    }
    put(buffer, area, line_of(&keys));
    if let Some(notice) = &state.notice {
        draw_notice(notice, area, buffer);
    }
}

/// The keys with the lowest numbers are the last to give way.
fn rank(action: Action, mode: Mode) -> u8 {
    use ReadingAction::{Follow, Newer, Next, Older, PickOut, Pin, WholeFile};
    match action {
        Action::Help | Action::Quit => 0,
        // In these, Enter only leads away from what one has come to read.
        Action::Accept if matches!(mode, Mode::Revision | Mode::Review) => 5,
        Action::Back
        | Action::Undo
        | Action::Revert
        | Action::Decide(_)
        | Action::Fix
        | Action::Merge
        | Action::Ignore
        | Action::Complete
        | Action::ShowChanges
        | Action::Read(Next) => 1,
        Action::Accept
        | Action::MarkRow
        | Action::Pick(PickerKind::Contributor)
        | Action::Read(Older | Newer | PickOut) => 2,
        Action::Search | Action::Add | Action::Read(Follow) => 3,
        Action::NextProblem | Action::Blame | Action::Read(WholeFile | Pin) => 4,
        Action::Find | Action::Pick(PickerKind::Dates) | Action::MarkAndMove | Action::LeaveOut => {
            5
        }
        Action::Move(_) | Action::AllCommits | Action::Edit | Action::Export | Action::Read(_) => 6,
        _ => 7,
    }
}

/// It ends with a space, which need not fit.
fn line_of(keys: &[UsefulKey]) -> Line<'static> {
    let spans = keys.iter().flat_map(|UsefulKey { name, label, .. }| {
        [Span::styled(format!(" {name} "), theme::KEY), Span::raw(format!("{label} "))]
    });
    spans.collect()
}

fn draw_notice(notice: &Notice, hints: Rect, buffer: &mut Buffer) {
    let (mark, text, style) = match notice {
        Notice::Info(text) => ("»", text, theme::KEY),
        Notice::Trouble(text) => {
            (Severity::Error.mark(), text, theme::of_severity(Severity::Error))
        }
    };
    let mut page = WrappedText::new(hints.width.into());
    page.hanging(Span::styled(format!(" {mark} "), style), &[(text, style)]);
    let height = page.lines.len().min(3).min(hints.y.into()) as u16;
    let area = Rect { y: hints.y - height, height, ..hints };
    Clear.render(area, buffer);
    put_all(buffer, area, page.lines);
}
