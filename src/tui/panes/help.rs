//! The help screen: the keys of the screen behind it, the marks, and then the whole table of keys.

use ratatui::text::{Line, Span};

use super::WrappedText;
use crate::history::Severity;
use crate::text::pad;
use crate::tui::keymap::GROUPS;
use crate::tui::tables::{
    ALIKE_MARK, COMMIT_MARK, FILE_MARK, MARKED_MARK, UNCOMMITTED_MARK, UNLOGGED_MARK,
};
use crate::tui::theme;

/// The least width of each of two columns.
const COLUMN: usize = 36;

/// A key or a mark, and its meaning.
type Row<'a> = (Span<'static>, &'a str);

/// `here` has the keys of the screen that it was opened on, with their meanings.
pub fn help(here: &[(String, String)], width: usize) -> Vec<Line<'static>> {
    let key = |name: String| Span::styled(name, theme::KEY);
    let here =
        Vec::from_iter(here.iter().map(|(name, meaning)| (key(name.clone()), meaning.as_str())));
    let mut lines = group("On this screen", &here, width);
    lines.extend(group("Marks", &marks(), width));
    for (title, bindings) in GROUPS {
        let described = bindings.iter().filter(|binding| !binding.help.is_empty());
        let rows = described.map(|binding| (key(binding.key_names().join(" ")), binding.help));
        lines.extend(group(title, &Vec::from_iter(rows), width));
    }
    lines
}

/// In two columns, if there is room.
fn group(title: &str, rows: &[Row<'_>], width: usize) -> Vec<Line<'static>> {
    let (column_width, in_left) = if width >= 2 * COLUMN + 2 {
        ((width - 2) / 2, rows.len().div_ceil(2))
    } else {
        (width, rows.len())
    };
    let (left, right) = rows.split_at(in_left);
    let [mut lines, right] = [left, right].map(|rows| column(rows, column_width));
    lines.resize(lines.len().max(right.len()), Line::default());
    for (line, beside) in lines.iter_mut().zip(right) {
        line.push_span(" ".repeat((column_width + 2).saturating_sub(line.width())));
        line.spans.extend(beside.spans);
    }
    lines.insert(0, Line::styled(title.to_owned(), theme::STRONG));
    lines.push(Line::default());
    lines
}

fn column(rows: &[Row<'_>], width: usize) -> Vec<Line<'static>> {
    let mut wrapped = WrappedText::new(width);
    let widest = rows.iter().map(|(key, _)| key.width()).max().unwrap_or(0);
    for (key, meaning) in rows {
        let key = Span::styled(pad(&key.content, widest + 2), key.style);
        wrapped.hanging(key, &[(meaning, theme::PLAIN)]);
    }
    wrapped.lines
}

fn marks() -> Vec<Row<'static>> {
    let [note, warning, error] =
        Severity::ALL.map(|severity| Span::styled(severity.mark(), theme::of_severity(severity)));
    vec![
        (error.clone(), "An error"),
        (warning.clone(), "A warning"),
        (note, "A note"),
        (error.clone().content(FILE_MARK), "A problem elsewhere in this file"),
        (error.content("?"), "This id leads to nobody"),
        (Span::styled(COMMIT_MARK, theme::MUTED), "A commit"),
        (Span::styled(UNCOMMITTED_MARK, theme::GOOD), "Work that is not committed"),
        (warning.content(UNLOGGED_MARK), "Work that has no entry"),
        (Span::styled(ALIKE_MARK, theme::STATUS), "Probably has another name too"),
        (Span::styled(MARKED_MARK, theme::KEY), "A marked row"),
    ]
}
