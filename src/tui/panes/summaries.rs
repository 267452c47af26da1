//! The detail of a contributor, a file, a rule, a commit or an uncommitted edit.

use ratatui::text::Span;

use super::{WrappedText, passages, source};
use crate::history::{self, CommitEffect, File, Severity};
use crate::query::{Catalogue, Cause, ContributorRow, FileRow, Person, RowId};
use crate::revisions::UncommittedEdit;
use crate::rules::explain;
use crate::text::{self, count, either, file_name};
use crate::tui::keymap::{Action, key_for};
use crate::tui::state::{State, Tab};
use crate::tui::tables::display_name;
use crate::tui::theme;

pub fn contributor(wrapped: &mut WrappedText, catalogue: &Catalogue, row: &ContributorRow) {
    wrapped.title = display_name(row);
    let commits = if row.commits > 0 {
        format!(" and {}", count(row.commits, "commit"))
    } else {
        String::new()
    };
    wrapped.text(
        &format!("{}{commits} in {}", count(row.entries, "entry"), count(row.files, "file")),
        theme::STRONG,
    );
    if row.is_lost {
        wrapped.text(
            &format!(
                "This is an id that leads to nobody. Press {} to see how to mend it.",
                key_for(Action::Show(Tab::Problems))
            ),
            theme::of_severity(Severity::Error),
        );
    }
    let alike: Vec<_> =
        catalogue.alike(&row.name).iter().map(|other| other.name.as_str()).collect();
    if !alike.is_empty() {
        wrapped.text(
            &format!(
                "Probably the same as {}. Press {} to merge them.",
                either(alike),
                key_for(Action::Merge)
            ),
            theme::STATUS,
        );
    }
    let spellings = catalogue.person(&row.name).map(Person::spellings).unwrap_or_default();
    wrapped.field("Also", &spellings.get(1..).unwrap_or_default().join("; "), theme::PLAIN);
    wrapped.field(
        "Roles",
        &text::fit(&catalogue.roles(row).join("; "), 2 * wrapped.width.saturating_sub(12)),
        theme::PLAIN,
    );
    for (label, entry) in [("Last", row.last), ("First", row.first)] {
        if let Some((_, row)) = entry {
            brief(wrapped, label, catalogue, row, |file, _| file_name(&file.label).to_owned());
        }
    }
}

pub fn file(wrapped: &mut WrappedText, catalogue: &Catalogue, file: &File, row: &FileRow) {
    wrapped.title = format!("File · {}", file_name(&file.label));
    wrapped.text(file.title.as_deref().unwrap_or("No title"), theme::STRONG);
    match row.last {
        Some(last) => brief(wrapped, "Last", catalogue, last, |_, entry| catalogue.names(entry)),
        None if file.entries.is_empty() => wrapped.text("It has no history.", theme::MUTED),
        None => {}
    }
    let statuses: Vec<_> = file.statuses().iter().map(|status| status.token()).collect();
    wrapped.field("Status", &statuses.join(", "), theme::STATUS);
    wrapped.field("Path", &file.label, theme::PLAIN);
}

/// An entry in a line or two, with an `aside` about it.
fn brief(
    wrapped: &mut WrappedText,
    label: &str,
    catalogue: &Catalogue,
    row: RowId,
    aside: impl Fn(&File, &history::Entry) -> String,
) {
    let Some((file, entry)) = catalogue.entry(row) else { return };
    let (date, aside) = (
        entry.date.label().unwrap_or_default(),
        format!(" {} ", aside(file, entry)).replace("  ", " "),
    );
    let headline = entry.headline();
    let runs = [
        (date.as_str(), theme::PLAIN),
        (&aside, theme::ACCENT),
        (text::prefix(&headline, 600), theme::PLAIN),
    ];
    wrapped.hanging(Span::styled(format!("{label:<8}"), theme::MUTED), &runs);
}

pub fn rule(wrapped: &mut WrappedText, cause: &Cause) {
    let explanation = explain(cause.rule);
    wrapped.title = format!("Rule · {}", cause.rule.name());
    wrapped.text(&format!("{}.", explanation.plain_finds()), theme::STRONG);
    wrapped.text(explanation.detail, theme::PLAIN);
    for (heading, example) in [("Wrong", explanation.wrong), ("Right", explanation.right)] {
        wrapped.heading(heading);
        source::show(wrapped, example);
    }
}

pub fn commit(wrapped: &mut WrappedText, state: &State, file: &File, row: &history::Entry) {
    let Some(commit) = row.commit() else { return };
    let batch = state
        .selected_batch()
        .map(|batch| format!("1 of {} · ", count(batch.files, "file")))
        .unwrap_or_default();
    wrapped.title = format!("Commit {} · {batch}{}", commit.short_id(), file_name(&file.label));
    let (effect, style) = match row.effect() {
        Some(CommitEffect::Unlogged) => {
            (" · it added no entry".to_owned(), theme::of_severity(Severity::Warning))
        }
        Some(CommitEffect::Bulk) => {
            (format!(" · it touched {}", count(commit.files, "file")), theme::MUTED)
        }
        _ => (String::new(), theme::PLAIN),
    };
    let date = format!("{} · ", crate::dates::Span::from(commit.date).in_words());
    wrapped.hanging(
        Span::default(),
        &[(&date, theme::STRONG), (&state.catalogue.names(row), theme::ACCENT), (&effect, style)],
    );
    wrapped.searched(text::prefix(&commit.subject, 600), &state.shown.matcher);
    passages::preview(wrapped, state);
}

pub fn uncommitted(wrapped: &mut WrappedText, state: &State, edit: &UncommittedEdit) {
    wrapped.title = format!("Not committed yet · {}", file_name(&edit.file.label));
    if edit.file.conflict.is_some() {
        let advice = format!(
            "Two people changed the same lines, and git has left both versions in the file. Press \
             {} to settle that.",
            key_for(Action::Fix)
        );
        return wrapped.text(&advice, theme::of_severity(Severity::Error));
    }
    if edit.lacks_entry {
        let advice =
            format!("This edit has no entry yet. Press {} to add one.", key_for(Action::Add));
        wrapped.text(&advice, theme::of_severity(Severity::Warning));
    }
    passages::preview(wrapped, state);
}
