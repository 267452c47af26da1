//! The fewest spans to take out of a list so that none lies wholly below a later one.
//!
//! Spans that overlap may stand in either order, so this is a longest falling subsequence in which
//! each span may take any value within it. It runs in O(n log n).

use std::collections::BTreeSet;

/// Whether there is nothing to take out, which is much quicker to tell.
pub fn is_in_order(spans: &[(i64, i64)]) -> bool {
    let lower = |floor: i64, &(start, end): &(i64, i64)| (start <= floor).then(|| floor.min(end));
    spans.iter().try_fold(i64::MAX, lower).is_some()
}

/// The positions to take out, rising. Of equally small sets, the one that keeps earlier spans.
pub fn to_move(spans: &[(i64, i64)]) -> Vec<usize> {
    // The k-th highest member is the highest value on which a sequence of k spans can end. A span
    // adds its own end, and drops the highest member below its start.
    let mut ends = BTreeSet::new();
    let mut dropped = Vec::with_capacity(spans.len());
    for (position, &(start, end)) in spans.iter().enumerate() {
        let below = ends.range(..(start, 0)).next_back().copied();
        if let Some(below) = &below {
            ends.remove(below);
        }
        ends.insert((end, position));
        dropped.push(below.map(|(end, _)| end));
    }
    // Going back, a span is needed if it lengthened the sequences that end at or above `floor`.
    let mut floor = i64::MIN;
    let mut moves = Vec::new();
    for (position, (&(start, end), dropped)) in spans.iter().zip(dropped).enumerate().rev() {
        if end >= floor && dropped.is_none_or(|dropped| dropped < floor) {
            floor = floor.max(start);
        } else {
            moves.push(position);
        }
    }
    moves.reverse();
    moves
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn is_in_order(spans: &[(i64, i64)], kept: impl Fn(usize) -> bool) -> bool {
        (0..spans.len()).all(|b| (0..b).all(|a| !kept(a) || !kept(b) || spans[a].1 >= spans[b].0))
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(500))]

        #[test]
        fn no_smaller_set_puts_the_list_in_order(starts in prop::collection::vec((0..12_i64, 0..4_i64), 0..9)) {
            let spans: Vec<_> = starts.iter().map(|&(start, length)| (start, start + length)).collect();
            let moves = to_move(&spans);
            prop_assert_eq!(super::is_in_order(&spans), moves.is_empty());
            prop_assert!(is_in_order(&spans, |at| !moves.contains(&at)));
            let subsets = (0..1_u32 << spans.len()).filter(|set| is_in_order(&spans, |at| set >> at & 1 == 0));
            prop_assert_eq!(subsets.map(u32::count_ones).min(), Some(moves.len() as u32));
        }
    }
}
