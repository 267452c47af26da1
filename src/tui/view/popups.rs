//! Pickers, the export prompt and the help screen.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use super::body::pane;
use super::paint::{field, put, row};
use crate::query::Matcher;
use crate::text::{count, fit, fit_tail, quoted, width};
use crate::tui::panes::{self, WrappedText, highlighted};
use crate::tui::state::{
    Form, FormField, Pick, Picker, PickerKind, Popup, ReadingSubject, State, Topic,
};
use crate::tui::{layout, tables, theme};

/// Returns where the caret is, if the popup has a field.
pub fn draw(state: &State, buffer: &mut Buffer) -> Option<Position> {
    match state.popup.as_ref()? {
        Popup::Search(_) => None,
        Popup::Picker(picker) => Some(draw_picker(state, picker, buffer)),
        Popup::Form(form) => draw_form(state, form, buffer),
        Popup::Preview { proposal, scroll, .. } => {
            let page = panes::preview(proposal, layout::preview_width(state));
            let area = layout::preview(state, page.lines.len());
            frame(page, *scroll, area, buffer);
            None
        }
        Popup::Clash(dialogue) => {
            let page = panes::clash(dialogue, layout::preview_width(state));
            let area = layout::preview(state, page.lines.len());
            frame(page, 0, area, buffer);
            None
        }
        Popup::Help { here, scroll } => {
            let area = layout::help(state);
            let width = layout::inside(area).width.into();
            frame(
                WrappedText { title: "Keys".into(), lines: panes::help(here, width), width },
                *scroll,
                area,
                buffer,
            );
            None
        }
        Popup::Export(input) => {
            let (what, advice) = match state.reading().map(|reading| &reading.request.subject) {
                Some(ReadingSubject::Digest(_)) => (
                    "these changes",
                    "End the name in .html, .md or .txt for the digest, or .xlsx, .csv, .json or .jsonl for a list of its files.",
                ),
                Some(
                    ReadingSubject::Revision { .. }
                    | ReadingSubject::Review(_)
                    | ReadingSubject::Versions(_),
                ) => (
                    "this",
                    "End the name in .html for a page to send, .xml for the whole file as it was then, or .txt, .json or .jsonl.",
                ),
                Some(_) => {
                    ("this", "End the name in .html for a page to send, or .txt, .json or .jsonl.")
                }
                None => (
                    state.view.tab.name(),
                    "End the name in .html for a report to send, .xlsx or .csv for a spreadsheet, or .md, .txt, .json or .jsonl.",
                ),
            };
            let room = dialogue(state, &format!("Export {what} to"), &["", "", advice], buffer);
            Some(field(buffer, room, input, &tables::export_name(state)))
        }
        Popup::Find(input) => {
            let advice = "Finds when this came into a file or went from it. Case, accents and tags do not count.";
            let room = dialogue(state, "Search the past", &["", "", advice], buffer);
            Some(field(buffer, room, input, "a word, a phrase or an id"))
        }
        Popup::Overwrite(path) => {
            dialogue(
                state,
                "Replace the file?",
                &[
                    &format!("{} already exists.", path.display()),
                    "Press y to replace it, or n to keep it.",
                ],
                buffer,
            );
            None
        }
    }
}

fn frame(page: WrappedText, scroll: usize, area: Rect, buffer: &mut Buffer) {
    // A wide character that straddles the left edge would cover it.
    for position in (Rect { x: area.x.saturating_sub(1), width: 1, ..area }).positions() {
        if let Some(cell) = buffer.cell_mut(position).filter(|cell| width(cell.symbol()) > 1) {
            cell.set_char(' ');
        }
    }
    Clear.render(area, buffer);
    Block::bordered()
        .border_type(BorderType::Rounded)
        .border_style(theme::ACCENT)
        .render(area, buffer);
    pane(page, scroll, "↓ more", area, buffer);
}

/// Draws a few paragraphs in a box, and returns the room inside it.
fn dialogue(state: &State, title: &str, paragraphs: &[&str], buffer: &mut Buffer) -> Rect {
    const WIDTH: u16 = 60;
    let mut page = WrappedText::new(layout::inside(layout::popup(state, WIDTH, 3)).width.into());
    page.title = title.to_owned();
    for paragraph in paragraphs {
        page.text(paragraph, theme::PLAIN);
    }
    let area = layout::popup(state, WIDTH, page.lines.len().min(100) as u16 + 2);
    frame(page, 0, area, buffer);
    layout::inside(area)
}

