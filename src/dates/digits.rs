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
    let first_three = || fraction.bytes().chain([b'0'; 2]).take(3);
    all_digits(fraction)
        .then(|| first_three().fold(0, |number, digit| 10 * number + u32::from(digit - b'0')))
}
