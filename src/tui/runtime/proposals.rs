//! Working out what the writing keys would change, and saving it.

use super::past::PastJob;
use crate::corpus::Corpus;
use crate::edit::{
    self, Change, ConfigEdit, LeftAlone, Mender, Mending, Plan, Refusal, SeriesAdder,
};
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
use crate::xml;

/// A preview is limited to the first files, and to the first changed lines of each.
const FILES_SHOWN: usize = 25;
const LINES_SHOWN: usize = 200;

/// What a writing key would do, and how that is put to the user.
struct Planned {
    plan: Plan,
    wording: Wording,
    preview: Preview,
}

/// The fields are those of a [`Proposal`].
struct Wording {
    title: String,
    done: String,
    undone: String,
}

#[derive(Clone, Copy)]
enum Preview {
    Lines,
    /// An edit to the text is shown by words and tags.
    Words,
    /// A settled conflict is shown by words too, as what it adds to our side.
    WordsBesideOurs,
}

pub fn propose(intent: &Intent, job: &PastJob<'_>) -> Result<Answer, PastError> {
    let corpus = &job.snapshot.corpus;
    let planned = match intent {
        Intent::Add(additions) => {
            let (files, mut wanted) = (corpus.index.by_path(), Vec::new());
            for (entry, paths) in additions {
                wanted.extend(paths.iter().filter_map(|path| Some((*files.get(&**path)?, entry))));
            }
            plan_additions(&SeriesAdder::new(corpus, wanted))
        }
        Intent::Mend(mending) => {
            let planned = plan_mending(mending, job)?;
            if let Some(dialogue) = first_clashes(&planned.plan, mending, corpus) {
                return Ok(Answer::Clashes(Box::new(dialogue)));
            }
            if planned.plan.is_empty() && mending.rules == [Rule::XmlMalformed] {
                let edit = key_for(Action::Edit);
                return Ok(Answer::Refused(format!(
                    "teilog has no fix for this. Press {edit} to mend it by hand."
                )));
            }
            planned
        }
        Intent::Revert(request) => match plan_revert(request, job)? {
            planned if planned.plan.is_empty() => {
                let cause = "Your files do not have that change, so there is nothing to take back.";
                return Ok(Answer::Refused(cause.to_owned()));
            }
            planned => planned,
        },
        Intent::Set(setting) => plan_setting(setting, corpus),
    };
    Ok(Answer::Proposed(proposal_of(planned, corpus)))
}

fn proposal_of(Planned { plan, wording, preview }: Planned, corpus: &Corpus) -> Proposal {
    let mut proposal = Proposal {
        title: wording.title,
        done: wording.done,
        undone: wording.undone,
        warnings: plan.warnings().into_iter().map(str::to_owned).collect(),
        is_in_memory: corpus.context.overlay.is_in_memory(),
        ..Proposal::default()
    };
    for change in plan.edits.iter().flat_map(|edit| &edit.changes).take(FILES_SHOWN) {
        let label = &change.label;
        let (heading, mut passages) = match preview {
            Preview::Lines => {
                let lines = change.lines().into_iter().take(LINES_SHOWN);
                proposal.shown.push((label.clone(), lines.collect()));
                continue;
            }
            Preview::Words => (format!("{label} will change like this:"), passages_of(change)),
            Preview::WordsBesideOurs => match passages_of(&from_our_side(change)) {
                none if none.is_empty() => {
                    (format!("{label} will read as our side does where git saw a conflict."), none)
                }
                some => (format!("{label} will read as our side does, with these changes:"), some),
            },
        };
        passages.truncate(LINES_SHOWN);
        proposal.in_words.push((heading, passages));
    }
    Proposal { edits: plan.edits, left_alone: plan.left_alone, ..proposal }
}

/// The change that settles a conflict, as if the file had only our side between git's marks.
fn from_our_side(change: &Change) -> Change {
    let marked = xml::decode(change.old.as_deref().unwrap_or_default()).text;
    let Some(sides) = xml::conflicts::sides(&marked) else { return change.clone() };
    let settled = xml::decode(change.new.as_deref().unwrap_or_default()).text;
    let [old, new] = [&*sides.ours.text, &*settled].map(|text| Some(text.as_bytes().into()));
    Change { old, new, ..change.clone() }
}

