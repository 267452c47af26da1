//! The detail of a contributor, a file, a rule, a commit or an uncommitted edit.

use ratatui::text::Span;

use super::{Page, passages, source};
use crate::history::{self, CommitEffect, File, Severity};
use crate::query::{Catalogue, Cause, ContributorRow, FileRow, Person, RowId};
use crate::revisions::UncommittedEdit;
use crate::rules::explain;
use crate::text::{self, count, either, file_name};
use crate::tui::keymap::{Action, key_for};
use crate::tui::state::{State, Tab};
use crate::tui::tables::display_name;
use crate::tui::theme;

pub fn contributor(page: &mut Page, catalogue: &Catalogue, row: &ContributorRow) {
    page.title = display_name(row);
    let commits = if row.commits > 0 {
        format!(" and {}", count(row.commits, "commit"))
    } else {
        String::new()
    };
    page.text(
        &format!("{}{commits} in {}", count(row.entries, "entry"), count(row.files, "file")),
        theme::STRONG,
    );
    if row.is_lost {
        page.text(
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
        page.text(
            &format!(
                "Probably the same as {}. Press {} to merge them.",
                either(alike),
                key_for(Action::Merge)
            ),
            theme::STATUS,
        );
    }
    let spellings = catalogue.person(&row.name).map(Person::spellings).unwrap_or_default();
    page.field("Also", &spellings.get(1..).unwrap_or_default().join("; "), theme::PLAIN);
    page.field(
        "Roles",
        &text::fit(&catalogue.roles(row).join("; "), 2 * page.width.saturating_sub(12)),
        theme::PLAIN,
    );
    for (label, entry) in [("Last", row.last), ("First", row.first)] {
        if let Some((_, row)) = entry {
            brief(page, label, catalogue, row, |file, _| file_name(&file.label).to_owned());
        }
    }
}

pub fn file(page: &mut Page, catalogue: &Catalogue, file: &File, row: &FileRow) {
    page.title = format!("File · {}", file_name(&file.label));
    page.text(file.title.as_deref().unwrap_or("No title"), theme::STRONG);
    match row.last {
        Some(last) => brief(page, "Last", catalogue, last, |_, entry| catalogue.names(entry)),
        None if file.entries.is_empty() => page.text("It has no history.", theme::MUTED),
        None => {}
    }
    let statuses: Vec<_> = file.statuses().iter().map(|status| status.token()).collect();
    page.field("Status", &statuses.join(", "), theme::STATUS);
    page.field("Path", &file.label, theme::PLAIN);
}

/// An entry in a line or two, with an `aside` about it.
fn brief(
    page: &mut Page,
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
    page.hanging(Span::styled(format!("{label:<8}"), theme::MUTED), &runs);
}

pub fn rule(page: &mut Page, cause: &Cause) {
    let explanation = explain(cause.rule);
    page.title = format!("Rule · {}", cause.rule.name());
    page.text(&format!("{}.", explanation.plain_finds()), theme::STRONG);
    page.text(explanation.detail, theme::PLAIN);
    for (heading, example) in [("Wrong", explanation.wrong), ("Right", explanation.right)] {
        page.heading(heading);
        source::show(page, example);
    }
}

pub fn commit(page: &mut Page, state: &State, file: &File, row: &history::Entry) {
    let Some(commit) = row.commit() else { return };
    let batch = state
        .selected_batch()
        .map(|batch| format!("1 of {} · ", count(batch.files, "file")))
        .unwrap_or_default();
    page.title = format!("Commit {} · {batch}{}", commit.short_id(), file_name(&file.label));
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
    page.hanging(
        Span::default(),
        &[(&date, theme::STRONG), (&state.catalogue.names(row), theme::ACCENT), (&effect, style)],
    );
    page.searched(text::prefix(&commit.subject, 600), &state.shown.matcher);
    passages::glance(page, state);
}

pub fn uncommitted(page: &mut Page, state: &State, edit: &UncommittedEdit) {
    page.title = format!("Not committed yet · {}", file_name(&edit.file.label));
    if edit.lacks_entry {
        let advice =
            format!("This edit has no entry yet. Press {} to add one.", key_for(Action::Add));
        page.text(&advice, theme::of_severity(Severity::Warning));
    }
    passages::glance(page, state);
}
