//! The line that says what is filtered, and how much is left.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Margin, Position, Rect};
use ratatui::text::{Line, Span};

use super::paint::{field, put};
use crate::query::{EntryKey, FilterPart, FilterPartKind, Focus};
use crate::text::{count, either, fit, share_width, thousands, width};
use crate::tui::keymap::{Action, key_for};
use crate::tui::state::{CommitScope, Item, PickerKind, Popup, Rows, SortKey, State, Tab};
use crate::tui::theme;

pub fn parts(state: &State) -> Vec<FilterPart> {
    let mut parts = state.view.filter.parts();
    if let Some(file) =
        parts.first_mut().filter(|_| matches!(state.view.commits, CommitScope::File(_)))
    {
        file.name = "file and commits";
    }
    parts
}

/// The key that changes a part of the filter.
pub fn key_of(part: &FilterPart) -> String {
    key_for(match part.kind {
        FilterPartKind::Focus | FilterPartKind::Flag => Action::Back,
        FilterPartKind::Facet(facet) => Action::Pick(PickerKind::of(facet)),
        FilterPartKind::Paths => Action::Pick(PickerKind::Files),
        FilterPartKind::Dates => Action::Pick(PickerKind::Dates),
        FilterPartKind::Problems => Action::OnlyProblems,
        FilterPartKind::Search => Action::Search,
    })
}

/// Returns where the caret is, if the search is being typed.
pub fn draw(state: &State, area: Rect, buffer: &mut Buffer) -> Option<Position> {
    let total = Line::styled(total(state), theme::MUTED).right_aligned();
    let columns = [Constraint::Fill(1), Constraint::Length(total.width() as u16 + 1)];
    let [left, right] = Layout::horizontal(columns).areas(area.inner(Margin::new(1, 0)));
    put(buffer, right, total);
    let mut parts = parts(state);
    let Some(Popup::Search(input)) = &state.popup else {
        let room = usize::from(left.width);
        let mut line = if parts.is_empty() { unfiltered(state, room) } else { chips(&parts, room) };
        if let Some(note) = commits_of_alike(state) {
            // The note matters more than the names of the filter's parts.
            line = chips(&parts, room.saturating_sub(width(&note)).max(room / 3));
            line.push_span(Span::styled(
                fit(&note, room.saturating_sub(line.width())),
                theme::MUTED,
            ));
        }
        put(buffer, left, line);
        return None;
    };
    parts.retain(|part| part.kind != FilterPartKind::Search);
    let mut line = chips(&parts, usize::from(left.width / 2));
    line.push_span(Span::styled("Search: ", theme::KEY));
    let [label, typed] =
        Layout::horizontal([Constraint::Length(line.width() as u16), Constraint::Fill(1)])
            .areas(left);
    put(buffer, label, line);
    let placeholder = match state.view.tab {
        Tab::Problems => "a rule, or words of a change, a contributor or a file",
        _ => "words of a change, a contributor or a file",
    };
    Some(field(buffer, typed, input, placeholder))
}

/// Says that commits stand under a name which may be the chosen contributor's.
fn commits_of_alike(state: &State) -> Option<String> {
    let alike = &state.shown.commits_of_alike;
    let commits = count(alike.iter().map(|(_, commits)| commits).sum(), "commit");
    let names = either(alike.iter().map(|(name, _)| name));
    (!alike.is_empty() && state.view.tab == Tab::Timeline)
        .then(|| format!("and maybe {commits} as {names}"))
}

fn unfiltered(state: &State, room: usize) -> Line<'static> {
    let unread = state.catalogue.unread.clone().filter(|_| state.view.tab == Tab::Files);
    let text = unread.unwrap_or_else(|| format!("All of {}", state.title.in_sentence()));
    Line::styled(fit(&text, room), theme::MUTED)
}

/// Every part is shown, however short that makes each: first the names go, then the values are cut.
fn chips(parts: &[FilterPart], room: usize) -> Line<'static> {
    let labels = |named: bool| -> Vec<String> {
        let label = |part: &FilterPart| match (part.value.is_empty(), named) {
            (true, _) => part.name.to_owned(),
            (false, true) => format!("{}: {}", part.name, part.value),
            (false, false) => part.value.clone(),
        };
        parts.iter().map(label).collect()
    };
    let room = room.saturating_sub(3 * parts.len());
    let labels = Some(labels(true))
        .filter(|all| all.iter().map(|label| width(label)).sum::<usize>() <= room)
        .unwrap_or_else(|| labels(false));
    let mut widths: Vec<_> = labels.iter().map(|label| width(label)).collect();
    share_width(&mut widths, room);
    let chip = |(label, width): (&String, usize)| {
        [Span::styled(format!(" {} ", fit(label, width)), theme::SELECTED), Span::raw(" ")]
    };
    labels.iter().zip(widths).flat_map(chip).collect()
}

/// How many commits there are for the whole corpus or the one file that is shown, if git has more
/// to tell than the entries.
fn commits_not_shown(state: &State) -> Option<usize> {
    let (outline, filter) = (&state.past.outline, &state.view.filter);
    match &filter.focus {
        _ if state.view.commits != CommitScope::None => None,
        Some(Focus::File(path)) if filter.parts().len() == 1 => {
            outline.commits_of_file.get(path).copied()
        }
        _ => (filter.is_empty() && !outline.commits_of_file.is_empty()).then_some(outline.commits),
    }
}

fn total(state: &State) -> String {
    let of = |shown: usize, all: usize, noun| {
        if shown == all {
            count(all, noun)
        } else {
            format!("{} of {}", thousands(shown), count(all, noun))
        }
    };
    match &state.shown.rows {
        _ if state.loading.is_some() => String::new(),
        _ if state.is_searching() => "searching…".to_owned(),
        _ if !state.marked.is_empty() => {
            format!("{} marked", count(state.marked_files().len(), "file"))
        }
        _ if state.is_awaiting_commits() => state.past.progress.clone().unwrap_or_default(),
        Rows::Timeline(items) => {
            let as_written = state.view.spot().sort.key == SortKey::Entry(EntryKey::Document);
            let order = if as_written { ", in document order" } else { "" };
            let rows = items.len()
                - items.iter().take_while(|item| matches!(item, Item::Uncommitted(_))).count();
            let rest = match (state.shown.entries, state.shown.commits) {
                (_, commits) if state.catalogue.has_commits() => {
                    format!(", {}", count(commits, "commit"))
                }
                (entries, _) if rows < entries => format!(" in {}", count(rows, "row")),
                _ => String::new(),
            };
            let entries = of(state.shown.entries, state.catalogue.entry_count(), "entry");
            match commits_not_shown(state) {
                Some(commits) => format!(
                    "{entries}{order} · {}, {}",
                    count(commits, "commit"),
                    key_for(Action::AllCommits)
                ),
                None => entries + &rest + order,
            }
        }
        Rows::Contributors(rows) => {
            count(rows.iter().filter(|row| !row.name.is_empty()).count(), "contributor")
        }
        Rows::Files(rows) => of(rows.len(), state.catalogue.index.files.len(), "file"),
        Rows::Problems(rows) => {
            let totals = rows.iter().map(|row| row.cause()).filter(|cause| cause.value.is_none());
            let all = state.catalogue.tally.parts().map(|(_, number)| number).sum();
            of(totals.map(|cause| cause.findings).sum(), all, "finding")
        }
    }
}
