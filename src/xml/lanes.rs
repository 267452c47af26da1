//! Searching bytes sixteen at a time, for what is usually a few bytes away. At that distance a call
//! into memchr costs more than the search.

use wide::u8x16;

/// Sixteen bytes, one in each lane. A test sets the lanes that pass it to 0xff, and the rest to 0.
pub type Lanes = u8x16;

#[inline(always)]
pub fn equal(lanes: Lanes, byte: u8) -> Lanes {
    lanes.simd_eq(Lanes::splat(byte))
}

#[inline(always)]
pub fn between(lanes: Lanes, low: u8, high: u8) -> Lanes {
    let above_low = lanes - Lanes::splat(low);
    above_low.min(Lanes::splat(high - low)).simd_eq(above_low)
}

/// `bytes`, parted before the first one that passes `test`.
#[inline(always)]
pub fn split_before(bytes: &[u8], test: impl Fn(Lanes) -> Lanes) -> Option<(&[u8], &[u8])> {
    let first = |chunk: [u8; 16]| {
        Some(test(Lanes::from_array(chunk)).to_bitmask()).filter(|&passing| passing != 0)
    };
    // Most searches end within the first sixteen bytes, and then need no loop.
    if let Some(passing) = bytes.first_chunk().and_then(|&chunk| first(chunk)) {
        return bytes.split_at_checked(passing.trailing_zeros() as usize % 16);
    }
    let (chunks, tail) = bytes.as_chunks();
    for (number, &chunk) in chunks.iter().enumerate().skip(1) {
        if let Some(passing) = first(chunk) {
            return bytes.split_at_checked(16 * number + passing.trailing_zeros() as usize);
        }
    }
    let at = first(padded(tail))?.trailing_zeros() as usize;
    (at < tail.len()).then(|| bytes.split_at(bytes.len() - tail.len() + at))
}

#[cold]
fn padded(tail: &[u8]) -> [u8; 16] {
    std::array::from_fn(|at| tail.get(at).copied().unwrap_or_default())
}

/// Whether both start with the same `length` bytes.
#[inline(always)]
pub fn start_alike(one: &[u8], other: &[u8], length: usize) -> bool {
    match (one.first_chunk(), other.first_chunk()) {
        (Some(&one), Some(&other)) if length <= 16 => {
            let same = Lanes::from_array(one).simd_eq(Lanes::from_array(other));
            same.to_bitmask().trailing_ones() as usize >= length
        }
        _ => one.get(..length).is_some_and(|start| other.starts_with(start)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_byte_is_found_at_any_place_and_never_in_the_padding() {
        for length in 0..40 {
            let mut bytes = vec![b'a'; length];
            assert_eq!(split_before(&bytes, |lanes| !between(lanes, b'a', b'z')), None);
            bytes.extend(b"<<");
            assert_eq!(
                split_before(&bytes, |lanes| equal(lanes, b'<')),
                Some(bytes.split_at(length))
            );
        }
    }
}
