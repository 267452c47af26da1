//! The keys that work here and now, and any notice above them.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};

use super::paint::put_all;
use crate::history::Severity;
use crate::query::Facet;
use crate::text::width;
use crate::tui::keymap::{self, Action, Binding, Mode};
use crate::tui::panes::Page;
use crate::tui::state::{Notice, PickerKind, State, Tab};
use crate::tui::theme;

pub fn draw(state: &State, area: Rect, buffer: &mut Buffer) {
    let mut hints: Vec<(Action, String, &str)> = Vec::new();
    for binding in keymap::bindings(state.mode()).filter(|binding| !binding.hint.is_empty()) {
        if let Some((key, label)) = hint(binding, state)
            .filter(|_| hints.iter().all(|(action, ..)| *action != binding.action))
        {
            hints.push((binding.action, key, label));
        }
    }
    // The ways to get help and to get out are the last to go.
    let lines = loop {
        let lines = flow(&hints, area.width.into());
        match hints.iter().rposition(|(action, ..)| !matches!(action, Action::Help | Action::Quit))
        {
            Some(last) if lines.len() > area.height.into() => _ = hints.remove(last),
            _ => break lines,
        }
    };
    put_all(buffer, area, lines);
    if let Some(notice) = &state.notice {
        draw_notice(notice, area, buffer);
    }
}

/// The key and its label, if it would do something now.
fn hint(binding: &Binding, state: &State) -> Option<(String, &'static str)> {
    let (mode, has_rows) = (state.mode(), !state.shown.rows.is_empty());
    let is_in_table = matches!(mode, Mode::Timeline | Mode::Summary);
    let key = binding.keys.first()?.name();
    let applies = match binding.action {
        Action::Move(_) => {
            return (has_rows || !is_in_table).then(|| ("↑↓".to_owned(), binding.hint));
        }
        Action::Back if is_in_table && state.trail.is_empty() => {
            return (!state.view.filter.is_empty()).then_some((key, "clear"));
        }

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
        Action::Commits => has_rows && state.view.log.is_none(),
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

fn flow(hints: &[(Action, String, &'static str)], room: usize) -> Vec<Line<'static>> {
    let mut lines: Vec<Line<'static>> = Vec::new();
    for (_, key, label) in hints {
        let spans = [Span::styled(format!(" {key} "), theme::KEY), Span::raw(format!("{label} "))];
        match lines.last_mut() {
            Some(line) if line.width() + width(key) + width(label) + 2 <= room => {
                line.spans.extend(spans)
            }
            _ => lines.push(Line::from(spans.to_vec())),
        }
    }
    lines
}

fn draw_notice(notice: &Notice, hints: Rect, buffer: &mut Buffer) {
    let (mark, text, style) = match notice {
        Notice::Info(text) => ("»", text, theme::KEY),
        Notice::Trouble(text) => {
            (Severity::Error.mark(), text, theme::of_severity(Severity::Error))
        }
    };
    let mut page = Page::new(hints.width.into());
    page.hanging(Span::styled(format!(" {mark} "), style), &[(text, style)]);
    let height = page.lines.len().min(3).min(hints.y.into()) as u16;
    let area = Rect { y: hints.y - height, height, ..hints };
    Clear.render(area, buffer);
    put_all(buffer, area, page.lines);
}
