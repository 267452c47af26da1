//! Working out what the writing keys would change, and saving it.

use crate::corpus::Corpus;
use crate::edit::{self, Adder, ConfigEdit, Mender, Plan};
use crate::files::Overlay;
use crate::text::{count, quoted};
use crate::tui::state::{Intent, Notice, Proposal};

/// A preview is limited to the first files, and to the first changed lines of each.
const FILES_SHOWN: usize = 25;
const LINES_SHOWN: usize = 200;

pub fn propose(intent: &Intent, corpus: &Corpus) -> Proposal {
    let (title, plan) = match intent {
        Intent::Add(additions) => {
            let (files, mut plan) = (corpus.index.by_path(), Plan::default());
            for (entry, paths) in additions {
                let adder = Adder::new(corpus, entry);
                let Plan { edits, left_alone, .. } =
                    adder
                        .plan(&adder.documents(
                            paths.iter().filter_map(|path| files.get(&**path).copied()),
                        ));
                plan.edits.extend(edits);
                plan.left_alone.extend(left_alone);
            }
            (format!("Add an entry to {}", count(plan.edits.len(), "file")), plan)
        }
        Intent::Mend(mending) => {
            let mender = Mender { corpus, mending };
            let plan = mender.plan(&mender.files());
            let findings = plan.edits.iter().flat_map(|edit| edit.mended.values()).sum();
            (
                format!(
                    "Mend {} in {}",
                    count(findings, "finding"),
                    count(plan.edits.len(), "file")
                ),
                plan,
            )
        }
        Intent::Set(setting) => {
            let title = match setting {
                ConfigEdit::Merge { spellings, name } => {
                    format!("Count {} as {name}", spellings.first().map_or("", |first| first))
                }
                ConfigEdit::Ignore { rule, value } => {
                    format!("Ignore {} for {}", quoted(value), rule.name())
                }
            };
            let planned = setting.plan(corpus);
            (
                title,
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
    let (title, place) = (&proposal.title, if overlay.is_in_memory() { ", in memory" } else { "" });
    let notice = match refusals.as_slice() {
        [] if proposal.is_undoing => Notice::Info(format!("Undone: {title}.")),
        [] => Notice::Info(format!("Done{place}: {title}.")),
        [only] => Notice::Trouble(only.to_string()),
        [first, others @ ..] => {
            Notice::Trouble(format!("{first} So were {}.", count(others.len(), "other")))
        }
    };
    let can_be_undone = !undoing.is_empty();
    (
        notice,
        can_be_undone.then(|| Proposal {
            title: title.clone(),
            edits: undoing,
            is_undoing: true,
            ..Proposal::default()
        }),
    )
}
