//! New text in a file's own encoding.

use encoding_rs::{Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE};

use super::repertoire;

pub(super) struct Encoder {
    pub encoding: &'static Encoding,
    /// What the file declares, in lower case.
    pub label: String,
    /// The declaration and the bytes disagree, so only ASCII is the same to every reader.
    pub is_in_doubt: bool,
}

impl Encoder {
    /// A character that the encoding lacks becomes a reference.
    pub fn encode(&self, text: &str, bytes: &mut Vec<u8>) {
        if self.encoding == UTF_16LE {
            return bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes));
        }
        if self.encoding == UTF_16BE {
            return bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes));
        }
        bytes.extend_from_slice(&self.encoding.encode(text).0);
    }

    /// `text` with a reference in place of each character that cannot be written as it is.
    pub fn with_references(&self, text: &str) -> String {
        let mut written = String::with_capacity(text.len());
        for character in text.chars() {
            if self.has(character) {
                written.push(character);
            } else {
                written += &format!("&#x{:X};", u32::from(character));
            }
        }
        written
    }

    fn has(&self, character: char) -> bool {
        // XML 1.1 takes these only as references, or reads them as line ends.
        let is_control = matches!(character, '\u{7f}'..='\u{9f}' | '\u{2028}');
        // Some tables of Shift_JIS have a yen sign and an overline in their place.
        let is_ambiguous = self.encoding == SHIFT_JIS && matches!(character, '\\' | '~');
        if is_control || is_ambiguous {
            return false;
        }
        if character.is_ascii() {
            return true;
        }
        if self.is_in_doubt || self.label.ends_with("ascii") {
            return false;
        }
        self.encoding.output_encoding() == UTF_8
            || repertoire::has(self.encoding, &self.label, character)
    }
}

/// `text` as the content of an element.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// `text` as the value of an attribute in these quotes.
pub fn escape_value(text: &str, quote: char) -> String {
    escape(text).replace(quote, if quote == '"' { "&quot;" } else { "&apos;" })
}
