//! What two sequences have in common, in a time that grows with their length.
//!
//! The best match costs the product of both lengths, so it is sought only in short stretches. A
//! long one is first divided at items, or runs of items, that occur just once on each side.

use foldhash::{HashMap, HashSet};
use similar::DiffOp;
use similar::algorithms::{Capture, Compact, Replace, myers};

/// The budget: up to this many items on both sides together are matched exactly.
const EXACT: usize = 1000;

/// How often a stretch may be divided before the rest is matched piece by piece.
const MOST_DIVISIONS: usize = 6;

#[derive(Clone, Copy)]
pub struct Keyed {
    pub key: u64,
    pub position: usize,
}

#[derive(Default)]
pub struct Common {
    /// The positions of equal items, in order.
    pub pairs: Vec<(usize, usize)>,
    pub is_coarse: bool,
}

pub fn common(old: &[Keyed], new: &[Keyed]) -> Common {
    let mut common = Common::default();
    common.add(old, new, 0);
    common
}

impl Common {
    fn add(&mut self, old: &[Keyed], new: &[Keyed], divisions: usize) {
        let is_same = |(old, new): &(&Keyed, &Keyed)| old.key == new.key;
        let start = old.iter().zip(new).take_while(is_same).count();
        let ((old_start, old), (new_start, new)) = (old.split_at(start), new.split_at(start));
        let end = old.iter().rev().zip(new.iter().rev()).take_while(is_same).count();
        let ((old, old_end), (new, new_end)) =
            (old.split_at(old.len() - end), new.split_at(new.len() - end));
        self.add_equal(old_start, new_start);
        if !old.is_empty() && !new.is_empty() {
            self.add_middle(old, new, divisions);
        }
        self.add_equal(old_end, new_end);
    }

    fn add_equal(&mut self, old: &[Keyed], new: &[Keyed]) {
        self.pairs.extend(old.iter().zip(new).map(|(old, new)| (old.position, new.position)));
    }

    /// For stretches that differ in their first items and in their last.
    fn add_middle(&mut self, whole_old: &[Keyed], whole_new: &[Keyed], divisions: usize) {
        let (old, new) = (shared_with(whole_old, whole_new), shared_with(whole_new, whole_old));
        // Where many items are alike, many matches are equally long. If one of them leaves each
        // item in its place, that is the one.
        let in_place = whole_old.iter().zip(whole_new).filter(|(old, new)| old.key == new.key);
        if whole_old.len() == whole_new.len()
            && in_place.clone().count() == old.len().min(new.len())
        {
            return self.pairs.extend(in_place.map(|(old, new)| (old.position, new.position)));
        }
        if old.iter().map(|item| item.key).eq(new.iter().map(|item| item.key)) {
            return self.add_equal(&old, &new);
        }
        if old.len() + new.len() <= EXACT {
            return self.add_indexes(&old, &new, &exact(&old, &new));
        }
        let mut widths = [1, 3, 8, 32].into_iter().filter(|_| divisions < MOST_DIVISIONS);
        let Some(dividers) = widths.find_map(|width| dividers(&old, &new, width)) else {
            return self.add_piecewise(&old, &new);
        };
        let (mut old_done, mut new_done) = (0, 0);
        for (old_index, new_index) in dividers.into_iter().chain([(old.len(), new.len())]) {
            // Each divider is the start of the next stretch, and is matched there.
            let (old, new) = (old.get(old_done..old_index), new.get(new_done..new_index));
            self.add(old.unwrap_or_default(), new.unwrap_or_default(), divisions + 1);
            (old_done, new_done) = (old_index, new_index);
        }
    }

    fn add_indexes(&mut self, old: &[Keyed], new: &[Keyed], indexes: &[(usize, usize)]) {
        let positions = |&(in_old, in_new): &(usize, usize)| {
            Some((old.get(in_old)?.position, new.get(in_new)?.position))
        };
        self.pairs.extend(indexes.iter().filter_map(positions));
    }

    /// Matches the next few items of each side, keeps the first half of that, and goes on from there.
    fn add_piecewise(&mut self, mut old: &[Keyed], mut new: &[Keyed]) {
        const PIECE: usize = 128;
        self.is_coarse = true;
        while !old.is_empty() && !new.is_empty() {
            let [old_piece, new_piece] =
                [old, new].map(|side| side.split_at(PIECE.min(side.len())).0);
            let mut indexes = exact(old_piece, new_piece);
            let first_half = indexes.partition_point(|&(old, new)| old.max(new) < PIECE / 2);
            indexes.truncate(first_half.max(1));
            self.add_indexes(old, new, &indexes);
            let passed = indexes.last().map(|&(old, new)| (old + 1, new + 1));
            let (old_passed, new_passed) = passed.unwrap_or((old_piece.len(), new_piece.len()));
            (old, new) = (old.split_at(old_passed).1, new.split_at(new_passed).1);
        }
    }
}

