//! Which of the work that was wiped out a file still lacks, and could take just as it was made.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::sync::Arc;

use super::wiped::{WipedWork, edits_among, is_edit, without_passages_of};
use crate::diff::{Diff, Difference, Operation, Phrase, ScriptStep, StepKind};
use crate::git::CommitId;
use crate::history::{Commit, LostEdit};
use crate::rules::Loss;
use crate::xml;

/// One loss for each commit that wiped out something which the file, with its bytes of `today`,
/// still lacks.
pub fn losses(mut wiped: Vec<WipedWork>, today: &[u8]) -> Vec<Loss> {
    // Later work may build on earlier, and what was wiped out twice counts for the last time.
    wiped.sort_by_key(|work| (work.made_on, Reverse(work.wiper.as_ref().map(|it| it.date.first))));
    let (mut losses, mut restored) = (Vec::<Loss>::new(), today.to_vec());
    for (turn, work) in wiped.into_iter().enumerate() {
        let WipedWork { diff, changes, wiper, .. } = &work;
        let (lacking, overtaken) = lacking_and_overtaken(diff, changes, &restored);
        let carried = diff.carry_over(lacking, &restored);
        let edits = Vec::from_iter(edits_among(diff, &carried.made));
        let Some(first) = edits.first().and_then(|&index| diff.changes.get(index)) else {
            continue;
        };
        let edit = LostEdit {
            versions: [&diff.old, &diff.new].map(|version| Arc::new(version.file_text().into())),
            changes: carried.made.iter().copied().collect(),
            overtaken,
            turn,
        };
        match losses.iter_mut().find(|loss| id_of(&loss.wiper) == id_of(wiper)) {
            Some(loss) => {
                loss.count += edits.len();
                loss.edits.push(edit);
            }
            None => losses.push(Loss {
                cause: work.cause,
                wiper: wiper.clone(),
                writer: work.writer.clone(),
                what: first.in_brief(60),
                count: edits.len(),
                line: line_of_edit(today, &diff.carry_over([first.index], today).bytes),
                edits: vec![edit],
            }),
        }
        restored = carried.bytes;
    }
    losses
}

fn id_of(commit: &Option<Arc<Commit>>) -> Option<&CommitId> {
    commit.as_ref().map(|commit| &commit.id)
}

/// The first line of `today` that is not as it is in `restored`, outside the history.
fn line_of_edit(today: &[u8], restored: &[u8]) -> u32 {
    let diff = Diff::of_bytes(restored, today);
    diff.changes.iter().find(|change| !change.is_in_history).map_or(1, |change| diff.line(change))
}

/// Those of the `changes` of `diff` that `today` lacks and could take, and how many other edits it
/// lacks in passages that have been rewritten since.
fn lacking_and_overtaken(
    diff: &Diff,
    changes: &BTreeSet<usize>,
    today: &[u8],
) -> (BTreeSet<usize>, usize) {
    let carried = diff.carry_over(changes.iter().copied(), today);
    if carried.made.is_empty() {
        return Default::default();
    }
    let trial = Diff::of_bytes(today, &carried.bytes);
    let lacking = without_passages_of(diff, &carried.made, |change| {
        is_edit(change)
            && (is_made_anew(diff, change, today) || !fits_as_it_did(diff, change, &trial))
    });
    let overtaken = &(&carried.made | &carried.clashes) - &lacking;
    (lacking, edits_among(diff, &overtaken).count())
}

/// Whether the words that a change put in have been written again since, at another place.
fn is_made_anew(diff: &Diff, change: &Difference, today: &[u8]) -> bool {
    if !change.old.is_empty() || change.is_about_tags() {
        return false;
    }
    let words = diff.new.plain_text(diff.added_by(change));
    Phrase::new(&words).filter(|_| words.contains(' ')).is_some_and(|phrase| {
        phrase.count_in(&xml::decode(today).text) >= phrase.count_in(diff.new.file_text())
    })
}

/// Whether a change would land in the surroundings that it had. `trial` is what the changes do to
/// the file of today. An attribute needs its old element, and new words need both their old
/// neighbours. Words that are replaced or removed mark the place themselves, and need only one.
fn fits_as_it_did(diff: &Diff, change: &Difference, trial: &Diff) -> bool {
    let mut made = trial.changes.iter().filter(|made| made.operation == change.operation);
    match change.operation {
        Operation::AttributesChanged => made.any(|made| made.element == change.element),
        Operation::Reworded if change.old.is_empty() => {
            made.any(|made| tokens_beside(trial, made) == tokens_beside(diff, change))
        }
        Operation::Reworded => {
            let [before, after] = words_beside(diff, change);
            let is_same = |made: &&Difference| made.old == change.old || made.new == change.new;
            let mut neighbours = made.filter(is_same).map(|made| words_beside(trial, made));
            neighbours.any(|[now_before, now_after]| now_before == before || now_after == after)
        }
        _ => true,
    }
}

/// The word or tag before what a change put in, and the one after that.
fn tokens_beside<'a>(diff: &'a Diff, change: &Difference) -> [&'a str; 2] {
    let after = change.position + diff.added_by(change).count();
    [change.position.saturating_sub(1), after].map(|at| diff.new.spelling(diff.new.token_near(at)))
}

/// The nearest unchanged word or mark on either side of a change. `None` where its paragraph ends.
fn words_beside<'a>(diff: &'a Diff, change: &Difference) -> [Option<&'a str>; 2] {
    let nearest = |steps: &mut dyn Iterator<Item = &ScriptStep>| {
        let kept = steps.filter(|step| step.kind == StepKind::Kept).map(|step| diff.token(step).1);
        let word = kept.take_while(|&token| !diff.new.is_boundary(token)).find(|it| it.is_text());
        word.map(|word| diff.new.spelling(word))
    };
    let steps = || diff.steps.iter();
    [
        nearest(&mut steps().take(change.steps.start).rev()),
        nearest(&mut steps().skip(change.steps.end)),
    ]
}
