//! Colours for output to a terminal. The stream drops them where they are not wanted.

use anstyle::{AnsiColor, Style};

use crate::history::Severity;

pub const BOLD: Style = Style::new().bold();

pub fn of_severity(severity: Severity) -> Style {
    let colour = match severity {
        Severity::Error => AnsiColor::Red,
        Severity::Warning => AnsiColor::Yellow,
        Severity::Note => AnsiColor::Cyan,
    };
    colour.on_default().bold()
}
