//! What has become of each token of A in C.

use std::ops::Range;
use std::sync::Arc;

use crate::diff::matching::{Cuts, Matched, with_cuts};
use crate::diff::version::{TokenKind, Version};

pub struct Fates {
    /// C, with its words cut wherever those of A are.
    pub third: Arc<Version>,
    /// For each token of A, unless it is gone.
    fates: Vec<Option<Fate>>,
    /// The stretches of A that were matched with C only coarsely.
    pub coarse: Vec<Range<usize>>,
}

#[derive(Clone)]
pub struct Fate {
    /// Its tokens in C. There are several if a word has been cut, perhaps by a tag.
    pub positions: Range<usize>,
    /// It lies in an element that C has moved, which starts at this position of A.
    pub moved_with: Option<usize>,
}

/// The gap before a byte of a token, by the position of the token and the offset in it.
type Point = (usize, usize);

impl Fates {
    /// `base` is A as some diff has it: folded, and with words cut as the other version there needed.
    pub fn of(base: &Arc<Version>, third: Arc<Version>) -> Self {
        let is_same = base.file_text() == third.file_text();
        let whole = if is_same {
            Arc::clone(&third)
        } else {
            Arc::new(Version::of(Arc::clone(&base.source.file)))
        };
        let Matched { old: whole, new: third, coarse, .. } = Matched::of(whole, third);
        let extents = extents_in(base, &whole.version);
        let in_third = |&[(first, from), (last, to)]: &[Point; 2]| {
            let is_kept = (first..=last).all(|position| whole.mate(position).is_some());
            Some([(whole.mate(first)?, from), (whole.mate(last)?, to)])
                .filter(|[start, end]| is_kept && start <= end)
        };
        let points: Vec<_> = extents.iter().map(in_third).collect();
        let is_inside = |&(position, offset): &Point| {
            let token = third.version.token(position);
            token.is_text() && (1..token.length()).contains(&offset)
        };
        let cuts: Cuts = points.iter().flatten().flatten().copied().filter(is_inside).collect();
        let sorted = Vec::from_iter(cuts.iter().copied());
        let after_cutting = |(position, offset): Point| {
            position + sorted.partition_point(|&cut| cut <= (position, offset))
        };

        let (mut fates, mut moved) = (Vec::with_capacity(points.len()), 0..0);
        for (position, (points, [(in_whole, _), _])) in points.into_iter().zip(&extents).enumerate()
        {
            if whole.is_moved(*in_whole) && !moved.contains(&position) {
                moved = base.node_at(position).tokens();
            }
            fates.push(points.map(|[start, (last, to)]| Fate {
                positions: after_cutting(start)..after_cutting((last, to.saturating_sub(1))) + 1,
                moved_with: moved.contains(&position).then_some(moved.start),
            }));
        }
        let in_base = |position: usize| extents.partition_point(|[_, (last, _)]| *last < position);
        let coarse =
            coarse.iter().map(|stretch| in_base(stretch.start)..in_base(stretch.end)).collect();
        Self { third: with_cuts(&third.version, &cuts), fates, coarse }
    }

    pub fn of_token(&self, position: usize) -> Option<&Fate> {
        self.fates.get(position)?.as_ref()
    }

    /// Where C has these tokens of A, if it has them all, in one piece and with nothing between them.
    pub fn of_range(&self, positions: Range<usize>) -> Option<Range<usize>> {
        let mut all = positions.map(|position| Some(self.of_token(position)?.positions.clone()));
        let first = all.next()??;
        all.try_fold(first, |whole, next| {
            next.filter(|next| next.start == whole.end).map(|next| whole.start..next.end)
        })
    }
}

/// For each token of `base`, where it starts and ends in `whole`, which is another reading of the same text.
fn extents_in(base: &Version, whole: &Version) -> Vec<[Point; 2]> {
    let (mut position, mut offset) = (0, 0);
    let extents = base.tokens.iter().map(|&token| {
        let (start, mut left) = ((position, offset), token.length());
        if !token.is_text() {
            let is_folded = token.kind == TokenKind::Start && base.node(token.element).is_folded;
            position = if is_folded { whole.node_at(position).end as usize } else { position + 1 };
            return [start, start];
        }
        while let Some(rest) = whole
            .tokens
            .get(position)
            .map(|piece| piece.length() - offset)
            .filter(|&rest| rest < left)
        {
            (position, offset, left) = (position + 1, 0, left - rest);
        }
        let end = (position, offset + left);
        (position, offset) =
            if end.1 == whole.token(position).length() { (position + 1, 0) } else { end };
        [start, end]
    });
    extents.collect()
}
