//! What each change does to the tokens of the older version.

use std::ops::Range;

use foldhash::HashSet;

use crate::diff::{Diff, Operation, ScriptStep, StepKind, TokenKind};

/// `old` and `new` are positions of tokens in the two versions.
#[derive(Clone, Debug)]
pub enum Splice {
    /// Either side may be empty. An empty `old` is the gap before the token at its start.
    Replace { old: Range<usize>, new: Range<usize> },
    /// A start tag gets another name or other attributes.
    Retag { old: usize, new: usize },
    /// A word gets or loses the space before it.
    Respace { old: usize, new: usize },
    /// An element goes to the gap before the old token at `to`.
    Move { old: Range<usize>, to: usize, new: Range<usize> },
}

/// The splices in the order of the result, each with the position of its change.
pub type Splices = Vec<(usize, Splice)>;

pub fn of(diff: &Diff) -> Splices {
    let differs = |step: &ScriptStep| matches!(step.kind, StepKind::Removed | StepKind::Added);
    let (mut splices, mut last_change) = (Splices::new(), 0);
    // The gap of the older version that the steps have come to, outside any moved element.
    let (mut gap, mut end_of_move) = (0, 0);
    for run in diff.steps.chunk_by(|one, other| differs(one) && differs(other)) {
        let Some(step) = run.first() else { continue };
        let (old, new, own) =
            (step.old as usize, step.new as usize, step.change.map(|change| change as usize));
        let is_within_move = new < end_of_move;
        match step.kind {
            StepKind::Removed | StepKind::Added => interleave(diff, run, &mut splices),
            StepKind::MovedAway => gap = diff.old.node_at(old).tokens().end,
            StepKind::MovedHere => {
                let (old, new) = (diff.old.node_at(old).tokens(), diff.new.node_at(new).tokens());
                end_of_move = new.end;
                splices.extend(own.map(|change| (change, Splice::Move { old, to: gap, new })));
            }
            StepKind::Kept => {
                let (was, is) = (diff.old.token(old), diff.new.token(new));
                if is.kind == TokenKind::Start {
                    splices.extend(own.map(|change| (change, Splice::Retag { old, new })));
                } else if is.is_text()
                    && is.has_fixed_spacing
                    && was.is_spaced != is.is_spaced
                    && !diff.changes.is_empty()
                {
                    // A space that is no change by itself came or went with the change before it.
                    splices.push((own.unwrap_or(last_change), Splice::Respace { old, new }));
                }
            }
        }
        for step in run {
            last_change = step.change.map_or(last_change, |change| change as usize);
            if !is_within_move && matches!(step.kind, StepKind::Kept | StepKind::Removed) {
                gap = step.old as usize + 1;
            }
        }
    }
    splices
}

/// Tokens of one version that follow each other and are of one change.
struct Piece {
    change: usize,
    positions: Range<usize>,
}

/// Adds the splices of a run of steps that differ. Words are put where those stood that they
/// replace, so that each change can also be made without the others.
fn interleave(diff: &Diff, run: &[ScriptStep], splices: &mut Splices) {
    let mut gap = run.first().map_or(0, |step| step.old as usize);
    let (removed, added) =
        (pieces(diff, run, StepKind::Removed), pieces(diff, run, StepKind::Added));
    let (mut removed, mut added) = (removed.as_slice(), added.as_slice());
    let in_added: HashSet<usize> = added.iter().map(|piece| piece.change).collect();
    let is_replaced = |piece: &Piece| {
        let operation = diff.changes.get(piece.change).map(|change| change.operation);
        matches!(operation, Some(Operation::Reworded | Operation::Respaced | Operation::Commented))
            && in_added.contains(&piece.change)
    };
    while !removed.is_empty() || !added.is_empty() {
        let counterpart = |(at, piece): (usize, &Piece)| {
            Some((at, added.iter().position(|other| other.change == piece.change)?))
        };
        let next_pair = removed
            .iter()
            .enumerate()
            .filter(|(_, piece)| is_replaced(piece))
            .find_map(counterpart);
        let (lone_removed, lone_added) = next_pair.unwrap_or((removed.len(), added.len()));
        let ((gone, removed_rest), (come, added_rest)) =
            (removed.split_at(lone_removed), added.split_at(lone_added));
        // A new end tag closes what came before, and so stands before what goes.
        let closes = |piece: &&Piece| diff.new.token(piece.positions.start).kind == TokenKind::End;
        let (closing, others) = come.split_at(come.iter().take_while(closes).count());
        let insert = |piece: &Piece, gap| {
            (piece.change, Splice::Replace { old: gap..gap, new: piece.positions.clone() })
        };
        splices.extend(closing.iter().map(|piece| insert(piece, gap)));
        for piece in gone {
            splices
                .push((piece.change, Splice::Replace { old: piece.positions.clone(), new: 0..0 }));
            gap = piece.positions.end;
        }
        splices.extend(others.iter().map(|piece| insert(piece, gap)));
        let Some(((old, removed_rest), (new, added_rest))) =
            removed_rest.split_first().zip(added_rest.split_first())
        else {
            return;
        };
        splices.push((
            old.change,
            Splice::Replace { old: old.positions.clone(), new: new.positions.clone() },
        ));
        (gap, removed, added) = (old.positions.end, removed_rest, added_rest);
    }
}

/// Each tag that came or went by itself is a piece of its own.
fn pieces(diff: &Diff, run: &[ScriptStep], kind: StepKind) -> Vec<Piece> {
    let mut pieces: Vec<Piece> = Vec::new();
    for step in run.iter().filter(|step| step.kind == kind) {
        let position = if kind == StepKind::Removed { step.old } else { step.new } as usize;
        let Some(change) = step.change.map(|change| change as usize) else { continue };
        let is_lone_tag = diff.changes.get(change).is_some_and(|change| change.is_about_tags());
        match pieces.last_mut() {
            Some(last) if last.change == change && !is_lone_tag => {
                last.positions.end = position + 1
            }
            _ => pieces.push(Piece { change, positions: position..position + 1 }),
        }
    }
    pieces
}
