//! What stands in place of a table with no rows: why that is, and what to do.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Rect};
use ratatui::text::{Line, Span};

use super::filters;
use super::paint::put_all;
use crate::history::Severity;
use crate::text::{count, thousands};
use crate::tui::keymap::{Action, key_for};
use crate::tui::panes::WrappedText;
use crate::tui::state::{CommitScope, State, Tab};
use crate::tui::theme;

pub fn draw(state: &State, area: Rect, buffer: &mut Buffer) {
    let mut page = WrappedText::new(usize::from(area.width).min(64));
    match state.loading {
        Some((done, total)) => progress(&mut page, done, total),
        None if state.is_awaiting_commits() => page.text("Reading git's history…", theme::STRONG),
        None => explain(&mut page, state),
    }
    let widest = page.lines.iter().map(Line::width).max().unwrap_or(0);
    put_all(
        buffer,
        area.centered(
            Constraint::Length(widest as u16),
            Constraint::Length(page.lines.len() as u16),
        ),
        page.lines,
    );
}

fn progress(page: &mut WrappedText, done: usize, total: usize) {
    let text = match total {
        0 => "Looking for files…".to_owned(),
        _ if done == total => format!("Checking {}…", count(total, "file")),
        _ => format!("Reading {} of {}…", thousands(done), count(total, "file")),
    };
    page.text(&text, theme::STRONG);
    let filled = (page.width * done / total.max(1)).min(page.width);
    let bar = [
        Span::styled("█".repeat(filled), theme::ACCENT),
        Span::styled("░".repeat(page.width - filled), theme::MUTED),
    ];
    page.lines.push(Line::from(bar.to_vec()));
}

fn explain(page: &mut WrappedText, state: &State) {
    let (catalogue, parts) = (&state.catalogue, filters::parts(state));
    let file = state.lone_file();
    match (state.view.tab, file.filter(|file| file.entries.is_empty())) {
        (Tab::Problems, _) if catalogue.tally.parts().next().is_none() => {
            page.text("✓ No problems were found.", theme::GOOD)
        }
        (Tab::Timeline | Tab::Contributors, Some(file)) => {
            match file.faults.first().filter(|_| !file.is_whole()) {
                Some(fault) => {
                    page.text(
                        &format!("{}:{}: {}", file.label, fault.place.line, fault.message),
                        theme::of_severity(Severity::Error),
                    );
                    page.text(
                        &format!(
                            "No entries could be read from it. Press {} to see the problem.",
                            key_for(Action::Show(Tab::Problems))
                        ),
                        theme::PLAIN,
                    );
                }
                None => {
                    page.text(&format!("{} has no history.", file.label), theme::STRONG);
                    page.text(
                        &format!("A history is a list of <change> elements in the header's <revisionDesc>. Press {} to start one.", key_for(Action::Add)),
                        theme::PLAIN,
                    );
                }
            }
        }
        (Tab::Timeline | Tab::Contributors, None) if catalogue.len() == 0 => {
            page.text(
                &format!(
                    "There is no history in these {}.",
                    count(catalogue.index.files.len(), "file")
                ),
                theme::STRONG,
            );
            page.text(
                &format!("Press {} to see the files.", key_for(Action::Show(Tab::Files))),
                theme::PLAIN,
            );
            if state.past.asks_git() && state.view.commits == CommitScope::None {
                page.text(
                    &format!(
                        "Press {} to see the history that git has kept.",
                        key_for(Action::AllCommits)
                    ),
                    theme::PLAIN,
                );
            }
        }
        _ if parts.is_empty() => page.text("There are no TEI files here now.", theme::STRONG),
        _ => {
            page.text("Nothing matches these filters:", theme::STRONG);
            for part in parts {
                let key = Span::styled(format!("{:>5}  ", filters::key_of(&part)), theme::KEY);
                page.hanging(
                    key,
                    &[(part.name, theme::MUTED), (" ", theme::PLAIN), (&part.value, theme::PLAIN)],
                );
            }
            if state.shown.entries == 0 {
                for reason in catalogue.why_nothing(&state.view.filter, state.hits()) {
                    page.text(&reason.text, theme::PLAIN);
                }
            }
            if state.past.asks_git() && !state.view.filter.search.is_empty() {
                let key = key_for(Action::Find);
                page.text(
                    &format!("Press {key} to search the past of the texts for it."),
                    theme::PLAIN,
                );
            }
            let escape = if state.trail.is_empty() { "clear them all" } else { "go back" };
            page.text(
                &format!("Press a filter's key to change it, or Esc to {escape}."),
                theme::PLAIN,
            );
        }
    }
}
