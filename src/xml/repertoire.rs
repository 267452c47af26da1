//! Which characters a legacy encoding has by its own standard.
//!
//! encoding_rs treats each legacy encoding as the larger one that Windows made of it, as browsers
//! do. An XML parser does not, and refuses or misreads the additions.

use encoding_rs::{BIG5, EUC_JP, EUC_KR, Encoding, GB18030, GBK, KOI8_U, SHIFT_JIS};

/// The tables of East Asian encodings differ in their dashes and symbols, but not in these.
const AGREED_PUNCTUATION: &str = "\u{3000}、。，：；？！（）「」『』〈〉《》【】〔〕“”‘’…";

/// Whether `character` may be written as it is. `label` is the declared name, in lower case.
pub fn has(encoding: &'static Encoding, label: &str, character: char) -> bool {
    let text = character.to_string();
    let (bytes, _, is_lacking) = encoding.encode(&text);
    if is_lacking || encoding.decode_without_bom_handling(&bytes).0 != text {
        return false;
    }
    match *bytes {
        [byte] => is_standard_byte(encoding, label, byte),
        [lead, trail] => {
            let is_agreed = character.is_alphanumeric() || AGREED_PUNCTUATION.contains(character);
            is_agreed && is_standard_pair(encoding, label, u16::from_be_bytes([lead, trail]))
        }
        _ => false,
    }
}

fn is_standard_byte(encoding: &'static Encoding, label: &str, byte: u8) -> bool {
    let is_of_windows = label.starts_with("windows") || label.starts_with("cp");
    match byte {
        // Belarusian letters, where KOI8-U itself has box drawings.
        0xae | 0xbe if encoding == KOI8_U => false,
        0xa0 if label == "tis-620" => false,
        0xca if label.ends_with("1255") => false,
        0xa0.. => true,
        _ => is_of_windows && encoding.is_single_byte(),
    }
}

fn is_standard_pair(encoding: &'static Encoding, label: &str, code: u16) -> bool {
    let [lead, trail] = code.to_be_bytes();
    if encoding == SHIFT_JIS {
        lead != 0x87 && lead < 0xed
    } else if encoding == EUC_JP {
        matches!(lead, 0xa1..=0xa8 | 0xb0..=0xf4)
    } else if encoding == BIG5 {
        matches!(code, 0xa140..=0xa1c1 | 0xa2af..=0xa2cb | 0xa2cf..=0xa3bf)
            || matches!(code, 0xa440..=0xc67e | 0xc940..=0xf9d5)
    } else if encoding == GBK || encoding == GB18030 {
        let is_addition = matches!(code, 0xa2a1..=0xa2aa | 0xa8bb..=0xa8c0);
        let is_in_gb2312 =
            matches!(lead, 0xa1..=0xa9 | 0xb0..=0xf7) && trail > 0xa0 && !is_addition;
        let is_ideograph_of_gbk = !matches!(lead, 0xa1..=0xa9 | 0xfe);
        is_in_gb2312 || (matches!(label, "gbk" | "gb18030") && is_ideograph_of_gbk)
    } else {
        const HANGUL_FILLER: u16 = 0xa4d4;
        encoding == EUC_KR && lead > 0xa0 && trail > 0xa0 && code != HANGUL_FILLER
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_a_vendor_added_does_not_count() {
        for (label, own, added) in [
            ("euc-jp", "校（", "髙①Ⅰ"),
            ("shift_jis", "校ｱ", "髙①"),
            ("big5", "一校，", "碁裏"),
            ("gb2312", "校，", "ⅰ國ń"),
            ("gbk", "校國", "€"),
            ("koi8-u", "ґї", "ўЎ"),
            ("iso-8859-1", "é", "€œ"),
            ("windows-1252", "é€œ", "ő"),
        ] {
            let encoding = Encoding::for_label(label.as_bytes()).unwrap();
            assert!(own.chars().all(|character| has(encoding, label, character)), "{label}");
            assert!(!added.chars().any(|character| has(encoding, label, character)), "{label}");
        }
    }
}
