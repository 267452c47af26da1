//! New text in a file's own encoding.

use encoding_rs::{Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE};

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

    /// encoding_rs reads each legacy encoding as the larger one of Windows, as browsers do. An XML
    /// parser does not, so what only the larger one has is not used.
    fn has(&self, character: char) -> bool {
        if self.encoding == SHIFT_JIS && matches!(character, '\\' | '~') {
            return false;
        }
        if character.is_ascii() {
            return true;
        }
        if self.is_in_doubt || self.label.ends_with("ascii") {
            return false;
        }
        if self.encoding.output_encoding() == UTF_8 {
            return true;
        }
        let text = character.to_string();
        let (bytes, _, is_lacking) = self.encoding.encode(&text);
        let is_common = match *bytes {
            [byte] => {
                byte >= 0xa0 || self.label.starts_with("windows") || self.label.starts_with("cp")
            }
            [lead, ..] if self.encoding == SHIFT_JIS => {
                lead != 0x87 && lead < 0xed && is_cjk_text(character)
            }
            _ => bytes.iter().all(|&byte| byte > 0xa0) && is_cjk_text(character),
        };
        !is_lacking && is_common && self.encoding.decode_without_bom_handling(&bytes).0 == text
    }
}

/// The tables of these encodings differ in their dashes and signs, but not in these.
fn is_cjk_text(character: char) -> bool {
    character.is_alphanumeric() || "、。「」".contains(character)
}

/// `text` as the content of an element.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// `text` as the value of an attribute in these quotes.
pub fn escape_value(text: &str, quote: char) -> String {
    escape(text).replace(quote, if quote == '"' { "&quot;" } else { "&apos;" })
}
