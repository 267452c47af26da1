//! Matching words, and dropping the matches that are mere chance.

use foldhash::{HashMap, HashSet};

use super::state::{FreeTokens, Matched, Scope};
use crate::diff::version::{TokenKind, Version};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Round {
    /// Tags are not matched yet, and help to choose between equal words.
    First,
    Second,
}

/// Each is a position in the old version and one in the new.
type Matches = Vec<(usize, usize)>;

impl Matched {
    pub(super) fn match_text(&mut self, scope: &Scope, round: Round) {
        let [old, new] = self.versions();
        let text_in = |version: &Version, positions: &[usize]| -> Vec<usize> {
            positions
                .iter()
                .copied()
                .filter(|&position| version.token(position).is_text())
                .collect()
        };
        for gap in self.gaps(scope) {
            let text = FreeTokens { old: text_in(&old, &gap.old), new: text_in(&new, &gap.new) };
            if text.old.is_empty() || text.new.is_empty() {
                continue;
            }
            let is_same = |&(then, now): &(usize, usize)| {
                old.token(then).is_text()
                    && old.spelling(old.token(then)) == new.spelling(new.token(now))
            };
            let has_tags = text.old.len() < gap.old.len() && text.new.len() < gap.new.len();
            let mut pairs = if round == Round::First && has_tags {
                self.match_with_tags(&gap)
            } else {
                Vec::new()
            };
            pairs.retain(is_same);
            pairs = self.fill_in(&text, &pairs);
            pairs.retain(is_same);
            if pairs.len() < text.old.len().max(text.new.len()) {
                self.drop_stray_pairs(&mut pairs);
                pairs = without_confetti([&old, &new], &text, &pairs);
            }
            for (then, now) in pairs {
                self.pair(then, now);
            }
        }
    }

    /// A word of an element that is unchanged matches only within an element that is just the same.
    fn match_with_tags(&mut self, gap: &FreeTokens) -> Matches {
        let elements_in = |version: &Version, positions: &[usize]| -> HashSet<u64> {
            let starts = positions
                .iter()
                .filter(|&&position| version.token(position).kind == TokenKind::Start);
            starts.map(|&position| version.node_at(position).subtree_key).collect()
        };
        let mut unchanged = elements_in(&self.old.version, &gap.old);
        let in_new = elements_in(&self.new.version, &gap.new);
        unchanged.retain(|key| in_new.contains(key));
        self.match_by(&gap.old, &gap.new, |version, position| {
            let element = version.node_at(position).subtree_key;
            version.token(position).key ^ if unchanged.contains(&element) { element } else { 0 }
        })
    }

    /// `known`, with what else matches between them if tags are left out of account.
    fn fill_in(&mut self, text: &FreeTokens, known: &[(usize, usize)]) -> Matches {
        let (mut old, mut new) = (text.old.as_slice(), text.new.as_slice());
        let mut pairs = Vec::new();
        for next in known.iter().copied().map(Some).chain([None]) {
            let (then, now) = next.unwrap_or((usize::MAX, usize::MAX));
            let (old_between, new_between) =
                (take_before(&mut old, then), take_before(&mut new, now));
            pairs.extend(self.match_by(old_between, new_between, |version, position| {
                version.token(position).key
            }));
            pairs.extend(next);
        }
        pairs
    }

    /// A full stop or a "the" often matches one in the wrong paragraph. So words stay matched only
    /// if the two elements that they stand in have more than that in common.
    fn drop_stray_pairs(&self, pairs: &mut Matches) {
        #[derive(Clone, Copy, Default)]
        struct InCommon {
            bytes: usize,
            words: usize,
        }
        let (old, new) = (&*self.old.version, &*self.new.version);
        let elements =
            |&(then, now): &(usize, usize)| (old.token(then).element, new.token(now).element);
        let mut shared = HashMap::<(u32, u32), InCommon>::default();
        for pair in pairs.iter() {
            let (token, sum) = (old.token(pair.0), shared.entry(elements(pair)).or_default());
            sum.bytes += token.length();
            sum.words += usize::from(token.kind == TokenKind::Word);
        }
        let (mut best_of_old, mut best_of_new) = (HashMap::default(), HashMap::default());
        for (&(then, now), sum) in &shared {
            for best in [best_of_old.entry(then).or_insert(0), best_of_new.entry(now).or_insert(0)]
            {
                *best = sum.bytes.max(*best);
            }
        }
        shared.retain(|&(then, now), &mut InCommon { bytes, words }| {
            let (was, is) = (old.node(then), new.node(now));
            let smaller = was.own_text.min(is.own_text) as usize;
            let is_best =
                best_of_old.get(&then) == Some(&bytes) && best_of_new.get(&now) == Some(&bytes);
            let are_paired = self.old.mate(was.start as usize) == Some(is.start as usize);
            let is_telling = words >= 6
                || 2 * bytes >= smaller
                || (is_best && (words >= 3 || 4 * bytes >= smaller));
            let is_all_of_one = bytes == smaller;
            was.is_in_history == is.is_in_history
                && (are_paired || is_all_of_one || (words > 0 && is_telling))
        });
        pairs.retain(|pair| shared.contains_key(&elements(pair)));
    }
}

