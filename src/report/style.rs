//! Colours for output to a terminal. The stream drops them where they are not wanted.

use std::io;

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

/// What `write` writes, for a file. A workbook is no text, and has no colours to take out.
pub fn without_colour(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> io::Result<Vec<u8>> {
    const ZIP: &[u8] = b"PK\x03\x04";
    let mut bytes = Vec::new();
    write(&mut bytes)?;
    if bytes.starts_with(ZIP) || !bytes.contains(&0x1b) {
        return Ok(bytes);
    }
    Ok(anstream::adapter::strip_str(&String::from_utf8_lossy(&bytes)).to_string().into_bytes())
}
