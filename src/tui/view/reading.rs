//! A revision, a blame or a digest, on the whole screen.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Widget};

use super::paint::{field, put, row, scroll_bar};
use crate::query::Matcher;
use crate::report::marked::blamed;
use crate::text::{count, fit, thousands, width};
use crate::tui::panes::highlighted;
use crate::tui::state::{Mode, Page, PageLine, PastSearch, Popup, Reading, ReadingSubject, State};
use crate::tui::{layout, theme};

/// Returns where the caret is, if a search is being typed.
pub fn draw(state: &State, reading: &Reading, buffer: &mut Buffer) -> Option<Position> {
    let (frame, room) = layout::reading(state);
    Block::bordered().border_style(theme::MUTED).render(frame, buffer);
    let edge = frame.inner(Margin::new(1, 0));
    let bottom = row(edge, usize::from(frame.height).saturating_sub(1));
    let Some(page) = reading.page() else {
        let waiting =
            Line::styled(fit(&reading.progress, room.width.into()), theme::MUTED).centered();
        put(buffer, room.centered_vertically(Constraint::Length(1)), waiting);
        return None;
    };

    let matcher = Matcher::new(&reading.search);
    let lines = page.lines.iter().enumerate().skip(reading.cursor.top);
    for (area, (number, line)) in room.rows().zip(lines) {
        put(buffer, area, drawn(reading, page, number, line, &matcher));
    }
    scroll_bar(buffer, room, reading.cursor.top, page.lines.len());

    let position = position_in_words(state, reading);
    let for_title = usize::from(edge.width).saturating_sub(width(&position) + 5);
    put(buffer, edge, label(&fit(&page.title, for_title), theme::STRONG));
    put(buffer, edge, label(&position, theme::STATUS).right_aligned());
    if let Some(Popup::Search(input)) = &state.popup {
        let prompt = label(
            &format!("{:<1$}", "Search:", usize::from(edge.width).saturating_sub(2)),
            theme::KEY,
        );
        put(buffer, bottom, prompt);
        let typed = Rect { x: bottom.x + 9, width: bottom.width.saturating_sub(10), ..bottom };
        buffer.set_style(typed, Style::reset());
        return Some(field(buffer, typed, input, "words of the text"));
    }
    put(
        buffer,
        bottom,
        label(
            &fit(&under_cursor(reading), usize::from(edge.width).saturating_sub(2)),
            theme::PLAIN,
        ),
    );
    None
}

fn label(text: &str, style: Style) -> Line<'static> {
    if text.is_empty() {
        Line::default()
    } else {
        Span::styled(format!(" {text} "), Style::reset().patch(style)).into()
    }
}

fn drawn(
    reading: &Reading,
    page: &Page,
    number: usize,
    line: &PageLine,
    matcher: &Matcher,
) -> Line<'static> {
    let is_picked = page.part_at(number).is_some_and(|part| reading.is_picked(part));
    let is_faded = reading.picked.is_some() && line.part.is_some() && !is_picked;
    let tone = |style: Style| {
        if is_faded {
            theme::MUTED
        } else if is_picked {
            style.patch(theme::STRONG)
        } else {
            style
        }
    };
    let cursor = if number == reading.cursor.selected {
        Span::styled("›", theme::SELECTED)
    } else {
        Span::raw(" ")
    };
    let mut spans = vec![cursor, Span::raw(" ")];
    for span in &line.margin.spans {
        // The thick bar shows who is picked out where there is no colour.
        let margin =
            if is_picked { span.content.replace('│', "┃") } else { span.content.to_string() };
        spans.push(Span::styled(margin, tone(span.style)));
    }
    spans.extend(
        line.text
            .spans
            .iter()
            .flat_map(|span| highlighted(&span.content, tone(span.style), matcher)),
    );
    Line::from(spans)
}

/// What stands at the top right.
fn position_in_words(state: &State, reading: &Reading) -> String {
    let mut parts = Vec::new();
    parts.extend(
        Some(&reading.search)
            .filter(|search| !search.is_empty())
            .map(|search| format!("{}: {}", fit(search, 16), count(reading.matches(), "match"))),
    );
    parts.extend(reading.picked.iter().map(|name| fit(name, 24)));
    if let ReadingSubject::Revision { pinned: Some(_), .. } = reading.request.subject {
        parts.push("pinned".to_owned());
    }
    if let Some(trail) = &reading.trail {
        let all = trail.stops.len();
        parts.push(format!("this passage: wording {} of {all}", all - trail.position));
    }
    if let ReadingSubject::Search(PastSearch { is_running: true, finds: Some(finds), .. }) =
        &reading.request.subject
    {
        parts.extend(
            finds
                .files_searched
                .map(|(done, all)| format!("{} of {}…", thousands(done), count(all, "file"))),
        );
    }
    parts.extend(reading.position().filter(|_| reading.trail.is_none()).map(|(all, number)| {
        format!("revision {} of {}", thousands(all.len() - number), thousands(all.len()))
    }));
    let so_far = state.digest().and_then(|view| view.digested()?.so_far);
    if let Some((_, [before, after])) = state.review_neighbours() {
        let more = if so_far.is_some() { " so far" } else { "" };
        parts.push(match after.len() {
            0 if so_far.is_none() && before.is_empty() => "the only file".to_owned(),
            0 if so_far.is_none() => "the last file".to_owned(),
            left => format!("{} left{more}", count(left, "file")),
        });
    } else if let Some((done, all)) = so_far.filter(|_| state.mode() == Mode::Digest) {
        parts.push(format!("{} of {}…", thousands(done), count(all, "file")));
    } else if !reading.is_up_to_date() {
        parts.push("working…".to_owned());
    }
    parts.join(" · ")
}

fn under_cursor(reading: &Reading) -> String {
    let Some(part) = reading.page().and_then(|page| page.part_at(reading.cursor.selected)) else {
        return String::new();
    };
    match (&reading.request.subject, reading.attribution()) {
        (_, Some(attribution)) => format!("{} · {}", part.place, blamed::in_words(attribution)),
        (ReadingSubject::Digest(_), _) => part.text.clone(),
        _ if part.place.is_empty() => String::new(),
        _ => format!("{} · line {} of the file", part.place, part.line),
    }
}
