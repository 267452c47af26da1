//! JSON that is safe to print to a terminal.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::Formatter;

use crate::text::is_unprintable;

/// JSON itself lets DEL, the C1 controls and direction overrides through unescaped.
struct Printable;

impl Formatter for Printable {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        fragment: &str,
    ) -> io::Result<()> {
        if fragment.bytes().all(|byte| byte < 0x7f) || !fragment.contains(is_unprintable) {
            return out.write_all(fragment.as_bytes());
        }
        fragment.chars().try_for_each(|c| match c {
            c if is_unprintable(c) => write!(out, "\\u{:04x}", u32::from(c)),
            c => write!(out, "{c}"),
        })
    }
}

fn value(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    value
        .serialize(&mut serde_json::Serializer::with_formatter(out, Printable))
        .map_err(io::Error::from)
}

/// One value a line.
pub fn lines(
    out: &mut impl Write,
    values: impl IntoIterator<Item = impl Serialize>,
) -> io::Result<()> {
    values.into_iter().try_for_each(|each| value(out, &each).and_then(|()| out.write_all(b"\n")))
}

/// An array, with one value a line.
pub fn array(
    out: &mut impl Write,
    values: impl IntoIterator<Item = impl Serialize>,
) -> io::Result<()> {
    out.write_all(b"[")?;
    for (position, each) in values.into_iter().enumerate() {
        out.write_all(if position == 0 { b"\n" } else { b",\n" })?;
        value(out, &each)?;
    }
    out.write_all(b"\n]\n")
}
