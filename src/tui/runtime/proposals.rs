//! Working out what the writing keys would change, and saving it.

use crate::corpus::Corpus;
use crate::edit::{self, ConfigEdit, Mender, Plan, SeriesAdder};
use crate::files::Overlay;
use crate::history::Index;
use crate::text::{count, quoted};
use crate::tui::state::{Intent, Notice, Proposal};

/// A preview is limited to the first files, and to the first changed lines of each.
const FILES_SHOWN: usize = 25;
const LINES_SHOWN: usize = 200;

/// Whether it mends findings that only the commits show.
pub fn needs_commits(intent: &Intent) -> bool {
    matches!(intent, Intent::Mend(mending) if mending.rules.iter().any(|rule| rule.needs_commits()))
}

/// If the intent [`needs_commits`], `index` has the findings that they show.
pub fn propose(intent: &Intent, corpus: &Corpus, index: Option<&Index>) -> Proposal {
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
            let mender = Mender { corpus, mending };
            let plan = mender.plan(&mender.files_in(index.unwrap_or(&corpus.index)));
            let findings = plan.edits.iter().flat_map(|edit| edit.mended.values()).sum();
            let (findings, files) = (count(findings, "finding"), count(plan.edits.len(), "file"));
            let words = [
                format!("Mend {findings} in {files}"),
                format!("Mended {findings} in {files}."),
                format!("Undid the fix in {files}."),
            ];
            (words, plan)
        }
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
    let changes = plan.edits.iter().flat_map(|edit| &edit.changes).take(FILES_SHOWN);
    let shown = changes
        .map(|change| {
            (change.label.clone(), change.lines().into_iter().take(LINES_SHOWN).collect())
        })
        .collect();
    Proposal {
        title,
        done,
        undone,
        shown,
        warnings: plan.warnings().into_iter().map(str::to_owned).collect(),
        edits: plan.edits,
        left_alone: plan.left_alone,
        is_in_memory: corpus.context.overlay.is_in_memory(),
        is_undoing: false,
    }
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
