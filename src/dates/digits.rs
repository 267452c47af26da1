//! Numbers of a fixed length.

use std::ops::RangeInclusive;

/// `text` as a number, if it is that many ASCII digits and nothing else.
pub fn digits(text: &str, length: RangeInclusive<usize>) -> Option<u32> {
    (length.contains(&text.len()) && all_digits(text)).then(|| text.parse().ok())?
}

pub fn all_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The digits after a decimal point, in thousandths.
pub fn thousandths(fraction: &str) -> Option<u32> {
    digits(&format!("{fraction:0<3.3}"), 3..=3).filter(|_| all_digits(fraction))
}
