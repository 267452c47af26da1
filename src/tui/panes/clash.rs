//! One clash of a conflict, with the reading of each side.

use ratatui::text::{Line, Span};

use super::wrapped::WrappedText;
use crate::text::{file_name, fit};
use crate::tui::state::ClashDialogue;
use crate::tui::theme;

pub fn clash(dialogue: &ClashDialogue, width: usize) -> WrappedText {
    let (number, all) = (dialogue.decided.len() + 1, dialogue.clashes.len());
    let title =
        format!("{}: which reading is right? ({number} of {all})", file_name(&dialogue.label));
    let mut wrapped = WrappedText { title, ..WrappedText::new(width) };
    let Some(clash) = dialogue.current() else { return wrapped };
    wrapped.text(&clash.place, theme::ACCENT);
    let sides = [("1 ", "Our side"), ("2 ", "Their side")];
    for (((key, side), reading), writer) in
        sides.into_iter().zip(&clash.readings).zip(&clash.writers)
    {
        let by = writer.as_ref().map(|writer| format!(", by {writer}")).unwrap_or_default();
        wrapped.lines.push(Line::default());
        wrapped
            .hanging(Span::styled(key, theme::KEY), &[(side, theme::STRONG), (&by, theme::PLAIN)]);
        wrapped.hanging(Span::raw("  "), &[(&fit(reading, 4 * width), theme::PLAIN)]);
    }
    wrapped.lines.push(Line::default());
    wrapped.text(
        "Press 1 or 2 for the part between {+ and +}. All other work of both is kept, and nothing \
         is saved yet.",
        theme::MUTED,
    );
    wrapped
}
