//! Which comments are two forms of one, and which hold text that was commented out.

use foldhash::HashSet;

use super::change::{Commenting, Difference, Operation};
use super::matching::Matched;
use super::script::{ScriptStep, StepKind};
use super::version::{TokenKind, Version};

/// In one run of changes, at most this many comments are searched for outside them.
const MOST_COMMENTS: usize = 16;

/// Whether half the words of the shorter comment are in the other too. Very short ones always are
/// alike, and so are two instructions for one program.
pub fn are_alike(old: &str, new: &str) -> bool {
    const FEW_WORDS: usize = 2;
    let [old_words, new_words] = [old, new].map(|comment| {
        comment
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .collect::<HashSet<_>>()
    });
    let shared = old_words.intersection(&new_words).count();
    let (fewer, more) =
        (old_words.len().min(new_words.len()), old_words.len().max(new_words.len()));
    let is_same_instruction =
        !old.starts_with("<!--") && old.split(' ').next() == new.split(' ').next();
    more <= FEW_WORDS || (shared > 0 && 2 * shared >= fewer) || is_same_instruction
}

/// In a run of `steps` that differ, marks each comment that holds just what the other version has
/// outside it, and the changes for that.
pub fn mark_commenting(matched: &Matched, steps: &[ScriptStep], changes: &mut [Difference]) {
    let of_kind = |kind| {
        steps
            .iter()
            .filter(move |step| step.kind == kind)
            .filter_map(|step| Some(step.change? as usize))
    };
    for (commenting, comment_side, text_side) in [
        (Commenting::Out, StepKind::Added, StepKind::Removed),
        (Commenting::BackIn, StepKind::Removed, StepKind::Added),
    ] {
        let is_lone_comment = |&number: &usize| {
            changes.get(number).is_some_and(|it| {
                it.operation == Operation::Commented && it.net_operation() != Operation::Reworded
            })
        };
        let comments: Vec<usize> =
            of_kind(comment_side).filter(is_lone_comment).take(MOST_COMMENTS).collect();
        if comments.is_empty() {
            continue;
        }
        let outside = steps.iter().filter(|step| step.kind == text_side).filter_map(|step| {
            let (side, position) = if text_side == StepKind::Added {
                (&matched.new, step.new)
            } else {
                (&matched.old, step.old)
            };
            let token = side.version.token(position as usize);
            (token.kind != TokenKind::Comment).then_some((token.key, step.change? as usize))
        });
        let (keys, numbers): (Vec<u64>, Vec<usize>) = outside.unzip();
        for comment in comments {
            let inside = changes.get(comment).map(keys_within).filter(|inside| !inside.is_empty());
            let found = inside.and_then(|inside| {
                Some((keys.windows(inside.len()).position(|run| run == inside)?, inside.len()))
            });
            let Some((start, length)) = found else { continue };
            for &number in numbers.iter().skip(start).take(length).chain([&comment]) {
                if let Some(change) = changes.get_mut(number) {
                    change.commenting = Some(commenting);
                }
            }
        }
    }
}

/// The keys of the words and tags that a comment holds.
fn keys_within(comment: &Difference) -> Vec<u64> {
    let written = if comment.old.is_empty() { &comment.new } else { &comment.old };
    let content = written.strip_prefix("<!--").and_then(|rest| rest.strip_suffix("-->"));
    Version::read(content.unwrap_or_default()).tokens.iter().map(|token| token.key).collect()
}
