//! The lines that a proposal would change.

use ratatui::text::{Line, Span};

use super::passages::styled;
use super::wrapped::WrappedText;
use crate::edit::DiffLine;
use crate::history::Severity;
use crate::text::count;
use crate::tui::state::Proposal;
use crate::tui::theme;

pub fn preview(proposal: &Proposal, width: usize) -> WrappedText {
    let mut wrapped =
        WrappedText { title: format!("{}?", proposal.title), ..WrappedText::new(width) };
    if proposal.is_in_memory {
        wrapped.text("This is the demo, so your changes last only until you quit.", theme::MUTED);
    }
    let warning = theme::of_severity(Severity::Warning);
    for left in proposal.left_alone.iter().take(3) {
        wrapped.text(&left.to_string(), warning);
    }
    if proposal.left_alone.len() > 3 {
        wrapped.text(
            &format!(
                "teilog also leaves {} alone.",
                count(proposal.left_alone.len() - 3, "other file")
            ),
            warning,
        );
    }
    for text in &proposal.warnings {
        wrapped.text(text, warning);
    }
    for (heading, passages) in &proposal.in_words {
        wrapped.text(heading, theme::STRONG);
        for passage in passages {
            wrapped.text(&passage.heading(), theme::ACCENT);
            for runs in passage.lines(width.saturating_sub(2)) {
                let mut line = styled(runs);
                line.spans.insert(0, Span::raw("  "));
                wrapped.lines.push(line);
            }
        }
    }
    for (label, lines) in &proposal.shown {
        wrapped.text(label, theme::STRONG);
        let indent = |line: &DiffLine| line.text.len() - line.text.trim_start().len();
        let margin =
            lines.iter().filter(|line| !line.text.trim().is_empty()).map(indent).min().unwrap_or(0);
        for line in lines {
            let (text, lead) = (
                line.text.get(margin..).unwrap_or_default(),
                format!("{:>5} {} ", line.number, line.sign),
            );
            let style = match line.sign {
                '+' => theme::ADDED,
                '-' => theme::REMOVED,
                _ => {
                    wrapped
                        .lines
                        .push(Line::styled(crate::text::fit(&(lead + text), width), theme::MUTED));
                    continue;
                }
            };
            let split =
                |text: &'_ str, at: usize| text.floor_char_boundary(at.saturating_sub(margin));
            let (rest, after) = text.split_at(split(text, line.changed.end));
            let (before, changed) = rest.split_at(split(rest, line.changed.start));
            wrapped.hanging(
                Span::styled(lead, style),
                &[(before, style), (changed, style.patch(theme::CHANGED)), (after, style)],
            );
        }
    }
    let files = proposal.edits.iter().map(|edit| edit.changes.len()).sum::<usize>();
    let shown = proposal.shown.len() + proposal.in_words.len();
    if files > shown {
        wrapped.text(&format!("Not shown: {}.", count(files - shown, "more file")), theme::STRONG);
    }
    wrapped
}
