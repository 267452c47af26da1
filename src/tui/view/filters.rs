//! The line that says what is filtered, and how much is left.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Margin, Position, Rect};
use ratatui::text::{Line, Span};

use super::paint::{field, put};
use crate::query::{Dates, EntryKey, Facet, Focus};
use crate::text::{count, fit, quoted, share_width, thousands, width};
use crate::tui::state::{Popup, Rows, SortKey, State, Tab};
use crate::tui::theme;

/// One part of the filter, in words.
pub struct Part {
    pub name: &'static str,
    pub value: String,
    /// The key that changes it.
    pub key: &'static str,
}

pub fn parts(state: &State) -> Vec<Part> {
    let filter = &state.view.filter;
    let part = |name, value, key| Part { name, value, key };
    let focus = filter.focus.as_ref().map(|focus| match focus {
        Focus::File(path) => {
            let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            part(if state.view.log.is_some() { "file and commits" } else { "file" }, name, "Esc")
        }
        Focus::Batch(_) => part("one batch", String::new(), "Esc"),
        Focus::Cause(rule, value) => {
            part(rule.name(), value.as_deref().map(quoted).unwrap_or_default(), "Esc")
        }
    });
    let terms = filter.terms.iter().map(|(&facet, terms)| {
        let values: Vec<_> = terms
            .iter()
            .map(|term| if term.text().is_empty() { "(none)" } else { term.text() })
            .collect();
        let key = match facet {
            Facet::Who => "c",
            Facet::Status | Facet::FileStatus => "t",
            Facet::Type => "T",
            Facet::Kind => "K",
        };
        part(facet.name(), values.join(", "), key)
    });
    let dates =
        (filter.dates != Dates::default()).then(|| part("dates", filter.dates.to_string(), "d"));
    let problems = filter.problems_only.then(|| part("only problems", String::new(), "p"));
    let search = (!filter.search.is_empty()).then(|| part("search", filter.search.clone(), "/"));
    focus.into_iter().chain(terms).chain(dates).chain(problems).chain(search).collect()
}

/// Returns where the caret is, if the search is being typed.
pub fn draw(state: &State, area: Rect, buffer: &mut Buffer) -> Option<Position> {
    let total = Line::styled(total(state), theme::MUTED).right_aligned();
    let columns = [Constraint::Fill(1), Constraint::Length(total.width() as u16 + 1)];
    let [left, right] = Layout::horizontal(columns).areas(area.inner(Margin::new(1, 0)));
    put(buffer, right, total);
    let mut parts = parts(state);
    let Some(Popup::Search(input)) = &state.popup else {
        put(
            buffer,
            left,
            if parts.is_empty() {
                unfiltered(state, left.width.into())
            } else {
                chips(&parts, left.width.into())
            },
        );
        return None;
    };
    parts.retain(|part| part.key != "/");
    let mut line = chips(&parts, usize::from(left.width / 2));
    line.push_span(Span::styled("Search: ", theme::KEY));
    let [label, typed] =
        Layout::horizontal([Constraint::Length(line.width() as u16), Constraint::Fill(1)])
            .areas(left);
    put(buffer, label, line);
    Some(field(buffer, typed, input, "words of a change, a contributor or a file"))
}

fn unfiltered(state: &State, room: usize) -> Line<'static> {
    let unread = state.catalogue.unread.clone().filter(|_| state.view.tab == Tab::Files);
    let text = unread.unwrap_or_else(|| format!("All of {}", state.title));
    Line::styled(fit(&text, room), theme::MUTED)
}

/// Every part is shown, however short that makes each: first the names go, then the values are cut.
fn chips(parts: &[Part], room: usize) -> Line<'static> {
    let labels = |named: bool| -> Vec<String> {
        let label = |part: &Part| match (part.value.is_empty(), named) {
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
        Rows::Timeline(items) => {
            let commits = state.view.log.as_ref().map_or(0, |log| log.commits.len());
            let as_written = state.view.spot().sort.key == SortKey::Entry(EntryKey::Document);
            let order = if as_written { ", in document order" } else { "" };
            of(items.len().saturating_sub(commits), state.catalogue.len(), "entry") + order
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
