//! Bytes into text with `\n` line ends.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::lines::Lines;
use super::{Fault, FaultKind, declaration};
use crate::text::quoted;

pub struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// Set if the bytes contradict the encoding that the file declares.
    pub fault: Option<Fault>,
}

/// Where the bytes and the declaration first disagree, and how.
type Contradiction = (usize, String);

pub fn decode(bytes: &[u8]) -> Decoded<'_> {
    let (text, contradiction) = match marked(bytes) {
        Some((signature, length)) => by_signature(signature, bytes.split_at(length).1),
        None => by_declaration(bytes),
    };
    let fault = contradiction.map(|(at, message)| {
        let before = unify_line_ends(text.get(..at).unwrap_or_default().into());
        let place = Lines::new(&before).place(before.len()..before.len() + 1);
        let help = "Save the file as UTF-8 with encoding=\"UTF-8\" in its first line, and check \
                    its accented letters.";
        Fault::new(FaultKind::Encoding, place, message, help)
    });
    Decoded { text: unify_line_ends(text), fault }
}

/// XML reads `\r\n` and a lone `\r` as `\n`.
fn unify_line_ends(text: Cow<'_, str>) -> Cow<'_, str> {
    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return text;
    }
    let mut unified = String::with_capacity(text.len());
    let mut done = 0;
    for at in memchr::memchr_iter(b'\r', text.as_bytes()) {
        unified.push_str(text.get(done..at).unwrap_or_default());
        done = at + 1;
        if text.as_bytes().get(done) != Some(&b'\n') {
            unified.push('\n');
        }
    }
    unified.push_str(text.get(done..).unwrap_or_default());
    unified.into()
}

/// An encoding that the first bytes give away.
#[derive(Clone, Copy)]
enum Signature {
    Known(&'static Encoding),
    /// encoding_rs leaves UTF-32 out.
    Utf32(fn([u8; 4]) -> u32),
}

/// The encoding that the first bytes show, and the length of their byte-order mark.
fn marked(bytes: &[u8]) -> Option<(Signature, usize)> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] => Some((Signature::Utf32(u32::from_le_bytes), 4)),
        [0, 0, 0xfe, 0xff, ..] => Some((Signature::Utf32(u32::from_be_bytes), 4)),
        [1..0x80, 0, 1..0x80, 0, ..] => Some((Signature::Known(UTF_16LE), 0)),
        [0, 1..0x80, 0, 1..0x80, ..] => Some((Signature::Known(UTF_16BE), 0)),
        _ => {
            Encoding::for_bom(bytes).map(|(encoding, length)| (Signature::Known(encoding), length))
        }
    }
}

fn by_signature(signature: Signature, bytes: &[u8]) -> (Cow<'_, str>, Option<Contradiction>) {
    let (name, (text, contradiction)) = match signature {
        Signature::Known(encoding) if encoding == UTF_8 => ("UTF-8", as_utf8(bytes)),
        Signature::Known(encoding) => ("UTF-16", as_encoding(encoding, bytes)),
        Signature::Utf32(unit) => {
            let units = bytes.as_chunks().0.iter().map(|&four| char::from_u32(unit(four)));
            ("UTF-32", (units.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect(), None))
        }
    };
    // Some tools add a byte-order mark to a file that has one already.
    let text =
        if text.starts_with('\u{feff}') { text.replacen('\u{feff}', "", 1).into() } else { text };
    let agrees = |label: &&str| {
        let known = Encoding::for_label(label.as_bytes()).map(Encoding::name);
        known.unwrap_or(label).to_ascii_uppercase().starts_with(name)
    };
    let mismatch =
        declared(text.as_bytes()).filter(|label| !agrees(label)).map(|label| saved_as(label, name));
    (text, contradiction.or(mismatch))
}

fn by_declaration(bytes: &[u8]) -> (Cow<'_, str>, Option<Contradiction>) {
    let Some(label) = declared(bytes) else { return as_utf8(bytes) };
    let mismatch = match Encoding::for_label_no_replacement(label.as_bytes()) {
        Some(encoding) if encoding == UTF_8 => return as_utf8(bytes),
        Some(encoding) if encoding == UTF_16LE || encoding == UTF_16BE => saved_as(label, "UTF-8"),
        // Text in another encoding is hardly ever valid UTF-8 by chance.
        Some(_) if !bytes.is_ascii() && str::from_utf8(bytes).is_ok() => saved_as(label, "UTF-8"),
        // encoding_rs takes ASCII for Windows-1252, as browsers do and XML parsers do not.
        Some(_) if !bytes.is_ascii() && label.to_ascii_lowercase().ends_with("ascii") => {
            saved_as(label, "Windows-1252")
        }
        Some(encoding) => return as_encoding(encoding, bytes),
        None => {
            let label = quoted(label);
            (0, format!("The encoding {label} is unknown, so the file was read as UTF-8."))
        }
    };
    (as_utf8(bytes).0, Some(mismatch))
}

fn saved_as(label: &str, actual: &str) -> Contradiction {
    (0, format!("The file declares the encoding {} but is saved as {actual}.", quoted(label)))
}

/// The `encoding` of the XML declaration.
pub(super) fn declared(bytes: &[u8]) -> Option<&str> {
    let head = bytes.get(..400).unwrap_or(bytes).trim_ascii_start();
    let head = head.get(..=memchr::memchr(b'>', head)?)?.utf8_chunks().next()?.valid();
    declaration::encoding(declaration::find(head)?).filter(|label| !label.is_empty())
}

/// Only the invalid bytes are read as Windows-1252, since old files often mix the two.
fn as_utf8(bytes: &[u8]) -> (Cow<'_, str>, Option<Contradiction>) {
    let error = match simdutf8::compat::from_utf8(bytes) {
        Ok(text) => return (text.into(), None),
        Err(error) => error,
    };
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    let message = "The file should be UTF-8 but is not; such bytes were read as Windows-1252.";
    (text.into(), Some((error.valid_up_to(), message.to_owned())))
}

fn as_encoding<'a>(
    encoding: &'static Encoding,
    bytes: &'a [u8],
) -> (Cow<'a, str>, Option<Contradiction>) {
    let (text, garbled) = encoding.decode_without_bom_handling(bytes);
    let contradiction = garbled.then(|| {
        let at = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        (at, format!("Some bytes are not valid {}, and were read as �.", encoding.name()))
    });
    (text, contradiction)
}

/// The encoding that `decode` reads sound bytes in, and the length of their byte-order mark.
pub(super) fn encoding_of(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    match marked(bytes) {
        Some((Signature::Known(encoding), length)) => Some((encoding, length)),
        Some((Signature::Utf32(_), _)) => None,
        None if str::from_utf8(bytes).is_ok() && !bytes.is_ascii() => Some((UTF_8, 0)),
        None => {
            let named = declared(bytes)
                .and_then(|label| Encoding::for_label_no_replacement(label.as_bytes()));
            Some((named.map_or(UTF_8, Encoding::output_encoding), 0))
        }
    }
}
