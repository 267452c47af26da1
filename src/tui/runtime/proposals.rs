//! Working out what the writing keys would change, and saving it.

use super::past::PastJob;
use crate::corpus::Corpus;
use crate::edit::{self, ConfigEdit, LeftAlone, Mender, Mending, Plan, Refusal, SeriesAdder};
use crate::files::Overlay;
use crate::history::{Place, Rule};
use crate::report::marked::passages_of;
use crate::revisions::{
    PastError, Reverter, Reviewer, VersionStore, give_paths_of_today, settlements,
};
use crate::text::{count, quoted};
use crate::tui::jobs::Answer;
use crate::tui::keymap::{Action, key_for};
use crate::tui::state::{ClashDialogue, Intent, Notice, Proposal, RevertRequest};

/// A preview is limited to the first files, and to the first changed lines of each.
const FILES_SHOWN: usize = 25;
const LINES_SHOWN: usize = 200;

pub fn propose(intent: &Intent, job: &PastJob<'_>) -> Result<Answer, PastError> {
    let corpus = &job.snapshot.corpus;
    let ([title, done, undone], plan) = match intent {
        Intent::Add(additions) => {
            let (files, mut wanted) = (corpus.index.by_path(), Vec::new());
            for (entry, paths) in additions {
                wanted.extend(paths.iter().filter_map(|path| Some((*files.get(&**path)?, entry))));
            }
            let adder = SeriesAdder::new(corpus, wanted);
            let plan = adder.plan_one_each(&adder.documents());
            let files = count(plan.edits.len(), "file");
            let words = [
                format!("Add an entry to {files}"),
                format!("Added an entry to {files}."),
                format!("Took the new entry out of {files} again."),
            ];
            (words, plan)
        }
        Intent::Mend(mending) => {
            let needs_commits = mending.rules.iter().any(|rule| rule.needs_commits());
            let index = needs_commits.then(|| job.findings().ok()).flatten();
            let settlements = &settlements(corpus, mending, job.progress)?;
            let mender = Mender { corpus, mending, settlements };
            let plan = mender.plan(&mender.files_in(index.as_ref().unwrap_or(&corpus.index)));
            if let Some(dialogue) = first_clashes(&plan, mending, corpus) {
                return Ok(Answer::Clashes(Box::new(dialogue)));
            }
            if mending.rules == [Rule::XmlMalformed]
                && plan.edits.is_empty()
                && plan.left_alone.is_empty()
            {
                let edit = key_for(Action::Edit);
                return Ok(Answer::Refused(format!(
                    "teilog has no fix for this. Press {edit} to mend it by hand."
                )));
            }
            (words_of_mending(&plan, !settlements.is_empty()), plan)
        }
        Intent::Revert(request) => plan_revert(request, job)?,
        Intent::Set(setting) => {
            let words = match setting {
                ConfigEdit::Merge { spellings, name } => {
                    let other = spellings.first().map_or("", |first| first);
                    [
                        format!("Count {other} as {name}"),
                        format!("{other} now counts as {name}."),
                        format!("{other} no longer counts as {name}."),
                    ]
                }
                ConfigEdit::Ignore { rule, value } => {
                    let (value, rule) = (quoted(value), rule.name());
                    [
                        format!("Ignore {value} for {rule}"),
                        format!("The rule {rule} now ignores {value}."),
                        format!("The rule {rule} no longer ignores {value}."),
                    ]
                }
            };
            let planned = setting.plan(corpus);
            (
                words,
                Plan {
                    left_alone: planned.clone().err().into_iter().collect(),
                    edits: planned.into_iter().collect(),
                    done_before: 0,
                },
            )
        }
    };
    let mut proposal = Proposal {
        title,
        done,
        undone,
        warnings: plan.warnings().into_iter().map(str::to_owned).collect(),
        is_in_memory: corpus.context.overlay.is_in_memory(),
        ..Proposal::default()
    };
    for change in plan.edits.iter().flat_map(|edit| &edit.changes).take(FILES_SHOWN) {
        let label = change.label.clone();
        match intent {
            _ if intent.writes_text() => proposal
                .in_words
                .push((label, passages_of(change).into_iter().take(LINES_SHOWN).collect())),
            _ => {
                proposal.shown.push((label, change.lines().into_iter().take(LINES_SHOWN).collect()))
            }
        }
    }
    Ok(Answer::Proposed(Proposal { edits: plan.edits, left_alone: plan.left_alone, ..proposal }))
}

