//! Pickers, the export prompt and the help screen.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use super::body::pane;
use super::paint::{field, put, row};
use crate::query::{Facet, Matcher};
use crate::text::{count, fit, width};
use crate::tui::panes::{self, Page, highlighted};
use crate::tui::state::{Pick, Picker, PickerKind, Popup, State};
use crate::tui::{layout, tables, theme};

/// Returns where the caret is, if the popup has a field.
pub fn draw(state: &State, buffer: &mut Buffer) -> Option<Position> {
    match state.popup.as_ref()? {
        Popup::Search(_) => None,
        Popup::Picker(picker) => Some(draw_picker(state, picker, buffer)),
        Popup::Help { scroll } => {
            let area = layout::help(state);
            let width = layout::inside(area).width.into();
            frame(
                Page { title: "Keys".into(), lines: panes::help(width), width },
                *scroll,
                area,
                buffer,
            );
            None
        }
        Popup::Export(input) => {
            let advice = "End the name in .csv for a spreadsheet, .md for a report, or .txt, .json or .jsonl.";
            let room = dialogue(
                state,
                &format!("Export {} to", state.view.tab.name()),
                &["", "", advice],
                buffer,
            );
            Some(field(buffer, room, input, &tables::export_name(state.view.tab)))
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

fn frame(page: Page, scroll: usize, area: Rect, buffer: &mut Buffer) {
    // A wide character that straddles the left edge would cover it.
    for position in (Rect { x: area.x.saturating_sub(1), width: 1, ..area }).positions() {
        buffer
            .cell_mut(position)
            .filter(|cell| width(cell.symbol()) > 1)
            .into_iter()
            .for_each(|cell| _ = cell.set_char(' '));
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
    let mut page = Page::new(layout::inside(layout::popup(state, WIDTH, 3)).width.into());
    page.title = title.to_owned();
    paragraphs.iter().for_each(|paragraph| page.text(paragraph, theme::PLAIN));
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
    frame(
        Page { title: format!("{}{place}", picker.kind.name()), ..Page::new(0) },
        0,
        area,
        buffer,
    );
    let (inside, matcher) = (layout::inside(area), Matcher::new(picker.input.value()));
    put(buffer, row(inside, 1), Line::styled("─".repeat(inside.width.into()), theme::MUTED));
    let offers = picker
        .fitting
        .iter()
        .enumerate()
        .skip(picker.cursor.top)
        .filter_map(|(position, &at)| Some((position, at, picker.offers.get(at)?)));
    for (area, (position, at, offer)) in list.rows().zip(offers) {
        let is_files = matches!(offer.pick, Pick::Value(Facet::FileStatus, _));
        let number = Line::from(Span::styled(
            format!("{} ", count(offer.count, if is_files { "file" } else { "entry" })),
            theme::MUTED,
        ));
        let cursor = if position == picker.cursor.selected { "›" } else { " " };
        let mut line = Line::from(Span::styled(
            format!("{cursor}[{}] ", if picker.marked.contains(&at) { "x" } else { " " }),
            theme::ACCENT,
        ));
        let room = usize::from(area.width).saturating_sub(line.width() + number.width() + 1);
        let label = fit(&offer.label, room);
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
    let (placeholder, none) = match picker.kind {
        _ if state.loading.is_some() => ("", " The files are still being read…"),
        PickerKind::Dates => (
            "Choose, or type 2021-03 or 2021-03..2021-06",
            " Type dates such as 2021, 2021-03.. or 2019..2021.",
        ),
        _ => ("Type to narrow the list", " Nothing matches."),
    };
    if picker.fitting.is_empty() {
        put(buffer, list, Line::styled(none, theme::MUTED));
    }
    field(buffer, inside, &picker.input, placeholder)
}