/// The items of `own` whose keys `other` has too.
fn shared_with(own: &[Keyed], other: &[Keyed]) -> Vec<Keyed> {
    let keys: HashSet<u64> = other.iter().map(|item| item.key).collect();
    own.iter().copied().filter(|item| keys.contains(&item.key)).collect()
}

/// The indexes of a longest common subsequence.
fn exact(old: &[Keyed], new: &[Keyed]) -> Vec<(usize, usize)> {
    let [old, new] = [old, new].map(|side| side.iter().map(|item| item.key).collect::<Vec<_>>());
    // `similar::capture_diff` does the same, but has all six algorithms compiled.
    let mut operations = Compact::new(Replace::new(Capture::new()), &old, &new);
    let Ok(()) = myers::diff(&mut operations, &old, 0..old.len(), &new, 0..new.len());
    let mut indexes = Vec::new();
    for operation in operations.into_inner().into_inner().into_ops() {
        if let DiffOp::Equal { .. } = operation {
            indexes.extend(operation.old_range().zip(operation.new_range()));
        }
    }
    indexes
}

/// Where runs of `width` items start that occur once on each side, and in the same order on both.
fn dividers(old: &[Keyed], new: &[Keyed], width: usize) -> Option<Vec<(usize, usize)>> {
    let run_key = |run: &[Keyed]| {
        run.iter().fold(0, |sum: u64, item| sum.rotate_left(7).wrapping_mul(3) ^ item.key)
    };
    let [old, new] = [old, new].map(|side| side.windows(width).map(run_key).zip(0..));
    let pairs = unique_pairs(old, new);
    let chain = heaviest_chain(&pairs.iter().map(|&(old, _)| (old, 1)).collect::<Vec<_>>());
    let dividers: Vec<_> =
        pairs.into_iter().zip(chain).filter_map(|(pair, is_in)| is_in.then_some(pair)).collect();
    (!dividers.is_empty()).then_some(dividers)
}

/// For each key that occurs just once on each side, its two values, in the order of the new side.
pub fn unique_pairs(
    old: impl Iterator<Item = (u64, usize)>,
    new: impl Iterator<Item = (u64, usize)> + Clone,
) -> Vec<(usize, usize)> {
    struct Seen {
        old_value: u32,
        times_in_old: u8,
        times_in_new: u8,
    }
    let mut seen = HashMap::<u64, Seen>::default();
    for (key, value) in old {
        let unseen = Seen { old_value: value as u32, times_in_old: 0, times_in_new: 0 };
        let seen = seen.entry(key).or_insert(unseen);
        seen.times_in_old = seen.times_in_old.saturating_add(1);
    }
    for (key, _) in new.clone() {
        if let Some(seen) = seen.get_mut(&key) {
            seen.times_in_new = seen.times_in_new.saturating_add(1);
        }
    }
    let pair = |(key, value)| {
        let seen = seen.get(&key)?;
        (seen.times_in_old == 1 && seen.times_in_new == 1)
            .then_some((seen.old_value as usize, value))
    };
    new.filter_map(pair).collect()
}

/// Each item is a position and a weight. Tells for each whether it is in the heaviest chain whose
/// positions rise.
pub fn heaviest_chain(items: &[(usize, usize)]) -> Vec<bool> {
    if items.is_sorted_by_key(|&(position, _)| position) {
        return vec![true; items.len()];
    }
    // For each last position: the weight of the best chain that ends there, and its last item.
    // Only chains that no earlier end outweighs are kept, so the weights rise with the positions.
    let mut best = std::collections::BTreeMap::<usize, (usize, usize)>::new();
    let mut predecessors = Vec::with_capacity(items.len());
    for (item, &(position, weight)) in items.iter().enumerate() {
        let before = best.range(..position).next_back().map(|(_, &chain)| chain);
        predecessors.push(before.map(|(_, last)| last));
        let total = weight + before.map_or(0, |(weight, _)| weight);
        while let Some((&later, _)) =
            best.range(position..).next().filter(|(_, (weight, _))| *weight <= total)
        {
            best.remove(&later);
        }
        best.insert(position, (total, item));
    }
    let mut is_in = vec![false; items.len()];
    let last = best.values().next_back().map(|&(_, last)| last);
    for item in std::iter::successors(last, |&item| *predecessors.get(item)?) {
        if let Some(is_in) = is_in.get_mut(item) {
            *is_in = true;
        }
    }
    is_in
}
