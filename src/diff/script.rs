//! Both versions as one run of steps, like a text with tracked changes.

use std::ops::Range;

use super::matching::Matched;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepKind {
    Kept,
    Removed,
    Added,
    /// An element stood here that now stands elsewhere. The step is its old start tag.
    MovedAway,
    /// The steps that follow are those of an element which stood elsewhere.
    MovedHere,
}

#[derive(Clone, Copy)]
pub struct ScriptStep {
    pub kind: StepKind,
    /// The position of its token in each version, or where a version lacks it, that of the next one.
    pub old: u32,
    pub new: u32,
    /// The number of the change that it is a part of. A kept tag may have other attributes, and a
    /// kept word other spacing.
    pub change: Option<u32>,
}

pub fn steps(matched: &Matched) -> Vec<ScriptStep> {
    let (old, new) = (matched.old.version.tokens.len(), matched.new.version.tokens.len());
    let mut steps = Vec::with_capacity(old.max(new));
    add_steps(matched, 0..old, 0..new, false, &mut steps);
    steps
}

/// Moves are never nested, so this calls itself only one level deep.
fn add_steps(
    matched: &Matched,
    mut old: Range<usize>,
    mut new: Range<usize>,
    is_within_move: bool,
    steps: &mut Vec<ScriptStep>,
) {
    let Matched { old: then, new: now, .. } = matched;
    while !old.is_empty() || !new.is_empty() {
        let (in_old, in_new) = (old.start, new.start);
        let mut push = |kind, old: usize| {
            steps.push(ScriptStep { kind, old: old as u32, new: in_new as u32, change: None })
        };
        if !old.is_empty() && !is_within_move && then.is_moved(in_old) {
            push(StepKind::MovedAway, in_old);
            old.start = then.version.node_at(in_old).tokens().end;
        } else if !old.is_empty() && (then.mate(in_old).is_none() || new.is_empty()) {
            push(StepKind::Removed, in_old);
            old.start += 1;
        } else if let Some(origin) =
            now.mate(in_new).filter(|_| !is_within_move && now.is_moved(in_new))
        {
            push(StepKind::MovedHere, origin);
            let own = now.version.node_at(in_new).tokens();
            new.start = own.end;
            add_steps(matched, then.version.node_at(origin).tokens(), own, true, steps);
        } else if now.mate(in_new) == Some(in_old) && !old.is_empty() {
            push(StepKind::Kept, in_old);
            old.start += 1;
            new.start += 1;
        } else {
            push(StepKind::Added, in_old);
            new.start += 1;
        }
    }
}