/// Takes the positions before `limit` from the start of `positions`, and passes `limit` itself.
fn take_before<'a>(positions: &mut &'a [usize], limit: usize) -> &'a [usize] {
    let (before, rest) =
        positions.split_at(positions.iter().take_while(|&&position| position < limit).count());
    *positions = rest.get(1..).unwrap_or_default();
    before
}

/// How much text there is in each version, in bytes, and how many words in the longer.
#[derive(Clone, Copy, Default)]
struct Amount {
    old: usize,
    new: usize,
    words: usize,
}

impl Amount {
    fn of([old, new]: [&Version; 2], in_old: &[usize], in_new: &[usize]) -> Self {
        let bytes = |version: &Version, positions: &[usize]| {
            positions.iter().map(|&at| version.token(at).length()).sum()
        };
        let words = |version: &Version, positions: &[usize]| {
            positions.iter().filter(|&&at| version.token(at).kind == TokenKind::Word).count()
        };
        Self {
            old: bytes(old, in_old),
            new: bytes(new, in_new),
            words: words(old, in_old).max(words(new, in_new)),
        }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            old: self.old + other.old,
            new: self.new + other.new,
            words: self.words + other.words,
        }
    }

    fn larger(self) -> usize {
        self.old.max(self.new)
    }
}

/// Matched tokens that follow one another in both versions, and what differs before them.
struct Island {
    differing_before: Amount,
    pairs: std::ops::Range<usize>,
    kept: Amount,
}

/// A passage that was rewritten still shares an "and" or a comma here and there. Showing those as
/// kept would tear it into many small changes.
fn without_confetti(
    versions: [&Version; 2],
    text: &FreeTokens,
    pairs: &[(usize, usize)],
) -> Matches {
    let (mut old, mut new) = (text.old.as_slice(), text.new.as_slice());
    let mut islands: Vec<Island> = Vec::new();
    for (index, next) in pairs.iter().copied().map(Some).chain([None]).enumerate() {
        let (then, now) = next.unwrap_or((usize::MAX, usize::MAX));
        let mut differing =
            Amount::of(versions, take_before(&mut old, then), take_before(&mut new, now));
        while let Some(island) =
            islands.pop_if(|island| is_confetti(versions, island, differing, pairs))
        {
            differing = differing.plus(island.kept).plus(island.differing_before);
        }
        if next.is_none() {
            break;
        }
        let kept = Amount::of(versions, &[then], &[now]);
        match islands.last_mut() {
            Some(island) if differing.larger() == 0 => {
                island.pairs.end = index + 1;
                island.kept = island.kept.plus(kept);
            }
            _ => {
                islands.push(Island { differing_before: differing, pairs: index..index + 1, kept })
            }
        }
    }
    islands
        .into_iter()
        .flat_map(|island| pairs.get(island.pairs).unwrap_or_default())
        .copied()
        .collect()
}

/// Whether `island` is punctuation or a few short words, lost between what differs around it.
fn is_confetti(
    [old, new]: [&Version; 2],
    island: &Island,
    after: Amount,
    pairs: &[(usize, usize)],
) -> bool {
    let (before, size) = (island.differing_before, island.kept.old);
    let around = before.plus(after);
    // How much is replaced on both sides together, and how much differs on the lesser side.
    let (replaced, lesser_side) = (around.old.min(around.new), before.larger().min(after.larger()));
    let is_small = match island.kept.words {
        0 => replaced >= size && lesser_side >= size,
        1..=3 => around.words >= 5 && replaced > 3 * size && lesser_side > size,
        _ => false,
    };
    let fills_an_element = || {
        let own = pairs.get(island.pairs.clone()).unwrap_or_default();
        own.first().zip(own.last()).is_some_and(|(first, last)| {
            is_between_tags(old, first.0, last.0) || is_between_tags(new, first.1, last.1)
        })
    };
    is_small && !fills_an_element()
}

fn is_between_tags(version: &Version, first: usize, last: usize) -> bool {
    let node = version.node_at(first);
    node.start as usize + 1 == first && node.end as usize <= last + 1
}
