//! JSON that is safe to print to a terminal.

use std::io::{self, Write};

use serde::Serialize;

use crate::text::is_unprintable;

/// Writes `value` by way of `buffer`. JSON itself lets DEL, the C1 controls and direction overrides
/// through, so they are escaped afterwards; they can only stand in strings.
fn value(out: &mut impl Write, value: &impl Serialize, buffer: &mut Vec<u8>) -> io::Result<()> {
    buffer.clear();
    serde_json::to_writer(&mut *buffer, value)?;
    // The bytes that those characters start with.
    if memchr::memchr3(0x7f, 0xc2, 0xe2, buffer).is_none() {
        return out.write_all(buffer);
    }
    String::from_utf8_lossy(buffer).split_inclusive(is_unprintable).try_for_each(
        |piece| match piece.strip_suffix(is_unprintable).zip(piece.chars().next_back()) {
            Some((plain, last)) => write!(out, "{plain}\\u{:04x}", u32::from(last)),
            None => out.write_all(piece.as_bytes()),
        },
    )
}

/// One value a line.
pub fn lines(
    out: &mut impl Write,
    values: impl IntoIterator<Item = impl Serialize>,
) -> io::Result<()> {
    let mut buffer = Vec::new();
    values
        .into_iter()
        .try_for_each(|each| value(out, &each, &mut buffer).and_then(|()| out.write_all(b"\n")))
}

/// An array, with one value a line.
pub fn array(
    out: &mut impl Write,
    values: impl IntoIterator<Item = impl Serialize>,
) -> io::Result<()> {
    let mut buffer = Vec::new();
    out.write_all(b"[")?;
    for (position, each) in values.into_iter().enumerate() {
        out.write_all(if position == 0 { b"\n" } else { b",\n" })?;
        value(out, &each, &mut buffer)?;
    }
    out.write_all(b"\n]\n")
}

#[cfg(test)]
mod tests {
    #[test]
    fn orders_to_the_terminal_are_escaped_and_letters_are_not() {
        let mut out = Vec::new();
        super::lines(&mut out, ["\x1b\x7f«é»\u{9b}\u{202e}–"]).unwrap();
        assert_eq!(str::from_utf8(&out).unwrap(), "\"\\u001b\\u007f«é»\\u009b\\u202e–\"\n");
    }
}
