//! The findings of the selected row, and then the rest of its file's.

use ratatui::text::Span;

use super::WrappedText;
use crate::history::{Finding, Severity, Tally};
use crate::text::{count, file_name, thousands};
use crate::tui::keymap::{Action, key_for};
use crate::tui::state::{Pane, Selected, State};
use crate::tui::theme;

/// Only as many findings are laid out as fill `height`, since a file may have thousands.
pub fn validation(state: &State, width: usize, height: usize) -> WrappedText {
    let (mut own, mut rest) = state.validation();
    let (mut wrapped, all) = (WrappedText::new(width), own.len() + rest.len());
    let selected =
        if let Pane::Validation { selected } = state.pane { Some(selected) } else { None };
    let is_entry = matches!(state.selected(), Some(Selected::Entry(..)));
    wrapped.title = match (state.selected(), state.selected_file(), selected) {
        (Some(Selected::Problem(_)), Some(file), _) => {
            format!("First · {}", file_name(&file.label))
        }
        (_, _, Some(selected)) => {
            format!("Validation · {} of {}", thousands(selected + 1), thousands(all))
        }
        _ if all > 0 => {
            format!("Validation · {}", Tally::of(own.iter().chain(&rest).copied()).in_words())
        }
        _ => "Validation".to_owned(),
    };
    let is_sound = !own.iter().chain(&rest).any(|finding| finding.severity.is_problem());
    if is_sound && selected.is_none() && !matches!(state.selected(), Some(Selected::Problem(_))) {
        wrapped.text("✓ No problems in this file.", theme::GOOD);
    }
    let mut notes = 0;
    if selected.is_none() && !matches!(state.selected(), Some(Selected::Problem(_))) {
        own.retain(|finding| finding.severity.is_problem());
        rest.retain(|finding| finding.severity.is_problem());
        notes = all - own.len() - rest.len();
    }
    let block = |at: usize, finding: &Finding| {
        let mut block = WrappedText::new(width);
        if at == own.len() && !is_sound {
            block.text(
                if at == 0 { "None in this entry. In its file:" } else { "Elsewhere in its file:" },
                theme::MUTED,
            );
        }
        describe(
            &mut block,
            finding,
            !is_entry || at >= own.len(),
            selected.map(|selected| selected == at),
        );
        block.lines
    };
    let findings = || own.iter().chain(&rest).enumerate();
    // Start as far above the selected finding as still leaves all of it on the screen.
    let mut room = height;
    let above = findings()
        .take(selected.map_or(0, |selected| selected + 1))
        .collect::<Vec<_>>()
        .into_iter()
        .rev();
    let fitting = above.take_while(|&(at, finding)| {
        room.checked_sub(block(at, finding).len()).map(|left| room = left).is_some()
    });
    let first = fitting.last().map(|(at, _)| at).or(selected).unwrap_or(0);
    for (at, finding) in findings().skip(first) {
        if wrapped.lines.len() > height {
            break;
        }
        wrapped.lines.extend(block(at, finding));
    }
    if notes > 0 {
        wrapped.text(
            &format!(
                "{} {}: press {}",
                Severity::Note.mark(),
                count(notes, "note"),
                key_for(Action::Validation)
            ),
            theme::MUTED,
        );
    }
    wrapped
}

/// `is_selected` is `None` while the keys are elsewhere.
fn describe(
    wrapped: &mut WrappedText,
    finding: &Finding,
    with_line: bool,
    is_selected: Option<bool>,
) {
    let cursor = match is_selected {
        Some(true) => "›",
        Some(false) => " ",
        None => "",
    };
    let lead = Span::styled(
        format!("{cursor}{} ", finding.severity.mark()),
        theme::of_severity(finding.severity),
    );
    let indent = Span::raw(" ".repeat(lead.width()));
    let line = if with_line { format!("Line {}: ", finding.place.line) } else { String::new() };
    let (quiet, loud) = if is_selected == Some(true) {
        (theme::SELECTED, theme::SELECTED)
    } else {
        (theme::MUTED, theme::PLAIN)
    };
    wrapped.hanging(lead, &[(&line, quiet), (&finding.message, loud)]);
    wrapped.hanging(
        indent,
        &[(&finding.help, theme::GOOD), (&format!(" [{}]", finding.rule.name()), theme::MUTED)],
    );
}