fn plan_additions(adder: &SeriesAdder<'_>) -> Planned {
    let plan = adder.plan_one_each(&adder.documents());
    let files = count(plan.edits.len(), "file");
    let wording = Wording {
        title: format!("Add an entry to {files}"),
        done: format!("Added an entry to {files}."),
        undone: format!("Took the new entry out of {files} again."),
    };
    Planned { plan, wording, preview: Preview::Lines }
}

fn plan_setting(setting: &ConfigEdit, corpus: &Corpus) -> Planned {
    let wording = match setting {
        ConfigEdit::Merge { spellings, name } => {
            let other = spellings.first().map_or("", |first| first);
            Wording {
                title: format!("Count {other} as {name}"),
                done: format!("{other} now counts as {name}."),
                undone: format!("{other} no longer counts as {name}."),
            }
        }
        ConfigEdit::Ignore { rule, value } => {
            let (value, rule) = (quoted(value), rule.name());
            Wording {
                title: format!("Ignore {value} for {rule}"),
                done: format!("The rule {rule} now ignores {value}."),
                undone: format!("The rule {rule} no longer ignores {value}."),
            }
        }
    };
    let mut plan = Plan::default();
    match setting.plan(corpus) {
        Ok(edit) => plan.edits.push(edit),
        Err(left_alone) => plan.left_alone.push(left_alone),
    }
    Planned { plan, wording, preview: Preview::Lines }
}

fn plan_mending(mending: &Mending, job: &PastJob<'_>) -> Result<Planned, PastError> {
    let corpus = &job.snapshot.corpus;
    let needs_commits = mending.rules.iter().any(|rule| rule.needs_commits());
    let index = needs_commits.then(|| job.findings().ok()).flatten();
    let settlements = &settlements(corpus, mending, job.progress)?;
    let mender = Mender { corpus, mending, settlements };
    let plan = mender.plan(&mender.files_in(index.as_ref().unwrap_or(&corpus.index)));

    let files = count(plan.edits.len(), "file");
    if !settlements.is_empty() {
        let wording = Wording {
            title: format!("Settle the conflict in {files}"),
            done: format!(
                "Settled {files}. To finish the merge, commit as usual, with git add first."
            ),
            undone: format!("The conflict is back in {files}."),
        };
        return Ok(Planned { plan, wording, preview: Preview::WordsBesideOurs });
    }
    let findings = count(plan.edits.iter().flat_map(|edit| edit.mended.values()).sum(), "finding");
    let wording = Wording {
        title: format!("Mend {findings} in {files}"),
        done: format!("Mended {findings} in {files}."),
        undone: format!("Undid the fix in {files}."),
    };
    let preview = if mending.rules == [Rule::WorkLost] { Preview::Words } else { Preview::Lines };
    Ok(Planned { plan, wording, preview })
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

fn plan_revert(request: &RevertRequest, job: &PastJob<'_>) -> Result<Planned, PastError> {
    let (Corpus { roots, context, .. }, progress) = (&job.snapshot.corpus, job.progress);
    let past = job.snapshot.past().ok();
    let store = past.map_or(&VersionStore::None, |past| &past.store);
    let mut pairs = request.pairs.clone();
    if let Some(commit) = &request.commit_of_paths {
        give_paths_of_today(&mut pairs, commit, store, roots, context, progress)?;
    }
    let reverter = Reverter {
        past,
        authors: &|_| job.snapshot.authors(progress),
        context,
        progress,
        takes_entries: false,
        is_staged: false,
        made_on: None,
        folder_for_copies: edit::folder_for_copies(),
    };
    let plan = reverter.plan_all(Reviewer { store, choice: &request.choice, context }, &pairs)?;
    let changes = count(plan.edits.iter().map(|edit| edit.taken_back).sum(), "change");
    let files = count(plan.edits.len(), "file");
    let copies = edit::tell_of_copies(&plan.edits, &reverter.folder_for_copies).unwrap_or_default();
    let wording = Wording {
        title: format!("Take back {changes} in {files}"),
        done: format!("Took back {changes} in {files}. u undoes that. {copies}").trim_end().into(),
        undone: format!("Undid that in {files}, so nothing is taken back."),
    };
    Ok(Planned { plan, wording, preview: Preview::Words })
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