/// What a proposal is called, what is said once it is saved, and what once it is undone.
type Words = [String; 3];

fn words_of_mending(plan: &Plan, settles_conflicts: bool) -> Words {
    let findings = plan.edits.iter().flat_map(|edit| edit.mended.values()).sum();
    let (findings, files) = (count(findings, "finding"), count(plan.edits.len(), "file"));
    match settles_conflicts {
        true => [
            format!("Settle the conflict in {files}"),
            format!("Settled {files}. To finish the merge, commit as usual, with git add first."),
            format!("The conflict is back in {files}."),
        ],
        false => [
            format!("Mend {findings} in {files}"),
            format!("Mended {findings} in {files}."),
            format!("Undid the fix in {files}."),
        ],
    }
}

/// If nothing can be mended without asking, the clashes of the first file that has any.
fn first_clashes(plan: &Plan, mending: &Mending, corpus: &Corpus) -> Option<ClashDialogue> {
    let mut left_alone = plan.left_alone.iter().filter(|_| plan.edits.is_empty());
    left_alone.find_map(|LeftAlone { label, cause, .. }| {
        let Refusal::Clashes(clashes) = cause else { return None };
        let file = corpus.index.files.iter().find(|file| file.label == *label)?;
        let mending =
            Mending { only: Some((file.path.clone(), Place::default())), ..mending.clone() };
        Some(ClashDialogue {
            mending,
            label: label.clone(),
            clashes: clashes.clone(),
            decided: Vec::new(),
        })
    })
}

fn plan_revert(request: &RevertRequest, job: &PastJob<'_>) -> Result<(Words, Plan), PastError> {
    let (Corpus { roots, context, .. }, progress) = (&job.snapshot.corpus, job.progress);
    let past = job.snapshot.past().ok();
    let store = past.map_or(&VersionStore::None, |past| &past.store);
    let mut pairs = request.pairs.clone();
    if let Some(commit) = &request.commit_of_paths {
        give_paths_of_today(&mut pairs, commit, store, (roots, context), progress)?;
    }
    let reverter = Reverter {
        past,
        authors: &|_| job.snapshot.authors(progress),
        context,
        progress,
        takes_entries: false,
        is_staged: false,
        folder_for_copies: edit::folder_for_copies(),
    };
    let plan = reverter.plan_all(Reviewer { store, choice: &request.choice, context }, &pairs)?;
    let changes = count(plan.edits.iter().map(|edit| edit.taken_back).sum(), "change");
    let files = count(plan.edits.len(), "file");
    let copies = edit::tell_of_copies(&plan.edits, &reverter.folder_for_copies).unwrap_or_default();
    let words = [
        format!("Take back {changes} in {files}"),
        format!("Took back {changes} in {files}. u undoes that. {copies}").trim_end().to_owned(),
        format!("Put {changes} in {files} back again."),
    ];
    Ok((words, plan))
}

/// Returns what to say, and what the undo key is to do next: undo as much as was saved, or try
/// again as much of an undo as was refused.
pub fn save(proposal: &Proposal, overlay: &mut Overlay) -> (Notice, Option<Proposal>) {
    let (mut undoing, mut refusals) = (Vec::new(), Vec::new());
    for edit in &proposal.edits {
        match edit::commit(edit, overlay) {
            Ok(()) if proposal.is_undoing => {}
            Ok(()) => undoing.push(edit.reversed()),
            Err(error) => {
                refusals.extend(
                    edit.changes.last().map(|change| edit::LeftAlone::new(&change.label, error)),
                );
                undoing.extend(proposal.is_undoing.then(|| edit.clone()));
            }
        }
    }
    let place = if overlay.is_in_memory() { " The demo changes only in memory." } else { "" };
    let notice = match refusals.as_slice() {
        [] if proposal.is_undoing => Notice::Info(proposal.undone.clone()),
        [] => Notice::Info(format!("{}{place}", proposal.done)),
        [only] => Notice::Trouble(only.to_string()),
        [first, others @ ..] => Notice::Trouble(format!(
            "{first} teilog also left {} alone.",
            count(others.len(), "other file")
        )),
    };
    let can_be_undone = !undoing.is_empty();
    (
        notice,
        can_be_undone.then(|| Proposal {
            undone: proposal.undone.clone(),
            edits: undoing,
            is_undoing: true,
            ..Proposal::default()
        }),
    )
}