fn draw_picker(state: &State, picker: &Picker, buffer: &mut Buffer) -> Position {
    let (area, list) = layout::picker(state, picker.fixed);
    let place = if picker.fitting.len() > list.height.into() {
        format!(" · {} of {}", picker.cursor.selected + 1, picker.fitting.len())
    } else {
        String::new()
    };
    let marked = if picker.marked.is_empty() {
        String::new()
    } else {
        format!(" · {} marked", picker.marked.len())
    };
    let (title, placeholder, none) = words_of(&picker.topic);
    frame(
        WrappedText { title: format!("{title}{place}{marked}"), ..WrappedText::new(0) },
        0,
        area,
        buffer,
    );
    let (inside, matcher) = (layout::inside(area), Matcher::new(picker.input.value()));
    put(buffer, row(inside, 1), Line::styled("─".repeat(inside.width.into()), theme::MUTED));
    if picker.is_guessing {
        put(buffer, row(inside, 1), Line::styled("Nothing matches. Did you mean: ", theme::KEY));
    }
    let offers = picker
        .fitting
        .iter()
        .enumerate()
        .skip(picker.cursor.top)
        .filter_map(|(position, &at)| Some((position, at, picker.offers.get(at)?)));
    for (area, (position, at, offer)) in list.rows().zip(offers) {
        let number = Line::from(Span::styled(
            format!("{} ", count(offer.count.0, offer.count.1)),
            theme::MUTED,
        ));
        let cursor = if position == picker.cursor.selected { "›" } else { " " };
        let check_box = match picker.topic {
            Topic::Filter(_) if picker.marked.contains(&at) => "[x]",
            Topic::Filter(_) => "[ ]",
            _ => "",
        };
        let mut line = Line::from(Span::styled(format!("{cursor}{check_box} "), theme::ACCENT));
        let room = usize::from(area.width).saturating_sub(line.width() + number.width() + 1);
        let label = if let Pick::Path(_) = offer.pick {
            fit_tail(&offer.label, room)
        } else {
            fit(&offer.label, room)
        };
        line.spans.extend(highlighted(&label, theme::PLAIN, &matcher));
        line.spans.extend(highlighted(
            &fit(&format!("  {}", offer.aside), room - width(&label)),
            theme::MUTED,
            &matcher,
        ));
        put(buffer, area, line);
        put(buffer, area, number.right_aligned());
        if position == picker.cursor.selected {
            buffer.set_style(area, theme::SELECTED);
        }
    }
    if picker.fitting.is_empty() {
        put(
            buffer,
            list,
            Line::styled(
                if state.loading.is_some() { " The files are still being read…" } else { none },
                theme::MUTED,
            ),
        );
    }
    field(buffer, inside, &picker.input, placeholder)
}

/// The title of a picker, what its field says while it is empty, and what it says if nothing fits.
fn words_of(topic: &Topic) -> (String, &'static str, &'static str) {
    const NARROW: &str = "Type to narrow the list";
    const NONE: &str = " Nothing matches.";
    match topic {
        Topic::Filter(kind @ PickerKind::Dates) => (
            kind.name().into(),
            "Choose, or type 2021-03, last month or 2019..2021",
            " Try 2021, 2019..2021, last month or since 3 weeks ago",
        ),
        Topic::Filter(kind) => (kind.name().into(), NARROW, NONE),
        Topic::Writer => ("Pick out".into(), NARROW, NONE),
        Topic::Revert(_) => ("Take back".into(), "Choose", NONE),
        Topic::AddTo => ("Add an entry to".into(), "Choose", NONE),
        Topic::Merge(name) => (format!("Merge {name} with"), NARROW, NONE),
        Topic::Mend { mending, can_replace, can_declare } => {
            let title = mending
                .value
                .as_deref()
                .map_or("Mend".to_owned(), |value| format!("Mend {}", quoted(value)));
            let placeholder = if *can_declare {
                "Choose, or type another #id, or the person's name"
            } else if *can_replace {
                "Choose, or type the right value"
            } else {
                "Choose"
            };
            (title, placeholder, NONE)
        }
    }
}

fn draw_form(state: &State, form: &Form, buffer: &mut Buffer) -> Option<Position> {
    const LABEL: u16 = 10;
    let area = layout::popup(state, 72, FormField::ALL.len() as u16 + 2);
    frame(
        WrappedText { title: format!("Add an entry to {}", form.target), ..WrappedText::new(0) },
        0,
        area,
        buffer,
    );
    let mut caret = None;
    for ((number, (kind, input)), line) in
        form.fields().enumerate().zip(layout::inside(area).rows())
    {
        let ((label, _), placeholder, has_focus) =
            (kind.words(), form.placeholder(kind), number == form.focus);
        put(
            buffer,
            line,
            if has_focus {
                Line::styled(format!("› {label}"), theme::KEY)
            } else {
                Line::raw(format!("  {label}"))
            },
        );
        let room = Rect { x: line.x + LABEL, width: line.width.saturating_sub(LABEL), ..line };
        if has_focus
            && kind == FormField::Who
            && let Some(name) = form.completion(&state.catalogue)
        {
            let offer =
                format!("{}  → {}", input.value(), name.rsplit("; ").next().unwrap_or_default());
            put(buffer, room, Line::styled(fit(&offer, room.width.into()), theme::MUTED));
            buffer.set_style(
                Rect { width: width(input.value()) as u16, ..room }.intersection(room),
                ratatui::style::Style::reset(),
            );
        }
        caret = Some(field(buffer, room, input, placeholder)).filter(|_| has_focus).or(caret);
    }
    caret
}
