//! The help screen, made from the table of keys.

use ratatui::text::{Line, Span};

use super::WrappedText;
use crate::history::Severity;
use crate::text::pad;
use crate::tui::keymap::GROUPS;
use crate::tui::tables::{ALIKE_MARK, COMMIT_MARK, FILE_MARK, MARKED_MARK, UNLOGGED_MARK};
use crate::tui::theme;

/// The least width of each of two columns.
const COLUMN: usize = 36;

pub fn help(width: usize) -> Vec<Line<'static>> {
    let column = if width >= 2 * COLUMN + 2 { (width - 2) / 2 } else { width };
    let groups = groups(column);
    let half = groups.iter().map(Vec::len).sum::<usize>() / 2;
    let (mut left, mut right) = (Vec::new(), Vec::new());
    for group in groups {
        let is_left = column == width || (right.is_empty() && left.len() + group.len() / 2 <= half);
        if is_left { &mut left } else { &mut right }.extend(group);
    }
    left.resize(left.len().max(right.len()), Line::default());
    for (line, beside) in left.iter_mut().zip(right) {
        line.push_span(" ".repeat((column + 2).saturating_sub(line.width())));
        line.spans.extend(beside.spans);
    }
    left
}

fn groups(width: usize) -> Vec<Vec<Line<'static>>> {
    let group = |title: &str, rows: Vec<(Span<'static>, &str)>| {
        let (mut wrapped, widest) =
            (WrappedText::new(width), rows.iter().map(|(key, _)| key.width()).max().unwrap_or(0));
        wrapped.text(title, theme::STRONG);
        for (key, meaning) in rows {
            wrapped.hanging(
                Span::styled(pad(&key.content, widest + 2), key.style),
                &[(meaning, theme::PLAIN)],
            );
        }
        wrapped.lines.push(Line::default());
        wrapped.lines
    };
    let keys = GROUPS.iter().map(|(title, bindings)| {
        let described = bindings.iter().filter(|binding| !binding.help.is_empty());
        group(
            title,
            described
                .map(|binding| {
                    (Span::styled(binding.key_names().join(" "), theme::KEY), binding.help)
                })
                .collect(),
        )
    });
    let [note, warning, error] =
        Severity::ALL.map(|severity| Span::styled(severity.mark(), theme::of_severity(severity)));
    let marks = vec![
        (error.clone(), "An error"),
        (warning, "A warning"),
        (note, "A note"),
        (error.clone().content(FILE_MARK), "A problem elsewhere in this file"),
        (Span::styled(ALIKE_MARK, theme::STATUS), "Probably also listed under another name"),
        (Span::styled(COMMIT_MARK, theme::MUTED), "A commit, or an edit on disk"),
        (
            Span::styled(UNLOGGED_MARK, theme::of_severity(Severity::Warning)),
            "One that has no entry",
        ),
        (Span::styled(MARKED_MARK, theme::KEY), "A marked row"),
        (error.content("?"), "This id leads to nobody"),
    ];
    keys.chain([group("Marks", marks)]).collect()
}
