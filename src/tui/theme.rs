//! Colours. The sixteen named ones differ from one terminal theme to the next, and yellow or blue
//! is unreadable in some; these are middle tones of the fixed 256 that show on light and on dark.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier, Style};

use crate::history::Severity;

const SELECTION: Color = Color::Indexed(25);

pub const PLAIN: Style = Style::new();
pub const STRONG: Style = Style::new().add_modifier(Modifier::BOLD);
pub const MUTED: Style = Style::new().fg(Color::Indexed(244));
pub const ACCENT: Style = Style::new().fg(Color::Indexed(32));
pub const KEY: Style = ACCENT.add_modifier(Modifier::BOLD);
pub const GOOD: Style = Style::new().fg(Color::Indexed(29));
pub const REMOVED: Style = Style::new().fg(Color::Indexed(167));
pub const ADDED: Style = GOOD.add_modifier(Modifier::BOLD);
/// For the people of a blame, in the order of their shares.
pub const WRITERS: [Color; crate::report::marked::blamed::COLOURS] = [
    Color::Indexed(32),
    Color::Indexed(166),
    Color::Indexed(29),
    Color::Indexed(133),
    Color::Indexed(136),
    Color::Indexed(167),
];
pub const STATUS: Style = Style::new().fg(Color::Indexed(133));
pub const SELECTED: Style = Style::new().fg(Color::Indexed(231)).bg(SELECTION);
/// The very characters that an edit changes. It shows without colour too.
pub const CHANGED: Style = Style::new().add_modifier(Modifier::REVERSED);
pub const MATCH: Style = Style::new().add_modifier(Modifier::BOLD.union(Modifier::UNDERLINED));

pub fn of_severity(severity: Severity) -> Style {
    match severity {
        Severity::Error => STRONG.fg(Color::Indexed(197)),
        Severity::Warning => STRONG.fg(Color::Indexed(166)),
        Severity::Note => MUTED,
    }
}

/// Takes the colour out of a drawn screen. What was selected is shown in reverse.
pub fn remove_colour(buffer: &mut Buffer) {
    for cell in &mut buffer.content {
        if cell.bg == SELECTION {
            cell.modifier |= Modifier::REVERSED;
        }
        (cell.fg, cell.bg) = (Color::Reset, Color::Reset);
    }
}
