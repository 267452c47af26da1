//! How much two long texts have in common at either end, found many bytes at a time.

/// The answers are rounded down to a multiple of this.
const STRIDE: usize = 64;

/// A number of bytes that both start with. They may share a few more.
pub fn shared_start(one: &[u8], other: &[u8]) -> usize {
    let strides = one.as_chunks::<STRIDE>().0.iter().zip(other.as_chunks::<STRIDE>().0);
    STRIDE * strides.take_while(|(one, other)| one == other).count()
}

/// The same for the bytes that both end with.
pub fn shared_end(one: &[u8], other: &[u8]) -> usize {
    let [one, other] = [one, other].map(|bytes| bytes.as_rchunks::<STRIDE>().1.iter().rev());
    STRIDE * one.zip(other).take_while(|(one, other)| one == other).count()
}

/// The bytes that both start with, and those that both end with after these. The two never overlap.
pub fn shared_start_and_end(one: &[u8], other: &[u8]) -> (usize, usize) {
    let start = shared_start(one, other);
    (start, shared_end(one.split_at(start).1, other.split_at(start).1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_shared_is_rounded_down_at_each_end() {
        let around = |middle: &str| format!("{}{middle}{}", "a".repeat(70), "z".repeat(130));
        let (one, other) = (around("1"), around("23"));
        assert_eq!(shared_start(one.as_bytes(), other.as_bytes()), 64);
        assert_eq!(shared_end(one.as_bytes(), other.as_bytes()), 128);
    }
}
